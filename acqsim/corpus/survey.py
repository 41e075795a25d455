"""A first look at the files of a corpus: the format of each, and whose transcripts they are."""

import logging
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from acqsim.corpus.children.mentions import Passage
from acqsim.corpus.children.roster import Roster
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.readers.chat import is_chat
from acqsim.corpus.readers.cogs import is_cogs, read_cogs
from acqsim.corpus.readers.conll import is_conll
from acqsim.corpus.readers.inflection_tables import is_inflection_table, read_inflection_table
from acqsim.corpus.readers.pair_files import is_pair_file, read_pair_file
from acqsim.corpus.readers.passages import chat_passages, conll_passages
from acqsim.corpus.readers.plain_text import is_plain_text, read_plain_text, text_passages
from acqsim.corpus.readers.query_files import is_atis, is_geoquery, read_atis, read_geoquery
from acqsim.corpus.readers.utterance_tables import (
    is_utterance_table,
    read_utterance_table,
    table_passages,
)
from acqsim.corpus.sources import Text, describe, find_texts, series
from acqsim.corpus.text import NotTextError
from acqsim.corpus.transcripts import Reader, chat_reader, conll_reader, plain_reader
from acqsim.support.errors import InputError

logger = logging.getLogger(__name__)

_IGNORED_SHOWN = 5


class PairFormat(NamedTuple):
    name: str
    recognises: Callable[[Sequence[str]], bool]
    """Whether these lines are meant to be in the format, even if they have faults."""
    read: Callable[[Text], Corpus]


class TranscriptFormat(NamedTuple):
    name: str
    recognises: Callable[[Sequence[str]], bool]
    passages: Callable[[Text], list[Passage]]
    reader: Callable[[Sequence[Text]], Reader]
    """Takes all of a corpus's texts in the format, and gives what reads one of them."""


Format = PairFormat | TranscriptFormat

CHAT = TranscriptFormat("CHAT", is_chat, chat_passages, chat_reader)
CONLL = TranscriptFormat("CoNLL-U", is_conll, conll_passages, conll_reader)
FORMATS: tuple[Format, ...] = (
    PairFormat("Sent:/Sem: pairs", is_pair_file, read_pair_file),
    CHAT,
    CONLL,
    PairFormat("GeoQuery", is_geoquery, read_geoquery),
    PairFormat("an ATIS table", is_atis, read_atis),
    PairFormat("a COGS table", is_cogs, read_cogs),
    PairFormat("a table of inflections", is_inflection_table, read_inflection_table),
)
PLAIN_FORMATS = (
    TranscriptFormat(
        "a table of utterances",
        is_utterance_table,
        table_passages,
        plain_reader(read_utterance_table),
    ),
    TranscriptFormat(
        "an utterance on each line", is_plain_text, text_passages, plain_reader(read_plain_text)
    ),
)
"""Notes and lists look like these, so they count only if named, or if there is nothing else."""


class Survey(NamedTuple):
    files: list[tuple[Text, Format]]
    ignored: list[tuple[str, str]]
    """Files that were passed over, each with the reason."""
    roster: Roster

    @classmethod
    def of(
        cls, files: Sequence[tuple[Text, Format]], ignored: Sequence[tuple[str, str]] = ()
    ) -> "Survey":
        passages = {t.location: f.passages(t) for t, f in files if isinstance(f, TranscriptFormat)}
        return cls(list(files), list(ignored), Roster(passages))

    @property
    def has_transcripts(self) -> bool:
        return any(isinstance(format, TranscriptFormat) for _, format in self.files)


def survey(sources: Sequence[str | Path]) -> Survey:
    """Raises InputError unless some file is in a known format."""
    if not sources:
        raise InputError("no corpus was given; name a file, folder, glob or zip")
    found = find_texts(*sources)
    formats = [(text, format_of(text)) for text in found.texts]
    is_plain = not any(format for _, format in formats)
    formats = [
        (text, _as_plain(text, format) if text.named or is_plain or format is CHAT else format)
        for text, format in formats
    ]
    corpus_series = {series(text.name) for text, format in formats if format}
    for text in (text for text, format in formats if not format):
        if text.named or series(text.name) in corpus_series:
            # An unreadable eve_7 between eve_6 and eve_8 is a damaged part, not a stray file.
            raise InputError(_not_a_corpus(text), text.location)
        found.ignored.append((text.name, _not_a_corpus(text)))
        if corpus_series:
            logger.warning("%s: passed over: %s", text.location, _not_a_corpus(text))
    if not corpus_series:
        raise InputError(_nothing_found(found.ignored), listed_sources(sources))
    return Survey.of([(text, format) for text, format in formats if format], found.ignored)


def format_of(text: Text, among: Sequence[Format] = FORMATS) -> Format | None:
    try:
        lines = text.lines
    except NotTextError:
        return None
    return next((format for format in among if format.recognises(lines)), None)


def _as_plain(text: Text, strict: Format | None) -> Format | None:
    """Lines such as `*MOT: hello`, with no header and no tier, are plain text too."""
    if strict is None:
        return format_of(text, PLAIN_FORMATS)
    is_bare = strict is CHAT and not re.search(r"^[@%]", text.content, re.MULTILINE)
    return (is_bare and format_of(text, PLAIN_FORMATS[1:])) or strict


def listed_sources(sources: Sequence[str | Path]) -> str:
    return ", ".join(map(str, sources))


def _not_a_corpus(text: Text) -> str:
    expected = " or ".join(format.name for format in (*FORMATS, *PLAIN_FORMATS))
    return f"expected {expected}, but this is {describe(text.data)}"


def _nothing_found(ignored: Sequence[tuple[str, str]]) -> str:
    lines = [f"  passed over {name}: {reason}" for name, reason in ignored[:_IGNORED_SHOWN]]
    if len(ignored) > _IGNORED_SHOWN:
        lines.append(f"  and {len(ignored) - _IGNORED_SHOWN} more")
    return "\n".join(["found no corpus file here", *lines])
