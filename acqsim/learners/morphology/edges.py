"""What the first and last letters of a new word say of its class."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from acqsim.ccg.kernels.arrays import Floats

_LONGEST_AFFIX, _SHORTEST_BASE = 3, 2
_AFFIX_CONCENTRATION = 10.0


class Edges:
    """How the first and last letters of known words go with the kind of their constant."""

    def __init__(self, kinds: Mapping[str, str]) -> None:
        self._everywhere = Counter(kinds.values())
        self._counts: defaultdict[tuple[bool, str], Counter[str]] = defaultdict(Counter)
        for word, kind in kinds.items():
            for at_end in (False, True):
                for affix in _affixes(word, at_end):
                    self._counts[at_end, affix][kind] += 1

    def evidence(self, word: str, kinds: Sequence[str]) -> Floats:
        """P(kind | affixes) / P(kind) as a column. A longer affix backs off to a shorter one."""
        words = self._everywhere.total()
        priors = {kind: (self._everywhere[kind] + 1) / (words + 1) for kind in kinds if kind}
        ratios = dict.fromkeys(priors, 1.0)
        for at_end in (False, True):
            known = filter(None, [self._counts.get((at_end, a)) for a in _affixes(word, at_end)])
            steps = [(counts, counts.total() + _AFFIX_CONCENTRATION) for counts in known]
            for kind, prior in priors.items():
                belief = prior
                for counts, total in steps:
                    belief = (counts.get(kind, 0) + _AFFIX_CONCENTRATION * belief) / total
                ratios[kind] *= belief / prior
        return np.array([[ratios.get(kind, 1.0)] for kind in kinds])


def _affixes(word: str, at_end: bool) -> list[str]:
    sizes = range(1, min(_LONGEST_AFFIX, len(word) - _SHORTEST_BASE) + 1)
    return [word[-size:] if at_end else word[:size] for size in sizes]
