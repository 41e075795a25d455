"""From a text to rows, each checked against the table's layout."""

import logging
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from math import isclose
from typing import Any

from acqsim.corpus.sources import Text, describe
from acqsim.corpus.tables.cells import SEPARATORS, is_content, split_rows
from acqsim.corpus.tables.json_records import is_json, json_records
from acqsim.corpus.tables.layout import Layout, RowTest, likeliest_header, without_header
from acqsim.corpus.tables.rows import (
    Column,
    Row,
    lacking,
    number_in,
    places_of,
    plain_name,
    required,
)
from acqsim.corpus.text import as_seen, tabs_in_lines
from acqsim.support.errors import InputError

logger = logging.getLogger(__name__)

_SUMMARY = re.compile(r"(grand )?totals?:?|sum:?|mean:?|average:?", re.IGNORECASE)
_UNWRITABLE = re.compile(r"[\0\ud800-\udfff]")


def read_table(text: Text, columns: Sequence[Column], is_row: RowTest | None = None) -> list[Row]:
    """The rows of a table with separators, or in JSON. Raises InputError with the line.

    With `is_row` the header may be left out. It takes a cell for each column, and says whether
    they look like a row, which shows the separator and where a title ends.
    """
    lines = text.lines
    if is_json(lines):
        return rows_of_records(json_records(lines, text.location), columns, text.location)
    layout = likeliest_header(lines, columns)
    if layout and _is_complete(layout.places, columns):
        _check_header(layout, lines, text.location)
    elif is_row:
        layout = without_header(lines, columns, is_row)[0]
        _tell_what_is_unread(layout, lines, text.location)
    elif layout and (layout.width > 1 or layout.places):
        raise InputError(lacking(columns, layout.header), text.location, layout.start)
    else:
        wanted = f"a table with the columns {' and '.join(required(columns))}"
        problem = f"expected {wanted}, parted by commas, semicolons or tabs"
        raise InputError(f"{problem}, but this is {describe(text.data)}", text.location)
    return _without_summary(list(_rows(text, lines, layout, columns)))


def is_table(
    lines: Sequence[str], columns: Sequence[Column], is_row: RowTest | None = None
) -> bool:
    """Whether the lines name the columns or, given `is_row`, whether they look like rows.

    A third of the first rows will do, so that faults in the others are shown.
    """
    if is_json(lines):
        try:
            _, record = next(json_records(lines, ""))
        except InputError:
            return False
        names, cells = list(record), [str(value) for value in record.values()]
        places = places_of(columns, names)
        return _is_complete(places, columns) and _passes(cells, places, columns, is_row)
    layout = likeliest_header(lines, columns)
    if layout is None or not _is_complete(layout.places, columns):
        return bool(is_row and 3 * without_header(lines, columns, is_row)[1] >= 1)
    if is_row is None:
        return True
    fits = []
    try:
        for _, cells in split_rows(lines[:200], layout.start, layout.separator, layout.width, ""):
            fits.append(_passes(cells, layout.places, columns, is_row))
    except InputError:
        return any(fits) or without_header(lines, columns, is_row)[1] > 0
    return 0 < len(fits) <= 3 * sum(fits)


def rows_of_records(
    records: Iterable[tuple[int, Mapping[str, Any]]], columns: Sequence[Column], file: str
) -> list[Row]:
    """Rows from numbered mappings, such as JSON's objects or the rows of an R data frame."""
    rows, places_among = [], cache(lambda names: places_of(columns, names))
    empty = {column.name: "" for column in columns}
    for line, record in records:
        places, values = places_among(tuple(record)), list(record.values())
        if not _is_complete(places, columns):
            raise InputError(lacking(columns, list(record)), file, line)
        cells = dict(empty)
        for name, place in places.items():
            cell = "" if values[place] is None else str(values[place])
            if isinstance(values[place], list | dict) or _UNWRITABLE.search(cell):
                raise InputError(f"{name} takes plain text or a number, not {cell!r}", file, line)
            cells[name] = as_seen(cell).strip()
        rows.append(Row(cells, file, line))
    return rows


