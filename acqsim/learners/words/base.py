"""What the learners of words share: they hear words with things in view, and parse nothing."""

from abc import abstractmethod
from math import prod
from random import Random
from typing import Any

from acqsim.ccg.derivation import Parse
from acqsim.learners.protocol import Entry, Learner, Lesson, Words
from acqsim.logic.constants import names_in, thing
from acqsim.logic.terms import Term

Things = tuple[str, ...]


class WordLearner(Learner):
    """The things in view are the constants of all the candidates."""

    gives_derivations = False

    @abstractmethod
    def _hear(self, words: Words, things: Things) -> None:
        """Each word and thing comes once, and their order is alphabetical."""

    @abstractmethod
    def _strength(self, word: str, name: str) -> float:
        """A forced choice among things is in proportion to this."""

    @abstractmethod
    def _beliefs(self, word: str) -> dict[str, float]:
        """P(thing | word), for the things that the word is linked to."""

    def _learn_scene(self, words: Words, things: Things) -> None:
        self._hear(tuple(sorted(set(words))), things)

    def _learn(self, words: Words, candidates: tuple[Term, ...]) -> Lesson:
        weights = self._weigh(words, candidates)
        if things := names_in(candidates):
            self._learn_scene(words, things)
        total = sum(weights.values())
        return Lesson({form: weight / total for form, weight in weights.items()}, {})

    def _weigh(self, words: Words, candidates: tuple[Term, ...]) -> dict[Term, float]:
        """Each word votes with its mean strength for a candidate's things. Without one, guess."""
        own = [names_in([form]) for form in candidates]
        votes = []
        for word in dict.fromkeys(words):
            means = [sum(self._strength(word, n) for n in ns) / max(len(ns), 1) for ns in own]
            if best := max(means):
                votes.append([mean / best for mean in means])
        weights = [prod(vote[i] for vote in votes) for i in range(len(candidates))]
        return dict(zip(candidates, weights if any(weights) else [1.0] * len(own), strict=True))

    def _parse(self, words: Words, best: int) -> list[Parse]:
        return []

    def meanings_of(self, word: str) -> dict[Term, float]:
        return {thing(name): belief for name, belief in self._beliefs(word).items()}

    def word_probability(self, word: str, meaning: Term) -> float:
        name, *_ = names_in([meaning]) or ("",)
        total = sum(self._strength(other, name) for other in self.heard)
        return self._strength(word, name) / total if total and word in self.heard else 0.0

    def entries(self) -> list[Entry]:
        return [
            Entry(word, "", meaning, belief)
            for word in sorted(self.heard)
            for meaning, belief in self.meanings_of(word).items()
        ]


def stored_chance(chance: Random) -> list[int]:
    return list(chance.getstate()[1])


def restore_chance(chance: Random, stored: Any) -> None:
    chance.setstate((chance.getstate()[0], tuple(stored), None))


def stored_rows(rows: dict[str, dict[str, float]]) -> list[tuple[str, str, float]]:
    """As a list, since their order decides how sums are rounded."""
    return [(word, name, value) for word, row in rows.items() for name, value in row.items()]


def restored_rows(stored: Any) -> dict[str, dict[str, float]]:
    rows: dict[str, dict[str, float]] = {}
    for word, name, value in stored:
        rows.setdefault(word, {})[name] = float(value)
    return rows
