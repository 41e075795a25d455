"""What somebody chooses to say at one point of a scene, and how the other answers."""

from collections.abc import Callable
from dataclasses import replace
from random import Random
from typing import NamedTuple

from acqsim.generator.chance import Choice
from acqsim.generator.table.witness import Witness
from acqsim.world.calculus import ACCOMPLISHMENT, ACHIEVEMENT, ACTIVITY, STATE
from acqsim.world.clauses import (
    ASKED,
    COMMAND,
    FOR,
    FUTURE,
    HAPPEN,
    IN,
    NOTHING,
    NUMBERS,
    PAST,
    PRESENT,
    Clause,
    Duration,
    Naming,
    Saying,
    Verdict,
    no_answer,
)
from acqsim.world.episodes import Episode
from acqsim.world.monitor import pick


class Marker(NamedTuple):
    tense: str
    is_progressive: bool = False
    is_perfect: bool = False

    def on(self, clause: Clause) -> Clause:
        return replace(clause, **self._asdict())


_OF_ANY_EVENT = {Marker(PAST): 30, Marker(FUTURE): 12, Marker(PRESENT, is_perfect=True): 12}
_PROGRESSIVES = {
    Marker(PRESENT, True): 40,
    Marker(PAST, True): 14,
    Marker(FUTURE, True): 2,
    Marker(PRESENT, True, True): 6,
}
_MARKERS = {
    STATE: Choice(
        {Marker(PRESENT): 60, Marker(PAST): 20, Marker(FUTURE): 10, Marker(PRESENT, False, True): 5}
    ),
    ACTIVITY: Choice(_OF_ANY_EVENT | _PROGRESSIVES),
    ACCOMPLISHMENT: Choice(_OF_ANY_EVENT | _PROGRESSIVES),
    ACHIEVEMENT: Choice(_OF_ANY_EVENT),
}
_ASKING_FOR_NEWS = Choice(
    {Marker(PAST): 5, Marker(PRESENT, True): 2, Marker(FUTURE): 1, Marker(PRESENT, False, True): 1}
)
_OF_A_STATE, _TIMED, _WITH_HELPERS, _WITH_RESULT, _OF_ANOTHER = 0.3, 0.2, 0.7, 0.85, 0.15
_IN_FULL, _UNANSWERABLE, _OF_A_SUCCESS = 0.6, 0.1, 0.5
_DURATIVE_WEIGHT = 3
"""What lasts is talked about more than the takings and placings that prepare for it."""
_ATTEMPTS = 30


class Exchange(NamedTuple):
    said: Clause
    answer: Saying | None = None
    is_true: bool = True
    """False for a question whose answer is no, nobody or nothing."""


