"""The one check on every form: nothing that matters in the tree has been lost on the way."""

from typing import NamedTuple

from acqsim.converter.nodes import (
    CORE,
    NOMINAL,
    PREDICATIVE,
    QUESTION_WORDS,
    VERBAL,
    Kind,
    Node,
)
from acqsim.converter.reasons import lost
from acqsim.logic.syntax import Syntax

_CONTENT = NOMINAL | VERBAL | PREDICATIVE | {Kind.UNKNOWN, Kind.COORDINATOR}


class Argument(NamedTuple):
    verb: Node
    head: Node


def core_arguments(tree: Node) -> list[Argument]:
    return [
        Argument(verb, head)
        for verb in tree.walk()
        if verb.kind is Kind.VERB
        for head in verb.find(*CORE, kinds=NOMINAL)
    ]


def check_complete(form: Syntax, words: list[Node], arguments: list[Argument]) -> None:
    """`words` are the nodes as they were read. Raises Rejection, naming the first that is lost.

    A word is excused only if a rule has marked it as spent, such as a copula that became `eq`.
    """
    parts = _parts(form)
    left = [part.name for part in parts if part.takes is None]
    for word in words:
        if word.is_spent:
            continue
        if word.variable:
            what, name = "a question word or gap", word.variable
        elif word.kind is Kind.NEGATION:
            what, name = "a negation", "not"
        elif word.kind is Kind.DISJUNCTION:
            what, name = "a disjunction", "or"
            left += [name] if name in left else []  # `either … or … or` is one
        elif word.kind in _CONTENT:
            what = "a question word" if word.kind in QUESTION_WORDS else "a content word"
            name = word.name
        else:
            continue
        if name not in left:
            raise lost(what, word)
        left.remove(name)
    for verb, head in dict.fromkeys(arguments):
        is_owed = verb.kind is Kind.VERB and not verb.is_spent and not head.is_spent
        if is_owed and not _is_argument(head.variable or head.name, verb.name, parts):
            raise lost("a core argument", head)


def _is_argument(name: str, verb: str, parts: list[Syntax]) -> bool:
    slots = [slot for part in parts if part.name == verb for slot in part.arguments]
    for part in _parts(*slots):
        if part.name == name:
            return True
    # In `which cup`, the argument is a variable that the noun is said of.
    described = {part.arguments[0].name for part in parts if part.name == name and part.arguments}
    return any(slot.name in described and slot.takes is None for slot in slots)


def _parts(*forms: Syntax) -> list[Syntax]:
    parts = list(forms)
    for part in parts:
        parts += part.arguments
    return parts
