"""The words of adults and child with their tags, for a study that sets a learner beside both."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from acqsim.converter.nodes import Kind
from acqsim.converter.speech_rules import SpeechRules
from acqsim.logic.terms import Term


class TaggedWord(NamedTuple):
    word: str
    """As a learner hears it."""
    kind: Kind
    word_class: str
    stem: str
    ending: str
    """As in its constant, such as `-PL`."""
    is_inflected: bool = False
    """Whether its tag has any feature, be it only agreement, which no constant shows."""
    is_finite: bool = False


class ChildUtterance(NamedTuple):
    file: str
    line: int
    age: float | None
    words: tuple[str, ...]
    tags: tuple[TaggedWord, ...]
    meaning: Term | None
    """None if the converter rejects the utterance."""


@dataclass(frozen=True, eq=False)
class TaggedSpeech:
    adults: tuple[tuple[TaggedWord, ...], ...]
    child: tuple[ChildUtterance, ...]
    """Without those that have no tree, as when a part of them is unintelligible."""
    rules: SpeechRules

    @cached_property
    def digest(self) -> str:
        digest = hashlib.sha256()
        patterns = [
            [(rule.name, [(key, its.pattern) for key, its in rule.when]) for rule in rules]
            for rules in self.rules.lists
        ]
        child = ((each.tags, each.meaning and each.meaning.order()) for each in self.child)
        for item in (patterns, self.rules.ranks, self.rules.order_name, *self.adults, *child):
            digest.update(ascii(item).encode())
        return digest.hexdigest()
