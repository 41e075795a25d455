"""One analysis for each construction, where annotation schemes have several.

Afterwards a preposition heads its object, a copula heads its clause, one conjunct heads the
others, and vocatives and communicators are gone.
"""

from copy import deepcopy

from acqsim.converter.nodes import NOMINAL, VERBAL, Kind, Node, Rejection, Role
from acqsim.converter.tag_sets import WORDS

_OF_THE_CLAUSE = (
    Role.SUBJECT,
    Role.EXPLETIVE,
    Role.AUXILIARY,
    Role.MARKER,
    Role.ADVERBIAL,
    Role.COMPLEMENT,
    Role.INFINITIVE,
)
_ARGUMENTS = (Role.SUBJECT, Role.OBJECT, Role.PREDICATE)


def without_asides(roots: list[Node]) -> Node:
    """One tree, with vocatives and communicators left out."""
    trees = _without_asides(Node(Kind.PUNCTUATION, "", "", dependents=roots))
    if not trees:
        raise Rejection("only communicators or vocatives")
    tree = _conjoined(trees)
    tree.role = Role.ROOT
    return tree


def _without_asides(node: Node) -> list[Node]:
    """What stands in a node's place once words that mean nothing here are left out."""
    node.dependents = [kept for below in node.dependents for kept in _without_asides(below)]
    if node.kind is Kind.COMMUNICATOR:
        _reconsider_communicator(node)
    if node.kind in (Kind.PUNCTUATION, Kind.COMMUNICATOR):
        return node.take() if node.role is not Role.ASIDE else node.take(kinds=VERBAL)
    if _is_tag_question(node):
        return []
    if node.role is Role.ASIDE:
        if not node.dependents or node.kind not in VERBAL:
            return []
        node.role = Role.CONJUNCT
    return [node]


def _reconsider_communicator(node: Node) -> None:
    """Taggers call `right` and `help` communicators even where they have a part in the clause."""
    is_modified = node.role is not Role.ASIDE and node.find(Role.MODIFIER, kinds={Kind.ADVERB})
    if node.role is Role.PREDICATE or node.find(Role.COPULA) or is_modified:
        node.become(Kind.ADJECTIVE, "adj")
    elif node.find(Role.SUBJECT, Role.OBJECT, Role.AUXILIARY, Role.COMPLEMENT) or node.find(
        kinds={Kind.PARTICLE}
    ):
        node.become(Kind.VERB, "v")
    elif node.role is Role.OBJECT:
        node.kind = Kind.NAME


def _is_tag_question(node: Node) -> bool:
    if node.kind not in (Kind.AUXILIARY, Kind.COPULA) or node.role not in (
        Role.ASIDE,
        Role.CONJUNCT,
    ):
        return False
    others = [below.kind for below in node.dependents if below.kind is not Kind.NEGATION]
    return others in ([], [Kind.PRONOUN])


def restructured(node: Node) -> Node:
    below = node.take()
    node.adopt([restructured(each) for each in below])
    for step in (_fixed_phrase, _coordination, _genitive, _copula, _preposition):
        node = step(node)
    return node


def _fixed_phrase(node: Node) -> Node:
    """`out of` is one preposition."""
    parts = node.take(Role.FIXED)
    node.lemma = "_".join([node.lemma, *[part.lemma for part in parts]])
    for part in parts:
        node.adopt(part.take())
    return node


def _coordination(node: Node) -> Node:
    for coordinator in node.find(kinds={Kind.COORDINATOR}):
        # Elsewhere `and` and `but` only link to what was said before, or between conjuncts.
        if coordinator.lemma not in WORDS["disjunction"]:
            node.dependents.remove(coordinator)
    if node.kind is not Kind.COORDINATOR:
        return node
    conjuncts = node.take(Role.CONJUNCT) or node.take(kinds=VERBAL) or node.take()
    if not conjuncts:
        if node.role is Role.ROOT:
            raise Rejection("only communicators or vocatives")
        return node
    for shared in node.take(Role.OBJECT):
        for conjunct in conjuncts:
            conjunct.adopt([] if conjunct.find(Role.OBJECT) else [deepcopy(shared)])
    head = _conjoined(conjuncts)
    head.role = node.role
    head.adopt(node.take())
    if node.lemma in WORDS["disjunction"]:
        head.adopt([node], Role.COORDINATOR)
    return head


