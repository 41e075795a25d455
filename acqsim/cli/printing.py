"""Plain-text tables. Users' words are never read as markup or as terminal codes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd


def printable(text: str) -> str:
    return "".join(c if c.isprintable() or c == "\n" else ascii(c)[1:-1] for c in text)


def print_table(table: pd.DataFrame, title: str = "", shares: Sequence[str] = ()) -> None:
    """`shares` are the columns to show as percentages."""

    def cell(column: str, value: object) -> str:
        if not isinstance(value, float):
            return printable(str(value))
        return "" if value != value else f"{value:.1%}" if column in shares else f"{value:.3f}"

    columns = []
    for name in table.columns:
        cells = [name, *[cell(name, value) for value in table[name].tolist()]]
        pad = str.rjust if table[name].dtype.kind in "iuf" else str.ljust
        width = max(map(len, cells))
        columns.append([pad(text, width) for text in cells])
    if title:
        print(title)
    for row in zip(*columns, strict=True):
        print("  ".join(row).rstrip())
