"""Repairs for a parser that labels by position, where morphology says more than its labels do."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import (
    ARGUMENTS,
    COORDINATORS,
    NOMINAL,
    VERBAL,
    Kind,
    Node,
    Role,
)

_LINKS = COORDINATORS | {Kind.SUBORDINATOR, Kind.PARTICLE}


def verb_heads_clause(node: Node, context: Context) -> Node | None:
    """A finite verb does not depend on a pronoun, an adverb or a preposition."""
    if node.kind in VERBAL or node.kind in COORDINATORS:
        return None
    for verb in node.find(kinds=VERBAL):
        is_relative = node.kind in (Kind.NOUN, Kind.NAME) and verb.find(kinds={Kind.SUBORDINATOR})
        if (
            "Person" not in verb.features
            or is_relative
            or verb.role in (Role.AUXILIARY, Role.CONJUNCT)
        ):
            continue
        if node.kind in _LINKS:
            return None
        node.drop([verb])
        verb.role, verb.relation = node.role, node.relation
        verb.adopt([node], Role.OBJECT if node.kind in NOMINAL else Role.MODIFIER)
        return verb
    return None


def clitics_have_no_dependents(node: Node, context: Context) -> None:
    """What hangs from an object pronoun or a negation belongs to the word above."""
    while hosts := [w for w in node.dependents if w.dependents and _is_clitic(w)]:
        for word in hosts:
            node.adopt(word.take())
    for word in node.dependents:
        if word.kind is Kind.SUBORDINATOR and not word.dependents:
            word.role = Role.MARKER
        elif word.kind in (Kind.PREPOSITION, Kind.ADVERB, Kind.WHY) and word.role in (
            Role.SUBJECT,
            Role.UNKNOWN,
        ):
            word.role = Role.MODIFIER


def _is_clitic(word: Node) -> bool:
    is_pronoun = word.kind is Kind.PRONOUN and word.has("Case", "Acc")
    return is_pronoun or word.kind is Kind.NEGATION


def roles_by_agreement(verb: Node, context: Context) -> None:
    """The subject is the one noun phrase that could be, by its case, person and number."""
    if verb.kind not in VERBAL or verb.role is Role.AUXILIARY:
        return
    finite = next((w for w in (*verb.find(Role.AUXILIARY), verb) if "Person" in w.features), None)
    phrases = verb.find(*ARGUMENTS, kinds=NOMINAL)
    phrases += [
        w
        for w in verb.find(Role.MODIFIER, Role.RELATIVE, Role.COMPLEMENT)
        if (_is_clitic(w) and w.kind is Kind.PRONOUN) or w.kind is Kind.WHAT
    ]
    for word in phrases:
        if word.has("Reflex", "Yes"):
            word.role = Role.EXPLETIVE
    phrases = [word for word in phrases if word.role is not Role.EXPLETIVE]
    fitting = [word for word in phrases if finite and _agrees(word, finite)]
    labelled = [w for w in fitting if w.role is Role.SUBJECT or w.has("Case", "Nom")]
    labelled.sort(key=lambda word: (not word.has("Case", "Nom"), word.kind is Kind.WHAT))
    if (
        verb.kind is Kind.COPULA
        and verb.find(kinds={Kind.WHERE, Kind.PREPOSITION, Kind.ADVERB})
        and not verb.find(Role.PREDICATE, kinds={Kind.ADJECTIVE})
    ):
        labelled = labelled or (fitting if context.language.lists("place_copula", verb) else [])
    rest = [word for word in phrases if word not in labelled[:1]]
    for word in labelled[:1]:
        word.role = Role.SUBJECT
    # Of two objects, the clitic of the first or second person is the recipient.
    rest.sort(key=lambda word: (not word.has("Case", "Acc"), not word.has("Person", "1", "2")))
    for word in rest:
        is_recipient = (
            word is rest[0]
            and word.has("Case", "Acc")
            and (len(rest) > 1 or verb.kind is Kind.COPULA)
        )
        other = Role.PREDICATE if verb.kind is Kind.COPULA else Role.OBJECT
        word.role = Role.RECIPIENT if is_recipient else other


def _agrees(phrase: Node, verb: Node) -> bool:
    if phrase.has("Case", "Acc") or (verb.has("Mood", "Imp") and not phrase.has("Case", "Nom")):
        return False
    if phrase.has("Case", "Nom"):
        return True
    is_plural = phrase.has("Number", "Plur") or bool(phrase.find(Role.CONJUNCT))
    is_open = phrase.kind is not Kind.NOUN or verb.kind is Kind.COPULA
    return verb.has("Person", "3") and (is_open or is_plural == verb.has("Number", "Plur"))
