"""The one derivation that a learner takes an utterance to have had, from which cues are learnt."""

from typing import NamedTuple

import numpy as np

from acqsim.ccg.combinators import Rules, combine
from acqsim.ccg.derivation import Derivation
from acqsim.ccg.kernels.arrays import Floats, Indices, Integers, kernel
from acqsim.learners.bayesian.forests import Forest
from acqsim.learners.bayesian.keys import RuleKeys
from acqsim.learners.bayesian.lexicon import Item
from acqsim.learners.protocol import Words
from acqsim.logic.shapes import fill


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
    nodes: Integers
    """The rows of `_descend`. The children of each inner node follow those of the one before."""


def reading_of(
    candidate: int, forest: Forest, rules: Floats, leaves: Floats, spans: Indices, chart: Floats
) -> Reading:
    """From the root down, each constituent takes the split that has most of its weight."""
    graph = forest.graph
    nodes = _descend(graph.first_edges, graph.edges, rules, leaves, spans, chart)
    rows, (heads, outcomes, bases) = nodes.tolist(), forest.rules
    ends = sorted([(start, end, node) for node, start, end, rule, _ in rows if rule < 0])
    tokens = [Token(start, end, forest.item(node)) for start, end, node in ends]
    used = np.array([row[3] for row in rows if row[3] >= 0], np.int64)
    lexical = np.array([row[4] for row in rows if row[3] >= 0], np.int64)
    keys = RuleKeys(heads.take(used), outcomes.take(used, axis=0), bases.take(used, axis=0))
    return Reading(candidate, tokens, keys, lexical, nodes)


def derivation_of(reading: Reading, forest: Forest, words: Words, rules: Rules) -> Derivation:
    nodes = reading.nodes.tolist()
    inner = [row for row, (_, _, _, rule, _) in enumerate(nodes) if rule >= 0]

    def below(row: int) -> Derivation:
        node, start, end = nodes[row][:3]
        (category, shell), lexeme = forest.item(node)
        meaning = fill(shell, lexeme)
        if row not in inner:
            return Derivation(category, meaning, words[start:end])
        first = 1 + 2 * inner.index(row)
        left, right = below(first), below(first + 1)
        ways = combine(left.category, right.category, rules)
        symbol = next(combinator.symbol for combinator, parent in ways if parent is category)
        return Derivation(category, meaning, words[start:end], symbol, (left, right))

    return below(0)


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
