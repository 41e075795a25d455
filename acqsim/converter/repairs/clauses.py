"""Repairs to the roles of words in a clause."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import (
    ADVERBIAL,
    ARGUMENTS,
    CORE,
    NOMINAL,
    QUESTION_WORDS,
    VERBAL,
    Kind,
    Node,
    Role,
)

_ANIMATE = ("pro", "n:prop")


def prepositional_objects(node: Node, context: Context) -> None:
    """A phrase with a true preposition is not an object, whatever its label."""
    for word in node.find(Role.RELATIVE, Role.ADVERBIAL, kinds={Kind.NOUN}):
        links = [m for m in word.find(Role.MARKER) if context.language.lists("preposition", m)]
        if links and not word.find(*CORE, Role.COPULA, Role.AUXILIARY, Role.CASE):  # for walking
            links[0].become(Kind.PREPOSITION, "prep", Role.CASE)
            word.role = Role.MODIFIER
    for word in node.find(Role.OBJECT, Role.RECIPIENT, Role.SUBJECT):
        markers = [m for m in word.find(Role.CASE) if context.language.lists("preposition", m)]
        if markers and word.role is Role.SUBJECT:
            node.adopt(word.drop(markers), Role.MODIFIER)
        elif markers:
            word.role = Role.MODIFIER


def demonstratives(node: Node, context: Context) -> None:
    """`that` is often tagged as a complementiser where it is a pronoun or a determiner."""
    is_embedded = node.role not in (Role.ROOT, Role.CONJUNCT)
    for word in [node, *node.dependents] if node.role is Role.ROOT else list(node.dependents):
        if not context.language.lists("demonstrative", word):
            continue
        if word.role in (*ARGUMENTS, Role.ROOT):
            word.become(Kind.PRONOUN, "pro:dem")
            if word.role is not Role.ROOT:
                continue
        elif word.kind is Kind.PRONOUN and word.role is not Role.MARKER:
            continue
        elif node.kind in NOMINAL:
            word.become(Kind.DETERMINER, "det", Role.MODIFIER)
        elif word.role is Role.MARKER and not is_embedded:
            nouns = node.find(Role.SUBJECT, kinds={Kind.NOUN, Kind.PRONOUN, Kind.DETERMINER})
            nouns = [noun for noun in nouns if noun.kind is Kind.NOUN or noun.lemma == "one"]
            if nouns and not nouns[0].find(kinds={Kind.DETERMINER}):
                word.become(Kind.DETERMINER, "det")
                nouns[0].adopt(node.drop([word]), Role.MODIFIER)
            elif not (
                node.kind is Kind.VERB and node.find(Role.SUBJECT) and node.find(Role.OBJECT)
            ):
                word.become(Kind.PRONOUN, "pro:dem")
                word.role = Role.PREDICATE if node.find(Role.SUBJECT) else Role.SUBJECT
    if node.kind is Kind.COPULA and not node.find(Role.SUBJECT) and not is_embedded:
        # In `is that a dog?`, the subject was taken for a determiner of the predicate.
        for side in node.find(Role.PREDICATE):
            words = [
                w for w in side.find(Role.MODIFIER) if context.language.lists("demonstrative", w)
            ]
            if words and not node.find(Role.EXPLETIVE):
                words[0].become(Kind.PRONOUN, "pro:dem")
                node.adopt(side.drop(words[:1]), Role.SUBJECT)


def quantifiers(node: Node, context: Context) -> None:
    """`more` is a quantifier though tagged as an adjective, and `all` floats from its pronoun."""
    for word in list(node.dependents):
        is_in_phrase = node.kind in (Kind.NOUN, Kind.PRONOUN) or word.role in CORE
        is_in_phrase = is_in_phrase and word.role is not Role.COORDINATOR
        if context.language.lists("quantifier", word) and is_in_phrase:
            word.become(Kind.DETERMINER, "qn")
            word.inflection = ""
        if node.kind is Kind.VERB and word.kind is Kind.DETERMINER and word.role is Role.INFINITIVE:
            word.role = Role.MODIFIER
        if node.kind in VERBAL and word.word_class == "pro" and word.role in ARGUMENTS:
            floating = word.find(Role.MODIFIER, kinds={Kind.DETERMINER})
            node.adopt(word.drop([w for w in floating if context.language.lists("quantifier", w)]))


def adverbials(verb: Node, context: Context) -> None:
    """A word's kind overrules a relation that it cannot have."""
    if verb.kind not in VERBAL or verb.role is Role.AUXILIARY:
        return
    language = context.language
    for pronoun in verb.find(Role.OBJECT, kinds={Kind.PRONOUN}):
        if pronoun.word_class in ("pro", "pro:dem"):
            verb.adopt(pronoun.take(Role.MODIFIER, kinds=ADVERBIAL))
    for word in verb.dependents:
        if word.kind is Kind.WHY and _opens_an_adverbial(word, verb, context):
            word.become(Kind.SUBORDINATOR, "conj", Role.MARKER)
        elif word.kind is Kind.PREPOSITION and word.role is Role.MARKER:
            word.become(Kind.SUBORDINATOR, "conj")
        elif word.role in (Role.EXPLETIVE, Role.SUBJECT) and language.lists("expletive", word):
            word.become(Kind.ADVERB, "adv", Role.MODIFIER)
        elif word.kind in ADVERBIAL and word.role not in (Role.PREDICATE, Role.CONJUNCT):
            word.role = Role.MODIFIER
        elif word.kind is Kind.ADJECTIVE and word.label == "jct" and verb.find(Role.OBJECT):
            word.role = Role.INFINITIVE
        elif word.kind is Kind.NAME and word.label == "compound" and not verb.find(Role.SUBJECT):
            word.role = Role.SUBJECT
        elif word.role is Role.EXPLETIVE and verb.find(Role.SUBJECT, kinds=NOMINAL):
            word.role = Role.PREDICATE if verb.kind is Kind.COPULA else word.role
    if not (modifiers := verb.find(Role.MODIFIER)):
        return
    particles = [
        word
        for word in verb.find(Role.MODIFIER, kinds=ADVERBIAL)
        if language.lists("preposition", word) and not word.dependents
    ]
    places = [w for w in modifiers if language.lists("expletive", w)]
    if len(particles) == len(places) == 1 and places[0].label in ("advmod", "jct", "loc"):
        particles[0].become(Kind.PREPOSITION, "prep")  # up there
        particles[0].adopt(verb.drop(places), Role.OBJECT)


