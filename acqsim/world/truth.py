"""Whether something said is true at a point of a trace.

Aspect says what holds at a reference time, and tense says where that time lies. Only the trace is
consulted: nothing here knows how a speaker chose the words.

    Armar wiped the table clean   The event reached its goal.
    Armar wiped the table         Some wiping went on. To wipe a thing clean is also to wipe it.
    Armar was wiping it clean     The event was ongoing, whatever came of it. States and
                                  achievements have no progressive.
    Armar has opened the door     The event is over, and its result still holds. For a state or
                                  activity, it is enough that it has begun.
    Armar will open the door      It happens later in the trace. In a dialogue, that is what will
                                  happen if no further command is given.
    Armar holds the cup           The state holds now. The simple present of an event would be a
                                  habit, and is false.
    ... for three minutes         A state, activity or progressive lasted at least that long.
    ... in three minutes          An accomplishment took at most that long. With the wrong class,
                                  `for` and `in` are false.
    P when Q                      Q gives the reference time. If Q is a change, then a state P held
                                  as it came, or a change P followed within the minute.
    not P                         There is no such reference time. With `when`, only P is denied.
    Rosa helped Tamim to P        P, with Rosa as its helper. This nests to any depth.
    A command                     The hearer goes on to set about it.

A yes/no question has the answer yes if its statement is true. The answers to a wh-question are all
the agents and things of which it is true. `It` is the first thing that was last spoken of.
"""

from dataclasses import replace
from typing import NamedTuple

from acqsim.world.calculus import ACCOMPLISHMENT, ACHIEVEMENT, ACTIVITY, STATE, Event, World
from acqsim.world.clauses import (
    ASKED,
    COMMAND,
    FOR,
    FUTURE,
    IN,
    PAST,
    PRESENT,
    VERB,
    Clause,
)
from acqsim.world.fluents import Condition, Fluent, all_hold
from acqsim.world.trace import COMMENCE, CONCLUDE, FAIL, OCCUR, Trace


class Situation(NamedTuple):
    world: World
    trace: Trace
    now: int


def answers(question: Clause, situation: Situation) -> list[str]:
    """Everybody and everything of which a wh-question is true."""

    def filled(name: str) -> Clause:
        roles, helpers = (
            tuple(name if each == ASKED else each for each in names)
            for names in (question.roles, question.helpers)
        )
        return replace(question, roles=roles, helpers=helpers)

    world = situation.world
    return [name for name in (*world.agents, *world.things) if holds(filled(name), situation)]


def happenings(question: Clause, situation: Situation) -> list[Event]:
    """The events that a question with `happen` asks for."""
    events = [e for e in _events(situation.trace) if set(question.roles[1:]) <= set(e.roles)]
    return [e for e in events if _holds(_Aspect(question, situation, [e]), situation)]


def holds(clause: Clause, situation: Situation) -> bool:
    return _holds(_Aspect(clause, situation), situation)


def _holds(main: "_Aspect", situation: Situation) -> bool:
    clause = main.clause
    if clause.when is None:
        return any(map(main.at, main.times(clause.tense))) != clause.is_negated
    anchor = _Aspect(clause.when, situation)
    times = filter(anchor.at, anchor.times(clause.tense))
    return any(_coincides(main, anchor, time, situation) != clause.is_negated for time in times)


def _coincides(main: "_Aspect", anchor: "_Aspect", time: int, situation: Situation) -> bool:
    """`when`: a change finds a state in force, or is followed within the minute by another."""
    if not anchor.is_change:
        return main.at(time)
    if not main.is_change:
        return main.at(time - 1)
    trace = situation.trace
    later = [each for each in main.times(main.clause.tense) if each > time]
    return any(main.at(each) for each in later if trace[each].minute == trace[time].minute)


def _events(trace: Trace) -> list[Event]:
    begun = (m.event for m in trace if m.event and m.change in (OCCUR, COMMENCE))
    return list(dict.fromkeys(begun))


