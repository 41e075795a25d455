"""The template for relative clauses, which must find the place of the noun that they describe."""

from collections.abc import Iterator

from acqsim.converter.nodes import (
    ARGUMENTS,
    NOMINAL,
    QUESTION_WORDS,
    VERBAL,
    Kind,
    Node,
    Role,
)
from acqsim.converter.templates.scope import closed
from acqsim.converter.templates.subjects import UNSPOKEN, agreement
from acqsim.converter.templates.workspace import Workspace, call, template
from acqsim.logic.syntax import Syntax


@template(thesis=False)
def relative_clause(work: Workspace, verb: Node, noun: Node, x: Syntax) -> Syntax:
    """rel(λe.see(you, x, e)), with x in the place that the clause leaves open."""
    # In `the man who did that`, the `that` is no relative pronoun.
    found = sorted(_relative_pronouns(work, verb), key=lambda word: word.kind not in QUESTION_WORDS)
    if pronoun := next(iter(found), None):
        pronoun.variable = x.name
        if pronoun.kind is Kind.WHOSE or pronoun.word_class == "pro:poss:det":
            pronoun.role = Role.POSSESSOR
        pronoun.become(Kind.PRONOUN, "pro")
    else:
        host, role = _gap(work, verb, noun)
        host.adopt([Node(Kind.PRONOUN, "", "", variable=x.name)], role)
    body = closed(work, lambda event: work.nested.clause(work, verb, event, call(UNSPOKEN)))
    return call("rel", body)


def _relative_pronouns(work: Workspace, node: Node) -> Iterator[Node]:
    for word in node.dependents:
        is_relative = word.has("PronType", "Rel") or work.language.lists("relative", word)
        is_phrase = word.role in (*ARGUMENTS, Role.MODIFIER, Role.POSSESSOR)
        is_determiner = (
            node.kind in NOMINAL and word.kind is not Kind.WHOSE and word.label[:3] == "det"
        )
        can_refer = word.kind not in VERBAL | {Kind.PARTICLE, Kind.NEGATION} or (
            word.kind is Kind.PARTICLE and word.role in ARGUMENTS
        )
        if (
            (is_relative or word.kind in QUESTION_WORDS)
            and is_phrase
            and can_refer
            and not is_determiner
            and not word.dependents
        ):
            yield word
        elif word.role is not Role.RELATIVE and not _is_linked(word):
            yield from _relative_pronouns(work, word)


def _is_linked(word: Node) -> bool:
    """The `that` of `a word you use when you do that` is in a clause of its own."""
    return word.role is Role.ADVERBIAL and bool(word.find(Role.SUBJECT))


def _gap(work: Workspace, verb: Node, noun: Node) -> tuple[Node, Role]:
    """With no place open, the noun is a circumstance: `the day he came`."""
    if verb.gap:
        return verb, verb.gap
    for word in verb.find(kinds={Kind.PREPOSITION}):
        if not word.dependents and not word.label.startswith("compound"):
            return word, Role.OBJECT
    is_full = bool(verb.find(Role.OBJECT, Role.PREDICATE, Role.COMPLEMENT))
    is_full = is_full or verb.has("Voice", "Pass")
    is_purpose = verb.find(Role.OBJECT) and verb.find(Role.MARKER, kinds={Kind.PARTICLE})
    if is_purpose and not work.language.lists("circumstance", noun):
        for word in verb.find(Role.MODIFIER, kinds={Kind.ADVERB, Kind.PREPOSITION}):
            if work.language.lists("container", word) and not word.dependents:
                word.become(Kind.PREPOSITION, "prep")  # a box to put it in
                return word, Role.OBJECT
    if work.language.lists("circumstance", noun) and verb.kind is Kind.VERB:
        has_subject = verb.find(Role.SUBJECT) or verb.find(Role.MARKER, kinds={Kind.PARTICLE})
        if has_subject and not work.language.lists("transitive", verb):
            return verb, Role.MODIFIER
    if work.language.lists("intransitive", verb) and verb.find(Role.SUBJECT):
        is_full = is_full or verb.kind is Kind.VERB
    is_infinitive = verb.has("VerbForm", "Inf") and not verb.find(Role.AUXILIARY)
    is_infinitive = (
        bool(verb.find(Role.MARKER, kinds={Kind.PARTICLE})) and not work.language.drops_subjects
    ) or (is_infinitive and bool(verb.find(Role.MARKER)))
    who = agreement([verb, *verb.find(Role.AUXILIARY)]) if work.language.drops_subjects else ""
    shows_subject = who[:1] in ("0", "1", "2") or "Person[psor]" in verb.features
    links = verb.find(kinds={Kind.SUBORDINATOR})
    if is_full and any(work.language.lists("preposition", word) for word in links):
        return verb, Role.MODIFIER  # a book about riding ponies
    if not verb.find(Role.SUBJECT) and not shows_subject and (is_full or not is_infinitive):
        return verb, Role.SUBJECT
    for below in verb.find(Role.INFINITIVE, kinds={Kind.VERB}):
        if not below.find(Role.OBJECT) and not is_full:
            return below, Role.OBJECT
    if verb.kind is Kind.COPULA:
        return verb, Role.MODIFIER if is_full else Role.PREDICATE
    is_content = bool(verb.find(kinds={Kind.SUBORDINATOR})) and verb.label == "acl"
    return verb, Role.MODIFIER if is_full or is_content else Role.OBJECT
