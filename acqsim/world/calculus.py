"""The linear dynamic event calculus: rules, the events that they allow, and a world of them.

A rule says what affords an event, which means what makes it possible. It is linear: some of the
facts that it needs are used up. To give away a cup, you must hold it, and afterwards you do not.

A state is some fluents that hold, and an achievement is one instant change. An activity is
`commence`, the action again and again (wipe⁺), and `conclude`; it changes nothing, which is (6a).
An accomplishment repeats the action until a goal holds, (¬clean(table)?; wipe)⁺, which is (6b).
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product

from acqsim.support.errors import AcqsimError, unknown
from acqsim.world.fluents import ANY, ONGOING, Condition, Fluent, State, all_hold, read_fluents

STATE, ACTIVITY, ACCOMPLISHMENT, ACHIEVEMENT = CLASSES = (
    "state",
    "activity",
    "accomplishment",
    "achievement",
)
"""Vendler's classes."""
TELIC = (ACCOMPLISHMENT, ACHIEVEMENT)


@dataclass(frozen=True)
class Rule:
    """{afforded_by} ∧ consumes ⊸ [verb] yields, which is (4). A state has only its conditions."""

    verb: str
    verb_class: str
    variables: tuple[str, ...]
    ranges: tuple[tuple[str, ...], ...]
    """For each variable, those who can fill it."""
    conditions: tuple[Condition, ...] = ()
    """What affords the event, or what holds in the state."""
    consumes: tuple[Fluent, ...] = ()
    clears: tuple[Fluent, ...] = ()
    """Deleted too, but not required."""
    yields: tuple[Fluent, ...] = ()
    until: Fluent | None = None
    """The goal of a telic iteration. An activity that has one is telic when its result is said."""
    minutes: tuple[int, int] = (2, 5)
    accident: float = 0
    """Its weight among mishaps. No plan holds an accident."""
    preposition: str = ""
    """Marks the third role."""
    spellings: Mapping[str, str] = field(default_factory=dict)
    """Irregular forms, by inflection."""

    @property
    def result(self) -> str:
        """The adjective that makes an accomplishment of this activity, if there is one."""
        return self.until.name if self.until and self.verb_class == ACTIVITY else ""

    def fillers(self) -> Iterator[tuple[str, ...]]:
        """Every way to fill the roles. Nobody fills two."""
        return (roles for roles in product(*self.ranges) if len(set(roles)) == len(roles))

    def admits(self, roles: tuple[str, ...]) -> bool:
        return len(set(roles)) == len(roles) == len(self.ranges) and all(
            role in allowed for role, allowed in zip(roles, self.ranges, strict=True)
        )

    def conditions_on(self, roles: tuple[str, ...]) -> tuple[Condition, ...]:
        binding = self._binding(roles)
        return tuple(condition.bound(binding) for condition in self.conditions)

    def event(self, roles: tuple[str, ...], result: str = "") -> "Event":
        verb_class = ACCOMPLISHMENT if result else self.verb_class
        bare = Event(self.verb, roles, result, (), verb_class, self.conditions_on(roles))
        if verb_class == ACTIVITY:
            return bare  # (6a): atelic iteration changes nothing.
        binding = self._binding(roles)
        until = self.until and self.until.bound(binding)
        consumes, clears, yields = (
            tuple(fluent.bound(binding) for fluent in fluents)
            for fluents in (self.consumes, self.clears, self.yields)
        )
        yields = (until, *yields) if until else yields
        return replace(bare, until=until, consumes=consumes, clears=clears, yields=yields)

    def _binding(self, roles: tuple[str, ...]) -> dict[Hashable, str]:
        return dict(zip(self.variables, roles, strict=True))


