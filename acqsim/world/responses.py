"""What an agent does about something said to it: it acts on a command, and answers the rest.

If a command has no plan, the agent says that it will not do it. A statement gets yes or no, as a
yes/no question does. A wh-question gets each answer, or nobody or nothing. "What happened?" gets
the latest event, "what is happening?" all that are going on, and "what will happen to the cup?" the
next to end.
"""

from dataclasses import replace

from acqsim.world.calculus import ACTIVITY, STATE
from acqsim.world.clauses import (
    COMMAND,
    FOR,
    FUTURE,
    HAPPEN,
    NOTHING,
    Clause,
    Naming,
    Saying,
    Verdict,
    no_answer,
)
from acqsim.world.episodes import Episode, episodes_of
from acqsim.world.interpretation import MeaninglessError
from acqsim.world.monitor import Monitor
from acqsim.world.truth import Situation, answers, happenings, holds


def respond(clause: Clause, monitor: Monitor) -> list[Saying]:
    """A command that can be obeyed gets a task and no words. A statement gets yes or no."""
    if clause.tense == COMMAND and not clause.is_negated:
        if _take_up(clause, monitor):
            return []
        return [replace(clause, tense=FUTURE, is_negated=True)]
    situation = Situation(monitor.world, monitor.foreseen(), len(monitor.trace) - 1)
    if clause.predicate == HAPPEN:
        return [*_news(clause, situation)] or [Naming(NOTHING)]
    if clause.is_wh:
        return [*map(Naming, answers(clause, situation))] or [no_answer(clause, monitor.world)]
    return [Verdict(holds(clause, situation))]


def _take_up(command: Clause, monitor: Monitor) -> bool:
    world = monitor.world
    rule, team = world.rules[command.predicate], (command.roles[0], *command.helpers)
    if len(command.roles) < len(rule.variables):
        raise MeaninglessError(f"the command does not say {rule.preposition} whom or what")
    is_team = len(set(team)) == len(team) and set(team) <= set(world.agents)
    if not rule.admits(command.roles) or rule.accident or not is_team:
        return False
    if rule.verb_class == STATE:
        goal = rule.conditions_on(command.roles)
        return not command.helpers and monitor.pursue(command.subject, goal) is not None
    event = replace(rule.event(command.roles, command.result), helpers=command.helpers)
    length = command.duration
    if length and (length.preposition == FOR) != (event.verb_class == ACTIVITY):
        return False
    minutes = length.minutes if length and length.preposition == FOR else 0
    return monitor.undertake(event, minutes) is not None


def _news(question: Clause, situation: Situation) -> list[Clause]:
    """All that is going on, or else the one episode that is nearest to the present."""
    events, now = happenings(question, situation), situation.now
    if question.is_progressive:
        tense, when = question.tense, question.when
        return [replace(Clause.about(e, tense), is_progressive=True, when=when) for e in events]
    episodes = [each for each in episodes_of(situation.trace) if each.event in events]

    def last_change(episode: Episode) -> int:
        return episode.end if episode.end <= now else episode.start

    if question.tense == FUTURE:
        coming = [each for each in episodes if each.end > now]
        return [coming[0].report(min(now, coming[0].start - 1))] if coming else []
    begun = [each for each in episodes if each.start <= now]
    return [max(begun, key=last_change).report(now)] if begun else []
