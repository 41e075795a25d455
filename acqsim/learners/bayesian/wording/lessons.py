"""The choices that an adult made in one utterance, as requests for facts."""

import math

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, inner, kernel
from acqsim.ccg.kernels.hashing import place_of
from acqsim.learners.bayesian.store.favourites import COUNT, WORD, favour
from acqsim.learners.bayesian.wording.outlines import EDGE, REQUEST

ANYWHERE, BEFORE, AFTER, UNSAID = 1, 2, 4, 8
"""The context of all empty words; what turns the key of a constant, or of a word, into the context
of the empty words beside it; and the word of a constant that goes without."""
COMMON, IN_CONTEXT = 12, 3
"""The empty words that are weighed: so many of all, and so many of each context."""
UNCOUNTED = 0.3
MOST_OPTIONS = 1 + COMMON + 2 * IN_CONTEXT


@kernel
def unsaid_facts(constants: Integers, parents: Integers, order: Integers) -> Integers:
    """For each constant and for EDGE, the unsaid constants beside it; and last, all of them."""
    facts, is_said = np.zeros(len(parents) + 2, np.int64), np.zeros(len(parents), np.int64)
    for step in range(len(order)):
        is_said[order[step]] = 1
    for node in range(len(parents)):
        parent, is_first = parents[node], not is_said[node]
        if parent != EDGE and is_said[parent] and not is_said[node]:
            facts[parent] ^= constants[node, 0]
        elif parent != EDGE and is_said[node] and not is_said[parent]:
            facts[node] ^= constants[parent, 0] >> 1
        for other in range(node):
            is_first = is_first and (
                is_said[other] > 0 or constants[other, 0] != constants[node, 0]
            )
        if is_first:
            facts[-1] ^= constants[node, 0]
    return facts


@inner
def _offer(options: Integers, count: int, words: Integers, most: int) -> int:
    """Add the best of a list of favourites to the `count` options. Gives their new number."""
    for rank in range(min(most, len(words))):
        is_new = words[rank, COUNT] > 0 and words[rank, WORD] != UNSAID
        for other in range(count):
            is_new = is_new and options[other] != words[rank, WORD]
        if is_new:
            options[count] = words[rank, WORD]
            count += 1
    return count


@inner
def _prior(words: Integers, word: int) -> float:
    for rank in range(len(words)):
        if words[rank, WORD] == word:
            return math.log(words[rank, COUNT] + UNCOUNTED)
    return math.log(UNCOUNTED)


@inner
def _request(
    row: Integers, one: int, other: int, word: int, said: Integers, unsaid: Integers
) -> None:
    row[0], row[1], row[2], row[3], row[4], row[5] = one, other, word, said[0], said[1], said[2]
    row[6], row[7] = unsaid[one - (one == EDGE)], unsaid[other - (other == EDGE)]
    row[8] = unsaid[-1]


@kernel
def word_choices(
    constants: Integers,
    spoken: Integers,
    stops: Integers,
    unsaid: Integers,
    contexts: Integers,
    lists: Integers,
    anywhere: Integers,
    common: Integers,
) -> tuple[Integers, Floats, Integers, Integers, int]:
    """`spoken` has each word's key and constant. The favourites take each word in as it passes.

    The requests, priors and starts have a layer each for pauses, empty words and constants' words.
    Then come the number of choices in each layer, and that of new contexts.
    """
    most = (len(spoken) + 1) * MOST_OPTIONS
    requests, priors = np.empty((3, most, REQUEST), np.int64), np.empty((3, most))
    starts, sizes = np.zeros((3, len(spoken) + 2), np.int64), np.zeros(3, np.int64)
    said, options, step, added = np.zeros(3, np.int64), np.empty(MOST_OPTIONS, np.int64), 0, 0
    for token in range(len(spoken) + 1):
        _request(requests[0, token], stops[step], stops[step + 1], 0, said, unsaid)
        if token == len(spoken):
            break
        word, is_empty, name = (
            spoken[token, 0],
            spoken[token, 1] == EDGE,
            constants[stops[step + 1], 0],
        )
        options[0], layer = word, 1 if is_empty else 2
        own = common[place_of(anywhere, ANYWHERE)] if is_empty else lists[place_of(contexts, name)]
        count = _offer(options, 1, own, COMMON)
        for context in (name ^ BEFORE, said[0] ^ AFTER):
            if is_empty:
                count = _offer(options, count, lists[place_of(contexts, context)], IN_CONTEXT)
                added += favour(contexts, lists, context, word)
        step += not is_empty
        if count > 1:
            first = starts[layer, sizes[layer]]
            for i in range(count):
                row = requests[layer, first + i]
                _request(row, stops[step], stops[step + 1], options[i], said, unsaid)
                priors[layer, first + i] = _prior(own, options[i])
            sizes[layer] += 1
            starts[layer, sizes[layer]] = first + count
        if is_empty:
            favour(anywhere, common, ANYWHERE, word)
        else:
            added += favour(contexts, lists, name, word)
        said[0], said[1], said[2] = word, said[0], word if is_empty else said[2]
    for node in range(len(constants) - 1):
        is_said = False
        for token in range(len(spoken)):
            is_said = is_said or spoken[token, 1] == node
        if not is_said:
            added += favour(contexts, lists, constants[node, 0], UNSAID)
    return requests, priors, starts, sizes, added


@kernel
def both_ways(order: Integers) -> Integers:
    """Requests for each two constants, in this order and then in the other."""
    requests, row = np.zeros((len(order) * (len(order) - 1), REQUEST), np.int64), 0
    for i in range(len(order)):
        for j in range(i + 1, len(order)):
            requests[row, 0] = requests[row + 1, 1] = order[i]
            requests[row, 1] = requests[row + 1, 0] = order[j]
            row += 2
    return requests


@kernel
def precedence(scores: Floats, order: Integers, count: int) -> Floats:
    """As `Habits.precedence`, from the scores of `both_ways`."""
    before, row = np.zeros((count, count)), 0
    for i in range(len(order)):
        for j in range(i + 1, len(order)):
            lead = scores[row] - scores[row + 1]
            before[order[i], order[j]] = -math.log1p(math.exp(-lead))
            before[order[j], order[i]] = before[order[i], order[j]] - lead
            row += 2
    return before


@kernel
def steps(
    pairs: Integers, nearness: Integers, before: Floats, orders: Integers, first: int, end: int
) -> tuple[Integers, Floats]:
    """At each of these steps of each order, a request and a prior for every constant still to say.

    Its facts of `unsaid` are of the nearest constant that it would pass over, if any.
    """
    count = orders.shape[1]
    rows = len(orders) * (end - first) * (2 * count - first - end + 1) // 2
    requests, priors, row = np.zeros((rows, REQUEST), np.int64), np.zeros(rows), 0
    for own in range(len(orders)):
        for step in range(first, end):
            last = orders[own, step - 1] if step else EDGE
            for option in range(step, count):
                node = nearest = orders[own, option]
                for later in range(step, count):
                    other = orders[own, later]
                    priors[row] += before[node, other] if other != node else 0.0
                    lead = nearness[last, other] - nearness[last, nearest]
                    if lead > 0 or (lead == 0 and nearest != node and node != other < nearest):
                        nearest = other
                requests[row, 0], requests[row, 1] = last, node
                if nearest != node:
                    requests[row, 6], requests[row, 8] = pairs[last, nearest, 2], 1
                    requests[row, 7] = pairs[last, nearest, 0]
                row += 1
    return requests, priors
