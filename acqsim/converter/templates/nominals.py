"""Templates for noun phrases, which denote entities."""

from acqsim.converter.nodes import NOMINAL, PREDICATIVE, VERBAL, Kind, Node, Role
from acqsim.converter.reasons import uninterpretable
from acqsim.converter.templates import modifiers, relatives, subordinates
from acqsim.converter.templates.scope import negated
from acqsim.converter.templates.workspace import (
    Workspace,
    call,
    coordinated,
    finish,
    joined,
    operator_of,
    over_entity,
    take_coordinators,
    template,
)
from acqsim.logic.syntax import Syntax

GENITIVE = "poss|s"
_CAN_NAME = NOMINAL | PREDICATIVE
_MEANINGFUL = frozenset(Kind.members()) - {Kind.PARTICLE, Kind.CONJUNCTION}
_OWNERS = NOMINAL - {Kind.DETERMINER}
_OF_A_CLAUSE = (Role.SUBJECT, Role.OBJECT, Role.RECIPIENT, Role.AUXILIARY, Role.COPULA)


def entity(work: Workspace, node: Node) -> Syntax:
    node = node.stands_for or node
    if node not in work.entities:
        work.entities[node] = _entity(work, node)
    return work.entities[node]


def _entity(work: Workspace, node: Node) -> Syntax:
    if node.variable:
        finish(node)
        return Syntax(node.variable)
    if node.kind is Kind.AUXILIARY and node.role is Role.SUBJECT and not node.dependents:
        raise uninterpretable(node)
    if node.kind in VERBAL:
        return subordinates.complement_clause(work, node)
    if node.kind not in _CAN_NAME:
        raise uninterpretable(node)
    if not node.dependents and not node.is_joined and node.kind in (Kind.PRONOUN, Kind.NAME):
        return _name_or_pronoun(work, node)  # The commonest case needs none of the tests below.
    if node.find(Role.CONJUNCT, kinds=_CAN_NAME):
        return _conjoined_noun_phrases(work, node)
    if node.is_joined:
        _name_of_several_words(work, node)
    if node.find(kinds={Kind.NEGATION}):
        negations = Node(node.kind, "", "", dependents=node.take(kinds={Kind.NEGATION}))
        return negated(work, negations, entity(work, node))
    if node.kind in (Kind.WHAT, Kind.WHERE, Kind.WHY) or _wh_determiners(node):
        return _wh_phrase(work, node)
    if node.kind is Kind.WHOSE or node.find(kinds={Kind.GENITIVE}):
        return _possessor_alone(work, node)
    if node.kind is Kind.PREPOSITION:
        x = work.variable()
        return over_entity(x, modifiers.predicate(work, node, x))
    if _owners(node):
        return _possessive(work, node)
    if determiners := _determiners(work, node):
        return _determiner(work, node, determiners[0])
    if node.kind is Kind.NOUN or node.find(kinds=_MEANINGFUL):
        return _bare_noun(work, node)
    return _name_or_pronoun(work, node)


def _wh_determiners(node: Node) -> list[Node]:
    return [word for word in node.find(Role.MODIFIER, kinds={Kind.WHAT}) if not word.dependents]


def _owners(node: Node) -> list[Node]:
    marked = [word for word in node.find(Role.POSSESSOR) if word.find(kinds={Kind.GENITIVE})]
    return node.find(kinds={Kind.WHOSE}) or marked or node.find(Role.POSSESSOR, kinds=_OWNERS)


def _determiners(work: Workspace, node: Node) -> list[Node]:
    """Those that could bind the noun. A number or a quantity does so only if nothing else does."""

    def rank(word: Node) -> tuple[bool, bool, str]:
        is_quantity = work.language.lists("quantifier", word) or word.label == "det:predet"
        return is_quantity, word.word_class in ("qn", "det:num"), word.lemma

    found = node.find(Role.MODIFIER, Role.POSSESSOR, kinds={Kind.DETERMINER})
    found = [word for word in found if not word.find(Role.CONJUNCT) and word.label[:3] != "obl"]
    return sorted(found, key=rank) if len(found) > 1 else found


@template()
def _name_or_pronoun(work: Workspace, node: Node) -> Syntax:
    finish(node)
    return call(node.name)


@template()
def _determiner(work: Workspace, node: Node, determiner: Node) -> Syntax:
    """a(x, cookie(x)). Determiners, quantifiers and possessive pronouns all bind the noun."""
    node.drop([determiner])
    x = work.variable()
    node.adopt(determiner.take(Role.MODIFIER, kinds=_CAN_NAME))
    form = call(determiner.name, x, description(work, node, x))
    form = negated(work, determiner, form)
    finish(determiner)
    return form


