"""Repairs to who does what, where a tree leaves an argument to be understood or says it twice."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import CORE, NOMINAL, VERBAL, Kind, Node, Rejection, Role, nobody_known
from acqsim.converter.noun_phrases import unspoken_pronoun

_OBJECTS = (Role.OBJECT, Role.RECIPIENT)


def quoted_commands(verb: Node, context: Context) -> None:
    """In `she says stop it`, it is not she who stops."""
    if not context.language.lists("quoting", verb):
        return
    for clause in verb.find(Role.COMPLEMENT, Role.OBJECT, kinds={Kind.VERB}):
        if clause.find(Role.SUBJECT, Role.MARKER) or clause.label not in ("ccomp", "comp"):
            continue
        helpers = clause.find(Role.AUXILIARY)
        is_command = not any(word.inflection for word in (clause, *helpers)) and all(
            context.language.lists("imperative_auxiliary", word) for word in helpers
        )
        clause.role = Role.OBJECT
        if is_command and not clause.has("Person", "1"):
            clause.controller = unspoken_pronoun("2", context.language)


def impersonal_subjects(verb: Node, context: Context) -> None:
    """In `it is long enough to tie a box with`, the subject does not tie anything."""
    lists = context.language.lists
    sides = verb.find(Role.SUBJECT, Role.EXPLETIVE, kinds={Kind.PRONOUN})
    if len(sides) != 1 or sides[0].dependents or not lists("impersonal", sides[0].word):
        return
    is_dummy = sides[0].role is Role.EXPLETIVE
    for clause in verb.find(Role.ADVERBIAL, Role.COMPLEMENT, Role.SERIAL, kinds={Kind.VERB}):
        is_finite = clause.word_class != "part" and not clause.find(kinds={Kind.PARTICLE})
        if is_finite or clause.find(Role.SUBJECT) or clause.controller:
            continue
        hosts = [w for w in clause.find(kinds={Kind.PREPOSITION}) if w.label == "obl"]
        hosts = [word for word in hosts if not word.dependents and not is_dummy]
        if clause.label in ("advcl", "ccomp") and (is_dummy or hosts or clause.find(Role.OBJECT)):
            clause.controller = nobody_known()
            for host in hosts[:1]:
                gap = Node(Kind.PRONOUN, "pro", "", stands_for=sides[0], is_spent=True)
                host.adopt([gap], Role.OBJECT)


def personal_objects(verb: Node, context: Context) -> None:
    """Spanish `a` marks a person who is an object, and a clitic may repeat any object."""
    lists = context.language.lists
    clitics = [w for w in verb.find(*_OBJECTS, kinds={Kind.PRONOUN}) if w.has("Case", "Acc")]
    clitics = [word for word in clitics if not word.dependents]
    for phrase in [w for w in verb.find(Role.OBJECT, kinds=NOMINAL) if w not in clitics]:
        doubles = [w for w in clitics if "Person" not in w.features and not w.has("Case", "Dat")]
        if len(doubles) == 1 and phrase.kind is not Kind.WHAT and _is_definite(phrase):
            if verb.role is Role.CONJUNCT:
                raise Rejection("it is unclear which verb an object belongs to", phrase.lemma)
            clitics.remove(doubles[0])
            verb.drop(doubles)[0].is_spent = True  # ése no lo cojas
    marked = [w for w in verb.find(Role.MODIFIER, kinds={Kind.PREPOSITION}) if lists("dative", w)]
    if len(marked) != 1 or len(marked[0].dependents) != 1 or lists("motion", verb):
        return
    (marker,), (phrase,) = marked, marked[0].dependents
    if phrase.kind not in NOMINAL or lists("time", phrase):
        return
    is_person = phrase.kind is not Kind.NOUN or lists("animate", phrase)
    is_person = is_person and not phrase.has("Animacy", "Inan")
    person = phrase.features.get("Person")
    doubles = [word for word in clitics if word.features.get("Person") == person]
    datives = [word for word in doubles if word.has("Case", "Dat")]
    is_given = lists("ditransitive", verb) and not person
    doubles = datives or (doubles if is_person and not is_given else [])
    if len(doubles) == 1:
        role = doubles[0].role
        verb.drop(doubles)[0].is_spent = True
    elif is_person and not verb.find(*_OBJECTS) and not lists("intransitive", verb):
        role = Role.OBJECT
    else:
        return
    marker.is_spent = True
    verb.drop([marker])
    verb.adopt([phrase], role)


def _is_definite(phrase: Node) -> bool:
    determiners = phrase.find(kinds={Kind.DETERMINER})
    if any(word.tag == "det:art" and not word.has("Definite", "Def") for word in determiners):
        return False
    return phrase.kind is not Kind.NOUN or bool(determiners)


def resumptive_pronouns(noun: Node, context: Context) -> None:
    """In Irish `fear a bhfuil cat aige`, the pronoun inside `aige` is the man."""
    lists = context.language.lists
    if lists("time", noun) or lists("circumstance", noun):
        return
    for verb in noun.find(Role.RELATIVE, kinds={Kind.VERB}):
        if verb.label == "acl" and any(w.has("PartType", "Cmpl") for w in verb.dependents):
            verb.gap = Role.MODIFIER  # The clause is the noun's content, and lacks nothing.
        has_pronoun = any(w.has("PronType", "Rel") for w in verb.find(*CORE, Role.MODIFIER))
        is_full = verb.find(Role.OBJECT) or lists("intransitive", verb)
        if has_pronoun or verb.label != "acl:relcl" or not (is_full and verb.find(Role.SUBJECT)):
            continue
        phrases = verb.find(kinds={Kind.PREPOSITION})
        pronouns = [w for p in phrases for w in p.find(kinds={Kind.PRONOUN}) if not w.word]
        pronouns = [word for word in pronouns if word.lemma.startswith("3")]
        if len(pronouns) == 1:
            pronouns[0].features = {"PronType": "Rel"}


def unlabelled_clefts(focus: Node, context: Context) -> None:
    """A copula with a clause and no other subject puts a phrase in focus."""
    lists = context.language.lists
    if not focus.find(Role.COPULA) or any(w.label.endswith(":cleft") for w in focus.dependents):
        return
    subjects, relatives = focus.find(Role.SUBJECT), focus.find(Role.RELATIVE, kinds={Kind.VERB})
    if not subjects and len(relatives) == 1 and relatives[0].label == "acl:relcl":
        relatives[0].relation = "csubj:cleft"  # ní bia atá uaim
    is_agent = focus.kind is Kind.NAME or lists("animate", focus)
    for verb in subjects if is_agent else ():
        is_thing = any(lists("nominaliser", word) for word in verb.find(Role.MARKER))
        if verb.kind is Kind.VERB and is_thing and not verb.find(Role.SUBJECT):
            verb.relation = "csubj:cleft"  # 歌ったのは先生です


def stray_adjuncts(verb: Node, context: Context) -> None:
    """A word like `also` or `now` belongs to the clause, whichever phrase it hangs from."""
    lists = context.language.lists
    if verb.kind not in VERBAL and not verb.find(Role.COPULA, Role.SUBJECT):
        return
    heads = [word for word in verb.dependents if word.kind in NOMINAL | {Kind.ADJECTIVE}]
    for head in heads:
        if head.find(Role.COPULA, Role.SUBJECT) or head.role is Role.CONJUNCT:
            continue
        adverbs = head.find(Role.MODIFIER, kinds={Kind.ADVERB})
        strays = [w for w in adverbs if lists("clause_adverb", w) and not w.dependents]
        if head.kind is Kind.ADJECTIVE and head.role is Role.INFINITIVE:
            strays += [w for w in head.find(Role.MODIFIER) if w.label.startswith("obl")]
        elif head.kind in NOMINAL and head.label == "obl":
            clauses = head.find(Role.ADVERBIAL)
            strays += [w for w in clauses if any(lists("whether", m) for m in w.dependents)]
        verb.adopt(head.drop(strays))
        heads += head.find(Role.MODIFIER, Role.POSSESSOR, kinds=NOMINAL)
