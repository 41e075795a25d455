"""The stream of utterances: how often each construction is used, and how large it may be."""

from collections.abc import Callable, Iterator
from random import Random
from typing import NamedTuple

from acqsim.generator.chance import Choice, zipf
from acqsim.generator.child import clauses
from acqsim.generator.child.clauses import Mood
from acqsim.generator.child.discourse import Discourse, Referent
from acqsim.generator.child.semantics import logical_form
from acqsim.generator.child.tree import Node, Relation, uninflected
from acqsim.generator.child.vocabulary import COMMUNICATORS, VOCATIVES
from acqsim.logic.inference import infer
from acqsim.logic.syntax import Syntax
from acqsim.logic.terms import Term
from acqsim.support.caches import cached

MAX_WORDS = 8
"""Counting a final `?`."""
MAX_CONSTANTS = 7
"""Counting `and`."""
COMMUNICATOR = 0.05
VOCATIVE = 0.03

Construction = Callable[[Random, Referent, Mood], Node]

_MOODS = (Mood.STATEMENT, Mood.DENIAL, Mood.YES_NO, Mood.WH, Mood.COMMAND, Mood.PROHIBITION)
# Percentages of utterances, with a column for each of _MOODS.
_SHARES: dict[Construction, tuple[float, ...]] = {
    clauses.transitive: (26, 4, 8, 6, 4, 1),
    clauses.intransitive: (6, 1, 2, 0.5, 1.5, 0.5),
    clauses.ditransitive: (1.5, 0, 0.5, 0, 1, 0),
    clauses.naming: (8, 1.5, 2, 3, 0, 0),
    clauses.describing: (4.5, 1, 1.5, 0, 0, 0),
    clauses.locating: (2, 0, 0.5, 2.5, 0, 0),
    clauses.fragment: (7.5, 0, 2.5, 0, 0, 0),
}
_CONSTRUCTIONS = Choice(
    {
        (construction, mood): share
        for construction, shares in _SHARES.items()
        for mood, share in zip(_MOODS, shares, strict=True)
        if share
    }
)
_COMMUNICATORS = zipf(uninflected("co", word) for word in COMMUNICATORS.split())
_VOCATIVES = zipf(uninflected("n:prop" if w.istitle() else "co", w) for w in VOCATIVES.split())


class Utterance(NamedTuple):
    """What is said and what it means, with no word order."""

    tree: Node
    is_question: bool
    meaning: Term


def generate_utterances(seed: int = 0) -> Iterator[Utterance]:
    """An endless stream, which the seed alone determines."""
    # Seeded with text, since Random ignores the sign of an integer.
    random = Random(str(seed))
    discourse = Discourse(random)
    while True:
        yield _utterance(random, discourse.next_referent())


def _utterance(random: Random, referent: Referent) -> Utterance:
    # Only the wording is redrawn, so that the limits do not favour short constructions.
    construction, mood = _CONSTRUCTIONS.draw(random)
    while True:
        tree = core = construction(random, referent, mood)
        if random.random() < COMMUNICATOR:
            tree = tree.attach(Relation.COMMUNICATOR, _COMMUNICATORS.draw(random))
        if random.random() < VOCATIVE:
            tree = tree.attach(Relation.VOCATIVE, _VOCATIVES.draw(random))
        words = len(list(tree.walk())) + mood.is_question
        if words <= MAX_WORDS and (meaning := _meaning(core, mood.is_question)):
            return Utterance(tree, mood.is_question, meaning)


@cached(2**14)
def _meaning(tree: Node, is_question: bool) -> Term | None:
    """None if it has too many constants. Cached, since speech to children repeats itself."""
    form = logical_form(tree, is_question)
    return infer(form) if _constant_count(form) <= MAX_CONSTANTS else None


def _constant_count(form: Syntax) -> int:
    return (not form.name.startswith("$")) + sum(map(_constant_count, form.arguments))
