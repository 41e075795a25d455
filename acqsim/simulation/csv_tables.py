"""Tables as CSV that a spreadsheet opens safely and that reads back with the same types."""

import io
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api.types import is_bool_dtype, is_float_dtype, is_numeric_dtype

SIGNIFICANT_DIGITS = 7
_FLOAT, _WIDEST_FLOAT = f"%.{SIGNIFICANT_DIGITS}g ".encode(), SIGNIFICANT_DIGITS + len("-.e-308")
_ROWS_AT_ONCE = 4096

# A spreadsheet runs a cell that starts like this; a leading apostrophe makes it text. Cells that
# already look escaped get one more, which makes it reversible and leaves words like 's alone.
_FORMULA = re.compile(r"'*(\s*[=+\-@＝＋－＠]|[\t\r\n])")
# Where a blank cell means "missing", the empty text has to be escaped as well.
_FORMULA_OR_EMPTY = re.compile(rf"{_FORMULA.pattern}|'*\Z")
# Some spreadsheets also split at semicolons and tabs.
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]|^\s|\s$')
_TEXT_TYPES = ("str", "string", "object", "category")
_OR_MISSING = " or missing"


def encode_table(table: pd.DataFrame) -> tuple[bytes, dict[str, str]]:
    """The CSV of `table`, without its index, and the column types that `decode_table` needs."""
    if table.columns.has_duplicates:
        raise ValueError("two of its columns have the same name")
    types: dict[str, str] = {}
    columns = []
    for name, column in table.items():
        types[str(name)], cells, codes = _encode_column(column)
        columns.append((cells, codes))
    text = io.BytesIO()

    def write(lines: Iterable[bytes]) -> None:
        text.write(b"\n".join([line or b'""' for line in lines]) + b"\n")

    write([b",".join(_text_cell(name, _FORMULA) for name in types)])
    for first in range(0, len(table) if columns else 0, _ROWS_AT_ONCE):
        piece = [cells[codes[first : first + _ROWS_AT_ONCE]].tolist() for cells, codes in columns]
        write(map(b",".join, zip(*piece, strict=True)))
    return text.getvalue(), types


def decode_table(data: bytes, types: Mapping[str, str]) -> pd.DataFrame:
    """The table that `encode_table` gave as `data` and `types`."""
    if not types:
        return pd.DataFrame()
    texts = [name for name, kind in types.items() if kind.removesuffix(_OR_MISSING) in _TEXT_TYPES]
    table = pd.read_csv(
        io.BytesIO(data),
        header=0,
        names=list(types),
        dtype={name: "object" if name in texts else kind for name, kind in types.items()},
        keep_default_na=False,  # "nan" and "null" are words
        na_values={name: [""] for name in types if name not in texts},
    )
    for name in texts:
        table[name] = _decode_text(table[name], types[name])
    return table


def _encode_column(column: pd.Series) -> tuple[str, NDArray[Any], NDArray[Any]]:
    """Its type, its different cells, and which of them each row has."""
    if isinstance(column.dtype, pd.CategoricalDtype) and is_numeric_dtype(column.cat.categories):
        column = pd.Series(column.to_numpy())
    if column.dtype == object and is_numeric_dtype(numbers := column.convert_dtypes()):
        column = numbers
    # Most values repeat, so each distinct one is formatted once.
    codes, distinct = pd.factorize(column)
    kind = str(column.dtype)
    if is_float_dtype(column):
        return kind, _float_cells(np.asarray(distinct, np.float64)), codes.astype(np.int32)
    if is_bool_dtype(column):
        cells = [b"TRUE" if value else b"FALSE" for value in distinct]  # as R and spreadsheets do
    elif is_numeric_dtype(column):
        cells = [str(value).encode() for value in distinct.tolist()]
    else:
        has_missing = bool((codes < 0).any())
        unsafe = _FORMULA_OR_EMPTY if has_missing else _FORMULA
        cells = [_text_cell(str(value), unsafe) for value in distinct]
        kind = (kind if kind in _TEXT_TYPES else "object") + (_OR_MISSING if has_missing else "")
    # A missing value has the code -1, which picks the blank at the end.
    return kind, np.array([*cells, b""], dtype=object), codes.astype(np.int32)


def _float_cells(values: NDArray[np.float64]) -> NDArray[np.bytes_]:
    """With a blank at the end. They are many, so they are formatted together and kept packed."""
    cells = np.zeros(len(values) + 1, f"S{_WIDEST_FLOAT}")
    for first in range(0, len(values), _ROWS_AT_ONCE):
        piece = tuple(values[first : first + _ROWS_AT_ONCE].tolist())
        cells[first : first + len(piece)] = (_FLOAT * len(piece) % piece).split()
    return cells


def _text_cell(text: str, unsafe: re.Pattern[str]) -> bytes:
    text = text.replace("\0", "\N{REPLACEMENT CHARACTER}")  # CSV readers stop at a NUL
    if unsafe.match(text):
        text = f"'{text}"
    if _NEEDS_QUOTES.search(text):
        text = '"' + text.replace('"', '""') + '"'
    return text.encode("utf-8", "backslashreplace")


def _decode_text(cells: pd.Series, kind: str) -> pd.Series:
    has_missing = kind.endswith(_OR_MISSING)
    unsafe = _FORMULA_OR_EMPTY if has_missing else _FORMULA

    def decode(cell: str) -> str | None:
        if has_missing and not cell:
            return None
        return cell[1:] if cell.startswith("'") and unsafe.match(cell) else cell

    codes, distinct = pd.factorize(cells)
    texts = np.array([decode(cell) for cell in distinct], dtype=object)[codes]
    return pd.Series(texts, dtype=pd.api.types.pandas_dtype(kind.removesuffix(_OR_MISSING)))
