"""The compiled twin of CategoryChart, over numbered categories. It even breaks ties alike.

The span from `start` to `end` is number start * (words + 1) + end.
"""

from typing import Any, NamedTuple

import numpy as np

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
from acqsim.ccg.kernels.hashing import Index, look_up, mix
from acqsim.ccg.kernels.ranking import highest

FORWARD_SLASH, BACKWARD_SLASH = 1, 2
_BOTH_SLASHES = FORWARD_SLASH + BACKWARD_SLASH
CATEGORY = record("slash", "needed", "arity", "atoms", "first_offer", "last_offer")
"""Its outermost slash and argument, and where `offers` has what is left of it at each degree."""
ITEM = record("span", "category", score=np.float64, outside=np.float64)
"""A category over a span, with its best score and the best that the rest of a parse adds."""
EDGE = record("parent", "left", "right", "join", "middle", rule=np.float64)
"""Three items, and the row and the score of the rule that joins them."""
_MOST_JOINS = 4
"""A pair's value in the index is its first row times this, plus how many rows it has."""
_LINK = record("item", "category", "atoms", "next")
"""What an item needs, or can be to a functor; and its other atoms. Number 0 ends a list."""
_LISTS = 64


class Joins(NamedTuple):
    """How categories combine."""

    categories: Records
    offers: Indices
    pairs: Index
    parents: Indices
    """The result of each join."""
    most_offers: int
    most_atoms: int


class Weights(NamedTuple):
    rules: Floats
    """For each join, a score for each value of `lexical` in WeightedGrammar.joins."""
    merits: Floats
    roots: Floats
    root_atoms: int
    """No category with more is a root."""


class Tables(NamedTuple):
    """Room to work in, which sentences use in turn."""

    items: Records
    edges: Records
    missing: Indices
    """Pairs of categories that may combine, but are not in the index."""


class _Lists(NamedTuple):
    """Each span's offers are linked in _LISTS lists by category, so that a functor tries few
    arguments. Two more lists have its functors of each slash."""

    links: Records
    firsts: Indices
    """A row for each span."""


@kernel
def index_entries(pairs: Indices, firsts: Integers, counts: Integers) -> tuple[Integers, Integers]:
    keys, values = np.empty(len(pairs), np.int64), np.empty(len(pairs), np.int64)
    for i in range(len(pairs)):
        keys[i], values[i] = _key(pairs[i, 0], pairs[i, 1]), firsts[i] * _MOST_JOINS + counts[i]
    return keys, values


@inner
def _key(left: Any, right: Any) -> Any:
    return mix(left + 1, right)


@inner
def _takes(joins: Joins, functor: int, argument: int) -> bool:
    needed, offered = joins.categories[functor].needed, joins.categories[argument]
    offer = offered.first_offer + offered.arity - joins.categories[needed].arity
    return bool(offered.first_offer <= offer < offered.last_offer and joins.offers[offer] == needed)


@kernel
def fill(
    words: int, leaves: Records, joins: Joins, weights: Weights, width: int, tables: Tables
) -> tuple[int, int, int, int]:
    """The Viterbi pass. `leaves` are items, in order of their spans.

    Gives the first item of the whole sentence, and the numbers of items, edges and missing pairs.
    There are -1 edges if a table is too small.
    """
    items, edges, missing = tables
    ends = words + 1
    firsts, lasts = np.zeros(ends * ends, np.int64), np.zeros(ends * ends, np.int64)
    first_leaves = np.full(ends * ends, len(leaves))
    for i in range(len(leaves) - 1, -1, -1):
        first_leaves[leaves[i].span] = i
    # For the span in hand: each category's place among the rivals, and their scores and ranks.
    known = len(joins.categories)
    places, rivals = np.full(known, -1), np.empty(known, np.int64)
    scores, ranks, kept = np.empty(known), np.empty(known), np.empty(known, np.int64)
    links = np.empty(1 + (joins.most_offers + 1) * min(len(items), ends * ends * width), _LINK)
    lists, linked = _Lists(links, np.zeros((ends * ends, _LISTS + 2), np.int32)), wide(0)
    item_count = edge_count = missed = 0
    for length in range(1, ends):
        most_atoms = joins.most_atoms if length < words else weights.root_atoms
        for start in range(ends - length):
            end = start + length
            span, count, first_edge = start * ends + end, 0, edge_count
            for leaf in leaves[first_leaves[span] :]:
                if leaf.span != span:
                    break
                count = _offer(leaf.category, leaf.score, places, rivals, scores, count)
            for middle in range(start + 1, end):
                left, right = start * ends + middle, middle * ends + end
                pairs = (lasts[left] - firsts[left]) * (lasts[right] - firsts[right])
                if edge_count + 2 * pairs > len(edges):
                    return 0, 0, -1, 0
                first, task = edge_count, (left, right, most_atoms)
                edge_count, missed = _join(joins, tables, lists, task, edge_count, missed)
                lexical = (middle - start == 1) + 2 * (end - middle == 1)
                for edge in edges[first:edge_count]:
                    edge.middle, edge.rule = middle, weights.rules[edge.join, lexical]
                    score = items[edge.left].score + items[edge.right].score + edge.rule
                    count = _offer(joins.parents[edge.join], score, places, rivals, scores, count)

            if item_count + count > len(items):
                return 0, 0, -1, 0
            is_pruned = count > width and length < words
            for i in range(count):
                ranks[i] = scores[i] + weights.merits[rivals[i]] if is_pruned else 0.0
                places[rivals[i]] = -1
            firsts[span] = item_count
            for i in kept[: highest(ranks[:count], kept[: width if is_pruned else count])]:
                item = items[item_count]
                item.span, item.category, item.score, item.outside = (
                    span,
                    rivals[i],
                    scores[i],
                    -np.inf,
                )
                places[rivals[i]] = item_count
                item_count += 1
            lasts[span] = item_count
            if length < words:
                linked = _link(joins, items, lists, span, firsts[span], lasts[span], linked)
            edge_count = _attach(edges, first_edge, edge_count, joins.parents, places)
            for i in range(count):
                places[rivals[i]] = -1
    return firsts[words], item_count, edge_count, min(missed, len(missing))


