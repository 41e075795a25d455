"""The data of a study that feeds no corpus of pairs, and so has a procedure of its own."""

import os
from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path

from acqsim.corpus.pairs import Corpus
from acqsim.simulation.recording import Measures
from acqsim.simulation.results import Tables
from acqsim.simulation.runs import Run
from acqsim.support.errors import AcqsimError


class Materials(ABC):
    """Its runs go to the same workers as those of any experiment, and are kept in the same way."""

    source: Corpus
    """The files that were read. Their hashes tell when the data have changed."""

    @abstractmethod
    def plan(self, runs: Sequence[Run], measures: Measures) -> list[Run]:
        """The runs to do, given those of the experiment's grid."""

    @abstractmethod
    def perform(self, run: Run, measures: Measures) -> Tables: ...

    def utterances(self, measures: Measures) -> int | None:
        """How many a run hears, if it is tested at the experiment's checkpoints."""
        return None


def fetched(name: str, option: str) -> Path:
    """The folder that `acqsim fetch` fills, for a study that was given no other."""
    folder = Path("corpora", name)
    if not os.path.isdir(folder):  # noqa: PTH112 (Path's version fails without permission)
        raise AcqsimError(
            f"this experiment needs data: name them with {option}, or get the published ones "
            f"with `acqsim fetch {name}`"
        )
    return folder


def is_random(run: Run) -> bool:
    """A learner that makes random choices has a setting called `seed`."""
    return "seed" in run.settings
