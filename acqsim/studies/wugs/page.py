"""The report of the wug test."""

from functools import partial

import pandas as pd

from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.wugs.analysis import ALL, CORE
from acqsim.studies.wugs.figures import scatter_figure

_TITLE = "Correlations with people"
_SUMMARY = (
    "Pearson's r between each model's score and people's judgements, on {verbs} verbs. Regular "
    "and irregular forms are scored apart, since a mere liking for regular forms would correlate "
    "well over both. Ratings are adjusted for how well formed the stem is, where the data have "
    "that. No learner is fitted to them. A model whose scores never vary has no r."
)
_FIGURES = {"rating": "Ratings", "production": "Productions"}


def _verbs(correlations: pd.DataFrame) -> str:
    return CORE if (correlations["verbs"] == CORE).any() else ALL


def brief(results: Results) -> TableSection | None:
    correlations = table_or_empty(results, "wug_correlations")
    if correlations.empty:
        return None
    verbs = _verbs(correlations)
    rows = correlations[(correlations["verbs"] == verbs) & correlations["measure"].isin(_FIGURES)]
    table = pd.DataFrame({"model": rows["model"].unique()})
    for (measure, kind), own in rows.groupby(["measure", "kind"], sort=False, observed=True):
        table[f"{measure}, {kind}"] = table["model"].map(own.set_index("model")["r"])
    return TableSection(_TITLE, _SUMMARY.format(verbs=verbs), table)


def sections(results: Results) -> list[Section]:
    if (summary := brief(results)) is None:
        return [TableSection(_TITLE, "No run gave a probability.", pd.DataFrame())]
    correlations, scores = results["wug_correlations"], results["wug_scores"]
    if _verbs(correlations) == CORE:
        scores = scores[scores["core"]]
    seeds = results["forms"]["seed"].nunique()
    caption = (
        f"Each point is one past tense of a new verb. Probabilities are from {seeds} "
        f"seed{'s' * int(seeds > 1)}. wug_scores.csv has every form."
    )
    figures = [
        FigureSection(title, caption, f"wugs_{measure}", partial(scatter_figure, scores, measure))
        for measure, title in _FIGURES.items()
        if scores[measure].notna().any()
    ]
    others = (
        "On the core verbs and on all, with Fisher's 95% intervals. raw_rating is not adjusted. "
        "rank_r is Spearman's, which does not assume that ratings are linear in the scores."
    )
    return [summary, *figures, TableSection("Every correlation", others, correlations, folded=True)]
