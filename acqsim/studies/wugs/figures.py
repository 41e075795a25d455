"""People's judgements of each form against each model's score."""

import pandas as pd
from matplotlib.figure import Figure

from acqsim.corpus.people.wugs import IRREGULAR, REGULAR
from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.style import add_heading, learner_pen
from acqsim.simulation.conditions import groups
from acqsim.simulation.statistics.correlation import correlation
from acqsim.studies.wugs.analysis import PUBLISHED

_WORDING = {
    "rating": ("People's rating", "Past tenses of new verbs, as people and models rate them"),
    "production": ("Share of people who said it", "Past tenses that people gave to new verbs"),
}


def scatter_figure(scores: pd.DataFrame, measure: str) -> Figure:
    """A column for each model, and a row for each kind of form."""
    models, (label, heading) = list(groups(scores, ["model"])), _WORDING[measure]
    kinds = [kind for kind in (REGULAR, IRREGULAR) if (scores["kind"] == kind).any()]
    size = max(2.1 * len(models), 4.6) + 0.6, 2.2 * len(kinds) + 0.9
    figure = Figure(figsize=size, layout="constrained")
    # Each model has its own scale, and so has each kind.
    grid = figure.subplots(len(kinds), len(models), sharey="row", squeeze=False)
    for kind, panels in zip(kinds, grid, strict=True):
        for ax, (own, rows) in zip(panels, models, strict=True):
            shown = rows.loc[rows["kind"] == kind, ["score", measure]].dropna()
            x, y, model = shown["score"], shown[measure], own["model"]
            is_published = model in PUBLISHED.values()
            colour = "0.35" if is_published else learner_pen(model).colour
            ax.plot(x, y, "o", color=colour, ms=3.5, mew=0, alpha=0.75, clip_on=False)
            if not is_published:
                low, high = ax.get_xlim()
                ax.set_xlim(max(low, 0), min(high, 1))
            r = correlation(x, y)
            fit = "no correlation to give" if pd.isna(r) else f"r = {r:.2f}"
            set_literal(ax.title, f"{shorten(model, 26)}\n{kind}: {fit}")
            ax.set_xlabel("Predicted rating" if is_published else "Probability")
            ax.locator_params(axis="x", nbins=4)
        panels[0].set_ylabel(label)
        if measure == "production":
            low, high = panels[0].get_ylim()
            panels[0].set_ylim(max(low, 0), min(high, 1))
    add_heading(figure, heading)
    return figure