@template()
def _bare_noun(work: Workspace, node: Node) -> Syntax:
    x = work.variable()
    return over_entity(x, description(work, node, x))


@template()
def _possessive(work: Workspace, node: Node) -> Syntax:
    """s(x, cup(x), Eve) for `Eve's cup`."""
    (owner,), x = node.drop(_owners(node)[:1]), work.variable()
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
    is_wh = node.kind in (Kind.WHAT, Kind.WHERE, Kind.WHY)
    x = work.ask(node) if is_wh else work.ask(*node.drop(_wh_determiners(node)[:1]))
    said = _modifiers(work, node, x) if is_wh else [description(work, node, x)]
    work.question.restrictions += [call(node.name, x), *said] if node.kind is Kind.WHY else said
    return x


@template()
def _conjoined_noun_phrases(work: Workspace, node: Node) -> Syntax:
    conjuncts = node.take(Role.CONJUNCT, kinds=_CAN_NAME)
    coordinators = take_coordinators(node, conjuncts)
    whole = Node(node.kind, "", "")
    if any(word.is_spent for word in coordinators):  # neither … nor
        whole.adopt(node.take(kinds={Kind.NEGATION}))
    parts = [entity(work, conjunct) for conjunct in (node, *conjuncts)]
    if any(word.kind is Kind.COORDINATOR for word in coordinators):
        x = work.variable()
        return negated(work, whole, over_entity(x, coordinated(parts, coordinators, x)))
    return negated(work, whole, joined(parts, operator_of(coordinators)))


@template(thesis=False)
def _name_of_several_words(work: Workspace, node: Node) -> None:
    """Restructuring has made them one constant, so there is only the use to record."""


def description(work: Workspace, node: Node, x: Syntax) -> Syntax:
    """nice(x) ∧ big(x) ∧ ball(x): what a noun and its modifiers say of x."""
    return joined([call(node.name, x), *_modifiers(work, node, x)])


def _modifiers(work: Workspace, node: Node, x: Syntax) -> list[Syntax]:
    if not node.dependents:
        return []
    said = []
    for word in node.find(kinds=VERBAL | _CAN_NAME):
        if word.role in _OF_A_CLAUSE:
            continue
        node.drop([word])
        if word.kind in VERBAL and word.role in (Role.RELATIVE, Role.MODIFIER, Role.INFINITIVE):
            is_adjective = word.role is Role.MODIFIER and not word.dependents
            said.append(
                _noun_modifier(work, word, x)
                if is_adjective
                else relatives.relative_clause(work, word, node, x)
            )
        elif word.kind is Kind.PREPOSITION:
            said.append(_noun_with_preposition(work, word, x))
        elif word.kind in NOMINAL and word.role is Role.APPOSITION:
            said.append(modifiers.identity(work, word, x))
        elif _is_owner(word):
            said.append(call(GENITIVE, _owner(work, word), x))
        elif word.kind in PREDICATIVE or _is_compounded(word):
            said.append(_noun_modifier(work, word, x))
        else:
            said.append(modifiers.said_of(work, word, x))
    for word in node.take(kinds={Kind.SUBORDINATOR, Kind.COORDINATOR}):
        finish(word)
        said.append(call(word.name, x))
    finish(node)
    return said


def _is_owner(word: Node) -> bool:
    is_marked = word.kind in NOMINAL and bool(word.find(kinds={Kind.GENITIVE}))
    return is_marked or (word.role is Role.POSSESSOR and word.kind in _OWNERS)


def _is_compounded(word: Node) -> bool:
    """Whether it describes the same thing as its head, as `grape` does in `grape juice`."""
    if word.variable or word.role not in (Role.MODIFIER, Role.POSSESSOR):
        return False
    if word.find(Role.CONJUNCT, Role.POSSESSOR, Role.RELATIVE):
        return False
    if word.find(kinds={Kind.NEGATION, Kind.WHAT}):
        return False
    if word.label.startswith(("nmod", "obl")):
        return word.kind is Kind.DETERMINER or (word.kind is Kind.NOUN and not word.dependents)
    return word.kind in (Kind.NOUN, Kind.NAME, Kind.DETERMINER, Kind.PRONOUN)


@template()
def _noun_modifier(work: Workspace, word: Node, x: Syntax) -> Syntax:
    if word.kind in NOMINAL:
        return description(work, word, x)
    return modifiers.predicate(work, word, x)


@template(thesis=False)
def _noun_with_preposition(work: Workspace, word: Node, x: Syntax) -> Syntax:
    """box(x) ∧ of(books, x)."""
    return modifiers.predicate(work, word, x)
