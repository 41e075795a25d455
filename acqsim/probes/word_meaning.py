"""The posterior probability of each word's right meaning."""

from dataclasses import dataclass, field
from itertools import filterfalse

from acqsim.learners.protocol import KnowsWordMeanings, Learner
from acqsim.logic.readable import readable
from acqsim.logic.terms import Term
from acqsim.probes.answer_key import AnswerKey
from acqsim.probes.probe import Row

Target = str | Term
"""A constant's name, which any meaning built on that constant satisfies, or one exact meaning."""


@dataclass(frozen=True)
class WordMeanings:
    targets: dict[str, Target]
    key: AnswerKey
    _verdicts: dict[str, dict[Term, bool]] = field(default_factory=dict, repr=False, compare=False)

    def __call__(self, learner: Learner) -> list[Row]:
        if not isinstance(learner, KnowsWordMeanings):
            return []
        right = {word: self.right_meanings(learner, word) for word in self.targets}
        best = {word: max(own, key=own.__getitem__) for word, own in right.items() if own}
        given = dict(zip(best, _word_probabilities(learner, [*best.items()]), strict=True))
        return [
            {
                "word": word,
                "meaning": target if isinstance(target, str) else readable(target),
                "exposures": learner.heard[word],
                "probability": sum(right[word].values(), 0.0),
                "word_given_meaning": given.get(word, 0.0),
            }
            for word, target in self.targets.items()
        ]

    def right_meanings(self, learner: KnowsWordMeanings, word: str) -> dict[Term, float]:
        target, meanings = self.targets[word], learner.meanings_of(word)
        if not isinstance(target, str):
            return {target: meanings[target]} if target in meanings else {}
        is_right = self._verdicts.setdefault(target, {})
        for meaning in filterfalse(is_right.__contains__, meanings):
            is_right[meaning] = self.key.accepts(target, meaning)
        return {meaning: share for meaning, share in meanings.items() if is_right[meaning]}


def _word_probabilities(learner: KnowsWordMeanings, pairs: list[tuple[str, Term]]) -> list[float]:
    """A learner may offer to answer for all the pairs at once, which is faster."""
    if together := getattr(learner, "word_probabilities", None):
        return list(together(pairs))
    return [learner.word_probability(*pair) for pair in pairs]
