"""A scene: a few agents pursue their tasks from the world's start, and two of them talk."""

from contextlib import suppress
from dataclasses import replace
from random import Random
from typing import NamedTuple

from acqsim.generator.chance import Choice
from acqsim.world.calculus import Event, World
from acqsim.world.monitor import Monitor, pick
from acqsim.world.planner import SearchLimitError
from acqsim.world.trace import Trace

_TASKS = Choice({2: 2, 3: 2, 4: 1})
_HELPERS = Choice({0: 80, 1: 15, 2: 5})
_PAUSES = (0, 1, 2, 4)
"""Minutes between the start of one task and that of the next."""
_BY_A_TALKER = 0.7
_ATTEMPTS = 20


class Scene(NamedTuple):
    trace: Trace
    talkers: tuple[str, str]


def play(world: World, random: Random) -> Scene:
    monitor = Monitor(world, random)
    first, second = _some(random, list(world.agents), 2)
    verbs = [verb for verb in world.events if not world.rules[verb].accident]
    for _ in range(_TASKS.draw(random)):
        for _ in range(_ATTEMPTS):
            leader = pick(
                random, (first, second) if random.random() < _BY_A_TALKER else world.agents
            )
            event = _task(world, random, pick(random, verbs), leader)
            with suppress(SearchLimitError):
                if event and monitor.undertake(event):
                    break
        monitor.run(pick(random, _PAUSES))
    monitor.run()
    monitor.run(1)
    return Scene(tuple(monitor.trace), (first, second))


def _task(world: World, random: Random, verb: str, leader: str) -> Event | None:
    """The leader does it, or is the last of those who help."""
    others = [agent for agent in world.agents if agent != leader]
    helpers = _HELPERS.draw(random) if world.events[verb][0].is_durative else 0
    agent, *team = [*_some(random, others, helpers), leader]
    events = [event for event in world.events[verb] if event.roles[0] == agent]
    return replace(pick(random, events), helpers=tuple(team)) if events else None


def _some(random: Random, names: list[str], count: int) -> list[str]:
    return sorted(names, key=lambda _: random.random())[:count]