def _opens_an_adverbial(word: Node, verb: Node, context: Context) -> bool:
    stands_alone = verb.role is Role.ROOT and not context.is_question
    return verb.role is Role.ADVERBIAL or (stands_alone and context.language.lists("time", word))


def subordinate_clauses(verb: Node, context: Context) -> None:
    """The word that opens a clause tells a complement from an adverbial better than labels do."""
    lists = context.language.lists
    for clause in verb.find(Role.ADVERBIAL, Role.COMPLEMENT, kinds=VERBAL):
        links = clause.find(Role.MARKER, kinds={Kind.SUBORDINATOR, Kind.PREPOSITION})
        links = [word for word in links if not lists("complementiser", word)]
        is_open = not verb.find(Role.COMPLEMENT) or clause.role is Role.COMPLEMENT
        if lists("asking", verb) and is_open and any(lists("whether", word) for word in links):
            clause.role = Role.COMPLEMENT
        elif links and verb.kind is Kind.VERB and not lists("bridge", verb):
            clause.role = Role.ADVERBIAL
        elif clause.role is Role.ADVERBIAL and verb.kind is Kind.VERB and not links:
            is_purpose = clause.find(kinds={Kind.PARTICLE}) and not clause.find(Role.SUBJECT)
            clause.role = Role.SERIAL if is_purpose else clause.role


def stray_conjuncts(verb: Node, context: Context) -> None:
    """A noun phrase or adjective conjoined with a verb belongs with the verb's complement."""
    for kinds in (NOMINAL, {Kind.ADJECTIVE}) if verb.kind in VERBAL else ():
        hosts = verb.find(Role.OBJECT, Role.PREDICATE, kinds=kinds)
        strays = [
            word for word in verb.find(Role.CONJUNCT, kinds=kinds) if word.label != "parataxis"
        ]
        if len(hosts) == 1 and strays:
            hosts[0].adopt(verb.drop(strays))


def double_objects(verb: Node, context: Context) -> None:
    """Of two objects, a lone pronoun or name is the recipient."""
    objects = verb.find(Role.OBJECT, Role.RECIPIENT, kinds=NOMINAL)
    animate = [word for word in objects if word.word_class in _ANIMATE and not word.dependents]
    if verb.kind is Kind.VERB and len(objects) == 2 and len(animate) == 1:
        for word in objects:
            word.role = Role.RECIPIENT if word is animate[0] else Role.OBJECT


def reported_speech(node: Node, context: Context) -> Node | None:
    """What is said or thought is a complement, though the tree only joins the two clauses."""
    loose = [word for word in node.find(Role.CONJUNCT, kinds=VERBAL) if word.label == "parataxis"]
    if not loose:
        return None
    for verb in [node, *loose]:
        speakers = [
            word
            for word in verb.find(Role.OBJECT, kinds={Kind.NAME, Kind.NOUN})
            if word.kind is Kind.NAME or word.find(kinds={Kind.DETERMINER})
        ]
        is_inverted = verb.inflection.endswith(("PAST", "3S")) and not verb.find(Role.SUBJECT)
        if speakers and is_inverted and context.language.lists("quoting", verb):
            speakers[0].role = Role.SUBJECT  # said Kim
    if _lacks_a_report(node, context):
        for clause in loose[:1] if len(loose) == 1 else ():
            clause.role, clause.relation = Role.COMPLEMENT, "ccomp"
            if clause.has("Mood", "Imp") or not clause.find(Role.SUBJECT):
                clause.role = Role.OBJECT
        return None
    for verb in loose:
        if (
            _lacks_a_report(verb, context)
            and verb.find(Role.SUBJECT)
            and not verb.find(Role.CONJUNCT)
        ):
            if any(word.kind in QUESTION_WORDS for word in node.walk()):
                continue
            node.drop([verb])
            verb.role, verb.relation, node.relation = node.role, node.relation, "ccomp"
            verb.adopt([node], Role.OBJECT)
            return verb
    return None


def _lacks_a_report(verb: Node, context: Context) -> bool:
    roles = Role.OBJECT, Role.COMPLEMENT, Role.INFINITIVE, Role.BRIDGED
    is_full = [word for word in verb.find(*roles) if word.kind is not Kind.PREPOSITION]
    is_full = is_full or verb.find(kinds={Kind.NEGATION, *QUESTION_WORDS})
    return verb.kind is Kind.VERB and context.language.lists("quoting", verb) and not is_full
