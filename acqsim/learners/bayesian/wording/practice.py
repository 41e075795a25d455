"""Learning every habit from one utterance, in one kernel."""

import numpy as np

from acqsim.ccg.kernels.arrays import Integers, kernel
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.learners.bayesian.store import cue_slots, cue_weights, favourites, instructions
from acqsim.learners.bayesian.store.cue_weights import Learning, update
from acqsim.learners.bayesian.wording import lessons, outlines
from acqsim.learners.bayesian.wording.outlines import EDGE, REQUEST, facts_of

SAID, EMPTY_WORD = 2.0, -3.0
"""The log odds, before anything is learnt, that a constant has a word, and of an empty word."""


def most_options(constants: int, words: int, empty: int) -> tuple[int, ...]:
    """For each table that `practise` takes, the most rows of facts that it can be given."""
    said = words - empty
    of_words = empty * lessons.MOST_OPTIONS, said * (1 + lessons.COMMON)
    return constants, said * said, said * said, words + 1, *of_words


@kernel_with(cue_slots, cue_weights, favourites, instructions, lessons, outlines)
def practise(
    tables: tuple[Learning, ...],
    lists: tuple[Integers, Integers, Integers, Integers],
    outline: tuple[Integers, Integers, Integers, Integers],
    spoken: Integers,
    belief: float,
) -> tuple[int, ...]:
    """`spoken` has each word's key and constant. `lists` are the two tables of favourites.

    Gives the number of new cues in each of the tables, and last that of new contexts.
    """
    of_said, of_before, of_next, of_pause, of_empty, of_word = tables
    parents, constants, pairs, nearness = outline
    stops, count = np.empty(len(spoken) + 3, np.int64), 0
    were_said, were_empty = _all(len(parents), -1), _all(len(spoken) + 1, -1)
    for token in range(len(spoken)):
        node = spoken[token, 1]
        if node == EDGE:
            were_empty[token] = token
        else:
            count += 1
            stops[count], were_said[node] = node, node
    stops[0] = stops[count + 1] = stops[count + 2] = EDGE
    order = stops[1 : count + 1]

    requests = np.zeros((len(parents), REQUEST), np.int64)
    for node in range(len(parents)):
        requests[node, 0] = node
    said = _whether(of_said, facts_of(constants, pairs, requests), SAID, were_said, belief)

    before = following = 0
    if count > 1:
        facts = facts_of(constants, pairs, lessons.both_ways(order))
        starts = _starts(len(facts) // 2, 2, 0)
        priors = np.zeros(len(facts))
        scores, before = update(of_before, facts, priors, starts, starts[:-1], False, belief)
        precedence = lessons.precedence(scores, order, len(parents))
        requests, priors = lessons.steps(
            pairs, nearness, precedence, order.reshape(1, count), 0, count - 1
        )
        facts, starts = facts_of(constants, pairs, requests), _starts(count - 1, count, 1)
        following = update(of_next, facts, priors, starts, starts[:-1], False, belief)[1]

    unsaid = lessons.unsaid_facts(constants, parents, order)
    layers, their_priors, their_starts, sizes, contexts = lessons.word_choices(
        constants, spoken, stops, unsaid, *lists
    )
    facts = facts_of(constants, pairs, layers[0][: len(were_empty)])
    pause = _whether(of_pause, facts, EMPTY_WORD, were_empty, belief)
    added = _all(3, 0)
    for layer in range(1, 3):
        table, starts = of_empty if layer == 1 else of_word, their_starts[layer][: sizes[layer] + 1]
        facts, priors = facts_of(constants, pairs, layers[layer][: starts[-1]]), their_priors[layer]
        added[layer] = update(table, facts, priors, starts, starts[:-1], False, belief)[1]
    return said, before, following, pause, added[1], added[2], contexts


@kernel
def _whether(
    table: Learning, facts: Integers, prior: float, chosen: Integers, belief: float
) -> int:
    """Each row is a yes or a no, with the log odds `prior`. For a no, `chosen` has -1."""
    priors = np.empty(len(facts))
    for row in range(len(facts)):
        priors[row] = prior
    return update(table, facts, priors, _starts(len(facts), 1, 0), chosen, True, belief)[1]


@kernel
def _starts(choices: int, options: int, fewer: int) -> Integers:
    """The first choice has so many options, and each has `fewer` than the one before."""
    starts = _all(choices + 1, 0)
    for choice in range(choices):
        starts[choice + 1] = starts[choice] + options - fewer * choice
    return starts


@kernel
def _all(length: int, value: int) -> Integers:
    numbers = np.empty(length, np.int64)
    for i in range(length):
        numbers[i] = value
    return numbers
