"""Counting the categories of words, and pruning the rare ones (Wang 6.5.2)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.induction.settings import InductionSettings

_NEGLIGIBLE = 1e-3


class Uses(NamedTuple):
    """Tokens of the treebank with categories that they may have, in order of token."""

    tokens: Integers
    categories: Integers
    weights: Floats
    """The probability that the token has the category, given its tree."""

    def only(self, chosen: NDArray[np.bool_] | Integers | slice) -> "Uses":
        return Uses(self.tokens[chosen], self.categories[chosen], self.weights[chosen])


def n_best(uses: Uses, n: int) -> Uses:
    """The likeliest categories of each token."""
    uses = uses.only(uses.weights > _NEGLIGIBLE)
    uses = uses.only(np.lexsort((-uses.weights, uses.tokens)))
    ranks = np.arange(len(uses.tokens)) - np.searchsorted(uses.tokens, uses.tokens)
    return uses.only(ranks < n)


def pruned(uses: Uses, words: Integers, tags: Integers, settings: InductionSettings) -> Uses:
    """Equation 6.8. `words` numbers each token's word with its tag, and `tags` its tag alone."""
    is_rare = _is_rare(uses, words, settings.word_cutoff) & _is_rare(
        uses, tags, settings.tag_cutoff
    )
    uses = uses.only(~is_rare)
    # The equation never prunes the one category of a word that occurs once. A tiny treebank
    # has a lower threshold, or it would keep nothing.
    totals = np.bincount(uses.categories, uses.weights)
    return uses.only(totals[uses.categories] >= min(settings.min_count, totals.max() / 10))


def _is_rare(uses: Uses, groups: Integers, cutoff: float) -> NDArray[np.bool_]:
    """Whether the category's count in the token's group is below `cutoff` times the largest."""
    own = groups[uses.tokens]
    _, pairs = np.unique(own * (uses.categories.max() + 1) + uses.categories, return_inverse=True)
    counts = np.bincount(pairs, uses.weights)[pairs]
    largest = np.zeros(own.max() + 1)
    np.maximum.at(largest, own, counts)
    return counts < cutoff * largest[own]
