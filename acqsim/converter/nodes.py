"""The unordered tree that every tag set maps onto. A node does not know its place in a sentence."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from dataclasses import dataclass, field
from typing import ClassVar

from acqsim.converter.members import Member

Features = Mapping[str, str]
"""UD's features by name, such as Person. Several values have commas between them."""


class Rejection(Exception):
    """An utterance that cannot be converted with all its content."""

    def __init__(self, reason: str, detail: str = "", tree: str = "") -> None:
        super().__init__(reason, detail, tree)
        self.reason, self.detail, self.tree = reason, detail, tree


class Kind(Member):
    NOUN: ClassVar[Kind]
    NAME: ClassVar[Kind]
    PRONOUN: ClassVar[Kind]
    DETERMINER: ClassVar[Kind]
    ADJECTIVE: ClassVar[Kind]
    ADVERB: ClassVar[Kind]
    PREPOSITION: ClassVar[Kind]
    VERB: ClassVar[Kind]
    AUXILIARY: ClassVar[Kind]
    COPULA: ClassVar[Kind]
    NEGATION: ClassVar[Kind]
    CONJUNCTION: ClassVar[Kind]
    DISJUNCTION: ClassVar[Kind]
    COORDINATOR: ClassVar[Kind]
    """One that is not known to mean `and` or `or`, and so keeps a constant."""
    SUBORDINATOR: ClassVar[Kind]
    PARTICLE: ClassVar[Kind]
    """A word of grammar with no constant: infinitive `to`, complementiser `that`."""
    QUESTION: ClassVar[Kind]
    """A particle that makes its clause a question."""
    GENITIVE: ClassVar[Kind]
    WHAT: ClassVar[Kind]
    WHOSE: ClassVar[Kind]
    WHERE: ClassVar[Kind]
    WHY: ClassVar[Kind]
    """Also `how` and `when`."""
    COMMUNICATOR: ClassVar[Kind]
    PUNCTUATION: ClassVar[Kind]
    UNKNOWN: ClassVar[Kind]


class Role(Member):
    ROOT: ClassVar[Role]
    SUBJECT: ClassVar[Role]
    OBJECT: ClassVar[Role]
    RECIPIENT: ClassVar[Role]
    PREDICATE: ClassVar[Role]
    EXPLETIVE: ClassVar[Role]
    TOPIC: ClassVar[Role]
    COMPLEMENT: ClassVar[Role]
    BRIDGED: ClassVar[Role]
    """A complement whose question words belong to the clause above: `what do you think it is?`"""
    INFINITIVE: ClassVar[Role]
    SERIAL: ClassVar[Role]
    RELATIVE: ClassVar[Role]
    ADVERBIAL: ClassVar[Role]
    MODIFIER: ClassVar[Role]
    POSSESSOR: ClassVar[Role]
    APPOSITION: ClassVar[Role]
    NAME: ClassVar[Role]
    FIXED: ClassVar[Role]
    AUXILIARY: ClassVar[Role]
    COPULA: ClassVar[Role]
    NEGATION: ClassVar[Role]
    MARKER: ClassVar[Role]
    CASE: ClassVar[Role]
    CONJUNCT: ClassVar[Role]
    COORDINATOR: ClassVar[Role]
    EDGE: ClassVar[Role]
    """Set off from its clause: a communicator, a name called out, a topic or another clause."""
    ASIDE: ClassVar[Role]
    REPAIR: ClassVar[Role]
    PUNCTUATION: ClassVar[Role]
    UNKNOWN: ClassVar[Role]


NOMINAL = frozenset({Kind.NOUN, Kind.NAME, Kind.PRONOUN, Kind.DETERMINER, Kind.WHAT, Kind.WHOSE})
VERBAL = frozenset({Kind.VERB, Kind.AUXILIARY, Kind.COPULA})
ADVERBIAL = frozenset({Kind.ADVERB, Kind.PREPOSITION, Kind.WHERE, Kind.WHY})
PREDICATIVE = ADVERBIAL | {Kind.ADJECTIVE}
QUESTION_WORDS = frozenset({Kind.WHAT, Kind.WHOSE, Kind.WHERE, Kind.WHY})
COORDINATORS = frozenset({Kind.CONJUNCTION, Kind.DISJUNCTION, Kind.COORDINATOR})
CORE = (Role.SUBJECT, Role.OBJECT, Role.RECIPIENT)
ARGUMENTS = (*CORE, Role.PREDICATE)


