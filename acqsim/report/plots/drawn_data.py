"""The numbers of a figure, read back from what is drawn, so that the two cannot disagree."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection, PolyCollection, QuadMesh
from matplotlib.colors import to_hex
from matplotlib.container import BarContainer, ErrorbarContainer
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from acqsim.report.plots.notes import notes_on
from acqsim.report.plots.panels import Panel, categories, panels_of

COLUMNS = ["panel", "series", "mark", "seed", "x", "y", "low", "high"]
_NOTHING = ("None", "none", "", " ")
_ROUNDING = 1e-9

Look = dict[str, Any]
"""Whichever of colour, marker, dashes and fill an artist has."""


@dataclass(eq=False)
class _Marks:
    """What one artist draws."""

    kind: str
    points: pd.DataFrame
    look: Look = field(default_factory=dict)
    label: str = ""
    notes: dict[str, Any] = field(default_factory=dict)


def drawn_data(figure: Figure) -> pd.DataFrame:
    """A row for each point, bar or cell. Cells have their colour's number in a column `value`.

    A series is named by its label, or else by the one entry of the legend that looks like it.
    """
    panels, tables = panels_of(figure), []
    for panel, name in zip(panels, _panel_names(panels), strict=True):
        drawn = _with_intervals(_without_repeats(list(_read(panel.ax))))
        key = _legend_for(panel, panels, figure)
        names = {"x": categories(panel.ax.xaxis), "y": categories(panel.ax.yaxis)}
        series: dict[int, str] = {}
        for number, marks in enumerate(drawn, 1):
            notes = dict(marks.notes)
            label = marks.label or _entry_like(marks.look, key)
            if marks.kind == "level" and not label:
                continue  # A line across the panel that no legend names only guides the eye.
            label = label or (f"series {number}" if len(drawn) > 1 else "")
            if "group" in notes:  # The seeds of a curve are named as its mean is.
                label = series.setdefault(notes.pop("group"), label)
            table = marks.points.assign(panel=name, series=label, mark=marks.kind)
            for axis in filter(names.get, names):
                places = table[axis]
                if axis not in notes and not places.dropna().isin(names[axis]).all():
                    table[f"{axis}_position"] = places  # It may be a measure with named ends.
                table[axis] = places.round().map(names[axis])
            given: dict[str, Any] = {
                k: v if np.isscalar(v) else np.asarray(v) for k, v in notes.items()
            }
            is_drawn = marks.points[["x", "y"]].notna().any(axis=1)
            tables.append(table.assign(**given)[is_drawn])
    if not (tables := [table for table in tables if len(table)]):
        return pd.DataFrame(columns=COLUMNS)
    whole = pd.concat(tables, ignore_index=True)
    return whole.reindex(columns=[*COLUMNS, *whole.columns.difference(COLUMNS)])


def _panel_names(panels: Sequence[Panel]) -> list[str]:
    """The title, the labels of axes where panels differ in them, and a number if still alike."""
    parts = [p for p in ("y_label", "x_label") if len({getattr(each, p) for each in panels}) > 1]
    names = []
    for panel in panels:
        title = notes_on(panel.ax).get("panel", panel.title)
        words = filter(None, [title, *(getattr(panel, part) for part in parts)])
        names.append("; ".join(words).replace("\n", "; "))
    counts = Counter(names)
    return [f"{n} (panel {at})".strip() if counts[n] > 1 else n for at, n in enumerate(names, 1)]


def _read(ax: Axes) -> Iterator[_Marks]:
    bars = {each[0]: each for each in ax.containers if isinstance(each, BarContainer) and each}
    with_errors = [each for each in ax.containers if isinstance(each, ErrorbarContainer)]
    caps = {cap for each in with_errors for cap in each.lines[1]}
    labels: dict[Artist, Any] = {each.lines[0]: each.get_label() for each in with_errors}
    labels |= {first: each.get_label() for first, each in bars.items()}
    for artist in ax.get_children():
        notes = notes_on(artist)
        if notes.get("left_out") or artist in caps or not artist.get_visible():
            continue
        marks = _bars(bars[artist]) if artist in bars else _marks(artist, ax)
        if marks is not None and len(marks.points):
            label = str(labels.get(artist) or artist.get_label())
            marks.label = "" if label.startswith("_") else label
            marks.look, marks.notes = _look(artist), notes
            yield marks


def _marks(artist: Artist, ax: Axes) -> _Marks | None:
    if isinstance(artist, Line2D) and artist.get_transform() == ax.get_yaxis_transform():
        return _Marks("level", _points([np.nan, _floats(artist.get_ydata())[0]]))
    if isinstance(artist, Line2D) and artist.get_transform() == ax.transData:
        kind = "point" if artist.get_linestyle() in _NOTHING else "line"
        return _Marks(kind, _points(artist.get_xydata()))
    if isinstance(artist, PathCollection):
        points = _points(artist.get_offsets())
        values = artist.get_array()
        return _Marks("point", points if values is None else points.assign(value=_floats(values)))
    if isinstance(artist, LineCollection) and artist.get_transform() == ax.transData:
        ends = np.array([each for each in artist.get_segments() if len(each) == 2])
        for place, along in enumerate("xy") if len(ends) else ():
            if (ends[:, 0, place] == ends[:, 1, place]).all():
                spans = ends[:, :, 1 - place]
                table = {along: ends[:, 0, place], "low": spans.min(1), "high": spans.max(1)}
                return _Marks("interval", pd.DataFrame(table))
    if isinstance(artist, PolyCollection) and artist.get_transform() == ax.transData:
        outlines = [np.asarray(path.vertices) for path in artist.get_paths()]
        heights = _points(np.concatenate([np.empty((0, 2)), *outlines])).groupby("x")["y"]
        return _Marks("band", heights.agg(low="min", high="max").reset_index())
    if isinstance(artist, AxesImage | QuadMesh):
        return _cells(artist)
    return None


def _bars(bars: BarContainer) -> _Marks:
    boxes = np.array([(*bar.get_xy(), bar.get_width(), bar.get_height()) for bar in bars], float)
    x, y, width, height = boxes.T
    if bars.orientation == "horizontal":
        return _Marks("bar", pd.DataFrame({"x": width, "y": y + height / 2}))
    return _Marks("bar", pd.DataFrame({"x": x + width / 2, "y": height}))


def _cells(artist: AxesImage | QuadMesh) -> _Marks | None:
    values = _floats(artist.get_array())
    if values.ndim > 2:  # a picture
        return None
    if isinstance(artist, QuadMesh):
        corners = np.asarray(artist.get_coordinates())
        centres = corners if corners[..., 0].size == values.size else _between(corners)
    else:
        left, right, bottom, top = artist.get_extent()
        first, last = (top, bottom) if artist.origin == "upper" else (bottom, top)
        rows, columns = values.shape
        edges = np.linspace(left, right, columns + 1), np.linspace(first, last, rows + 1)
        centres = _between(np.stack(np.meshgrid(*edges), axis=-1))
    return _Marks("cell", _points(centres).assign(value=values.ravel()))


def _between(corners: Any) -> Any:
    return (corners[:-1, :-1] + corners[1:, 1:]) / 2


def _floats(values: Any) -> Any:
    return np.ma.filled(np.ma.asarray(values, float), np.nan)


def _points(pairs: Any) -> pd.DataFrame:
    return pd.DataFrame(_floats(pairs).reshape(-1, 2), columns=["x", "y"])


def _without_repeats(drawn: list[_Marks]) -> list[_Marks]:
    """A line and the markers that were then put on it are one series."""
    kept, last = [], None
    for marks in drawn:
        if (
            last is not None
            and (last.kind, marks.kind) == ("line", "point")
            and not marks.label
            and last.look["colour"] == marks.look.get("colour")
            and last.points.equals(marks.points)
        ):
            last.look = marks.look | last.look
            continue
        kept.append(marks)
        last = last if marks.kind in ("interval", "band") else marks
    return kept


def _with_intervals(drawn: list[_Marks]) -> list[_Marks]:
    """An interval joins the nearest marks of its colour that it surrounds, or else stands alone."""
    kept = []
    for at, marks in enumerate(drawn):
        if marks.kind in ("interval", "band"):
            # Bars tend to be drawn just before their points, and bands just after their line.
            origin = at + (0.25 if marks.kind == "interval" else -0.25)
            nearest = np.argsort(abs(np.arange(len(drawn)) - origin))
            if any(_join(marks, drawn[place]) for place in nearest):
                continue
            marks.points = marks.points.reindex(columns=["x", "y", "low", "high"])
        kept.append(marks)
    return kept


def _join(interval: _Marks, marks: _Marks) -> bool:
    along, measure = ("x", "y") if "x" in interval.points else ("y", "x")
    spans, points = interval.points.set_index(along), marks.points
    if (
        "low" in points
        or "low" in marks.notes
        or (marks.kind != "bar" and marks.look.get("colour") != interval.look.get("colour"))
        or not spans.index.is_unique
        or not spans.index.isin(points[along]).all()
    ):
        return False
    low, high = (points[along].map(spans[end]) for end in ("low", "high"))
    if ((points[measure] < low - _ROUNDING) | (points[measure] > high + _ROUNDING)).any():
        return False
    marks.points = points.assign(low=low, high=high)
    return True


def _look(artist: Artist | None) -> Look:
    if isinstance(artist, Line2D):
        look: Look = {"colour": to_hex(artist.get_color())}
        if artist.get_marker() not in _NOTHING:
            look |= {"marker": artist.get_marker(), "fill": artist.get_markerfacecolor()}
        if artist.get_linestyle() not in _NOTHING:
            # matplotlib's public name for every custom pattern is "--".
            look["dashes"] = getattr(artist, "_unscaled_dash_pattern", artist.get_linestyle())
        return look
    if isinstance(artist, Patch):
        return {"colour": to_hex(artist.get_facecolor())}
    read: Callable[[], Any] | None = None
    if isinstance(artist, LineCollection):
        read = artist.get_color
    elif isinstance(artist, PathCollection | PolyCollection):
        read = artist.get_facecolor
    return {"colour": to_hex(read()[0])} if read and len(read()) else {}


def _legend_for(panel: Panel, panels: Sequence[Panel], figure: Figure) -> list[tuple[str, Look]]:
    in_row = [each.ax.get_legend() for each in panels if each.row == panel.row]
    legends = filter(None, [panel.ax.get_legend(), *figure.legends, *in_row])
    if (legend := next(legends, None)) is None:
        return []
    entries = zip(legend.get_texts(), legend.legend_handles, strict=True)
    return [(text.get_text().replace("\n", " "), _look(handle)) for text, handle in entries]


def _entry_like(look: Look, key: list[tuple[str, Look]]) -> str:
    """Empty unless just one entry fits: no name is better than a wrong one."""
    for part in ("colour", "marker", "dashes", "fill"):
        if part in look or part == "colour":
            key = [each for each in key if str(each[1].get(part)) == str(look.get(part))]
        if len(key) < 2:
            break
    return key[0][0] if len(key) == 1 else ""
