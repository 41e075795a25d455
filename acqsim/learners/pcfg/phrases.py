"""The words of one concept: the Phrase, PhX and Ph schemata of figure 3, and their charts.

Every rule is left-recursive, so a span is built from the span that is one word shorter.
"""

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, kernel

PHRASE, PHX, PH = range(3)
"""Ph has had a word of its concept, and PhX need not have."""
SYMBOLS = 3
NOTHING = -1
NULL_WORD, OWN_WORD = 0, 1

# Each row is: parent → left child (if any), kind of word.
_OF_NULL = [(PHRASE, NOTHING, NULL_WORD), (PHRASE, PHRASE, NULL_WORD)]
_OF_CONCEPT = [
    (PHRASE, NOTHING, OWN_WORD),
    (PHRASE, PHX, OWN_WORD),
    (PHRASE, PH, NULL_WORD),
    (PHX, NOTHING, OWN_WORD),
    (PHX, NOTHING, NULL_WORD),
    (PHX, PHX, OWN_WORD),
    (PHX, PHX, NULL_WORD),
    (PH, NOTHING, OWN_WORD),
    (PH, PHX, OWN_WORD),
    (PH, PH, NULL_WORD),
]
SCHEMATA = np.array(_OF_NULL + _OF_CONCEPT)


def rules_that_exist(concepts: int) -> Floats:
    """For each concept and row of SCHEMATA, 1 or 0. Concept 0 is the null concept."""
    exists = np.zeros((concepts, len(SCHEMATA)))
    exists[0, : len(_OF_NULL)] = exists[1:, len(_OF_NULL) :] = 1
    return exists


@kernel
def rescale(words: Floats) -> float:
    """Bring P(word | concept), by concept and position, near 1. Gives the log of what it took.

    Every derivation has one factor from each position, so their ratios stay as they were.
    """
    taken = 0.0
    for position in range(words.shape[1]):
        scale = np.sqrt(words[0, position] * words[:, position].max())
        words[:, position] /= scale
        taken += np.log(scale)
    return taken


@kernel
def phrase_charts(rules: Floats, words: Floats, best_only: bool) -> Floats:
    """By concept, start, end and symbol: the weight of all derivations, or of the best.

    `rules` and `words` have a row for each concept, the null concept first. The chart has one
    more, for a phrase that is absent: it covers no words.
    """
    concepts, length = words.shape
    chart = np.zeros((concepts + 1, length + 1, length + 1, SYMBOLS))
    for position in range(length + 1):
        chart[concepts, position, position, PHRASE] = 1.0
    for concept in range(concepts):
        for start in range(length):
            for last in range(start, length):
                for rule in range(len(SCHEMATA)):
                    parent, left, kind = SCHEMATA[rule, 0], SCHEMATA[rule, 1], SCHEMATA[rule, 2]
                    if (left == NOTHING) != (last == start):
                        continue
                    weight = rules[concept, rule] * words[concept * kind, last]
                    if left != NOTHING:
                        weight *= chart[concept, start, last, left]
                    so_far = chart[concept, start, last + 1, parent]
                    total = max(so_far, weight) if best_only else so_far + weight
                    chart[concept, start, last + 1, parent] = total
    return chart


@kernel
def phrase_counts(
    rules: Floats, words: Floats, inside: Floats, outside: Floats
) -> tuple[Floats, Floats]:
    """Expected counts, shaped like `rules` and `words`, from the outside weights of phrases."""
    concepts, length = words.shape
    rule_counts, word_counts = np.zeros(rules.shape), np.zeros(words.shape)
    for concept in range(concepts):
        for start in range(length):
            for last in range(length - 1, start - 1, -1):
                for rule in range(len(SCHEMATA)):
                    parent, left, kind = SCHEMATA[rule, 0], SCHEMATA[rule, 1], SCHEMATA[rule, 2]
                    if (left == NOTHING) != (last == start):
                        continue
                    count = outside[concept, start, last + 1, parent]
                    count *= rules[concept, rule] * words[concept * kind, last]
                    if left != NOTHING:
                        outside[concept, start, last, left] += count
                        count *= inside[concept, start, last, left]
                    rule_counts[concept, rule] += count
                    word_counts[concept * kind, last] += count
    return rule_counts, word_counts


def own_words(
    concept: int, start: int, end: int, rules: Floats, words: Floats, best: Floats
) -> list[bool]:
    """In a concept's best phrase over a span, which words are its own and not null words."""
    symbol, found = PHRASE, []
    for last in range(end - 1, start - 1, -1):
        options = {
            (left, kind): rules[concept, rule]
            * words[concept * kind, last]
            * (1.0 if left == NOTHING else best[concept, start, last, left])
            for rule, (parent, left, kind) in enumerate(_OF_NULL + _OF_CONCEPT)
            if parent == symbol and (left == NOTHING) == (last == start)
        }
        symbol, kind = max(options, key=options.__getitem__)
        found.append(kind == OWN_WORD)
    return found[::-1]
