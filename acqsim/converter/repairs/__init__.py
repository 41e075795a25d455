"""Mending faults that parsers make again and again, by the kinds of words and never their order.

A repair overrules the tree, so it is made only in a language whose file names it.
"""

from collections.abc import Callable, Sequence
from collections.abc import Set as AbstractSet
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from acqsim.converter.language import Context, Language
from acqsim.converter.nodes import COORDINATORS, NOMINAL, QUESTION_WORDS, VERBAL, Kind, Node
from acqsim.converter.repairs import (
    arguments,
    attachment,
    auxiliaries,
    chains,
    clauses,
    copulas,
    distrust,
    governed,
    heads,
    particles,
    phrases,
    questions,
    refusals,
    run_ons,
    short_units,
    unlinked,
    vocatives,
)

_ANY = frozenset(Kind)


class Stage(Enum):
    WHOLE = auto()
    """The tree is as it was read, with what it labels as asides."""
    SOURCE = auto()
    """The tree has its source's shape, without the asides."""
    MENDED = auto()
    """The tree has its source's shape still, and every repair to that shape has been made."""
    UNIFORM = auto()
    """The tree has been restructured."""
    FINAL = auto()
    """Nothing more will be mended."""


class Repair(NamedTuple):
    stage: Stage
    mend: Callable[[Node, Context], Node | None]
    """Returns the node that takes this one's place, if another does."""
    cues: str = ""
    """Kinds, roles and word lists. To save time, a tree that has none of them is passed over."""
    heads: AbstractSet[Kind] = _ANY
    """The kinds of word at which it is tried."""


_WHOLE, _SOURCE, _MENDED, _UNIFORM, _FINAL = Stage
_NON_VERBAL, _VERB, _COPULA = _ANY - VERBAL, {Kind.VERB}, {Kind.COPULA}

