"""Running plans minute by minute, with mishaps, and keeping the trace.

Between `commence` and `conclude` the state holds an `ongoing` fluent. After each minute a mishap
may strike. If an ongoing event is then no longer afforded, it fails: `ongoing` is deleted, and the
unmet `goal` stays, as in (10). Each helper adds a pair of hands, so an accomplishment ends sooner.
"""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from random import Random
from typing import TypeVar

from acqsim.world.calculus import Event, World
from acqsim.world.fluents import GOAL, Condition, Fluent, State, all_hold
from acqsim.world.planner import Plan, SearchLimitError, plan_for, plan_to
from acqsim.world.trace import ADOPT, COMMENCE, CONCLUDE, FAIL, GIVE_UP, OCCUR, START, TICK, Moment

Item = TypeVar("Item")
_NEW_PLANS = 2
"""How often a task is planned afresh, when its next step has become impossible."""
_NEARBY = 0.75
"""The share of mishaps that strike somebody or something that a plan is using."""


def pick(random: Random, items: Sequence[Item]) -> Item:
    """Calls only `Random.random`, whose stream no Python release changes."""
    return items[int(random.random() * len(items))]


@dataclass(eq=False)
class _Task:
    agent: str
    goal: tuple[Condition, ...]
    event: Event | None
    """If it is given, the task is to do this, and not just to reach the goal."""
    minutes: int = 0
    """How long that event is to last; 0 leaves it to chance."""
    steps: Plan = ()
    current: Event | None = None
    work_left: int = 0
    new_plans: int = _NEW_PLANS

    @property
    def fluents(self) -> list[Fluent]:
        """Such as goal(clean(table)), in (10)."""
        aims = [each.fluent if each.is_positive else each for each in self.goal]
        return [Fluent(GOAL, (aim,)) for aim in aims] or [Fluent(GOAL, (self.event,))]


