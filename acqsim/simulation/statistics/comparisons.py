"""Estimates for each condition of an experiment, and paired differences between conditions."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import pandas as pd

from acqsim.simulation.conditions import FACTORS, RUN, groups, without
from acqsim.simulation.statistics.intervals import (
    Range,
    bootstrap_mean,
    mean_interval,
    paired_bootstrap,
)

Row = dict[str, Any]
Contrast = tuple[str, object]
"""A factor, and the level of it from which the others are measured."""

ESTIMATE_COLUMNS = [*FACTORS, "measure", "seeds", "estimate", "low", "high"]
DIFFERENCE_COLUMNS = [*FACTORS, "factor", "reference", *ESTIMATE_COLUMNS[len(FACTORS) :]]


class Measure(Protocol):
    @property
    def name(self) -> str: ...

    def estimate(self, rows: pd.DataFrame) -> Row: ...

    def difference(self, rows: pd.DataFrame, reference: pd.DataFrame) -> Row: ...


@dataclass(frozen=True)
class Share:
    """The column `name` as a share of the column `total`, counted for each seed and `unit`."""

    name: str
    total: str = "pairs"
    unit: str = "test_file"

    def estimate(self, rows: pd.DataFrame) -> Row:
        shares, totals = self._cells(rows)
        return {"seeds": len(shares), **bootstrap_mean(shares, totals)._asdict()}

    def difference(self, rows: pd.DataFrame, reference: pd.DataFrame) -> Row:
        """Over the seeds and units that both sides have."""
        (ours, our_totals), (theirs, their_totals) = self._cells(rows), self._cells(reference)
        ours, theirs = ours.align(theirs, join="inner")
        weights = (our_totals.reindex_like(ours) + their_totals.reindex_like(ours)) / 2
        return {"seeds": len(ours), **paired_bootstrap(ours, theirs, weights)._asdict()}

    def _cells(self, rows: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
        counts, totals = (
            rows.pivot(index="seed", columns=self.unit, values=column).astype(float)
            for column in (self.name, self.total)
        )
        return counts / totals, totals


@dataclass(frozen=True)
class PerRun:
    """The column `name` of a table with a row for each run. Seeds that lack it are left out."""

    name: str
    within: Range

    def estimate(self, rows: pd.DataFrame) -> Row:
        return _over_seeds(rows[self.name], self.within)

    def difference(self, rows: pd.DataFrame, reference: pd.DataFrame) -> Row:
        ours, theirs = (side.set_index("seed")[self.name] for side in (rows, reference))
        return _over_seeds(ours - theirs, self.within.of_differences())


def estimates(table: pd.DataFrame, measures: Sequence[Measure]) -> list[Row]:
    """A row of `ESTIMATE_COLUMNS` for each condition and measure."""
    return [
        condition | {"measure": measure.name} | measure.estimate(rows)
        for condition, rows in groups(table, FACTORS)
        for measure in measures
    ]


def differences(
    table: pd.DataFrame, measures: Sequence[Measure], contrasts: Sequence[Contrast]
) -> list[Row]:
    """Rows of `DIFFERENCE_COLUMNS`: each condition less the one that differs in a factor alone."""
    return [
        condition
        | {"factor": factor, "reference": str(level), "measure": measure.name}
        | measure.difference(rows, reference)
        for factor, level in contrasts
        for condition, rows, reference in _matched(table, factor, level)
        for measure in measures
    ]


def _matched(
    table: pd.DataFrame, factor: str, level: object
) -> Iterator[tuple[Row, pd.DataFrame, pd.DataFrame]]:
    for _, alike in groups(table, without(FACTORS, factor)):
        is_reference = alike[factor].isin([level])
        if is_reference.any():
            for condition, rows in groups(alike[~is_reference], FACTORS):
                yield condition, rows, alike[is_reference]


def _over_seeds(values: pd.Series, within: Range) -> Row:
    return {"seeds": int(values.count()), **mean_interval(values, within)._asdict()}


def last_of_each_run(table: pd.DataFrame) -> pd.DataFrame:
    end = table.groupby(RUN, observed=True, dropna=False)["utterance"].transform("max")
    return table[table["utterance"] == end]


def over_seeds(
    table: pd.DataFrame, by: Sequence[str], measures: Mapping[str, Range]
) -> pd.DataFrame:
    """For each condition and value of `by`: the means, with MEASURE_low and MEASURE_high.

    Each measure comes with its range, which the interval does not leave.
    """
    summary = []
    for row, runs in groups(table, [*FACTORS, *by]):
        row["seeds"] = runs["seed"].nunique()
        for name, within in measures.items():
            row[name], row[f"{name}_low"], row[f"{name}_high"] = mean_interval(runs[name], within)
        summary.append(row)
    return pd.DataFrame(summary)
