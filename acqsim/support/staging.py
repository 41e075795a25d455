"""Replacing several files in a folder together, so that a failure or a kill leaves the old ones."""

import json
import logging
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from acqsim.support.files import cannot_write
from acqsim.support.overwriting import NEW, Kind, check_replaceable, reason_to_keep

logger = logging.getLogger(__name__)

_PREFIX = ".staging-"
_LOCK = "lock"
"""Held by the writer. The system releases it however the writer ends."""
_TURN, _TURN_SECONDS = ".writing", 0.02
_JOURNAL = "moves.json"
"""Exists while the folder may be a mixture. It says of each name whether it had a file before."""


def replace_files(
    folder: Path, files: Mapping[str, bytes], stale: Iterable[str] = (), kind: Kind = NEW
) -> None:
    """Write `files` (by relative path, in order) into `folder` and remove the `stale` ones.

    Nothing is touched until every file is on disk. An error or Ctrl-C after that is undone at
    once, and a kill by the next `recover`. Writers to one folder take turns, and `stale` is read
    only when this one's turn has come. Only earlier outputs of this `kind` are replaced or
    removed, and never an input.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with _sole_writer(folder):
            recover(folder)
            check_replaceable((folder / name for name in files), kind)
            found = [n for n in stale if _is_within(folder, n) and (folder / n).is_file()]
            removals = [name for name in found if not reason_to_keep(folder / name, kind)]
            _replace(folder, files, [*(name for name in removals if name not in files), *files])
    except OSError as error:
        raise cannot_write(f"to {folder}", error) from error


def _replace(folder: Path, files: Mapping[str, bytes], names: list[str]) -> None:
    stage = Path(tempfile.mkdtemp(prefix=_PREFIX, dir=folder))
    try:
        with (stage / _LOCK).open("wb") as lock:
            _acquire(lock)
            for name, data in files.items():
                _write_durably(stage / "new" / name, data)
            _move_into_place(stage, folder, names)
    finally:
        # With a journal left, the undoing failed, and the stage has the only old files.
        if not (stage / _JOURNAL).exists():
            shutil.rmtree(stage, ignore_errors=True)


@contextmanager
def _sole_writer(folder: Path) -> Iterator[None]:
    """The holder removes the lock file, so a waiter checks that its own is still the one there."""
    path = folder / _TURN
    while True:
        with path.open("ab") as lock:
            if _acquire(lock) and _is_at(lock, path):
                try:
                    yield
                finally:
                    with suppress(OSError):  # Windows keeps a file that is open
                        path.unlink()
                return
        time.sleep(_TURN_SECONDS)


def _is_at(file: BinaryIO, path: Path) -> bool:
    try:
        return os.path.samestat(os.fstat(file.fileno()), path.stat())
    except FileNotFoundError:
        return False


def recover(folder: Path) -> None:
    """Undo what a killed `replace_files` did in `folder`, and remove what it left."""
    with suppress(OSError, ValueError), (folder / _TURN).open("r+b") as turn:
        if _acquire(turn) and _is_at(turn, folder / _TURN):
            (folder / _TURN).unlink()
    try:
        stages = [path.parent for path in folder.glob(f"{_PREFIX}*/{_LOCK}")]
    except (OSError, ValueError):
        return  # Whoever reads or writes the folder next says what is wrong with it.
    for stage in stages:
        try:
            if stage.is_symlink() or not _is_abandoned(stage):
                continue
            if (stage / _JOURNAL).exists():
                _undo(stage, folder)
                logger.warning("%s: undid an interrupted write; its earlier files are back", folder)
        except OSError as error:
            if os.path.lexists(stage / _JOURNAL):
                raise cannot_write(f"to {folder} to undo an interrupted write", error) from error
        else:
            shutil.rmtree(stage, ignore_errors=True)


def _is_abandoned(stage: Path) -> bool:
    with (stage / _LOCK).open("r+b") as lock:
        return _acquire(lock)


def _acquire(lock: BinaryIO) -> bool:
    """False if somebody else holds it. Closing the file releases it."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Any other error means a file system without locks.
        return not isinstance(error, BlockingIOError | PermissionError)
    return True


def _is_within(folder: Path, name: str) -> bool:
    """Names that are read from disk are not trusted to stay inside the folder."""
    if Path(name).anchor or ".." in Path(name).parts or "\0" in name:
        return False
    return Path(os.path.realpath((folder / name).parent)).is_relative_to(os.path.realpath(folder))


def _write_durably(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _move_into_place(stage: Path, folder: Path, names: list[str]) -> None:
    existed = {name: os.path.lexists(folder / name) for name in names}
    try:
        _write_durably(stage / _JOURNAL, json.dumps(existed).encode())
        for name in existed:
            if existed[name]:
                _move(folder / name, stage / "old" / name)
            if (stage / "new" / name).exists():
                _move(stage / "new" / name, folder / name)
    except BaseException:
        _put_back(stage, folder, existed)
        raise
    (stage / _JOURNAL).unlink()


def _undo(stage: Path, folder: Path) -> None:
    try:
        existed = dict(json.loads((stage / _JOURNAL).read_bytes()))
    except (TypeError, ValueError):
        existed = {}  # Killed while writing the journal, so before the first move.
    _put_back(stage, folder, {n: e for n, e in existed.items() if _is_within(folder, str(n))})


def _put_back(stage: Path, folder: Path, existed: Mapping[str, bool]) -> None:
    """It can be repeated, should it be interrupted too."""
    for name in existed:
        if os.path.lexists(stage / "old" / name):
            _move(stage / "old" / name, folder / name)
        elif not existed[name] and not (stage / "new" / name).exists():
            with suppress(FileNotFoundError, NotADirectoryError):
                (folder / name).unlink()
    (stage / _JOURNAL).unlink(missing_ok=True)


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)
