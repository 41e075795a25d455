"""From lines to cells: separators, quotes, and the lines that are no rows."""

import csv
import re
from collections.abc import Iterator, Sequence

from acqsim.support.errors import InputError

SEPARATORS = {"\t": "tab", ";": "semicolon", ",": "comma", "|": "bar"}
# Comments, Excel's note of its separator, and Markdown's fences and rules.
_NO_ROW = re.compile(r'\s*(//|```|"?sep=.?"?$|\|?[ :]*---[-|: ]*$|$)')
_CLOSED = re.compile(r' *"((?:[^"]|"")*+)" *')
_MOST_LINES_IN_A_CELL = 100


def is_content(line: str) -> bool:
    return not _NO_ROW.match(line)


def cells_in(line: str, separator: str) -> list[str] | None:
    """None if a quote is still open at the end of the line."""
    if '"' not in line:
        return line.split(separator)
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return _loosely_quoted(line, separator)


def _loosely_quoted(line: str, separator: str) -> list[str] | None:
    """Spaces may follow a closing quote, and quotes around part of a cell belong to its text."""
    cells, start = [], 0
    while start <= len(line):
        quoted = _CLOSED.match(line, start)
        if quoted and line[quoted.end() : quoted.end() + 1] in ("", separator):
            cell, end = quoted[1].replace('""', '"'), quoted.end()
        else:
            cell = line[start:].partition(separator)[0]
            end = start + len(cell)
            if cell.lstrip(" ").startswith('"') and (not quoted or "\n" in quoted[0]):
                return None
        cells.append(cell)
        start = end + 1
    return cells


def split_rows(
    lines: Sequence[str], start: int, separator: str, width: int, file: str
) -> Iterator[tuple[int, list[str]]]:
    """The cells of each row from the index `start` on, with the number of its first line."""
    end = start
    for index in range(start, len(lines)):
        if index < end or not is_content(line := lines[index]):
            continue
        cells = cells_in(line, separator)
        if cells is None:
            cells, end = _over_lines(lines, index, separator, width, file)
        is_comment = len(cells) == 1 < width and line.startswith("#")
        if not is_comment and "".join(cells).strip():
            yield index + 1, cells


def _over_lines(
    lines: Sequence[str], first: int, separator: str, width: int, file: str
) -> tuple[list[str], int]:
    """A row with a line break in a cell, and the index of the line after it."""
    for last in range(first + 1, min(len(lines), first + _MOST_LINES_IN_A_CELL)):
        if '"' in lines[last] and (
            cells := cells_in("\n".join(lines[first : last + 1]), separator)
        ):
            # Two stray quotes would swallow the whole rows between them.
            if all(lines[end].count(separator) >= width - 1 > 0 for end in (first, last)):
                break
            return cells, last + 1
    problem = "this quote is not closed in its row; close it, or remove it"
    raise InputError(problem, file, first + 1, lines[first], lines[first].rfind('"'))
