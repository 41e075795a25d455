"""One analysis for each construction, where annotation schemes and languages have several.

Afterwards a preposition or a case heads its object, a verb or a copula heads each clause, one
conjunct heads the others, and nothing marks a core argument.
"""

import re
from collections.abc import Callable

from acqsim.converter import constructions, coordination, noun_phrases
from acqsim.converter.language import Language
from acqsim.converter.nodes import (
    COORDINATORS,
    CORE,
    NOMINAL,
    PREDICATIVE,
    VERBAL,
    Kind,
    Node,
    Rejection,
    Role,
    negation,
)

_PHRASES = NOMINAL | PREDICATIVE
_CLAUSAL = (Role.SUBJECT, Role.EXPLETIVE, Role.TOPIC, Role.AUXILIARY, Role.MARKER, Role.ADVERBIAL)
_COMPLEMENTS = (Role.COMPLEMENT, Role.INFINITIVE, Role.SERIAL, Role.RECIPIENT)
_HELPING = (Role.AUXILIARY, Role.COPULA, Role.MARKER, Role.CASE, Role.COORDINATOR, Role.NEGATION)
_WITHOUT_DEPENDENTS = {Kind.NEGATION, Kind.PARTICLE, Kind.QUESTION, Kind.SUBORDINATOR}
_MAY_IMPLY_MORE = {Kind.NOUN, Kind.ADJECTIVE, Kind.PREPOSITION}
_TO_THE_CLAUSE = {Kind.NEGATION, Kind.QUESTION, Kind.PARTICLE, Kind.SUBORDINATOR}


def restructured(node: Node, language: Language) -> Node:
    if not node.dependents and _stays_as_it_is(node):
        return node
    if node.dependents:
        _fixed_phrase(node, language)
        coordination.alternatives(node)
        node = _small_clause(node)
        node.dependents = [restructured(below, language) for below in node.dependents]
    for step in _STEPS if node.dependents else _STEPS_FOR_A_WORD:
        node = step(node, language)
    return node


def _stays_as_it_is(word: Node) -> bool:
    """Whether no step can change this lone word. Most words are such, so this saves much time."""
    if word.kind is Kind.PRONOUN and word.role in CORE:
        return True
    if word.kind in VERBAL:
        return word.role in (Role.AUXILIARY, Role.COPULA)
    return "Case" not in word.features and word.kind not in _MAY_IMPLY_MORE


def _fixed_phrase(node: Node, language: Language) -> None:
    """`out of` is one preposition. Its later parts are in alphabetical order."""
    parts = node.take(Role.FIXED)
    while further := [below for part in parts for below in part.take(Role.FIXED)]:
        parts += further
    if not parts:
        return
    if node.kind is Kind.PARTICLE or node.kind in VERBAL:
        # What follows a link or an auxiliary is another auxiliary, or a negation.
        for part in [part for part in parts if part.kind in VERBAL | _TO_THE_CLAUSE]:
            parts.remove(part)
            node.adopt([part], Role.AUXILIARY if part.kind in VERBAL else Role.MARKER)
    is_negator = node.kind is Kind.NEGATION
    for part in parts:
        part.is_spent = True
        below = part.take()
        for word in below:
            word.is_spent = word.kind is Kind.NEGATION and not word.lemma
        node.adopt(word for word in below if not word.is_spent)
    said = sorted(part.lemma for part in parts if part.label != "goeswith" or part.tag != "X")
    if said:
        node.lemma = re.sub(r"_(?=\d)", "+", "_".join([node.lemma, *said]))  # `_2` is a position
        if is_negator:
            node.become(Kind.ADVERB, "adv")
            node.adopt([negation()])
        elif node.kind is Kind.PARTICLE or node.kind is Kind.GENITIVE:
            is_case = node.role is Role.CASE
            node.become(*((Kind.PREPOSITION, "prep") if is_case else (Kind.SUBORDINATOR, "conj")))


