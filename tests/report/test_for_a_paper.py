"""One order or word across conditions, and `redraw` at a width, in a format and in a style."""

import re
import shutil
from pathlib import Path

import pandas as pd
import pytest
from matplotlib import pyplot
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.text import Text

import acqsim
from acqsim.cli.main import main
from acqsim.report.appearance import read_width
from acqsim.report.comparisons import order_comparisons, word_comparisons
from acqsim.report.plots import lettering
from acqsim.report.plots.print_size import fit_to_width
from acqsim.report.plots.style import learner_pen, series_pens
from acqsim.report.plots.word_meaning import word_meaning_figure
from acqsim.report.provenance import subject
from acqsim.simulation.results import Results

STORED = Path(__file__).parents[1] / "stored"
LEVELS = ["1 candidate", "3 candidates", "5 candidates", "7 candidates"]


def legend_of(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def curves_of(ax):
    return [line for line in ax.lines if line.get_linestyle() != "None"]


def smallest_text(figure):
    figure.draw_without_rendering()
    return min(t.get_fontsize() for t in figure.findobj(Text) if t.get_visible() and t.get_text())


@pytest.fixture
def results(make_results):
    return make_results(levels=(1, 3, 5, 7))


@pytest.fixture
def folder(results, tmp_path):
    """Results that make one figure, of two panels."""
    rows = results.accuracy.query("candidates < 5")
    Results({"accuracy": rows}, results.record).save(tmp_path / "out")
    return tmp_path / "out"


def test_one_call_draws_an_order_at_each_level_for_print(results):
    pyplot.switch_backend("agg")
    ax = acqsim.plot.word_order(results)
    pyplot.close(ax.figure)
    assert (legend_of(ax), ax.get_ylabel(), ax.get_xscale()) == (LEVELS, "P(SVO)", "symlog")
    assert ax.figure.get_figwidth() * 25.4 == pytest.approx(85) and smallest_text(ax.figure) >= 7
    for line, (_, rows) in zip(
        curves_of(ax), results.word_order.groupby("candidates"), strict=True
    ):
        assert list(line.get_ydata()) == list(rows.query("order == 'SVO'")["probability"])
    greys = [sum(to_rgb(line.get_color())) for line in curves_of(ax)]
    assert greys == sorted(set(greys))


def test_the_order_is_the_one_that_wins_or_is_known(results):
    table = results.word_order.replace({"order": {"SVO": "VOS", "VOS": "SVO"}})
    assert next(order_comparisons(table)).title.startswith("VOS")
    assert "tied with" in next(order_comparisons(table.assign(probability=1 / 6))).caption
    for rows, label in (table, "P(VOS)"), (table.assign(language="generated OSV"), "P(OSV)"):
        ax = acqsim.plot.word_order(Results({"word_order": rows}), Figure().subplots())
        assert ax.get_ylabel() == label


def test_learners_keep_their_colours(results):
    table = pd.concat(results.word_meaning.assign(learner=name) for name in ("paper", "online"))
    both = Results({"word_meaning": table})
    ax = acqsim.plot.word_meaning(both, "any", Figure().subplots(), candidates=3)
    assert [line.get_color() for line in curves_of(ax)] == [
        learner_pen(name).colour for name in legend_of(ax)
    ]
    assert len(legend_of(acqsim.plot.word_meaning(both, "a", Figure().subplots()))) == 8
    with pytest.raises(acqsim.AcqsimError, match="one value of 'word'"):
        acqsim.plot.word_meaning(both)
    names = [section.name for section in word_comparisons(table)]
    assert names == ["word_levels_paper", "word_levels_online", "word_learners"]


def test_panels_wrap_and_keep_their_labels(make_results):
    table = make_results(dict.fromkeys("abcde", 3), levels=(1, 3, 5)).word_meaning
    figure = word_meaning_figure(table)
    panels = list(figure.axes)
    assert fit_to_width(figure, 85) == []
    assert figure.get_figwidth() * 25.4 == pytest.approx(85) and smallest_text(figure) >= 7
    assert [ax.get_subplotspec().colspan.start for ax in panels] == [0, 1, 0] * 2
    assert [ax.get_title()[0] for ax in panels] == list("135135")
    assert [bool(ax.get_ylabel()) for ax in panels] == [True, False, True] * 2
    assert [len(legend_of(ax)) for ax in figure.axes if ax.get_legend()] == [2, 3]


def test_a_panel_borrows_no_label_that_is_not_its_own():
    figure = Figure(figsize=(9, 5))
    grid = figure.subplots(2, 3)
    grid[0, 0].set(title="A", ylabel="Words")
    grid[1, 1].set(title="B")
    fit_to_width(figure, 85)
    assert [ax.get_title() for ax in grid.flat] == ["A", "", "", "", "B", ""]
    assert [ax.get_ylabel() for ax in grid.flat] == ["Words", "", "", "", "", ""]


def test_what_cannot_be_legible_is_said():
    figure = Figure()
    for ax in figure.subplot_mosaic("abcd;eeee").values():
        ax.plot([0, 1])
    assert "its panels are too narrow" in fit_to_width(figure, 60)


def test_the_paper_style_has_no_stamp_but_still_says_generated(folder):
    with pytest.raises(SystemExit, match="0"):
        main(["redraw", str(folder), "--width=8.5cm", "--format=svg", "--style=paper"])
    svg = (folder / "figures" / "accuracy.svg").read_text("utf-8")
    assert float(re.search(r'width="([\d.]+)pt"', svg)[1]) * 25.4 / 72 == pytest.approx(85)
    assert "3 candidate meanings" in svg and "Generated" not in svg
    caption = re.search("<figcaption>.*", (folder / "report.html").read_text("utf-8"))[0]
    assert "Generated corpus" in caption and 'href="figures/accuracy.csv"' in caption
    assert set(pd.read_csv(folder / "figures" / "accuracy.csv")["corpus"]) == {"generated"}


def test_earlier_results_are_drawn_for_a_paper_into_another_folder(tmp_path):
    old = shutil.copytree(STORED / "0.2.0" / "experiment", tmp_path / "old")
    before = (old / "run.json").read_bytes()
    acqsim.redraw(old, width=85, format="svg", style="paper", out=tmp_path / "new")
    svg = (tmp_path / "new" / "figures" / "lab_two_words.svg").read_text("utf-8")
    assert "humanlike" in svg and "Design:" not in svg
    assert pd.read_csv(tmp_path / "new" / "figures" / "lab_two_words.csv")["seed"].nunique() == 2
    assert (old / "run.json").read_bytes() == before
    with pytest.raises(acqsim.AcqsimError, match="holds other results"):
        acqsim.redraw(STORED / "format-1" / "run", out=old)


def test_no_format_is_lost_and_an_edited_figure_is_kept(folder):
    acqsim.redraw(folder, format="svg")
    acqsim.redraw(folder, format="tif")
    assert {path.suffix for path in folder.glob("figures/*")} == {".svg", ".tiff", ".csv"}
    (edited := folder / "figures" / "accuracy.svg").write_text("mine")
    with pytest.raises(acqsim.AcqsimError, match="move it"):
        acqsim.redraw(folder)
    assert edited.read_text() == "mine"


@pytest.mark.parametrize("width", [76.2, "76.2", "76.2 mm", "7.62cm", "3in", "216PT"])
def test_a_width_may_have_a_unit(width):
    assert read_width(width) == pytest.approx(76.2)


@pytest.mark.parametrize(
    ("choice", "message"),
    [
        ({"width": 3.3}, "30 to 600 mm"),
        ({"width": "85px"}, "is no width"),
        ({"width": float("nan")}, "is no width"),
        ({"format": "jpg"}, "format"),
        ({"style": "papr"}, "Did you mean 'paper'"),
    ],
)
def test_bad_choices_are_refused(folder, choice, message):
    with pytest.raises(acqsim.AcqsimError, match=message):
        acqsim.redraw(folder, **choice)


@pytest.mark.parametrize(
    ("corpus", "parts", "title"),
    [
        ({"name": "eve-chat", "children": [{"name": "Eve"}]}, [], "Eve (eve-chat)"),
        ({"name": "Eve", "children": [{"name": "Eve"}]}, [], "Eve"),
        ({"name": "Brown"}, ["Adam", "Eve"], "Adam, Eve (Brown)"),
        ({"name": "Wells"}, "ABCDE", "5 children (Wells)"),
        ({"name": "toy", "generated": True, "children": [{"name": "Kim"}]}, [], "toy"),
    ],
)
def test_a_title_names_the_child(corpus, parts, title):
    assert subject({"corpus": corpus, "parts": [{"labels": {"child": c}} for c in parts]}) == title


@pytest.mark.parametrize("learner", ["online", "paper", "humanlike", "memorise"])
def test_the_conditions_of_one_learner_differ_in_colour_and_in_dashes(learner):
    pens = series_pens([{"learner": learner}] * 6)
    assert len({pen.colour for pen in pens}) == len({pen.dashes for pen in pens}) == 6


def test_a_character_with_no_font_gets_a_warning_and_stays_in_svg_and_table(
    make_results, tmp_path, monkeypatch, caplog
):
    monkeypatch.setattr(
        lettering, "font_with", lambda char: None if char == "你" else "DejaVu Sans"
    )
    results = make_results({"你": 9})
    Results({"word_meaning": results["word_meaning"]}, results.record).save(tmp_path)
    acqsim.redraw(tmp_path, format="svg")
    assert caplog.text.count("no installed font has 你") == 1
    for kind in ("svg", "csv"):
        text = (tmp_path / "figures" / f"word_meaning_online.{kind}").read_text("utf-8")
        assert "你" in text and "U+4F60" not in text
