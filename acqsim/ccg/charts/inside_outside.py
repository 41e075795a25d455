"""The inside-outside algorithm over a split graph and the spans of an utterance.

Leaf weights have a row for each node and a column for each of `spans`, the (start, end) pairs
that a lexical item may cover. Rule weights have a column for each rule. They have one row, or
four if they depend on which children are single words.
"""

import math

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Indices, inner, kernel
from acqsim.ccg.splitting.graph import SplitGraph

_NEGLIGIBLE = 1e-12
"""Chart entries with a smaller posterior pass nothing down."""


def inside(graph: SplitGraph, rules: Floats, leaves: Floats, spans: Indices) -> Floats:
    """The chart: for each start, end and node, the total weight of its derivations."""
    return _inside(graph.depths, graph.first_edges, graph.edges, rules, leaves, spans)


def total_weight(chart: Floats) -> float:
    return chart.item(0, -1, 0)


def separable_weight(graph: SplitGraph, rules: Floats, of_nodes: Floats, of_words: Floats) -> float:
    """The total weight if each leaf is one word, and weighs as its node times as its word.

    All spans of one length are then alike. It differs from that of `inside` only by rounding.
    """
    return _by_length(graph.depths, graph.first_edges, graph.edges, rules, of_nodes, of_words)


def expectations(
    graph: SplitGraph, rules: Floats, leaves: Floats, spans: Indices, chart: Floats
) -> tuple[Floats, Floats]:
    """How often each rule and each leaf is expected to occur in a derivation."""
    return _outside(graph.depths, graph.first_edges, graph.edges, rules, leaves, spans, chart)


@inner
def lexical_row(rules: Floats, start: int, middle: int, end: int) -> int:
    """1 if the left child is one word, plus 2 if the right is; or 0 if no weight depends on it."""
    return min((middle - start == 1) + 2 * (end - middle == 1), len(rules) - 1)


@kernel
def _inside(
    depths: Indices,
    first_edges: Indices,
    edges: Indices,
    rules: Floats,
    leaves: Floats,
    spans: Indices,
) -> Floats:
    words = 0
    for span in range(len(spans)):
        words = max(words, spans[span, 1])
    chart = np.zeros((words, words + 1, len(depths)))
    for span in range(len(spans)):
        for node in range(len(depths)):
            chart[spans[span, 0], spans[span, 1], node] = leaves[node, span]
    for length in range(2, words + 1):
        for start in range(words - length + 1):
            end = start + length
            for middle in range(start + 1, end):
                own = rules[lexical_row(rules, start, middle, end)]
                parts = chart[start, end], chart[start, middle], chart[middle, end]
                _join(depths, first_edges, edges, own, parts, words - length)
    return chart


@kernel
def _by_length(
    depths: Indices,
    first_edges: Indices,
    edges: Indices,
    rules: Floats,
    of_nodes: Floats,
    of_words: Floats,
) -> float:
    words, log_total = len(of_words), 0.0
    for word in range(words):
        log_total += math.log(of_words[word])
    chart, typical = np.zeros((words + 1, len(depths))), math.exp(log_total / words)
    for node in range(len(depths)):
        chart[1, node] = of_nodes[node] * typical
    for length in range(2, words + 1):
        for cut in range(1, length):
            own = rules[lexical_row(rules, 0, cut, length)]
            parts = chart[length], chart[cut], chart[length - cut]
            _join(depths, first_edges, edges, own, parts, words - length)
    return chart[words, 0]  # type: ignore[no-any-return]


@inner
def _join(
    depths: Indices,
    first_edges: Indices,
    edges: Indices,
    rules: Floats,
    parts: tuple[Floats, Floats, Floats],
    other_words: int,
) -> None:
    """Add to the weights of a span those of the derivations that cut it into these two parts."""
    whole, left, right = parts
    for node in range(len(depths)):
        # Each split above a node takes at least one word away from it.
        if depths[node] > other_words:
            break
        total = 0.0
        for edge in range(np.uint32(first_edges[node]), np.uint32(first_edges[node + 1])):
            total += (
                rules[np.uint32(edges[edge, 2])]
                * left[np.uint32(edges[edge, 0])]
                * right[np.uint32(edges[edge, 1])]
            )
        whole[node] += total


@kernel
def _outside(
    depths: Indices,
    first_edges: Indices,
    edges: Indices,
    rules: Floats,
    leaves: Floats,
    spans: Indices,
    chart: Floats,
) -> tuple[Floats, Floats]:
    words, _, nodes = chart.shape
    outside = np.zeros(chart.shape)
    outside[0, words, 0] = 1.0 / chart[0, words, 0]
    rule_counts = np.zeros(rules.shape[1])
    for length in range(words, 1, -1):
        for start in range(words - length + 1):
            end = start + length
            for node in range(nodes):
                if depths[node] > words - length:
                    break
                whole = outside[start, end, node]
                if whole == 0.0 or whole * chart[start, end, node] < _NEGLIGIBLE:
                    continue
                for edge in range(first_edges[node], first_edges[node + 1]):
                    left, right, rule = edges[edge, 0], edges[edge, 1], edges[edge, 2]
                    for middle in range(start + 1, end):
                        above = whole * rules[lexical_row(rules, start, middle, end), rule]
                        first, second = chart[start, middle, left], chart[middle, end, right]
                        outside[start, middle, left] += above * second
                        outside[middle, end, right] += above * first
                        rule_counts[rule] += above * first * second
    leaf_counts = np.empty(leaves.shape)
    for span in range(len(spans)):
        for node in range(nodes):
            above = outside[spans[span, 0], spans[span, 1], node]
            leaf_counts[node, span] = above * leaves[node, span]
    return rule_counts, leaf_counts
