"""Rows that are gathered into a table as they come. As dicts they take five times the memory."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from acqsim.probes.probe import Row

_ROWS_A_PIECE = 2048


class GrowingTable:
    def __init__(self) -> None:
        self._pieces: list[pd.DataFrame] = []
        self._rows: list[Row] = []

    def __bool__(self) -> bool:
        return bool(self._pieces or self._rows)

    def extend(self, rows: Iterable[Row]) -> None:
        self._rows.extend(rows)
        if len(self._rows) >= _ROWS_A_PIECE:
            self._pieces.append(pd.DataFrame(self._rows))
            self._rows = []

    def table(self, condition: dict[str, Any]) -> pd.DataFrame:
        """All the rows, after a column for each part of `condition`."""
        pieces = self._pieces + [pd.DataFrame(self._rows)] * bool(self._rows)
        if all(piece.dtypes.equals(pieces[0].dtypes) for piece in pieces):
            table = pd.concat(pieces, ignore_index=True)
        else:
            # The type of a column has to suit all of its values.
            table = pd.DataFrame([row for piece in pieces for row in piece.to_dict("records")])
        table = table.assign(**condition)
        return table[[*condition, *[name for name in table.columns if name not in condition]]]
