"""How a run records its tables. Each run makes its own probes, from its own corpus."""

from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from functools import cached_property, partial
from math import ceil
from typing import Any

from acqsim.corpus.pairs import Corpus
from acqsim.corpus.perception import Perception
from acqsim.probes.answer_key import AnswerKey, answer_key
from acqsim.probes.lexicon_history import HISTORY_TABLE, history_probe
from acqsim.probes.lexicon_key import with_earlier
from acqsim.probes.probe import Measure, Probe
from acqsim.probes.vocabulary import Vocabulary
from acqsim.probes.word_choice import WordChoice, choose_words
from acqsim.probes.word_meaning import WordMeanings
from acqsim.probes.word_order import PASSES, FirstPasses, sides, word_order
from acqsim.simulation.checkpoints import Checkpoints
from acqsim.simulation.one_pass import Observer
from acqsim.support.registry import Registry

ACCURACY = "accuracy"
_VOCABULARY_TIMES = 50
_SIDES_TIMES = 10
"""That probe goes through the whole lexicon, so it is not asked after every utterance."""


@dataclass(frozen=True)
class Measures:
    """What a run is to record, and how often."""

    recorders: Mapping[str, "Recorder"] = field(default_factory=dict)
    """By the name of their table."""
    words: WordChoice = None
    every: int = 1
    checkpoints: Checkpoints = field(default_factory=Checkpoints)
    earlier: AnswerKey | None = field(default=None, repr=False)
    """The words and constants of the saved learner that the run starts from, if any."""

    @property
    def ends_at_last_checkpoint(self) -> bool:
        return {recorder.only_at_checkpoints for recorder in self.recorders.values()} == {True}

    def on(
        self, corpus: Corpus, seed: int = 0, perception: Perception | None = None
    ) -> tuple[dict[str, Probe], dict[str, Observer]]:
        setup = Setup(corpus, seed, self, perception)
        made = {name: recorder.make(setup) for name, recorder in self.recorders.items()}
        return (
            {name: each for name, each in made.items() if isinstance(each, Probe)},
            {name: each for name, each in made.items() if callable(each)},
        )


@dataclass(frozen=True)
class Setup:
    """What a probe may know of the run that it is made for."""

    corpus: Corpus
    seed: int
    measures: Measures
    perception: Perception | None = None

    @cached_property
    def key(self) -> AnswerKey:
        return answer_key(self.corpus)

    @cached_property
    def known(self) -> AnswerKey:
        """The key with a saved learner's words, for fitting stimuli to all that is ever heard."""
        return with_earlier(self.key, self.measures.earlier) if self.measures.earlier else self.key

    @property
    def checkpoints(self) -> list[int]:
        """The numbers of utterances after which the experiment asks for tests."""
        return self.measures.checkpoints.times(len(self.corpus))

    def declared(self, table: str) -> Any:
        """What the experiment file says under the name of `table`; None if it says nothing."""
        return self.measures.recorders[table].declared

    def spaced(self, times: int) -> int:
        """The utterances between so many even steps through the corpus."""
        return max(1, ceil(len(self.corpus) / times))


@dataclass(frozen=True)
class Recorder:
    """How a run records one table."""

    make: Callable[[Setup], Probe | Observer | None]
    """Called once for each run."""
    needs_later_files: bool = False
    """If so, a corpus of one file is cut into stretches."""
    read: Callable[[Any], object] | None = None
    """Checks the key of an experiment file that has the table's name, if there is to be one."""
    declared: object = None
    """What `read` gave."""
    only_at_checkpoints: bool = False
    """If every table of a run is such, training stops at the last checkpoint."""
    needs_materials: bool = False
    """Whether only a study's own procedure reads what is declared."""
    needs_child: bool = False
    """If so, the corpus is given its `tagged_speech`, and one with no child's speech is refused."""
    needs_corpus: bool = True
    """If not, it can measure a saved learner that hears nothing more."""


ProbeChoice = Mapping[str, Recorder | Probe | Measure | str] | Sequence[str] | str
"""Probes by the name of their table, or the names of probes."""


def as_recorder(probe: object, shared: bool = False) -> Recorder:
    """A user's probe is a function of a learner, a `Probe` or a `Recorder`.

    An object may remember things, so each run gets a copy of it, unless it is to be `shared`.
    """
    if isinstance(probe, Recorder):
        return probe
    ready = probe if isinstance(probe, Probe) else Probe(probe)  # type: ignore[arg-type]
    return Recorder(partial(_ready_made, ready, shared), needs_corpus=False)


def recorders_from(probes: Mapping[str, object], shared: bool = False) -> dict[str, Recorder]:
    return {
        name: PROBES[probe] if isinstance(probe, str) else as_recorder(probe, shared)
        for name, probe in probes.items()
    }


def _ready_made(probe: Probe, shared: bool, setup: Setup) -> Probe:
    return probe if shared else deepcopy(probe)


def _word_meaning(setup: Setup) -> Probe:
    targets = choose_words(setup.measures.words, setup.key)
    return Probe(WordMeanings(targets, setup.key), setup.measures.every)


PROBES = Registry(
    "probe",
    "acqsim.probes",
    {
        # The simulation itself tests each file, since that has to come before the file is heard.
        ACCURACY: Recorder(lambda setup: None, needs_later_files=True),
        "word_order": Recorder(
            lambda setup: Probe(word_order, setup.measures.every), needs_corpus=False
        ),
        PASSES: Recorder(lambda setup: Probe(FirstPasses())),
        "sides": Recorder(
            lambda setup: Probe(sides, setup.spaced(_SIDES_TIMES)), needs_corpus=False
        ),
        "word_meaning": Recorder(_word_meaning),
        "vocabulary": Recorder(
            lambda setup: Probe(Vocabulary(setup.key), setup.spaced(_VOCABULARY_TIMES))
        ),
        HISTORY_TABLE: Recorder(lambda setup: history_probe(len(setup.corpus))),
    },
    lambda name, probe: as_recorder(probe),
)
"""The probes that several studies share. One that a single study uses lives with that study."""