class Monitor:
    """Several tasks can run side by side, but an agent does one thing at a time."""

    def __init__(self, world: World, random: Random, mishap_rate: float | None = None) -> None:
        self.world, self.trace = world, [Moment(world.start, 0, START)]
        self._random = random
        self._mishap_rate = world.mishap_rate if mishap_rate is None else mishap_rate
        self._tasks: list[_Task] = []
        self._arranged: list[Event] = []

    @property
    def state(self) -> State:
        return self.trace[-1].state

    def pursue(self, agent: str, goal: Sequence[Condition]) -> Plan | None:
        """Adopt a goal and give the plan for it. With no plan, nothing is adopted."""
        return self._adopt(_Task(agent, tuple(goal), None))

    def undertake(self, event: Event, minutes: int = 0) -> Plan | None:
        """The same for an event that is to be done. `minutes` is for an activity."""
        goal = (Condition(event.until),) if event.until else ()
        return self._adopt(_Task(event.roles[0], goal, event, minutes))

    def arrange(self, mishap: Event) -> None:
        """Let a mishap strike as soon as it can while the last event of a plan is ongoing."""
        self._arranged.append(mishap)

    def run(self, minutes: int | None = None) -> None:
        """For so many minutes, or until every task has ended."""
        end = None if minutes is None else self.trace[-1].minute + minutes
        while self._tasks if end is None else self.trace[-1].minute < end:
            self._one_minute()

    def foreseen(self) -> list[Moment]:
        """The trace as it will be if no further task is adopted. This monitor stays as it is."""
        ahead = copy(self)
        ahead.trace, ahead._arranged = list(self.trace), list(self._arranged)
        ahead._random, ahead._tasks = copy(self._random), [replace(t) for t in self._tasks]
        ahead.run()
        return ahead.trace

    def _adopt(self, task: _Task) -> Plan | None:
        if plan := self._plan(task):
            task.steps = plan
            self._tasks.append(task)
            self._record(self.state.union(task.fluents), ADOPT, plan[-1])
        return plan

    def _plan(self, task: _Task) -> Plan | None:
        if task.event:
            return plan_to(self.world, self.state, task.event)
        return plan_for(self.world, self.state, task.goal, [task.agent])

    def _one_minute(self) -> None:
        for task in list(self._tasks):
            # An earlier task's step may have made this one fail.
            if task.current is None and task in self._tasks:
                self._take_next_step(task)
        self.trace.append(Moment(self.state, self.trace[-1].minute + 1, TICK))
        if mishap := self._arranged_mishap() or self._chance_mishap():
            self._record(mishap.after(self.state), OCCUR, mishap)
            self._notice_failures()
        for task in list(self._tasks):
            if task.current:
                self._iterate(task, task.current)

    def _take_next_step(self, task: _Task) -> None:
        if not task.steps[0].is_possible(self.state) and not self._plan_afresh(task):
            return
        event = task.steps[0]
        if any(each.current and each.current.roles[0] == event.roles[0] for each in self._tasks):
            return
        task.steps = task.steps[1:]
        if not event.is_durative:
            self._complete(task, event, OCCUR)
            return
        least, most = self.world.rules[event.verb].minutes
        task.current, task.work_left = event, pick(self._random, range(least, most + 1))
        if task.minutes and not task.steps:
            task.work_left = task.minutes
        self._record(self.state | {event.ongoing}, COMMENCE, event)

    def _plan_afresh(self, task: _Task) -> bool:
        try:
            plan = self._plan(task) if task.new_plans else None
        except SearchLimitError:
            plan = None
        if plan:
            task.steps, task.new_plans = plan, task.new_plans - 1
            return True
        self._tasks.remove(task)
        is_reached = bool(task.goal) and all_hold(task.goal, self.state)
        self._record(self.state.difference(task.fluents * is_reached), GIVE_UP, task.steps[-1])
        return False

    def _iterate(self, task: _Task, event: Event) -> None:
        """One turn of p⁺, or of (¬g?; p)⁺. Helpers bring a goal nearer, but shorten no activity."""
        task.work_left -= 1 + (len(event.helpers) if event.until else 0)
        if task.work_left <= 0 or event.until in self.state:
            task.current = None
            self._complete(task, event, CONCLUDE)

    def _complete(self, task: _Task, event: Event, change: str) -> None:
        state = event.after(self.state) - {event.ongoing}
        if not task.steps:
            self._tasks.remove(task)
            state = state.difference(task.fluents)
        self._record(state, change, event)
        self._notice_failures()

    def _notice_failures(self) -> None:
        """From (10.2) to (10.3): an event that is no longer afforded stops, and its goal stays."""
        for task in list(self._tasks):
            if (event := task.current) and not all_hold(event.requirements, self.state):
                task.current = None
                self._tasks.remove(task)
                self._record(self.state - {event.ongoing}, FAIL, event)

    def _arranged_mishap(self) -> Event | None:
        if any(task.current and not task.steps for task in self._tasks):
            for mishap in self._arranged:
                if mishap.is_possible(self.state):
                    self._arranged.remove(mishap)
                    return mishap
        return None

    def _chance_mishap(self) -> Event | None:
        if self._random.random() >= self._mishap_rate:
            return None
        in_use = {name for task in self._tasks if task.current for name in _used_by(task.current)}
        is_nearby = self._random.random() < _NEARBY and bool(in_use)
        possible = {
            verb: [
                event
                for event in self.world.events[verb]
                if (not is_nearby or in_use.issuperset(event.roles))
                and event.is_possible(self.state)
            ]
            for verb, rule in self.world.rules.items()
            if rule.accident
        }
        weights = {verb: self.world.rules[verb].accident for verb in possible if possible[verb]}
        left = self._random.random() * sum(weights.values())
        for verb, weight in weights.items():
            if (left := left - weight) < 0:
                return pick(self._random, possible[verb])
        return None

    def _record(self, state: State, change: str, event: Event) -> None:
        self.trace.append(Moment(state, self.trace[-1].minute, change, event))


def _used_by(event: Event) -> list[object]:
    return [*event.roles, *[name for each in event.requirements for name in each.fluent.arguments]]
