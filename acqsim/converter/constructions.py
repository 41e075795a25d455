"""Constructions whose tree hides who does what: clefts, causatives and doubled objects."""

from acqsim.converter.language import Language
from acqsim.converter.nodes import (
    ADVERBIAL,
    COORDINATORS,
    NOMINAL,
    VERBAL,
    Kind,
    Node,
    Role,
    nobody_known,
)

_OF_THE_CLAUSE = (Role.AUXILIARY, Role.MARKER, Role.ADVERBIAL, Role.TOPIC, Role.NEGATION)
_OPERATORS = {Kind.NEGATION, Kind.QUESTION}
_CLEFTS = ("csubj:cleft", "advcl:cleft", "acl:cleft")


def cleft(focus: Node, language: Language) -> Node:
    """`it is Pia who sings` has the roles of `Pia sings`."""
    clauses = [word for word in focus.find(kinds=VERBAL) if word.label in _CLEFTS]
    if len(clauses) != 1:
        return focus
    (verb,) = focus.drop(clauses)
    for word in focus.take(Role.COPULA):
        word.is_spent = True
        focus.adopt(word.take())
    for word in focus.find(Role.SUBJECT, Role.EXPLETIVE, kinds={Kind.PRONOUN}):
        word.is_spent = not word.dependents
        focus.drop([word] if word.is_spent else [])
    verb.role, verb.relation = focus.role, focus.relation
    verb.adopt(focus.take(kinds=_OPERATORS) + focus.take(Role.CONJUNCT, kinds=VERBAL))
    verb.adopt(focus.take(Role.COORDINATOR, Role.ADVERBIAL, Role.TOPIC, Role.AUXILIARY))
    verb.adopt(focus.take(Role.MARKER, kinds={Kind.SUBORDINATOR, *COORDINATORS}))
    if focus.kind in NOMINAL:
        adverbs = focus.find(Role.MODIFIER, kinds={Kind.ADVERB})
        verb.adopt(focus.drop([word for word in adverbs if word.label == "advmod"]))
    host, role = _place_of_focus(focus, verb, language)
    focus.relation = {Role.MODIFIER: "obl", Role.SUBJECT: "nsubj", Role.OBJECT: "obj"}.get(
        role, "xcomp"
    )
    host.adopt([focus], role)
    return verb


def _place_of_focus(focus: Node, verb: Node, language: Language) -> tuple[Node, Role]:
    for word in verb.find(Role.SUBJECT, Role.OBJECT):
        if not word.dependents and (
            word.has("PronType", "Rel") or language.lists("relative", word)
        ):
            word.is_spent = True
            verb.drop([word])
            return verb, word.role
    if focus.kind in VERBAL or focus.kind is Kind.ADJECTIVE or focus.has("VerbForm", "Vnoun"):
        return verb, Role.INFINITIVE
    if focus.kind in ADVERBIAL or focus.find(Role.CASE) or language.lists("time", focus):
        return verb, Role.MODIFIER
    if not verb.find(Role.SUBJECT) and not verb.has("Person", "0", "1", "2"):
        return verb, Role.SUBJECT
    host = next(iter(verb.find(Role.INFINITIVE, kinds={Kind.VERB})), verb)
    return host, Role.MODIFIER if host.find(Role.OBJECT) else Role.OBJECT


def causative(verb: Node, language: Language) -> Node:
    """`Pia fait chanter Olaf` gets the tree of `Pia makes Olaf sing`."""
    helpers = verb.find(Role.AUXILIARY, kinds=VERBAL)
    causes = [w for w in helpers if w.label == "aux:caus" or language.lists("causative", w)]
    if verb.kind is not Kind.VERB or len(causes) != 1:
        return verb
    (cause,) = verb.drop(causes)
    cause.become(Kind.VERB, "v", verb.role)
    cause.relation, verb.relation = verb.relation, "xcomp"
    cause.adopt(verb.take(Role.SUBJECT, Role.EXPLETIVE, Role.CASE, *_OF_THE_CLAUSE))
    cause.adopt(verb.take(kinds=_OPERATORS | COORDINATORS))
    cause.adopt(verb.drop([w for w in verb.find(Role.CONJUNCT) if not w.has("VerbForm", "Inf")]))
    if causee := _take_causee(verb, language):
        cause.adopt([causee], Role.OBJECT)
        causee.relation = "obj"
    else:
        verb.controller = nobody_known()
    cause.adopt([verb], Role.INFINITIVE)
    return cause


def _take_causee(verb: Node, language: Language) -> Node | None:
    found = [word for word in verb.dependents if word.label.endswith(":agent")]
    if not found and language.lists("intransitive", verb):
        found = verb.find(Role.OBJECT, Role.RECIPIENT, kinds=NOMINAL)
    elif not found and verb.find(Role.OBJECT):
        found = [w for w in verb.find(kinds={Kind.PREPOSITION}) if language.lists("dative", w)]
    if len(found) != 1:
        return None
    (causee,) = verb.drop(found)
    if causee.kind is Kind.PREPOSITION and causee.find(Role.OBJECT):
        causee.is_spent = True
        return causee.yield_to(causee.find(Role.OBJECT)[0])
    return causee


def doubled_objects(verb: Node, language: Language) -> Node:
    """In `a Olaf lo veo`, the clitic only agrees with the object."""
    # With no file, doubling is likelier than a second object that agrees with the first.
    if verb.kind is not Kind.VERB or (language.has_file and not language.doubles_objects):
        return verb
    for role, case in ((Role.OBJECT, "Acc"), (Role.RECIPIENT, "Dat")):
        phrases = verb.find(role, kinds=NOMINAL)
        clitics = [w for w in (*phrases, *verb.find(Role.EXPLETIVE)) if _is_clitic(w, case)]
        # Of two pronouns, as in `a mí me ve`, the clitic is the one with the shorter form.
        for clitic in sorted(clitics, key=lambda w: (w.has("PrepCase", "Pre"), len(w.word)))[:1]:
            others = [phrase for phrase in phrases if phrase is not clitic]
            if len(others) == 1 and _agree(clitic, others[0]):
                clitic.is_spent = True
                verb.drop([clitic])
    datives = [w for w in verb.find(kinds={Kind.PREPOSITION}) if w.label == "obl:arg"]
    for bare in [word for word in datives if word.lemma == "DAT"][:1]:
        full = [w.find(Role.OBJECT) for w in datives if language.lists("dative", w)]
        for clitic in [word for word in bare.dependents if _is_clitic(word, "Dat")]:
            if len(full) == 1 and full[0] and _agree(clitic, full[0][0]):
                clitic.is_spent = True
                verb.drop([bare])
    return verb


def _is_clitic(word: Node, case: str) -> bool:
    is_plain = word.kind is Kind.PRONOUN and not word.dependents and not word.has("Reflex", "Yes")
    is_personal = word.has("PronType", "Prs") or word.has("Person", "3")
    return is_plain and is_personal and word.has("Case", case)


def _agree(clitic: Node, phrase: Node) -> bool:
    if phrase.has("Case", "Nom") and phrase.kind is Kind.PRONOUN:
        return False
    if clitic.features.get("Person", "3") != phrase.features.get("Person", "3"):
        return False
    shown = [name for name in ("Number", "Gender") if name in clitic.features]
    return bool(phrase.find(Role.CONJUNCT)) or all(
        clitic.has(name, *phrase.features[name].split(","))
        for name in shown
        if name in phrase.features
    )
