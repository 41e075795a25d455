"""What a study gives back: tidy tables, and a record of how they were made."""

import hashlib
import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from acqsim.errors import AcqsimError, unknown
from acqsim.study.staging import replace_files
from acqsim.study.tables import decode_table, encode_table

FORMAT = 1
RECORD_FILE = "run.json"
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

_OWN_KEYS = ("format", "outputs")  # what `save` adds to the record
_TABLE_NAME = re.compile(r"\w[\w .-]{0,59}")
_TIE = 1e-6


@dataclass(eq=False, repr=False)
class Results:
    """Tables by name, and the `record` of settings, version and inputs that run.json holds."""

    tables: dict[str, pd.DataFrame]
    record: dict[str, Any] = field(default_factory=dict)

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
        """A row for each learner and number of candidates; what was not measured is missing.

        `exact` and `with_guessing` are shares of all test `pairs`. `order` is the most probable
        word order at the end ("SVO/OVS" for a tie) and `order_probability` its probability.
        Several seeds are pooled for accuracy and averaged for word order.
        """
        rows: dict[Any, dict[str, Any]] = {}
        for condition, tests in self.accuracy.groupby(CONDITION, sort=False, observed=True):
            rows[condition] = _pooled_accuracy(tests)
        for condition, orders in self.word_order.groupby(CONDITION, sort=False, observed=True):
            rows.setdefault(condition, {"pairs": 0}).update(_final_order(orders))
        return pd.DataFrame(
            [dict(zip(CONDITION, key, strict=True)) | row for key, row in rows.items()],
            columns=[*CONDITION, "pairs", "exact", "with_guessing", "order", "order_probability"],
        )

    def save(self, folder: str | Path, attachments: Mapping[str, bytes] | None = None) -> None:
        """Write NAME.csv for each table, any `attachments` (by relative path) and run.json.

        They replace the outputs of an earlier run in `folder` all together or not at all.
        Floats are rounded to seven significant digits.
        """
        check_table_names(self.tables)
        if reserved := [key for key in _OWN_KEYS if key in self.record]:
            raise AcqsimError(f"the record cannot have the key {reserved[0]!r}: run.json uses it")
        files: dict[str, bytes] = {}
        layouts = {}
        for name, table in self.tables.items():
            try:
                data, types = encode_table(table)
            except (TypeError, ValueError) as error:
                raise AcqsimError(f"cannot save the table {name!r}: {error}") from error
            files[f"{name}.csv"] = data
            layouts[name] = {"sha256": hashlib.sha256(data).hexdigest(), "columns": types}
        files.update(attachments or {})
        outputs = {"files": list(files), "tables": layouts}
        files[RECORD_FILE] = _encode_record({"format": FORMAT, **self.record, "outputs": outputs})
        replace_files(Path(folder), files, stale=_earlier_outputs(Path(folder)))

    @classmethod
    def load(cls, folder: str | Path) -> "Results":
        """The results that `save` wrote to `folder`."""
        folder = Path(folder)
        saved = _read_record(folder)
        try:
            layouts = saved["outputs"]["tables"]
            check_table_names(layouts)
            tables = {name: _read_table(folder / f"{name}.csv", layouts[name]) for name in layouts}
        except (AttributeError, KeyError, TypeError, ValueError) as error:
            raise AcqsimError(
                f"{folder / RECORD_FILE} is damaged: it does not describe the tables beside it"
            ) from error
        return cls(tables, {key: value for key, value in saved.items() if key not in _OWN_KEYS})


def check_table_names(names: Iterable[str]) -> None:
    """Refuse names that cannot be file names. Call it early, to fail before a long run."""
    seen = set()
    for name in names:
        if not _TABLE_NAME.fullmatch(name):
            raise AcqsimError(
                f"{name!r} cannot name a table: use up to 60 letters, digits, '_' and '-'"
            )
        if name.casefold() in seen:
            raise AcqsimError(f"two tables would share the file {name}.csv: rename one")
        seen.add(name.casefold())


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


def _encode_record(record: dict[str, Any]) -> bytes:
    def plain(value: object) -> object:
        return value.tolist() if isinstance(value, np.generic | np.ndarray) else str(value)

    text = json.dumps(record, indent=2, ensure_ascii=False, default=plain) + "\n"
    return text.encode("utf-8", "backslashreplace")


def _read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise AcqsimError(
            f"cannot read {path}: {error.strerror or error}. Is this a folder of acqsim results?"
        ) from error


def _read_record(folder: Path) -> dict[str, Any]:
    path = folder / RECORD_FILE
    try:
        saved = json.loads(_read_bytes(path))
    except (ValueError, RecursionError) as error:
        raise AcqsimError(f"{path} is damaged: {error}") from error
    if not isinstance(saved, dict) or not isinstance(saved.get("format"), int):
        raise AcqsimError(f"{path} is damaged, or was not written by acqsim: it names no format")
    if saved["format"] > FORMAT:
        raise AcqsimError(
            f"{path} is in format {saved['format']}, newer than the format {FORMAT} that this "
            "version reads. Upgrade acqsim."
        )
    return saved


def _read_table(path: Path, layout: Mapping[str, Any]) -> pd.DataFrame:
    data = _read_bytes(path)
    if hashlib.sha256(data).hexdigest() != layout["sha256"]:
        raise AcqsimError(
            f"{path} was damaged or changed after it was saved. Run the study again, or read an "
            "edited table with pandas.read_csv."
        )
    return decode_table(data, layout["columns"])


def _earlier_outputs(folder: Path) -> list[str]:
    """The files that the run.json in `folder` lists; none if it is absent or unreadable."""
    try:
        names = _read_record(folder)["outputs"]["files"]
    except (AcqsimError, KeyError, TypeError):
        return []
    return [name for name in names if isinstance(name, str)] if isinstance(names, list) else []
