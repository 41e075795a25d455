"""Reading a corpus in any supported format, which is recognised by its content."""

import logging
import os
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from acqsim.arguments import checked
from acqsim.corpus.pairs import Corpus, CorpusFile
from acqsim.corpus.readers.chat import is_chat
from acqsim.corpus.readers.conll import is_conll
from acqsim.corpus.readers.pair_files import is_pair_file, read_pair_file
from acqsim.corpus.readers.query_files import (
    ATIS,
    GEOQUERY,
    is_atis,
    is_geoquery,
    read_atis,
    read_geoquery,
)
from acqsim.corpus.selection import Coverage, Selection
from acqsim.corpus.sources import Text, describe, find_texts, read_text, series
from acqsim.corpus.text import NotTextError
from acqsim.corpus.transcripts import (
    Transcript,
    chat_transcripts,
    conll_transcripts,
    convert_transcript,
)
from acqsim.errors import InputError
from acqsim.logic.notation import DEFAULT_NOTATION
from acqsim.memory import rare_collections

logger = logging.getLogger(__name__)

_IGNORED_SHOWN = 5


class Format(NamedTuple):
    name: str
    recognises: Callable[[Sequence[str]], bool]
    """Whether these lines are meant to be in the format, even if they have faults."""
    read: Callable[[Sequence[Text]], Sequence[Corpus | Transcript]]
    """Takes all of a corpus's texts in the format, and gives a result for each."""


FORMATS = (
    Format("Sent:/Sem: pairs", is_pair_file, lambda texts: list(map(read_pair_file, texts))),
    Format("CHAT", is_chat, chat_transcripts),
    Format("CoNLL-U", is_conll, conll_transcripts),
    Format("GeoQuery", is_geoquery, lambda texts: list(map(read_geoquery, texts))),
    Format("an ATIS table", is_atis, lambda texts: list(map(read_atis, texts))),
)


@checked
@rare_collections()
def read_corpus(
    *sources: str | Path, speakers: str = "adults", coverage: Coverage = "full"
) -> Corpus:
    """Read files, folders, globs and zips as one corpus. Raises InputError at the first fault.

    Transcripts are converted on the way in, as `speakers` and `coverage` say.
    """
    selection = Selection(speakers, coverage)
    contents, ignored = _read_sources(sources)
    transcripts = [content for content in contents if isinstance(content, Transcript)]
    if transcripts:
        selection.check_speakers(u for transcript in transcripts for u in transcript.utterances)
    elif selection != Selection():
        logger.warning("speakers and coverage apply to transcripts, but this corpus holds pairs")
    parts = [convert_transcript(c, selection) if isinstance(c, Transcript) else c for c in contents]
    _check_notations(parts, sources)
    # A file whose forms have no event variable cannot show how its corpus spells the event type.
    notations = (part.notation for part in parts if part.notation != DEFAULT_NOTATION)
    unused = [file for part in parts for file in part.ignored]
    corpus = Corpus(
        _corpus_name(sources),
        _in_age_order([file for part in parts for file in part.files]),
        notation=next(notations, DEFAULT_NOTATION),
        generated=any(part.generated for part in parts),
        ignored=(*ignored, *unused),
        selection=selection if transcripts else None,
        converted=sum(part.converted for part in parts),
        rejected=tuple(rejected for part in parts for rejected in part.rejected),
    )
    if not corpus.files:
        raise InputError(_nothing_converts(corpus, transcripts, speakers), _listed(sources))
    if unused:
        logger.warning("%d session(s) gave no pair, such as %s: %s", len(unused), *unused[0])
    return corpus


def read_transcripts(*sources: str | Path) -> list[Transcript]:
    """The transcripts among `sources`, unconverted."""
    contents, _ = _read_sources(sources)
    if transcripts := [content for content in contents if isinstance(content, Transcript)]:
        return transcripts
    raise InputError("this holds pairs, and no transcript in CHAT or CoNLL-U", _listed(sources))


def holds_corpus(path: Path) -> bool:
    """Whether this is a file in a known format, which output must not replace."""
    return _format_at(path) is not None


def holds_transcript(path: Path) -> bool:
    format = _format_at(path)
    return format is not None and format.read in (chat_transcripts, conll_transcripts)


def _format_at(path: Path) -> Format | None:
    try:
        return _format_of(read_text(path)) if os.path.isfile(path) else None  # noqa: PTH113
    except InputError:
        return None


def _read_sources(
    sources: Sequence[str | Path],
) -> tuple[list[Corpus | Transcript], list[tuple[str, str]]]:
    """The content of each file in a known format, and the files that were passed over."""
    if not sources:
        raise InputError("no corpus was given; name a file, folder, glob or zip")
    found = find_texts(*sources)
    formats = [(text, _format_of(text)) for text in found.texts]
    corpus_series = {series(text.name) for text, format in formats if format}
    for text in (text for text, format in formats if not format):
        if text.named or series(text.name) in corpus_series:
            # An unreadable eve_7 between eve_6 and eve_8 is a damaged part, not a stray file.
            raise InputError(_not_a_corpus(text), text.location)
        found.ignored.append((text.name, _not_a_corpus(text)))
        if corpus_series:
            logger.warning("%s: passed over: %s", text.location, _not_a_corpus(text))
    if not corpus_series:
        raise InputError(_nothing_found(found.ignored), _listed(sources))
    contents = {
        format: iter(format.read([text for text, its in formats if its is format]))
        for format in FORMATS
    }
    return [next(contents[format]) for _, format in formats if format], found.ignored


def _check_notations(parts: Sequence[Corpus], sources: Sequence[str | Path]) -> None:
    """A model answers in one notation, and the bracketed one cannot write events."""
    examples = {part.notation in (GEOQUERY, ATIS): part.name for part in reversed(parts)}
    if len(examples) > 1:
        problem = f"{examples[True]} has bracketed forms, but {examples[False]} does not"
        raise InputError(f"{problem}; a corpus has one notation", _listed(sources))


def _in_age_order(files: Sequence[CorpusFile]) -> tuple[CorpusFile, ...]:
    """A file of unknown age keeps its place, and files of one age keep their order."""
    dated = iter(sorted((f for f in files if f.age is not None), key=lambda f: f.age or 0))
    return tuple(file if file.age is None else next(dated) for file in files)


def _nothing_converts(corpus: Corpus, transcripts: Sequence[Transcript], speakers: str) -> str:
    if corpus.rejected:
        lines = ["no utterance could be converted"]
        for reason, count in Counter(each.reason for each in corpus.rejected).most_common():
            first = next(each for each in corpus.rejected if each.reason == reason)
            detail = f" ({first.detail})" if first.detail.isprintable() and first.detail else ""
            lines.append(f"  {reason}: {count:,}, such as {first.file}:{first.line}{detail}")
        return "\n".join(lines)
    present = {(u.speaker, u.role) for transcript in transcripts for u in transcript.utterances}
    if not present:
        return "there is no utterance in it"
    names = [
        repr(" ".join(dict.fromkeys(speaker)).strip())
        for speaker in sorted(present)
        if any(speaker)
    ]
    others = f"its speakers are {', '.join(names)}" if names else "it names no speakers"
    return f"no utterance is by the speakers {speakers!r}; {others}"


def _listed(sources: Sequence[str | Path]) -> str:
    return ", ".join(map(str, sources))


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
