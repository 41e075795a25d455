"""Repairs for a parser that labels by position, where morphology says more than its labels do."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import (
    ADVERBIAL,
    ARGUMENTS,
    COORDINATORS,
    NOMINAL,
    VERBAL,
    Kind,
    Node,
    Role,
)

_LINKS = COORDINATORS | {Kind.SUBORDINATOR, Kind.PARTICLE}


def opening_coordinators(node: Node, context: Context) -> Node | None:
    """An `and` that opens an utterance with one finite verb does not join that verb's parts."""
    if node.kind not in COORDINATORS or node.role is not Role.ROOT:
        return None
    below = [(head, word) for head in (node, *node.dependents) for word in head.dependents]
    finite = [word for word in node.walk() if word.kind in VERBAL and "Person" in word.features]
    for head, verb in below:
        if [verb] == finite and verb.role is not Role.AUXILIARY:
            head.drop([verb])
            for word in node.take():
                verb.adopt([word], Role.SUBJECT if word.kind in NOMINAL else Role.MODIFIER)
            verb.role = Role.ROOT
            verb.adopt([node], Role.COORDINATOR)
            return verb
    return None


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
    node.drop([word for word in node.find(kinds={Kind.NEGATION}) if word.is_set_off])  # …, no?
    for word in node.dependents:
        if word.kind is Kind.SUBORDINATOR and not word.dependents:
            word.role = Role.MARKER
        elif word.kind in ADVERBIAL and word.role in (Role.SUBJECT, Role.UNKNOWN):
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
        if w.kind is Kind.WHAT
        or (w.kind is Kind.PRONOUN and (_is_clitic(w) or w.has("Case", "Nom")))
    ]
    for word in phrases:
        if word.has("Reflex", "Yes"):
            is_given = context.language.lists("ditransitive", verb) and any(
                _is_clitic(other)
                and "Person" not in other.features
                and not other.has("Case", "Dat")
                for other in phrases
                if other is not word
            )
            if is_given:  # The `se` of `díselo` is `le`.
                word.features = {"Case": "Acc,Dat"}
            else:
                word.role = Role.EXPLETIVE
    phrases = [word for word in phrases if word.role is not Role.EXPLETIVE]
    fitting = [word for word in phrases if finite and _agrees(word, finite)]
    labelled = [w for w in fitting if w.role is Role.SUBJECT or w.has("Case", "Nom")]
    if verb.kind is Kind.VERB:  # `qué hace` asks what is done, and not what does it.
        labelled = [word for word in labelled if not word.has("Animacy", "Inan")]
    if verb.kind is Kind.VERB:
        labelled = labelled or [w for w in fitting if _is_no_object(w, verb, phrases, context)]
    labelled.sort(key=lambda word: (not word.has("Case", "Nom"), word.kind is Kind.WHAT))
    is_predicated = verb.kind is Kind.COPULA and verb.find(kinds={Kind.ADJECTIVE})
    is_placed = (
        verb.kind is Kind.COPULA and verb.find(kinds={Kind.PREPOSITION}) and len(phrases) == 1
    )
    is_placed = is_placed and _is_definite(phrases[0])
    if context.language.lists("intransitive", verb) or is_predicated or is_placed:
        labelled = labelled or fitting
    elif verb.kind is Kind.COPULA and [word.kind for word in phrases] == [Kind.WHAT]:
        labelled = []  # qué es
    elif verb.kind is Kind.COPULA and [word.kind for word in verb.dependents] == [Kind.NOUN]:
        labelled = []
    if is_predicated and not verb.find(Role.PREDICATE, kinds={Kind.ADJECTIVE}):
        verb.find(kinds={Kind.ADJECTIVE})[0].role = Role.PREDICATE
    rest = [word for word in phrases if word not in labelled[:1]]
    for word in labelled[:1]:
        word.role = Role.SUBJECT
    # Of two objects, the clitic of the first or second person is the recipient.
    rest.sort(
        key=lambda word: (
            not word.has("Case", "Acc"),
            not word.has("Person", "1", "2"),
            not word.has("Case", "Dat"),
        )
    )
    for word in rest:
        is_recipient = (
            word is rest[0]
            and word.has("Case", "Acc")
            and (len(rest) > 1 or verb.kind is Kind.COPULA)
        )
        other = Role.PREDICATE if verb.kind is Kind.COPULA else Role.OBJECT
        word.role = Role.RECIPIENT if is_recipient else other


def _is_no_object(phrase: Node, verb: Node, phrases: list[Node], context: Context) -> bool:
    """Whether the verb has its object already, or this would need a preposition to be one."""
    lists = context.language.lists
    if phrase.has("Animacy", "Inan") or not context.language.knows("animate"):
        return False
    is_definite = phrase.kind is not Kind.NOUN or _is_definite(phrase)
    has_object = any(
        other.has("Animacy", "Inan")
        or (other.features.get("Case") == "Acc" and "Person" not in other.features)
        for other in phrases
    )
    is_person = phrase.kind in (Kind.NAME, Kind.WHAT) or lists("animate", phrase)
    is_middle = bool(verb.find(Role.EXPLETIVE)) and not lists("transitive", verb)
    return has_object or (is_definite and (is_person or is_middle))


def _is_definite(phrase: Node) -> bool:
    return any(
        word.has("Definite", "Def") or word.tag in ("det:dem", "det:poss")
        for word in phrase.dependents
    )


def _agrees(phrase: Node, verb: Node) -> bool:
    if phrase.has("Case", "Acc") or (verb.has("Mood", "Imp") and not phrase.has("Case", "Nom")):
        return False
    if phrase.has("Case", "Nom"):
        return True
    is_plural = phrase.has("Number", "Plur") or bool(phrase.find(Role.CONJUNCT))
    is_open = phrase.kind is not Kind.NOUN or verb.kind is Kind.COPULA
    return verb.has("Person", "3") and (is_open or is_plural == verb.has("Number", "Plur"))
