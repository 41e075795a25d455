"""Accuracy and word order against the number of candidates, with a column for each language."""

import pandas as pd
from matplotlib.figure import Figure

from acqsim.generator.domains import SPORTSCAST
from acqsim.report.plots.curves import label_candidates_axis, plot_runs, series_shift
from acqsim.report.plots.intervals import plot_share
from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.style import add_legend, series_pens, theme
from acqsim.report.wording import describe
from acqsim.simulation.conditions import FACTORS, OWN_LANGUAGE, groups, select, without

_SERIES = without(FACTORS, "language", "candidates")


def rivals_figure(summary: pd.DataFrame, orders: pd.DataFrame, corpus: str) -> Figure:
    """From the `rivals_` tables. `corpus` is the title of the language that was given."""
    languages = list(summary["language"].unique())
    series = [condition for condition, _ in groups(summary, _SERIES)]
    with theme():
        figure = Figure(figsize=(1.2 + 2.8 * max(2, len(languages)), 5.6), layout="constrained")
        panels = figure.subplots(2, len(languages), sharex=True, sharey="row", squeeze=False)
        for language, (accuracy, belief) in zip(languages, panels.T, strict=True):
            rows, runs = (table[table["language"] == language] for table in (summary, orders))
            for index, condition in enumerate(series):
                pen, shift = series_pens(series)[index], series_shift(index)
                plot_share(accuracy, select(rows, condition), "exact", pen, shift)
                if not runs.empty:
                    plot_runs(belief, select(runs, condition), "candidates", "final", pen, shift)
            title = corpus if language == OWN_LANGUAGE else language
            set_literal(accuracy.set_title(""), shorten(title, 36))
            order = "" if runs.empty else f": P({runs['order'].iloc[0]})"
            set_literal(belief.title, shorten(title, 28) + order)
            label_candidates_axis(belief, summary)
            if language.endswith(SPORTSCAST):
                belief.set_xlabel("Own contexts, filled up to this size")
        panels[0, 0].set(ylabel="Meanings correct, exact", ylim=(0, 1))
        panels[1, 0].set(ylabel="Final probability of the order", ylim=(-0.03, 1.03))
        entries = [
            (describe(each), series_pens(series)[n].sample()) for n, each in enumerate(series)
        ]
        add_legend(figure, entries, loc="outside upper center", ncols=min(len(entries), 3))
    return figure
