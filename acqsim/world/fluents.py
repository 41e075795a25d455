"""Fluents, the facts that events change, and conditions on them."""

import re
from collections.abc import Hashable, Iterable, Mapping
from typing import NamedTuple

from acqsim.support.errors import AcqsimError

ANY = "_"
ONGOING, GOAL = "ongoing", "goal"
"""The fluents that the monitor keeps. Their argument is an event or another fluent."""
_LITERAL = re.compile(r"(not\s+|¬\s*)?(\w+)\s*(?:\(([^()]*)\))?")


class Fluent(NamedTuple):
    name: str
    arguments: tuple[Hashable, ...] = ()

    def __str__(self) -> str:
        listed = ", ".join(map(str, self.arguments))
        return f"{self.name}({listed})" if listed else self.name

    def bound(self, binding: Mapping[Hashable, str]) -> "Fluent":
        return Fluent(self.name, tuple([binding.get(each, each) for each in self.arguments]))

    def covers(self, other: "Fluent") -> bool:
        """Whether `other` is this fluent, with anything in the place of each `_`."""
        if self.name != other.name or len(self.arguments) != len(other.arguments):
            return False
        pairs = zip(self.arguments, other.arguments, strict=True)
        return all(own in (ANY, theirs) for own, theirs in pairs)


State = frozenset[Fluent]
"""What is not in a state is false in it."""


class Condition(NamedTuple):
    fluent: Fluent
    is_positive: bool = True

    def __str__(self) -> str:
        return f"{'' if self.is_positive else '¬'}{self.fluent}"

    def bound(self, binding: Mapping[Hashable, str]) -> "Condition":
        return Condition(self.fluent.bound(binding), self.is_positive)

    def holds(self, state: State) -> bool:
        wanted = self.fluent
        if ANY not in wanted.arguments:
            return (wanted in state) == self.is_positive
        found = any(each.name == wanted.name and wanted.covers(each) for each in state)
        return found == self.is_positive


def all_hold(conditions: Iterable[Condition], state: State) -> bool:
    return all(condition.holds(state) for condition in conditions)


def read_conditions(text: str) -> tuple[Condition, ...]:
    """Read `on(cloth, X) & not clean(X)`. Blank text has no conditions."""
    conditions = []
    for part in re.split(r"[&∧]", text) if text.strip() else ():
        found = _LITERAL.fullmatch(part.strip())
        arguments = [each.strip() for each in found[3].split(",")] if found and found[3] else []
        if not found or not all(re.fullmatch(r"\w+", each) for each in arguments):
            raise AcqsimError(
                f"cannot read {part.strip()!r}; write facts such as on(cup, table), joined by &"
            )
        conditions.append(Condition(Fluent(found[2], tuple(arguments)), not found[1]))
    return tuple(conditions)


def read_fluents(text: str) -> tuple[Fluent, ...]:
    conditions = read_conditions(text)
    if not all(condition.is_positive for condition in conditions):
        raise AcqsimError(f"`not` has no place in {text!r}; only a condition can be negative")
    return tuple(condition.fluent for condition in conditions)