# In the order in which they are made.
REPAIRS = {
    repair.mend.__name__: repair
    for repair in (
        Repair(_WHOLE, auxiliaries.tag_questions, "auxiliary copula tag_verb"),
        Repair(_WHOLE, auxiliaries.false_auxiliaries, "auxiliary"),
        Repair(_WHOLE, auxiliaries.misplaced_auxiliaries),
        Repair(_WHOLE, governed.fillers, "conjunct aside"),
        Repair(_WHOLE, distrust.false_asides, "aside"),
        Repair(_WHOLE, run_ons.called_names, "name"),
        Repair(_SOURCE, chains.chained_clauses),
        Repair(_SOURCE, arguments.stray_adjuncts),
        Repair(_SOURCE, governed.governed_clauses, "adverbial", _VERB),
        Repair(_SOURCE, short_units.split_predicates, heads={Kind.VERB, Kind.ADJECTIVE}),
        Repair(_SOURCE, particles.marked_arguments),
        Repair(_SOURCE, short_units.linking_copulas, heads=_NON_VERBAL),
        Repair(_SOURCE, short_units.linked_clauses),
        Repair(_SOURCE, particles.listed_nouns, heads=NOMINAL),
        Repair(_SOURCE, particles.quotations, "complement"),
        Repair(_SOURCE, particles.nominal_predicates, heads=NOMINAL),
        Repair(_SOURCE, particles.topic_subjects),
        Repair(_SOURCE, particles.unmarked_gaps, "relative genitive", NOMINAL),
        Repair(_SOURCE, particles.loose_numbers, "determiner", NOMINAL),
        Repair(_SOURCE, short_units.bound_stems, heads={Kind.NOUN, Kind.ADJECTIVE, Kind.VERB}),
        Repair(_SOURCE, particles.unmarked_roles, heads={Kind.VERB, Kind.ADJECTIVE, Kind.NOUN}),
        Repair(_SOURCE, heads.second_subjects, heads=_VERB),
        Repair(_SOURCE, governed.false_relatives, "relative", _VERB),
        Repair(_SOURCE, governed.purposes, "purpose", _VERB),
        Repair(_SOURCE, governed.denied_infinitives, "privative"),
        Repair(_SOURCE, phrases.pronoun_augments, "pronoun", NOMINAL),
        Repair(_SOURCE, arguments.unlabelled_clefts, "copula", NOMINAL),
        Repair(_SOURCE, phrases.titles, "name", _VERB),
        Repair(_SOURCE, phrases.compound_numbers, "tens"),
        Repair(_SOURCE, phrases.compound_names, "name", {Kind.NAME, Kind.NOUN}),
        Repair(_SOURCE, questions.suggestions, "set_phrase", QUESTION_WORDS),
        Repair(_SOURCE, questions.contracted_did, "what where why", _VERB),
        Repair(_SOURCE, auxiliaries.contracted_have, "auxiliary", _VERB),
        Repair(_SOURCE, attachment.opening_coordinators, heads=COORDINATORS),
        Repair(_SOURCE, attachment.verb_heads_clause, heads=_NON_VERBAL),
        Repair(_SOURCE, attachment.clitics_have_no_dependents),
        Repair(_SOURCE, phrases.set_phrases, "set_phrase"),
        Repair(_SOURCE, phrases.states, "state"),
        Repair(_SOURCE, phrases.places, "expletive"),
        Repair(_SOURCE, phrases.counting, heads={Kind.DETERMINER}),
        Repair(_SOURCE, phrases.unfinished_phrases, "article disjunction"),
        Repair(_SOURCE, phrases.times, "time", _VERB),
        Repair(_SOURCE, governed.bare_infinitives, "bare_infinitive intransitive", _VERB),
        Repair(_SOURCE, governed.helped_nouns, "auxiliary", {Kind.NOUN}),
        Repair(_SOURCE, governed.elided_questions, "where why", _VERB),
        Repair(_SOURCE, heads.subject_pronouns, "nominative", VERBAL | {Kind.PRONOUN}),
        Repair(_SOURCE, heads.stray_subjects, heads=VERBAL),
        Repair(_SOURCE, heads.contracted_verbs, "serial auxiliary"),
        Repair(_SOURCE, copulas.false_genitives, "genitive"),
        Repair(_SOURCE, copulas.false_copulas, "name", {Kind.NOUN}),
        Repair(_SOURCE, heads.false_heads, heads=_NON_VERBAL),
        Repair(_SOURCE, heads.stray_determiners, "determiner", NOMINAL),
        Repair(_SOURCE, heads.stray_prepositions, "case", _VERB),
        Repair(_SOURCE, vocatives.vocatives, "name vocative attention"),
        Repair(_SOURCE, vocatives.described_vocatives, heads={Kind.NAME}),
        Repair(_SOURCE, copulas.stray_copulas, "copula"),
        Repair(_SOURCE, copulas.inverted_copulas, "copula", _NON_VERBAL),
        Repair(_SOURCE, clauses.prepositional_objects, "case preposition"),
        Repair(_MENDED, distrust.contradicted_tags),
        Repair(_UNIFORM, clauses.demonstratives, "demonstrative"),
        Repair(_UNIFORM, copulas.progressives, "verb", _COPULA),
        Repair(_UNIFORM, copulas.existentials, "expletive", _COPULA),
        Repair(_UNIFORM, copulas.identities, "preposition", _COPULA),
        Repair(_UNIFORM, clauses.reported_speech, "quoting", VERBAL),
        Repair(_UNIFORM, arguments.quoted_commands, "quoting", _VERB),
        Repair(_UNIFORM, clauses.subordinate_clauses, "adverbial complement"),
        Repair(_UNIFORM, questions.free_relatives, heads=QUESTION_WORDS),
        Repair(_UNIFORM, questions.exclamatives, "what why", _NON_VERBAL),
        Repair(_UNIFORM, clauses.quantifiers, "quantifier infinitive"),
        Repair(_UNIFORM, clauses.adverbials, heads=VERBAL),
        Repair(_UNIFORM, clauses.stray_conjuncts, "conjunct", VERBAL),
        Repair(_UNIFORM, attachment.roles_by_agreement, heads=VERBAL),
        Repair(_UNIFORM, arguments.personal_objects, heads=_VERB),
        Repair(_UNIFORM, arguments.resumptive_pronouns, "relative", NOMINAL),
        Repair(_UNIFORM, questions.question_words, "what whose", VERBAL),
        Repair(_UNIFORM, clauses.double_objects, heads=_VERB),
        Repair(_UNIFORM, questions.bridges, "bridge", _VERB),
        Repair(_UNIFORM, governed.tough_adjectives, "tough", _COPULA),
        Repair(_UNIFORM, arguments.impersonal_subjects, "impersonal", VERBAL),
        Repair(_UNIFORM, refusals.unasked_questions, "what where why question"),
        Repair(_UNIFORM, refusals.dangling_words, "needs_noun needs_object"),
        Repair(_UNIFORM, refusals.loose_phrases),
        Repair(_FINAL, distrust.broken_clauses),
        Repair(_FINAL, run_ons.run_on_phrases),
        Repair(_FINAL, unlinked.unlinked_phrases),
        Repair(_FINAL, unlinked.unlinked_clauses, heads=_NON_VERBAL),
        Repair(_FINAL, unlinked.unjoined_nouns, heads=NOMINAL),
        Repair(_FINAL, unlinked.outer_topics, "topic", _VERB),
        Repair(_FINAL, run_ons.stacked_fragments, heads=_NON_VERBAL),
    )
}


def repair(tree: Node, names: Sequence[str], stage: Stage, language: Language, asks: bool) -> Node:
    named = _named(tuple(names), stage)
    if not named or not tree.dependents:
        return tree
    found: set[str] = set()
    for node in tree.walk():
        found.update((node.kind, node.role), language.lists_with(node.lemma, node.word))
    steps = [step for cues, step in named if not cues or not cues.isdisjoint(found)]
    return _mended(tree, steps, Context(language, asks)) if steps else tree


def _mended(node: Node, steps: list[Repair], context: Context) -> Node:
    for _, mend, _, kinds in steps:
        if node.kind in kinds:
            node = mend(node, context) or node
    node.dependents = [
        _mended(below, steps, context) if below.dependents else below for below in node.dependents
    ]
    return node


@cache
def _named(names: tuple[str, ...], stage: Stage) -> list[tuple[frozenset[str], Repair]]:
    chosen = [each for name, each in REPAIRS.items() if name in names and each.stage is stage]
    return [(frozenset(each.cues.split()), each) for each in chosen]
