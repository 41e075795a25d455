"""The columns that a reader asks for, and the rows that it gets."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from math import isfinite
from typing import NamedTuple

from acqsim.support.caches import cached
from acqsim.support.errors import InputError

_MISSING = frozenset(("", "na", "n/a", "#n/a", "nan", "none", "null"))


class Column(NamedTuple):
    names: str
    """Parted by spaces, the best first. A row gives the cell under the first."""
    optional: bool = False

    @property
    def name(self) -> str:
        return self.names.split()[0]


@dataclass(frozen=True, slots=True)
class Row:
    cells: dict[str, str]
    """Without quotes or outer spaces. An optional column that the table lacks is empty."""
    file: str
    line: int
    text: str = ""
    """The line as it is written."""
    separator: str = ""

    def __getitem__(self, column: str) -> str:
        return self.cells[column]

    def number(self, column: str) -> float | None:
        """None if the cell is empty or says NA. A comma is a decimal comma."""
        cell = self.cells[column]
        if cell.lower() in _MISSING:
            return None
        if (value := number_in(cell)) is None:
            raise self.fault(f"the column {column} takes a number, not {cell!r}", column)
        return value

    def label(self, column: str) -> str:
        """A cell that names a group, in one spelling: `Nouns.` is `nouns`."""
        plain = unicodedata.normalize("NFKC", self.cells[column]).lower()
        return " ".join(plain.rstrip(".").split())

    def start(self, column: str) -> int:
        """Where the cell begins in the line, for a caret."""
        cell = self.cells[column]
        marks = (self.separator, f'{self.separator}"')
        after = [at + len(mark) for mark in marks if (at := self.text.find(mark + cell)) >= 0]
        return 0 if self.text.startswith(cell) else min(after, default=max(0, self.text.find(cell)))

    def fault(self, problem: str, column: str | None = None) -> InputError:
        start = self.start(column) if column else 0
        return InputError(problem, self.file, self.line, self.text or None, start)


def number_in(cell: str) -> float | None:
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("\N{MINUS SIGN}", "-")
    try:
        value = float(cell.replace(",", "."))
    except ValueError:
        return None
    return value if isfinite(value) and "_" not in cell else None


@cached(1024)
def plain_name(name: str) -> str:
    """`Lexical Category`, `lexical.category` and `lexicalCategory` are one name."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", name).casefold())


def places_of(columns: Sequence[Column], names: Sequence[str]) -> dict[str, int]:
    """The place among `names` of each column that is there."""
    plain, places = [*map(plain_name, names)], {}
    for column in columns:
        if found := [name for name in map(plain_name, column.names.split()) if name in plain]:
            places[column.name] = plain.index(found[0])
    return places


def required(columns: Sequence[Column]) -> list[str]:
    return [column.name for column in columns if not column.optional]


def lacking(columns: Sequence[Column], names: Sequence[str]) -> str:
    """What to say of a table whose `names` lack a column."""
    wanted, shown = " and ".join(required(columns)), ", ".join(filter(None, names))
    shown = shown if len(shown) < 200 else f"{shown[:200]}..."
    return f"this table needs the columns {wanted}, but it has: {shown}"
