"""Finding the role of a special form, such as wawa@c, which TalkBank's tagger always calls FLAT."""

from acqsim.converter.nodes import COORDINATORS, NOMINAL, VERBAL, Kind, Node, Rejection, Role

_TAGS = frozenset(
    [
        "x",
        "q",
        "c",
        "o",
        "b",
        "d",
        "f",
        "k",
        "l",
        "n",
        "p",
        "s",
        "si",
        "sl",
        "t",
        "u",
        "wp",
        "g",
        "i",
        "ls",
        "chi",
        "fam",
        "neo",
        "on",
        "meta",
        "l2",
        "L2",
    ]
)
_LABELS = {
    Role.SUBJECT: "nsubj",
    Role.OBJECT: "obj",
    Role.MODIFIER: "obl",
    Role.POSSESSOR: "nmod:poss",
    Role.CONJUNCT: "conj",
    Role.AUXILIARY: "aux",
    Role.NAME: "flat",
}


def place_special_forms(tree: Node) -> None:
    """Raises Rejection where the rest of the tree does not show the role."""
    for head in tree.walk():
        if not (names := head.find(Role.NAME)):
            continue
        forms = [word for word in names if word.tag in _TAGS]
        roles = [_role(word, head) for word in forms]
        for word, role in zip(forms, roles, strict=True):
            if role is None or (role in (Role.SUBJECT, Role.OBJECT) and roles.count(role) > 1):
                raise Rejection("the role of a special form is unclear", word.lemma)
            word.role, word.relation = role, _LABELS[role]


def _role(word: Node, head: Node) -> Role | None:
    if word.kind in VERBAL:
        return Role.AUXILIARY if word.kind is Kind.AUXILIARY and head.kind in VERBAL else None
    if word.find(kinds={Kind.GENITIVE}):
        return Role.POSSESSOR
    if word.find(kinds=COORDINATORS):
        return Role.CONJUNCT
    if word.find(Role.SUBJECT, Role.COPULA, Role.AUXILIARY, Role.OBJECT):
        return None
    if word.find(Role.CASE):
        return Role.MODIFIER
    if head.kind in VERBAL:
        return None if word.stands_alone else _role_in_clause(head)
    if head.find(Role.COPULA) and not head.find(Role.SUBJECT):
        return None if word.stands_alone else Role.SUBJECT
    if head.kind is Kind.PREPOSITION:
        return Role.OBJECT
    is_phrase = any(below.label in ("det", "nmod:poss") for below in word.dependents)
    return Role.NAME if head.kind in NOMINAL and not is_phrase else None


def _role_in_clause(verb: Node) -> Role | None:
    words = [*verb.find(Role.AUXILIARY), verb]
    is_order = any(word.has("Mood", "Imp") for word in words)
    if verb.find(Role.SUBJECT) or is_order:
        return None if verb.find(Role.OBJECT) else Role.OBJECT
    finite = [word for word in words if word.has("VerbForm", "Fin") or "Person" in word.features]
    if not finite or any(word.has("Person", "1", "2") for word in finite):
        return None if verb.find(Role.OBJECT) else Role.OBJECT
    return Role.SUBJECT
