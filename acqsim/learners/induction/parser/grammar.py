"""The categories and steps that the parser may use, as tables of numbers."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from acqsim.ccg.categories import BACKWARD, FORWARD, Category
from acqsim.ccg.combinators import Rules
from acqsim.ccg.kernels.arrays import record
from acqsim.learners.induction.rules import EMPTY, Kind, N, S, Step, steps_between, unstarred

GLUE_LEFT, GLUE_RIGHT, UNKNOWN_STEP = range(3)
"""The first rows of the table of steps: glue with the head on that side, and any other step."""
NO_STEP = -1
GLUE = "glue"
OPTIONAL = (Kind.COMPOSITION, Kind.RAISING, Kind.SHIFT)
"""A step of these kinds is allowed only if training used it, with these very categories."""
_FIRST_STEP = 3
_SLASHES = {"": 0, FORWARD: 1, BACKWARD: 2}
_STEP = record("result", "head_is_left", "kind", "slash", "composed", "other")
"""`composed` is the slash if it composes, and `other` is another step for the same two."""


class Grammar:
    def __init__(self, lexical: Sequence[Category], seen: Iterable[Step], rules: Rules) -> None:
        """The lexical categories get the first numbers, and those of phrases follow."""
        self.lexical = list(lexical)
        seen = [step for step in seen if step.kind in OPTIONAL]
        raised = [step.result for step in seen if step.kind is Kind.RAISING]
        results = [c.after(taken + 1) for c in lexical for taken in range(len(c.arguments))]
        self.categories = list(dict.fromkeys([*lexical, *results, *raised, N, S]))
        self.numbers = {each: number for number, each in enumerate(self.categories)}
        self.seen = [step for step in seen if {step.left, step.right} <= self.numbers.keys()]
        steps = dict.fromkeys([*self._applications(rules), *self.seen])
        self.steps = {step: number for number, step in enumerate(steps, _FIRST_STEP)}
        self.symbols = [GLUE, GLUE, "", *(step.symbol for step in steps)]
        self.is_root = np.array([each in (N, S) for each in self.categories])
        self.first_steps = np.full((len(self.categories),) * 2, NO_STEP, np.int32)
        """For each left and right category, a step that joins them."""
        rows = [(0, side, Kind.GLUE.value, 0, 0, NO_STEP) for side in (True, False, False)]
        for step, number in self.steps.items():
            pair, slash = (self.numbers[step.left], self.numbers[step.right]), _SLASHES[step.slash]
            own = self.numbers[step.result], step.head_is_left, step.kind.value, slash
            rows.append((*own, slash * step.composes, int(self.first_steps[pair])))
            self.first_steps[pair] = number
        self.table = np.array(rows, _STEP)

    def _applications(self, rules: Rules) -> Iterator[Step]:
        for each in self.categories:
            pairs = [(each, EMPTY), (EMPTY, each)]
            for slash, wanted in unstarred(each).arguments[:1]:
                pairs.append((each, wanted) if slash == FORWARD else (wanted, each))
            for left, right in pairs:
                if left in self.numbers and right in self.numbers:
                    steps = steps_between(left, right, rules)
                    yield from (step for step in steps if step.kind not in OPTIONAL)
