"""The compiled twin of a Chart with a judge, over flat terms.

As in cube_pruning.py, a *cell* is an item of the chart of categories. This chart also ranks
each item by the features of its meaning, and keeps every derivation, for the gradient.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from acqsim.ccg.charts.compiled.cube_pruning import TRIES_PER_ITEM
from acqsim.ccg.charts.compiled.proposals import is_before
from acqsim.ccg.kernels.arrays import (
    Floats,
    Indices,
    Integers,
    Records,
    inner,
    kernel,
    record,
    wide,
)
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.ccg.terms import flat_terms
from acqsim.ccg.terms.flat_terms import CHILDREN, FAILED, Heap, compose, empty_heap, read
from acqsim.learners.loglinear.compiled import analysis
from acqsim.learners.loglinear.compiled.analysis import Goal, Notes, Tables, empty_notes

_ITEM = record(
    *("cell", "term", "way", "left", "right", "novel", "repeats"),
    **dict.fromkeys(("inside", "best", "own"), np.float64),
)
"""Its best derivation joins `left` and `right` by the rule `way`; or, if they are -1, is a leaf.
`own` is minus infinity if the goal has no use for it."""
_SOURCE = record("item", "way", "left", "right", inside=np.float64)
_CORNER = record("edge", "row", "column", hope=np.float64)
_NEGLIGIBLE = 1e-7


class Guide(NamedTuple):
    """What can reach the floor in a chart of categories."""

    words: int
    cells: Records
    kept: Integers
    edges: Records
    ways: Indices
    """For each rule, whether its functor is the left child, and its degree."""
    leaves: Integers
    """A row for each, in the order of the cells' spans: its cell, and the number of its entry."""
    scores: Floats
    rows: Integers
    ends: Integers
    """The term of entry n has the `rows` up to ends[n]."""


class Limits(NamedTuple):
    beam: int
    floor: float
    sums: bool
    """Whether an item scores the sum of its derivations, or only the best."""


class _Chart(NamedTuple):
    items: Records
    sources: Records
    counts: Integers
    """Of items, of sources, and of the items before the span in hand."""
    ranked: Integers
    firsts: Integers
    sizes: Integers
    """Cell n has sizes[n] of the `ranked` items, from firsts[n] on, best first."""
    queue: Records


@kernel_with(flat_terms, analysis)
def fill(
    guide: Guide, tables: Tables, goal: Goal, limits: Limits, room: int
) -> tuple[Records, Records, int, Integers]:
    """The items, their sources, the first root, and the nodes: none if `room` is too small."""
    cells, edges, leaves, ends = guide.cells, guide.edges, guide.leaves, guide.ends
    heap, notes, tries = empty_heap(room), empty_notes(room), TRIES_PER_ITEM * limits.beam
    chart = _Chart(
        np.empty(room + len(leaves), _ITEM),
        np.empty(TRIES_PER_ITEM * room + len(leaves), _SOURCE),
        np.zeros(3, np.int64),
        np.empty(room + len(leaves), np.int64),
        np.zeros(len(cells), np.int64),
        np.zeros(len(cells), np.int64),
        np.empty(len(edges) + 2 * tries, _CORNER),
    )
    counts, terms, none = chart.counts, np.empty(len(ends), np.int64), wide(-1)
    failure = chart.items[:0], chart.sources[:0], 0, terms[:0]
    for n in range(len(ends)):
        terms[n] = read(heap, guide.rows[ends[n - 1] if n else 0 : ends[n]])
        if terms[n] == FAILED:
            return failure
    leaf, edge, span = wide(0), wide(0), -1
    for cell in guide.kept:
        if cells[cell].span == span:
            continue
        span, counts[2], waiting = cells[cell].span, counts[0], wide(0)
        if counts[0] + limits.beam > room or counts[1] + tries > TRIES_PER_ITEM * room:
            return failure
        while leaf < len(leaves) and cells[leaves[leaf, 0]].span == span:
            score, entry = guide.scores[leaf], leaves[leaf, 1]
            item = _item(chart, guide, heap, notes, tables, goal, leaves[leaf, 0], terms[entry])
            if item == FAILED:
                return failure
            _add(chart, limits, item, score, score, entry, none, none)
            leaf += 1
        while edge < len(edges) and cells[edges[edge].parent].span == span:
            waiting = _propose(chart, guide, waiting, edge, wide(0), wide(0))
            edge += 1
        if _join(chart, guide, heap, notes, tables, goal, limits, waiting) == FAILED:
            return failure
        _rank(chart)
    return chart.items[: counts[0]], chart.sources[: counts[1]], counts[2], heap.nodes


