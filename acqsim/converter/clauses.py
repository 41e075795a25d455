"""Templates that build a clause around its core. Scope is Q > not > adjuncts > auxiliaries."""

from collections.abc import Callable

from acqsim.converter import modifiers, nominals, predicates
from acqsim.converter.nodes import (
    NOMINAL,
    VERBAL,
    Kind,
    Node,
    Rejection,
    Role,
)
from acqsim.converter.tag_sets import WORDS
from acqsim.converter.workspace import (
    Question,
    Workspace,
    call,
    connective,
    finish,
    joined,
    over_entity,
    over_event,
    template,
)
from acqsim.logic.syntax import Syntax

ADDRESSEE, UNSPOKEN = "pro|you", "pro|unspoken"


def clause(work: Workspace, node: Node, event: Syntax, subject: Syntax | None = None) -> Syntax:
    """`subject` is used if the clause has none of its own."""
    for word in [*node.take(kinds={Kind.PARTICLE}), *_take_complementisers(node)]:
        node.adopt(word.take())
    auxiliaries = _take_auxiliaries(node)
    subject = predicates.subject_of(work, node) or subject or _missing(work, node, auxiliaries)
    conjuncts = node.take(Role.CONJUNCT, kinds=VERBAL)
    operator = connective(node, *conjuncts)
    phrases = [c for c in conjuncts if not c.find(Role.SUBJECT, Role.AUXILIARY)]

    form = predicates.core(work, node, subject, event)
    form = joined([form, *[_coordination(work, c, subject, event) for c in phrases]], operator)
    for auxiliary in auxiliaries:
        form = _auxiliary(work, auxiliary, form, event)
    form = negated(work, node, joined([form, *adjuncts(work, node, subject, event)]), event)
    others = [_coordination(work, c, subject, event) for c in conjuncts if c not in phrases]
    for word in node.take(kinds={Kind.SUBORDINATOR}):
        form = _connective_without_main_clause(work, word, form, event)
    finish(node)
    return joined([form, *others], operator)


def _take_complementisers(node: Node) -> list[Node]:
    words = [w for w in node.find(Role.MARKER) if w.lemma in WORDS["complementiser"]]
    node.dependents = [word for word in node.dependents if word not in words]
    return words


def _take_auxiliaries(node: Node) -> list[Node]:
    """Innermost first: participles, then bare forms, then the finite one."""
    found = []
    while auxiliaries := node.take(Role.AUXILIARY, kinds=VERBAL):
        for auxiliary in auxiliaries:
            auxiliary.word_class = "aux"
            node.adopt(auxiliary.take())
        found += auxiliaries

    def height(word: Node) -> int:
        if "PERF" in word.inflection or "PROG" in word.inflection:
            return 0
        return 3 if word.inflection else 1 if word.lemma in WORDS["inner_auxiliary"] else 2

    return sorted(found, key=height)


def _missing(work: Workspace, node: Node, auxiliaries: list[Node]) -> Syntax:
    finite = auxiliaries[-1] if auxiliaries else node
    if finite.inflection in ("", "&ZERO") and not work.is_question:
        return _imperative(work)
    is_to_addressee = work.is_question or "PROG" in finite.inflection
    return (
        _implied_you(work)
        if is_to_addressee and "3S" not in finite.inflection
        else _null_subject(work)
    )


@template(thesis=False)
def _imperative(work: Workspace) -> Syntax:
    return call(ADDRESSEE)


@template()
def _implied_you(work: Workspace) -> Syntax:
    """`going to sit down?`"""
    return call(ADDRESSEE)


@template(thesis=False)
def _null_subject(work: Workspace) -> Syntax:
    return call(UNSPOKEN)


@template()
def _coordination(work: Workspace, verb: Node, subject: Syntax, event: Syntax) -> Syntax:
    """stay(you, e) ∧ talk(you, e)."""
    return clause(work, verb, event, subject)


@template()
def _auxiliary(work: Workspace, word: Node, form: Syntax, event: Syntax) -> Syntax:
    return call(word.name, form, event)


def negated(work: Workspace, node: Node, form: Syntax, event: Syntax) -> Syntax:
    for word in node.take(kinds={Kind.NEGATION}):
        finish(word)
        form = _negation(work, form, event)
    return form