@dataclass(frozen=True)
class Event:
    """A rule with its roles filled."""

    verb: str
    roles: tuple[str, ...]
    result: str = ""
    helpers: tuple[str, ...] = ()
    """The first helps the agent, the second helps the first, and so on."""
    verb_class: str = field(default=ACHIEVEMENT, compare=False)
    afforded_by: tuple[Condition, ...] = field(default=(), compare=False)
    until: Fluent | None = field(default=None, compare=False)
    consumes: tuple[Fluent, ...] = field(default=(), compare=False)
    clears: tuple[Fluent, ...] = field(default=(), compare=False)
    yields: tuple[Fluent, ...] = field(default=(), compare=False)

    @property
    def is_durative(self) -> bool:
        return self.verb_class != ACHIEVEMENT

    @property
    def ongoing(self) -> Fluent:
        return Fluent(ONGOING, (self,))

    @cached_property
    def requirements(self) -> tuple[Condition, ...]:
        """What must hold for as long as it goes on."""
        return (*self.afforded_by, *map(Condition, self.consumes))

    @cached_property
    def preconditions(self) -> tuple[Condition, ...]:
        """A telic iteration starts only while its goal is false, as in (6b)."""
        unmet = (Condition(self.until, False),) if self.until else ()
        return (*self.requirements, *unmet)

    @property
    def consequences(self) -> tuple[Condition, ...]:
        """The consequent state, which the perfect says is still in force."""
        gone = [Condition(fluent, False) for fluent in self.consumes if fluent not in self.yields]
        return (*map(Condition, self.yields), *gone)

    def is_possible(self, state: State) -> bool:
        return all_hold(self.preconditions, state)

    def after(self, state: State) -> State:
        """Linear implication: the antecedents outside the braces are used up."""
        cleared = [f for pattern in self.clears for f in state if pattern.covers(f)]
        return state.difference(self.consumes, cleared).union(self.yields)

    def __str__(self) -> str:
        text = str(Fluent(self.verb, self.roles))
        if self.is_durative:
            text += f"⁺({self.until})" if self.until else "⁺"
        for helper in self.helpers:
            text = f"help({helper}, {text})"
        return text


@dataclass(frozen=True, eq=False, repr=False)
class World:
    name: str
    agents: tuple[str, ...]
    """In a dialogue the learner is the first, and the user the second."""
    things: tuple[str, ...]
    rules: Mapping[str, Rule]
    start: State
    adjectives: tuple[str, ...] = ()
    prepositions: tuple[str, ...] = ()
    """These two list the fluents that have a word."""
    mishap_rate: float = 0
    """The chance of a mishap in each minute."""
    held_out: tuple[tuple[str, ...], ...] = ()
    """The words of sentences that generated speech leaves out, in SVO order."""

    @cached_property
    def events(self) -> dict[str, list[Event]]:
        """By verb, all that could ever happen."""
        return {
            verb: [
                rule.event(roles, result)
                for roles in rule.fillers()
                for result in dict.fromkeys(("", rule.result))
            ]
            for verb, rule in self.rules.items()
            if rule.verb_class != STATE
        }

    def ways_to(self, condition: Condition) -> list[Event]:
        """The deliberate events that could make a condition true."""
        if condition not in self._ways:
            wanted = condition.fluent
            self._ways[condition] = [
                event
                for effect, event in self._effects[wanted.name, condition.is_positive]
                if _overlap(wanted, effect)
            ]
        return self._ways[condition]

    @cached_property
    def _ways(self) -> dict[Condition, list[Event]]:
        return {}

    @cached_property
    def _effects(self) -> dict[tuple[str, bool], list[tuple[Fluent, Event]]]:
        effects = defaultdict(list)
        for verb, events in self.events.items():
            for event in () if self.rules[verb].accident else events:
                for fluent in event.yields:
                    effects[fluent.name, True].append((fluent, event))
                for fluent in (*event.consumes, *event.clears):
                    effects[fluent.name, False].append((fluent, event))
        return effects

    def mishap(self, text: str) -> Event:
        """The accident that is written as `disappear(cloth)`."""
        accidents = [verb for verb, rule in self.rules.items() if rule.accident]
        if len(written := read_fluents(text)) != 1:
            raise AcqsimError(f"a mishap is one event, such as drop(tamim, cup), not {text!r}")
        verb, roles = written[0].name, tuple(map(str, written[0].arguments))
        if verb not in accidents:
            raise unknown("mishap", verb, accidents)
        rule = self.rules[verb]
        if not rule.admits(roles):
            example = next(rule.fillers())
            raise AcqsimError(f"{text} cannot happen in this world; {Fluent(verb, example)} can")
        return rule.event(roles)

    def __repr__(self) -> str:
        counts = f"{len(self.agents)} agents, {len(self.things)} things, {len(self.rules)} verbs"
        return f"<world {self.name!r}: {counts}>"


def _overlap(first: Fluent, second: Fluent) -> bool:
    """Whether some fluent fits both patterns, which have the same name."""
    pairs = zip(first.arguments, second.arguments, strict=False)
    return all(one == other or ANY in (one, other) for one, other in pairs)
