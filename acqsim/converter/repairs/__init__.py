"""Mending faults that parsers make again and again, by the kinds of words and never their order.

A repair overrules the tree, so it is made only in a language whose file names it.

What each mends, and the word lists that it reads:
- `set_phrases`: `ice cream` and `out of` are one constant each. Lists: set_phrase.
- `states`: `is stuck` has an adjective. Lists: state.
- `places`: In `up there`, `there` is an object. Lists: preposition, expletive.
- `counting`: `one two three` is a list. Lists: counted_number.
- `times`: `this morning` is not an object. Lists: time, takes_time.
- `misplaced_auxiliaries`, `false_auxiliaries`: A modal is taken for a noun or a main verb, or the
  `look` of `look like` for an auxiliary. Lists: preposition.
- `tag_questions`: `isn't he?` is taken for a clause. Lists: tag_verb.
- `contracted_verbs`: `wanna` is a verb.
- `false_genitives`, `false_copulas`: `'s` is taken for a possessive, or for `is`.
- `false_heads`, `verb_heads_clause`, `opening_coordinators`: The wrong word heads the phrase.
- `stray_subjects`, `stray_determiners`, `stray_prepositions`, `stray_copulas`, `stray_conjuncts`,
  `clitics_have_no_dependents`: A word hangs from the wrong head.
- `vocatives`, `described_vocatives`: A name, `look` or `no` that is called out has a role. Lists:
  vocative, attention.
- `inverted_copulas`, `demonstratives`: `is Kim here?` and `is that a dog?` have a subject. Lists:
  demonstrative.
- `progressives`: `be` before a participle is an auxiliary.
- `existentials`, `identities`: A prepositional phrase goes with the clause after `there is`, and
  with the noun after `that is`. Lists: expletive.
- `subordinate_clauses`: `see if …` has a complement, and `wait until …` has none. Lists: asking,
  whether.
- `free_relatives`, `exclamatives`, `question_words`, `bridges`: A question word has the wrong role
  or scope. Lists: wh_determiner, bridge, intransitive.
- `prepositional_objects`, `adverbials`, `quantifiers`, `double_objects`: A word has a role that its
  kind cannot have. Lists: preposition, quantifier.
- `roles_by_agreement`: The subject is the phrase that agrees with the verb. Lists: intransitive,
  transitive, ditransitive, animate.
- `suggestions`, `contracted_did`: `how about` is one constant, and `where'd` has `did`. Lists:
  set_phrase.
- `reported_speech`: What is said or thought is a complement, and `said Kim` has a subject. Lists:
  quoting.
- `chained_clauses`: Each word hangs from its neighbour, as in the older Spanish corpora. A listed
  verb with no subject is a command. Clauses that cannot be told apart are rejected, and so is a
  verbless question with `no`, which may be a tag. Lists: raising, partitive, asking, bridge,
  quoting, time, command, purpose.
- `compound_names`, `pronoun_augments`: A bare name is part of a name or an owner, and the `é` of
  `is é Seán` is empty.
- `subject_pronouns`: `we` heads its clause, or modifies its verb. Lists: nominative.
- `unfinished_phrases`: An utterance that breaks off after an article or `or` is rejected. Lists:
  article.
- `listed_nouns`, `quotations`: A particle that means `and`, or that closes a quotation, is taken
  for a case. Lists: list_marker, comitative.
- `nominal_predicates`, `topic_subjects`: A final noun is a predicate, and a topic may be a time or
  an object. An inanimate topic is rejected if its verb does not show which. The topic before という
  belongs to what is reported. Lists: hearsay, topic_marker, time, transitive, intransitive,
  animate.
- `marked_arguments`: A phrase or a nominalised clause with the particle of a subject or topic is
  taken for an adjunct, and so is a bare 皆. Lists: subject_marker, topic_marker, nominaliser, time,
  quantifier.
- `unmarked_roles`: A noun is rejected if no particle shows its role and it is no time or amount.
  Rewrites may give it `Adverbial=Yes`. Lists: time, circumstance.
- `bound_stems`: A noun and its affixes, as in 図書館, if of three parts at most, are one constant.
  Rewrites give an affix `Bound=Yes`.
- `split_predicates`: The ない of 高くない and the 始める of 歩き始める are taken for clauses.
  Lists: raising.
- `linking_copulas`, `linked_clauses`: The copula of 基本的に equates nothing, and that of 静かで
  joins predicates. Lists: dative, silent.
- `unmarked_gaps`, `loose_numbers`: The role of a relative clause's head, or what a number counts,
  is not marked. What stays unclear is rejected. Lists: circumstance, intransitive, transitive,
  animate.
- `governed_clauses`: A clause that ends in と is a complement, and so is one with よう before
  思う. In 赤くなる the subject is red, and なければならない is the auxiliary `NEC`.
  Lists: list_marker, becoming, necessity, whether, quoting, seeming.
- `bare_infinitives`, `helped_nouns`: The verb of `see Jo dance`, `go fish` or `is skating` is
  tagged as a noun. Rewrites give a participle `Verbal=Yes`. Lists: bare_infinitive, intransitive.
- `tough_adjectives`: In `it is hard to peel`, the subject is what is peeled. Lists: tough.
- `elided_questions`: `do you know why?` is a yes/no question. Lists: asking.
- `fillers`: A bare `you know` is left out. Lists: filler.
- `purposes`, `second_subjects`: An Irish clause after `chun` has the subject of the main one, and a
  noun beside `ithimid` is its object. In `obair le déanamh` the work is what is done. Lists:
  purpose, existential.
- `denied_infinitives`: Irish `gan` before an infinitive is a negation. Lists: privative.
- `dangling_words`: A determiner with no noun is rejected, and so is a preposition with no object.
  Lists: needs_noun, needs_object, preposition.
- `loose_phrases`: Sentences that run together in a question are rejected. So are a phrase beside a
  clause that no pronoun takes up, a clause that nothing links to the noun above it, and a verb with
  an article. Lists: resumptive, article.
- `quoted_commands`, `impersonal_subjects`: The subject of `she says stop it` does not stop, and
  that of `it is long enough to tie a box with` does not tie. Lists: quoting, impersonal.
- `contracted_have`, `titles`, `compound_numbers`: `he's got` has `has`, `what's he want?` has
  `does`, `Miss Kim` has no verb, and `twenty two` is one number. Lists: naming, tens.
- `personal_objects`: Spanish `a` marks an object, and a clitic repeats one, in trees whose labels
  show neither. Lists: dative, animate, motion, ditransitive.
- `resumptive_pronouns`, `unlabelled_clefts`: The pronoun in Irish `aige` stands for the head of its
  relative clause, and a cleft is labelled as a relative clause or a subject. Lists: circumstance,
  nominaliser, animate.
- `false_relatives`: The complement of a verb is labelled as a relative clause. Lists:
  complementiser.
- `stray_adjuncts`: `also`, `now` or a condition hangs from a phrase and not from its clause. Lists:
  clause_adverb, whether.
- `contradicted_tags`, `false_asides`: A tree is rejected if a tag cannot have its relation, as when
  a verb is a determiner, or if a word that is labelled as an aside may be the predicate. Lists:
  focus, attention.
- `broken_clauses`: `look at` and `what's` are rejected as unfinished. Lists: never_particle.
- `run_on_phrases`: Parataxis is rejected unless it joins whole sentences or like words. So is a
  word that is spelt out. Lists: quoting.
- `stacked_fragments`, `called_names`: Verbless phrases that hang from one another are rejected, and
  so are a finite verb below an infinitive and a lone name after an interjection. Lists: degree,
  focus, place, interjection.
- `unlinked_phrases`, `unlinked_clauses`: A noun, number or clause is rejected if nothing shows how
  it is related to its head, as in an address. Lists: intransitive, quoting, takes_clause.
- `unjoined_nouns`, `outer_topics`: Two nouns with no conjunction are rejected, since they may be
  one thing. So is a second topic in a sentence of several verbs. Lists: focus.
- `unasked_questions`: A question word is rejected in a statement or a relative clause, where it may
  mean `any`. Lists: wondering.
"""

