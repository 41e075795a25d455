"""The one derivation that a learner takes an utterance to have had, from which cues are learnt."""

import numpy as np

from acqsim.ccg.charts import inside_outside
from acqsim.ccg.charts.inside_outside import lexical_row
from acqsim.ccg.combinators import Rules, combinator_of
from acqsim.ccg.derivation import Derivation
from acqsim.ccg.kernels.arrays import Floats, Indices, Integers
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.learners.bayesian.store.forests import Forest
from acqsim.learners.protocol import Words
from acqsim.logic.shapes import fill


def descend(
    forest: Forest, rules: Floats, leaves: Floats, spans: Indices, chart: Floats
) -> Integers:
    """From the root down, each constituent takes the split that has most of its weight.

    The children of each inner node follow those of the one before.
    """
    return _descend(forest.graph.first_edges, forest.graph.edges, rules, leaves, spans, chart)


def derivation_of(rows: Integers, forest: Forest, words: Words, rules: Rules) -> Derivation:
    nodes = rows.tolist()
    inner = [row for row, (_, _, _, rule, _) in enumerate(nodes) if rule >= 0]

    def below(row: int) -> Derivation:
        node, start, end = nodes[row][:3]
        (category, shell), lexeme = forest.item(node)
        meaning = fill(shell, lexeme)
        if row not in inner:
            return Derivation(category, meaning, words[start:end])
        first = 1 + 2 * inner.index(row)
        left, right = below(first), below(first + 1)
        symbol = combinator_of(category, left.category, right.category, rules).symbol
        return Derivation(category, meaning, words[start:end], symbol, (left, right))

    return below(0)


@kernel_with(inside_outside)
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
                own = rules[lexical_row(rules, start, middle, end), rule]
                weight = own * chart[start, middle, left] * chart[middle, end, right]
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
