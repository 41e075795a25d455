"""A table that gains rows after every utterance, and may end with millions."""

from collections.abc import Iterable
from typing import Any

import pandas as pd

from acqsim.probes.probe import Row


class GrowingTable:
    """Rows with the same columns lie end to end, in a third of the memory that dicts take."""

    def __init__(self) -> None:
        self._runs: list[tuple[tuple[str, ...], list[Any]]] = []
        """The names of some columns, and the values of successive rows that have just those."""

    def __bool__(self) -> bool:
        return bool(self._runs)

    def add(self, rows: Iterable[Row], stamp: Row | None = None) -> None:
        """Each row begins with the columns of `stamp`."""
        names, values = self._runs[-1] if self._runs else (None, [])
        for row in rows:
            whole = {**stamp, **row} if stamp else row
            if (own := tuple(whole)) != names:
                names, values = own, []
                self._runs.append((own, values))
            values += whole.values()

    def frame(self, condition: Row) -> pd.DataFrame:
        """The columns of `condition` come first."""
        if len(self._runs) == 1:
            names, values = self._runs[0]
            table = pd.DataFrame({name: values[n :: len(names)] for n, name in enumerate(names)})
        else:
            table = pd.DataFrame(
                [
                    dict(zip(names, values[first : first + len(names)], strict=True))
                    for names, values in self._runs
                    for first in range(0, len(values), len(names))
                ]
            )
        others = [name for name in table.columns if name not in condition]
        return table.assign(**condition)[[*condition, *others]]
