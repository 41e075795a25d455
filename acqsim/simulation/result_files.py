"""A folder of results: a CSV file for each table, and run.json to describe them."""

import hashlib
import json
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from acqsim.corpus.readers.written_files import is_rejected_table
from acqsim.simulation.csv_tables import decode_table, encode_table
from acqsim.support.errors import AcqsimError, newer_format
from acqsim.support.files import check_writable_folder, is_device_name
from acqsim.support.overwriting import Kind, check_replaceable
from acqsim.support.staging import recover, replace_files

FORMAT = 1
RECORD_FILE, REPORT_FILE, FIGURES = "run.json", "report.html", "figures"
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
        layouts[name] = {"sha256": _digest(data), "columns": types}
    files.update(attachments)
    outputs: dict[str, Any] = {"files": list(files), "tables": layouts}
    if figures := [name for name in attachments if name.startswith(f"{FIGURES}/")]:
        outputs[FIGURES] = {name: {"sha256": _digest(files[name])} for name in figures}
    files[RECORD_FILE] = _encode_record({"format": FORMAT, **record, "outputs": outputs})
    replace_files(folder, files, stale=earlier_outputs(folder), kind=_results_in(folder))


def check_folder(folder: Path, tables: Iterable[str]) -> None:
    """Refuse now if a file is in the way of the report, or of one of these tables."""
    recover(folder)
    check_writable_folder(folder / FIGURES)
    names = [*(f"{name}.csv" for name in tables), REPORT_FILE, RECORD_FILE]
    check_replaceable((folder / name for name in names), _results_in(folder))


def _results_in(folder: Path) -> Kind:
    """What run.json lists. A table or figure that has changed since holds somebody's own work."""

    def recognises(path: Path) -> bool:
        outputs, name = _outputs(folder), path.relative_to(folder).as_posix()
        if name == RECORD_FILE:
            return bool(outputs)
        if name not in outputs.get("files", ()):
            return is_rejected_table(path)  # from `convert`
        layout = outputs[FIGURES].get(name) or outputs["tables"].get(name.removesuffix(".csv"))
        if not isinstance(layout, dict):
            return True
        data = path.read_bytes()
        lines = data.replace(b"\r\n", b"\n")
        spellings = data, lines, lines.replace(b"\n", b"\r\n")  # Git may change the line ends.
        return any(_digest(each) == layout.get("sha256") for each in spellings)

    return Kind("an unchanged result", recognises)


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


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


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
    if _digest(data) != layout["sha256"]:
        raise AcqsimError(
            f"{path} was damaged or changed after it was saved. Remove it and run the study again, "
            "or read an edited table with pandas.read_csv."
        )
    return decode_table(data, layout["columns"])


def _outputs(folder: Path) -> dict[str, Any]:
    """The `files`, `tables` and `figures` of the run.json in `folder`; empty if unreadable."""
    try:
        outputs = _read_record(folder)["outputs"]
        names = [name for name in outputs["files"] if isinstance(name, str)]
        return {"files": names, **{key: dict(outputs.get(key, {})) for key in ("tables", FIGURES)}}
    except (AcqsimError, KeyError, TypeError, ValueError):
        return {}


def earlier_outputs(folder: Path) -> Iterator[str]:
    """The files that the run.json in `folder` lists when asked."""
    yield from _outputs(folder).get("files", ())
