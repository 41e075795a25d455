"""Corpora and children as conditions. Each is a part of the experiment, and is analysed alone."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from acqsim.corpus.pairs import Corpus
from acqsim.learners.protocol import ORDERS, SIDES
from acqsim.simulation.analysis import Analysis
from acqsim.simulation.conditions import PART, select
from acqsim.simulation.corpus_record import describe_corpus
from acqsim.simulation.experiment.tree_orders import Clause, ClauseCounts
from acqsim.simulation.experiment.tree_sides import Side, SideCounts
from acqsim.simulation.results import Results, Tables

Labels = dict[str, str]
"""Values for some of conditions.PART."""


@dataclass(frozen=True)
class Part:
    corpus: Corpus
    labels: Labels = field(default_factory=dict)
    """Empty if it is the experiment's one corpus."""
    source: str = ""
    """The name of the folder or file that it is all or part of."""
    language: str = ""
    clauses: ClauseCounts | None = None
    """None if it has no trees, or is not one of several corpora."""
    notices: tuple[str, ...] = ()
    """What of its source is in no part."""
    sides: SideCounts | None = None
    """None just when `clauses` is."""

    def described(self) -> dict[str, Any]:
        """Its entry under `parts` in run.json."""
        corpus = describe_corpus(self.corpus)
        return {
            "labels": self.labels,
            **{key: corpus[key] for key in ("name", "generated", "credit", "pairs")},
            "language": self.language,
            "converted": self.corpus.converted,
            "rejected": len(self.corpus.rejected),
            "has_trees": self.clauses is not None,
        }


def tree_order_table(parts: list[Part]) -> pd.DataFrame:
    rows = [
        part.labels
        | {
            "order": order,
            "clauses": part.clauses[Clause(order, True)] + part.clauses[Clause(order, False)],
            "noun_clauses": part.clauses[Clause(order, True)],
        }
        for part in parts
        if part.clauses is not None
        for order in ORDERS
    ]
    labels = list(parts[0].labels)
    table = pd.DataFrame(rows, columns=[*labels, "order", "clauses", "noun_clauses"])
    for count, share in (("clauses", "share"), ("noun_clauses", "noun_share")):
        totals = table.groupby(labels)[count].transform("sum")
        table[share] = (table[count] / totals.where(totals > 0)).astype(float)
    return table


def tree_side_table(parts: list[Part]) -> pd.DataFrame:
    rows = []
    for part in parts:
        if part.sides is None:
            continue
        for relation in SIDES:
            before = part.sides[Side(relation, True)]
            total = before + part.sides[Side(relation, False)]
            share = before / total if total else float("nan")
            rows.append(part.labels | {"relation": relation, "dependents": total, "before": share})
    return pd.DataFrame(rows, columns=[*parts[0].labels, "relation", "dependents", "before"])


def part_name(labels: Labels) -> str:
    return ", ".join(dict.fromkeys(labels[name] for name in PART if labels.get(name)))


def each_part(results: Results) -> Iterator[tuple[Labels, Results]]:
    """The results of each part as if it had been the only corpus, so that nothing can pool them."""
    parts = results.record.get("parts")
    if not parts:
        yield {}, results
        return
    blank = dict.fromkeys(parts[0]["labels"], "")
    if any(not select(t, blank).empty for t in results.tables.values() if blank.keys() <= set(t)):
        # The runs on a grid's generated `orders` belong to no corpus.
        parts = [*parts, {"labels": blank, "name": "generated", "generated": True}]
    for part in parts:
        labels = part["labels"]
        tables = {
            name: select(table, labels).drop(columns=list(labels)).reset_index(drop=True)
            for name, table in results.tables.items()
            if labels.keys() <= set(table)
        }
        yield labels, Results(tables, results.record | {"corpus": part})


def derived_tables(analysis: Analysis, results: Results) -> Tables:
    if "parts" not in results.record:
        return analysis.derived(results)
    found: dict[str, list[pd.DataFrame]] = {}
    for labels, own in each_part(results):
        for name, table in analysis.derived(own).items():
            found.setdefault(name, []).append(labelled(table, labels))
    return {name: joined(tables) for name, tables in found.items()}


def labelled(table: pd.DataFrame, labels: dict[str, Any]) -> pd.DataFrame:
    """`table` with `labels` as its first columns."""
    return table.assign(**labels)[[*labels, *table.columns.difference([*labels], sort=False)]]


def joined(tables: list[pd.DataFrame]) -> pd.DataFrame:
    """Empty tables are left out, since they would change the columns' types."""
    return pd.concat([t for t in tables if not t.empty] or tables[:1], ignore_index=True)
