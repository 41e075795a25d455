"""The first weight of a lexeme: equation 4.12."""

import math
from collections.abc import Sequence

from acqsim.learners.loglinear.alignment import NULL, translation_table
from acqsim.learners.loglinear.settings import LogLinearSettings
from acqsim.learners.protocol import Words

Names = tuple[str, ...]


_FLOOR = 0.01


class InitialWeights:
    def __init__(self, pairs: Sequence[tuple[Words, Names]], settings: LogLinearSettings) -> None:
        self._settings = settings
        self._known: dict[tuple[Words, Names], float] = {}
        pairs = pairs if settings.initialisation != "constant" else ()
        self._constant_given_word = translation_table(pairs)
        self._word_given_constant = translation_table((names, words) for words, names in pairs)

    def of(self, words: Words, names: Names) -> float:
        weight = self._known.get((words, names))
        if weight is None:
            weight = self._known[words, names] = self._weight(words, names)
        return weight

    def _weight(self, words: Words, names: Names) -> float:
        settings = self._settings
        if settings.initialisation == "constant":
            return settings.item_weight
        if settings.initialisation == "mean":
            links = [self._constant_given_word.get((w, c), 0.0) for w in words for c in names]
            return 10 * sum(links) / max(1, len(links))
        fit = settings.x1 * _log_fit(self._word_given_constant, names, words)
        fit += settings.x5 * _log_fit(self._constant_given_word, words, names)
        return settings.item_weight + fit

    def forget(self) -> None:
        """Empty the cache, which is of use only within one sentence."""
        self._known.clear()


def _log_fit(table: dict[tuple[str, str], float], sources: Words, targets: Words) -> float:
    """How well each target is explained by the best of the sources, or by none."""
    return sum(
        math.log(_FLOOR + max([table.get((source, target), 0.0) for source in (NULL, *sources)]))
        for target in targets
    )