def _small_clause(node: Node) -> Node:
    """In Irish `agus é ag caint`, the subject heads what is said of it."""
    is_clause = node.role is Role.ADVERBIAL and node.kind in NOMINAL
    if not is_clause or node.find(Role.SUBJECT, Role.COPULA) or "VerbForm" in node.features:
        return node
    for predicate in node.find(Role.INFINITIVE)[:1]:
        node.drop([predicate])
        predicate.role, predicate.relation, node.relation = node.role, node.relation, "nsubj"
        if predicate.has("VerbForm", "Vnoun"):
            for marker in predicate.take(Role.CASE):
                marker.is_spent = True
        predicate.adopt(node.take(Role.MARKER, Role.COORDINATOR))
        predicate.adopt([node], Role.SUBJECT)
        return predicate
    return node


def _clause_heads_fragment(node: Node, language: Language) -> Node:
    """In `very good, you found it`, the clause does not describe anything good."""
    is_fragment = node.role is Role.ROOT and node.kind in _PHRASES
    if not is_fragment or not (clauses := node.find(Role.CONJUNCT, kinds=VERBAL)):
        return node
    verb = node.drop(clauses)[0]
    verb.role = Role.ROOT
    verb.adopt(clauses[1:])
    if verb.find(kinds={Kind.DISJUNCTION}):
        raise Rejection("'or' joins a clause with a phrase that is not one", node.lemma)
    verb.adopt([node], Role.TOPIC if node.kind in NOMINAL else Role.CONJUNCT)
    return verb


def _function_words_have_no_dependents(node: Node, language: Language) -> Node:
    for word in list(node.dependents):
        if not word.dependents:
            continue
        is_helper = word.role in _HELPING and word.kind not in _PHRASES
        if is_helper or word.kind in _WITHOUT_DEPENDENTS:
            node.adopt(word.take())
        elif word.kind is Kind.ADVERB and word.has("Polarity", "Neg"):
            if "Degree" not in word.features:
                node.adopt(word.take(kinds={Kind.NEGATION}))
        elif (word.kind not in VERBAL and not word.find(Role.SUBJECT)) or (
            word.label == "xcomp" and not language.lists("asking", node)
        ):
            node.adopt(word.take(kinds={Kind.QUESTION}))
    return node


def _content_word_is_head(node: Node, language: Language) -> Node:
    """Some schemes hang a clause from its `because`, `to` or `not`."""
    if node.kind not in _WITHOUT_DEPENDENTS or node.role in _HELPING:
        return node
    if node.find(Role.COPULA) and node.kind is not Kind.NEGATION:
        return node
    heirs = node.find(kinds=VERBAL) or node.find(kinds=_PHRASES)
    if not heirs:
        return node
    heir = node.yield_to(heirs[0])
    if node.kind is Kind.SUBORDINATOR and heir.kind in NOMINAL and heir.role is not Role.ROOT:
        heir.adopt([node], Role.CASE)
    else:
        heir.adopt([node], Role.NEGATION if node.kind is Kind.NEGATION else Role.MARKER)
    if heir.kind in VERBAL and heir.role is Role.MODIFIER:
        heir.role = Role.ADVERBIAL
    return heir


def _verb_is_head(node: Node, language: Language) -> Node:
    """An auxiliary with an infinitive below it helps that verb."""
    if node.kind is not Kind.AUXILIARY or language.lists("copula", node):
        return node
    verbs = node.find(Role.INFINITIVE, Role.OBJECT, kinds=VERBAL)
    has_object = any(
        node.role is not Role.RELATIVE or not language.lists("relative", word)
        for word in node.find(Role.OBJECT, kinds=NOMINAL - {Kind.WHAT})
    )
    if len(verbs) != 1 or has_object or verbs[0].find(Role.SUBJECT):
        return node
    verb = node.yield_to(verbs[0])
    verb.adopt([node], Role.AUXILIARY)
    return verb


