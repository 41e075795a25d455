"""Rejecting trees that show, by their own tags and labels, that they cannot be trusted."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import (
    CORE,
    NOMINAL,
    QUESTION_WORDS,
    VERBAL,
    Kind,
    Node,
    Rejection,
    Role,
)

_CONTRADICTED = "a word's part of speech contradicts its grammatical relation"
_NO_CLAUSE = "a phrase is labelled as a clause, but has no verb"
# For each relation, the kinds of word that cannot have it, and those that cannot be its head.
_IMPOSSIBLE: dict[str, tuple[set[Kind], set[Kind]]] = {
    "amod": ({Kind.ADVERB, Kind.PREPOSITION, Kind.AUXILIARY}, {Kind.VERB, Kind.AUXILIARY}),
    "det": ({Kind.VERB, Kind.AUXILIARY}, {Kind.ADVERB, Kind.PREPOSITION, Kind.AUXILIARY}),
    "nummod": ({Kind.VERB}, {Kind.VERB, Kind.AUXILIARY}),
    "nmod:poss": ({Kind.VERB, Kind.ADVERB}, {Kind.ADVERB, Kind.AUXILIARY}),
    "obl": ({Kind.SUBORDINATOR, Kind.AUXILIARY}, set()),
    "nmod": ({Kind.SUBORDINATOR, Kind.AUXILIARY}, set()),
    "dislocated": ({Kind.VERB, Kind.AUXILIARY}, set()),
    "appos": ({Kind.VERB, Kind.AUXILIARY}, {Kind.VERB}),
    "flat": ({Kind.AUXILIARY}, {Kind.VERB}),
    "case": ({Kind.VERB, Kind.NOUN, Kind.PRONOUN}, set()),
    "acl:relcl": (set(), {Kind.VERB}),
}
_OF_A_CLAUSE = (Role.SUBJECT, Role.MARKER, Role.CASE)
_FITTING_ROLES = {
    "dislocated": Role.TOPIC,
    "appos": Role.APPOSITION,
    "flat": Role.NAME,
    "case": Role.CASE,
    "acl:relcl": Role.RELATIVE,
    "nmod:poss": Role.POSSESSOR,
}


def contradicted_tags(node: Node, context: Context) -> None:
    """Where a tag and a relation disagree, and no repair has chosen, either may be wrong."""
    for word in node.dependents:
        if (label := word.label) not in _IMPOSSIBLE:
            continue
        kinds, heads = _IMPOSSIBLE[label]
        if word.kind not in kinds and node.kind not in heads:
            continue
        is_as_labelled = word.role is _FITTING_ROLES.get(label, Role.MODIFIER)
        if not is_as_labelled or word.find(Role.FIXED) or context.language.lists("focus", word):
            continue
        # An adjective may serve a sound clause as its adverb, and a participle may be a noun.
        is_sound = node.find(Role.SUBJECT) or node.has("Person", "1") or node.word_class == "part"
        if word.kind in kinds or not (is_sound and label == "amod"):
            raise Rejection(_CONTRADICTED, word.lemma)
    is_helper = node.kind is Kind.AUXILIARY
    for verb in () if is_helper else node.find(Role.SUBJECT, Role.OBJECT, kinds={Kind.VERB}):
        if (
            verb.label in ("nsubj", "obj")
            and verb.word_class == "v"
            and not verb.find(*_OF_A_CLAUSE)
        ):
            raise Rejection(_CONTRADICTED, verb.lemma)
    for word in node.find(kinds={Kind.DETERMINER}) if node.kind is Kind.NAME else ():
        if context.language.lists("attention", word):  # no, Kim
            raise Rejection(_CONTRADICTED, word.lemma)
    if node.kind in VERBAL or node.find(Role.COPULA):
        return
    helpers = node.find(Role.AUXILIARY, kinds=VERBAL)
    lists = context.language.lists
    if helpers and not any(lists("copula", w) or w.label == "aux:pass" for w in helpers):
        raise Rejection("an auxiliary has no verb", helpers[0].lemma)
    if helpers or not node.find(Role.SUBJECT):
        return
    is_inner = node.role in (*CORE, Role.MODIFIER, Role.APPOSITION) and not node.find(Role.MARKER)
    if is_inner or node.find(Role.EXPLETIVE):
        raise Rejection(_NO_CLAUSE, node.lemma)


def false_asides(node: Node, context: Context) -> None:
    """An aside is left out, so it must not be a word that the clause needs."""
    lacks_subject = node.find(Role.COPULA) and not node.find(Role.SUBJECT, Role.EXPLETIVE)
    for word in node.find(Role.ASIDE):
        is_predicate = word.kind is Kind.ADJECTIVE and node.kind in NOMINAL and lacks_subject
        if is_predicate or (word.kind is Kind.WHAT and context.is_question and not word.dependents):
            raise Rejection(
                "a word that is labelled as an aside may be part of the clause", word.lemma
            )


def broken_clauses(node: Node, context: Context) -> None:
    """`look at` and `what's` stop before a word that they need."""
    lists = context.language.lists
    if node.role is not Role.ROOT or node.kind not in VERBAL:
        return
    particles = node.find(kinds={Kind.PREPOSITION, Kind.ADVERB})
    if particles and not any(word.kind in QUESTION_WORDS for word in node.walk()):
        for word in particles:
            is_passive = node.word_class == "part" and "PERF" in node.inflection
            if not word.dependents and lists("never_particle", word) and not is_passive:
                raise Rejection("a preposition has no object", word.lemma)
    if node.kind is Kind.COPULA and len(node.dependents) == 1 and not context.is_question:
        (side,) = node.dependents
        if side.kind in QUESTION_WORDS or (side.role is Role.PREDICATE and side.kind in NOMINAL):
            raise Rejection("the utterance breaks off after a copula", side.lemma)
