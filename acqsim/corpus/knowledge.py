"""What the semantic parsers may be told about a domain before they learn."""

from dataclasses import dataclass, field

from acqsim.logic.terms import Term


@dataclass(frozen=True)
class Knowledge:
    names: tuple[tuple[tuple[str, ...], Term], ...] = ()
    """The NP list: phrases, each with the entity that it names."""
    parents: dict[str, str] = field(default_factory=dict)
    """For each subtype of entity, the type above it."""
    signatures: dict[str, list[list[str]]] = field(default_factory=dict)
    """For each constant, rows of the subtypes of its arguments and then of its result."""