def _describes(clause: Clause, event: Event) -> bool:
    """A clause may leave out a result, a third role or helpers: to wipe it clean is to wipe it."""
    return (
        event.verb == clause.predicate
        and event.roles[: len(clause.roles)] == clause.roles
        and clause.result in ("", event.result)
        and event.helpers[: len(clause.helpers)] == clause.helpers
    )


class _Aspect:
    """A clause without its tense and negation, as a property of reference times."""

    def __init__(
        self, clause: Clause, situation: Situation, events: list[Event] | None = None
    ) -> None:
        self.clause, (self._world, self._trace, self._now) = clause, situation
        self._class = clause.verb_class(self._world)
        if events is None:
            events = [event for event in _events(self._trace) if _describes(clause, event)]
        self._events = events
        is_simple = not clause.is_progressive and not clause.is_perfect
        self.is_change = is_simple and self._class not in (STATE, ACTIVITY)

    def times(self, tense: str) -> range:
        """Where the tense lets the reference time lie."""
        if tense == PAST:
            # The change that led to the present state is already over.
            return range(self._now + self.is_change)
        if tense in (FUTURE, COMMAND):
            return range(self._now + 1, len(self._trace))
        assert tense == PRESENT
        # The simple present of an event states a habit, and a trace holds none.
        is_state = self._class == STATE or self.clause.is_progressive or self.clause.is_perfect
        return range(self._now, self._now + is_state)

    def at(self, time: int) -> bool:
        clause = self.clause
        if clause.is_progressive:  # (13): the event is ongoing, whether or not it will conclude.
            return self._class not in (STATE, ACHIEVEMENT) and self._has_lasted(time)
        if clause.is_perfect:
            return any(self._leaves_in_force(earlier, time) for earlier in range(time + 1))
        if clause.tense == COMMAND and self._class == ACCOMPLISHMENT and not clause.duration:
            return self._goes_on(time)  # To set about it is to obey.
        return self._is_realised(time)

    def _is_realised(self, time: int) -> bool:
        """Any part of an atelic event is such an event. A telic one must reach its goal."""
        if self._class in (STATE, ACTIVITY):
            return self._has_lasted(time)
        moment = self._trace[time]
        ends = (OCCUR, CONCLUDE) if self._class else (OCCUR, COMMENCE, CONCLUDE, FAIL)
        if moment.change not in ends or moment.event not in self._events:
            return False
        if self.clause.duration is None:
            return True
        preposition, minutes = self.clause.duration
        return preposition == IN and moment.change == CONCLUDE and self._age(time - 1) <= minutes

    def _leaves_in_force(self, earlier: int, time: int) -> bool:
        if not self._is_realised(earlier):
            return False
        event = self._trace[earlier].event
        if event is None or self._class not in (ACCOMPLISHMENT, ACHIEVEMENT):
            return True
        return all_hold(event.consequences, self._trace[time].state)

    def _has_lasted(self, time: int) -> bool:
        if not self._goes_on(time):
            return False
        length = self.clause.duration
        return length is None or (length.preposition == FOR and self._age(time) >= length.minutes)

    def _age(self, time: int) -> int:
        """For how many minutes it has gone on without a break."""
        first = time
        while first and self._goes_on(first - 1):
            first -= 1
        return self._trace[time].minute - self._trace[first].minute

    def _goes_on(self, time: int) -> bool:
        clause, state = self.clause, self._trace[time].state
        if self._class != STATE:
            return any(event.ongoing in state for event in self._events)
        if clause.word_class != VERB:
            return Condition(Fluent(clause.predicate, clause.roles)).holds(state)
        rule = self._world.rules[clause.predicate]
        is_possible = rule.admits(clause.roles) and not clause.helpers
        return is_possible and all_hold(rule.conditions_on(clause.roles), state)
