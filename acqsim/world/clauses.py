"""What can be said of a world, with its participants named outright."""

from dataclasses import dataclass
from typing import NamedTuple

from acqsim.world.calculus import ACCOMPLISHMENT, STATE, Event, World

PAST, PRESENT, FUTURE, COMMAND = "past", "present", "future", "command"
VERB, ADJECTIVE, PREPOSITION = "v", "adj", "prep"
FOR, IN = "for", "in"
HELP, HAPPEN = "help", "happen"
"""The verbs that every world has. The roles of `happen` are an event and whom it befalls."""
ASKED = "?"
"""Fills the role that a wh-question asks about."""
NOBODY, NOTHING = "nobody", "nothing"
NUMBERS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


class Duration(NamedTuple):
    preposition: str
    minutes: int


@dataclass(frozen=True)
class Clause:
    predicate: str
    roles: tuple[str, ...]
    result: str = ""
    helpers: tuple[str, ...] = ()
    word_class: str = VERB
    tense: str = PRESENT
    is_progressive: bool = False
    is_perfect: bool = False
    is_negated: bool = False
    duration: Duration | None = None
    when: "Clause | None" = None
    is_question: bool = False
    """Whether it asks for yes or no."""

    @classmethod
    def about(cls, event: Event, tense: str = PRESENT) -> "Clause":
        return cls(event.verb, event.roles, event.result, event.helpers, tense=tense)

    @property
    def subject(self) -> str:
        return self.helpers[-1] if self.helpers else self.roles[0]

    @property
    def is_wh(self) -> bool:
        return ASKED in (*self.roles, *self.helpers)

    def verb_class(self, world: World) -> str:
        """Empty for `happen`, which is said of events of any class."""
        if self.word_class != VERB:
            return STATE
        if self.predicate == HAPPEN:
            return ""
        return ACCOMPLISHMENT if self.result else world.rules[self.predicate].verb_class

    def topic(self, world: World) -> str:
        """The first thing that it names, which the next utterance may call `it`."""
        return next((role for role in self.roles if role in world.things), "")


class Verdict(NamedTuple):
    """Yes or no, and perhaps the clause that says so in full."""

    is_yes: bool
    clause: Clause | None = None


class Naming(NamedTuple):
    """The short answer to a wh-question: an agent, a thing, NOBODY or NOTHING."""

    name: str


Saying = Clause | Verdict | Naming


class Deixis(NamedTuple):
    """Who `I` and `you` are, and what `it` is."""

    speaker: str
    hearer: str
    topic: str = ""

    def turned(self) -> "Deixis":
        return Deixis(self.hearer, self.speaker, self.topic)


def no_answer(question: Clause, world: World) -> Naming:
    return Naming(NOBODY if asks_for_agent(question, world) else NOTHING)


def asks_for_agent(question: Clause, world: World) -> bool:
    if ASKED in question.helpers:
        return True
    if question.predicate == HAPPEN:
        return False
    place = question.roles.index(ASKED)
    if question.word_class == VERB:
        return set(world.rules[question.predicate].ranges[place]) <= set(world.agents)
    known = {fluent.arguments[place] for fluent in world.start if fluent.name == question.predicate}
    return bool(known) and known <= set(world.agents)
