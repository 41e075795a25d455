"""Laying a finished figure out again at a given width, with lettering of a size for print.

It reads only the figure, so it serves any study. Panels wrap into fewer columns, legends move
beneath their panels, long labels break, and the height follows.
"""

import textwrap
import warnings
from collections.abc import Container, Sequence
from dataclasses import dataclass
from itertools import combinations, groupby, pairwise
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.legend import Legend
from matplotlib.text import Text
from matplotlib.ticker import FixedFormatter, FixedLocator
from matplotlib.transforms import Bbox, blended_transform_factory

from acqsim.report.plots.panels import Panel, categories, panels_of, tick_names, title_of

MM_PER_INCH = 25.4
SMALL_POINTS, LARGE_POINTS = 7, 8
_SMALLER_MARKS = 0.85
_PAGE_MM = 250
# The rest are in inches.
_NARROWEST_PANEL, _LOWEST_PANEL, _HIGHEST_PANEL = 1.0, 0.95, 2.6
_LINE, _PAD = 0.115, 0.04


@dataclass(frozen=True)
class _Block:
    """Panels that flow like words, and the legends that go beneath them."""

    panels: list[Panel]
    legends: list[Legend]


def set_print_lettering(figure: Figure) -> None:
    for text in figure.findobj(Text):
        text.set_fontsize(LARGE_POINTS if float(text.get_fontsize()) > 9 else SMALL_POINTS)
    for ax in figure.axes:
        ax.tick_params(which="both", labelsize=SMALL_POINTS, width=0.6, pad=2)
        ax.tick_params(which="minor", length=1.5)
        for axis in ax.xaxis, ax.yaxis:
            if axis.majorTicks[0].tick1line.get_markersize():
                axis.set_tick_params(length=3)
        for line in ax.lines:
            line.set_markersize(_SMALLER_MARKS * line.get_markersize())
        for spine in ax.spines.values():
            spine.set_linewidth(0.6)


def fit_to_width(figure: Figure, millimetres: float, footer: Text | None = None) -> list[str]:
    """Lay `figure` out in place, and give back whatever still makes it hard to read."""
    FigureCanvasAgg(figure)  # Measuring text needs a renderer, and this canvas keeps one.
    panels, width = panels_of(figure), millimetres / MM_PER_INCH
    old_width, old_height = figure.get_size_inches()
    blocks = _blocks(figure, panels) if _is_grid(panels) else []
    set_print_lettering(figure)
    figure.set_size_inches(width, old_height * max(width / old_width, 0.75))
    figure.set_layout_engine(ConstrainedLayoutEngine(h_pad=_PAD, w_pad=_PAD, hspace=0, wspace=0.03))
    for text in figure.texts:
        _wrap(text, 0.97 * width)
    for panel in panels:
        _wrap_categories(panel.ax, 0.42 * width)
    if blocks:
        rows = 1 + max(panel.row for panel in panels)
        fits = _arrange(figure, blocks, footer, (old_height - 1) / rows)
    else:
        fits = _fit_labels(figure, panels, footer)
    return _faults(figure, panels, fits)


def _is_grid(panels: Sequence[Panel]) -> bool:
    """Only panels that have one cell each, of one grid, can be moved."""
    specs = [spec for panel in panels if (spec := panel.ax.get_subplotspec())]
    return (
        len({(panel.row, panel.column) for panel in panels}) == len(specs) == len(panels)
        and len({spec.get_gridspec() for spec in specs}) == 1
        and all(spec.num1 == spec.num2 for spec in specs)
    )


def _blocks(figure: Figure, panels: list[Panel]) -> list[_Block]:
    """Rows stay apart if they borrow their titles or have legends of their own."""
    outside = {
        panel.ax: legend
        for panel in panels
        if (legend := panel.ax.get_legend())
        and panel.ax.bbox.count_contains(legend.get_window_extent().corners()) < 4
    }
    borrows = any(panel.title != title_of(panel.ax).get_text() for panel in panels)
    rows = [list(row) for _, row in groupby(panels, lambda panel: panel.row)]
    blocks = [
        _Block(row, [outside[panel.ax] for panel in row if panel.ax in outside])
        for row in (rows if outside or borrows else [panels])
    ]
    blocks[-1].legends.extend(figure.legends)
    return blocks


