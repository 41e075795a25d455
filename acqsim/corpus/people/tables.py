"""Users' CSV files, as spreadsheets in any locale save them."""

import csv
import re
from collections.abc import Collection, Iterator

from acqsim.corpus.sources import Text
from acqsim.support.errors import InputError

_SEPARATORS = ",;\t"
_MOST_TITLE_ROWS = 10


def csv_rows(text: Text, landmarks: Collection[str]) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row by its columns' names, with the number of its line.

    The names are in the first row that has one of `landmarks`, so a title may stand above them.
    """
    start, separator = _heading(text.lines, landmarks)
    reader = csv.reader([f"{line}\n" for line in text.lines[start:]], delimiter=separator)
    names: list[str] = []
    try:
        for row in reader:
            cells, line = [cell.strip() for cell in row], start + reader.line_num
            if not any(cells):
                continue
            if not names:
                names = [*map(_name, cells)]
            elif any(cells[len(names) :]):
                problem = f"this row has more cells than the {len(names)} of the heading"
                raise InputError(problem, text.location, line)
            else:
                yield line, dict(zip(names, cells + [""] * len(names), strict=False))
    except csv.Error as error:
        line = start + reader.line_num
        raise InputError(f"not a CSV file: {error}", text.location, line) from None


def _name(cell: str) -> str:
    return re.sub(r"[\s.-]+", "_", cell.strip(' "').lower())


def _heading(lines: list[str], landmarks: Collection[str]) -> tuple[int, str]:
    """Its place and its separator. If no row has a landmark, it is the first that is not blank."""
    filled = [
        (place, max(_SEPARATORS, key=line.count))
        for place, line in enumerate(lines)
        if line.strip()
    ]
    for place, separator in filled[:_MOST_TITLE_ROWS]:
        if any(_name(cell) in landmarks for cell in lines[place].split(separator)):
            return place, separator
    return filled[0] if filled else (0, ",")
