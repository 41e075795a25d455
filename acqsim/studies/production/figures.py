"""The development of production, from the table `production_growth`."""

import pandas as pd
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter, StrMethodFormatter

from acqsim.report.plots.curves import draw_curve, draw_markers
from acqsim.report.plots.style import Pen, add_learner_title, add_legend, theme
from acqsim.report.wording import level_name
from acqsim.studies.production.analysis import MEASURES

TITLES = {
    "exact": "Exact match",
    "overlap": "Word overlap",
    "order_errors": "Order errors",
    "length": "Mean length in words",
    "content_omitted": "Content words omitted",
    "function_omitted": "Function words omitted",
}
_ADULT = Pen("0.45", (0, (1, 1.2)), "")


def production_figure(growth: pd.DataFrame, label: str) -> Figure:
    """A panel for each measure, and a line for each number of candidates."""
    levels = growth.groupby("candidates", observed=True)
    series = [(level, Pen.number(index), rows) for index, (level, rows) in enumerate(levels)]
    with theme():
        figure = Figure(figsize=(9, 5), layout="constrained")
        grid = figure.subplots(2, 3, sharex=True)
        for ax, (measure, title) in zip(grid.flat, TITLES.items(), strict=True):
            for _, pen, rows in series:
                heights = draw_curve(ax, rows, "utterance", measure, pen, within=MEASURES[measure])
                draw_markers(ax, heights, pen)
            ax.set(title=title, xscale="log")
            ax.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
            ax.tick_params(axis="x", which="minor", labelbottom=False)  # They would overlap.
            if measure == "length":
                draw_curve(
                    ax, series[0][2], "utterance", "adult_length", _ADULT, within=MEASURES[measure]
                )
                ax.set_ylim(0, 1.1 * growth[["length", "adult_length"]].to_numpy().max())
            else:
                ax.set_ylim(-0.03, 1.03)
                ax.yaxis.set_major_formatter(PercentFormatter(1))
        for ax in grid[-1]:
            ax.set_xlabel("Utterances heard (log scale)")
        entries: list[tuple[str, Artist]] = [
            (level_name("candidates", level), pen.sample()) for level, pen, _ in series
        ]
        add_legend(figure, [*entries, ("adult", _ADULT.sample())], loc="outside right center")
        add_learner_title(figure, label)
    return figure
