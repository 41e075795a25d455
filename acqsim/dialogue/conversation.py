"""`acqsim.Dialogue`: dialogue (3) of the Xperience report, for any world and learner."""

from pathlib import Path
from random import Random
from typing import NamedTuple

from acqsim.corpus.typed import typed_words
from acqsim.dialogue.listening import understand
from acqsim.learners.protocol import GAP, Learner, Speaks, Words
from acqsim.logic.terms import Term
from acqsim.support.arguments import checked
from acqsim.support.errors import AcqsimError
from acqsim.support.limits import MAX_EVENT_MINUTES
from acqsim.world.clauses import Clause, Deixis, Naming, Saying
from acqsim.world.forms import form_of
from acqsim.world.interpretation import MeaninglessError
from acqsim.world.monitor import Monitor
from acqsim.world.planner import SearchLimitError
from acqsim.world.responses import respond
from acqsim.world.trace import ADOPT, TICK
from acqsim.world.world_files import read_world


class Turn(NamedTuple):
    """What came of one sentence."""

    replies: tuple[str, ...] = ()
    """What the learner says. It says nothing to a command that it takes up."""
    events: tuple[str, ...] = ()
    """What then happened in the world."""
    meaning: Term | None = None
    """How the learner parsed the sentence."""
    problem: str = ""
    """Why the sentence could not be acted on, if it could not."""


@checked
def check_dialogue(
    learner: Learner, world: str | Path | None, minutes: int | None, mishap_rate: float, seed: int
) -> None:
    """Raises AcqsimError unless these will do."""
    if not isinstance(learner, Speaks):
        raise AcqsimError(
            f"{learner.name} cannot speak, so it cannot answer; online, paper and paper-mwe can"
        )
    if not 0 <= mishap_rate <= 1:
        raise AcqsimError(f"the mishap rate must be from 0 to 1, not {mishap_rate}")
    if minutes is not None and not 1 <= minutes <= MAX_EVENT_MINUTES:
        raise AcqsimError(f"minutes must be from 1 to {MAX_EVENT_MINUTES}, not {minutes}")


class Dialogue:
    """The learner is the world's first agent, and you are its second. It learns nothing here.

    After each sentence the world runs for `minutes`, or else until every task has ended.
    `mishap_rate` is the chance of a mishap in each minute.

    `hear` gives a turn, with the learner's `replies`, the `events` that followed, the `meaning`
    that it heard, and a `problem` if it could not act.

    >>> learner = acqsim.train(acqsim.generate_corpus(utterances=100, domain="table"))
    >>> dialogue = acqsim.Dialogue(learner)
    >>> dialogue.hear("cook the sauce").events[0]
    'take(armar, spoon)'
    >>> dialogue.hear("did Armar cook the sauce?").replies
    ('yes',)
    """

    def __init__(
        self,
        learner: Learner,
        world: str | Path | None = None,
        *,
        minutes: int | None = None,
        mishap_rate: float = 0.0,
        seed: int = 0,
    ) -> None:
        check_dialogue(learner, world, minutes, mishap_rate, seed)
        self._learner, self._world, self._minutes = learner, read_world(world), minutes
        self._monitor = Monitor(self._world, Random(int(seed)), mishap_rate)
        robot, user = self._world.agents[:2]
        self._deixis = Deixis(user, robot)

    def arrange(self, mishap: str) -> None:
        """Let a mishap such as `drop(armar, cup)` strike once a commanded event is under way."""
        self._monitor.arrange(self._world.mishap(str(mishap)))

    def hear(self, sentence: str) -> Turn:
        if not isinstance(sentence, str):
            raise AcqsimError(f"a sentence is text, not {type(sentence).__name__}")
        monitor, before = self._monitor, len(self._monitor.trace)
        try:
            meaning, clause = understand(
                self._learner, typed_words(sentence, self._learner.heard), self._world, self._deixis
            )
            sayings = respond(clause, monitor)
        except (MeaninglessError, SearchLimitError) as error:
            return Turn(problem=str(error))
        for saying in (clause, *sayings[:1]):
            self._note_topic(saying)
        # Things are named in full, since the user may have another `it` in mind.
        own = self._deixis.turned()._replace(topic="")
        replies = [self._words_for(form_of(each, self._world, own)) for each in sayings]
        monitor.run(self._minutes)
        events = [str(each) for each in monitor.trace[before:] if each.change not in (TICK, ADOPT)]
        return Turn(tuple(map(" ".join, replies)), tuple(events), meaning)

    @property
    def state(self) -> list[str]:
        """The fluents that hold now."""
        return sorted(map(str, self._monitor.state))

    def _words_for(self, meaning: Term) -> Words:
        assert isinstance(self._learner, Speaks)
        return next((found.words for found in self._learner.say(meaning)), (GAP,))

    def _note_topic(self, saying: Saying) -> None:
        if isinstance(saying, Clause) and (topic := saying.topic(self._world)):
            self._deixis = self._deixis._replace(topic=topic)
        elif isinstance(saying, Naming) and saying.name in self._world.things:
            self._deixis = self._deixis._replace(topic=saying.name)
