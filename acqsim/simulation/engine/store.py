"""Finished runs, one file each, so that an interrupted sweep goes on where it stopped."""

import io
import json
import zipfile
import zlib
from pathlib import Path

from acqsim.simulation.csv_tables import decode_table, encode_table
from acqsim.simulation.results import Tables
from acqsim.support.files import atomic_writer
from acqsim.support.overwriting import Kind

_TYPES = "types.json"
# Its name is a hash that nobody else would choose, and a damaged one has to be replaced.
_RUN = Kind("a finished run", lambda path: True)


def _pack(tables: Tables) -> bytes:
    buffer, types = io.BytesIO(), {}
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, table in tables.items():
            data, types[name] = encode_table(table)
            archive.writestr(f"{name}.csv", data)
        archive.writestr(_TYPES, json.dumps(types))
    return buffer.getvalue()


class Store:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def keep(self, key: str, tables: Tables) -> None:
        with atomic_writer(self._folder / f"{key}.zip", _RUN) as file:
            file.write(_pack(tables))

    def tables(self, key: str) -> Tables | None:
        """None if the run is absent or damaged: either way it has to be done."""
        try:
            with zipfile.ZipFile(self._folder / f"{key}.zip") as archive:
                types = json.loads(archive.read(_TYPES))
                return {n: decode_table(archive.read(f"{n}.csv"), types[n]) for n in types}
        except (OSError, EOFError, KeyError, ValueError, zipfile.BadZipFile, zlib.error):
            return None
