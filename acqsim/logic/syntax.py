"""Forms as written, with named variables and no types: what a reader hands to type inference."""

from typing import NamedTuple

from acqsim.logic.types import Type


class Syntax(NamedTuple):
    """A constant or `$variable` with its arguments, or a lambda with its variable and body."""

    name: str
    arguments: tuple["Syntax", ...] = ()
    takes: Type | None = None
    """Set only on a lambda, whose `name` is its variable and whose one argument is its body."""
    column: int = 0
    result: Type | None = None
    """What a constant with arguments yields, where the notation says."""

    @property
    def is_variable(self) -> bool:
        return self.takes is None and self.name.startswith("$")
