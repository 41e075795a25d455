"""What the API accepts as a corpus."""

import os
from collections.abc import Sequence
from pathlib import Path

from acqsim.corpus.generator.round_trip import generate_through_chat
from acqsim.corpus.loading import read_corpus
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.selection import Coverage, Selection
from acqsim.errors import AcqsimError
from acqsim.files import check_writable_folder

Source = Corpus | str | Path | Sequence[str | Path]


def corpus_from(
    source: Source | None, seed: int = 0, *, speakers: str = "adults", coverage: Coverage = "full"
) -> Corpus:
    """A corpus as it stands, or read from paths, or generated if there is no source."""
    selection = Selection(speakers, coverage)
    if source is None or isinstance(source, Corpus):
        if selection not in (Selection(), source.selection if source else None):
            raise AcqsimError(
                "speakers and coverage apply only where transcripts are given by path"
            )
        return generate_through_chat(seed=seed) if source is None else source
    return read_corpus(*paths_of(source), speakers=speakers, coverage=coverage)


def paths_of(source: str | Path | Sequence[str | Path]) -> Sequence[str | Path]:
    return [source] if isinstance(source, str | os.PathLike) else source


def check_out(folder: Path, source: Source | None) -> None:
    """Fail before any work if `folder` cannot, or should not, take the output."""
    check_writable_folder(folder)
    if _real(folder) in _real_paths(source):
        raise AcqsimError(
            f"{folder} is the corpus's own folder, and the output would be read as part of the "
            "corpus; write to another folder"
        )


def holds(source: Source | None, path: Path) -> bool:
    """Whether `path` is one of the sources, or lies in one."""
    return any(map(_real(path).is_relative_to, _real_paths(source)))


def _real_paths(source: Source | None) -> list[Path]:
    if source is None or isinstance(source, Corpus):
        return []
    return [_real(path) for path in paths_of(source) if str(path) and "\0" not in str(path)]


def _real(path: str | Path) -> Path:
    return Path(os.path.realpath(os.path.expanduser(path)))  # noqa: PTH111 (Path's fails on ~name)