def _conjoined(conjuncts: list[Node]) -> Node:
    head = max(conjuncts, key=lambda node: (bool(node.find(Role.SUBJECT)), node.kind in VERBAL))
    head.adopt([node for node in conjuncts if node is not head], Role.CONJUNCT)
    return head


def _genitive(node: Node) -> Node:
    """Whatever bears a genitive marker is a possessor. The marker is kept for its constant."""
    markers = node.find(kinds={Kind.GENITIVE})
    if node.kind is Kind.GENITIVE and (owners := node.take(kinds=NOMINAL)):
        owners[0].adopt(owners[1:], Role.NAME)
        owners[0].role, node.role = node.role, Role.CASE
        owners[0].adopt([node])
        return _genitive(owners[0])
    if markers and node.kind in NOMINAL and all(m.role is not Role.MODIFIER for m in markers):
        if node.role in (Role.MODIFIER, Role.POSSESSOR):
            node.role = Role.POSSESSOR
    elif markers:
        # Earlier MOR hangs the owner and the marker side by side from the noun.
        owners = node.find(Role.MODIFIER, kinds={Kind.NAME}) or node.find(kinds={Kind.NOUN})
        if len(owners) == len(markers) == 1:
            owners[0].adopt(node.take(kinds={Kind.GENITIVE}), Role.CASE)
            if owners[0].kind is Kind.NOUN:
                owners[0].adopt(node.take(kinds={Kind.DETERMINER}))
            owners[0].role = Role.POSSESSOR
    return node


def _copula(node: Node) -> Node:
    """UD makes the predicate the head of a copular clause, and some languages have no copula."""
    is_be = node.lemma in WORDS["copula"]
    if node.kind in VERBAL and node.role not in (Role.AUXILIARY, Role.COPULA):
        if is_be or node.kind is Kind.COPULA:
            node.become(Kind.COPULA if is_be else Kind.VERB, "v")
        node.adopt(node.take(Role.COPULA), Role.AUXILIARY)
        return node
    copulas = node.take(Role.COPULA)
    if node.role is Role.SUBJECT and not copulas:
        node.adopt(node.take(Role.SUBJECT), Role.CONJUNCT if node.kind in NOMINAL else None)
    if not copulas and not node.find(Role.SUBJECT):
        return node
    copula = Node(Kind.COPULA, "v", "be", role=node.role)
    for spoken in copulas:
        copula.adopt(spoken.take())
    copula.adopt(node.take(*_OF_THE_CLAUSE))
    copula.adopt(node.take(kinds={Kind.NEGATION, Kind.COPULA}))
    copula.adopt(node.take(Role.CONJUNCT, kinds=VERBAL))
    if node.kind in NOMINAL:
        copula.adopt(node.take(Role.MODIFIER, kinds={Kind.ADVERB, Kind.WHY, Kind.WHERE}))
    elif node.kind is not Kind.PREPOSITION:
        copula.adopt(node.take(Role.MODIFIER, kinds={Kind.PREPOSITION}))
    copula.adopt([_preposition(node)], Role.PREDICATE)
    return copula


def _preposition(node: Node) -> Node:
    """UD hangs a preposition from its object."""
    if node.take(Role.CASE, kinds={Kind.PARTICLE}) and node.role is Role.MODIFIER:
        node.role = Role.OBJECT  # it bore an object marker
    for preposition in node.take(
        Role.CASE, kinds={Kind.PREPOSITION, Kind.ADVERB, Kind.SUBORDINATOR}
    ):
        preposition.become(Kind.PREPOSITION, "prep")
        preposition.role = node.role if node.role not in _ARGUMENTS[1:] else Role.MODIFIER
        if node.role is Role.POSSESSOR:
            preposition.role = Role.MODIFIER
        if node.kind is Kind.PREPOSITION:
            node.adopt([preposition], Role.MODIFIER)
            continue
        preposition.adopt(node.take(Role.CONJUNCT, kinds={Kind.PREPOSITION, *VERBAL}))
        preposition.adopt(node.take(kinds={Kind.NEGATION}))
        preposition.adopt([node], Role.OBJECT)
        node = preposition
    return node
