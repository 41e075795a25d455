"""P(word | another word of its stem): the changes that lead from each cell to each other."""

from collections import defaultdict
from collections.abc import Collection

import numpy as np

from acqsim.learners.morphology.cells import Cell
from acqsim.learners.morphology.changes import Change, change_between
from acqsim.learners.morphology.letters import views_of
from acqsim.learners.morphology.rules import FEWEST_STEMS, ChangeCounts, ChangeIndex, Views

_POWERS = np.array([0.6, 0.34, 0.16, 0.15, 0.34, 0.14, 0.2, 1.9])
"""Of each column of the evidence for a change. The views overlap, so none counts in full."""
_UNSEEN_CHANGE = 1e-3
_ANY = "*"

Step = tuple[Cell, Cell]
"""From the cell of a word that is known to the cell of the one that is wanted."""


class Inflector:
    def __init__(self, vowels: frozenset[str], prefixing: Collection[Step]) -> None:
        """The `prefixing` steps read a word from its start, and the others from its end."""
        self._vowels, self._prefixing = vowels, prefixing
        self._tables: dict[Step, ChangeCounts] = {}
        self._pools: dict[Step, ChangeCounts] = {}
        """Of the cells that differ in one feature, such as gender."""
        self._by_result = ChangeIndex(1)
        self._targets: dict[Change, defaultdict[Cell, list[Cell]]] = {}
        self.steps_from: defaultdict[Cell, list[Cell]] = defaultdict(list)
        self._spelt: defaultdict[Step, dict[str, dict[str, float]]] = defaultdict(dict)
        self._sources: dict[str, list[tuple[str, Change]]] = {}

    def add(self, step: Step, source: str, target: str) -> Change:
        change, views = change_between(source, target), self._views(step, source)
        table = self._tables.get(step) or self._tables.setdefault(step, ChangeCounts())
        table.add(change, views)
        for wider in _widened(step):
            (self._pools.get(wider) or self._pools.setdefault(wider, ChangeCounts())).add(
                change, views
            )
            self._spelt.clear()
        self._spelt.pop(step, None)
        if table.counts[change] == FEWEST_STEMS:
            if change not in self._targets:
                self._targets[change] = defaultdict(list)
                self._by_result.add(change)
                self._sources.clear()
            self._targets[change][step[0]].append(step[1])
            if table.regular == FEWEST_STEMS:
                self.steps_from[step[0]].append(step[1])
        return change

    def experience(self, step: Step) -> int:
        """How many stems have taken this step by a productive change."""
        table = self._tables.get(step)
        own = table.regular if table else 0
        return own or (pool.regular if (pool := self._pool(step)) else 0)

    def spell(self, step: Step, source: str) -> dict[str, float]:
        """What is missing from 1 is the chance of a change that is not known."""
        known = self._spelt[step]
        if source not in known:
            known[source] = self._words(step, source)
        return known[source]

    def sources(self, word: str) -> list[tuple[str, Change]]:
        """Each word that some productive change would make into this one."""
        if word not in self._sources:
            fitting = self._by_result.fitting(word)
            self._sources[word] = [
                (each, change) for change in fitting for each in change.sources(word)
            ]
        return self._sources[word]

    def targets(self, change: Change, source: Cell) -> list[Cell]:
        return self._targets[change].get(source, [])

    def _pool(self, step: Step) -> ChangeCounts | None:
        pools = [pool for wider in _widened(step) if (pool := self._pools.get(wider))]
        return max(pools, key=lambda pool: pool.regular, default=None)

    def _views(self, step: Step, word: str) -> Views:
        return views_of(word[::-1] if step in self._prefixing else word, self._vowels)

    def _words(self, step: Step, source: str) -> dict[str, float]:
        pool, table = self._pool(step), self._tables.get(step)
        tables = [each for each in (table, pool) if each]
        fitting = [change for each in tables for change in each.productive.fitting(source)]
        if not (made := {change: word for change in fitting if (word := change.of(source))}):
            return {}
        reliability = max(each.reliability for each in tables)
        if len(made) == 1:
            return dict.fromkeys(made.values(), reliability)
        changes, base = list(made), np.full(len(made), _UNSEEN_CHANGE)
        if table and pool:
            base = pool.shares(changes, base)
        evidence = tables[0].evidence(changes, self._views(step, source), base)
        chances = np.exp((evidence * _POWERS).sum(axis=1))
        chances *= reliability / chances.sum()
        found: dict[str, float] = {}
        for word, chance in zip(made.values(), chances.tolist(), strict=True):
            found[word] = found.get(word, 0.0) + chance
        return found


def _widened(step: Step) -> list[Step]:
    """With any feature in the place of one of several. One alone is what the cell is about."""
    source, (word_class, features) = step
    others = [features[:i] + features[i + 1 :] for i in range(len(features))] * (len(features) > 1)
    return [(source, Cell(word_class, (_ANY, *rest))) for rest in others]
