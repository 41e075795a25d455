"""Learning every habit from one utterance, in one kernel."""

import numpy as np

from acqsim.ccg.kernels.arrays import Integers, inner
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.learners.bayesian.store import cue_slots, cue_weights, favourites, instructions
from acqsim.learners.bayesian.store.cue_weights import Learning, update
from acqsim.learners.bayesian.wording import lessons, outlines
from acqsim.learners.bayesian.wording.outlines import EDGE, REQUEST, facts_of

SAID, EMPTY_WORD = 2.0, -3.0
"""The log odds, before anything is learnt, that a constant has a word, and of an empty word."""
_WHETHER, _BEFORE, _NEXT, _PAUSE = range(4)
"""The first of the tables. Those of empty words and of constants' words follow."""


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
) -> Integers:
    """`spoken` has each word's key and constant. `lists` are the two tables of favourites.

    Gives the number of new cues in each of the tables, and last that of new contexts.
    """
    parents, constants, pairs, nearness = outline
    stops, were_empty = np.empty(len(spoken) + 3, np.int64), np.empty(len(spoken) + 1, np.int64)
    were_said, each = np.empty(len(parents), np.int64), np.zeros((len(parents), REQUEST), np.int64)
    for node in range(len(parents)):
        were_said[node], each[node, 0] = -1, node
    count = _follow(spoken, stops, were_said, were_empty)
    order, steps = stops[1 : count + 1], max(count - 1, 0)
    unsaid = lessons.unsaid_facts(constants, parents, order)
    layers, layer_priors, layer_starts, sizes, contexts = lessons.word_choices(
        constants, spoken, stops, unsaid, *lists
    )
    added, scores = np.empty(len(tables) + 1, np.int64), np.empty(0)
    added[-1] = contexts
    # One call of `update` serves all the tables, since each would be compiled apart.
    for table in range(len(tables)):
        starts = np.empty(len(each) + (len(spoken) + 2) ** 2, np.int64)
        is_whether = table in (_WHETHER, _PAUSE)
        if is_whether:
            chosen = were_empty if table == _PAUSE else were_said
            requests = layers[0][: len(chosen)] if table == _PAUSE else each
            priors = np.empty(len(chosen))
            for row in range(len(chosen)):
                priors[row], starts[row] = EMPTY_WORD if table == _PAUSE else SAID, row
            starts[len(chosen)] = len(chosen)
        elif table == _BEFORE:
            requests = lessons.both_ways(order)
            priors, chosen = np.zeros(len(requests)), starts[: len(requests) // 2]
            for pair in range(len(chosen) + 1):
                starts[pair] = 2 * pair
        elif table == _NEXT:
            before = lessons.precedence(scores, order, len(parents))
            requests, priors = lessons.steps(
                pairs, nearness, before, order.reshape(1, count), 0, steps
            )
            chosen, starts[0] = starts[:steps], 0
            for step in range(steps):
                starts[step + 1] = starts[step] + count - step
        else:
            layer = table - _PAUSE
            priors, starts = layer_priors[layer], layer_starts[layer]
            requests, chosen = layers[layer][: starts[sizes[layer]]], starts[: sizes[layer]]
        facts = facts_of(constants, pairs, requests)
        scores, added[table] = update(
            tables[table], facts, priors, starts, chosen, is_whether, belief
        )
    return added


@inner
def _follow(spoken: Integers, stops: Integers, were_said: Integers, were_empty: Integers) -> int:
    """Fill in the stops, and the number of each yes. Gives how many constants are said."""
    count = 0
    for token in range(len(spoken)):
        node = spoken[token, 1]
        were_empty[token] = token if node == EDGE else -1
        if node != EDGE:
            count += 1
            stops[count], were_said[node] = node, node
    stops[0], stops[count + 1], stops[count + 2], were_empty[-1] = EDGE, EDGE, EDGE, -1
    return count
