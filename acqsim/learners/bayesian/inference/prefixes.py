"""The probability of each beginning of a sentence, summed over all the ways to go on.

This is Stolcke's (1995) algorithm on a chart of binary rules. A sentence is one derivation, or else
a string of fragments. After each word the chart is scaled so that the words so far weigh 1.
"""

import math
from typing import NamedTuple

import numpy as np

from acqsim.ccg.charts import inside_outside
from acqsim.ccg.charts.inside_outside import lexical_row
from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.learners.bayesian.inference.sentence_model import BinaryRules, SentenceModel
from acqsim.learners.protocol import Words

FRAGMENTED = 0.05
"""The probability that an utterance is a string of fragments, and not one derivation."""
ANOTHER = 0.7
"""The probability of one more fragment."""
BARE = 0.3
"""The probability that a fragment is a word with no category."""
LONGEST_PHRASE = 30
_ONE, _MANY = 0, 1
"""Whether a phrase is one word. Rules may weigh the two apart."""
_MOST_ROUNDS = 2000


class Outlook:
    """What a model says of the part of a sentence that is yet to come."""

    def __init__(self, model: SentenceModel) -> None:
        # scipy is slow to import, and only surprisal needs it.
        from scipy.sparse import csc_array, identity
        from scipy.sparse.linalg import splu

        firsts, rights, parents, weights, _ = model.rules
        size = len(model.categories)
        lefts = np.arange(size).repeat(np.diff(firsts))
        # By the length of the right child and then of the left.
        weights = np.broadcast_to(weights, (4, len(rights)))[::-1].reshape(2, 2, -1)
        self.masses = np.array([model.one_word, model.several_words])
        """For each length and category, the probability of all its phrases together."""
        for _ in range(_MOST_ROUNDS):
            onward = (weights * self.masses[:, None, rights]).sum(axis=0)
            split = np.bincount(parents, (onward * self.masses[:, lefts]).sum(axis=0), size)
            change = np.abs(model.several_words + split - self.masses[_MANY]).max(initial=0)
            self.masses[_MANY] = model.several_words + split
            if change < 1e-14:
                break
        self._to_one, to_many = (csc_array((own, (lefts, parents)), (size, size)) for own in onward)
        self._closure = splu(identity(size, format="csc") - to_many) if size else None
        fragment = BARE + (1 - BARE) * float(model.frequencies @ self.masses.sum(axis=0))
        self.fragments = (1 - ANOTHER) / (1 - ANOTHER * fragment)
        """The probability of all the ways to go on after a fragment."""

    def left_edges(self, longer: Floats) -> tuple[Floats, Floats]:
        """From rows of longer phrases, to those and the single words at their left edges."""
        if self._closure is None:
            return longer, longer
        many = np.maximum(self._closure.solve(longer.T), 0.0)
        return many.T, (self._to_one @ many).T


class Place(NamedTuple):
    """What is expected at one place, given the words before it."""

    chances: Floats
    """Of a one-word leaf of each category, and last of a bare word. The row is the distance to
    its sibling, and row 0 is for a word that has none."""
    aunts: Floats
    """For the same rows, the weights of each distance to its aunt."""
    ending: float
    """The probability that the sentence ends here."""
    leaves: Floats
    """The model's `leaves` for the actual word."""
    longer: float
    """The probability of the actual word as part of an item of several, over its `any_word`."""
    word: float
    """The same for the actual word in all."""


