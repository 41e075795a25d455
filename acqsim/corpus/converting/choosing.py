"""Going through a corpus one file at a time, for the utterances that a selection chooses."""

import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from acqsim.converter.trees import Utterance
from acqsim.corpus.languages import Languages, Tree
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.selection import Selection
from acqsim.corpus.sources import Text
from acqsim.corpus.survey import PairFormat, Survey, TranscriptFormat
from acqsim.corpus.transcripts import Reader, Transcript

logger = logging.getLogger(__name__)

_NO_ROLE = "no role"


class Chosen(NamedTuple):
    transcript: Transcript
    """With the utterances of every speaker that the chosen child heard."""
    trees: dict[int, Tree]
    """Those of the chosen speakers, by line."""


class Chooser:
    """Counts what it leaves out. It keeps no trees, so a corpus costs the memory of one file."""

    def __init__(self, survey: Survey, selection: Selection) -> None:
        self.survey, self.selection = survey, selection
        self.languages = Languages(selection.language)
        is_named = selection.child not in ("", "all")
        self.child = survey.roster.find(selection.child) if is_named else ""
        self.files = [
            (text, format)
            for text, format in survey.files
            if not self.child or survey.roster.mention_in(text.location, self.child)
        ]
        self.speakers: set[tuple[str, str]] = set()
        self.left_out = Counter[str]()
        """The utterances of the speakers who were not chosen, by role."""

    def contents(self, everyone: bool = False) -> Iterator[Corpus | Chosen]:
        """Each file's. With `everyone`, the speakers who are not chosen are analysed too."""
        readers: dict[TranscriptFormat, Reader] = {}
        for text, format in self.files:
            if isinstance(format, PairFormat):
                yield format.read(text)
                continue
            if format not in readers:
                readers[format] = format.reader([t for t, its in self.files if its is format])
            yield self._choose(text, readers[format], everyone)
        if readers:
            self.selection.check_speakers(self.speakers)

    def _choose(self, text: Text, read: Reader, everyone: bool) -> Chosen:
        mention = self.survey.roster.mention_in(text.location, self.child)
        code = mention.code if mention else ""
        transcript = read(text, code, None if everyone else self.selection.may_choose)
        if self.child:
            transcript = self._heard_by_child(transcript)
        utterances = transcript.utterances
        self.speakers.update((each.speaker, each.role) for each in utterances)
        is_shared = self.survey.roster.is_shared(text.location)
        chosen = self.selection.chosen(utterances, code if is_shared else "")
        trees = {tree.utterance.line: tree for tree in self.languages.of(chosen)}
        self._count_left_out([each for each in utterances if each.line not in trees], text)
        return Chosen(transcript, trees)

    def _heard_by_child(self, transcript: Transcript) -> Transcript:
        names_at, location = self.survey.roster.names_at, transcript.text.location
        sessions = {}
        for name, session in transcript.sessions.items():
            heard = [each for each in session if self.child in names_at(location, each.line)]
            if heard or not session:
                sessions[name] = heard
        return transcript._replace(sessions=sessions)

    def _count_left_out(self, utterances: Sequence[Utterance], text: Text) -> None:
        self.left_out.update(each.role or _NO_ROLE for each in utterances)
        if self.selection.wants_adults and (doubtful := [u for u in utterances if not u.role]):
            logger.warning(
                "%s:%d: left out %d utterance(s) whose speaker has no role; "
                "give the role, or choose the speakers by code",
                text.location,
                doubtful[0].line,
                len(doubtful),
            )
