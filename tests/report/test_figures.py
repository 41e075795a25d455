import io

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

from acqsim.report.plots.accuracy import accuracy_figure, plot_accuracy
from acqsim.report.plots.curves import mean_curve
from acqsim.report.plots.word_meaning import plot_word_meaning, word_meaning_figure
from acqsim.report.plots.word_order import plot_word_order, word_order_figure
from acqsim.support.errors import AcqsimError

pytestmark = pytest.mark.filterwarnings("error::UserWarning")  # such as a missing glyph


@pytest.fixture
def ax():
    return Figure().subplots()


def legend_labels(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def test_accuracy_is_drawn_as_shares_with_trends(ax, make_results):
    table = make_results().accuracy
    plot_accuracy(ax, table)
    assert legend_labels(ax) == ["online, with guessing", "online, exact", "memorise, exact"]
    online = table[table["learner"] == "online"]
    points = np.column_stack([online["test_file"], online["exact"] / 100])
    np.testing.assert_allclose(ax.collections[1].get_offsets(), points)
    assert len(ax.lines) == 3


def test_one_test_file_has_no_trend(make_results):
    (ax,) = accuracy_figure(make_results(files=2).accuracy).axes
    assert (len(ax.collections), len(ax.lines)) == (3, 0)


def test_only_rare_words_have_their_exposures_marked(ax, make_results):
    table = make_results().word_meaning
    plot_word_meaning(ax, table)
    assert legend_labels(ax) == ["a (f = 30)", "any (f = 2)"]
    (marks,) = [line for line in ax.lines if line.get_linestyle() == "None"]
    first_with_count = table[table["word"] == "any"].groupby("exposures")["utterance"].min()
    assert list(marks.get_xdata()) == list(first_with_count[[1, 2]])


def test_words_stay_text(ax, make_results):
    words = ["_hidden", r"$\nonsense{$", "ʔišša", "100%"]
    plot_word_meaning(ax, make_results(dict.fromkeys([*words, "\U00030000"], 1)).word_meaning)
    ax.figure.savefig(io.BytesIO(), format="pdf")
    assert legend_labels(ax)[:4] == [f"{word} (f = 1)" for word in words]


def test_two_meanings_of_a_word_are_told_apart(ax, make_results):
    plot_word_meaning(ax, make_results().word_meaning.assign(word="a"))
    assert legend_labels(ax) == ["a: λx.a(x) (f = 30)", "a: λx.any(x) (f = 2)"]


def test_there_is_a_panel_for_each_level(make_results):
    results = make_results(dict.fromkeys("abcde", 1), levels=(1, 3, 5, 7, 11))
    panels = word_order_figure(results.word_order).axes
    assert [ax.get_title().split()[0] for ax in panels] == ["1", "3", "5", "7", "11"]
    assert [bool(ax.get_xlabel()) for ax in panels] == [False, False, True, True, True]
    assert len(word_meaning_figure(results.word_meaning).axes) == 2 * 5


def test_conditions_are_never_averaged_in_silence(ax, make_results):
    with pytest.raises(AcqsimError, match="candidates"):
        plot_word_order(ax, make_results(levels=(1, 3)).word_order)


def test_the_band_is_students_interval_over_seeds():
    rows = pd.DataFrame({"age": 18, "seed": [0, 0, 1, 2], "p": [0.3, 0.5, 0.5, 0.6]})
    expected = [0.5, 4.302653 * 0.1 / 3**0.5]
    assert mean_curve(rows, "age", "p").loc[18].tolist() == pytest.approx(expected)


@pytest.mark.parametrize(
    ("plot", "name", "curves"),
    [(plot_word_order, "word_order", 6), (plot_word_meaning, "word_meaning", 2)],
)
def test_seeds_give_bands_against_age(ax, make_results, plot, name, curves):
    table = make_results()[name].assign(age=lambda rows: 18 + rows["utterance"] // 10)
    plot(ax, pd.concat([table.assign(seed=n, probability=0.1 * n) for n in range(5)]), x="age")
    assert len(ax.collections) == curves
    assert list(ax.lines[0].get_xdata()) == [18, 19, 20, 21, 22]


def test_a_constant_with_another_stem_is_shown(ax, make_results):
    table = make_results().word_meaning
    plot_word_meaning(ax, table.assign(meaning=table["word"].map({"a": "v|i", "any": "qn|any"})))
    assert legend_labels(ax) == ["a: v|i (f = 30)", "any (f = 2)"]
