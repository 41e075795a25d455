"""What an utterance shows: its length, its inflections and function words, and a finite verb."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from acqsim.converter.nodes import Kind
from acqsim.converter.speech_rules import WordRule
from acqsim.corpus.tagged_speech import TaggedSpeech, TaggedWord
from acqsim.learners.protocol import Words
from acqsim.studies.child_speech.word_table import QUESTION, WordTable, morphemes_in

_BETWEEN_SUBJECT_AND_VERB = (Kind.NEGATION, Kind.ADVERB)


class Use(NamedTuple):
    """One use of an inflection or a function word."""

    morpheme: str
    is_free: bool
    """Whether it is a word of its own."""
    place: int
    """In the skeleton: that of the inflected word, or of the first word after a function word."""
    family: str
    """The stem, for a function word that the language's file names. Otherwise the word."""


class Reading(NamedTuple):
    words: int
    morphemes: int
    skeleton: tuple[TaggedWord, ...]
    """The words that telegraphic speech keeps, which are all but the function words."""
    uses: tuple[Use, ...]
    is_question: bool
    is_clause: bool
    """Whether it has a verb in a place that shows whether it is finite."""
    is_root_infinitive: bool

    @property
    def is_counted(self) -> bool:
        """A bare `yeah` has no meaning, so no learner could be asked to say it."""
        asides = sum(tag.kind is Kind.COMMUNICATOR for tag in self.skeleton)
        return self.words > asides


class Reader:
    """It sees only the words, and so treats every speaker alike."""

    def __init__(self, speech: TaggedSpeech) -> None:
        self._table, self._rules = WordTable(speech), speech.rules
        self._read: dict[Words, Reading] = {}
        self._rules_for: dict[tuple[int, TaggedWord], list[WordRule]] = {}

    def __call__(self, words: Words) -> Reading:
        if words not in self._read:
            self._read[words] = self._reading(words)
        return self._read[words]

    def _reading(self, words: Words) -> Reading:
        tags = self._table.tags(words)
        skeleton: list[TaggedWord] = []
        uses = []
        for place, tag in enumerate(tags):
            is_free = self._table.is_function_word(tag.word)
            rule = self._fitting(self._rules.morphemes, tags, place)
            if name := rule.name if rule else _own_name(tag, is_free):
                family = tag.stem if rule and is_free else tag.word
                uses.append(Use(name, is_free, len(skeleton), family))
            if not is_free:
                skeleton.append(tag)
        is_clause = self._is_clause(skeleton)
        return Reading(
            len(tags),
            sum(map(morphemes_in, tags)),
            tuple(skeleton),
            tuple(uses),
            words[-1:] == (QUESTION,),
            is_clause,
            is_clause and not self._has_finite_verb(tags),
        )

    def _is_clause(self, skeleton: Sequence[TaggedWord]) -> bool:
        tags = [tag for tag in skeleton if tag.kind not in _BETWEEN_SUBJECT_AND_VERB]
        verb = next((place for place, tag in enumerate(tags) if tag.kind is Kind.VERB), None)
        if verb is None or self._fitting(self._rules.unclear, tags, verb):
            return False
        subjects = self._rules.subjects
        return not subjects or (verb > 0 and bool(self._fitting(subjects, tags, verb - 1)))

    def _has_finite_verb(self, tags: Sequence[TaggedWord]) -> bool:
        if not self._rules.finite:
            return any(tag.is_finite for tag in tags)
        return any(self._fitting(self._rules.finite, tags, place) for place in range(len(tags)))

    def _fitting(
        self, rules: Sequence[WordRule], tags: Sequence[TaggedWord], place: int
    ) -> WordRule | None:
        """Most rules fail on the word alone, which is worked out once for each word."""
        tag = tags[place]
        if (key := (id(rules), tag)) not in self._rules_for:
            own = {"word": tag.word, "stem": tag.stem, "class": tag.word_class}
            values = {name: [text] for name, text in (own | {"ending": tag.ending}).items()}
            self._rules_for[key] = list(_that_fit(rules, values))
        if not self._rules_for[key]:
            return None
        later = tags[place + 1 :]
        around = {
            "previous": [tags[place - 1].word if place else ""],
            "next": [later[0].word if later else ""],
            "later_ending": [each.ending for each in later],
        }
        return next(iter(_that_fit(self._rules_for[key], around)), None)


def _that_fit(rules: Sequence[WordRule], values: dict[str, list[str]]) -> Iterable[WordRule]:
    for rule in rules:
        if all(any(map(its.fullmatch, values[key])) for key, its in rule.when if key in values):
            yield rule


def _own_name(tag: TaggedWord, is_free: bool) -> str:
    """For a morpheme that the language's file does not name: `to`, or `v-PAST`."""
    if is_free:
        return tag.word
    is_inflected = tag.ending and tag.kind in (Kind.NOUN, Kind.VERB, Kind.ADJECTIVE)
    return f"{tag.word_class}{tag.ending.replace('&', '-')}" if is_inflected else ""
