"""Reading tokens into the converter's tree, by the tables in tag_sets.toml."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from acqsim.converter.nodes import NOMINAL, Kind, Node, Role
from acqsim.converter.trees import Token

_TABLES = tomllib.loads(files(__package__).joinpath("tag_sets.toml").read_text(encoding="utf-8"))
WORDS = {name: frozenset(words.split()) for name, words in _TABLES["words"].items()}
_KINDS_BY_WORD = (Kind.WHAT, Kind.WHOSE, Kind.WHERE, Kind.WHY, Kind.NEGATION, Kind.COORDINATOR)
_CLASSES_BY_WORD = {
    Kind.WHAT: "pro:wh",
    Kind.WHOSE: "pro:wh",
    Kind.WHERE: "adv:wh",
    Kind.WHY: "adv:wh",
}
_UD_FEATURE = re.compile(r"-[A-Z][a-z]|-[SP]\d|=")
_NOT_IN_A_NAME = re.compile(r"[\s(),]|_(?=\d)")


@dataclass(frozen=True, eq=False)
class TagSet:
    table: dict[str, Any]
    tags: frozenset[str]
    roles: dict[str, Role]

    def role(self, relation: str) -> Role:
        # A double label such as QUANT-OBJ is a quantifier that stands in for its noun.
        spelt = relation.lower().replace("-", ":")
        last_first = spelt.split(":")[:: -1 if self is MOR else 1]
        return next((self.roles[r] for r in (spelt, *last_first) if r in self.roles), Role.UNKNOWN)


def _tag_set(name: str) -> TagSet:
    table = _TABLES[name]
    tags = frozenset(tag.lower() for row in table["tags"] for tag in row[0].split())
    relations = table["relations"].items()
    return TagSet(
        table, tags, {r.lower(): Role(role) for role, all_ in relations for r in all_.split()}
    )


MOR, UD = _tag_set("mor"), _tag_set("ud")


def tag_set_of(tokens: tuple[Token, ...]) -> TagSet:
    """The tag set that knows more of these tags and relations."""

    def known(tag_set: TagSet) -> int:
        return sum(
            (token.tag.lower() in tag_set.tags) + (tag_set.role(token.relation) != Role.UNKNOWN)
            for token in tokens
        )

    looks_ud = any(token.tag.isupper() or _UD_FEATURE.search(token.inflection) for token in tokens)
    return UD if known(UD) + looks_ud > known(MOR) else MOR


def trees_of(tokens: tuple[Token, ...]) -> list[Node]:
    """The tree under each root."""
    tag_set = tag_set_of(tokens)
    nodes = [_node(token, tag_set) for token in tokens]
    for token, node in zip(tokens, nodes, strict=True):
        if token.head:
            nodes[token.head - 1].dependents.append(node)
    roots = [node for token, node in zip(tokens, nodes, strict=True) if not token.head]
    return sorted(map(_unordered, roots), key=Node.drawing)


def _unordered(node: Node) -> Node:
    node.dependents = sorted(map(_unordered, node.dependents), key=Node.drawing)
    return node


def _node(token: Token, tag_set: TagSet) -> Node:
    relation = token.relation.lower() if tag_set is UD else token.relation
    features = f"{token.inflection} {token.fine_tag} {relation}"
    kind, word_class, ending = _classify(tag_set, token.tag.lower(), features, token.inflection)
    lemma = token.lemma if token.lemma not in ("", "_") else token.word
    if tag_set is UD and word_class.startswith("pro") and token.word.isalpha():
        # eve-pairs names a pronoun by its form (`me`, `my`), where UD gives one lemma for all.
        lemma = lemma if lemma.lower() == token.word.lower() else token.word.lower()
    # One language's question word may be spelt like another's noun, verb or preposition.
    if kind not in (Kind.NAME, Kind.NOUN, Kind.VERB, Kind.PREPOSITION):
        kind = next((k for k in _KINDS_BY_WORD if lemma.lower() in WORDS[k]), kind)
        word_class = _CLASSES_BY_WORD.get(kind, word_class)
    node = Node(kind, word_class, _NOT_IN_A_NAME.sub("", lemma), ending, tag_set.role(relation))
    if ending.endswith("-POSS") and kind in NOMINAL | {Kind.ADJECTIVE}:
        _split_genitive(node)
    return node


@cache
def _classify(tag_set: TagSet, tag: str, features: str, inflection: str) -> tuple[Kind, str, str]:
    for tags, pattern, kind, word_class in tag_set.table["tags"]:
        if tag in tags.lower().split() and re.search(pattern, features):
            return Kind(kind), word_class or tag, _ending(tag_set, word_class, features, inflection)
    return Kind.UNKNOWN, tag, ""


def _ending(tag_set: TagSet, word_class: str, features: str, inflection: str) -> str:
    rows = tag_set.table["inflections"]
    if rows:
        fitting = (row for row in rows if word_class in row[0].split())
        return str(next((ending for _, test, ending in fitting if re.search(test, features)), ""))
    for old, new in tag_set.table["respell"].items():
        inflection = inflection.replace(old, new)
    return _NOT_IN_A_NAME.sub("", inflection)


def _split_genitive(node: Node) -> None:
    """Later MOR tags `Eve's` as one adjective, where the other tag sets have two tokens."""
    node.inflection = node.inflection.removesuffix("-POSS")
    node.become(*((Kind.NAME, "n:prop") if node.lemma[:1].isupper() else (Kind.NOUN, "n")))
    node.dependents.append(Node(Kind.GENITIVE, "poss", "s", role=Role.CASE))
