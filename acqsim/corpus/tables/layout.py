"""Finding a table's separator, its first row and the place of each column."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, permutations
from typing import NamedTuple

from acqsim.corpus.tables.cells import SEPARATORS, cells_in, is_content
from acqsim.corpus.tables.rows import Column, places_of, required

RowTest = Callable[..., object]
"""Takes a cell for each column, in their order, and says whether they look like a row."""
_LINES_SAMPLED = 50
_MOST_PLACES_TRIED = 5
_NAME = re.compile(r"[^\W\d][\w.-]*( \w+){0,2}|")


class Layout(NamedTuple):
    separator: str
    start: int
    """The index of the first line below the title and the header."""
    places: dict[str, int]
    width: int
    header: tuple[str, ...] = ()


def _sample(lines: Sequence[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    content = ((index, line) for index, line in enumerate(lines) if is_content(line))
    for index, line in islice(content, _LINES_SAMPLED):
        cells = [cell.strip() for cell in cells_in(line, separator) or line.split(separator)]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield index, cells


def likeliest_header(lines: Sequence[str], columns: Sequence[Column]) -> Layout | None:
    """The first row that names all the required columns, or else the one that names most."""
    needed = set(required(columns))

    def merit(layout: Layout) -> tuple[int, bool, int, int, int]:
        named = len(needed & layout.places.keys())
        return named, layout.width > 1, -layout.start, len(layout.places), layout.width

    layouts = (
        Layout(separator, index + 1, places_of(columns, cells), len(cells), tuple(cells))
        for separator in SEPARATORS
        for index, cells in _sample(lines, separator)
    )
    return max(layouts, key=merit, default=None)


def without_header(
    lines: Sequence[str], columns: Sequence[Column], is_row: RowTest
) -> tuple[Layout, float]:
    """The layout in which most lines look like rows, and the share of them that do."""
    found = [_fitted(lines, separator, columns, is_row) for separator in SEPARATORS]
    return max(found, key=lambda each: each[1])


def _fitted(
    lines: Sequence[str], separator: str, columns: Sequence[Column], is_row: RowTest
) -> tuple[Layout, float]:
    rows, count, fewest = dict(_sample(lines, separator)), len(columns), len(required(columns))
    widths = Counter(len(cells) for cells in rows.values() if len(cells) >= fewest)
    width = max(count, min(widths, key=lambda each: (-widths[each], each), default=0))
    padded = {i: cells + [""] * width for i, cells in rows.items() if len(cells) >= fewest}

    def fitting(order: Sequence[int]) -> list[int]:
        return [i for i, cells in padded.items() if is_row(*(cells[place] for place in order))]

    order: Sequence[int] = range(count)
    if 2 * len(fitting(order)) < len(padded):
        others = permutations(range(max(count, min(width, _MOST_PLACES_TRIED))), count)
        order = max(others, key=lambda each: (len(fitting(each)), list(each) == sorted(each)))
    fits = fitting(order)
    first = fits[0] if fits else 0

    def is_title(index: int) -> bool:
        filled = [cell for cell in rows[index] if cell]
        if len(filled) == 1:
            return not _lost_its_separator(filled[0], count, is_row)
        is_set_apart = any(not line.strip(f'{separator}" ') for line in lines[index:first])
        return is_set_apart or all(map(_NAME.fullmatch, filled))

    start = next((index for index in rows if index >= first or not is_title(index)), 0)
    places = {column.name: place for column, place in zip(columns, order, strict=True)}
    share = len(fits) / max(1, sum(index >= start for index in rows))
    return Layout(separator, start, places, width), share


def _lost_its_separator(line: str, count: int, is_row: RowTest) -> bool:
    gaps = islice(re.finditer(r"\s+", line), 100)
    return count > 1 and any(
        is_row(line[: gap.start()], line[gap.end() :], *[""] * (count - 2)) for gap in gaps
    )
