"""The look that all figures share: colours, dashes, panels and legends."""

import colorsys
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from itertools import count, islice
from textwrap import wrap
from typing import Any
from zlib import crc32

import matplotlib as mpl
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from acqsim.report.plots.lettering import set_lines, set_literal, shorten

Dashes = str | tuple[float, tuple[float, ...]]

# Okabe and Ito's colour-blind-safe palette, without its yellow.
_COLOURS = ("#0072B2", "#D55E00", "#000000", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
_DASHES: tuple[Dashes, ...] = (
    "solid",
    (0, (4, 1.5)),
    (0, (1, 1.2)),
    (0, (5, 1.2, 1, 1.2)),
    (0, (8, 2)),
    (0, (3, 1.2, 1, 1.2, 1, 1.2)),
)
# Learners that are often drawn together are far apart in colour.
_LEARNERS = {
    "online": "#0072B2",
    "paper": "#D55E00",
    "memorise": "#000000",
    "humanlike": "#009E73",
    "paper-mwe": "#CC79A7",
    "fazly": "#E69F00",
    "kachergis": "#882255",
    "kachergis-sampling": "#EE99AA",
    "pursuit": "#56B4E9",
    "propose-but-verify": "#777777",
    "ubl": "#332288",
    "fubl": "#DDAA33",
    "ubl-1": "#44AA99",
    "ubl-10": "#AA4499",
    "genlex": "#117733",
    "morpho": "#CC6677",
    "nowo-pcfg": "#999933",
    "wo-pcfg": "#661100",
    "induced": "#AA3377",
    "tolerance": "#EE7733",
    "tolerance-guessing": "#994F00",
}
_OTHER_COLOURS = ("#EE3377", "#7B3FE4", "#8C564B", "#33BBEE", "#6B8E23")
_DARKEST, _PALEST = 0.14, 0.7
_LEGEND_LETTERS = 36
_MARKERS = "os^DvPXh"
_LARGER_LETTERING = "axes.labelsize", "axes.titlesize", "font.size", "legend.title_fontsize"
_TICKS = {"major.size": 4.8, "major.width": 1.0, "minor.size": 3.2, "minor.width": 0.8}
_THEME: Any = {
    **{f"{part}color": "0.15" for part in ("axes.edge", "axes.label", "text.", "xtick.", "ytick.")},
    **dict.fromkeys(_LARGER_LETTERING, 9.6),
    **dict.fromkeys(("legend.fontsize", "xtick.labelsize", "ytick.labelsize"), 8.8),
    **{f"{axis}tick.{name}": value for axis in "xy" for name, value in _TICKS.items()},
    "axes.axisbelow": True,
    "axes.facecolor": "white",
    "axes.linewidth": 1.0,
    "figure.facecolor": "white",
    "lines.linewidth": 1.2,
    "lines.markersize": 4.8,
    "lines.solid_capstyle": "round",
    "patch.edgecolor": "white",
    "patch.force_edgecolor": True,
    "patch.linewidth": 0.8,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.spines.right": False,
    "axes.spines.top": False,
    "figure.constrained_layout.h_pad": 0.06,
    "figure.constrained_layout.w_pad": 0.06,
    "font.family": ["DejaVu Sans"],  # ships with matplotlib, and covers the IPA
    "grid.color": "0.92",
    "pdf.fonttype": 42,  # journals refuse Type 3 fonts
    "savefig.bbox": None,
    "svg.fonttype": "none",  # text stays text, which can be edited
    "svg.hashsalt": "acqsim",  # or else the ids are random
    "text.usetex": False,
}


@dataclass(frozen=True)
class Pen:
    """How one series is drawn. Dashes and markers tell series apart where colour is lost."""

    colour: str
    dashes: Dashes
    marker: str

    @classmethod
    def number(cls, index: int) -> "Pen":
        return cls(
            _COLOURS[index % len(_COLOURS)],
            _DASHES[index % len(_DASHES)],
            _MARKERS[index % len(_MARKERS)],
        )

    def sample(self, marked: bool = True) -> Line2D:
        """A stroke for a legend."""
        marker = self.marker if marked else ""
        return Line2D([], [], color=self.colour, ls=self.dashes, marker=marker, ms=4, lw=1.3)

    def point(self) -> Line2D:
        """A marker alone, for a legend."""
        return Line2D([], [], color=self.colour, ls="", marker=self.marker, ms=4)


def learner_pen(learner: str, condition: int = 0) -> Pen:
    """A learner keeps its colour and marker in every figure. Dashes tell its conditions apart."""
    learner = learner.partition(",")[0]  # A label may go on to name a variant.
    own = len(_LEARNERS) + crc32(learner.encode(errors="replace")) % len(_OTHER_COLOURS)
    index = [*_LEARNERS].index(learner) if learner in _LEARNERS else own
    colour = [*_LEARNERS.values(), *_OTHER_COLOURS][index]
    return Pen(colour, _DASHES[condition % len(_DASHES)], _MARKERS[index % len(_MARKERS)])


def level_pen(learner: str, level: int, levels: int) -> Pen:
    """The learner's hue, from dark to pale as the level rises, so greyscale keeps the order."""
    hue, _, saturation = colorsys.rgb_to_hls(*to_rgb(learner_pen(learner).colour))
    lightness = _DARKEST + (_PALEST - _DARKEST) * (level + 0.5 * (levels < 3)) / max(levels - 1, 2)
    colour = to_hex(colorsys.hls_to_rgb(hue, lightness, min(saturation, 0.85)))
    return replace(Pen.number(level), colour=colour)


def series_pens(conditions: Sequence[Mapping[Any, Any]]) -> list[Pen]:
    """Colours tell learners apart. Where there is only one learner, they tell its conditions."""
    learners = [str(condition.get("learner", "")) for condition in conditions]
    if len(learners) > 1 and len(set(learners)) == 1:
        own = learner_pen(learners[0])
        others = (pen for pen in map(Pen.number, count()) if pen.colour != own.colour)
        pens = [own, *islice(others, len(learners) - 1)]
        return [replace(pen, dashes=Pen.number(place).dashes) for place, pen in enumerate(pens)]
    pens = []
    for place, learner in enumerate(learners):
        pen = learner_pen(learner, earlier := learners[:place].count(learner))
        pens.append(replace(pen, marker=_MARKERS[-earlier % len(_MARKERS)]) if earlier else pen)
    return pens


def theme() -> AbstractContextManager[None]:
    """Our matplotlib settings, for the length of a `with` block or a decorated function."""
    return mpl.rc_context(_THEME)


def new_panels(
    rows: int, columns: int, size: tuple[float, float], legend_width: float = 0
) -> tuple[Figure, list[list[Axes]]]:
    """A grid of panels on shared axes, each `size` inches, unknown to pyplot."""
    width = max(size[0] * columns, 4.2) + legend_width + 0.5
    figure = Figure(figsize=(width, size[1] * rows + 0.9), layout="constrained")
    grid = figure.subplots(rows, columns, sharex=True, sharey=True, squeeze=False)
    return figure, grid.tolist()


def wrapped_panels(
    count: int, size: tuple[float, float], legend_width: float = 0
) -> tuple[Figure, list[Axes]]:
    """`count` panels in reading order, at most three to a row."""
    columns = 2 if count == 4 else min(count, 3)
    figure, grid = new_panels(-(-count // columns), columns, size, legend_width)
    panels = [ax for row in grid for ax in row]
    for unused in panels[count:]:
        unused.remove()
    return figure, panels[:count]


def panels_by_candidates(
    table: pd.DataFrame,
    draw: Callable[[Axes, pd.DataFrame], object],
    size: tuple[float, float],
    legend_width: float,
) -> Figure:
    """A titled panel for each number of candidates, on which `draw` puts its rows."""
    levels = table.groupby("candidates", observed=True)
    figure, panels = wrapped_panels(levels.ngroups, size, legend_width)
    for ax, (candidates, rows) in zip(panels, levels, strict=True):
        draw(ax, rows)
        add_panel_title(ax, candidates_title(candidates))
    label_outer(panels)
    return figure


def label_outer(panels: Sequence[Axes]) -> None:
    """Keep axis labels only on the left and bottom edges, even if the last row is short."""
    grid = panels[0].get_gridspec()
    columns = grid.ncols if grid else 1
    for index, ax in enumerate(panels):
        if index % columns:
            ax.set_ylabel("")
        if index + columns < len(panels):
            ax.set_xlabel("")
        else:
            ax.tick_params(labelbottom=True)
            ax.xaxis.label.set_visible(True)


def add_legend(owner: Axes | Figure, entries: Sequence[tuple[str, Artist]], **placing: Any) -> None:
    """A legend whose labels are shown as they are, whatever they start with or contain."""
    handles = [handle for _, handle in entries]
    # matplotlib would drop labels that start with an underscore, so they are filled in afterwards.
    legend = owner.legend(handles, ["?"] * len(handles), frameon=False, handlelength=3, **placing)
    for text, (label, _) in zip(legend.get_texts(), entries, strict=True):
        set_lines(text, *label.split("\n"))


def in_lines(label: str) -> str:
    """For a legend. Cutting the middle of a condition's name could hide what sets it apart."""
    words = " ".join(shorten(word, _LEGEND_LETTERS) for word in shorten(label, 120).split(" "))
    return "\n".join(wrap(words, _LEGEND_LETTERS, break_on_hyphens=False))


def add_panel_title(ax: Axes, words: str) -> None:
    """With its height given, matplotlib does not measure all the ticks for it at every drawing."""
    ax.set_title(words, y=1)


def add_heading(figure: Figure, words: str) -> None:
    set_literal(figure.suptitle("", x=0.01, ha="left", size=10, weight="bold"), shorten(words, 80))


def add_learner_title(figure: Figure, learner: str) -> None:
    add_heading(figure, f"Learner: {shorten(learner, 40)}")


def candidates_title(candidates: Any) -> str:
    return f"{candidates:.10g} candidate meaning{'' if candidates == 1 else 's'}"
