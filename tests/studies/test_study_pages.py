"""The word-order, uncertainty and parsing analyses and pages, on made-up runs."""

from importlib import import_module

import numpy as np
import pandas as pd
import pytest

from acqsim.report.page import FigureSection
from acqsim.simulation.results import Results

ANALYSES = ["word_order", "uncertainty", "parsing"]
USUAL = {
    "learner": "a",
    "variant": "default",
    "language": "corpus",
    "candidates": 1,
    "distractors": "neighbours",
    "missing": 0.0,
    "seed": 0,
}


def run(gain=0, step=20, winner="SOV", **condition):
    """A run that gets `gain` more pairs of each hundred right, and finds `winner` at `step`."""
    time, files = np.arange(0, 101, 2), np.arange(2, 7)
    orders = [
        {"utterance": t, "order": order, "probability": p, "by_category": p}
        for t in time
        for order in ("SVO", "SOV", "VSO", "VOS", "OVS", "OSV")
        for p in [1 / 6 if t < step else float(order == winner)]
    ]
    right = 10 * files + gain
    tables = {
        "word_order": orders,
        "accuracy": {"test_file": files, "pairs": 100, "exact": right, "with_guessing": right + 5},
        "choices": {"with_true": 100, "picked": right, "posterior": right, "chance": 25},
        "vocabulary": {"utterance": [50, 50, 100, 100], "known": [1, 2, 30, 12 + gain]},
    }
    return {name: pd.DataFrame(rows).assign(**USUAL | condition) for name, rows in tables.items()}


def analysed(name, *runs):
    kinds = dict.fromkeys(kind for tables in runs for kind in tables)
    results = Results(
        {k: pd.concat([r[k] for r in runs if k in r], ignore_index=True) for k in kinds}
    )
    results.tables |= import_module(f"acqsim.studies.{name}.analysis").derive(results)
    return results


def sections(name, results):
    return import_module(f"acqsim.studies.{name}.page").sections(results)


def test_word_order_follows_the_winner_or_the_true_order():
    results = analysed(
        "word_order",
        run(),
        run(step=40, candidates=3),
        run(winner="OVS", candidates=5),
        run(winner="SVO", language="generated VOS"),
    )
    summary = results["word_order_summary"]
    assert list(summary["order"]) == ["SOV", "SOV", "SOV", "VOS"]
    assert list(summary["won"]) == list(summary["passed"]) == [1, 1, 0, 0]
    delays = results["word_order_differences"].query("measure == 'passes'")
    assert list(delays["estimate"]) == pytest.approx([20, np.nan], nan_ok=True)


def test_figures_of_generated_languages_name_their_own_source():
    results = analysed("word_order", run(), run(language="generated SOV"))
    figures = [s for s in sections("word_order", results) if isinstance(s, FigureSection)]
    assert [figure.source[:9] for figure in figures] == ["", "", "Generated"]


def test_uncertainty_pairs_on_the_seeds_that_both_sides_have():
    results = analysed(
        "uncertainty", run(), run(gain=20, seed=1), run(gain=3, distractors="random")
    )
    differences = results["uncertainty_differences"].set_index("measure")
    assert list(differences.loc["exact", ["estimate", "low", "high"]]) == pytest.approx([0.03] * 3)
    assert differences.loc["picked", "estimate"] == pytest.approx(0.03)
    assert list(results["uncertainty_words"]["words_learnt"]) == [42, 62, 45]


def test_parsing_pools_halves_and_compares_learners_and_variants():
    results = analysed("parsing", run(gain=2, variant="x"), run(), run(gain=-7, learner="b"))
    summary = results["parsing_summary"].query("measure == 'exact' and learner == 'b'")
    assert list(summary["estimate"]) == pytest.approx([0.33, 0.18, 0.43])
    whole = results["parsing_differences"].query("measure == 'exact' and part == 'all files'")
    assert list(whole["reference"]) == ["a", "default"]
    assert list(whole["estimate"]) == pytest.approx([-0.07, 0.02])


@pytest.mark.parametrize("name", ANALYSES)
def test_no_runs_make_a_page_that_says_so(name):
    (section,) = sections(name, analysed(name))
    assert section.caption.startswith("No run")


@pytest.mark.parametrize("name", ANALYSES)
def test_a_ragged_grid_is_drawn(name):
    results = analysed(
        name,
        run(),
        run(candidates=3, step=999),
        {"accuracy": run(variant="$x^$")["accuracy"]},
    )
    figures = [s.draw() for s in sections(name, results) if isinstance(s, FigureSection)]
    figures[-1].draw_without_rendering()
    assert all(any(ax.has_data() for ax in figure.axes) for figure in figures)
