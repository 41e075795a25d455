"""The weights of semantic features, and the ontology, as the compiled analysis needs them."""

from collections.abc import Iterable, Mapping

import numpy as np

from acqsim.ccg.charts.category_chart import Leaves
from acqsim.ccg.kernels.arrays import Rows, packed, stacked
from acqsim.ccg.kernels.numbering import Numbering
from acqsim.ccg.terms.flattening import LABELS
from acqsim.learners.loglinear.compiled import analysis
from acqsim.learners.loglinear.compiled.analysis import PLACES_PER_NAME, Goal, Tables
from acqsim.learners.loglinear.semantics import ILL_TYPED, PICKS, type_in_name
from acqsim.logic.ontology import ANY, Ontology
from acqsim.logic.terms import Constant
from acqsim.logic.types import ENTITY
from acqsim.support.caches import cached

MOST_SUBTYPES = 63
"""A sort is a bit set in one machine word."""
NO_GOAL = Goal(np.zeros(0, np.int64), np.zeros((0, 4), np.int64), False)


class Weights(dict[str, float]):
    """It lists the features that were given a weight, so that a Judge can follow."""

    def __init__(self, weights: Mapping[str, float]) -> None:
        super().__init__(weights)
        self.changed = dict.fromkeys(self)

    def __setitem__(self, feature: str, weight: float) -> None:
        super().__setitem__(feature, weight)
        self.changed[feature] = None

    def setdefault(self, feature: str, weight: float, /) -> float:
        if feature not in self:
            self[feature] = weight
        return self[feature]

    def __reduce__(self) -> tuple[object, ...]:
        return Weights, (dict(self),)


class Judge:
    def __init__(self, ontology: Ontology) -> None:
        self._ontology, self._names = ontology, Numbering(["", ontology.name_of(ANY)])
        self._symbols, self._signatures = Rows(analysis.SYMBOL), Rows(np.int64)
        narrowest = sorted(ontology.sorts.items(), key=lambda each: each[1].bit_count())
        self._sorts = stacked([packed(bits, self._names[name]) for name, bits in narrowest], 2)
        self._row = cached(2**17)(self._read)
        self._followed = Weights({})
        self._keys, self._values = np.zeros(1, np.int64), np.zeros(1)

    def tables(self, weights: Weights) -> Tables:
        """They cover the terms that have been flattened so far."""
        if new := LABELS.listed[len(self._symbols) :]:
            self._symbols.extend([*map(self._symbol, new)])
        if weights is not self._followed or 2 * len(weights) > len(self._keys):
            size = 1 << (4 * len(weights) + 1).bit_length()
            self._keys, self._values = np.zeros(size, np.int64), np.zeros(size)
            self._followed, weights.changed = weights, dict.fromkeys(weights)
        if features := [feature for feature in weights.changed if self._row(feature)]:
            values = np.array([weights[feature] for feature in features], float)
            analysis.store(self._keys, self._values, stacked(map(self._row, features), 4), values)
        weights.changed = {}
        symbols, signatures = self._symbols.array, self._signatures.array
        return Tables(symbols, signatures, self._sorts, self._keys, self._values)

    def goal(
        self, links: Iterable[str], most: Mapping[str, int], leaves: Leaves, is_loose: bool = False
    ) -> Goal:
        """A form has these links, and each constant of `most` from once to that many times."""
        rows = stacked(map(self._row, links), 4)
        keys = np.zeros(2 << len(rows).bit_length(), np.int64)
        analysis.store(keys, np.empty(len(keys)), rows, np.zeros(len(rows)))
        ends, starts = dict.fromkeys(most, 2**31), dict.fromkeys(most, -1)
        for (start, end), own in leaves.items():
            for name in most.keys() & {name for leaf in own for name in leaf.names}:
                ends[name], starts[name] = min(ends[name], end), max(starts[name], start)
        names = [packed(self._names[n], count, ends[n], starts[n]) for n, count in most.items()]
        return Goal(keys, stacked(names, 4), is_loose)

    def _symbol(self, label: object) -> tuple[int, ...]:
        if not isinstance(label, Constant):
            return 0, 0, 0, 0, 0, 0, 0, ANY
        name, ontology = label.name, self._ontology
        rows = ontology.signatures.get(name, ())
        fitting = [row for row in rows if len(row) == len(label.type.arguments) + 1]
        places = self._signatures.extend([ontology.sorts.get(s, ANY) for r in fitting for s in r])
        named = self._names[name], self._names[type_in_name(name)]
        result = label.type
        while result.arguments:
            result = result.result
        return *named, label.binds, name in PICKS, result is ENTITY, *places, ontology.sort_of(name)

    def _read(self, feature: str) -> bytes:
        """The row of a feature or a link that Semantics named. Any other has none."""
        names = self._names
        match feature.split(" "):
            case [head, n, "takes", "a", "variable"] if n.isdecimal():
                return packed(analysis.TAKES_VARIABLE, self._place(head, n), 0, 0)
            case [head, n, "takes", "type", type] if n.isdecimal():
                return packed(analysis.TAKES_TYPE, self._place(head, n), names[type], 0)
            case [head, n, "takes", taken] if n.isdecimal():
                return packed(analysis.TAKES_HEAD, self._place(head, n), names[taken], 0)
            case [head, n, "shares", "with", other, m, *sort] if (n + m).isdecimal():
                places = sorted([self._place(head, n), self._place(other, m)])
                return packed(analysis.SHARES, *places, names[sort[-1] if sort else ""])
        return packed(analysis.ILL_TYPED, 0, 0, 0) if feature == ILL_TYPED else b""

    def _place(self, head: str, number: str) -> int:
        return self._names[head] * PLACES_PER_NAME + int(number)
