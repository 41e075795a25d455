"""People's judgements of each form against each model's score."""

import pandas as pd
from matplotlib.figure import Figure

from acqsim.corpus.people.wugs import IRREGULAR, REGULAR
from acqsim.report.plots.lettering import set_lines, shorten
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
    grid = figure.subplots(len(kinds), len(models), sharey="row", squeeze=False)
    for kind, panels in zip(kinds, grid, strict=True):
        for ax, (own, rows) in zip(panels, models, strict=True):
            shown = rows.loc[rows["kind"] == kind, ["score", measure]].dropna()
            x, y, model = shown["score"], shown[measure], own["model"]
            is_published = model in PUBLISHED.values()
            colour = "0.35" if is_published else learner_pen(model).colour
            ax.plot(x, y, "o", color=colour, ms=3.5, mew=0, alpha=0.75)
            if not is_published:
                ax.set(xlim=(-0.04, 1.04), xticks=[0, 0.5, 1])
            r = correlation(x, y)
            fit = "no r" if pd.isna(r) else f"r = {r:.2f}"
            set_lines(ax.title, shorten(model, 26), f"{kind}: {fit}")
            ax.set_xlabel("Predicted rating" if is_published else "Probability")
        panels[0].set_ylabel(label)
        if measure == "production":
            panels[0].set_ylim(-0.04, 1.04)
    add_heading(figure, heading)
    return figure
