"""When word order is learnt and how abruptly, run by run."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from acqsim.report.plots.curves import label_candidates_axis, plot_runs, series_shift
from acqsim.report.plots.notes import note
from acqsim.report.plots.style import Pen, add_heading, add_legend, series_pens, theme
from acqsim.report.wording import describe
from acqsim.simulation.conditions import FACTORS, groups, without

_SERIES = without(FACTORS, "candidates", "language")
_TIMES = {"passes": "Time to pass 0.9", "rise_width": "From 10% to 90% of the rise"}


def plot_fits(ax: Axes, runs: pd.DataFrame, pen: Pen) -> None:
    """A point for each run; above the diagonal, a step fits better than a gradual curve."""
    x, y = runs["gradual_r2"], runs["step_r2"]
    marks = ax.plot(x, y, pen.marker, color=pen.colour, ms=4, mfc="none")
    note(marks, seed=runs["seed"], candidates=runs["candidates"])
    ax.set(xlabel="R² of a gradual curve", ylabel="R² of a step", xlim=(0, 1.03), ylim=(0, 1.03))


def order_timing_figure(runs: pd.DataFrame, heading: str) -> Figure:
    """`runs` holds the rows of `word_order_runs` for one language."""
    with theme():
        figure = Figure(figsize=(9.6, 3.3), layout="constrained")
        *panels, fits = figure.subplots(1, 3)
        entries, pens = [], series_pens([series for series, _ in groups(runs, _SERIES)])
        for index, (series, rows) in enumerate(groups(runs, _SERIES)):
            pen = pens[index]
            for ax, measure in zip(panels, _TIMES, strict=True):
                plot_runs(ax, rows, "candidates", measure, pen, series_shift(index))
            plot_fits(fits, rows, pen)
            entries.append((describe(series), pen.sample()))
        for ax, title in zip(panels, _TIMES.values(), strict=True):
            ax.set(ylabel="Utterances", ylim=(0, None))
            ax.set_title(title, pad=12)  # above the counts of runs that never get there
            label_candidates_axis(ax, runs)
        fits.axline((0, 0), slope=1, color="0.6", lw=0.8, zorder=1)
        fits.set_title("Step or gradual?", pad=12)
        add_legend(figure, entries, loc="outside right center")
        add_heading(figure, heading)
    return figure
