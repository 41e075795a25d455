"""Reading a corpus in any supported format, which is recognised by its content."""

import logging
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from acqsim.corpus.pair_files import is_pair_file, read_pair_file
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.sources import Text, describe, find_texts, series
from acqsim.corpus.text import NotTextError
from acqsim.errors import InputError
from acqsim.logic.notation import DEFAULT_NOTATION

logger = logging.getLogger(__name__)

_IGNORED_SHOWN = 5


class Format(NamedTuple):
    name: str
    recognises: Callable[[Sequence[str]], bool]
    """Whether these lines are meant to be in the format, even if they have faults."""
    read: Callable[[Text], Corpus]


FORMATS = (Format("Sent:/Sem: pairs", is_pair_file, read_pair_file),)


def read_corpus(*sources: str | Path) -> Corpus:
    """Read files, folders, globs and zips as one corpus. Raises InputError at the first fault."""
    if not sources:
        raise InputError("no corpus was given; name a file, folder, glob or zip")
    found = find_texts(*sources)
    formats = [(text, _format_of(text)) for text in found.texts]
    corpus_series = {series(text.name) for text, format in formats if format}
    parts, ignored = [], found.ignored
    for text, format in formats:
        if format:
            parts.append(format.read(text))
        elif text.named or series(text.name) in corpus_series:
            # An unreadable eve_7 between eve_6 and eve_8 is a damaged part, not a stray file.
            raise InputError(_not_a_corpus(text), text.location)
        else:
            ignored.append((text.name, _not_a_corpus(text)))
            if corpus_series:
                logger.warning("%s: passed over: %s", text.location, _not_a_corpus(text))
    if not parts:
        raise InputError(_nothing_found(ignored), ", ".join(map(str, sources)))
    # A file whose forms have no event variable cannot show how its corpus spells the event type.
    notations = (part.notation for part in parts if part.notation != DEFAULT_NOTATION)
    return Corpus(
        _corpus_name(sources),
        tuple(file for part in parts for file in part.files),
        notation=next(notations, DEFAULT_NOTATION),
        generated=any(part.generated for part in parts),
        ignored=tuple(ignored),
    )


def _format_of(text: Text) -> Format | None:
    try:
        return next((format for format in FORMATS if format.recognises(text.lines)), None)
    except NotTextError:
        return None


def _not_a_corpus(text: Text) -> str:
    expected = " or ".join(format.name for format in FORMATS)
    return f"expected {expected}, but this is {describe(text.data)}"


def _nothing_found(ignored: Sequence[tuple[str, str]]) -> str:
    lines = [f"  passed over {name}: {reason}" for name, reason in ignored[:_IGNORED_SHOWN]]
    if len(ignored) > _IGNORED_SHOWN:
        lines.append(f"  and {len(ignored) - _IGNORED_SHOWN} more")
    return "\n".join(["found no corpus file here", *lines])


def _corpus_name(sources: Sequence[str | Path]) -> str:
    """The name of the one source, or of the folder that several files or a glob share."""
    paths = [Path(os.path.normpath(Path(source).absolute())) for source in sources]
    if len(paths) == 1 and paths[0].exists():
        return paths[0].name
    if len({path.parent for path in paths}) == 1 and not any(map(Path.is_dir, paths)):
        return paths[0].parent.name
    return " + ".join(path.name for path in paths)
