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
    axes, panels = sorted(places, key=places.__getitem__), []
    for ax in axes:
        row, column = places[ax]
        shares_x, shares_y = ax.get_shared_x_axes().joined, ax.get_shared_y_axes().joined
        in_row = [each for each in axes if places[each][0] == row]
        in_column = [each for each in axes if places[each][1] == column]
        left = [each for each in in_row[: in_row.index(ax)] if shares_y(ax, each)]
        below = [each for each in in_column[in_column.index(ax) :] if shares_x(ax, each)]
        # Only a row with no titles at all goes by those at the top.
        titled = ax if any(title_of(each).get_text() for each in in_row) else in_column[0]
        x_label = _first([ax, *below], Axes.get_xlabel)
        y_label = _first([ax, *reversed(left)], Axes.get_ylabel)
        panels.append(Panel(ax, row, column, title_of(titled).get_text(), x_label, y_label))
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
    is_scale = all(
        name in (str(at), f"{at:,}", f"{at:.1f}", f"{at:.0%}") for at, name in names.items()
    )
    return {} if is_scale else names


def tick_names(axis: Axis) -> list[str]:
    return axis.get_major_formatter().format_ticks(list(axis.get_majorticklocs()))


def _place(ax: Axes) -> tuple[int, int]:
    spec = ax.get_subplotspec()
    return (spec.rowspan.start, spec.colspan.start) if spec else (0, 0)


def _first(axes: Iterable[Axes], read: Callable[[Axes], str]) -> str:
    return next(filter(None, map(read, axes)), "")