def read(model: SentenceModel, outlook: Outlook, words: Words, longest_item: int) -> list[Place]:
    """A place for each word, and one for the end."""
    count, size = len(words), len(model.categories)
    longest = max(min(count, LONGEST_PHRASE), 1)
    reach = min(longest_item, longest) * (longest_item > 1)
    chart = np.zeros((count + 1, longest + 1, size))
    bearers = np.zeros(chart.shape, np.int64)
    opened = np.zeros((count + 1, longest + 1, size))
    """For each place, by the distance to its sibling, the phrases of several words that start."""
    cuts, scales, places = [FRAGMENTED], list[float](), list[Place]()
    for here in range(count + 1):
        seeds, aunts = _seeds(chart, bearers, opened, here, outlook.masses, model.rules)
        onward = cuts[here] * ANOTHER * outlook.fragments
        seeds[:, 0] += onward * (1 - BARE) * model.frequencies
        ending = cuts[here] * (1 - ANOTHER)
        if here == 0:
            seeds[:, 0] += (1 - FRAGMENTED) * model.roots
        elif here <= longest:
            ending += (1 - FRAGMENTED) * float(chart[0, here] @ model.roots)
        chances, near = np.zeros((longest + 1, size + 1)), slice(here + 1)
        opened[here, near], firsts = outlook.left_edges(seeds[_MANY, near])
        chances[near, :-1], chances[0, -1] = seeds[_ONE, near] + firsts, onward * BARE
        if here == count:
            return [*places, Place(chances, aunts, ending, np.zeros(size), 0.0, 0.0)]

        chart[here, 1] = leaves = model.leaves(words[here : here + 1])
        longer = 0.0
        for start in range(max(here + 1 - reach, 0), here + 1):
            begun, scale = words[start : here + 1], math.prod(scales[start:])
            longer += scale * float(opened[start].sum(axis=0) @ model.beginning_with(begun))
            if start < here:
                chart[start, len(begun)] = scale * model.leaves(begun)
        word = float(chances[:, :-1].sum(axis=0) @ leaves) + chances[0, -1] + longer
        places.append(Place(chances, aunts, ending, leaves, longer, word))
        scales.append(1 / word)
        phrases = _close(chart, bearers, here + 1, scales[-1], model.rules) @ model.frequencies
        fragments = (1 - BARE) * float(phrases[1 : here + 2] @ cuts[::-1][:longest])
        cuts.append(ANOTHER * (fragments + BARE * cuts[here] * scales[-1]))
    return places


@kernel_with(inside_outside)
def _close(chart: Floats, bearers: Integers, end: int, scale: float, rules: BinaryRules) -> Floats:
    """Complete the phrases that end here, and give them by length.

    The bearer of each is that of its heaviest split.
    """
    _, lengths, size = chart.shape
    phrases, heaviest = np.zeros((lengths, size)), np.zeros(size)
    for length in range(1, min(lengths, end + 1)):
        start = end - length
        for parent in range(size):
            chart[start, length, parent] *= scale
            heaviest[parent], bearers[start, length, parent] = chart[start, length, parent], start
        for cut in range(1, length):
            own = rules.probabilities[lexical_row(rules.probabilities, 0, cut, length)]
            for left in range(size):
                if chart[start, cut, left] == 0.0:
                    continue
                for rule in range(rules.firsts[left], rules.firsts[left + 1]):
                    right, parent = rules.rights[rule], rules.parents[rule]
                    weight = own[rule] * chart[start, cut, left]
                    weight *= chart[start + cut, length - cut, right]
                    chart[start, length, parent] += weight
                    if weight > heaviest[parent]:
                        heaviest[parent] = weight
                        bearers[start, length, parent] = (
                            bearers[start + cut, length - cut, right]
                            if rules.right_borne[rule]
                            else bearers[start, cut, left]
                        )
        for parent in range(size):
            phrases[length, parent] = chart[start, length, parent]
    return phrases


@kernel_with(inside_outside)
def _seeds(
    chart: Floats, bearers: Integers, opened: Floats, here: int, masses: Floats, rules: BinaryRules
) -> tuple[Floats, Floats]:
    """The right children that start here, by length and distance to the sibling; and the aunts."""
    _, lengths, size = chart.shape
    seeds, aunts = np.zeros((2, lengths, size)), np.zeros((lengths, 2 * lengths))
    for cut in range(1, min(lengths, here + 1)):
        start = here - cut
        for left in range(size):
            if chart[start, cut, left] == 0.0:
                continue
            sibling = here - bearers[start, cut, left]
            for rule in range(rules.firsts[left], rules.firsts[left + 1]):
                right, parent = rules.rights[rule], rules.parents[rule]
                for length in range(2):
                    row = lexical_row(rules.probabilities, 0, cut, cut + 1 + length)
                    own = rules.probabilities[row, rule] * chart[start, cut, left]
                    for before in range(min(lengths, start + 1)):
                        weight = own * opened[start, before, parent]
                        seeds[length, sibling, right] += weight
                        aunts[sibling, before and before + cut] += weight * masses[length, right]
    return seeds, aunts
