"""Mending faults that parsers make again and again, by the kinds of words and never their order."""

from acqsim.converter.nodes import ADVERBIAL, NOMINAL, VERBAL, Kind, Node, Role
from acqsim.converter.tag_sets import WORDS

_ARGUMENTS = (Role.SUBJECT, Role.OBJECT, Role.RECIPIENT, Role.PREDICATE)
_ANIMATE = ("pro", "n:prop")


def repair(node: Node) -> Node:
    _demonstratives(node)
    node = _progressive(node)
    if node.kind in VERBAL and node.role is not Role.AUXILIARY:
        for step in (_adverbials, _stray_conjuncts, _question_words, _double_object, _bridge):
            step(node)
    below = node.take()
    node.adopt([repair(each) for each in below])
    return node


def _demonstratives(node: Node) -> None:
    """`that` is often tagged as a complementiser where it is a pronoun or a determiner."""
    is_embedded = node.role not in (Role.ROOT, Role.CONJUNCT)
    for word in [node, *node.dependents] if node.role is Role.ROOT else node.dependents:
        if word.lemma not in WORDS["demonstrative"] or word.kind is Kind.PRONOUN:
            continue
        if word.role in (*_ARGUMENTS, Role.ROOT):
            word.become(Kind.PRONOUN, "pro:dem")
        elif node.kind in NOMINAL:
            word.become(Kind.DETERMINER, "det")
            word.role = Role.MODIFIER
        elif word.role is Role.MARKER and not is_embedded:
            nouns = node.find(Role.SUBJECT, kinds={Kind.NOUN})
            if nouns and not nouns[0].find(kinds={Kind.DETERMINER}):
                node.dependents.remove(word)
                word.become(Kind.DETERMINER, "det")
                nouns[0].adopt([word], Role.MODIFIER)
            else:
                word.become(Kind.PRONOUN, "pro:dem")
                word.role = Role.PREDICATE if node.find(Role.SUBJECT) else Role.SUBJECT


def _progressive(node: Node) -> Node:
    """`be` with a participle is an auxiliary, though parsed as a copula."""
    if node.kind is not Kind.COPULA:
        return node
    others = node.find(*_ARGUMENTS, kinds=NOMINAL | {Kind.ADJECTIVE})
    referring = [other for other in others if other.kind is not Kind.WHAT]
    holders = [node, *referring] if len(referring) == 1 else [node] if not referring else []
    for holder in holders:
        for verb in holder.find(kinds={Kind.VERB}):
            if verb.word_class != "part" or verb.role in (
                Role.CONJUNCT,
                Role.MODIFIER,
                Role.SUBJECT,
            ):
                continue
            holder.dependents.remove(verb)
            for other in others:
                other.role = Role.SUBJECT
            verb.role = node.role
            verb.adopt(node.take())
            node.become(Kind.AUXILIARY, "aux")
            verb.adopt([node], Role.AUXILIARY)
            return verb
    return node


def _adverbials(verb: Node) -> None:
    """A word's kind overrules a relation that it cannot have."""
    for pronoun in verb.find(Role.OBJECT, kinds={Kind.PRONOUN}):
        if pronoun.word_class in ("pro", "pro:dem"):
            verb.adopt(pronoun.take(Role.MODIFIER, kinds=ADVERBIAL))
    for word in verb.dependents:
        if word.kind is Kind.NEGATION:
            word.role = Role.NEGATION
        elif (
            word.kind is Kind.AUXILIARY
            and not word.find(Role.SUBJECT)
            and word.role is Role.MODIFIER
        ):
            word.role = Role.AUXILIARY
        elif word.kind is Kind.WHY and word.role is Role.MARKER and verb.role is Role.ADVERBIAL:
            word.become(Kind.SUBORDINATOR, "conj")
        elif word.kind is Kind.WHY and word.role is Role.MODIFIER and verb.role is Role.ADVERBIAL:
            word.become(Kind.SUBORDINATOR, "conj")
            word.role = Role.MARKER
        elif word.kind is Kind.PREPOSITION and word.role is Role.MARKER:
            word.become(Kind.SUBORDINATOR, "conj")
        elif word.kind in ADVERBIAL and word.role is not Role.PREDICATE:
            word.role = Role.MODIFIER
        elif word.role is Role.EXPLETIVE:
            if word.lemma in WORDS["expletive"]:
                word.become(Kind.ADVERB, "adv")
            word.role = Role.MODIFIER if word.kind is Kind.ADVERB else Role.SUBJECT


