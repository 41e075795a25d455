"""From the cache into the user's folder, without harm to what is there."""

import shutil
import uuid
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path

from acqsim.corpus.downloads.catalogue import Release
from acqsim.support.errors import AcqsimError
from acqsim.support.files import atomic_writer


def missing_files(release: Release, folder: Path) -> list[str]:
    """Raises AcqsimError for a file that differs, since it may hold the user's own corrections."""
    missing = []
    for file, checksum in release.checksums.items():
        path = folder / file
        if not path.exists():
            missing.append(file)
        elif not path.is_file() or sha256(path.read_bytes()).hexdigest() != checksum:
            raise AcqsimError(
                f"{path} differs from the published file, and was left as it is. "
                "Move or delete it, or fetch into another folder."
            )
    return missing


def place(copies: Mapping[str, Path], folder: Path) -> None:
    """A new folder appears only once it is complete: half a corpus would read as a whole one."""
    if folder.exists():
        _copy(copies, folder)
        return
    draft = folder.parent / f".{uuid.uuid4().hex}.part"
    try:
        _copy(copies, draft)
        draft.rename(folder)
    except OSError as error:
        raise AcqsimError(f"cannot write {folder}: {error.strerror or error}") from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _copy(copies: Mapping[str, Path], folder: Path) -> None:
    for file, source in copies.items():
        with atomic_writer(folder / file) as target:
            target.write(source.read_bytes())
