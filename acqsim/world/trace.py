"""A trace: the states of a world, one after another, each with the change that led to it."""

from collections.abc import Sequence
from typing import NamedTuple

from acqsim.world.calculus import Event
from acqsim.world.fluents import State

START, TICK = "start", "tick"
"""At a tick a minute passes, and every ongoing event is iterated once."""
ADOPT, GIVE_UP = "adopt", "give up"
"""An agent takes on a goal, or finds that no plan is left for it."""
OCCUR, COMMENCE, CONCLUDE, FAIL = "occur", "commence", "conclude", "fail"


class Moment(NamedTuple):
    state: State
    minute: int
    change: str
    event: Event | None = None

    def __str__(self) -> str:
        if self.event is None:
            return self.change
        return str(self.event) if self.change == OCCUR else f"{self.change}({self.event})"


Trace = Sequence[Moment]
"""A point of a trace is an index into it."""
