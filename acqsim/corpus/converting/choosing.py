"""Going through a corpus one file at a time, for the utterances that a selection chooses."""

import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from acqsim.converter.trees import Utterance
from acqsim.corpus.child_speech import ChildSpeech, child_speech_in
from acqsim.corpus.languages import Languages, Tree
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.selection import Selection
from acqsim.corpus.sources import Text
from acqsim.corpus.survey import PairFormat, Survey, TranscriptFormat
from acqsim.corpus.tagging.tagged import Tagged, lacks_tree
from acqsim.corpus.transcripts import Reader, Transcript
from acqsim.support.console import muted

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
        self.untagged = Counter[str]()
        """The chosen utterances that come with no tree, by file."""
        self.untagged_speakers: set[tuple[str, str]] = set()
        self._readers: dict[TranscriptFormat, Reader] = {}

    @cached_property
    def tagged(self) -> Tagged | None:
        if not self.selection.tagger:
            return None
        own = [(text, its) for text, its in self.files if isinstance(its, TranscriptFormat)]
        for _, format in own:
            self._reader(format)
        with muted("acqsim.corpus"):  # The second reading warns.
            chosen = (each for text, format in own for each in self._read(text, format, False)[1])
            lacking = list(filter(lacks_tree, chosen))
        return Tagged(self.selection.tagger, self.selection.language, lacking)

    def contents(self, everyone: bool = False) -> Iterator[Corpus | Chosen]:
        """Each file's. With `everyone`, the speakers who are not chosen are analysed too."""
        for text, format in self.files:
            if isinstance(format, PairFormat):
                yield format.read(text)
            else:
                yield self._choose(text, format, everyone)
        if self._readers:
            self.selection.check_speakers(self.speakers)

    def child_speech(self, transcript: Transcript) -> list[ChildSpeech]:
        roster, location = self.survey.roster, transcript.text.location
        mention = roster.mention_in(location, self.child)
        code = mention.code if mention and roster.is_shared(location) else ""
        return child_speech_in(transcript.utterances, code)

    def _reader(self, format: TranscriptFormat) -> Reader:
        if format not in self._readers:
            self._readers[format] = format.reader([t for t, its in self.files if its is format])
        return self._readers[format]

    def _read(
        self, text: Text, format: TranscriptFormat, everyone: bool
    ) -> tuple[Transcript, list[Utterance]]:
        """With the utterances of the chosen speakers."""
        mention = self.survey.roster.mention_in(text.location, self.child)
        code = mention.code if mention else ""
        transcript = self._reader(format)(
            text, code, None if everyone else self.selection.may_choose
        )
        if self.child:
            transcript = self._heard_by_child(transcript)
        is_shared = self.survey.roster.is_shared(text.location)
        return transcript, self.selection.chosen(transcript.utterances, code if is_shared else "")

    def _choose(self, text: Text, format: TranscriptFormat, everyone: bool) -> Chosen:
        transcript, chosen = self._read(text, format, everyone)
        utterances = transcript.utterances
        self.speakers.update((each.speaker, each.role) for each in utterances)
        if lacking := [each for each in chosen if lacks_tree(each)]:
            self.untagged[text.name] = len(lacking)
            self.untagged_speakers.update((each.speaker, each.role) for each in lacking)
        if self.tagged and lacking:
            self.tagged.note(chosen)
            chosen = self.tagged.with_trees(chosen)
        if self.tagged and everyone:
            sessions = {n: self.tagged.with_trees(own) for n, own in transcript.sessions.items()}
            transcript = transcript._replace(sessions=sessions)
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
