"""The panels of a finished figure, with the labels that each borrows from its row and column."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.category import StrCategoryLocator
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator


@dataclass(frozen=True)
class Panel:
    ax: Axes
    row: int
    column: int
    title: str
    x_label: str
    y_label: str


def panels_of(figure: Figure) -> list[Panel]:
    """In reading order. A colour bar is no panel."""
    places = {ax: _place(ax) for ax in figure.axes if ax.get_label() != "<colorbar>"}
    panels = []
    for ax in sorted(places, key=places.__getitem__):
        row, column = places[ax]
        others = sorted(places, key=places.__getitem__)
        in_column = [each for each in others if places[each][1] == column]
        above = [each for each in reversed(in_column) if places[each][0] < row]
        below = [each for each in in_column if places[each][0] > row]
        left = [each for each in reversed(others) if (row, 0) <= places[each] < (row, column)]
        title = _first([ax, *above], lambda each: title_of(each).get_text())
        x_label = _first([ax, *below], Axes.get_xlabel)
        panels.append(Panel(ax, row, column, title, x_label, _first([ax, *left], Axes.get_ylabel)))
    return panels


def title_of(ax: Axes) -> Text:
    """Whichever of its left, centre and right titles is in use."""
    shown = {ax.get_title(side) for side in ("left", "right")} - {""}
    texts = [each for each in ax.get_children() if isinstance(each, Text) and each not in ax.texts]
    return next((each for each in texts if each.get_text() in shown), ax.title)


def categories(axis: Axis) -> dict[int, str]:
    """The name at each place, if the axis lists things and does not measure."""
    if not isinstance(axis.get_major_locator(), FixedLocator | StrCategoryLocator):
        return {}
    places = list(axis.get_majorticklocs())
    if not places or places != list(range(int(places[0]), int(places[0]) + len(places))):
        return {}
    names = dict(zip(map(int, places), tick_names(axis), strict=True))
    is_scale = all(name in (str(at), f"{at:.1f}", f"{at:.0%}") for at, name in names.items())
    return {} if is_scale else names


def tick_names(axis: Axis) -> list[str]:
    return axis.get_major_formatter().format_ticks(list(axis.get_majorticklocs()))


def _place(ax: Axes) -> tuple[int, int]:
    spec = ax.get_subplotspec()
    return (spec.rowspan.start, spec.colspan.start) if spec else (0, 0)


def _first(axes: Iterable[Axes], read: Callable[[Axes], str]) -> str:
    return next(filter(None, map(read, axes)), "")
