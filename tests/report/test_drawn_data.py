"""The table beside a figure holds the numbers that are drawn, under the right names."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

from acqsim.report.plots.accuracy import accuracy_figure
from acqsim.report.plots.curves import draw_curve, mean_curve, plot_runs
from acqsim.report.plots.drawn_data import drawn_data
from acqsim.report.plots.intervals import differences_figure, plot_share
from acqsim.report.plots.style import Pen, add_legend, learner_pen
from acqsim.report.plots.word_meaning import word_meaning_figure
from acqsim.report.plots.word_order import word_order_figure
from acqsim.report.wording import curves_note


@pytest.fixture
def ax():
    return Figure().subplots()


def rows_of(ax, *columns):
    return drawn_data(ax.figure)[list(columns)].to_numpy().tolist()


def with_seeds(count, **condition):
    rows = [(x, seed, x / 4 + seed / 20) for seed in range(count) for x in (1, 2)]
    return pd.DataFrame(rows, columns=["x", "seed", "y"]).assign(learner="online", **condition)


def test_curves_are_named_by_panel_and_legend(make_results):
    table = make_results(levels=(1, 3)).word_order
    drawn = drawn_data(word_order_figure(table, log=True))
    drawn["candidates"] = drawn["panel"].str[0].astype(int)
    keys = ["candidates", "series", "x"], ["candidates", "order", "utterance"]
    both = drawn.merge(table, left_on=keys[0], right_on=keys[1], validate="1:1")
    assert len(both) == len(drawn) == len(table)
    assert (both["y"] == both["probability"]).all()


def test_each_row_of_panels_has_its_own_legend(make_results):
    table = make_results(dict.fromkeys("abcde", 3), levels=(1, 3)).word_meaning
    drawn = drawn_data(word_meaning_figure(table))
    last = drawn[drawn["series"].eq("e (f = 3)") & drawn["panel"].str.startswith("3 candidate")]
    assert list(last["y"]) == list(table.query("word == 'e' and candidates == 3")["probability"])


def test_points_are_told_from_their_running_mean(make_results):
    table = make_results().accuracy
    drawn = drawn_data(accuracy_figure(table)).query("series == 'memorise, exact'")
    assert set(drawn["mark"]) == {"point", "running mean"}
    expected = table.query("learner == 'memorise'")["exact"] / 100
    assert list(drawn.query("mark == 'point'")["y"]) == list(expected)


@pytest.mark.parametrize("seeds", [1, 2, 4, 5])
def test_few_seeds_are_each_drawn_and_many_give_a_band(ax, seeds):
    draw_curve(ax, rows := with_seeds(seeds), "x", "y", Pen.number(0))
    add_legend(ax, [("one", Pen.number(0).sample())])
    drawn, note, curve = drawn_data(ax.figure), curves_note(rows), mean_curve(rows, "x", "y")
    singles, mean = drawn.dropna(subset="seed"), drawn[drawn["seed"].isna()]
    assert set(drawn["series"]) == {"one"} and list(mean["y"]) == list(curve["mean"])
    assert list(singles["y"]) == (list(rows["y"]) if seeds in (2, 4) else [])
    assert ("each seed" in note) == bool(len(singles))
    assert ("band" in note) == bool(ax.collections) == (seeds == 5)
    assert f"{seeds} seeds" in note or seeds == 1
    if seeds == 5:
        assert list(mean["high"]) == list(curve["mean"] + curve["margin"])


def test_a_caption_allows_for_unequal_numbers_of_seeds():
    rows = pd.concat([with_seeds(2, candidates=1), with_seeds(6, candidates=3)])
    assert curves_note(rows).startswith("Means of 2 to 6 seeds. With fewer than 5")


def test_a_series_that_was_moved_aside_keeps_its_true_place(ax):
    summary = pd.DataFrame({"measure": "m", "candidates": [1, 3], "estimate": [0.5, 0.4]})
    plot_share(ax, summary.assign(low=0.1, high=[0.7, 0.6]), "m", Pen.number(0), shift=0.25)
    assert rows_of(ax, "x", "y", "low", "high") == [[1, 0.5, 0.1, 0.7], [3, 0.4, 0.1, 0.6]]
    ax.clear()
    runs = pd.DataFrame({"candidates": 3, "seed": [0, 1, 2], "time": [5, 7, np.nan]})
    plot_runs(ax, runs, "candidates", "time", Pen.number(0), shift=0.25)
    np.testing.assert_equal(rows_of(ax, "x", "y"), [[3, 5], [3, 7], [3, np.nan], [3, 7]])


def test_rows_of_differences_have_their_names():
    table = pd.DataFrame({"label": ["a", "b"] * 2, "part": list("ppqq"), "estimate": [1, 2, 3, 4]})
    table = table.assign(measure="exact", low=table["estimate"] - 1, high=9)
    drawn = drawn_data(differences_figure(table, ""))[["series", "y", "x", "low"]]
    assert drawn.to_numpy().tolist() == [
        ["p", "a", 100, 0],
        ["p", "b", 200, 100],
        ["q", "a", 300, 200],
        ["q", "b", 400, 300],
    ]


def test_a_measure_with_named_ends_keeps_its_numbers(ax):
    ax.plot([1, 2], [0.3, 0.9])
    ax.set_yticks([0, 1], ["never", "always"])
    assert rows_of(ax, "y_position") == [[0.3], [0.9]]


def test_a_level_line_counts_if_the_legend_names_it(ax):
    ax.axhline(0.5, color="grey")
    ax.axhline(0.7, color=Pen.number(0).colour)
    add_legend(ax, [("baseline", Pen.number(0).sample())])
    assert rows_of(ax, "series", "mark", "y") == [["baseline", "level", 0.7]]


def test_variants_of_one_colour_are_told_apart_or_left_unnamed(ax):
    pens = [learner_pen("online", variant) for variant in range(3)]
    for height, pen in enumerate(pens):
        ax.plot([height], [height], color=pen.colour, ls=pen.dashes)
    add_legend(ax, [("b", pens[1].sample()), ("a", pens[0].sample())])
    assert rows_of(ax, "series", "y") == [["a", 0], ["b", 1], ["series 3", 2]]


def test_a_users_own_figure_is_read(ax):
    ax.bar(["noun", "verb"], [3, 4], yerr=[1, 2], capsize=2, label="known")
    ax.axhline(2)
    assert rows_of(ax, "series", "x", "y", "low", "high") == [
        ["known", "noun", 3, 2, 4],
        ["known", "verb", 4, 2, 6],
    ]
    ax = Figure().subplots()
    ax.errorbar([1], [5], yerr=[1], label="first", capsize=2)
    ax.plot([1, 2], [2, 3], color="red", label="second")
    ax.fill_between([1, 2], [1, 2], [4, 5], color="red")
    assert rows_of(ax, "series", "y", "low", "high") == [
        ["first", 5, 4, 6],
        ["second", 2, 1, 4],
        ["second", 3, 2, 5],
    ]


@pytest.mark.parametrize("draw", ["imshow", "pcolormesh"])
def test_a_heat_map_gives_its_cells(ax, draw):
    values = [[1, 2], [3, 4]]
    cells = ax.imshow(values) if draw == "imshow" else ax.pcolormesh([0, 1], [0, 1], values)
    ax.figure.colorbar(cells)
    ax.set_xticks([0, 1], ["0.5", "0.9"])
    ax.set_yticks([0, 1], ["on", "off"])
    assert rows_of(ax, "y", "x", "value") == [
        ["on", "0.5", 1],
        ["on", "0.9", 2],
        ["off", "0.5", 3],
        ["off", "0.9", 4],
    ]
