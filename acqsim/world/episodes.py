"""A trace as its participants remember it: each event from its start to its end, and its report."""

from dataclasses import replace
from typing import NamedTuple

from acqsim.world.calculus import ACTIVITY, Event
from acqsim.world.clauses import FUTURE, PAST, PRESENT, Clause
from acqsim.world.trace import COMMENCE, CONCLUDE, FAIL, OCCUR, Trace


class Episode(NamedTuple):
    event: Event
    start: int
    end: int
    """The first point at which it is over. For an achievement, that is its start."""
    cause_of_failure: Event | None = None

    def report(self, now: int) -> Clause:
        """How to tell of it. One that failed is told as in (11)."""
        if now < self.start:
            falls_short = bool(self.cause_of_failure) and self.event.verb_class != ACTIVITY
            return replace(Clause.about(self.event, FUTURE), is_progressive=falls_short)
        if now < self.end:
            return replace(Clause.about(self.event, PRESENT), is_progressive=True)
        told = Clause.about(self.event, PAST)
        if self.cause_of_failure is None:
            return told
        return replace(told, is_progressive=True, when=Clause.about(self.cause_of_failure, PAST))


def episodes_of(trace: Trace) -> list[Episode]:
    """In the order of their ends. Every event of the trace must have ended."""
    episodes: list[Episode] = []
    starts: dict[Event, int] = {}
    cause = None
    for point, (_, _, change, event) in enumerate(trace):
        if event is None:
            continue
        if change in (OCCUR, COMMENCE):
            starts[event] = point
        if change in (OCCUR, CONCLUDE):
            episodes.append(Episode(event, starts[event], point))
            cause = event
        elif change == FAIL:
            # The monitor notices a failure straight after the change that causes it.
            episodes.append(Episode(event, starts[event], point, cause))
    return episodes
