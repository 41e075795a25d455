"""P(word | another word of its stem): the changes that lead from each cell to each other.

Each pair of cells has its own counts of changes. Cells that differ in one of several features, such
as gender, back off to their pooled counts. Six views of a word (letters.py) say which change suits
it, and in each a longer context backs off to a shorter one. Where most changes are prefixes, words
are read from their start.
"""

import math
from collections import defaultdict
from operator import mul

from acqsim.ccg.kernels.numbering import Numbering
from acqsim.learners.morphology.cells import Cell, Step
from acqsim.learners.morphology.changes import Change, change_between
from acqsim.learners.morphology.letters import views_of
from acqsim.learners.morphology.rules import FEWEST_STEMS, ChangeCounts, ChangeIndex, Views
from acqsim.support.caches import cached

_POWERS = (0.6, 0.34, 0.16, 0.15, 0.34, 0.14, 0.2, 1.9)
"""Of each column of the evidence for a change. The views overlap, so none counts in full."""
_UNSEEN_CHANGE = 1e-3
_ANY = "*"


class Inflector:
    def __init__(self) -> None:
        self._vowels, self._prefixing = frozenset[str](), set[Step]()
        self._changes = Numbering[Change]()
        self._tables: dict[Step, ChangeCounts] = {}
        self._pools: dict[Step, ChangeCounts] = {}
        """Of the cells that differ in one feature, such as gender."""
        self._by_result = ChangeIndex(1)
        self._targets: dict[int, defaultdict[Cell, list[Cell]]] = {}
        self.steps_from: defaultdict[Cell, list[Cell]] = defaultdict(list)
        self._spelt: dict[Step, dict[str, dict[str, float]]] = {}
        self._readers: defaultdict[Step, set[Step]] = defaultdict(set)
        """The steps whose spellings depend on each pool."""
        self._sources: dict[str, list[tuple[str, int]]] = {}

    def read_by(self, vowels: frozenset[str], prefixing: set[Step]) -> None:
        """The `prefixing` steps read a word from its start, and the others from its end."""
        steps = self._tables if vowels != self._vowels else prefixing ^ self._prefixing
        self._vowels, self._prefixing = vowels, prefixing
        for step in steps:
            pools = map(self._pools.get, _widened(step))
            for table in filter(None, [self._tables.get(step), *pools]):
                table.forget_contexts()
        self._spelt.clear()

    def add(self, step: Step, source: str, target: str) -> int:
        """Gives the number of the change."""
        change = change_between(source, target)
        number = self._changes[change]
        table = self._tables.get(step) or self._tables.setdefault(step, ChangeCounts())
        table.add(number, change, source, step)
        for wider in _widened(step):
            pool = self._pools.get(wider) or self._pools.setdefault(wider, ChangeCounts())
            pool.add(number, change, source, step)
            for reader in self._readers.pop(wider, ()):
                self._spelt.pop(reader, None)
        self._spelt.pop(step, None)
        if table.counts[number] == FEWEST_STEMS:
            if number not in self._targets:
                self._targets[number] = defaultdict(list)
                self._by_result.add(number, change)
                self._sources.clear()
            self._targets[number][step[0]].append(step[1])
            if table.regular == FEWEST_STEMS:
                self.steps_from[step[0]].append(step[1])
        return number

    def experience(self, step: Step) -> int:
        """How many stems have taken this step by a productive change."""
        table = self._tables.get(step)
        own = table.regular if table else 0
        return own or (pool.regular if (pool := self._pool(step)) else 0)

    def spell(self, step: Step, source: str) -> dict[str, float]:
        """What is missing from 1 is the chance of a change that is not known."""
        if (known := self._spelt.get(step)) is None:
            known = self._spelt[step] = {}
            for wider in _widened(step):
                self._readers[wider].add(step)
        if source not in known:
            known[source] = self._words(step, source)
        return known[source]

    def sources(self, word: str) -> list[tuple[str, int]]:
        """Each word that some productive change would make into this one, with its number."""
        if word not in self._sources:
            fitting, changes = self._by_result.fitting(word), self._changes.listed
            self._sources[word] = [(each, n) for n in fitting for each in changes[n].sources(word)]
        return self._sources[word]

    def targets(self, change: int, source: Cell) -> list[Cell]:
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
        listed = self._changes.listed
        if not (
            made := {change: word for change in fitting if (word := listed[change].of(source))}
        ):
            return {}
        reliability = max(each.reliability for each in tables)
        if len(made) == 1:
            return dict.fromkeys(made.values(), reliability)
        changes, base = list(made), [_UNSEEN_CHANGE] * len(made)
        if table and pool:
            base = pool.shares(changes, base)
        tables[0].count_contexts(self._views)
        evidence = tables[0].evidence(changes, self._views(step, source), base)
        chances = [math.exp(sum(map(mul, row, _POWERS))) for row in evidence]
        scale = reliability / sum(chances)
        found: dict[str, float] = {}
        for word, chance in zip(made.values(), chances, strict=True):
            found[word] = found.get(word, 0.0) + chance * scale
        return found


@cached(2**12)
def _widened(step: Step) -> list[Step]:
    """With any feature in the place of one of several. One alone is what the cell is about."""
    source, (word_class, features) = step
    others = [features[:i] + features[i + 1 :] for i in range(len(features))] * (len(features) > 1)
    return [(source, Cell(word_class, (_ANY, *rest))) for rest in others]
