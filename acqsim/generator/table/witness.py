"""What those in a scene know of it.

They reason from the starts and ends of episodes. `acqsim.world.truth` reasons from the states of
the trace, and is not used here, so that each is a check on the other.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, product
from typing import NamedTuple

from acqsim.world.calculus import ACCOMPLISHMENT, ACHIEVEMENT, STATE, TELIC, World
from acqsim.world.clauses import ADJECTIVE, FOR, IN, PAST, PREPOSITION, PRESENT, VERB, Clause
from acqsim.world.episodes import episodes_of
from acqsim.world.fluents import Condition, Fluent, all_hold
from acqsim.world.trace import Trace


class Span(NamedTuple):
    """From the first point at which something goes on, to the first at which it does not."""

    start: int
    end: int
    is_complete: bool = True
    consequences: tuple[Condition, ...] = ()


class Witness:
    def __init__(self, world: World, trace: Trace) -> None:
        self.world, self.trace, self.episodes = world, trace, episodes_of(trace)
        teams = [(*each.event.roles, *each.event.helpers) for each in self.episodes]
        self.cast = list(dict.fromkeys(name for team in teams for name in team))
        """Everybody and everything that takes part."""
        self._spans: dict[tuple[object, ...], list[Span]] = {}
        self.states = [clause for clause in self._possible_states() if self.spans(clause)]
        """Those that hold among the cast at some time."""

    def spans(self, clause: Clause) -> list[Span]:
        key = clause.predicate, clause.word_class, clause.roles, clause.result, clause.helpers
        if key not in self._spans:
            is_state = clause.verb_class(self.world) == STATE
            self._spans[key] = list(self._stretches(clause) if is_state else self._runs(clause))
        return self._spans[key]

    def minutes(self, start: int, end: int) -> int:
        return self.trace[min(end, len(self.trace) - 1)].minute - self.trace[start].minute

    def is_so(self, clause: Clause, now: int) -> bool:
        """For a clause that is not negated. Its `when`, if any, is a past telic event."""
        if clause.when:
            ends = [s.end for s in self.spans(clause.when) if s.is_complete and s.end <= now]
            then = replace(clause, tense=PRESENT, when=None)
            return any(self.is_so(then, end - 1) for end in ends)
        verb_class = clause.verb_class(self.world)
        if clause.is_progressive and verb_class in (STATE, ACHIEVEMENT):
            return False
        judge = self._is_done if verb_class in TELIC and not clause.is_progressive else self._lasts
        return any(judge(clause, span, now) for span in self.spans(clause))

    def _is_done(self, clause: Clause, span: Span, now: int) -> bool:
        if not span.is_complete:
            return False
        if length := clause.duration:
            is_timed = length.preposition == IN and clause.verb_class(self.world) == ACCOMPLISHMENT
            if not is_timed or self.minutes(span.start, span.end) > length.minutes:
                return False
        if clause.is_perfect:
            return span.end <= now and all_hold(span.consequences, self.trace[now].state)
        return span.end <= now if clause.tense == PAST else span.end > now

    def _lasts(self, clause: Clause, span: Span, now: int) -> bool:
        points = range(span.start, span.end)
        if length := clause.duration:
            too_soon = sum(self.minutes(span.start, point) < length.minutes for point in points)
            points = points[too_soon:] if length.preposition == FOR else range(0)
        if not points:
            return False
        if clause.tense != PRESENT:
            return points[0] < now if clause.tense == PAST else points[-1] > now
        return (
            points[0] <= now if clause.is_perfect and not clause.is_progressive else now in points
        )

    def _runs(self, clause: Clause) -> Iterator[Span]:
        for event, start, end, cause in self.episodes:
            helpers = event.helpers[: len(clause.helpers)]
            told = event.verb, event.roles, clause.result and event.result, helpers
            if told == (clause.predicate, clause.roles, clause.result, clause.helpers):
                yield Span(start, end, cause is None, event.consequences)

    def _stretches(self, clause: Clause) -> Iterator[Span]:
        conditions: tuple[Condition, ...] = (Condition(Fluent(clause.predicate, clause.roles)),)
        if clause.word_class == VERB:
            rule = self.world.rules[clause.predicate]
            if not rule.admits(clause.roles):
                return
            conditions = rule.conditions_on(clause.roles)
        start = 0
        for is_so, run in groupby(all_hold(conditions, moment.state) for moment in self.trace):
            end = start + len(list(run))
            if is_so:
                yield Span(start, end)
            start = end

    def _possible_states(self) -> Iterator[Clause]:
        world, facts = self.world, frozenset().union(*[moment.state for moment in self.trace])
        classes = {(name, 1): ADJECTIVE for name in world.adjectives}
        classes |= {(name, 2): PREPOSITION for name in world.prepositions}
        for name, arguments in sorted(f for f in facts if (f.name, len(f.arguments)) in classes):
            if arguments[0] in self.cast:
                roles = tuple(map(str, arguments))
                yield Clause(name, roles, word_class=classes[name, len(roles)])
        for rule in world.rules.values():
            if rule.verb_class == STATE:
                present = [[name for name in each if name in self.cast] for each in rule.ranges]
                yield from (Clause(rule.verb, roles) for roles in product(*present))
