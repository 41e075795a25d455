"""One learning curve, with each seed if there are few, and a confidence band if many."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, StrMethodFormatter, SymmetricalLogLocator

from acqsim.report.plots.notes import leave_out, note
from acqsim.report.plots.style import Pen
from acqsim.report.wording import shows_each_seed
from acqsim.simulation.statistics.intervals import SHARE, Range, median_time, student_quantile
from acqsim.support.errors import AcqsimError

_LINEAR_UP_TO = 10  # a logarithmic axis has no place for utterance 0
_AXIS_LABELS = {
    "utterance": "Utterances heard",
    "test_file": "Test file",
    "age": "Child's age (months)",
}


def mean_curve(rows: pd.DataFrame, x: str, y: str) -> pd.DataFrame:
    """The `mean` of `y` at each `x`, and the `margin` of Student's interval over seeds.

    Rows that share an `x` (utterances heard at one age) are first averaged within their seed,
    so only seeds count as replications. With one seed the margin is missing.
    """
    by_seed = rows.groupby([x, "seed"] if "seed" in rows else [x], observed=True)[y].mean()
    if "seed" not in rows:
        return pd.DataFrame({"mean": by_seed.astype(float), "margin": float("nan")})
    at_x = by_seed.astype(float).groupby(level=x, observed=True)
    seeds = at_x.count()
    quantiles = {count: student_quantile(count) for count in seeds.unique()}
    return pd.DataFrame({"mean": at_x.mean(), "margin": at_x.sem() * seeds.map(quantiles)})


def draw_curve(
    ax: Axes,
    rows: pd.DataFrame,
    x: str,
    y: str,
    pen: Pen,
    faint_band: bool = False,
    within: Range = SHARE,
) -> pd.Series:
    """Draw `y` against `x`, and give back the line's height at each `x`.

    Few seeds are each drawn faintly, and more give a band, which stays `within` the range of `y`.
    A point with no neighbour gets a marker, and a bar in place of the band.
    """
    curve = mean_curve(rows, x, y)
    mean, margin = curve["mean"], curve["margin"]
    (line,) = ax.plot(curve.index, mean, color=pen.colour, ls=pen.dashes, lw=1.3)
    alone = _alone(mean)
    if alone.any():
        draw_markers(ax, mean[alone], replace(pen, marker=pen.marker or "X"))
    if "seed" in rows and shows_each_seed(rows["seed"].nunique()):
        note([line, *draw_seeds(ax, rows, x, y, pen, faint_band)], group=id(line))
    elif margin.notna().any():
        low, high = (mean - margin).clip(*within), (mean + margin).clip(*within)
        note(line, low=low, high=high)
        if alone.any():
            places = curve.index[alone]
            leave_out(ax.vlines(places, low[alone], high[alone], pen.colour, lw=1, alpha=0.35))
        alpha = 0.05 if faint_band else 0.18
        leave_out(
            ax.fill_between(
                curve.index, low, high, color=pen.colour, alpha=alpha, lw=0, rasterized=True
            )
        )
    return mean


def draw_seeds(
    ax: Axes, rows: pd.DataFrame, x: str, y: str, pen: Pen, faint: bool = False
) -> list[Line2D]:
    """A thin line for each seed, beneath the mean."""
    lines = []
    for seed, own in rows.groupby("seed", observed=True):
        heights = own.groupby(x, observed=True)[y].mean().astype(float)
        alone = _alone(heights)
        (line,) = ax.plot(heights.index, heights, color=pen.colour, lw=0.5, zorder=1.9)
        line.set_alpha(0.7 if alone.all() else 0.25 if faint else 0.4)
        if alone.any():
            line.set(marker="_", markersize=7, markevery=alone.tolist())
        note(line, seed=seed)
        lines.append(line)
    return lines


def _alone(heights: pd.Series) -> pd.Series:
    return heights.notna() & heights.shift(1).isna() & heights.shift(-1).isna()


def draw_markers(ax: Axes, heights: pd.Series, pen: Pen) -> None:
    """On a curve that is already drawn."""
    style: dict[str, Any] = {"color": pen.colour, "ms": 4.5, "mec": "white", "mew": 0.4}
    leave_out(ax.plot(heights.index, heights, pen.marker, zorder=3, **style))


def label_probability_axes(ax: Axes, x: str, y_label: str) -> None:
    ax.set_xlabel(_AXIS_LABELS.get(x, x.replace("_", " ").capitalize()))
    ax.set_ylabel(y_label)
    ax.set_ylim(-0.03, 1.03)
    ax.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10], integer=True, min_n_ticks=1))


class _PowersOrSteps(SymmetricalLogLocator):
    """A curve that starts late, from a saved learner, may pass too few powers of ten."""

    def tick_values(self, vmin: float, vmax: float) -> Sequence[float]:
        powers = super().tick_values(vmin, vmax)
        if sum(vmin <= power <= vmax for power in powers) > 1:
            return powers
        return MaxNLocator(4, steps=[1, 2, 5, 10], integer=True).tick_values(vmin, vmax)


def make_time_logarithmic(ax: Axes) -> None:
    ax.set_xscale("symlog", linthresh=_LINEAR_UP_TO, linscale=0.4, subs=range(2, 10))
    ax.xaxis.set_major_locator(_PowersOrSteps(linthresh=_LINEAR_UP_TO, base=10))
    ax.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    ax.set_xlim(0, None, auto=True)
    ax.set_xmargin(0)
    ax.set_xlabel(f"{_AXIS_LABELS['utterance']} (log scale)")


def fit_time_axis(ax: Axes, times: pd.Series) -> None:
    """Logarithmic if the checkpoints crowd towards the start, as on a log scale."""
    distinct = times.drop_duplicates()
    if len(distinct) > 2 and distinct.median() < distinct.max() / 4:
        make_time_logarithmic(ax)
        ax.set_xlim(-1, 1.4 * distinct.max())


def series_shift(index: int) -> float:
    """How far sideways to draw a series, in candidates, so that it does not hide the others."""
    return 0.25 * ((index + 1) // 2) * (1 if index % 2 else -1)


def plot_runs(ax: Axes, runs: pd.DataFrame, x: str, y: str, pen: Pen, shift: float = 0) -> None:
    """A hollow marker for each run, and a line through the medians. NaN means "never"."""
    marks = ax.plot(runs[x] + shift, runs[y], pen.marker, color=pen.colour, ms=4, mfc="none")
    note(marks, x=runs[x], seed=runs.get("seed", np.nan))
    medians = runs[y].astype(float).groupby(runs[x]).agg(median_time)
    for place, count in Counter(runs.loc[runs[y].isna(), x]).items():
        mark_above(ax, place + shift, f"↑{count}", pen)
    line = ax.plot(medians.index + shift, medians, color=pen.colour, ls=pen.dashes, lw=1.3)
    note(line, x=medians.index, mark="median")


def mark_above(ax: Axes, place: float, words: str, pen: Pen, aside: float = 0) -> None:
    """On the top edge, `aside` points from the place."""
    at: dict[str, Any] = {"xycoords": ax.get_xaxis_transform(), "textcoords": "offset points"}
    ax.annotate(words, (place, 1), (aside, 0), color=pen.colour, size=8, ha="center", **at)


def label_candidates_axis(ax: Axes, table: pd.DataFrame) -> None:
    levels = sorted(table["candidates"].unique())
    ax.set(xlabel="Candidate meanings", xticks=levels, xlim=(levels[0] - 0.7, levels[-1] + 0.7))


def require_one(table: pd.DataFrame, *columns: str) -> None:
    """Refuse to average over conditions in silence."""
    for column in columns:
        if column in table and table[column].nunique() > 1:
            choices = ", ".join(map(repr, table[column].drop_duplicates().tolist()))
            raise AcqsimError(f"this plot shows one value of {column!r}: choose among {choices}")
