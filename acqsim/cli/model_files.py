"""The file that `--model` names: checked before training, and written after it."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import acqsim
from acqsim.support.caches import empty_caches
from acqsim.support.errors import AcqsimError
from acqsim.support.files import check_writable_folder
from acqsim.support.inputs import note_input
from acqsim.support.overwriting import OverwriteError, check_replaceable, free_path

if TYPE_CHECKING:
    from acqsim.learners.protocol import Learner


def check_model_path(model: Path, inputs: Iterable[str | Path | None]) -> None:
    from acqsim.learners.storage import MODEL

    check_writable_folder(model.parent)
    if model.is_dir():
        raise AcqsimError(f"--model names a file, but {model} is a folder")
    note_input(*inputs)
    check_replaceable([model], MODEL)


def save_trained(learner: "Learner", model: Path) -> None:
    """A file that took the path during training is kept, and so is the training."""
    empty_caches()
    try:
        acqsim.save_model(learner, model)
    except OverwriteError as error:
        acqsim.save_model(learner, spare := free_path(model))
        raise OverwriteError(f"{error}. The model is saved as {spare} instead.") from error
