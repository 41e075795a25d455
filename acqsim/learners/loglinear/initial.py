"""The first weight of a lexeme: equation 4.12."""

from collections.abc import Iterable

from acqsim.learners.loglinear.alignment import NULL, translation_table
from acqsim.learners.loglinear.settings import LogLinearSettings
from acqsim.learners.protocol import Words

Names = tuple[str, ...]


class InitialWeights:
    def __init__(self, pairs: Iterable[tuple[Words, Names]], settings: LogLinearSettings) -> None:
        self._settings = settings
        self._known: dict[tuple[str, Names], float] = {}
        self._table: dict[tuple[str, str], float] = {}
        if settings.initialisation == "alignment":
            pairs = list(pairs)
            if settings.x1 == 0:
                self._table = {(c, w): p for (w, c), p in translation_table(pairs).items()}
            elif settings.x1 in (1, 2):
                self._table = translation_table((n, w) for w, n in pairs)
            else:
                a = translation_table(pairs)
                b = translation_table((n, w) for w, n in pairs)
                self._table = {(c, w): (p * a.get((w, c), p)) ** 0.5 for (c, w), p in b.items()}

            peak: dict[str, float] = {}
            for (c, w), p in self._table.items():
                peak[c] = max(peak.get(c, 0.0), p)
            self._support = {(c, w): (p / peak[c]) ** 0.5 for (c, w), p in self._table.items()}

    def of(self, words: Words, names: Names) -> float:
        if self._settings.initialisation == "constant":
            return self._settings.constant_weight
        total = 0.0
        for word in words:
            mean = self._known.get((word, names))
            if mean is None:
                sources = (*names, NULL) if self._settings.x1 in (2, 4) else names
                links = [self._table.get((name, word), 0.0) for name in sources]
                mean = self._known[word, names] = sum(links) / max(1, len(links))
            total += mean
        unsupported = 0.0
        for name in names:
            unsupported += 1 - max([self._support.get((name, word), 0.0) for word in words])
        return (
            self._settings.alignment_weight * total / len(words) - self._settings.x5 * unsupported
        )

    def forget(self) -> None:
        """Empty the cache, which is of use only within one sentence."""
        self._known.clear()
