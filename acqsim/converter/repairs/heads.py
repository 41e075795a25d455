"""Repairs to trees in which the wrong word heads a phrase."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import CORE, NOMINAL, VERBAL, Kind, Node, Role

_OF_THE_FIRST_VERB = (Role.SUBJECT, Role.AUXILIARY, Role.COPULA, Role.EXPLETIVE, Role.COORDINATOR)
_DETERMINING = ("det", "nmod:poss")


def contracted_verbs(node: Node, context: Context) -> Node | None:
    """`wanna` is a verb with an infinitive, though it is parsed as an adverb of that infinitive."""
    if node.kind is Kind.AUXILIARY and node.lemma.endswith("_to") and not node.find(kinds=VERBAL):
        for word in node.find(Role.OBJECT, Role.INFINITIVE, kinds={Kind.NOUN}):
            word.become(Kind.VERB, "v")
    for verb in node.find(Role.SERIAL, kinds={Kind.VERB}):
        if verb.label in ("srl", "compound:svc") or verb.dependents:
            continue
        node.drop([verb])
        verb.role, verb.relation, verb.features = node.role, node.relation, node.features
        verb.adopt(node.take(*_OF_THE_FIRST_VERB, Role.ADVERBIAL))
        verb.adopt(node.take(kinds={Kind.NEGATION, Kind.SUBORDINATOR, Kind.WHY}))
        verb.adopt(node.drop([w for w in node.find(Role.CONJUNCT) if w.find(Role.SUBJECT)]))
        verb.adopt(node.take(kinds={Kind.WHAT}))
        if node.kind not in VERBAL and (copulas := verb.find(Role.COPULA)):
            node.adopt(verb.drop([word for word in copulas if word.has("VerbForm", "Inf")]))
        node.relation, node.features = "xcomp", {"VerbForm": "Inf"}
        verb.adopt([node], Role.INFINITIVE)
        return verb
    return None


def false_heads(node: Node, context: Context) -> Node | None:
    """`right` does not head `right back`, nor `here` the clause `here you go`."""
    lists = context.language.lists
    if node.kind in VERBAL:
        return None
    helpers = node.find(Role.AUXILIARY, kinds={Kind.AUXILIARY})
    is_alone = len(helpers) == 1 and not node.find(Role.SUBJECT, Role.COPULA, Role.CASE)
    if is_alone and node.word_class == "pro" and not lists("copula", helpers[0]):  # will you?
        helper = _in_place_of(node, helpers[0])
        node.relation = "nsubj"
        helper.adopt([node], Role.SUBJECT)
        return helper
    orders = [w for w in node.find(Role.MODIFIER, kinds={Kind.VERB}) if w.has("Mood", "Imp")]
    if len(orders) == 1 and node.role is Role.ROOT and not node.find(Role.COPULA, Role.CASE):
        verb = _in_place_of(node, orders[0])
        node.adopt(verb.take(Role.MODIFIER, Role.POSSESSOR, kinds=NOMINAL | {Kind.ADJECTIVE}))
        verb.adopt([node], Role.OBJECT if node.kind in NOMINAL else Role.MODIFIER)
        return verb
    if lists("degree", node) and node.kind is not Kind.NOUN and not node.find(Role.CASE):
        places = [word for word in node.find(Role.MODIFIER) if lists("place", word)]
        if len(places) == 1 and node.label != "amod" and not lists("demonstrative", node):
            heir = _in_place_of(node, places[0])
            node.become(Kind.ADVERB, "adv")
            heir.adopt([node], Role.MODIFIER)
            return heir
    if lists("degree", node) and node.kind in (Kind.ADJECTIVE, Kind.ADVERB):  # fair enough
        graded = node.find(Role.MODIFIER, kinds={Kind.ADJECTIVE, Kind.ADVERB})
        graded = [w for w in graded if w.kind is Kind.ADJECTIVE or w.label == "amod"]
        graded = [w for w in graded if not lists("degree", w) and not lists("quantifier", w)]
        if len(graded) == 1 and node.find(Role.COPULA) and not node.find(kinds={Kind.DETERMINER}):
            heir = _in_place_of(node, graded[0])
            heir.become(Kind.ADJECTIVE, "adj")
            node.become(Kind.ADVERB, "adv")
            heir.adopt([node], Role.MODIFIER)
            return heir
    if node.kind is Kind.ADVERB or lists("expletive", node):
        roles = (Role.RELATIVE, Role.CONJUNCT, Role.ADVERBIAL) if lists("expletive", node) else ()
        is_predicate = (
            node.find(Role.COPULA, Role.SUBJECT, Role.CASE) or node.role is Role.PREDICATE
        )
        verbs = [] if is_predicate else node.find(Role.COMPLEMENT, *roles, kinds=VERBAL)
        if len(verbs) == 1 and not node.is_set_off and not verbs[0].find(Role.MARKER):
            heir = _in_place_of(node, verbs[0])
            heir.adopt([node], Role.MODIFIER)
            return heir
    return None


def subject_pronouns(node: Node, context: Context) -> Node | None:
    """A pronoun like `we` is a subject, so it neither heads a clause nor modifies a verb."""
    nominatives = context.language.words.get("nominative", ())
    if node.find(Role.SUBJECT, Role.COPULA, Role.CASE):
        return None
    if node.kind in VERBAL and node.role is not Role.AUXILIARY:
        pronouns = node.find(Role.MODIFIER, kinds={Kind.PRONOUN})
        strays = [word for word in pronouns if word.word in nominatives and not word.dependents]
        node.adopt(node.drop(strays[:1]), Role.SUBJECT)
    elif node.kind is Kind.PRONOUN and node.word in nominatives and node.role not in CORE:
        verbs = node.find(Role.COMPLEMENT, Role.MODIFIER, Role.INFINITIVE, kinds=VERBAL)
        if len(verbs) == 1 and not verbs[0].find(Role.SUBJECT):
            verb = _in_place_of(node, verbs[0])
            node.relation = "nsubj"
            verb.adopt([node], Role.SUBJECT)
            return verb
    return None


def _in_place_of(node: Node, heir: Node) -> Node:
    heir.relation, node.relation = node.relation, "advmod"
    return node.yield_to(heir)


def stray_subjects(verb: Node, context: Context) -> None:
    """A verb with no subject finds it on a serial verb, or labelled as something else."""
    if verb.kind not in VERBAL or verb.role is Role.AUXILIARY or verb.find(Role.SUBJECT):
        return
    is_echo = context.is_question and verb.inflection and context.language.lists("tag_verb", verb)
    if is_echo and [word.word_class for word in verb.dependents] == ["pro"]:  # has it?
        verb.dependents[0].role, verb.dependents[0].relation = Role.SUBJECT, "nsubj"
        return
    is_bare = verb.word == verb.lemma and not verb.find(Role.AUXILIARY, Role.COORDINATOR)
    is_command = is_bare and verb.role is Role.ROOT and not context.is_question
    if is_command and verb.inflection == "-PAST":  # put it here
        verb.inflection = ""
    for serial in verb.find(Role.SERIAL):
        verb.adopt(serial.take(Role.SUBJECT, Role.AUXILIARY, Role.NEGATION))
    nouns = [word for word in verb.find(Role.MODIFIER, kinds=NOMINAL) if word.label == "compound"]
    if len(nouns) == 1 and not verb.find(Role.SUBJECT):
        (subject,) = nouns
        subject.role, subject.relation = Role.SUBJECT, "nsubj"
        describing = [w for w in verb.dependents if w.label in (*_DETERMINING, "amod")]
        subject.adopt(verb.drop(describing))


def stray_determiners(node: Node, context: Context) -> None:
    """A determiner belongs to the noun, though it hangs from a word that describes the noun."""
    for owner in node.find(Role.POSSESSOR, kinds={Kind.NOUN}):  # the dog's bone
        if owner.find(kinds={Kind.GENITIVE}) and not owner.find(kinds={Kind.DETERMINER}):
            articles = node.find(kinds={Kind.DETERMINER})
            owner.adopt(node.drop([w for w in articles if context.language.lists("article", w)]))
    if node.kind not in NOMINAL or node.find(Role.POSSESSOR):
        return
    if any(word.label == "det" for word in node.dependents):
        return
    for word in node.find(Role.MODIFIER):
        is_owner = node.find(kinds={Kind.GENITIVE}) or word.find(kinds={Kind.GENITIVE})
        if word.label in ("amod", "compound", "mod", "quant") and not is_owner:
            found = [w for w in word.find(kinds={Kind.DETERMINER}) if w.label in _DETERMINING]
            node.adopt(word.drop(found))


def stray_prepositions(node: Node, context: Context) -> None:
    """A preposition that hangs from a verb belongs to the oblique that lacks one."""
    markers = node.find(Role.CASE, kinds={Kind.PREPOSITION})
    bare = [w for w in node.find(kinds=NOMINAL) if w.label == "obl" and not w.find(Role.CASE)]
    if node.kind is Kind.VERB and len(markers) == len(bare) == 1:
        bare[0].adopt(node.drop(markers))


def second_subjects(verb: Node, context: Context) -> None:
    """An Irish verb that means `we threw` has its subject, so a noun beside it is its object."""
    if verb.has("Person", "1", "2") and not verb.find(Role.OBJECT):
        for noun in verb.find(Role.SUBJECT, kinds={Kind.NOUN}):
            noun.role, noun.relation = Role.OBJECT, "obj"
