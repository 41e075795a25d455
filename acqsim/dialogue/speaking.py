"""How a learner puts a reply into words: a clause at a time, listening to its own drafts.

Its grammar allows more orders than people use, and its search for a long meaning is pruned. So one
call of `say` may drop one clause into the middle of another. Nothing here knows a word or an order.
"""

from itertools import permutations

from acqsim.learners.protocol import GAP, Learner, Speaks, Words
from acqsim.logic.terms import Application, Constant, Lambda, Term, application, constant
from acqsim.logic.types import EVENT, TRUTH, function

_DRAFTS = 12


def utter(learner: Learner, meaning: Term) -> Words:
    """Its likeliest draft that it would itself understand as `meaning`, or else its likeliest."""
    assert isinstance(learner, Speaks)
    if pieces := _connective_and_clauses(meaning):
        orders = permutations([utter(learner, piece) for piece in pieces])
        drafts = [sum(order, ()) for order in orders]
        if learner.has_surprisal:
            drafts.sort(key=learner.surprisal)
    else:
        drafts = [found.words for found in learner.say(meaning, _DRAFTS)] or [(GAP,)]
    return next((words for words in drafts if _conveys(learner, words, meaning)), drafts[0])


def _conveys(learner: Learner, words: Words, meaning: Term) -> bool:
    return any(parse.meaning is meaning for parse in learner.parse(words))


def _connective_and_clauses(meaning: Term) -> list[Term]:
    """The three parts of λe.c(p, q, e), each as a meaning of its own. Empty for any other shape."""
    if not isinstance(meaning, Lambda) or not isinstance(body := meaning.body, Application):
        return []
    if not isinstance(body.head, Constant) or body.head.type.arguments != (TRUTH, TRUTH, EVENT):
        return []
    *clauses, time = body.arguments
    connective = application(constant(body.head.name, function(EVENT, TRUTH)), time)
    return [meaning.with_children([part]) for part in (connective, *clauses)]