def _is_complete(places: Mapping[str, int], columns: Sequence[Column]) -> bool:
    return all(name in places for name in required(columns))


def _passes(
    cells: list[str], places: Mapping[str, int], columns: Sequence[Column], is_row: RowTest | None
) -> bool:
    found = {name: cells[place].strip() for name, place in places.items() if place < len(cells)}
    return is_row is None or bool(is_row(*(found.get(column.name, "") for column in columns)))


def _check_header(layout: Layout, lines: Sequence[str], file: str) -> None:
    names = [*map(plain_name, layout.header)]
    for place in layout.places.values():
        if names.count(names[place]) > 1:
            problem = f"two columns are called {layout.header[place]!r}; rename one"
            raise InputError(problem, file, layout.start, lines[layout.start - 1])


def _tell_what_is_unread(layout: Layout, lines: Sequence[str], file: str) -> None:
    """With no header to go by, a title or a further column is only a guess."""
    for number, line in enumerate(lines[: layout.start], 1):
        if is_content(line) and line.strip(f'{layout.separator}" '):
            logger.warning("%s:%d: passed over as a title: %r", file, number, line[:80])
    if unread := [str(p + 1) for p in range(layout.width) if p not in layout.places.values()]:
        logger.warning("%s: passed over column %s", file, " and ".join(unread))


def _rows(
    text: Text, lines: Sequence[str], layout: Layout, columns: Sequence[Column]
) -> Iterator[Row]:
    separator, start, places, width, header = layout
    file, empty = text.location, {column.name: "" for column in columns}
    fewest = width if header else 1 + max(places[name] for name in required(columns))
    tabs = cache(lambda: tabs_in_lines(text.data))

    def cut_off(number: int) -> int:
        """The empty cells that went with the line's trailing space."""
        return tabs()[number - 1] - lines[number - 1].count("\t") if separator == "\t" else 0

    def has_a_remark(cells: list[str]) -> bool:
        """A column with no name may hold remarks, but digits are half of a number."""
        if not header or cells[width].isdigit():
            return False
        return len(cells) <= lines[start - 1].count(separator) + cut_off(start) + 1

    for number, cells in split_rows(lines, start, separator, fewest, file):
        line = lines[number - 1]
        if len(cells) != width:
            is_short = len(cells) < fewest and len(cells) + cut_off(number) < fewest
            if is_short or ("".join(cells[width:]).strip() and not has_a_remark(cells)):
                raise InputError(_ragged(cells, layout, columns), file, number, line)
            cells += [""] * (width - len(cells))
        # Files that were joined repeat their header.
        if not header or line != lines[start - 1]:
            found = {name: cells[place].strip() for name, place in places.items()}
            yield Row(empty | found, file, number, line, separator)


def _ragged(cells: Sequence[str], layout: Layout, columns: Sequence[Column]) -> str:
    separator = SEPARATORS[layout.separator]
    problem = f"this row has {len(cells)} cell(s), but "
    if layout.header:
        problem += f"the header has {layout.width}"
    else:
        names = ", ".join(f"perhaps {c.name}" if c.optional else c.name for c in columns)
        problem += f"a row is {names}, with {separator}s between them"
    if len(cells) < layout.width:
        return f"{problem}; an empty cell needs its {separator} too" if layout.header else problem
    decimal = ", even a decimal comma," if separator == "comma" else ""
    return f"{problem}; a cell with a {separator} in it{decimal} needs double quotes"


def _without_summary(rows: list[Row]) -> list[Row]:
    """A spreadsheet's last row may hold totals or means. `total` and `mean` are also words."""
    if len(rows) < 3 or not any(map(_SUMMARY.fullmatch, rows[-1].cells.values())):
        return rows
    *above, last = rows
    for name, cell in last.cells.items():
        numbers = [n for row in above if (n := number_in(row[name])) is not None]
        if (value := number_in(cell)) is None or len(set(numbers)) < 2:
            continue
        if any(isclose(value, sum(numbers) / n, abs_tol=0.006) for n in (1, len(numbers))):
            logger.warning("%s:%d: passed over as a row of totals", last.file, last.line)
            return above
    return rows
