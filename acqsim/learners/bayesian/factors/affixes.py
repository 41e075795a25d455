"""Affixes: the class of a new word is guessed from its first and last letters too."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.local import Leaves, Use
from acqsim.learners.bayesian.factor import Factor, only
from acqsim.learners.bayesian.store.survey import kind_of

_LONGEST_AFFIX, _SHORTEST_BASE = 3, 2
_AFFIX_CONCENTRATION = 10.0


class Affixes(Factor):
    is_syntax = False
    needs = {"affixes": True}
    cannot = only(Use.PARSING, because="It guesses the class of a new word that is given.")

    def weigh_leaves(self, leaves: Leaves) -> Floats | None:
        if not leaves.are_guesses:
            return None
        kinds, edges = leaves.head[:, 0].tolist(), self.grammar.memo(Affixes, self._counted)
        evidence = edges.evidence(leaves.texts[0], set(kinds) - {""})
        return np.array([[evidence.get(kind, 1.0)] for kind in kinds])

    def _counted(self) -> "_Edges":
        return _Edges({word: kind_of(head) for word, head in self.grammar.survey.usual.items()})


class _Edges:
    """How the first and last letters of known words go with the kind of their constant."""

    def __init__(self, kinds: Mapping[str, str]) -> None:
        self._everywhere = Counter(kinds.values())
        self._counts: defaultdict[tuple[bool, str], Counter[str]] = defaultdict(Counter)
        for word, kind in kinds.items():
            for at_end in (False, True):
                for affix in _affixes(word, at_end):
                    self._counts[at_end, affix][kind] += 1

    def evidence(self, word: str, kinds: Iterable[str]) -> dict[str, float]:
        """P(kind | affixes) / P(kind) for each kind. A longer affix backs off to a shorter one."""
        words = self._everywhere.total()
        priors = {kind: (self._everywhere[kind] + 1) / (words + 1) for kind in kinds}
        ratios = dict.fromkeys(priors, 1.0)
        for at_end in (False, True):
            known = filter(None, [self._counts.get((at_end, a)) for a in _affixes(word, at_end)])
            steps = [(counts, counts.total() + _AFFIX_CONCENTRATION) for counts in known]
            for kind, prior in priors.items():
                belief = prior
                for counts, total in steps:
                    belief = (counts.get(kind, 0) + _AFFIX_CONCENTRATION * belief) / total
                ratios[kind] *= belief / prior
        return ratios


def _affixes(word: str, at_end: bool) -> list[str]:
    sizes = range(1, min(_LONGEST_AFFIX, len(word) - _SHORTEST_BASE) + 1)
    return [word[-size:] if at_end else word[:size] for size in sizes]