from collections.abc import Callable
from collections.abc import Set as AbstractSet
from typing import ClassVar, NamedTuple

from acqsim.converter.language import Context, Language, lists_with
from acqsim.converter.members import Member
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
from acqsim.support.caches import cached

_ANY = frozenset(Kind.members())


class Stage(Member):
    WHOLE: ClassVar["Stage"]
    """The tree is as it was read, with what it labels as asides."""
    SOURCE: ClassVar["Stage"]
    """The tree has its source's shape, without the asides."""
    MENDED: ClassVar["Stage"]
    """The tree has its source's shape still, and every repair to that shape has been made."""
    UNIFORM: ClassVar["Stage"]
    """The tree has been restructured."""
    FINAL: ClassVar["Stage"]
    """Nothing more will be mended."""


class Repair(NamedTuple):
    stage: Stage
    mend: Callable[[Node, Context], Node | None]
    """Returns the node that takes this one's place, if another does."""
    cues: str = ""
    """Kinds, roles and word lists. To save time, a tree that has none of them is passed over."""
    heads: AbstractSet[Kind] = _ANY
    """The kinds of word at which it is tried."""


_Step = tuple[Callable[[Node, Context], Node | None], AbstractSet[Kind]]
_WHOLE, _SOURCE, _MENDED, _UNIFORM, _FINAL = Stage.members()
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


def repair(tree: Node, stage: Stage, context: Context, is_mor: bool) -> Node:
    if not tree.dependents:
        return tree
    language = context.language
    named, has_cues = _named(language, is_mor, stage)
    found: set[str] = set()
    for node in tree.walk() if has_cues else ():
        found.update((node.kind, node.role), lists_with(language, node.lemma, node.word))
    steps = [step for cues, step in named if not cues or not cues.isdisjoint(found)]
    return _mended(tree, steps, context) if steps else tree


def _mended(node: Node, steps: list[_Step], context: Context) -> Node:
    for mend, kinds in steps:
        if node.kind in kinds:
            node = mend(node, context) or node
    node.dependents = [
        _mended(below, steps, context) if below.dependents else below for below in node.dependents
    ]
    return node


@cached(2**8)
def _named(
    language: Language, is_mor: bool, stage: Stage
) -> tuple[list[tuple[frozenset[str], _Step]], bool]:
    """The language's repairs at this stage, each after its cues; and whether any has some."""
    names = language.repairs + (language.mor_repairs if is_mor else ())
    chosen = [each for name, each in REPAIRS.items() if name in names and each.stage is stage]
    steps = [(frozenset(each.cues.split()), (each.mend, each.heads)) for each in chosen]
    return steps, any(each.cues for each in chosen)
