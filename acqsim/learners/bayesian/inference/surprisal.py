"""P(sentence): the inside algorithm, with a back-off to a string of fragments."""

import math

import numpy as np

from acqsim.ccg.charts import inside_outside
from acqsim.ccg.charts.inside_outside import lexical_row
from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.inference.sentence_model import SentenceModel
from acqsim.learners.protocol import Words

FRAGMENTED = 0.05
"""The probability that an utterance is a string of fragments, and not one derivation."""
ANOTHER = 0.7
"""The probability of one more fragment."""
BARE = 0.3
"""The probability that a fragment is a word with no category."""
_LONGEST_CONSTITUENT = 30


def surprisal(grammar: Grammar, words: Words) -> float:
    """−log₂ P(words)."""
    model = grammar.memo(Use.SURPRISAL, lambda: SentenceModel(grammar))
    inside = _inside(model, words, grammar.settings.max_item_words)
    whole = inside[0, len(words)] @ model.roots if 0 < len(words) < inside.shape[1] else 0.0
    fragments = (1 - BARE) * (inside @ model.frequencies)
    fragments[:, 1] += BARE
    ratio = np.logaddexp(_log((1 - FRAGMENTED) * whole), _log(FRAGMENTED) + _strung(fragments))
    return -(float(ratio) + sum(map(model.any_word.log, words))) / math.log(2)


def _log(value: float) -> float:
    return math.log(value) if value > 0 else -math.inf


def _strung(fragments: Floats) -> float:
    """The log of the sum over the ways to cut the words into fragments."""
    words, lengths = fragments.shape
    prefixes = [0.0]
    for end in range(1, words + 1):
        ways = [
            prefixes[end - length] + _log(ANOTHER * fragments[end - length, length])
            for length in range(1, min(end + 1, lengths))
        ]
        prefixes.append(float(np.logaddexp.reduce(ways)))
    return prefixes[-1] + math.log(1 - ANOTHER)


def _inside(model: SentenceModel, words: Words, longest_item: int) -> Floats:
    """P(words | category) by start, length and category, as a ratio like `leaves`."""
    longest = max(min(len(words), _LONGEST_CONSTITUENT), 1)
    chart = np.zeros((len(words), longest + 1, len(model.categories)))
    for start in range(len(words)):
        for length in range(1, min(longest_item, longest, len(words) - start) + 1):
            chart[start, length] = model.leaves(words[start : start + length])
    _fill(chart, *model.rules)
    return chart


@kernel_with(inside_outside)
def _fill(
    chart: Floats, firsts: Integers, rights: Integers, parents: Integers, probabilities: Floats
) -> None:
    words, lengths, categories = chart.shape
    for length in range(2, lengths):
        for start in range(words - length + 1):
            for cut in range(1, length):
                own = probabilities[lexical_row(probabilities, 0, cut, length)]
                for left in range(categories):
                    weight = chart[start, cut, left]
                    if weight == 0.0:
                        continue
                    for rule in range(firsts[left], firsts[left + 1]):
                        right = chart[start + cut, length - cut, rights[rule]]
                        chart[start, length, parents[rule]] += own[rule] * weight * right