def _stray_conjuncts(verb: Node) -> None:
    """A noun phrase or adjective conjoined with a verb belongs with the verb's complement."""
    for kinds in (NOMINAL, {Kind.ADJECTIVE}):
        hosts = verb.find(Role.OBJECT, Role.PREDICATE, kinds=kinds)
        if len(hosts) == 1 and verb.find(Role.CONJUNCT, kinds=kinds):
            hosts[0].adopt(verb.take(Role.CONJUNCT, kinds=kinds))


def _question_words(verb: Node) -> None:
    """A question word with no role of its own fills the place that is open."""
    subjects = verb.find(Role.SUBJECT)
    for word in verb.find(kinds={Kind.WHAT, Kind.WHOSE}):
        if (
            not subjects
            and verb.inflection.endswith(("PAST", "3S"))
            and not verb.find(Role.AUXILIARY)
        ):
            word.role = Role.SUBJECT if verb.kind is Kind.VERB else word.role
        is_spare = word.role is Role.SUBJECT and len(subjects) > 1
        innermost = _innermost(verb)
        has_place = any(each.lemma in WORDS["expletive"] for each in innermost.dependents)
        stranded = [
            preposition
            for preposition in innermost.find(kinds={Kind.PREPOSITION})
            if not preposition.dependents and not has_place
        ]
        is_misplaced = word.role is Role.OBJECT and (innermost is not verb or stranded)
        if not (is_spare or is_misplaced or word.role in (Role.MARKER, Role.MODIFIER)):
            continue
        verb.dependents.remove(word)
        bare = [n for n in verb.find(*_ARGUMENTS, kinds={Kind.NOUN}) if not n.dependents]
        if bare and word.lemma in WORDS["wh_determiner"]:
            bare[0].adopt([word], Role.MODIFIER)
        elif not subjects and word.role is not Role.OBJECT:
            verb.adopt([word], Role.SUBJECT)
        elif stranded:
            stranded[0].adopt([word], Role.OBJECT)
        else:
            innermost.adopt(
                [word], Role.PREDICATE if innermost.kind is Kind.COPULA else Role.OBJECT
            )


def _innermost(verb: Node) -> Node:
    """The last verb in a chain of infinitives, if it still lacks an object."""
    for below in verb.find(Role.INFINITIVE, Role.COMPLEMENT, kinds=VERBAL):
        is_open = not below.find(Role.OBJECT, Role.PREDICATE)
        if is_open and (not below.find(Role.SUBJECT) or verb.lemma in WORDS["bridge"]):
            return _innermost(below)
    return verb


def _double_object(verb: Node) -> None:
    """Of two objects, a lone pronoun or name is the recipient."""
    objects = verb.find(Role.OBJECT, Role.RECIPIENT, kinds=NOMINAL)
    animate = [word for word in objects if word.word_class in _ANIMATE and not word.dependents]
    if verb.kind is Kind.VERB and len(objects) == 2 and len(animate) == 1:
        for word in objects:
            word.role = Role.RECIPIENT if word is animate[0] else Role.OBJECT


def _bridge(verb: Node) -> None:
    if verb.kind is Kind.VERB and verb.lemma in WORDS["bridge"]:
        verb.adopt(verb.take(Role.COMPLEMENT), Role.BRIDGED)
