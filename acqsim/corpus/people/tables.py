"""Users' CSV files, as spreadsheets in any locale save them."""

import csv
from collections.abc import Iterator

from acqsim.corpus.sources import Text
from acqsim.errors import InputError

_SEPARATORS = ",;\t"


def csv_rows(text: Text) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row by its columns' names in lower case, with the number of its line."""
    lines = text.lines
    first = next((line for line in lines if line.strip()), "")
    separator = first[4] if first.startswith("sep=") and len(first) == 5 else ""
    reader = csv.reader(lines, delimiter=separator or max(_SEPARATORS, key=first.count))
    names: list[str] = []
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            if not any(cells) or (separator and lines[reader.line_num - 1] is first):
                continue
            if not names:
                names = [cell.lower() for cell in cells]
            elif any(cells[len(names) :]):
                problem = f"this row has more cells than the {len(names)} of the first row"
                raise InputError(problem, text.location, reader.line_num)
            else:
                cells += [""] * len(names)
                yield reader.line_num, dict(zip(names, cells, strict=False))
    except csv.Error as error:
        raise InputError(f"not a CSV file: {error}", text.location, reader.line_num) from None
