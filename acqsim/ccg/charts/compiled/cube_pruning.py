"""The compiled twin of Chart, over flat terms. It even breaks ties alike.

A *cell* here is an item of the chart of categories, and an *item* is one of its meanings.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from acqsim.ccg.charts.compiled.cky import EDGE, ITEM, hopeful
from acqsim.ccg.charts.compiled.proposals import is_before
from acqsim.ccg.kernels.arrays import Indices, Integers, Records, inner, kernel, record, wide
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.ccg.terms import flat_terms
from acqsim.ccg.terms.flat_terms import FAILED, Heap, compose, empty_heap, read

TRIES_PER_ITEM = 3
_ITEM = record("cell", "term", "way", "left", "right", inside=np.float64, best=np.float64)
"""Its best derivation joins `left` and `right` by the rule `way`; or, if they are -1, is a leaf."""
_LEAF = record("place", "cell", score=np.float64)
_CORNER = record("edge", "row", "column", hope=np.float64)


class _Chart(NamedTuple):
    cells: Records
    edges: Records
    items: Records
    ranked: Integers
    firsts: Integers
    sizes: Integers
    """Cell n has sizes[n] of the `ranked` items, from firsts[n] on, best first."""


@kernel
def hopeful_part(
    cells: Records, edges: Records, leaves: Records, floor: float
) -> tuple[Records, Records, Records]:
    """The cells, the edges and the leaves that can reach `floor`, numbered afresh."""
    kept, kept_edges = hopeful(cells, edges, floor)
    own_cells, own_edges = np.empty(len(kept), ITEM), np.empty(len(kept_edges), EDGE)
    own_leaves, numbers, count = np.empty(len(leaves), _LEAF), np.empty(len(cells), np.int64), 0
    for cell in range(len(kept)):
        own_cells[cell], numbers[kept[cell]] = cells[kept[cell]], cell
    for i in range(len(kept_edges)):
        own_edges[i] = edges[kept_edges[i]]
        edge = own_edges[i]
        edge.parent, edge.left = numbers[edge.parent], numbers[edge.left]
        edge.right = numbers[edge.right]
    for place in range(len(leaves)):
        leaf, own = leaves[place], own_leaves[count]
        for cell in range(len(kept)):
            if own_cells[cell].span == leaf.span and own_cells[cell].category == leaf.category:
                own.place, own.cell, own.score = place, cell, leaf.score
                count += leaf.score + own_cells[cell].outside >= floor
                break
    return own_cells, own_edges, own_leaves[:count]


@kernel_with(flat_terms)
def fill(
    cells: Records,
    edges: Records,
    leaves: Records,
    rows: Integers,
    ends: Integers,
    ways: Indices,
    beam: int,
    floor: float,
    room: int,
) -> tuple[Records, Integers, Integers]:
    """The items, the places of those of the whole sentence, and the nodes of their terms.

    Each leaf's term has the `rows` up to its number in `ends`, and `ways` says of each rule
    whether its functor is the left child, and its degree.
    There are no nodes if `room` is too small.
    """
    heap, items = empty_heap(room), np.empty(room + len(leaves), _ITEM)
    firsts, sizes = np.zeros(len(cells), np.int64), np.zeros(len(cells), np.int64)
    chart = _Chart(cells, edges, items, np.empty(len(items), np.int64), firsts, sizes)
    queue = np.empty(len(edges) + 2 * TRIES_PER_ITEM * beam, _CORNER)
    first, count, last_edge, span = wide(0), wide(0), wide(0), -1
    for cell in range(len(cells)):
        if cells[cell].span == span:
            continue
        span, first, first_edge = cells[cell].span, count, last_edge
        if count + len(leaves) + beam > len(items):
            return items[:0], firsts[:0], firsts[:0]
        for i in range(len(leaves)):
            if cells[leaves[i].cell].span == span:
                term = read(heap, rows[ends[i - 1] if i else 0 : ends[i]])
                if term == FAILED:
                    return items[:0], firsts[:0], firsts[:0]
                score, way = leaves[i].score, (i, wide(-1), wide(-1))
                count = _add(items, first, count, wide(leaves[i].cell), term, score, score, way)
        while last_edge < len(edges) and cells[edges[last_edge].parent].span == span:
            last_edge += 1
        waiting = wide(0)
        for edge in range(first_edge, last_edge):
            waiting = _propose(chart, queue, waiting, edge, wide(0), wide(0))
        count = _join(chart, heap, ways, queue, waiting, first, count, beam, floor)
        if count == FAILED:
            return items[:0], firsts[:0], firsts[:0]
        _rank(chart, first, count)
    return items[:count], chart.ranked[first:count], heap.nodes


@inner
def _add(
    items: Records,
    first: int,
    count: int,
    cell: int,
    term: int,
    inside: float,
    best: float,
    way: tuple[Any, Any, Any],
) -> int:
    """Add derivations to one of the items from `first` on, or to a new one. Gives the count."""
    place = first
    while place < count and (items[place].term != term or items[place].cell != cell):
        place += 1
    item = items[place]
    if place == count:
        item.cell, item.term, item.inside, item.best = cell, term, -np.inf, -np.inf
    high, low = max(inside, item.inside), min(inside, item.inside)
    item.inside = high + math.log1p(math.exp(low - high))
    if best > item.best or place == count:
        item.best, item.way, item.left, item.right = best, way[0], way[1], way[2]
    return max(count, place + 1)


@inner
def _propose(
    chart: _Chart, queue: Records, waiting: int, number: int, row: int, column: int
) -> int:
    edge = chart.edges[number]
    if row >= chart.sizes[edge.left] or column >= chart.sizes[edge.right]:
        return waiting
    left = chart.items[chart.ranked[chart.firsts[edge.left] + row]]
    right = chart.items[chart.ranked[chart.firsts[edge.right] + column]]
    corner = queue[waiting]
    corner.edge, corner.row, corner.column = number, row, column
    corner.hope = edge.rule + left.inside + right.inside + chart.cells[edge.parent].outside
    return waiting + 1


@inner
def _join(
    chart: _Chart,
    heap: Heap,
    ways: Indices,
    queue: Records,
    waiting: int,
    first: int,
    count: int,
    beam: int,
    floor: float,
) -> int:
    """An edge is a grid of left by right items, explored from its best corner."""
    items, most = chart.items, count + beam
    for _ in range(TRIES_PER_ITEM * beam):
        best = 0
        for i in range(1, waiting):
            if queue[i].hope >= queue[best].hope and is_before(queue[i], queue[best]):
                best = i
        if not waiting or count == most or not queue[best].hope >= floor:
            break
        number, row, column = (
            wide(queue[best].edge),
            wide(queue[best].row),
            wide(queue[best].column),
        )
        waiting -= 1
        queue[best] = queue[waiting]
        edge = chart.edges[number]
        one = chart.ranked[chart.firsts[edge.left] + row]
        other = chart.ranked[chart.firsts[edge.right] + column]
        left, right = items[one], items[other]
        functor, argument = (
            (left.term, right.term) if ways[edge.join, 0] else (right.term, left.term)
        )
        term = compose(heap, wide(functor), wide(argument), wide(ways[edge.join, 1]))
        if term == FAILED:
            return FAILED
        inside, score = edge.rule + left.inside + right.inside, edge.rule + left.best + right.best
        way = wide(edge.join), one, other
        count = _add(items, first, count, wide(edge.parent), term, inside, score, way)
        waiting = _propose(chart, queue, waiting, number, row, column + 1)
        if not column:
            waiting = _propose(chart, queue, waiting, number, row + 1, column)
    return count


@inner
def _rank(chart: _Chart, first: int, count: int) -> None:
    """Sort a span's items, best first, and then move each up to the last one of its cell."""
    items, ranked = chart.items, chart.ranked
    for number in range(first, count):
        place = number
        while place > first and items[ranked[place - 1]].inside < items[number].inside:
            ranked[place] = ranked[place - 1]
            place -= 1
        ranked[place] = number
    for last in range(first, count):
        number, place = ranked[last], last
        cell = items[number].cell
        while chart.sizes[cell] and items[ranked[place - 1]].cell != cell:
            ranked[place] = ranked[place - 1]
            place -= 1
        ranked[place] = number
        chart.sizes[cell] += 1
    for place in range(count - 1, first - 1, -1):
        chart.firsts[items[ranked[place]].cell] = place
