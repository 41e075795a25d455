"""What a study gives back: tidy tables, and a record of how they were made."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from acqsim.simulation.conditions import FACTORS, PART
from acqsim.simulation.result_files import read_folder, write_folder
from acqsim.support import markup
from acqsim.support.errors import unknown

Tables = dict[str, pd.DataFrame]
CONDITION = ["learner", "candidates"]
COLUMNS = {
    "accuracy": [*CONDITION, "test_file", "file", "pairs", "exact", "with_guessing"],
    "word_order": [*CONDITION, "utterance", "order", "probability", "by_category"],
    "word_meaning": [
        *CONDITION,
        *("utterance", "word", "meaning", "exposures", "probability", "word_given_meaning"),
    ],
    "examples": [*CONDITION, "sentence", "gold", "parsed", "correct", "derivation"],
    "skipped": [*CONDITION, "file", "line", "sentence", "reason"],
}

_TIE = 1e-6


class Table(pd.DataFrame):
    """A DataFrame whose cells are shown whole, with `$` as itself and not as mathematics."""

    @property
    def _constructor(self) -> type["Table"]:
        return Table

    def _repr_html_(self) -> str | None:
        with pd.option_context("display.html.use_mathjax", False, "display.max_colwidth", None):
            return super()._repr_html_()  # type: ignore[misc,no-any-return]


@dataclass(eq=False, repr=False)
class Results:
    """Tables by name, and the `record` of settings, version and inputs that run.json holds.

    `results[name]` is a table, and `accuracy`, `word_order` and `word_meaning` are attributes too.
    `run` lists their columns.

    >>> corpus = acqsim.generate_corpus(utterances=40)
    >>> acqsim.run(corpus, learners="memorise", candidates=1).save("results")
    >>> acqsim.Results.load("results").accuracy.columns.tolist()
    ['learner', 'candidates', 'test_file', 'file', 'age', 'pairs', 'exact', 'with_guessing']
    """

    tables: dict[str, pd.DataFrame]
    record: dict[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.tables = {name: Table(table) for name, table in self.tables.items()}

    def __getitem__(self, name: str) -> pd.DataFrame:
        """The table `name`. One of the standard tables is empty if nothing was measured."""
        table = self.tables.get(name)
        if name in COLUMNS and (table is None or table.columns.empty):
            return pd.DataFrame(columns=COLUMNS[name])
        if table is None:
            raise unknown("table", name, self.tables)
        return table

    def __contains__(self, name: str) -> bool:
        return name in self.tables

    def __repr__(self) -> str:
        sizes = ", ".join(f"{name}: {len(table)} rows" for name, table in self.tables.items())
        return f"Results({sizes})"

    def _repr_html_(self) -> str:
        corpus = self.record.get("corpus", {})
        source = "a generated corpus" if corpus.get("generated") else corpus.get("name", "a corpus")
        title = self.record.get("experiment", {}).get("title", "Results")
        sizes = ", ".join(f"{name} ({len(table):,})" for name, table in self.tables.items())
        own = [table for name, table in self.tables.items() if name.endswith("_summary")]
        shown = [Table(table).round(3) for table in own or [self.summary()] if len(table)]
        return markup.block(
            markup.paragraph(f"on {source}", lead=title),
            *[table._repr_html_() or "" for table in shown],
            markup.paragraph(f"Tables, with their rows: {sizes}"),
        )

    @property
    def accuracy(self) -> pd.DataFrame:
        return self["accuracy"]

    @property
    def word_order(self) -> pd.DataFrame:
        return self["word_order"]

    @property
    def word_meaning(self) -> pd.DataFrame:
        return self["word_meaning"]

    def summary(self) -> pd.DataFrame:
        """A row for each condition; what was not measured is missing.

        `exact` and `with_guessing` are shares of all test `pairs`. `order` is the most probable
        word order at the end ("SVO/OVS" for a tie) and `order_probability` its probability.
        Several seeds are pooled for accuracy and averaged for word order.
        """
        keys = [name for name in (*PART, *FACTORS) if name in CONDITION or self._varies(name)]
        rows: dict[Any, dict[str, Any]] = {}
        for table, summarise in (self.accuracy, _pooled_accuracy), (self.word_order, _final_order):
            for key, its in table.groupby(keys, sort=False, observed=True) if len(table) else ():
                rows.setdefault(key, {"pairs": 0}).update(summarise(its))
        return pd.DataFrame(
            [dict(zip(keys, key, strict=True)) | row for key, row in rows.items()],
            columns=[*keys, "pairs", "exact", "with_guessing", "order", "order_probability"],
        )

    def _varies(self, factor: str) -> bool:
        return any(
            factor in t and t[factor].nunique() > 1 for t in (self.accuracy, self.word_order)
        )

    def save(self, folder: str | Path, attachments: Mapping[str, bytes] | None = None) -> None:
        """Write NAME.csv for each table, any `attachments` (by relative path) and run.json.

        They replace the outputs of an earlier run in `folder` all together or not at all.
        Floats are rounded to seven significant digits.
        """
        write_folder(Path(folder), self.tables, self.record, attachments or {})

    @classmethod
    def load(cls, folder: str | Path) -> "Results":
        """The results that `save` wrote to `folder`."""
        return cls(*read_folder(Path(folder)))


def table_or_empty(results: Results, name: str) -> pd.DataFrame:
    """A table is absent if no run measured it, or if every run failed."""
    return results.tables.get(name, pd.DataFrame())


def stacked(outcomes: Sequence[Tables], always: Iterable[str] = ()) -> Tables:
    """The tables of several simulations, joined by name. Those in `always` are never absent."""
    tables = {name: pd.DataFrame(columns=COLUMNS.get(name, CONDITION)) for name in always}
    for name in dict.fromkeys(name for outcome in outcomes for name in outcome):
        parts = [outcome[name] for outcome in outcomes if name in outcome]
        tables[name] = pd.concat(parts, ignore_index=True)
    return tables


def _pooled_accuracy(tests: pd.DataFrame) -> dict[str, Any]:
    pairs = int(tests["pairs"].sum())
    shares = {name: tests[name].sum() / pairs for name in ("exact", "with_guessing") if pairs}
    return {"pairs": pairs, **shares}


def _final_order(orders: pd.DataFrame) -> dict[str, Any]:
    last = orders[orders["utterance"] == orders["utterance"].max()]
    final = last.groupby("order", sort=False, observed=True)["probability"].mean().dropna()
    if final.empty:
        return {}
    best = final.index[final >= final.max() - _TIE]
    return {"order": "/".join(best), "order_probability": final.max()}
