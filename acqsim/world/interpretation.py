"""From a logical form back to what it says of a world. The form may come from any parser."""

from dataclasses import replace

from acqsim.logic.applicative import read_syntax, write_form
from acqsim.logic.constants import is_guess, name_parts
from acqsim.logic.syntax import Syntax
from acqsim.logic.terms import Term
from acqsim.logic.types import ENTITY, EVENT
from acqsim.logic.unknowns import is_unknown
from acqsim.support.errors import AcqsimError
from acqsim.world.calculus import World
from acqsim.world.clauses import (
    ADJECTIVE,
    ASKED,
    COMMAND,
    FOR,
    FUTURE,
    HAPPEN,
    HELP,
    IN,
    NOBODY,
    NOTHING,
    NUMBERS,
    PAST,
    PREPOSITION,
    PRESENT,
    Clause,
    Deixis,
    Duration,
    Naming,
    Saying,
    Verdict,
)
from acqsim.world.forms import BEFALLS, INFINITIVE, NO, WHEN, YES

_TENSES = {"PAST": PAST, "PRES": PRESENT, "1S": PRESENT, "3S": PRESENT, "": COMMAND}
_CHAINS = {
    # The auxiliaries, with the inflections that they and the verb must have after the finite word.
    (): (),
    ("do",): ("",),
    ("be",): ("PROG",),
    ("have",): ("PERF",),
    ("have", "be"): ("PERF", "PROG"),
    ("will",): ("",),
    ("will", "be"): ("", "PROG"),
    ("will", "have"): ("", "PERF"),
    ("will", "have", "be"): ("", "PERF", "PROG"),
}


class MeaninglessError(AcqsimError):
    """The form says nothing of this world."""


def interpret(form: Term, world: World, deixis: Deixis) -> Saying:
    """Raises MeaninglessError, which says what is wrong with the form."""
    body, gap, time = read_syntax(write_form(form)), "", ""
    if body.takes is ENTITY:
        gap, body = body.name, body.arguments[0]
    if body.takes is EVENT:
        time, body = body.name, body.arguments[0]
    reader = _Reader(world, deixis, gap, time)
    if not time and not gap:
        is_none = body.name in (f"pro:indef|{NOBODY}", f"pro:indef|{NOTHING}")
        return Naming(_stem(body) if is_none else reader.entity(body))
    if body.name in (YES, NO) and not gap and len(said := reader.arguments(body)) < 2:
        return Verdict(body.name == YES, reader.sentence(said[0]) if said else None)
    clause = reader.sentence(body)
    if gap and ([*clause.roles, *clause.helpers].count(ASKED) != 1 or clause.is_question):
        raise MeaninglessError("a wh-question asks about one role of its main clause")
    return clause


def _stem(form: Syntax) -> str:
    if is_guess(form.name) or is_unknown(form.name):
        raise MeaninglessError("one of its words is new")
    return name_parts(form.name).stem


def _word_class(form: Syntax) -> str:
    return name_parts(form.name).word_class


def _inflection(form: Syntax) -> str:
    """Without the agreement that may follow a tense."""
    return name_parts(form.name).inflection[1:].partition("-")[0]


