"""What the API accepts as a corpus."""

import os
from collections.abc import Sequence
from dataclasses import astuple, replace
from pathlib import Path

from acqsim.corpus.children.roster import pooling_notice
from acqsim.corpus.loading import assemble
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.selection import Coverage, Selection
from acqsim.corpus.survey import survey
from acqsim.generator.child.round_trip import generate_through_chat
from acqsim.support.errors import AcqsimError
from acqsim.support.files import check_writable_folder
from acqsim.support.inputs import note_input

Source = Corpus | str | Path | Sequence[str | Path]


def corpus_from(
    source: Source | None,
    seed: int = 0,
    *,
    speakers: str = "adults",
    coverage: Coverage = "full",
    child: str | None = None,
    language: str | Path | None = None,
    tagger: str | Path | None = None,
    packed: bool = False,
) -> Corpus:
    """A corpus as it stands, or read from paths, or generated if there is no source."""
    selection = Selection.of(speakers, coverage, child, language, tagger)
    note_input(language)
    if source is None or isinstance(source, Corpus):
        _check_unchanged(selection, (source.selection if source else None) or Selection())
        if source is None:
            return generate_through_chat(seed=seed)
        if selection.child == "all":
            pooling = pooling_notice(source.children)
            return replace(source, notices=tuple(n for n in source.notices if n != pooling))
        return source
    paths = paths_of(source)
    return assemble(survey(paths), selection, paths, packed)


def _check_unchanged(wanted: Selection, made: Selection) -> None:
    """A corpus in memory has no trees left to choose from."""
    if wanted.child == "all" and not made.child:
        wanted = replace(wanted, child="")
    choices = zip(astuple(wanted), astuple(Selection()), astuple(made), strict=True)
    if any(choice not in allowed for choice, *allowed in choices):
        raise AcqsimError(
            "child, language, tagger, speakers and coverage apply only where transcripts are "
            "given by path"
        )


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