@template()
def _negation(work: Workspace, form: Syntax, event: Syntax) -> Syntax:
    return call("not", form, event)


def adjuncts(work: Workspace, node: Node, subject: Syntax, event: Syntax) -> list[Syntax]:
    said = []
    kinds = VERBAL | NOMINAL | modifiers.PREDICATIVE
    for word in node.take(Role.MODIFIER, Role.ADVERBIAL, Role.PREDICATE, kinds=kinds):
        if word.kind in VERBAL:
            said.append(_adverbial_clause(work, word, subject, event))
        elif word.kind in modifiers.PREDICATIVE:
            said.append(_adjunct(work, word, event))
        elif word.role is Role.MODIFIER and word.kind in (Kind.NOUN, Kind.DETERMINER):
            said.append(_noun_phrase_adjunct(work, word, event))
        else:
            node.dependents.append(word)
    return said


@template()
def _adjunct(work: Workspace, word: Node, event: Syntax) -> Syntax:
    return modifiers.predicate(work, word, event)


@template(thesis=False)
def _noun_phrase_adjunct(work: Workspace, word: Node, event: Syntax) -> Syntax:
    """today(e), or obl(this morning, e)."""
    if not word.dependents:
        return call(word.name, event)
    return call("obl", nominals.entity(work, word), event)


@template(thesis=False)
def _adverbial_clause(work: Workspace, verb: Node, subject: Syntax, event: Syntax) -> Syntax:
    """if(λe2.…, e). With no subordinator it is conjoined."""
    subordinators = verb.take(kinds={Kind.SUBORDINATOR})
    if not subordinators:
        return clause(work, verb, event, subject)
    inner = work.variable()
    form = over_event(inner, clause(work, verb, inner, subject))
    for word in subordinators:
        finish(word)
        form = call(word.name, form, event)
    return form


@template(thesis=False)
def _connective_without_main_clause(
    work: Workspace, word: Node, form: Syntax, event: Syntax
) -> Syntax:
    """because(…, e)."""
    finish(word)
    return call(word.name, form, event)


def closed(work: Workspace, build: Callable[[Syntax], Syntax]) -> Syntax:
    """λx.λe.body: bind a new event, and whatever the question words inside ask about."""
    outer, work.question = work.question, Question()
    event = work.variable()
    body = build(event)
    form = over_event(event, joined([body, *work.question.restrictions]))
    for variable in reversed(work.question.variables):
        form = over_entity(variable, form)
    work.question = outer
    return form


@template(thesis=False)
def complement_clause(work: Workspace, verb: Node) -> Syntax:
    """think(I, λe2.…, e). An embedded question binds its own variable."""
    if verb.role is Role.BRIDGED:
        event = work.variable()
        return over_event(event, clause(work, verb, event, call(UNSPOKEN)))
    return closed(work, lambda event: clause(work, verb, event, call(UNSPOKEN)))


@template(thesis=False)
def relative_clause(work: Workspace, verb: Node, x: Syntax) -> Syntax:
    """rel(λe.see(you, x, e)), with x in the place that the clause leaves open."""
    gap = Node(Kind.PRONOUN, "", "", variable=x.name)
    pronouns = [
        word
        for word in verb.find(Role.SUBJECT, Role.OBJECT, Role.PREDICATE)
        if word.kind is Kind.WHAT or word.lemma in WORDS["complementiser"]
    ]
    stranded = [word for word in verb.find(kinds={Kind.PREPOSITION}) if not word.dependents]
    is_infinitive = bool(verb.find(kinds={Kind.PARTICLE}))
    is_full = bool(verb.find(Role.OBJECT, Role.PREDICATE, Role.COMPLEMENT))
    if pronouns:
        pronouns[0].variable = x.name
    elif stranded:
        stranded[0].adopt([gap], Role.OBJECT)
    elif not verb.find(Role.SUBJECT) and (is_full or not is_infinitive):
        verb.adopt([gap], Role.SUBJECT)
    elif not is_full:
        verb.adopt([gap], Role.OBJECT)
    else:
        raise Rejection("a relative clause with no gap", verb.name)
    return call("rel", closed(work, lambda event: clause(work, verb, event, call(UNSPOKEN))))
