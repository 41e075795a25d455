"""The posterior probability of each word's right meaning."""

from collections.abc import Mapping
from itertools import filterfalse

from acqsim.learners.protocol import KnowsWordMeanings, Learner
from acqsim.logic.readable import readable
from acqsim.logic.terms import Term
from acqsim.probes.answer_key import AnswerKey
from acqsim.probes.probe import Columns, Row, has_ability

Target = str | Term
"""A constant's name, which any meaning built on that constant satisfies, or one exact meaning."""


class WordMeanings:
    def __init__(self, targets: dict[str, Target], key: AnswerKey) -> None:
        self.targets, self.key, self._words = targets, key, tuple(targets)
        self._labels = [own if isinstance(own, str) else readable(own) for own in targets.values()]
        self._verdicts: dict[str, dict[Term, bool]] = {}

    def __call__(self, learner: Learner) -> Columns | list[Row]:
        heard, words = learner.heard, self._words
        if not has_ability(learner, KnowsWordMeanings):
            return []
        # A learner may offer to follow the words itself, which is faster.
        follow = getattr(learner, "follow_words", None)
        shares, given = (follow and follow(words, self._right)) or self._ask(learner)
        return Columns(
            word=words,
            meaning=self._labels,
            exposures=[*map(heard.__getitem__, words)],
            probability=shares,
            word_given_meaning=given,
        )

    def _ask(self, learner: KnowsWordMeanings) -> tuple[list[float], list[float]]:
        """For each word, P(a right meaning | word) and P(word | the best of those meanings)."""
        shares, given = [], []
        for word in self._words:
            share, best = self._right(word, learner.meanings_of(word))
            shares.append(share)
            given.append(0.0 if best is None else learner.word_probability(word, best))
        return shares, given

    def _right(self, word: str, counts: Mapping[Term, float]) -> tuple[float, Term | None]:
        """Of the counts of a word's meanings: the sum of the right ones, and the best of those."""
        if isinstance(target := self.targets[word], str):
            is_right = self._verdicts.setdefault(target, {})
            for meaning in filterfalse(is_right.__contains__, counts):
                is_right[meaning] = self.key.accepts(target, meaning)
            right = [*filter(is_right.__getitem__, counts)]
        else:
            right = [target] if target in counts else []
        count = sum(map(counts.__getitem__, right), 0.0)
        return count, max(right, key=counts.__getitem__, default=None)
