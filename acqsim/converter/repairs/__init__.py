"""Mending faults that parsers make again and again, by the kinds of words and never their order.

A repair overrules the tree, so it is made only in a language whose file names it.
"""

from collections.abc import Callable, Sequence
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from acqsim.converter.language import Context, Language
from acqsim.converter.nodes import Node
from acqsim.converter.repairs import (
    attachment,
    auxiliaries,
    clauses,
    copulas,
    heads,
    phrases,
    questions,
    vocatives,
)


class Stage(Enum):
    WHOLE = auto()
    """The tree is as it was read, with what it labels as asides."""
    SOURCE = auto()
    """The tree has its source's shape, without the asides."""
    UNIFORM = auto()
    """The tree has been restructured."""


class Repair(NamedTuple):
    stage: Stage
    mend: Callable[[Node, Context], Node | None]
    """Returns the node that takes this one's place, if another does."""


# In the order in which they are made.
REPAIRS = {
    "tag_questions": Repair(Stage.WHOLE, auxiliaries.tag_questions),
    "false_auxiliaries": Repair(Stage.WHOLE, auxiliaries.false_auxiliaries),
    "misplaced_auxiliaries": Repair(Stage.WHOLE, auxiliaries.misplaced_auxiliaries),
    "opening_coordinators": Repair(Stage.SOURCE, attachment.opening_coordinators),
    "verb_heads_clause": Repair(Stage.SOURCE, attachment.verb_heads_clause),
    "clitics_have_no_dependents": Repair(Stage.SOURCE, attachment.clitics_have_no_dependents),
    "set_phrases": Repair(Stage.SOURCE, phrases.set_phrases),
    "states": Repair(Stage.SOURCE, phrases.states),
    "places": Repair(Stage.SOURCE, phrases.places),
    "counting": Repair(Stage.SOURCE, phrases.counting),
    "times": Repair(Stage.SOURCE, phrases.times),
    "stray_subjects": Repair(Stage.SOURCE, heads.stray_subjects),
    "contracted_verbs": Repair(Stage.SOURCE, heads.contracted_verbs),
    "false_genitives": Repair(Stage.SOURCE, copulas.false_genitives),
    "false_copulas": Repair(Stage.SOURCE, copulas.false_copulas),
    "false_heads": Repair(Stage.SOURCE, heads.false_heads),
    "stray_determiners": Repair(Stage.SOURCE, heads.stray_determiners),
    "stray_prepositions": Repair(Stage.SOURCE, heads.stray_prepositions),
    "vocatives": Repair(Stage.SOURCE, vocatives.vocatives),
    "described_vocatives": Repair(Stage.SOURCE, vocatives.described_vocatives),
    "stray_copulas": Repair(Stage.SOURCE, copulas.stray_copulas),
    "inverted_copulas": Repair(Stage.SOURCE, copulas.inverted_copulas),
    "prepositional_objects": Repair(Stage.SOURCE, clauses.prepositional_objects),
    "demonstratives": Repair(Stage.UNIFORM, clauses.demonstratives),
    "progressives": Repair(Stage.UNIFORM, copulas.progressives),
    "existentials": Repair(Stage.UNIFORM, copulas.existentials),
    "identities": Repair(Stage.UNIFORM, copulas.identities),
    "subordinate_clauses": Repair(Stage.UNIFORM, clauses.subordinate_clauses),
    "free_relatives": Repair(Stage.UNIFORM, questions.free_relatives),
    "exclamatives": Repair(Stage.UNIFORM, questions.exclamatives),
    "quantifiers": Repair(Stage.UNIFORM, clauses.quantifiers),
    "adverbials": Repair(Stage.UNIFORM, clauses.adverbials),
    "stray_conjuncts": Repair(Stage.UNIFORM, clauses.stray_conjuncts),
    "roles_by_agreement": Repair(Stage.UNIFORM, attachment.roles_by_agreement),
    "question_words": Repair(Stage.UNIFORM, questions.question_words),
    "double_objects": Repair(Stage.UNIFORM, clauses.double_objects),
    "bridges": Repair(Stage.UNIFORM, questions.bridges),
}


def repair(tree: Node, names: Sequence[str], stage: Stage, language: Language, asks: bool) -> Node:
    steps, context = _steps(tuple(names), stage), Context(language, asks)

    def mended(node: Node) -> Node:
        if node.dependents:
            for step in steps:
                node = step(node, context) or node
            node.dependents = [mended(below) for below in node.dependents]
        return node

    return mended(tree) if steps else tree


@cache
def _steps(names: tuple[str, ...], stage: Stage) -> list[Callable[[Node, Context], Node | None]]:
    return [each.mend for name, each in REPAIRS.items() if name in names and each.stage is stage]