class Speaker:
    """`skew` is the share of utterances left unsaid where a verb has a marker that is unusual for
    its class: the past or perfect of an atelic verb, or the progressive of a telic one."""

    def __init__(self, witness: Witness, random: Random, skew: float) -> None:
        self._witness, self._world, self._random, self._skew = witness, witness.world, random, skew
        self._episodes = [
            episode
            for episode in witness.episodes
            for _ in range(_DURATIVE_WEIGHT if episode.event.is_durative else 1)
        ]
        acts: dict[Callable[[int, str], Exchange | None], float] = {
            self._command: 22,
            self._comment: 30,
            self._denial: 7,
            self._report: 14,
            self._yes_no_question: 17,
            self._wh_question: 7,
            self._call_for_news: 5,
        }
        self._acts = Choice(acts)

    def speak(self, now: int, hearer: str) -> Exchange | None:
        """None if the kind of utterance that was drawn does not suit this moment."""
        act = self._acts.draw(self._random)
        for _ in range(_ATTEMPTS if self._episodes else 0):
            exchange = act(now, hearer)
            if exchange and not self._is_skewed_away(exchange):
                return exchange
        return None

    def _is_skewed_away(self, exchange: Exchange) -> bool:
        clauses = [each for each in exchange[:2] if isinstance(each, Clause)]
        return any(map(self._is_unusual, clauses)) and self._chance(self._skew)

    def _is_unusual(self, clause: Clause) -> bool:
        verb_class = clause.verb_class(self._world)
        if clause.is_progressive:
            return verb_class == ACCOMPLISHMENT
        return (clause.tense == PAST or clause.is_perfect) and verb_class in (STATE, ACTIVITY)

    def _command(self, now: int, hearer: str) -> Exchange | None:
        episode = pick(self._random, self._episodes)
        clause = Clause.about(episode.event, COMMAND)
        if episode.start <= now or self._world.rules[clause.predicate].accident:
            return None
        if episode.event.verb_class == ACTIVITY and self._chance(_TIMED):
            clause = self._timed(clause, episode.start, episode.end)
        return Exchange(clause) if clause.subject == hearer else None

    def _comment(self, now: int, hearer: str) -> Exchange | None:
        clause = self._thought(now)
        return Exchange(clause) if self._witness.is_so(clause, now) else None

    def _denial(self, now: int, hearer: str) -> Exchange | None:
        clause = self._perhaps_of_another(self._thought(now))
        is_so = self._witness.is_so(clause, now)
        return None if is_so else Exchange(replace(clause, is_negated=True))

    def _report(self, now: int, hearer: str) -> Exchange | None:
        """Of how a task ended, or of how things stood when something else happened."""
        episode = pick(self._random, self._episodes)
        is_notable = episode.cause_of_failure or self._chance(_OF_A_SUCCESS)
        if episode.event.is_durative and episode.end <= now and is_notable:
            return Exchange(episode.report(now))
        clause = self._anchored(now)
        return Exchange(clause) if clause and self._witness.is_so(clause, now) else None

    def _yes_no_question(self, now: int, hearer: str) -> Exchange | None:
        anchored = self._anchored(now) if self._chance(0.1) else None
        clause = self._perhaps_of_another(anchored or self._thought(now))
        is_so = self._witness.is_so(clause, now)
        in_full = replace(clause, is_negated=not is_so)
        is_short = clause.when or not self._chance(_IN_FULL)
        verdict = Verdict(is_so, None if is_short else in_full)
        return Exchange(replace(clause, is_question=True), verdict, is_so)

    def _wh_question(self, now: int, hearer: str) -> Exchange | None:
        clause = replace(self._thought(now), helpers=(), duration=None)
        place = pick(self._random, range(min(2, len(clause.roles))))
        everyone = (*self._world.agents, *self._world.things)
        is_state = clause.verb_class(self._world) == STATE
        found = [
            name
            for name in (everyone if is_state else self._witness.cast)
            if self._witness.is_so(_with_role(clause, place, name), now)
        ]
        question = _with_role(clause, place, ASKED)
        if found:
            return Exchange(question, Naming(pick(self._random, found)))
        answer = no_answer(question, self._world)
        return Exchange(question, answer, False) if self._chance(_UNANSWERABLE) else None

    def _call_for_news(self, now: int, hearer: str) -> Exchange | None:
        marker = _ASKING_FOR_NEWS.draw(self._random)
        whom = (pick(self._random, self._witness.cast),) if self._chance(0.5) else ()
        question = marker.on(Clause(HAPPEN, (ASKED, *whom)))
        told = [
            episode
            for episode in self._witness.episodes
            if set(whom) <= set(episode.event.roles) and _is_news(episode, marker, now)
        ]
        if not told:
            return (
                Exchange(question, Naming(NOTHING), False) if self._chance(_UNANSWERABLE) else None
            )
        if marker.tense == FUTURE:
            return Exchange(question, told[0].report(min(now, told[0].start - 1)))
        return Exchange(question, told[-1].report(now))

    def _thought(self, now: int) -> Clause:
        """Something about the scene, with any marker that its class allows. It may be false."""
        if self._witness.states and self._chance(_OF_A_STATE):
            clause = self._state()
        else:
            clause = self._told(pick(self._random, self._episodes))
        verb_class = clause.verb_class(self._world)
        clause = _MARKERS[verb_class].draw(self._random).on(clause)
        is_so_far = clause.is_progressive and clause.is_perfect
        is_whole = clause.tense != PRESENT and not clause.is_progressive
        if verb_class != ACHIEVEMENT and (is_so_far or (is_whole and self._chance(_TIMED))):
            start, end, *_ = pick(self._random, self._witness.spans(clause))
            return self._timed(clause, start, min(end, now) if is_so_far else end)
        return clause

    def _state(self) -> Clause:
        """Each predicate is as likely as any other, however many it is true of."""
        states = self._witness.states
        predicate = pick(self._random, list(dict.fromkeys(each.predicate for each in states)))
        return pick(self._random, [each for each in states if each.predicate == predicate])

    def _told(self, episode: Episode) -> Clause:
        clause = Clause.about(episode.event)
        helpers = clause.helpers if self._chance(_WITH_HELPERS) else ()
        result = clause.result if self._chance(_WITH_RESULT) else ""
        return replace(clause, helpers=helpers, result=result)

    def _timed(self, clause: Clause, start: int, end: int) -> Clause:
        minutes = self._witness.minutes(start, end)
        is_telic = clause.verb_class(self._world) == ACCOMPLISHMENT and not clause.is_progressive
        if not 1 <= minutes <= len(NUMBERS):
            return clause
        return replace(clause, duration=Duration(IN if is_telic else FOR, minutes))

    def _anchored(self, now: int) -> Clause | None:
        """A past progressive, past perfect or past state, at the time of an achievement."""
        anchors = [e for e in self._witness.episodes if e.end <= now and not e.event.is_durative]
        if not anchors:
            return None
        accidents = [each for each in anchors if self._world.rules[each.event.verb].accident]
        anchor = pick(self._random, accidents if accidents and self._chance(0.7) else anchors)
        if self._witness.states and self._chance(0.1):
            clause = Marker(PAST).on(self._state())
        else:
            episode = pick(self._random, self._episodes)
            is_progressive = episode.event.is_durative and self._chance(0.85)
            if not is_progressive and self._chance(0.7):
                return None
            clause = Marker(PAST, is_progressive, not is_progressive).on(self._told(episode))
        return replace(clause, helpers=(), when=Clause.about(anchor.event, PAST))

    def _perhaps_of_another(self, clause: Clause) -> Clause:
        others = [
            name for name in self._world.agents if name not in (*clause.roles, *clause.helpers)
        ]
        if others and clause.roles[0] in self._world.agents and self._chance(_OF_ANOTHER):
            return _with_role(clause, 0, pick(self._random, others))
        return clause

    def _chance(self, probability: float) -> bool:
        return self._random.random() < probability


def _with_role(clause: Clause, place: int, name: str) -> Clause:
    return replace(clause, roles=(*clause.roles[:place], name, *clause.roles[place + 1 :]))


def _is_news(episode: Episode, marker: Marker, now: int) -> bool:
    if marker.is_progressive:
        return episode.start <= now < episode.end
    return episode.end > now if marker.tense == FUTURE else episode.start <= now
