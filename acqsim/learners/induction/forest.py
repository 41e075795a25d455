"""An oracle forest as arrays, with the best derivation in it and the share of each part."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from acqsim.ccg.categories import Category
from acqsim.ccg.kernels.arrays import Floats, Indices, kernel
from acqsim.ccg.kernels.numbering import Numbering
from acqsim.learners.induction.rules import Step

NODE, WORD, CATEGORY = range(3)
"""The columns of a leaf."""
PARENT, HEAD_CHILD, DEPENDENT_CHILD, STEP, HEAD, DEPENDENT, COST = range(7)
"""The columns of an edge: three nodes, a step, two words, and a cost in nats."""


@dataclass
class Inventory:
    categories: Numbering[Category] = field(default_factory=Numbering)
    steps: Numbering[Step] = field(default_factory=Numbering)


class Forest(NamedTuple):
    """Children come before their parents, so the root is the last node."""

    size: int
    leaves: Indices
    edges: Indices

    def shares(self, leaves: Floats, edges: Floats, only_best: bool) -> tuple[Floats, Floats]:
        """The probability that each leaf and each edge is used, given their log scores.

        With `only_best`, it is 1 for those of the best derivation (equation 6.7).
        """
        return _shares(self.size, self.leaves, self.edges, leaves, edges, only_best)

    def best(self, leaves: Floats, edges: Floats) -> tuple[Indices, Indices]:
        """The leaves of the best derivation in order of their words, and its edges."""
        leaf_shares, edge_shares = self.shares(leaves, edges, only_best=True)
        used = self.leaves[leaf_shares > 0]
        return used[np.argsort(used[:, WORD])], self.edges[edge_shares > 0]


@kernel
def _shares(
    size: int,
    leaves: Indices,
    edges: Indices,
    leaf_scores: Floats,
    edge_scores: Floats,
    only_best: bool,
) -> tuple[Floats, Floats]:
    inside, best = np.full(size, -np.inf), np.zeros(size, np.int64)
    for leaf in range(len(leaves)):
        inside[leaves[leaf, NODE]] = leaf_scores[leaf]
    through = np.empty(len(edges))
    for edge in range(len(edges)):
        parent = edges[edge, PARENT]
        below = inside[edges[edge, HEAD_CHILD]] + inside[edges[edge, DEPENDENT_CHILD]]
        score = through[edge] = below + edge_scores[edge]
        high, low = max(score, inside[parent]), min(score, inside[parent])
        if score > inside[parent]:
            best[parent] = edge
        inside[parent] = high if only_best else high + math.log1p(math.exp(low - high))
    # The outside pass: each node hands its probability down to its edges.
    nodes, edge_shares = np.zeros(size), np.zeros(len(edges))
    nodes[size - 1] = 1.0
    for edge in range(len(edges) - 1, -1, -1):
        parent = edges[edge, PARENT]
        if only_best:
            share = nodes[parent] if best[parent] == edge else 0.0
        else:
            share = nodes[parent] * math.exp(through[edge] - inside[parent])
        edge_shares[edge] = share
        nodes[edges[edge, HEAD_CHILD]] += share
        nodes[edges[edge, DEPENDENT_CHILD]] += share
    leaf_shares = np.empty(len(leaves))
    for leaf in range(len(leaves)):
        leaf_shares[leaf] = nodes[leaves[leaf, NODE]]
    return leaf_shares, edge_shares
