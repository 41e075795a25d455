"""Templates that build a clause around its core.

Scope is Q > conditions and reasons > `must` > not > other adjuncts > other auxiliaries.
"""

from acqsim.converter.negation_scope import escapes_negation, is_contrasted
from acqsim.converter.nodes import NOMINAL, PREDICATIVE, QUESTION_WORDS, VERBAL, Kind, Node, Role
from acqsim.converter.templates import modifiers, nominals, predicates, subordinates
from acqsim.converter.templates.scope import linked, negated
from acqsim.converter.templates.subjects import agreement, missing_subject
from acqsim.converter.templates.workspace import (
    Nested,
    Workspace,
    call,
    coordinated,
    finish,
    joined,
    operator_of,
    take_coordinators,
    template,
)
from acqsim.logic.syntax import Syntax

_ADJUNCTS = (Role.MODIFIER, Role.ADVERBIAL, Role.PREDICATE, Role.RELATIVE, Role.POSSESSOR)
_LOOSE = (Role.TOPIC, Role.APPOSITION, Role.EXPLETIVE)


def clause(work: Workspace, node: Node, event: Syntax, shared: Syntax | None = None) -> Syntax:
    """`shared` is the subject, if the clause neither has nor shows one of its own."""
    particles = node.take(kinds={Kind.QUESTION})
    _drop_complementisers(work, node)
    auxiliaries = _take_auxiliaries(work, node)
    helpers = [*node.find(kinds={Kind.NEGATION}), *particles, *auxiliaries]
    helpers = helpers if work.language.drops_subjects else auxiliaries
    narrow = _under_negation(work, node, auxiliaries)
    subject = predicates.subject_of(work, node)
    if not subject and node.controller:
        subject = nominals.entity(work, node.controller)
    subject = subject or missing_subject(work, node, helpers, shared)
    conjuncts = node.take(Role.CONJUNCT, kinds=VERBAL)
    phrases = [each for each in conjuncts if _is_verb_phrase(work, each, node)]
    coordinators = take_coordinators(node, conjuncts)
    if conjuncts:
        _share_subject(agreement([*helpers, node]), conjuncts)
    others = [each for each in conjuncts if each not in phrases]

    form = predicates.core(work, node, subject, event)
    verbs = [form, *[_coordination(work, each, subject, event) for each in phrases]]
    form = (
        joined(verbs, operator_of(coordinators))
        if others
        else coordinated(verbs, coordinators, event)
    )
    for auxiliary in auxiliaries[:narrow]:
        form = _auxiliary(work, auxiliary, form, event)
    wide = Node(node.kind, "", "", dependents=_take_wide_adjuncts(work, node))
    form = negated(work, node, joined([form, *adjuncts(work, node, subject, event)]), event)
    for auxiliary in auxiliaries[narrow:]:
        form = _auxiliary(work, auxiliary, form, event)
    if wide.dependents:
        form = joined([form, *adjuncts(work, wide, subject, event)])
        node.adopt(wide.take())
    if others:
        rest = [_coordination(work, each, subject, event) for each in others]
        form = coordinated([form, *rest], coordinators, event)
    form = linked(work, node, form, event)
    finish(node)
    if particles and node.role is Role.ROOT:
        work.is_question = True
    elif particles and not work.question.variables:
        form = _embedded_yes_no_question(work, form, event)
    return form


NESTED = Nested(clause, nominals.entity)


def _under_negation(work: Workspace, verb: Node, auxiliaries: list[Node]) -> int:
    """How many of the auxiliaries fall under the verb's negation."""
    if not verb.find(kinds={Kind.NEGATION}):
        return len(auxiliaries)
    is_asked = work.is_question and verb.role is Role.ROOT and not verb.has_tag
    if is_asked and not any(word.kind in QUESTION_WORDS for word in verb.walk()):
        return len(auxiliaries)  # `shouldn't we go?` does not ask whether we should stay.
    wide = (n for n, word in enumerate(auxiliaries) if work.language.lists("over_negation", word))
    return next(wide, len(auxiliaries))


def _take_wide_adjuncts(work: Workspace, verb: Node) -> list[Node]:
    if not verb.find(kinds={Kind.NEGATION}):
        return []
    return verb.drop([w for w in verb.dependents if escapes_negation(w, verb, work.language)])


