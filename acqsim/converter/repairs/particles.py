"""Repairs for trees that leave it to particles to show how phrases and clauses are joined."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import (
    NOMINAL,
    Kind,
    Node,
    Rejection,
    Role,
    nobody_known,
)


def listed_nouns(node: Node, context: Context) -> None:
    """In `猫と犬が`, the first particle means `and`, and the second marks the whole phrase."""
    lists = context.language.lists
    for conjunct in node.find(Role.CONJUNCT, kinds=NOMINAL):
        for word in node.find(Role.CASE):
            if lists("list_marker", word):
                word.become(Kind.CONJUNCTION, "coord", Role.COORDINATOR)
        cases = [word for word in conjunct.find(Role.CASE) if not lists("list_marker", word)]
        node.adopt(conjunct.drop(cases))
    for noun in [word for word in node.find(Role.MODIFIER, kinds=NOMINAL) if word.label == "nmod"]:
        markers = noun.find(Role.CASE)
        is_listed = all(lists("list_marker", w) for w in markers) and not noun.find(Role.CONJUNCT)
        if is_listed and (markers or noun.is_set_off) and not lists("time", noun):
            for word in markers:
                word.become(Kind.CONJUNCTION, "coord", Role.COORDINATOR)
            noun.role = Role.CONJUNCT


def quotations(node: Node, context: Context) -> None:
    """The particle that closes a quotation is no preposition."""
    if node.role is Role.COMPLEMENT:
        markers = node.find(Role.CASE, Role.MARKER)
        node.drop([word for word in markers if context.language.lists("list_marker", word)])


def nominal_predicates(node: Node, context: Context) -> None:
    """A noun that ends a chain of clauses is a predicate, and they are not relative clauses."""
    if node.kind not in NOMINAL:
        return
    is_main = node.role is Role.ROOT or bool(node.find(Role.COPULA, Role.SUBJECT))
    for clause in node.find(Role.RELATIVE):
        links = clause.find(Role.MARKER, kinds={Kind.SUBORDINATOR, Kind.PARTICLE})
        is_linked = any(not word.dependents and word.tag.lower() == "sconj" for word in links)
        if is_main and (is_linked or clause.is_set_off):
            clause.role, clause.relation = Role.ADVERBIAL, "advcl"
    if node.find(Role.COPULA) or node.role not in (Role.ROOT, Role.ADVERBIAL):
        return
    has_oblique = any(word.label == "obl" for word in node.dependents)
    if node.has("Verbal", "Yes") and (has_oblique or node.find(Role.SUBJECT, Role.ADVERBIAL)):
        node.become(Kind.VERB, "v")
    elif node.find(Role.ADVERBIAL) and not node.find(Role.SUBJECT):
        node.adopt([Node(Kind.PARTICLE, "cop", "")], Role.COPULA)


def topic_subjects(node: Node, context: Context) -> None:
    """Only a topic is the subject of other clauses too, and a topic of time is no subject."""
    lists = context.language.lists
    for subject in node.find(Role.SUBJECT, kinds=NOMINAL):
        is_topic = any(lists("topic_marker", word) for word in subject.dependents)
        if is_topic and node.kind is Kind.VERB and lists("time", subject):
            subject.role, subject.relation = Role.MODIFIER, "obl"
        elif is_topic and _is_acted_on(subject, node, context):
            subject.role, subject.relation = Role.OBJECT, "obj"
        elif not is_topic:
            for clause in node.find(Role.ADVERBIAL):
                clause.controller = nobody_known()
    is_main = node.kind is Kind.ADJECTIVE and node.role is Role.ROOT
    has_adjunct = node.find(Role.ADVERBIAL) or any(word.label == "obl" for word in node.dependents)
    if is_main and has_adjunct and not node.find(Role.SUBJECT):
        node.adopt([Node(Kind.PARTICLE, "cop", "")], Role.COPULA)


def _is_acted_on(topic: Node, verb: Node, context: Context) -> bool:
    """A topic's particle hides the one that would mark an object."""
    lists = context.language.lists
    is_passive = any(word.has("Voice", "Pass") for word in verb.find(Role.AUXILIARY))
    is_open = lists("transitive", verb) and not verb.find(Role.OBJECT, Role.COMPLEMENT)
    return is_open and not is_passive and topic.kind is Kind.NOUN and not lists("animate", topic)


def loose_numbers(noun: Node, context: Context) -> None:
    """In `3月20日`, both numbers and `月` hang from `日`, so only their order pairs them."""
    numbers = [word for word in noun.find(Role.MODIFIER) if word.word_class == "det:num"]
    if len(numbers) > 1 and noun.find(Role.MODIFIER, kinds={Kind.NOUN}):
        raise Rejection("it is unclear what each number counts", noun.lemma)


def unmarked_gaps(noun: Node, context: Context) -> None:
    """Where no word shows the role of a relative clause's head, the verb must, or nothing can."""
    lists = context.language.lists
    for verb in noun.find(Role.RELATIVE, kinds={Kind.VERB}):
        helpers = verb.find(Role.AUXILIARY)
        is_passive = any(word.has("Voice", "Pass") for word in helpers)
        is_full = (
            is_passive or lists("intransitive", verb) or verb.find(Role.OBJECT, Role.COMPLEMENT)
        )
        if lists("circumstance", noun) or lists("time", noun):
            verb.gap = Role.MODIFIER
        elif verb.find(Role.SUBJECT):
            verb.gap = Role.MODIFIER if is_full else Role.OBJECT
        elif is_full and not noun.has("Verbal", "Yes"):
            verb.gap = Role.SUBJECT
        elif not is_full and lists("transitive", verb) and not lists("animate", noun):
            verb.gap = Role.OBJECT
        elif lists("animate", noun) or noun.kind is Kind.NAME:
            verb.gap = Role.SUBJECT
        else:
            raise Rejection("the role of a relative clause's head is unclear", noun.lemma)
