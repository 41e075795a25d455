"""P(word | another word of its stem): the changes between cells, and how far each view counts."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.morphology.cells import Cell
from acqsim.learners.morphology.changes import Change, change_between
from acqsim.learners.morphology.letters import views_of
from acqsim.learners.morphology.rules import FEWEST_STEMS, ChangeCounts, ChangeIndex

FIRST_WEIGHTS = (0.55, 0.28, 0.13, 0.14, 0.27, 0.1, 0.15)
"""The powers of a change's share and of each view. The views overlap, so none counts in full."""
_RATE, _CAUTION = 0.05, 10.0
_UNSEEN_CHANGE = 1e-3
_ANY = "*"

Step = tuple[Cell, Cell]
"""From the cell of a word that is known to the cell of the one that is wanted."""


class _Options(NamedTuple):
    words: list[str]
    evidence: Floats
    reliability: float


class Inflector:
    def __init__(self) -> None:
        self.weights = np.array(FIRST_WEIGHTS)
        self.squares = np.full(len(FIRST_WEIGHTS), _CAUTION)
        self.forget_pairs(frozenset())

    def forget_pairs(self, vowels: frozenset[str]) -> None:
        """The weights stay. The pairs are then added again, as these vowels show them."""
        self._vowels = vowels
        self._tables: dict[Step, ChangeCounts] = {}
        self._pools: dict[Step, ChangeCounts] = {}
        """Of the cells that differ in one feature, such as gender."""
        self._by_result = ChangeIndex(1)
        self._targets: dict[Change, defaultdict[Cell, list[Cell]]] = {}
        self.steps_from: defaultdict[Cell, list[Cell]] = defaultdict(list)
        self._spelt: dict[tuple[Step, str], dict[str, float]] = {}
        self._sources: dict[str, list[tuple[str, Change]]] = {}

    def add(self, step: Step, source: str, target: str) -> Change:
        change, views = change_between(source, target), views_of(source, self._vowels)
        table = self._tables.get(step) or self._tables.setdefault(step, ChangeCounts())
        table.add(change, views)
        for wider in _widened(step):
            (self._pools.get(wider) or self._pools.setdefault(wider, ChangeCounts())).add(
                change, views
            )
        self._spelt.clear()
        if table.counts[change] == FEWEST_STEMS:
            if change not in self._targets:
                self._targets[change] = defaultdict(list)
                self._by_result.add(change)
                self._sources.clear()
            self._targets[change][step[0]].append(step[1])
            if table.regular == FEWEST_STEMS:
                self.steps_from[step[0]].append(step[1])
        return change

    def heed(self, step: Step, source: str, target: str) -> None:
        """Before a pair is added, the views that would have predicted it gain weight (AdaGrad)."""
        options = self._options(step, source)
        if options and target in options.words:
            chances = self._chances(options)
            right = chances * np.array([word == target for word in options.words])
            slope = ((right / right.sum() - chances)[:, None] * options.evidence).sum(axis=0)
            self.squares = self.squares + slope**2
            self.weights = np.maximum(self.weights + _RATE * slope / np.sqrt(self.squares), 0)

    def experience(self, step: Step) -> int:
        """How many stems have taken this step by a productive change."""
        table = self._tables.get(step)
        own = table.regular if table else 0
        return own or (pool.regular if (pool := self._pool(step)) else 0)

    def spell(self, step: Step, source: str) -> dict[str, float]:
        """What is missing from 1 is the chance of a change that is not known."""
        if (step, source) not in self._spelt:
            found: defaultdict[str, float] = defaultdict(float)
            if options := self._options(step, source):
                for word, chance in zip(
                    options.words, self._chances(options).tolist(), strict=True
                ):
                    found[word] += chance * options.reliability
            self._spelt[step, source] = dict(found)
        return self._spelt[step, source]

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

    def _options(self, step: Step, source: str) -> _Options | None:
        pool, table = self._pool(step), self._tables.get(step)
        if not (table := table or pool):
            return None
        fitting = [
            *table.productive.fitting(source),
            *(pool.productive.fitting(source) if pool else ()),
        ]
        made = {change: word for change in fitting if (word := change.of(source))}
        if not made:
            return None
        changes, base = list(made), np.full(len(made), _UNSEEN_CHANGE)
        if pool and pool is not table:
            base = pool.shares(changes, base)
        evidence = table.evidence(changes, views_of(source, self._vowels), base)
        reliability = max(table.reliability, pool.reliability if pool else 0.0)
        return _Options(list(made.values()), evidence, reliability)

    def _chances(self, options: _Options) -> Floats:
        scores = (options.evidence * self.weights).sum(axis=1)
        chances = np.exp(scores - scores.max())
        return np.asarray(chances / chances.sum())


def _widened(step: Step) -> list[Step]:
    """With any feature in the place of one of several. One alone is what the cell is about."""
    source, (word_class, features) = step
    others = [features[:i] + features[i + 1 :] for i in range(len(features))] * (len(features) > 1)
    return [(source, Cell(word_class, (_ANY, *rest))) for rest in others]
