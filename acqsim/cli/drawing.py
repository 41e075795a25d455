"""The file that `parse --draw` names: checked before any input is read, and written after all."""

import logging
from collections.abc import Sequence
from pathlib import Path

import acqsim
from acqsim.ccg.derivation import Parse
from acqsim.learners.protocol import Learner
from acqsim.report.derivations.files import check_drawing_path
from acqsim.support.errors import AcqsimError
from acqsim.support.inputs import note_input

logger = logging.getLogger(__name__)


class Drawing:
    def __init__(self, path: Path, learner: Learner, model: Path) -> None:
        note_input(model)
        check_drawing_path(path)
        if not learner.gives_derivations:
            raise AcqsimError(f"{learner.name} has no grammar, so it has no derivations to draw")
        self._path = path
        self._parses: list[Parse] = []

    def add(self, sentence: str, parses: Sequence[Parse]) -> None:
        self._parses += [parse for parse in parses if parse.derivation]
        if not all(parse.derivation for parse in parses):
            logger.warning(
                "%r has a meaning with no derivation, which is not drawn", sentence.strip()
            )
        elif not parses and sentence.strip():
            logger.warning("%r has no parse, and is not drawn", sentence.strip())

    def write(self) -> None:
        if not self._parses:
            raise AcqsimError(f"no sentence has a derivation, so {self._path} was not written")
        acqsim.draw(self._parses, self._path)