@dataclass(eq=False, slots=True)
class Node:
    kind: Kind
    word_class: str
    lemma: str
    inflection: str = ""
    role: Role = Role.ROOT
    features: Features = field(default_factory=dict)
    tag: str = ""
    relation: str = ""
    """With `tag`, as the source spells it, for messages. Both are empty if no word was said."""
    word: str = ""
    """As heard, in lower case."""
    dependents: list[Node] = field(default_factory=list)
    is_set_off: bool = False
    """Whether a comma or the like hung from it."""
    is_joined: bool = False
    """Whether it is a name of several words."""
    is_spent: bool = False
    """Whether a rule has said that it needs no constant, as the `ne` of `ne … pas` needs none."""
    shares_subject: bool = False
    """Whether it is a conjoined verb that agrees with the subject of the first."""
    variable: str = ""
    """The variable that stands for a question word, or for the gap in a relative clause."""
    stands_alone: bool = False
    """Whether punctuation parts it from all the other words."""
    has_tag: bool = False
    """Whether a tag question hung from it."""
    controller: Node | None = None
    """The phrase that is its understood subject, where that is known."""
    stands_for: Node | None = None
    """The phrase that it repeats, if it is an argument that two verbs share."""
    gap: Role | None = None
    """The role that the noun has in this relative clause, where that is known."""

    @property
    def name(self) -> str:
        """The node's constant."""
        return f"{self.word_class}|{self.lemma}{self.inflection}"

    @property
    def label(self) -> str:
        """The relation in UD's spelling, such as `nmod:poss`."""
        return self.relation.lower().replace("-", ":")

    def has(self, feature: str, *values: str) -> bool:
        found = self.features.get(feature)
        return found is not None and any(value in values for value in found.split(","))

    def find(self, *roles: Role, kinds: AbstractSet[Kind] | None = None) -> list[Node]:
        """The dependents with one of `roles`, or any role if none is given, and one of `kinds`."""
        found = []
        for node in self.dependents:  # A comprehension is slower on so few.
            if (kinds is None or node.kind in kinds) and (not roles or node.role in roles):
                found.append(node)
        return found

    def take(self, *roles: Role, kinds: AbstractSet[Kind] | None = None) -> list[Node]:
        """Like `find`, but removes them. What no template takes makes the utterance a rejection."""
        for node in self.dependents:
            if (kinds is None or node.kind in kinds) and (not roles or node.role in roles):
                return self.drop(self.find(*roles, kinds=kinds))
        return []

    def drop(self, nodes: list[Node]) -> list[Node]:
        if nodes:
            self.dependents = [node for node in self.dependents if node not in nodes]
        return nodes

    def adopt(self, nodes: Iterable[Node], role: Role | None = None) -> None:
        for node in nodes:
            node.role = role or node.role
            self.dependents.append(node)

    def become(self, kind: Kind, word_class: str, role: Role | None = None) -> None:
        self.kind, self.word_class, self.role = kind, word_class, role or self.role

    def yield_to(self, heir: Node) -> Node:
        """Give a dependent this node's role and its other dependents, and return it."""
        self.drop([heir])
        heir.role = self.role
        heir.adopt(self.take())
        return heir

    def walk(self) -> list[Node]:
        nodes = [self]
        for node in nodes:
            nodes += node.dependents
        return nodes

    def drawing(self, indent: str = "") -> str:
        line = f"{indent}{self.role}: {self.name} ({self.kind})"
        return "\n".join([line, *sorted(node.drawing(indent + "  ") for node in self.dependents)])


def negation() -> Node:
    """The negation that an affix or another word brings with it."""
    return Node(Kind.NEGATION, "neg", "", role=Role.NEGATION)


def unspoken_copula() -> Node:
    """Makes a clause of the noun or adjective that adopts it."""
    return Node(Kind.PARTICLE, "cop", "")


def nobody_known() -> Node:
    """The subject of which neither a word nor the grammar says anything."""
    return Node(Kind.PRONOUN, "pro", "unspoken")
