"""The splits of a lexical template, worked out once for each."""

import numpy as np

from acqsim.ccg.categories import BACKWARD, FORWARD, Category, undirected
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.kernels.arrays import Integers
from acqsim.ccg.splitting.splits import Cut, logical_splits, orderings
from acqsim.learners.loglinear.lexicon import Frame
from acqsim.logic.shapes import renumber
from acqsim.logic.terms import Term
from acqsim.support.caches import cached

Slots = tuple[int, ...]
Half = tuple[Frame, Slots]
Halves = tuple[Half, Half]
_Unordered = tuple[str, Cut, tuple[Term, Slots], tuple[Term, Slots]]


class Splits:
    """The splits of a template, grouped by the slots that the left and the right side get."""

    def __init__(self, frame: Frame, constraints: Constraints) -> None:
        self._category, self._rules = frame.category, constraints.rules
        self._groups, self.sharings = _grouped(undirected(frame.category), frame.shell, constraints)
        self._frames: dict[int, list[Halves]] = {}

    def halves(self, way: int) -> list[Halves]:
        """The splits that share out the slots as row `way` of `sharings` does."""
        if way not in self._frames:
            self._frames[way] = []
            for slash, cut, f, g in self._groups[way]:
                for combinator, *sides in orderings(self._category, cut, self._rules):
                    if combinator.slash == slash:
                        functor, argument = _half(sides[0], *f), _half(sides[1], *g)
                        forward = slash == FORWARD
                        self._frames[way].append(
                            (functor, argument) if forward else (argument, functor)
                        )
        return self._frames[way]


def _half(category: Category, shell: Term, slots: Slots) -> Half:
    return Frame(category, shell, ("",) * len(slots)), slots


@cached(2**14)
def _grouped(
    skeleton: Category, shell: Term, constraints: Constraints
) -> tuple[list[list[_Unordered]], Integers]:
    groups: dict[tuple[int, ...], list[_Unordered]] = {}
    for cut, *terms in logical_splits(skeleton, shell, constraints):
        f, g = map(renumber, terms)
        bits = tuple(sum(1 << slot for slot in slots) for _, slots in (f, g))
        groups.setdefault(bits, []).append((FORWARD, cut, f, g))
        groups.setdefault(bits[::-1], []).append((BACKWARD, cut, f, g))
    return list(groups.values()), np.array(list(groups), np.int64).reshape(-1, 2)


splits_of = cached(2**15)(Splits)
