"""The one derivation that a learner takes an utterance to have had, from which cues are learnt."""

from typing import NamedTuple

import numpy as np

from acqsim.ccg.arrays import Floats, Indices, Integers, kernel
from acqsim.learners.bayesian.forests import Forest
from acqsim.learners.bayesian.keys import RuleKeys
from acqsim.learners.bayesian.lexicon import Item


class Token(NamedTuple):
    """The words from `start` to `end`, as one lexical item."""

    start: int
    end: int
    item: Item


class Reading(NamedTuple):
    candidate: int
    tokens: list[Token]
    rules: RuleKeys
    """The binary rules of the derivation."""
    lexical: Integers
    """For each of those, 1 if its left child is one word, plus 2 if its right child is."""


def reading_of(
    candidate: int, forest: Forest, rules: Floats, leaves: Floats, spans: Indices, chart: Floats
) -> Reading:
    """From the root down, each constituent takes the split that has most of its weight."""
    graph = forest.graph
    nodes = _descend(graph.first_edges, graph.edges, rules, leaves, spans, chart)
    tokens = [Token(i, j, forest.item(n)) for n, i, j, rule, _ in nodes.tolist() if rule < 0]
    used, lexical = nodes[nodes[:, 3] >= 0, 3:].T
    keys = RuleKeys(*[column[used] for column in forest.rules])
    return Reading(candidate, sorted(tokens, key=lambda token: token.start), keys, lexical)


@kernel
def _descend(
    first_edges: Indices,
    edges: Indices,
    rules: Floats,
    leaves: Floats,
    spans: Indices,
    chart: Floats,
) -> Integers:
    """Rows of node, start, end, rule (-1 for a leaf) and which children are one word."""
    words = len(chart)
    rows = np.zeros((2 * words, 5), np.int64)
    rows[0, 2], count, row = words, 1, 0
    while row < count:
        node, start, end = rows[row, 0], rows[row, 1], rows[row, 2]
        best, best_edge, best_middle = 0.0, -1, 0
        for span in range(len(spans)):
            if spans[span, 0] == start and spans[span, 1] == end:
                best = leaves[node, span]
        for edge in range(first_edges[node], first_edges[node + 1]):
            left, right, rule = edges[edge, 0], edges[edge, 1], edges[edge, 2]
            for middle in range(start + 1, end):
                weight = rules[rule] * chart[start, middle, left] * chart[middle, end, right]
                if weight > best:
                    best, best_edge, best_middle = weight, edge, middle
        rows[row, 3] = -1
        if best_edge >= 0:
            rows[row, 3] = edges[best_edge, 2]
            rows[row, 4] = (best_middle - start == 1) + 2 * (end - best_middle == 1)
            for side in range(2):
                rows[count, 0] = edges[best_edge, side]
                rows[count, 1] = best_middle if side else start
                rows[count, 2] = end if side else best_middle
                count += 1
        row += 1
    return rows[:count]
