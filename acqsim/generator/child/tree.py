"""Unordered dependency trees, with the tags and relations of CHILDES's %mor and %gra tiers."""

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple


class Relation(StrEnum):
    ROOT = "ROOT"
    SUBJECT = "SUBJ"
    OBJECT = "OBJ"
    """The only object, or the recipient where there are two."""
    SECOND_OBJECT = "OBJ2"
    PREDICATE = "PRED"
    ADJUNCT = "JCT"
    PREPOSITION_OBJECT = "POBJ"
    DETERMINER = "DET"
    QUANTIFIER = "QUANT"
    MODIFIER = "MOD"
    AUXILIARY = "AUX"
    NEGATION = "NEG"
    COMMUNICATOR = "COM"
    VOCATIVE = "VOC"


class Node(NamedTuple):
    """A word and its dependents, whose sequence says nothing about word order."""

    word: str
    tag: str
    lemma: str
    inflection: str = ""
    """As %mor spells it: `-PL` for a regular suffix, `&PAST` for an irregular form."""
    relation: Relation = Relation.ROOT
    dependents: tuple["Node", ...] = ()

    @property
    def is_wh(self) -> bool:
        return self.tag.endswith(":wh")

    @property
    def is_verb(self) -> bool:
        return self.tag in ("v", "part", "v:cop")

    @property
    def is_clitic(self) -> bool:
        return self.word.startswith("'")

    def attach(self, relation: Relation, dependent: "Node | None") -> "Node":
        """This word with one more dependent, if there is one."""
        if dependent is None:
            return self
        # Faster than _replace, and this is the generator's commonest step.
        attached = Node(*dependent[:4], relation, dependent.dependents)
        return Node(*self[:5], (*self.dependents, attached))

    def find(self, *relations: Relation) -> list["Node"]:
        """The dependents that bear these relations, in the sequence of `relations`."""
        if not self.dependents:
            return []
        return [node for wanted in relations for node in self.dependents if node.relation is wanted]

    def walk(self) -> Iterator["Node"]:
        yield self
        for dependent in self.dependents:
            yield from dependent.walk()


def uninflected(tag: str, word: str) -> Node:
    return Node(word, tag, word)
