"""Small worlds, and traces of the shipped one."""

from pathlib import Path
from random import Random

from acqsim.world.clauses import HAPPEN, NOBODY, NOTHING, Clause, Naming, Saying, Verdict
from acqsim.world.monitor import Monitor
from acqsim.world.truth import Situation, answers, happenings, holds
from acqsim.world.world_files import read_world, world_from

WIPING = (Path(__file__).parent / "stored" / "format-1" / "world.toml").read_text("utf-8")


def world_of(text):
    return world_from(text.splitlines(), Path("mine.toml"))


def monitor_of(world=None):
    """With no chance mishaps."""
    return Monitor(world or read_world(), Random(0), mishap_rate=0)


def event(verb, *roles, result=""):
    return read_world().rules[verb].event(roles, result)


def is_true(saying: Saying, situation: Situation, question: Clause | None = None) -> bool:
    """A command is true if it is taken up, a yes/no question if the answer is yes, and a
    wh-question if it has an answer. A short answer is true if it is right for `question`."""
    if isinstance(saying, Verdict):
        is_backed = saying.clause is None or holds(saying.clause, situation)
        return question is not None and holds(question, situation) == saying.is_yes and is_backed
    if isinstance(saying, Naming):
        if question is None or not question.is_wh:
            return False
        found = happenings if question.predicate == HAPPEN else answers
        names = found(question, situation)
        return not names if saying.name in (NOBODY, NOTHING) else saying.name in names
    if saying.predicate == HAPPEN:
        return bool(happenings(saying, situation))
    return bool(answers(saying, situation)) if saying.is_wh else holds(saying, situation)