def _is_verb_phrase(work: Workspace, conjunct: Node, verb: Node) -> bool:
    """Whether it falls under the auxiliaries and negation of the verb that it is joined to."""
    if conjunct.find(Role.SUBJECT, Role.AUXILIARY) or conjunct.find(kinds={Kind.NEGATION}):
        return False
    is_denied = verb.find(kinds={Kind.NEGATION})
    is_tensed = conjunct.inflection.endswith(("PAST", "3S"))
    if is_tensed and (is_denied or not verb.inflection):
        return False
    if is_denied and is_contrasted(conjunct, verb, work.language):
        return False
    if conjunct.has("VerbForm", "Fin") or (work.language.drops_subjects and agreement([conjunct])):
        return conjunct.label == "conj" and conjunct.has("Mood", "Imp")
    return conjunct.label != "parataxis"


def _share_subject(who: str, conjuncts: list[Node]) -> None:
    for verb in conjuncts:
        helpers = verb.find(Role.AUXILIARY)
        verb.shares_subject = agreement([verb, *helpers]) == who and verb.label != "parataxis"


def _drop_complementisers(work: Workspace, node: Node) -> None:
    for word in node.find(Role.MARKER, Role.RELATIVE):
        is_empty = work.language.lists("complementiser", word) or word.has("PronType", "Rel")
        marks_infinitive = node.role is Role.INFINITIVE and not work.language.knows("silent")
        if (
            word.kind not in VERBAL
            and not word.dependents
            and (is_empty or (marks_infinitive and word.kind is Kind.SUBORDINATOR))
        ):
            word.is_spent = True
            node.drop([word])


def _take_auxiliaries(work: Workspace, node: Node) -> list[Node]:
    """Innermost first: participles, then bare forms, then the finite one."""
    found = []
    while auxiliaries := node.take(Role.AUXILIARY, Role.COPULA, kinds=VERBAL):
        for auxiliary in auxiliaries:
            auxiliary.word_class = "aux"
            node.adopt(auxiliary.take())
        found += auxiliaries

    if len(found) < 2:
        return found
    order = work.language.auxiliary_order

    def height(word: Node) -> tuple[int, str]:
        if word.lemma.casefold() in order:
            return 4 + order.index(word.lemma.casefold()), word.name
        if word.has("VerbForm", "Part", "Ger") or word.inflection[1:] in ("PERF", "PROG"):
            return 0, word.name
        is_inner = work.language.lists("inner_auxiliary", word)
        return 3 if word.inflection else 1 if is_inner else 2, word.name

    return sorted(found, key=height)


@template()
def _coordination(work: Workspace, verb: Node, subject: Syntax, event: Syntax) -> Syntax:
    """stay(you, e) ∧ talk(you, e)."""
    return clause(work, verb, event, None if verb.label == "parataxis" else subject)


@template()
def _auxiliary(work: Workspace, word: Node, form: Syntax, event: Syntax) -> Syntax:
    return call(word.name, form, event)


@template(thesis=False)
def _embedded_yes_no_question(work: Workspace, form: Syntax, event: Syntax) -> Syntax:
    return call("Q", form, event)


def adjuncts(work: Workspace, node: Node, subject: Syntax, event: Syntax) -> list[Syntax]:
    if not node.dependents:
        return []
    said = []
    words = node.take(*_ADJUNCTS, *_LOOSE, kinds=VERBAL | NOMINAL | PREDICATIVE)
    words += node.take(Role.MARKER, Role.CASE, Role.AUXILIARY, kinds=PREDICATIVE)
    for word in words + node.take(Role.CONJUNCT, kinds=NOMINAL | PREDICATIVE):
        if word.role is Role.CONJUNCT:
            node.adopt(word.take(kinds={Kind.CONJUNCTION}))
        if word.kind in VERBAL and word.label == "csubj:outer":
            said.append(modifiers.topic(work, word, event))
        elif word.kind in VERBAL:
            said.append(subordinates.adverbial_clause(work, word, subject, event))
        elif word.kind is Kind.ADJECTIVE and word.role is Role.CONJUNCT and word.label != "root":
            said.append(modifiers.predicate(work, word, subject))
        elif word.kind in PREDICATIVE and word.role is not Role.TOPIC:
            said.append(_adjunct(work, word, event))
        elif word.role is Role.EXPLETIVE:
            said.append(_expletive(work, word, event))
        elif word.role in _LOOSE or word.label == "parataxis":
            said.append(modifiers.topic(work, word, event))
        elif word.role in (Role.CONJUNCT, Role.PREDICATE):
            node.dependents.append(word)
        else:
            said.append(modifiers.noun_phrase_adjunct(work, word, event))
    return said


@template()
def _adjunct(work: Workspace, word: Node, event: Syntax) -> Syntax:
    return modifiers.predicate(work, word, event)


@template(thesis=False)
def _expletive(work: Workspace, word: Node, event: Syntax) -> Syntax:
    """se(e): the pronoun refers to nothing, but it can change what the verb means."""
    finish(word)
    word.word_class = "expl"
    return call(word.name, event)
