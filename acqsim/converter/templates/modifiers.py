"""Templates for phrases that say something of an entity or event, as adjectives and adverbs do."""

from acqsim.converter.nodes import (
    NOMINAL,
    PREDICATIVE,
    VERBAL,
    Kind,
    Node,
    Role,
)
from acqsim.converter.reasons import uninterpretable
from acqsim.converter.templates import subordinates
from acqsim.converter.templates.scope import linked, negated
from acqsim.converter.templates.workspace import (
    Workspace,
    call,
    coordinated,
    finish,
    joined,
    take_coordinators,
    template,
)
from acqsim.logic.syntax import Syntax

_DEGREE_WORDS = {Kind.ADVERB, Kind.ADJECTIVE, Kind.DETERMINER}
_WORDS = NOMINAL | VERBAL | PREDICATIVE


def predicate(work: Workspace, node: Node, about: Syntax) -> Syntax:
    if node.find(Role.CONJUNCT, kinds=PREDICATIVE | NOMINAL):
        return _conjoined_modifiers(work, node, about)
    if node.find(Role.OBJECT) or (node.kind is Kind.PREPOSITION and node.find(kinds=NOMINAL)):
        form = _preposition(work, node, about)
    elif node.kind in (Kind.WHERE, Kind.WHY):
        form = _why_how_when_or_where(work, node, about)
    elif node.kind in PREDICATIVE or node.kind is Kind.VERB:
        form = _adjective_or_adverb(work, node, about)
    else:
        raise uninterpretable(node)
    if not node.dependents:
        return form
    form = _graded(work, node, form)
    further = [said_of(work, word, about) for word in node.take(kinds=_WORDS)]
    form = negated(work, node, joined([form, *further]))
    form = linked(work, node, form, about)
    finish(node)
    return form


def said_of(work: Workspace, word: Node, about: Syntax) -> Syntax:
    """What any phrase says of the thing that its head describes."""
    if word.kind in VERBAL:
        return subordinates.adverbial_clause(work, word, None, about)
    if word.kind in PREDICATIVE:
        return predicate(work, word, about)
    if word.role is Role.TOPIC:
        return topic(work, word, about)
    return noun_phrase_adjunct(work, word, about)


@template()
def _adjective_or_adverb(work: Workspace, node: Node, about: Syntax) -> Syntax:
    if node.kind is Kind.PREPOSITION:
        node.word_class = "adv"
    return call(node.name, about)


@template()
def _preposition(work: Workspace, node: Node, about: Syntax) -> Syntax:
    """on(the table, e)."""
    (complement,) = node.drop((node.find(Role.OBJECT) or node.find(kinds=NOMINAL))[:1])
    if complement.kind is Kind.PREPOSITION:
        return call(node.name, predicate(work, complement, about))
    return call(node.name, work.nested.entity(work, complement), about)


@template(thesis=False)
def _why_how_when_or_where(work: Workspace, node: Node, about: Syntax) -> Syntax:
    """why(x, e), for an x that the question binds."""
    return call(node.name, work.ask(node), about)


def _graded(work: Workspace, node: Node, form: Syntax) -> Syntax:
    for word in node.find(Role.MODIFIER, kinds=_DEGREE_WORDS | {Kind.WHY}):
        is_plain = all(
            below.kind in _DEGREE_WORDS | {Kind.NEGATION, Kind.WHY} for below in word.dependents
        )
        if is_plain and not work.language.lists("place", word) and not word.find(Role.CONJUNCT):
            node.drop([word])
            form = _degree(work, word, form)
    return form


@template(thesis=False)
def _degree(work: Workspace, word: Node, form: Syntax) -> Syntax:
    """much(better(it)), or how(x, big(it))."""
    form = call(word.name, work.ask(word), form) if word.kind is Kind.WHY else call(word.name, form)
    for further in word.take(kinds=_DEGREE_WORDS | {Kind.WHY}):
        form = _degree(work, further, form)
    form = negated(work, word, form)
    finish(word)
    return form


@template()
def _conjoined_modifiers(work: Workspace, node: Node, about: Syntax) -> Syntax:
    conjuncts = node.take(Role.CONJUNCT, kinds=PREDICATIVE | NOMINAL)
    coordinators = take_coordinators(node, conjuncts)
    whole = Node(node.kind, "", "")
    if any(word.is_spent for word in coordinators):  # neither … nor
        whole.adopt(node.take(kinds={Kind.NEGATION}))
    objects = node.find(Role.OBJECT, kinds=NOMINAL)
    if objects and all(each.kind in NOMINAL for each in conjuncts):
        objects[0].adopt([*conjuncts, *coordinators])
        return negated(work, whole, predicate(work, node, about))
    parts = [predicate(work, node, about)]
    for each in conjuncts:
        is_nominal = each.kind in NOMINAL
        parts.append(
            identity(work, each, about)
            if is_nominal and node.kind is Kind.ADJECTIVE
            else said_of(work, each, about)
        )
    return negated(work, whole, coordinated(parts, coordinators, about))


@template(thesis=False)
def topic(work: Workspace, word: Node, about: Syntax) -> Syntax:
    """topic(that dog, e) for `that dog, he barks`."""
    return call("topic", work.nested.entity(work, word), about)


@template(thesis=False)
def noun_phrase_adjunct(work: Workspace, word: Node, about: Syntax) -> Syntax:
    """today(e), or obl(this morning, e)."""
    if word.kind in (Kind.NOUN, Kind.DETERMINER) and not word.dependents:
        return call(word.name, about)
    return call("obl", work.nested.entity(work, word), about)


@template(thesis=False)
def identity(work: Workspace, word: Node, x: Syntax) -> Syntax:
    """friend(x) ∧ eq(x, Kim) for `our friend Kim`."""
    return call("eq", x, work.nested.entity(work, word))