def _arrange(figure: Figure, blocks: list[_Block], footer: Text | None, old_row: float) -> bool:
    """In as many columns as leave each panel wide enough. False if not even one does."""
    panels = [panel for block in blocks for panel in block.panels]
    most, width = 1 + max(panel.column for panel in panels), figure.get_figwidth()
    shelves = [[_shelve(figure, legend) for legend in block.legends] for block in blocks]
    hidden = [a for p in panels for a in (p.ax.xaxis, p.ax.yaxis) if not a.get_ticklabels()]
    # Four columns become two and never three, which keeps pairs together.
    choices = sorted({-(-most // lines) for lines in range(1, most + 1)}, reverse=True)
    for columns in [n for n in choices if n == 1 or width / n > _NARROWEST_PANEL + 0.2]:
        rows: list[list[Panel] | Axes] = []
        for block, own in zip(blocks, shelves, strict=True):
            starts = range(0, len(block.panels), columns)
            rows += [*(block.panels[start : start + columns] for start in starts), *own]
        _label_edges(rows, hidden, titles=columns < most)
        grid = figure.add_gridspec(len(rows), columns)
        for at, row in enumerate(rows):
            if isinstance(row, Axes):
                row.set_subplotspec(grid[at, :])
                continue
            for column, panel in enumerate(row):
                panel.ax.set_subplotspec(grid[at, column])
        figure.set_figheight(1 + 2.5 * len(rows))
        fits = _lay_out(figure, footer)
        if fits and all(
            _inches(p.ax)[0] >= _NARROWEST_PANEL and not _has_text_on_text(p.ax) for p in panels
        ):
            break
    heights = [_height_of(row, old_row) for row in rows]
    for row, height in zip(rows, heights, strict=True):
        for panel in [] if isinstance(row, Axes) else row:
            _wrap(panel.ax.yaxis.label, height + _LINE)
    grid.set_height_ratios(heights)
    figure.set_figheight(1 + sum(heights) + len(rows))
    _fit_labels(figure, panels, footer)
    # Labels take the same room at any height, so one correction gives each row its own.
    given = sum(_inches(row if isinstance(row, Axes) else row[0].ax)[1] for row in rows)
    figure.set_figheight(max(figure.get_figheight() + sum(heights) - given, sum(heights)))
    return _lay_out(figure, footer)


def raise_legend(ax: Axes) -> None:
    """Move the legend of a lone panel above it, where it hides no curve, and make room for it."""
    figure, old = ax.figure, ax.get_legend()
    if isinstance(figure, Figure) and old:
        legend = _in_few_lines(
            old, ax, 0.9 * figure.get_figwidth(), loc="lower right", bbox_to_anchor=(1, 1)
        )
        figure.set_figheight(figure.get_figheight() + _box(legend).height)


def _shelve(figure: Figure, old: Legend) -> Axes:
    """Move a legend to an empty Axes, which can then have a row of its own."""
    shelf = figure.add_subplot()
    shelf.set_axis_off()
    across = blended_transform_factory(figure.transFigure, shelf.transAxes)
    placing = {"loc": "center", "bbox_to_anchor": (0.5, 0.5), "bbox_transform": across}
    _in_few_lines(old, shelf, figure.get_figwidth() - 2 * _PAD, **placing).set_in_layout(False)
    return shelf


def _in_few_lines(old: Legend, ax: Axes, room: float, **placing: Any) -> Legend:
    """Replace a legend with one on `ax` that has as many columns as fit in `room` inches."""
    texts = old.get_texts()
    for text in texts:
        _wrap(text, room - 0.5)
    old.remove()
    counts = {-(-len(texts) // lines) for lines in range(1, len(texts) + 1)}
    for columns in sorted(counts | {1}, reverse=True):
        legend = ax.legend(
            [handle for handle in old.legend_handles if handle],
            ["?"] * len(texts),
            ncols=columns,
            frameon=False,
            fontsize=SMALL_POINTS,
            title=old.get_title().get_text(),
            title_fontsize=SMALL_POINTS,
            handlelength=3.2,
            handletextpad=0.5,
            columnspacing=1.2,
            borderpad=0,
            **placing,
        )
        for new, text in zip(legend.get_texts(), texts, strict=True):
            _copy_words(text, new)
        if _box(legend).width <= room:
            break
    return legend


def _copy_words(source: Text, target: Text) -> None:
    target.set_text(source.get_text())
    target.set(fontfamily=source.get_fontfamily(), parse_math=source.get_parse_math())


def _label_edges(rows: list[list[Panel] | Axes], hidden: Container[Axis], titles: bool) -> None:
    """A panel shows each label, unless its new neighbour shows the same."""

    def repeats(axis: Axis, other: Axis, shared: bool) -> bool:
        same = list(axis.get_view_interval()) == list(other.get_view_interval())
        return (shared or axis in hidden) and same and tick_names(axis) == tick_names(other)

    own_titles = [title_of(p.ax) for row in rows if isinstance(row, list) for p in row]
    for row, under in zip(rows, [*rows[1:], []], strict=True):
        for column, panel in enumerate(row if isinstance(row, list) else []):
            ax = panel.ax
            left = row[column - 1] if isinstance(row, list) and column else None
            below = under[column] if isinstance(under, list) and column < len(under) else None
            same_y = left is not None and repeats(
                ax.yaxis, left.ax.yaxis, ax.get_shared_y_axes().joined(ax, left.ax)
            )
            same_x = below is not None and repeats(
                ax.xaxis, below.ax.xaxis, ax.get_shared_x_axes().joined(ax, below.ax)
            )
            ax.tick_params(labelleft=not same_y, labelbottom=not same_x)
            said_y = left is not None and left.y_label == panel.y_label
            said_x = below is not None and same_x and below.x_label == panel.x_label
            ax.yaxis.label.set(text="" if said_y else panel.y_label, visible=True)
            ax.xaxis.label.set(text="" if said_x else panel.x_label, visible=True)
            if titles and panel.title and not title_of(ax).get_text():
                _copy_words(next(t for t in own_titles if t.get_text() == panel.title), ax.title)


def _height_of(row: list[Panel] | Axes, old_row: float) -> float:
    if isinstance(row, Axes):
        legend = row.get_legend()
        return _PAD + (_box(legend).height if legend else 0)
    if names := list(categories(row[0].ax.yaxis).values()):
        lines = 1 + max(name.count("\n") for name in names)
        return max(0.8 * old_row, (len(names) + 0.5) * (lines * _LINE + 0.02))
    return min(max(0.68 * _inches(row[0].ax)[0], _LOWEST_PANEL), _HIGHEST_PANEL)


def _lay_out(figure: Figure, footer: Text | None) -> bool:
    """False if the labels leave the panels no room at all."""
    engine = figure.get_layout_engine()
    assert isinstance(engine, ConstrainedLayoutEngine)
    if footer is not None:
        share = (_box(footer).height + 2 * _PAD) / figure.get_figheight()
        footer.set_y(share / 2)
        engine.set(rect=(0, share, 1, 1 - share))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        engine.execute(figure)
    return not any("collapsed" in str(each.message) for each in caught)


def _fit_labels(figure: Figure, panels: Sequence[Panel], footer: Text | None) -> bool:
    """Lay out, make the text that runs along each panel fit it, and lay out again."""
    _lay_out(figure, footer)
    for ax in (panel.ax for panel in panels):
        for text in title_of(ax), ax.xaxis.label, *ax.texts:
            _wrap(text, _inches(ax)[0] + _PAD)
        _thin_ticks(ax)
    return _lay_out(figure, footer)


def _thin_ticks(ax: Axes) -> None:
    """Names that collide are turned upright. Of numbers that do, some are dropped."""
    ticks = _ticks_shown(ax.xaxis)
    if not _collide([box for _, box in ticks]):
        return
    if categories(ax.xaxis):
        ax.tick_params(axis="x", labelrotation=90)
        return
    if ax.get_xscale() == "linear":
        steps = (ticks[::step] for step in range(2, len(ticks) + 1))
        kept = next(some for some in steps if not _collide([box for _, box in some]))
    else:
        kept = []
        for tick in reversed(ticks):
            if not kept or not _collide([tick[1], kept[0][1]]):
                kept.insert(0, tick)
    places = [place for place, _ in kept]
    if isinstance(ax.xaxis.get_major_formatter(), FixedFormatter):
        names = dict(zip(ax.xaxis.get_majorticklocs(), tick_names(ax.xaxis), strict=True))
        ax.xaxis.set_ticks(places, [names[place] for place in places])
    else:
        ax.xaxis.set_major_locator(FixedLocator(places))


def _ticks_shown(axis: Axis) -> list[tuple[float, Bbox]]:
    low, high = sorted(axis.get_view_interval())
    labelled = zip(axis.get_majorticklocs(), axis.get_majorticklabels(), strict=False)
    return [(at, _box(text)) for at, text in labelled if low <= at <= high and text.get_text()]


def _collide(boxes: Sequence[Bbox], gap: float = 0.02) -> bool:
    return any(one.padded(gap).overlaps(other.padded(gap)) for one, other in pairwise(boxes))


def _wrap_categories(ax: Axes, room: float) -> None:
    if not (names := categories(ax.yaxis)):
        return
    texts = [tick.label1 for tick in ax.yaxis.get_major_ticks()]
    for text, name in zip(texts, names.values(), strict=False):
        shown = text.get_visible()
        text.set(text=name, visible=True)  # A hidden text has no size.
        _wrap(text, room)
        text.set_visible(shown)
    ax.yaxis.set_ticks(list(names), [text.get_text() for text in texts[: len(names)]])


def _wrap(text: Text, room: float) -> None:
    """Break before a bracket, or else between words, until it is at most `room` inches long."""
    lines = text.get_text().split("\n")
    if "$" in text.get_text() and text.get_parse_math():
        return
    if _length(text) > room and len(lines) == 1 and " (" in lines[0]:
        lines = lines[0].replace(" (", "\n(", 1).split("\n")
        text.set_text("\n".join(lines))
    letters = max(map(len, lines))
    while letters > 4 and (length := _length(text)) > room:
        letters = min(letters - 1, int(1.1 * letters * room / length))
        filled = [textwrap.fill(line, max(letters, 4), break_long_words=False) for line in lines]
        text.set_text("\n".join(filled))


def _length(text: Text) -> float:
    return _box(text).height if text.get_rotation() == 90 else _box(text).width


def _box(artist: Artist) -> Bbox:
    """In inches."""
    assert artist.figure is not None
    return artist.get_window_extent().transformed(artist.figure.dpi_scale_trans.inverted())


def _inches(ax: Axes) -> tuple[float, float]:
    box, whole = ax.get_position(original=True), _box(ax.figure)
    return box.width * whole.width, box.height * whole.height


def _has_text_on_text(ax: Axes) -> bool:
    boxes = [_box(text).padded(-0.01) for text in (title_of(ax), *ax.texts) if text.get_text()]
    return any(one.overlaps(other) for one, other in combinations(boxes, 2))


def _faults(figure: Figure, panels: Sequence[Panel], fits: bool) -> list[str]:
    axes = [panel.ax for panel in panels if panel.ax.axison]
    titles = [title_of(ax) for ax in axes if title_of(ax).get_text()]
    labels = [ax.xaxis.label for ax in axes if ax.get_xlabel()]
    legends = [*figure.legends, *filter(None, (ax.get_legend() for ax in figure.axes))]
    boxes = [_box(each) for each in (*figure.texts, *titles, *labels, *legends)]
    ticks = [[box for _, box in _ticks_shown(axis)] for ax in axes for axis in (ax.xaxis, ax.yaxis)]
    height = figure.get_figheight() * MM_PER_INCH
    found = {
        "its panels are too narrow": not fits
        or any(_inches(ax)[0] < 0.8 * _NARROWEST_PANEL for ax in axes),
        "some text is cut off": any(
            box.x0 < -0.01 or box.x1 > figure.get_figwidth() + 0.01 for box in boxes
        ),
        "some labels overlap": any(
            _collide(each, 0) for each in (*ticks, [_box(title) for title in titles])
        )
        or any(map(_has_text_on_text, axes)),
        f"it is {height:.0f} mm tall, which is more than a page": height > _PAGE_MM,
    }
    return [fault for fault, applies in found.items() if applies]
