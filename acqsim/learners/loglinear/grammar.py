"""The syntax of the log-linear parsers, in which rules carry no weight."""

import math
from collections.abc import Sequence

from acqsim.ccg.categories import Category, undirected
from acqsim.ccg.charts.category_chart import Join
from acqsim.ccg.combinators import Rules, combine


class Grammar:
    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.roots: dict[Category, None] = {}
        """The categories that whole sentences have had."""
        self._joins: dict[tuple[Category, Category], list[Join]] = {}

    def joins(self, left: Category, right: Category, lexical: int = 0) -> Sequence[Join]:
        found = self._joins.get((left, right))
        if found is None:
            found = [(way, parent, 0.0) for way, parent in combine(left, right, self.rules)]
            self._joins[left, right] = found
        return found

    def root_score(self, category: Category) -> float:
        return 0.0 if undirected(category) in self.roots else -math.inf

    def merit(self, category: Category) -> float:
        return 0.0
