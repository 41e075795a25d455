"""Rows that are gathered into a table as they come. As dicts they take five times the memory."""

from collections.abc import Iterable
from itertools import chain
from typing import Any

import pandas as pd

from acqsim.probes.probe import Columns, Row

_ROWS_A_PIECE = 4096


class GrowingTable:
    def __init__(self) -> None:
        self._pieces: list[pd.DataFrame] = []
        self._waiting: list[tuple[Row, Columns | list[Row]]] = []
        self._waiting_rows = 0

    def __bool__(self) -> bool:
        return bool(self._pieces or self._waiting)

    def extend(self, rows: Columns | Iterable[Row], when: Row | None = None) -> None:
        """Each row is put after the cells of `when`."""
        # A user's probe may give the same dict again, with other values.
        own: Columns | list[Row] = rows if type(rows) is Columns else [{**row} for row in rows]
        if count := len(own):
            self._waiting.append((when or {}, own))
            self._waiting_rows += count
            if self._waiting_rows >= _ROWS_A_PIECE:
                self._make_piece()

    def _make_piece(self) -> None:
        waiting, self._waiting, self._waiting_rows = self._waiting, [], 0
        blocks = [(when, own.columns, len(own)) for when, own in waiting if type(own) is Columns]
        if len(blocks) < len(waiting) or len({(*when, *own) for when, own, _ in blocks}) > 1:
            self._pieces.append(
                pd.DataFrame([{**when, **row} for when, own in waiting for row in own])
            )
            return
        whens, columns, sizes = zip(*blocks, strict=True)
        times = pd.DataFrame(whens)
        cells = {name: times[name].array.repeat(sizes) for name in times}
        joined = {name: [*chain(*[each[name] for each in columns])] for name in columns[0]}
        self._pieces.append(pd.DataFrame(cells | joined))

    def table(self, condition: dict[str, Any]) -> pd.DataFrame:
        """All the rows, after a column for each part of `condition`."""
        if self._waiting:
            self._make_piece()
        pieces = self._pieces
        if all(piece.dtypes.equals(pieces[0].dtypes) for piece in pieces):
            table = pd.concat(pieces, ignore_index=True)
        else:
            # The type of a column has to suit all of its values.
            table = pd.DataFrame([row for piece in pieces for row in piece.to_dict("records")])
        table = table.assign(**condition)
        return table[[*condition, *[name for name in table.columns if name not in condition]]]
