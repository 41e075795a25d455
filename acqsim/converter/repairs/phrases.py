"""Repairs to small phrases, which parsers take apart or put together in several ways."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import CORE, NOMINAL, VERBAL, Kind, Node, Rejection, Role

_LINKS = {Kind.PREPOSITION, Kind.ADVERB, Kind.SUBORDINATOR}


def set_phrases(node: Node, context: Context) -> None:
    """`ice cream` and `out of` mean more than their parts do, so each is one constant."""
    lists = context.language.lists
    markers = node.find(Role.CASE, Role.MARKER, Role.MODIFIER, kinds=_LINKS)
    for part in [word for word in node.dependents if word.role not in CORE]:
        for host in (node, *markers):
            spelling = host.lemma if host.kind is Kind.NOUN else host.word
            phrase = f"{part.word}_{spelling}".casefold()
            if part is not host and part.word and lists("set_phrase", phrase):
                if part.kind is Kind.NOUN and part.find(Role.CASE):
                    continue
                host.lemma = host.word = phrase
                if host.kind in VERBAL:
                    _as_adjective(host)
                node.drop([part])
                node.adopt(part.take())
                break


def states(node: Node, context: Context) -> None:
    """`it is stuck` says how a thing is, whether `stuck` is tagged as an adjective or a verb."""
    lists = context.language.lists
    has_copula = any(lists("copula", word) for word in node.find(Role.AUXILIARY, Role.COPULA))
    for word in [node] if has_copula else node.find(Role.PREDICATE):
        is_participle = word.word_class == "part" and lists("state", word.word)
        if is_participle and not word.find(Role.OBJECT, kinds=NOMINAL):
            word.lemma = word.word
            _as_adjective(word)


def _as_adjective(verb: Node) -> None:
    verb.become(Kind.ADJECTIVE, "adj")
    verb.inflection = ""
    for subject in verb.find(Role.TOPIC) if not verb.find(Role.SUBJECT) else ():
        subject.role = Role.SUBJECT if subject.label == "nsubj:outer" else subject.role
    for helper in verb.find(Role.AUXILIARY):
        if helper.lemma == "be":
            helper.role = Role.COPULA


def places(node: Node, context: Context) -> None:
    """In `up there`, `there` is the object of a preposition, whichever of the two is the head."""
    lists = context.language.lists
    bare = [word for word in node.find(Role.MODIFIER) if not word.dependents]
    if lists("preposition", node) and not node.find(Role.OBJECT):
        for word in [word for word in bare if lists("expletive", word)][:1]:
            node.become(Kind.PREPOSITION, "prep")
            word.role = Role.OBJECT
    elif lists("expletive", node) and not node.find(Role.CASE):
        for word in [word for word in bare if lists("preposition", word)][:1]:
            word.become(Kind.PREPOSITION, "prep", Role.CASE)


def counting(node: Node, context: Context) -> None:
    """`one two three` is a list, and none of its numbers counts another."""
    is_counted = context.language.lists("counted_number", node)
    if node.word_class == "det:num" and node.role is not Role.MODIFIER and not is_counted:
        numbers = [word for word in node.find(Role.MODIFIER) if word.word_class == "det:num"]
        while numbers:
            numbers[-1].role = Role.CONJUNCT
            below = [word for word in numbers[-1].dependents if word.word_class == "det:num"]
            node.adopt(numbers.pop().drop(below))
            numbers += below


def compound_numbers(node: Node, context: Context) -> None:
    """`twenty two` is one number, though it is labelled as a list of two."""
    for tens in [word for word in node.dependents if context.language.lists("tens", word)]:
        if len(tens.dependents) == 1 and tens.role in (Role.MODIFIER, Role.NAME):
            (unit,) = tens.dependents
            is_number = unit.word_class == "det:num" and not context.language.lists("tens", unit)
            if is_number and not unit.dependents:
                tens.lemma = f"{tens.lemma}_{unit.lemma}"
                tens.take()
        numbers = [w for w in node.find(Role.MODIFIER) if w.label == "nummod" and not w.dependents]
        units = [word for word in numbers if not context.language.lists("tens", word)]
        if len(numbers) == 2 and tens in numbers and units and node.kind is Kind.NOUN:
            tens.lemma = f"{tens.lemma}_{node.drop(units)[0].lemma}"


def titles(verb: Node, context: Context) -> None:
    """A word that heads a name, and nothing else, is part of it, as in `Miss Kim`."""
    if all(word.label == "flat" and word.kind is Kind.NAME for word in verb.dependents):
        verb.become(Kind.NAME, "n:prop")
        verb.inflection = ""


def times(verb: Node, context: Context) -> None:
    """`this afternoon` says when, unless the verb is one that takes time as its object."""
    if verb.kind is Kind.VERB and not context.language.lists("takes_time", verb):
        for word in verb.find(Role.OBJECT, kinds={Kind.NOUN}):
            if context.language.lists("time", word):
                word.role, word.relation = Role.MODIFIER, "obl"


def compound_names(node: Node, context: Context) -> None:
    """A bare name that hangs from a name is part of it. From a noun, it is the owner."""
    for word in node.find(Role.MODIFIER, kinds={Kind.NAME}):
        is_bare = all(below.kind is Kind.NAME for below in word.dependents)
        if not is_bare or word.label != "nmod" or word.is_set_off:
            continue
        if node.kind is Kind.NOUN:
            word.role = Role.POSSESSOR
        else:
            word.role = Role.NAME
            for below in word.dependents:
                below.role = Role.NAME if below.role is Role.MODIFIER else below.role
            node.adopt(word.take(Role.NAME))


def pronoun_augments(node: Node, context: Context) -> Node | None:
    """In Irish `is é Seán an rí`, the pronoun only announces the phrase beside it."""
    for subject in node.find(kinds=NOMINAL) if not node.find(Role.COPULA) else ():
        # In `rí is ea Seán`, the copula and its pronoun may hang from the subject.
        is_announced = any(_is_augment(word) for word in subject.dependents)
        is_side = subject.label in ("nsubj", "csubj:cleft", "acl:relcl")
        if is_announced and is_side and subject.find(Role.COPULA) and not subject.find(*CORE):
            node.adopt(subject.take(Role.COPULA, Role.CONJUNCT))
            subject.role, subject.relation = Role.SUBJECT, "nsubj"
    words = [word for word in node.find(Role.MODIFIER, kinds=NOMINAL) if word.label == "nmod"]
    for word in words:
        if word.kind is Kind.PRONOUN and word.dependents == word.find(Role.COPULA):
            node.adopt(word.take())
    node.drop([word for word in words if _is_augment(word)])
    is_equated = node.find(Role.COPULA) or node.role is Role.SUBJECT
    is_augment = node.kind is Kind.PRONOUN and node.has("Person", "3") and is_equated
    phrases = [word for word in words if word in node.dependents and not word.find(Role.CASE)]
    if is_augment and len(phrases) == 1:
        phrases[0].relation = node.relation
        return node.yield_to(phrases[0])
    return None


def _is_augment(word: Node) -> bool:
    is_pronoun = word.kind in NOMINAL and word.has("Person", "3")
    return is_pronoun and word.label == "nmod" and not word.dependents


def unfinished_phrases(node: Node, context: Context) -> None:
    """In `it fell into the`, an article stands where its noun was never said."""
    for word in node.find(kinds={Kind.DISJUNCTION}):
        if word.label == "conj" and not word.dependents:
            raise Rejection("the utterance breaks off after a conjunction", word.lemma)
    for word in node.find(kinds={Kind.DETERMINER}):
        is_bare = all(below.role is Role.CASE for below in word.dependents)
        is_phrase = word.label in ("obj", "obl", "nmod", "pobj")
        if is_bare and is_phrase and context.language.lists("article", word):
            raise Rejection("the utterance breaks off after an article", word.lemma)
