"""The logical form of a saying, by the conventions of the Eve pairs.

The variable that every constant shares is Reichenbach's reference time. Agreement is part of a
constant's inflection, as it is in those pairs.

Sentence (11), "I was wiping the table clean when the cloth disappeared", is:

    λe.when(be-PAST-13S(wipe-PROG(I, the(x, table(x)), λy.clean(y), e), e),
            disappear-PAST(the(z, cloth(z)), e), e)
"""

from acqsim.logic.inference import infer
from acqsim.logic.syntax import Syntax
from acqsim.logic.terms import Term
from acqsim.logic.types import ENTITY, EVENT
from acqsim.world.calculus import World
from acqsim.world.clauses import (
    ASKED,
    COMMAND,
    FUTURE,
    HAPPEN,
    HELP,
    NOBODY,
    NOTHING,
    NUMBERS,
    PAST,
    VERB,
    Clause,
    Deixis,
    Naming,
    Saying,
    Verdict,
)

TIME, GAP, _THING = Syntax("$time"), Syntax("$asked"), Syntax("$thing")
WHEN, INFINITIVE, YES, NO = "conj|when", "inf|to", "co|yes", "co|no"
BEFALLS = "to"
"""The preposition of `happen`."""
_ASKS_OF_NEXT = {"will": "", "do": "", "have": "-PERF", "be": "-PROG"}


def form_of(saying: Saying, world: World, deixis: Deixis) -> Term:
    return infer(syntax_of(saying, world, deixis))


def syntax_of(saying: Saying, world: World, deixis: Deixis) -> Syntax:
    writer = _Writer(world, deixis)
    if isinstance(saying, Naming):
        return writer.entity(saying.name)
    if isinstance(saying, Verdict):
        said = [writer.sentence(saying.clause)] if saying.clause else []
        return Syntax(TIME.name, (_at_time(YES if saying.is_yes else NO, *said),), EVENT)
    form = Syntax(TIME.name, (writer.sentence(saying),), EVENT)
    return Syntax(GAP.name, (form,), ENTITY) if saying.is_wh else form


def _at_time(name: str, *arguments: Syntax) -> Syntax:
    return Syntax(name, (*arguments, TIME))


def _counted(determiner: str, noun: str) -> Syntax:
    return Syntax(determiner, (_THING, Syntax(noun, (_THING,))))


def _verb(stem: str, inflection: str) -> str:
    return f"{'part' if inflection in ('-PERF', '-PROG') else 'v'}|{stem}{inflection}"


class _Writer:
    def __init__(self, world: World, deixis: Deixis) -> None:
        self._world, self._deixis = world, deixis

    def sentence(self, clause: Clause) -> Syntax:
        form = self._tensed(clause)
        if clause.is_negated:
            form = _at_time("not", form)
        if clause.when:
            form = _at_time(WHEN, form, self._tensed(clause.when))
        return _at_time("Q", form) if clause.is_question else form

    def entity(self, name: str, is_subject: bool = False) -> Syntax:
        speaker, hearer, topic = self._deixis
        pronouns = {topic: "it", hearer: "you", speaker: "I" if is_subject else "me"}
        if name == ASKED:
            return GAP
        if name in pronouns:
            return Syntax(f"pro|{pronouns[name]}")
        if name in (NOBODY, NOTHING):
            return Syntax(f"pro:indef|{name}")
        if name in self._world.agents:
            return Syntax(f"n:prop|{name.capitalize()}")
        return _counted("det|the", f"n|{name}")

    def _tensed(self, clause: Clause) -> Syntax:
        """The finite word comes first, and each auxiliary decides the inflection of the next."""
        auxiliaries = _auxiliaries(clause)
        first = auxiliaries[0] if auxiliaries else ""
        inflections = [self._finite(clause, first), *[_ASKS_OF_NEXT[a] for a in auxiliaries]]
        form = self._predication(clause, len(clause.helpers), inflections[-1])
        for auxiliary, inflection in reversed(list(zip(auxiliaries, inflections, strict=False))):
            form = _at_time(f"aux|{auxiliary}{inflection}", form)
        if clause.duration is None:
            return form
        preposition, minutes = clause.duration
        length = _counted(f"qn|{NUMBERS[minutes - 1]}", "n|minute" + "-PL" * (minutes > 1))
        return Syntax("and", (form, _at_time(f"prep|{preposition}", length)))

    def _finite(self, clause: Clause, auxiliary: str) -> str:
        is_speaker, is_hearer = (clause.subject == each for each in self._deixis[:2])
        if clause.tense in (FUTURE, COMMAND):
            return ""
        if clause.tense == PAST:
            return "-PAST-13S" if auxiliary == "be" and not is_hearer else "-PAST"
        if is_speaker and auxiliary == "be":
            return "-1S"
        return "-PRES" if is_speaker or is_hearer else "-3S"

    def _predication(self, clause: Clause, helpers: int, inflection: str) -> Syntax:
        """With that many of the clause's helpers around the event."""
        is_outermost = helpers == len(clause.helpers)
        if helpers:
            helped = _at_time(INFINITIVE, self._predication(clause, helpers - 1, ""))
            helper = self.entity(clause.helpers[helpers - 1], is_outermost)
            return _at_time(_verb(HELP, inflection), helper, helped)
        roles = [self.entity(clause.roles[0], is_outermost), *map(self.entity, clause.roles[1:])]
        if clause.word_class != VERB:
            return _at_time(f"{clause.word_class}|{clause.predicate}", *roles)
        if clause.predicate == HAPPEN:
            direct, preposition = 1, BEFALLS
        else:
            direct, preposition = 2, self._world.rules[clause.predicate].preposition
        # The result is a property that the verb takes, as in (12b).
        results = [Syntax(f"adj|{clause.result}", (_THING,))] if clause.result else []
        properties = [Syntax(_THING.name, (each,), ENTITY) for each in results]
        form = _at_time(_verb(clause.predicate, inflection), *roles[:direct], *properties)
        if len(roles) > direct:
            return Syntax("and", (form, _at_time(f"prep|{preposition}", roles[direct])))
        return form


def _auxiliaries(clause: Clause) -> list[str]:
    needed = {
        "will": clause.tense == FUTURE,
        "have": clause.is_perfect,
        "be": clause.is_progressive or clause.word_class != VERB,
    }
    needs_one = (
        clause.is_negated or clause.is_question or (clause.is_wh and clause.subject != ASKED)
    )
    return [name for name in needed if needed[name]] or ["do"] * needs_one
