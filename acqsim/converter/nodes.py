"""The unordered tree that every tag set maps onto. A node does not know its place in a sentence."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum, auto


class Rejection(Exception):
    """An utterance that cannot be converted with all its content words."""

    def __init__(self, reason: str, detail: str = "", tree: str = "") -> None:
        super().__init__(reason, detail, tree)
        self.reason, self.detail, self.tree = reason, detail, tree


class Kind(StrEnum):
    NOUN = auto()
    NAME = auto()
    PRONOUN = auto()
    DETERMINER = auto()
    ADJECTIVE = auto()
    ADVERB = auto()
    PREPOSITION = auto()
    VERB = auto()
    AUXILIARY = auto()
    COPULA = auto()
    NEGATION = auto()
    COORDINATOR = auto()
    SUBORDINATOR = auto()
    PARTICLE = auto()
    """A word of grammar with no constant: infinitive `to`, complementiser `that`."""
    GENITIVE = auto()
    WHAT = auto()
    WHOSE = auto()
    WHERE = auto()
    WHY = auto()
    """Also `how` and `when`."""
    COMMUNICATOR = auto()
    PUNCTUATION = auto()
    UNKNOWN = auto()


class Role(StrEnum):
    ROOT = auto()
    SUBJECT = auto()
    OBJECT = auto()
    RECIPIENT = auto()
    PREDICATE = auto()
    EXPLETIVE = auto()
    COMPLEMENT = auto()
    BRIDGED = auto()
    """A complement whose question words belong to the clause above: `what do you think it is?`"""
    INFINITIVE = auto()
    SERIAL = auto()
    RELATIVE = auto()
    ADVERBIAL = auto()
    MODIFIER = auto()
    POSSESSOR = auto()
    NAME = auto()
    FIXED = auto()
    AUXILIARY = auto()
    COPULA = auto()
    NEGATION = auto()
    MARKER = auto()
    CASE = auto()
    CONJUNCT = auto()
    COORDINATOR = auto()
    ASIDE = auto()
    PUNCTUATION = auto()
    UNKNOWN = auto()


NOMINAL = frozenset({Kind.NOUN, Kind.NAME, Kind.PRONOUN, Kind.DETERMINER, Kind.WHAT, Kind.WHOSE})
VERBAL = frozenset({Kind.VERB, Kind.AUXILIARY, Kind.COPULA})
ADVERBIAL = frozenset({Kind.ADVERB, Kind.PREPOSITION, Kind.WHERE, Kind.WHY})
QUESTION_WORDS = frozenset({Kind.WHAT, Kind.WHOSE, Kind.WHERE, Kind.WHY})


@dataclass(eq=False)
class Node:
    kind: Kind
    word_class: str
    lemma: str
    inflection: str = ""
    role: Role = Role.ROOT
    dependents: list[Node] = field(default_factory=list)
    variable: str = ""
    """Set on the gap in a relative clause: the variable that fills it."""

    @property
    def name(self) -> str:
        """The node's constant."""
        return f"{self.word_class}|{self.lemma}{self.inflection}"

    def find(self, *roles: Role, kinds: frozenset[Kind] | set[Kind] | None = None) -> list[Node]:
        """The dependents with one of `roles`, or any role if none is given, and one of `kinds`."""
        return [
            node
            for node in self.dependents
            if (not roles or node.role in roles) and (kinds is None or node.kind in kinds)
        ]

    def take(self, *roles: Role, kinds: frozenset[Kind] | set[Kind] | None = None) -> list[Node]:
        """Like `find`, but removes them. What no template takes makes the utterance a rejection."""
        taken = self.find(*roles, kinds=kinds)
        self.dependents = [node for node in self.dependents if node not in taken]
        return taken

    def adopt(self, nodes: list[Node], role: Role | None = None) -> None:
        for node in nodes:
            node.role = role or node.role
        self.dependents = sorted([*self.dependents, *nodes], key=Node.drawing)

    def become(self, kind: Kind, word_class: str) -> None:
        self.kind, self.word_class = kind, word_class

    def walk(self) -> Iterator[Node]:
        yield self
        for node in self.dependents:
            yield from node.walk()

    def drawing(self, indent: str = "") -> str:
        """The subtree as text. Dependents are sorted by it, which is what removes word order."""
        line = f"{indent}{self.role}: {self.name} ({self.kind})"
        return "\n".join([line, *[node.drawing(indent + "  ") for node in self.dependents]])
