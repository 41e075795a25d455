"""A folder of results: a CSV file for each table, and run.json to describe them."""

import hashlib
import json
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from acqsim.simulation.csv_tables import decode_table, encode_table
from acqsim.support.errors import AcqsimError, newer_format
from acqsim.support.files import is_device_name
from acqsim.support.staging import recover, replace_files

FORMAT = 1
RECORD_FILE = "run.json"
_OWN_KEYS = ("format", "outputs")  # what writing adds to the record
_TABLE_NAME = re.compile(r"\w[\w .-]{0,59}")


def write_folder(
    folder: Path,
    tables: Mapping[str, pd.DataFrame],
    record: Mapping[str, Any],
    attachments: Mapping[str, bytes],
) -> None:
    check_table_names(tables)
    if reserved := [key for key in _OWN_KEYS if key in record]:
        raise AcqsimError(f"the record cannot have the key {reserved[0]!r}: run.json uses it")
    files: dict[str, bytes] = {}
    layouts = {}
    for name, table in tables.items():
        try:
            data, types = encode_table(table)
        except (TypeError, ValueError) as error:
            raise AcqsimError(f"cannot save the table {name!r}: {error}") from error
        files[f"{name}.csv"] = data
        layouts[name] = {"sha256": hashlib.sha256(data).hexdigest(), "columns": types}
    files.update(attachments)
    outputs = {"files": list(files), "tables": layouts}
    files[RECORD_FILE] = _encode_record({"format": FORMAT, **record, "outputs": outputs})
    replace_files(folder, files, stale=_earlier_outputs(folder))


def read_folder(folder: Path) -> tuple[dict[str, pd.DataFrame], dict[str, Any]]:
    """The tables and the record."""
    saved = _read_record(folder)
    try:
        layouts = saved["outputs"]["tables"]
        check_table_names(layouts)
        tables = {name: _read_table(folder / f"{name}.csv", layouts[name]) for name in layouts}
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise AcqsimError(
            f"{folder / RECORD_FILE} is damaged: it does not describe the tables beside it"
        ) from error
    return tables, {key: value for key, value in saved.items() if key not in _OWN_KEYS}


def check_table_names(names: Iterable[str]) -> None:
    """Refuse names that cannot be file names. Call it early, to fail before a long run."""
    seen = set()
    for name in names:
        if not _TABLE_NAME.fullmatch(name):
            raise AcqsimError(
                f"{name!r} cannot name a table: use up to 60 letters, digits, '_' and '-'"
            )
        if is_device_name(name):
            raise AcqsimError(f"{name!r} cannot name a table: Windows keeps it for a device")
        if name.casefold() in seen:
            raise AcqsimError(f"two tables would share the file {name}.csv: rename one")
        seen.add(name.casefold())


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
    recover(folder)
    path = folder / RECORD_FILE
    try:
        saved = json.loads(_read_bytes(path))
    except (ValueError, RecursionError) as error:
        raise AcqsimError(f"{path} is damaged: {error}") from error
    if not isinstance(saved, dict) or not isinstance(saved.get("format"), int):
        raise AcqsimError(f"{path} is damaged, or was not written by acqsim: it names no format")
    if saved["format"] > FORMAT:
        raise AcqsimError(f"{path}: {newer_format(saved['format'], FORMAT)}")
    return saved


def _read_table(path: Path, layout: Mapping[str, Any]) -> pd.DataFrame:
    data = _read_bytes(path)
    if hashlib.sha256(data).hexdigest() != layout["sha256"]:
        raise AcqsimError(
            f"{path} was damaged or changed after it was saved. Run the study again, or read an "
            "edited table with pandas.read_csv."
        )
    return decode_table(data, layout["columns"])


def _earlier_outputs(folder: Path) -> Iterator[str]:
    """The files that the run.json in `folder` lists when asked; none if it cannot be read."""
    try:
        names = _read_record(folder)["outputs"]["files"]
    except (AcqsimError, KeyError, TypeError):
        return
    if isinstance(names, list):
        yield from (name for name in names if isinstance(name, str))