def _auxiliaries_help(node: Node, language: Language) -> Node:
    """Some schemes call a particle of aspect an adjunct."""
    for word in node.find(Role.MODIFIER, kinds={Kind.AUXILIARY}):
        word.role = word.role if word.find(Role.SUBJECT) else Role.AUXILIARY
    if node.role is Role.ADVERBIAL:  # And some call `so` an adverb where it opens a clause.
        for word in node.find(Role.MARKER, kinds={Kind.ADVERB}):
            if not word.dependents and not language.lists("focus", word):
                word.become(Kind.SUBORDINATOR, "conj")
    return node


def _verbal_noun(node: Node, language: Language) -> Node:
    """A noun or adjective is a verb where it has an object, or is called a form of one."""
    if node.kind in (Kind.NOUN, Kind.ADJECTIVE):
        is_clause = node.role in (Role.INFINITIVE, Role.COMPLEMENT, Role.ADVERBIAL, Role.RELATIVE)
        is_clause = is_clause or node.label.startswith("csubj")
        has_object = bool(node.find(Role.OBJECT, kinds=NOMINAL))
        if has_object or (is_clause and node.has("VerbForm", "Inf", "Vnoun")):
            node.become(Kind.VERB, "v")
    return node


def _complement_of_adjective(node: Node, language: Language) -> Node:
    """`sure that it rains` relates someone to a clause, as a preposition would."""
    if node.kind is Kind.ADJECTIVE and (node.find(Role.SUBJECT) or node.role is Role.INFINITIVE):
        for clause in node.find(Role.COMPLEMENT, kinds=VERBAL)[:1]:
            clause.role = Role.OBJECT if clause.label == "ccomp" else clause.role
    return node


def _cleft(node: Node, language: Language) -> Node:
    verb = constructions.cleft(node, language)
    if verb is not node:
        for host in verb.walk():
            if host.drop([node] if node in host.dependents else []):
                host.adopt([noun_phrases.under_its_case(_verbal_noun(node, language), language)])
                break
    return verb


def _clause_as_predicate(node: Node, language: Language) -> Node:
    """In `that is because he fell`, UD hangs the outer subject and its copula from `fell`."""
    if not (topics := node.find(Role.TOPIC)):
        return node
    outer = [word for word in topics if word.label.endswith("subj:outer")]
    copulas = node.find(Role.COPULA, kinds=VERBAL)
    is_plain = node.kind not in VERBAL and len(copulas) == 1 and not node.find(Role.SUBJECT)
    if len(outer) == 1 and is_plain and outer[0].kind is Kind.PRONOUN:
        outer[0].role = Role.SUBJECT  # There is no inner one.
        return node
    if len(outer) != 1 or len(copulas) != (1 if node.kind in VERBAL else 2):
        return node
    if not node.find(Role.SUBJECT, Role.MARKER) and node.word_class == "part":
        outer[0].role = Role.SUBJECT  # it is gone
        return node
    (copula,) = node.drop(copulas[:1])
    copula.become(Kind.COPULA, "v", node.role)
    copula.adopt(node.drop(outer), Role.SUBJECT)
    copula.adopt([_copula(node, language)], Role.PREDICATE)
    return copula


