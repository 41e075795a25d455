"""Finding a shortest plan α with affords(α) ∧ [α]goal, which is (8).

An agent acts alone if it can, and otherwise others lend a hand. Helpers prepare the event, for
example by fetching the cloth and handing it over.
"""

from collections.abc import Collection, Sequence

from acqsim.support.errors import AcqsimError
from acqsim.support.limits import MAX_PLAN_STEPS, MAX_PLAN_TRIALS
from acqsim.world.calculus import Event, World
from acqsim.world.fluents import Condition, State, all_hold

Plan = tuple[Event, ...]


class SearchLimitError(AcqsimError):
    """The search stopped at its bound, so there may be a plan that it did not find."""


def plan_for(
    world: World, state: State, goal: Sequence[Condition], doers: Collection[str]
) -> Plan | None:
    """A plan by `doers` alone if there is one, or else one in which others lend a hand."""
    alone = _search(world, state, goal, doers)
    return _search(world, state, goal, world.agents) if alone is None else alone


def plan_to(world: World, state: State, event: Event) -> Plan | None:
    """A plan that ends with `event`. Helpers get things ready, if there are any."""
    if event.until in state:
        return None  # Nobody dirties a table in order to wipe it clean.
    preparation = plan_for(world, state, event.preconditions, event.helpers or event.roles[:1])
    return None if preparation is None else (*preparation, event)


def _search(
    world: World, state: State, goal: Sequence[Condition], doers: Collection[str]
) -> Plan | None:
    """Breadth first, over only the events and fluents that could matter to the goal."""
    if all_hold(goal, state):
        return ()
    events, needed = _relevant(world, goal, doers)
    names = {condition.fluent.name for condition in needed}
    start = frozenset(fluent for fluent in state if fluent.name in names)
    frontier: dict[State, Plan] = {start: ()}
    seen, trials = {start}, 0
    for _ in range(MAX_PLAN_STEPS):
        reached: dict[State, Plan] = {}
        for before, plan in frontier.items():
            if (trials := trials + len(events)) > MAX_PLAN_TRIALS:
                raise _beyond(goal, f"after trying {MAX_PLAN_TRIALS:,} events")
            for event in events:
                if event.is_possible(before) and (after := event.after(before)) not in seen:
                    if all_hold(goal, after):
                        return (*plan, event)
                    seen.add(after)
                    reached[after] = (*plan, event)
        if not (frontier := reached):
            return None
    raise _beyond(goal, f"at plans of {MAX_PLAN_STEPS} events")


def _relevant(
    world: World, goal: Sequence[Condition], doers: Collection[str]
) -> tuple[list[Event], list[Condition]]:
    """The events that serve the goal or a precondition of such an event, and those conditions."""
    needed, known = list(goal), set(goal)
    events: dict[Event, None] = {}
    for condition in needed:  # The list grows as it is read.
        for event in world.ways_to(condition):
            if event.roles[0] in doers and event not in events:
                events[event] = None
                needed += [each for each in event.preconditions if each not in known]
                known.update(event.preconditions)
    return list(events), needed


def _beyond(goal: Sequence[Condition], where: str) -> SearchLimitError:
    return SearchLimitError(f"the search for {' & '.join(map(str, goal))} stopped {where}")
