"""What the first and last letters of a new word say of its class."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from acqsim.ccg.kernels.arrays import Floats

_LONGEST_AFFIX, _SHORTEST_BASE = 3, 2
_AFFIX_CONCENTRATION = 10.0
_Affix = tuple[bool, str]
"""Whether it is at the end, and its letters."""


class Edges:
    """How the first and last letters of known words go with the kind of their constant."""

    def __init__(self, kinds: Mapping[str, str]) -> None:
        self._everywhere = Counter(kinds.values())
        self._totals, self._counts = Counter[_Affix](), Counter[tuple[_Affix, str]]()
        for size in range(1, _LONGEST_AFFIX + 1):
            long = {word: own for word, own in kinds.items() if len(word) >= size + _SHORTEST_BASE}
            for at_end, edge in ((False, slice(size)), (True, slice(-size, None))):
                affixes = [(at_end, word[edge]) for word in long]
                self._totals.update(affixes)
                self._counts.update(zip(affixes, long.values(), strict=True))

    def evidence(self, words: Sequence[str], kinds: Sequence[str]) -> Floats:
        """P(kind | affixes) / P(kind), with a row for each kind and a column for each word."""
        total = self._everywhere.total()
        priors = {kind: (self._everywhere[kind] + 1) / (total + 1) for kind in kinds if kind}
        ratios = [self._ratios(word, priors) for word in words]
        return np.array([[own.get(kind, 1.0) for own in ratios] for kind in kinds])

    def _ratios(self, word: str, priors: dict[str, float]) -> dict[str, float]:
        """A longer affix backs off to a shorter one."""
        ratios, count = dict.fromkeys(priors, 1.0), self._counts.get
        for at_end in (False, True):
            known = [affix for affix in _affixes(word, at_end) if affix in self._totals]
            steps = [(affix, self._totals[affix] + _AFFIX_CONCENTRATION) for affix in known]
            for kind, prior in priors.items():
                belief = prior
                for affix, total in steps:
                    belief = (count((affix, kind), 0) + _AFFIX_CONCENTRATION * belief) / total
                ratios[kind] *= belief / prior
        return ratios


def _affixes(word: str, at_end: bool) -> list[_Affix]:
    sizes = range(1, min(_LONGEST_AFFIX, len(word) - _SHORTEST_BASE) + 1)
    return [(at_end, word[-size:] if at_end else word[:size]) for size in sizes]