class _Reader:
    def __init__(self, world: World, deixis: Deixis, gap: str, time: str) -> None:
        self._world, self._deixis, self._gap, self._time = world, deixis, gap, time

    def arguments(self, form: Syntax, count: int | None = None) -> tuple[Syntax, ...]:
        """Those before the reference time."""
        *others, last = form.arguments or (form,)
        if form.takes or last.name != self._time or count not in (None, len(others)):
            raise MeaninglessError(f"{form.name} has the wrong arguments")
        return tuple(others)

    def sentence(self, form: Syntax) -> Clause:
        is_question, when = form.name == "Q", None
        if is_question:
            (form,) = self.arguments(form, 1)
        if form.name == WHEN:
            form, anchor = self.arguments(form, 2)
            when = self._tensed(anchor)
        is_negated = form.name == "not"
        if is_negated:
            (form,) = self.arguments(form, 1)
        clause = self._tensed(form)
        if when and (clause.tense, when.tense) not in ((PAST, PAST), (FUTURE, PRESENT)):
            raise MeaninglessError("`when` joins two pasts, or a future and a present")
        if when and when.is_wh:
            raise MeaninglessError("a wh-question asks about one role of its main clause")
        is_for_hearer = clause.subject == self._deixis.hearer and not clause.is_wh
        if clause.tense == COMMAND and (is_question or not is_for_hearer):
            raise MeaninglessError("it has no tense, and is no command to the hearer")
        return replace(clause, is_negated=is_negated, when=when, is_question=is_question)

    def entity(self, form: Syntax) -> str:
        speaker, hearer, topic = self._deixis
        pronouns = {"pro|I": speaker, "pro|me": speaker, "pro|you": hearer, "pro|it": topic}
        if form.name == "det|the" and len(form.arguments) == 2:
            name = _stem(form.arguments[1])
            if len(form.arguments[1].arguments) == 1 and name in self._world.things:
                return name
            raise MeaninglessError(f"this world has no thing called {name}")
        if not form.arguments:
            if form.name == self._gap:
                return ASKED
            if form.name == "pro|it" and not topic:
                raise MeaninglessError("nothing has been named that `it` could stand for")
            if form.name in pronouns:
                return pronouns[form.name]
            if (name := _stem(form).lower()) in self._world.agents:
                return name
        raise MeaninglessError(f"{form.name} names nobody and nothing in this world")

    def _tensed(self, form: Syntax) -> Clause:
        adjuncts: list[Syntax] = []
        chain = [self._without_adjuncts(form, adjuncts)]
        while _word_class(chain[-1]) == "aux":
            chain.append(self._without_adjuncts(self.arguments(chain[-1], 1)[0], adjuncts))
        clause = self._predication(chain[-1], adjuncts)
        auxiliaries = tuple(map(_stem, chain[:-1]))
        is_copular = clause.word_class in (ADJECTIVE, PREPOSITION)
        # An adjective stands after `be` where a progressive would.
        last = "PROG" if is_copular else _inflection(chain[-1])
        finite, *later = [*map(_inflection, chain[:-1]), last]
        if _CHAINS.get(auxiliaries) != tuple(later) or finite not in _TENSES:
            raise MeaninglessError("its auxiliaries and inflections do not go together")
        if not finite and auxiliaries[:1] in (("be",), ("have",)):
            raise MeaninglessError("its auxiliary has no tense")
        return replace(
            clause,
            tense=FUTURE if "will" in auxiliaries else _TENSES[finite],
            is_perfect="have" in auxiliaries,
            is_progressive="be" in auxiliaries and not is_copular,
        )

    def _without_adjuncts(self, form: Syntax, adjuncts: list[Syntax]) -> Syntax:
        """The height at which an adjunct is attached makes no difference to its meaning."""
        if form.name != "and":
            return form
        heads = [p for p in form.arguments if _word_class(p) != PREPOSITION or len(p.arguments) > 2]
        if len(heads) != 1:
            raise MeaninglessError("a clause has one verb")
        adjuncts += [part for part in form.arguments if part is not heads[0]]
        return heads[0]

    def _predication(self, form: Syntax, adjuncts: list[Syntax]) -> Clause:
        stem, word_class = _stem(form), _word_class(form)
        if word_class in ("v", "part") and stem == HELP:
            helper, infinitive = self.arguments(form, 2)
            if infinitive.name != INFINITIVE:
                raise MeaninglessError("`help` takes an infinitive")
            helped = self._without_adjuncts(self.arguments(infinitive, 1)[0], adjuncts)
            clause = self._predication(helped, adjuncts)
            if _inflection(helped) or _word_class(helped) != "v" or clause.predicate == HAPPEN:
                raise MeaninglessError("`help` takes an infinitive")
            return replace(clause, helpers=(*clause.helpers, self.entity(helper)))
        marked = [(_stem(each), self.arguments(each, 1)[0]) for each in adjuncts]
        lengths = [self._duration(*each) for each in marked if _word_class(each[1]) == "qn"]
        obliques = [(name, self.entity(of)) for name, of in marked if _word_class(of) != "qn"]
        if len(lengths) > 1 or len(obliques) > 1:
            raise MeaninglessError("it has too many prepositions")
        if word_class in ("v", "part"):
            clause = self._verbal(stem, self.arguments(form), obliques)
        else:
            known = {ADJECTIVE: self._world.adjectives, PREPOSITION: self._world.prepositions}
            if stem not in known.get(word_class, ()) or obliques:
                raise MeaninglessError(f"{form.name} says nothing of this world")
            roles = self.arguments(form, 1 if word_class == ADJECTIVE else 2)
            clause = Clause(stem, tuple(map(self.entity, roles)), word_class=word_class)
        return replace(clause, duration=lengths[0] if lengths else None)

    def _verbal(
        self, verb: str, arguments: tuple[Syntax, ...], obliques: list[tuple[str, str]]
    ) -> Clause:
        result = ""
        if arguments and arguments[-1].takes is ENTITY:
            arguments, result = arguments[:-1], _stem(arguments[-1].arguments[0])
        roles = tuple(map(self.entity, arguments))
        if verb == HAPPEN:
            preposition, fits = BEFALLS, roles == (ASKED,) and not result
        elif rule := self._world.rules.get(verb):
            preposition = rule.preposition
            fits = len(roles) == min(2, len(rule.variables)) and result in ("", rule.result)
        else:
            raise MeaninglessError(f"this world has no rule for the verb {verb}")
        if not fits or any(name != preposition for name, _ in obliques):
            raise MeaninglessError(f"this world has no such use of the verb {verb}")
        return Clause(verb, (*roles, *[name for _, name in obliques]), result)

    def _duration(self, preposition: str, length: Syntax) -> Duration:
        is_time = len(length.arguments) == 2 and _stem(length.arguments[1]) == "minute"
        if preposition not in (FOR, IN) or not is_time or _stem(length) not in NUMBERS:
            raise MeaninglessError("a duration is `for` or `in` a number of minutes")
        return Duration(preposition, NUMBERS.index(_stem(length)) + 1)