def _copula(node: Node, language: Language) -> Node:
    """UD makes the predicate the head of a copular clause, and some languages have no copula."""
    if node.kind in VERBAL:
        if node.role not in (Role.AUXILIARY, Role.COPULA):
            if language.lists("copula", node):
                node.become(Kind.COPULA, "v")
            elif node.kind is Kind.COPULA and language.knows("copula"):
                node.become(Kind.VERB, "v")
            node.adopt(node.take(Role.COPULA), Role.AUXILIARY)
        return node
    if not _is_clause(node):
        return node
    spoken = node.take(Role.COPULA, kinds=VERBAL | {Kind.PRONOUN, Kind.PARTICLE})
    copula = Node(Kind.COPULA, "v", "be", role=node.role, relation=node.relation, tag=node.tag)
    # A predicate may itself agree with its subject, as a verb does.
    bearers = (
        [*spoken, node]
        if node.kind in (Kind.NOUN, Kind.ADJECTIVE) and node.has("Person", "1", "2")
        else spoken
    )
    copula.features = next(
        (word.features for word in bearers if "Person" in word.features),
        spoken[0].features if spoken else {},
    )
    for word in spoken:
        is_empty = word.kind not in VERBAL or not language.knows("copula")
        if is_empty or language.lists("copula", word):
            word.is_spent = True
            copula.inflection = word.inflection
        else:
            copula.adopt([word], Role.AUXILIARY)
    copula.adopt(node.take(*_CLAUSAL))
    copula.controller, copula.has_tag, copula.gap = node.controller, node.has_tag, node.gap
    copula.adopt(node.take(*_COMPLEMENTS))
    copula.adopt(node.take(Role.NEGATION, Role.MODIFIER, Role.COPULA, kinds=_TO_THE_CLAUSE))
    copula.adopt(node.take(Role.CONJUNCT, kinds=VERBAL))
    if not node.find(Role.CONJUNCT):
        copula.adopt(node.take(kinds=COORDINATORS))
    copula.adopt(node.drop([w for w in node.find(Role.MODIFIER) if _is_adjunct(w, node, language)]))
    node.role = Role.PREDICATE
    copula.adopt([noun_phrases.under_its_case(node, language)], Role.PREDICATE)
    return copula


def _is_clause(node: Node) -> bool:
    if node.kind not in _PHRASES:
        return False
    if node.find(Role.COPULA, Role.SUBJECT) or node.find(Role.AUXILIARY, kinds=VERBAL):
        return True
    if any(word.has("Person", "1", "2") for word in node.find(kinds={Kind.NEGATION})):
        return True  # A negator that agrees with a subject is a negative copula.
    if any("Person" in word.features for word in node.find(kinds={Kind.QUESTION})):
        return node.role is Role.ROOT and not node.has("Case", "Acc", "Dat", "Abl")
    is_subordinate = node.role in (Role.ADVERBIAL, Role.COMPLEMENT, Role.RELATIVE)
    return (
        is_subordinate
        and bool(node.find(Role.MARKER, kinds={Kind.SUBORDINATOR}))
        and node.kind is Kind.ADJECTIVE
    )


def _is_adjunct(word: Node, predicate: Node, language: Language) -> bool:
    """Whether a modifier of a copula's predicate belongs to the whole clause."""
    if word.label.startswith("obl") or word.label == "nmod:tmod":
        return True
    if predicate.kind in NOMINAL:
        is_adverb = word.kind in (Kind.ADVERB, Kind.WHY, Kind.WHERE)
        return is_adverb and word.label != "case" and not language.lists("focus", word)
    if language.lists("degree", word):
        return False
    if word.kind in (Kind.WHY, Kind.WHERE, Kind.PREPOSITION):
        return True
    is_place = predicate.kind is not Kind.ADJECTIVE and language.lists("place", word)
    return word.kind is Kind.ADVERB and language.knows("degree") and not is_place


_Step = Callable[[Node, Language], Node]
_STEPS_FOR_A_WORD: tuple[_Step, ...] = (
    _verbal_noun,
    noun_phrases.with_implied_pronoun,
    noun_phrases.with_implied_article,
    _copula,
    noun_phrases.under_its_case,
)
_STEPS: tuple[_Step, ...] = (
    coordination.conjunct_is_head,
    _content_word_is_head,
    _function_words_have_no_dependents,
    _verb_is_head,
    _auxiliaries_help,
    _verbal_noun,
    constructions.causative,
    constructions.doubled_objects,
    noun_phrases.name_of_several_words,
    noun_phrases.with_possessor,
    noun_phrases.with_counted_classifier,
    noun_phrases.with_implied_pronoun,
    noun_phrases.with_implied_article,
    noun_phrases.with_marked_objects,
    _complement_of_adjective,
    _cleft,
    _clause_as_predicate,
    _copula,
    noun_phrases.under_its_case,
    _clause_heads_fragment,
)
