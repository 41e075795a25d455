"""The posterior probability of each word's right meaning."""

from collections.abc import Mapping
from itertools import filterfalse
from typing import NamedTuple

from acqsim.learners.protocol import KnowsWordMeanings, Learner
from acqsim.logic.readable import readable
from acqsim.logic.terms import Term
from acqsim.probes.answer_key import AnswerKey
from acqsim.probes.probe import Row, has_ability

Target = str | Term
"""A constant's name, which any meaning built on that constant satisfies, or one exact meaning."""


class _Right(NamedTuple):
    """Of the counts of a word's meanings: the sum of the right ones, and the best of those."""

    counts: Mapping[Term, float]
    weight: float
    best: Term | None


class WordMeanings:
    def __init__(self, targets: dict[str, Target], key: AnswerKey) -> None:
        self.targets, self.key = targets, key
        self._labels = [own if isinstance(own, str) else readable(own) for own in targets.values()]
        self._verdicts: dict[str, dict[Term, bool]] = {}
        self._last: dict[str, _Right] = {}

    def __call__(self, learner: Learner) -> list[Row]:
        heard = learner.heard
        if not has_ability(learner, KnowsWordMeanings):
            return []
        words, shares, best = [*self.targets], [], {}
        for word, (counts, total) in zip(words, _meaning_counts(learner, words), strict=True):
            if (right := self._last.get(word)) is None or right.counts is not counts:
                right = self._last[word] = self._right(self.targets[word], counts)
            shares.append(right.weight / total if right.weight else 0.0)
            if right.best is not None:
                best[word] = right.best
        given = dict(zip(best, _word_probabilities(learner, [*best.items()]), strict=True))
        return [
            {
                "word": word,
                "meaning": label,
                "exposures": heard[word],
                "probability": share,
                "word_given_meaning": given.get(word, 0.0),
            }
            for word, label, share in zip(words, self._labels, shares, strict=True)
        ]

    def _right(self, target: Target, counts: Mapping[Term, float]) -> _Right:
        if isinstance(target, str):
            is_right = self._verdicts.setdefault(target, {})
            for meaning in filterfalse(is_right.__contains__, counts):
                is_right[meaning] = self.key.accepts(target, meaning)
            right = [*filter(is_right.__getitem__, counts)]
        else:
            right = [target] if target in counts else []
        count = sum(map(counts.__getitem__, right), 0.0)
        return _Right(counts, count, max(right, key=counts.__getitem__, default=None))


def _meaning_counts(
    learner: KnowsWordMeanings, words: list[str]
) -> list[tuple[Mapping[Term, float], float]]:
    """A learner may offer counts with their total, and the very same counts until they change."""
    if together := getattr(learner, "meaning_counts", None):
        return list(together(words))
    return [(dict(learner.meanings_of(word)), 1.0) for word in words]


def _word_probabilities(learner: KnowsWordMeanings, pairs: list[tuple[str, Term]]) -> list[float]:
    """A learner may offer to answer for all the pairs at once, which is faster."""
    if together := getattr(learner, "word_probabilities", None):
        return list(together(pairs))
    return [learner.word_probability(*pair) for pair in pairs]
