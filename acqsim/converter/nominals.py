"""Templates for noun phrases, which denote entities."""

from acqsim.converter import clauses, modifiers
from acqsim.converter.nodes import NOMINAL, VERBAL, Kind, Node, Role
from acqsim.converter.workspace import (
    Workspace,
    call,
    connective,
    finish,
    joined,
    no_template,
    over_entity,
    template,
)
from acqsim.logic.syntax import Syntax

GENITIVE = "poss|s"
_CAN_NAME = NOMINAL | {Kind.ADJECTIVE, Kind.ADVERB, Kind.WHERE}


def entity(work: Workspace, node: Node) -> Syntax:
    if node.variable:
        return Syntax(node.variable)
    if node.kind in VERBAL:
        return clauses.complement_clause(work, node)
    if node.kind not in _CAN_NAME:
        raise no_template(node)
    if node.find(Role.CONJUNCT, kinds=_CAN_NAME):
        return _conjoined_noun_phrases(work, node)
    if node.find(Role.NAME):
        _name_of_several_words(work, node)
    if node.kind in (Kind.WHAT, Kind.WHERE) or node.find(kinds={Kind.WHAT}):
        return _wh_phrase(work, node)
    if node.kind is Kind.WHOSE or node.find(kinds={Kind.GENITIVE}):
        return _possessor_alone(work, node)
    if node.find(Role.POSSESSOR, kinds=NOMINAL - {Kind.DETERMINER}) or node.find(
        kinds={Kind.WHOSE}
    ):
        return _possessive(work, node)
    if _determiners(node):
        return _determiner(work, node)
    if node.kind is Kind.NOUN or node.dependents:
        return _bare_noun(work, node)
    return _name_or_pronoun(work, node)


def _determiners(node: Node) -> list[Node]:
    """Those that could bind the noun. A number does so only if nothing else does."""
    found = node.find(Role.MODIFIER, Role.POSSESSOR, kinds={Kind.DETERMINER})
    return sorted(found, key=lambda word: word.word_class in ("qn", "det:num"))


@template()
def _name_or_pronoun(work: Workspace, node: Node) -> Syntax:
    return call(node.name)


@template()
def _determiner(work: Workspace, node: Node) -> Syntax:
    """a(x, cookie(x)). Determiners, quantifiers and possessive pronouns all bind the noun."""
    determiner, x = _determiners(node)[0], work.variable()
    node.dependents.remove(determiner)
    node.adopt(determiner.take(Role.MODIFIER))
    finish(determiner)
    return call(determiner.name, x, description(work, node, x))


@template()
def _bare_noun(work: Workspace, node: Node) -> Syntax:
    x = work.variable()
    return over_entity(x, description(work, node, x))


@template()
def _possessive(work: Workspace, node: Node) -> Syntax:
    """s(x, cup(x), Eve) for `Eve's cup`."""
    owner, x = (node.find(kinds={Kind.WHOSE}) or node.find(Role.POSSESSOR))[0], work.variable()
    node.dependents.remove(owner)
    return call(GENITIVE, x, description(work, node, x), _owner(work, owner))


@template()
def _possessor_alone(work: Workspace, node: Node) -> Syntax:
    """λx.s(Eve, x) for `Eve's`."""
    x = work.variable()
    return over_entity(x, call(GENITIVE, _owner(work, node), x))


def _owner(work: Workspace, node: Node) -> Syntax:
    node.take(kinds={Kind.GENITIVE})
    if node.kind is Kind.WHOSE:
        node.kind = Kind.WHAT
    return entity(work, node)


@template()
def _wh_phrase(work: Workspace, node: Node) -> Syntax:
    """A variable that the question binds. In `which cup`, the noun restricts it."""
    x = work.ask()
    for word in node.take(kinds={Kind.WHAT}):
        finish(word)
    restrictions = work.question.restrictions
    if node.kind in (Kind.WHAT, Kind.WHERE):
        restrictions += _modifiers(work, node, x)
    else:
        restrictions.append(description(work, node, x))
    return x


@template()
def _conjoined_noun_phrases(work: Workspace, node: Node) -> Syntax:
    conjuncts = [node, *node.take(Role.CONJUNCT, kinds=_CAN_NAME)]
    operator = connective(*conjuncts)
    return joined([entity(work, conjunct) for conjunct in conjuncts], operator)


@template(thesis=False)
def _name_of_several_words(work: Workspace, node: Node) -> None:
    """One constant. Its parts are in alphabetical order, since their spoken order is not known."""
    parts = node.take(Role.NAME)
    for part in parts:
        node.adopt(part.take())
    node.lemma = "+".join(sorted(word.lemma for word in (node, *parts)))
    node.become(Kind.NAME, "n:prop")
    if node.find(Role.NAME):
        _name_of_several_words(work, node)


def description(work: Workspace, node: Node, x: Syntax) -> Syntax:
    """nice(x) ∧ big(x) ∧ ball(x): what a noun and its modifiers say of x."""
    return joined([call(node.name, x), *_modifiers(work, node, x)])


def _modifiers(work: Workspace, node: Node, x: Syntax) -> list[Syntax]:
    said = []
    for word in node.take(Role.MODIFIER, Role.POSSESSOR, Role.RELATIVE):
        if word.kind in VERBAL and (word.role is Role.RELATIVE or word.dependents):
            said.append(clauses.relative_clause(work, word, x))
        elif word.kind is Kind.PREPOSITION:
            said.append(_noun_with_preposition(work, word, x))
        else:
            said.append(_noun_modifier(work, word, x))
    finish(node)
    return said


@template()
def _noun_modifier(work: Workspace, word: Node, x: Syntax) -> Syntax:
    if word.kind in NOMINAL:
        return description(work, word, x)
    return modifiers.predicate(work, word, x)


@template(thesis=False)
def _noun_with_preposition(work: Workspace, word: Node, x: Syntax) -> Syntax:
    """box(x) ∧ of(books, x)."""
    return modifiers.predicate(work, word, x)
