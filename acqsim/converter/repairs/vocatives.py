"""Finding the names that are called out, where a parser has given them a part in the clause."""

from acqsim.converter.language import Context
from acqsim.converter.nodes import NOMINAL, QUESTION_WORDS, VERBAL, Kind, Node, Role


def vocatives(node: Node, context: Context) -> Node | None:
    """A name is called out if it is set off, or if the clause has no place for it."""
    if node.role is Role.ROOT and _is_address(node, context, Role.CONJUNCT):
        rest = node.find(Role.CONJUNCT)
        is_clause = all(each.kind in VERBAL or each.find(Role.SUBJECT) for each in rest)
        if len(rest) == 1 and is_clause and not rest[0].find(Role.COORDINATOR):
            heir = node.yield_to(rest[0])
            return vocatives(heir, context) or heir
    is_called = node.kind not in VERBAL and context.language.lists("vocative", node)
    if is_called and not node.find(Role.SUBJECT) and (asked := node.find(kinds=QUESTION_WORDS)):
        return node.yield_to(asked[0])  # what, dear?
    if node.kind is Kind.NAME and node.role is Role.SUBJECT:  # no, Kim hops
        openers = node.find(kinds={Kind.DETERMINER})
        node.drop([word for word in openers if context.language.lists("attention", word)])
    node.drop([w for w in node.dependents if _is_address(w, context) and _is_spare(w, node)])
    return None


def described_vocatives(node: Node, context: Context) -> Node | None:
    """`is that good Kim?` and `that is a ball Kim` do not describe Kim."""
    if node.kind is not Kind.NAME or node.role not in (Role.PREDICATE, Role.OBJECT):
        return None
    words = [word for word in node.find(Role.MODIFIER) if word.lemma.islower()]
    heirs = [word for word in words if word.kind is Kind.NOUN]
    if not any(word.kind is Kind.DETERMINER for word in words):
        is_predicate = node.role is Role.PREDICATE and not heirs
        heirs = [w for w in words if is_predicate and w.kind in (Kind.ADJECTIVE, Kind.ADVERB)]
    return node.yield_to(heirs[0]) if len(heirs) == 1 else None


def _is_address(word: Node, context: Context, *allowed: Role) -> bool:
    is_name = word.kind is Kind.NAME or context.language.lists("vocative", word)
    if word.kind in (Kind.VERB, Kind.NOUN) and context.language.lists(
        "attention", word.word
    ):  # look, …
        links = word.dependents if word.role is Role.ROOT else [word]
        is_name = all(each.label == "parataxis" for each in links)
    return is_name and all(below.role in (Role.NAME, *allowed) for below in word.dependents)


def _is_spare(name: Node, head: Node) -> bool:
    is_clause = head.kind in VERBAL or bool(head.find(Role.SUBJECT, Role.COPULA))
    rivals = [word for word in head.find(name.role, kinds=NOMINAL) if word is not name]
    if name.role is Role.CONJUNCT:
        is_listed = head.kind is Kind.NAME or any(word.find(Role.COORDINATOR) for word in rivals)
        return name.label == "parataxis" or (
            name.label == "conj" and name.is_set_off and not is_listed
        )
    if name.role is Role.APPOSITION:
        return name.is_set_off or head.kind in QUESTION_WORDS | VERBAL | {Kind.PRONOUN}
    if name.role is Role.SUBJECT:
        is_order = head.has("Mood", "Imp") and name.is_set_off
        return is_order or any(word.has("Person", "1", "2") for word in rivals)
    if name.role is Role.OBJECT:
        is_asked = any(word.kind is Kind.WHAT for word in rivals)
        return is_clause and (name.is_set_off or is_asked) and name.label == "obj"
    if name.role is Role.MODIFIER:
        return name.label.startswith("obl") or (name.is_set_off and name.label != "compound")
    return name.role in (Role.TOPIC, Role.INFINITIVE, Role.COMPLEMENT) and name.is_set_off
