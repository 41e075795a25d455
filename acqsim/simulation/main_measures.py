"""A study's result as one number for each run, which is what a sweep shows."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import pandas as pd

from acqsim.simulation.conditions import RUN, groups, select
from acqsim.simulation.results import Results, table_or_empty
from acqsim.simulation.statistics.intervals import SHARE, Range


@dataclass(frozen=True)
class MainMeasure:
    """The mean of `column` over a run's rows of `table`. A table with no `seed` has pooled them."""

    name: str
    table: str | Callable[[Results], pd.DataFrame]
    column: str
    within: Range = SHARE
    total: str = ""
    """If given, the measure is the sum of `column` as a share of the sum of this column."""
    where: Mapping[str, object] = field(default_factory=dict)
    by: Sequence[str] = ()
    """Columns that name items, such as tests, which are never averaged together."""
    at_last: str = ""
    """A column of time. Only the rows at its end count."""

    def values(self, results: Results) -> pd.DataFrame:
        """The columns that name a run, then `measure`, `item` and `value`."""
        source = self.table
        table = table_or_empty(results, source) if isinstance(source, str) else source(results)
        if self.column not in table or table.empty:
            return pd.DataFrame()
        table = select(table, dict(self.where)) if self.where else table
        run, by = ([name for name in names if name in table] for names in (RUN, self.by))
        found = []
        for key, rows in groups(table, [*run, *by]):
            item = ", ".join(
                dict.fromkeys(filter(None, (_named(name, key.pop(name)) for name in by)))
            )
            found.append(key | {"measure": self.name, "item": item, "value": self._of(rows)})
        return pd.DataFrame(found)

    def _of(self, rows: pd.DataFrame) -> float:
        if self.at_last:
            rows = rows[rows[self.at_last] == rows[self.at_last].max()]
        numbers = rows[self.column].astype(float)
        if not self.total:
            return float(numbers.mean())
        return float(numbers.sum() / total) if (total := rows[self.total].sum()) else float("nan")


def _named(column: str, value: object) -> str:
    """A number alone would not say what it is."""
    return value if isinstance(value, str) else f"{column.replace('_', ' ')} {value}"


EXACT_PARSES = MainMeasure("Unseen sentences parsed exactly", "accuracy", "exact", total="pairs")
