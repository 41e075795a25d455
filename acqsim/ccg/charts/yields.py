"""The likeliest strings that a split graph yields, by an A* search that needs no spans.

Scores are logs. Those of rules and of empty words must not be over 0, so that a cycle of empty
words can only make a string worse.
"""

from __future__ import annotations

from collections import defaultdict
from heapq import heapify, heappop, heappush
from itertools import count
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Indices
from acqsim.ccg.splitting.graph import SplitGraph

_MOST_STEPS = 2000
"""Only this many edges, and as many leaves, are searched: those in the best derivations."""
_ROUNDING = 1e-9


class Yield(NamedTuple):
    """A string of a node, with its best derivation."""

    node: int
    words: tuple[str, ...]
    score: float
    children: tuple[Yield, ...] = ()


def best_yields(
    graph: SplitGraph, rules: Floats, leaves: Floats, phrases: list[tuple[str, ...]], wanted: int
) -> list[Yield]:
    """Distinct strings of the root, best first.

    `leaves` scores each node as each phrase. `rules` has one row or four, as in inside_outside.py.
    """
    parents = np.repeat(np.arange(len(leaves), dtype=np.int32), np.diff(graph.first_edges))
    lefts, rights, numbers = graph.edges.T
    edges = _Edges(parents, lefts, rights, rules.max(axis=0)[numbers])
    below = _best_below(edges, leaves.max(axis=1))
    above = _best_above(edges, below)

    uses: defaultdict[int, list[tuple[int, int, bool, list[float]]]] = defaultdict(list)
    merits = above[parents] + edges.scores + below[edges.lefts] + below[edges.rights]
    kept = _among_best(merits)
    by_length = np.broadcast_to(rules[:, numbers[kept]], (4, len(kept))).T.tolist()
    columns = [column[kept].tolist() for column in edges[:3]]
    for parent, left, right, score in zip(*columns, by_length, strict=True):
        uses[left].append((parent, right, True, score))
        uses[right].append((parent, left, False, score))

    # Ties go to whichever came first, so the result never depends on a hash.
    turn, outside = count(), above.tolist()
    agenda = []
    for place in _among_best((leaves + above[:, None]).ravel()).tolist():
        node, phrase = divmod(place, len(phrases))
        leaf = Yield(node, phrases[phrase], leaves.item(place))
        agenda.append((-leaf.score - outside[node], next(turn), leaf))
    heapify(agenda)

    found: defaultdict[int, dict[tuple[str, ...], Yield]] = defaultdict(dict)
    while agenda and len(found[0]) < wanted:
        new = heappop(agenda)[2]
        if new.words in found[new.node] or len(found[new.node]) == wanted:
            continue
        found[new.node][new.words] = new
        for parent, sister, is_left, scores in uses[new.node]:
            for other in found[sister].values():
                pair = (new, other) if is_left else (other, new)
                rule = scores[(len(pair[0].words) == 1) + 2 * (len(pair[1].words) == 1)]
                words, score = pair[0].words + pair[1].words, rule + new.score + other.score
                if words not in found[parent]:
                    joined = Yield(parent, words, score, pair)
                    heappush(agenda, (-score - outside[parent], next(turn), joined))
    return list(found[0].values())


class _Edges(NamedTuple):
    parents: Indices
    lefts: Indices
    rights: Indices
    scores: Floats


def _best_below(edges: _Edges, as_leaf: Floats) -> Floats:
    """The score of each node's best derivation. The graph has cycles, so this is a fixed point."""
    best = as_leaf
    while True:
        before, best = best, best.copy()
        np.maximum.at(best, edges.parents, edges.scores + best[edges.lefts] + best[edges.rights])
        if np.array_equal(best, before):
            return best


def _best_above(edges: _Edges, below: Floats) -> Floats:
    """The best score of the rest of a derivation that holds each node: an exact heuristic."""
    best = np.full(len(below), -np.inf)
    best[0] = 0.0
    while True:
        before, best = best, best.copy()
        passed = best[edges.parents] + edges.scores
        np.maximum.at(best, edges.lefts, passed + below[edges.rights])
        np.maximum.at(best, edges.rights, passed + below[edges.lefts])
        if np.array_equal(best, before):
            return best


def _among_best(merits: Floats) -> Indices:
    places = np.flatnonzero(merits > -np.inf)
    if len(places) > _MOST_STEPS:
        floor = np.partition(merits[places], -_MOST_STEPS)[-_MOST_STEPS]
        places = places[merits[places] >= floor - _ROUNDING]
    return places.astype(np.int32)