@inner
def _offer(
    category: Any, score: float, places: Integers, rivals: Integers, scores: Floats, count: int
) -> int:
    """Keep the better score of the category. Gives the new number of rivals."""
    if places[category] < 0:
        places[category], rivals[count], scores[count] = count, category, score
        return count + 1
    scores[places[category]] = max(scores[places[category]], score)
    return count


@inner
def _link(
    joins: Joins, items: Records, lists: _Lists, span: int, first: int, last: int, count: int
) -> int:
    """List a span's offers and functors, in the order of its items. Gives the number of links."""
    for item in range(last - 1, first - 1, -1):
        own = joins.categories[items[item].category]
        for place in range(own.first_offer, own.last_offer + (own.slash > 0)):
            is_offer, count = place < own.last_offer, count + 1
            link, category = lists.links[count], joins.offers[place] if is_offer else own.needed
            number = category % _LISTS if is_offer else _LISTS + own.slash - 1
            link.item, link.category, link.next = item, category, lists.firsts[span, number]
            link.atoms = own.atoms - joins.categories[category].atoms
            lists.firsts[span, number] = count
    return count


@inner
def _join(
    joins: Joins, tables: Tables, lists: _Lists, task: tuple[int, int, int], count: int, missed: int
) -> tuple[int, int]:
    """Add the edges of two neighbouring cells. Gives the new numbers of edges and missing pairs.

    `task` has their spans, and the most atoms that a result may have.
    """
    (items, edges, missing), (links, firsts) = tables, lists
    for slash in range(FORWARD_SLASH, BACKWARD_SLASH + 1):
        forward = slash == FORWARD_SLASH
        own, other = (task[0], task[1]) if forward else (task[1], task[0])
        next_need = firsts[own, _LISTS + slash - 1]
        while next_need:
            need = links[next_need]
            next_need, next_offer = need.next, firsts[other, need.category % _LISTS]
            while next_offer:
                offer = links[next_offer]
                next_offer = offer.next
                if offer.category != need.category:
                    continue
                functor, argument = wide(need.item), wide(offer.item)
                f, a = items[functor].category, items[argument].category
                if joins.categories[a].slash + slash == _BOTH_SLASHES and _takes(joins, a, f):
                    if not forward:
                        continue  # The pair has had its turn, with both its joins.
                elif need.atoms + offer.atoms > task[2]:
                    continue
                left, right = (functor, argument) if forward else (argument, functor)
                rows = look_up(joins.pairs, _key(items[left].category, items[right].category))
                if rows < 0:
                    row = missed % len(missing)
                    missing[row, 0], missing[row, 1] = items[left].category, items[right].category
                    missed += 1
                    continue
                for join in range(rows // _MOST_JOINS, rows // _MOST_JOINS + rows % _MOST_JOINS):
                    edges[count].left, edges[count].right, edges[count].join = left, right, join
                    count += 1
    return count, missed


@inner
def _attach(edges: Records, first: int, last: int, parents: Indices, places: Integers) -> int:
    """Point a span's edges to their parents, and drop those that have none. Gives their end."""
    for edge in edges[first:last]:
        edge.parent = places[parents[edge.join]]
        if edge.parent >= 0:
            edges[first] = edge
            first += 1
    return first


@kernel
def hopeful(items: Records, edges: Records, floor: float) -> tuple[Integers, Integers]:
    """Pass outside scores down from the roots, which must have theirs.

    Gives the items that can reach `floor`, and the edges among them.
    """
    for number in range(len(edges) - 1, -1, -1):
        edge = edges[number]
        left, right, above = items[edge.left], items[edge.right], items[edge.parent].outside
        total = left.score + right.score + edge.rule + above
        if above > -np.inf and total >= floor:
            left.outside = max(left.outside, total - left.score)
            right.outside = max(right.outside, total - right.score)
    kept_items, kept_edges = np.empty(len(items), np.int64), np.empty(len(edges), np.int64)
    item_count = edge_count = 0
    for number in range(len(items)):
        kept_items[item_count] = number
        item_count += items[number].outside > -np.inf
    for number in range(len(edges)):
        edge = edges[number]
        kept_edges[edge_count] = number
        lowest = min(
            items[edge.parent].outside, items[edge.left].outside, items[edge.right].outside
        )
        edge_count += lowest > -np.inf
    return kept_items[:item_count], kept_edges[:edge_count]
