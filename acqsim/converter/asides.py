"""Leaving out what has no place in a meaning: punctuation, vocatives, communicators, repairs."""

from acqsim.converter.language import Language
from acqsim.converter.nodes import (
    COORDINATORS,
    CORE,
    NOMINAL,
    QUESTION_WORDS,
    VERBAL,
    Kind,
    Node,
    Rejection,
    Role,
)

ONLY_ASIDES = "only communicators or vocatives"
_EMPTY = frozenset({Kind.PUNCTUATION, Kind.COMMUNICATOR})
_GRAMMATICAL = COORDINATORS | {Kind.PARTICLE, Kind.QUESTION, Kind.GENITIVE}
_NEVER_ASIDES = frozenset({Kind.AUXILIARY, Kind.DISJUNCTION})
_LOOSE = (Role.ASIDE, Role.EDGE)


def without_asides(roots: list[Node], language: Language) -> Node:
    """One tree of what is left. Raises Rejection if nothing is."""
    words = [node for root in roots for node in root.walk()] if language.knows("answer") else []
    answers = [word for word in words if language.lists("answer", word)]
    trees = _kept(Node(Kind.PUNCTUATION, "", "", dependents=roots), language)
    content = (n for tree in trees for n in tree.walk() if n.kind not in _GRAMMATICAL)
    if all(node.kind is Kind.NEGATION or node in answers for node in content):
        if not answers:
            raise Rejection(ONLY_ASIDES)
        lemmas = sorted({answer.lemma for answer in answers})
        trees = [Node(Kind.ADVERB, "adv", lemma) for lemma in lemmas]
    tree = conjoined(trees)
    tree.role = Role.ROOT
    return tree


def conjoined(nodes: list[Node]) -> Node:
    """The one that is most like a clause heads the others."""
    if len(nodes) == 1:
        return nodes[0]

    def rank(node: Node) -> tuple[bool, ...]:
        is_word = node.kind not in _GRAMMATICAL and node.kind is not Kind.NEGATION
        is_main = node.role is not Role.TOPIC
        return (
            bool(node.find(Role.SUBJECT)),
            node.kind in VERBAL,
            is_main,
            is_word or bool(node.dependents),
        )

    head = max(nodes, key=rank)
    for node in nodes:
        if node is not head:
            is_bare = not node.dependents
            if is_bare and node.kind in COORDINATORS:
                head.adopt([node], Role.COORDINATOR)
            elif is_bare and node.kind in (Kind.NEGATION, Kind.SUBORDINATOR, *_GRAMMATICAL):
                head.adopt([node], Role.MARKER)
            elif node.role is Role.TOPIC or (node.kind is Kind.ADVERB and head.kind in VERBAL):
                head.adopt([node], Role.TOPIC if node.kind in NOMINAL else Role.MODIFIER)
            else:
                head.adopt([node], Role.CONJUNCT)
    return head


def _kept(node: Node, language: Language) -> list[Node]:
    """What stands in a node's place."""
    if node.role is Role.REPAIR:
        return []
    if node.stands_alone and language.lists("interjection", node):
        node.kind = Kind.PUNCTUATION
    if node.dependents:
        node.is_set_off = bool(node.find(kinds={Kind.PUNCTUATION}))
        node.has_tag = node.has_tag or any(map(_is_tag_question, node.dependents))
        node.dependents = [kept for below in node.dependents for kept in _kept(below, language)]
    if node.kind is Kind.COMMUNICATOR:
        _reconsider_communicator(node, language)
    if node.kind in _EMPTY:
        return _in_place_of(node)
    if _is_tag_question(node):
        return []
    if node.role in _LOOSE or (node.role is Role.CONJUNCT and node.is_set_off):
        return _of_loose_word(node, language)
    return [node]


def _in_place_of(empty: Node) -> list[Node]:
    below = empty.take()
    if empty.kind is Kind.COMMUNICATOR:  # These are parts of `uh huh` and `my gosh`.
        below = [node for node in below if node.label not in ("goeswith", "nmod:poss")]
    if empty.role in _LOOSE:
        kept = [node for node in below if node.kind in VERBAL or node.find(Role.SUBJECT)]
        for clause in kept:
            clause.role = Role.CONJUNCT
        return kept
    for node in below:
        # A parser took the mark for a preposition, or the communicator for a first conjunct.
        if node.role in (Role.OBJECT, Role.CONJUNCT) and empty.role is not Role.PUNCTUATION:
            node.role = empty.role
    return below


def _of_loose_word(node: Node, language: Language) -> list[Node]:
    is_called = node.label in ("vocative", "voc") or language.lists("vocative", node)
    if node.role is Role.CONJUNCT:
        is_called = is_called and not node.find(Role.COORDINATOR, Role.SUBJECT, Role.COPULA)
        return [] if is_called and node.label == "parataxis" else [node]
    if node.kind is Kind.QUESTION:
        node.role = Role.MARKER
        return [node]
    is_phrase = any(below.kind not in _GRAMMATICAL for below in node.dependents)
    if (node.kind in VERBAL and is_phrase) or node.find(Role.SUBJECT):
        node.role = Role.CONJUNCT
        return [node]
    if node.kind in _NEVER_ASIDES and node.label in ("com", "voc"):
        return [node]
    if node.role is Role.ASIDE or is_called:
        # A parser may hang the next clause from a name that is called out.
        clauses = [w for w in node.find(Role.COMPLEMENT, kinds=VERBAL) if w.find(Role.SUBJECT)]
        for clause in clauses:
            clause.role, clause.relation = Role.CONJUNCT, "parataxis"
        return clauses
    if node.kind is Kind.NOUN or (is_phrase and node.kind is not Kind.NAME):
        node.role = Role.TOPIC if node.kind in NOMINAL else Role.MODIFIER
        return [node]
    return []


def _reconsider_communicator(node: Node, language: Language) -> None:
    """Taggers call `right` and `help` communicators even where they have a part in the clause."""
    if node.role in _LOOSE and not node.find(*CORE, Role.COPULA):
        return
    adverbs = node.find(Role.MODIFIER, kinds={Kind.ADVERB, Kind.DETERMINER})
    if language.knows("degree"):
        adverbs = [adverb for adverb in adverbs if language.lists("degree", adverb)]
    if node.role is Role.PREDICATE or node.find(Role.COPULA) or adverbs:
        node.become(Kind.ADJECTIVE, "adj")
    elif node.find(Role.SUBJECT, Role.OBJECT, Role.AUXILIARY) or node.find(kinds={Kind.PARTICLE}):
        node.become(Kind.VERB, "v")
    elif node.role is Role.OBJECT and not node.find(kinds=VERBAL | QUESTION_WORDS):
        node.kind = Kind.NAME


def _is_tag_question(node: Node) -> bool:
    """`isn't it?` after a clause. With `and` or `but` it is a clause of its own."""
    is_auxiliary = node.kind in (Kind.AUXILIARY, Kind.COPULA)
    if not is_auxiliary or not (node.role in _LOOSE or node.label == "parataxis"):
        return False
    others = [below.kind for below in node.dependents if below.kind is not Kind.NEGATION]
    return others == [Kind.PRONOUN] or (not others and node.label not in ("com", "voc"))