@inner
def _item(
    chart: _Chart,
    guide: Guide,
    heap: Heap,
    notes: Notes,
    tables: Tables,
    goal: Goal,
    cell: int,
    term: int,
) -> Any:
    """The place of the item, which is made and judged if it is new."""
    items, count = chart.items, chart.counts[0]
    for place in range(chart.counts[2], count):
        if items[place].term == term and items[place].cell == cell:
            return place
    if analysis.analyse(heap.nodes, notes, tables, goal) == FAILED:
        return wide(FAILED)
    item, facts = items[count], notes.facts[term // CHILDREN]
    item.cell, item.term, item.inside, item.best = cell, term, -np.inf, -np.inf
    item.own, item.novel, item.repeats = facts.own, facts.novel, facts.repeats
    if len(goal.links):
        span, ends = wide(guide.cells[cell].span), guide.words + 1
        if not analysis.is_part(heap.nodes, term, notes, tables, goal, span // ends, span % ends):
            item.own = -np.inf
        elif not goal.is_loose:
            item.own = 0.0  # Every right parse ends with the same features.
    chart.counts[0] += 1
    return count


@inner
def _add(
    chart: _Chart,
    limits: Limits,
    place: int,
    inside: float,
    best: float,
    way: int,
    left: int,
    right: int,
) -> None:
    item, source = chart.items[place], chart.sources[chart.counts[1]]
    source.item, source.way, source.inside = place, way, inside
    source.left, source.right = left, right
    chart.counts[1] += 1
    high, low = max(inside, item.inside), min(inside, item.inside)
    item.inside = high + math.log1p(math.exp(low - high)) if limits.sums else high
    if best > item.best:
        item.best, item.way, item.left, item.right = best, way, left, right


@inner
def _propose(chart: _Chart, guide: Guide, waiting: int, number: int, row: int, column: int) -> Any:
    edge = guide.edges[number]
    if row >= chart.sizes[edge.left] or column >= chart.sizes[edge.right]:
        return waiting
    left = chart.items[chart.ranked[chart.firsts[edge.left] + row]]
    right = chart.items[chart.ranked[chart.firsts[edge.right] + column]]
    corner = chart.queue[waiting]
    corner.edge, corner.row, corner.column = number, row, column
    inside = (left.inside + left.own) + (right.inside + right.own)
    corner.hope = inside + guide.cells[edge.parent].outside
    return waiting + 1


@inner
def _join(
    chart: _Chart,
    guide: Guide,
    heap: Heap,
    notes: Notes,
    tables: Tables,
    goal: Goal,
    limits: Limits,
    waiting: int,
) -> Any:
    """An edge is a grid of left by right items, explored from its best corner."""
    queue, most = chart.queue, chart.counts[0] + limits.beam
    for _ in range(TRIES_PER_ITEM * limits.beam):
        best = 0
        for i in range(1, waiting):
            if queue[i].hope >= queue[best].hope and is_before(queue[i], queue[best]):
                best = i
        if not waiting or chart.counts[0] == most or not queue[best].hope >= limits.floor:
            break
        corner = queue[best]
        number, row, column = wide(corner.edge), wide(corner.row), wide(corner.column)
        waiting -= 1
        queue[best] = queue[waiting]
        edge = guide.edges[number]
        one = chart.ranked[chart.firsts[edge.left] + row]
        other = chart.ranked[chart.firsts[edge.right] + column]
        left, right, way = chart.items[one], chart.items[other], guide.ways[edge.join]
        functor, argument = (left.term, right.term) if way[0] else (right.term, left.term)
        term = compose(heap, wide(functor), wide(argument), wide(way[1]))
        if term == FAILED:
            return wide(FAILED)
        item = _item(chart, guide, heap, notes, tables, goal, wide(edge.parent), term)
        if item == FAILED:
            return wide(FAILED)
        inside, score = left.inside + right.inside, left.best + right.best
        _add(chart, limits, item, inside, score, wide(edge.join), one, other)
        waiting = _propose(chart, guide, waiting, number, row, column + 1)
        if not column:
            waiting = _propose(chart, guide, waiting, number, row + 1, column)
    return wide(0)


@inner
def _rank(chart: _Chart) -> None:
    """Sort the items that the span keeps by cell, and then best first."""
    items, ranked, first = chart.items, chart.ranked, chart.counts[2]
    last = first
    for number in range(first, chart.counts[0]):
        item, place = items[number], last
        if item.own == -np.inf:
            continue
        while place > first:
            before = items[ranked[place - 1]]
            is_better = item.inside + item.own > before.inside + before.own
            if before.cell < item.cell or (before.cell == item.cell and not is_better):
                break
            ranked[place] = ranked[place - 1]
            place -= 1
        ranked[place] = number
        chart.sizes[item.cell] += 1
        last += 1
    for place in range(last - 1, first - 1, -1):
        chart.firsts[items[ranked[place]].cell] = place


@kernel
def expectations(items: Records, sources: Records, shares: Floats, entries: int) -> Floats:
    """Pass the items' shares down to the entries, by the weights of their derivations."""
    found = np.zeros(entries)
    for number in range(len(sources) - 1, -1, -1):
        source = sources[number]
        if abs(shares[source.item]) < _NEGLIGIBLE:
            continue
        part = shares[source.item] * math.exp(source.inside - items[source.item].inside)
        if source.left < 0:
            found[source.way] += part
        else:
            shares[source.left] += part
            shares[source.right] += part
    return found
