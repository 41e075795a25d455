"""Replacing several files in a folder together, so that a failure leaves the old ones."""

import os
import shutil
import tempfile
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from acqsim.errors import AcqsimError


def replace_files(folder: Path, files: Mapping[str, bytes], stale: Iterable[str] = ()) -> None:
    """Write `files` (by relative path, in order) into `folder` and remove the `stale` ones.

    Nothing is touched until every file is on disk, and an error or Ctrl-C after that is undone.
    """
    try:
        for name in files:
            if (folder / name).is_dir():
                raise AcqsimError(f"cannot write {folder / name}: a folder has that name")
        folder.mkdir(parents=True, exist_ok=True)
        removals = [name for name in stale if name not in files and _is_file_within(folder, name)]
        stage = Path(tempfile.mkdtemp(prefix=".staging-", dir=folder))
        names = [*dict.fromkeys(removals), *files]
        try:
            for name, data in files.items():
                _write_durably(stage / "new" / name, data)
        except BaseException:
            shutil.rmtree(stage, ignore_errors=True)
            raise
        _move_into_place(stage, folder, names)
    except OSError as error:
        raise AcqsimError(f"cannot write to {folder}: {error.strerror or error}") from error


def _is_file_within(folder: Path, name: str) -> bool:
    """Stale names are read from disk, so they are not trusted to stay inside the folder."""
    path = folder / name
    if Path(name).is_absolute() or ".." in Path(name).parts or not path.is_file():
        return False
    return path.parent.resolve().is_relative_to(folder.resolve())


def _write_durably(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _move_into_place(stage: Path, folder: Path, names: list[str]) -> None:
    added = {name for name in names if not os.path.lexists(folder / name)}
    try:
        for name in names:
            if name not in added:
                _move(folder / name, stage / "old" / name)
            if (stage / "new" / name).exists():
                _move(stage / "new" / name, folder / name)
    except BaseException:
        # Should this fail too, the stage is kept: it holds the only copy of the old files.
        for name in names:
            if os.path.lexists(stage / "old" / name):
                _move(stage / "old" / name, folder / name)
            elif name in added:
                with suppress(FileNotFoundError, NotADirectoryError):
                    (folder / name).unlink()
        shutil.rmtree(stage, ignore_errors=True)
        raise
    shutil.rmtree(stage, ignore_errors=True)


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)
