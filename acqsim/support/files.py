"""Writing files so that an interruption never leaves a damaged one."""

import os
import re
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from acqsim.support.errors import AcqsimError
from acqsim.support.overwriting import NEW, Kind, check_replaceable

_DRAFT = re.compile(r"\.[0-9a-f]{32}\.part")
_DRAFT_SECONDS = 3600
_DEVICE = re.compile(r"(con|prn|aux|nul|com[0-9]|lpt[0-9]) *(\..*)?", re.IGNORECASE)


@contextmanager
def atomic_writer(path: Path, kind: Kind = NEW) -> Iterator[BinaryIO]:
    """Yield a binary file that replaces `path` only once it is completely written.

    It replaces only an earlier output of this `kind`, and never an input.
    """
    draft = path.parent / f".{uuid.uuid4().hex}.part"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        _remove_old_drafts(path.parent)
        try:
            with draft.open("wb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            check_replaceable([path], kind)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise cannot_write(str(path), error) from error


def _remove_old_drafts(folder: Path) -> None:
    """A kill leaves its draft behind. A recent one may belong to a process that is running."""
    for draft in folder.glob(".*.part"):
        with suppress(OSError):
            if (
                _DRAFT.fullmatch(draft.name)
                and time.time() - draft.stat().st_mtime > _DRAFT_SECONDS
            ):
                draft.unlink()


def cannot_write(target: str, error: OSError) -> AcqsimError:
    # Windows does not replace a file that a spreadsheet or viewer has open.
    in_use = os.name == "nt" and isinstance(error, PermissionError)
    hint = "; is a file there open in another program?" if in_use else ""
    return AcqsimError(f"cannot write {target}: {error.strerror or error}{hint}")


def is_device_name(name: str) -> bool:
    """Whether Windows forbids a file of this name, as it does `con.txt`."""
    return bool(_DEVICE.fullmatch(name))


def check_writable_folder(folder: Path) -> None:
    """Fail now, and not after a long run, if nothing can be written to `folder`."""
    existing = next(filter(os.path.lexists, (folder, *folder.absolute().parents)), None)
    if existing is None or "\0" in str(folder):
        raise AcqsimError(f"cannot write to {folder}: there is no such drive or path")
    if not existing.is_dir():
        raise AcqsimError(f"cannot write to {folder}: {existing} is a file, not a folder")
    if not os.access(existing, os.W_OK):
        raise AcqsimError(f"cannot write to {folder}: permission denied")
