"""The argument `model` of `acqsim.experiment`, and the other arguments that it rules out."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from acqsim.learners.protocol import Learner
from acqsim.learners.registry import LearnerChoice
from acqsim.simulation.experiment.saved_learner import SavedLearner
from acqsim.support.errors import AcqsimError
from acqsim.support.registry import is_reference


def read_model(
    model: str | Path | Learner,
    learners: LearnerChoice | Sequence[LearnerChoice],
    settings: Mapping[str, object] | None,
) -> SavedLearner:
    """As in `acqsim parse`, a learner beside a model is the user's own class, which wrote it."""
    if settings:
        raise AcqsimError(
            f"a model keeps its settings, so {', '.join(settings)} cannot be changed; "
            "train another, or leave out the model"
        )
    listed = [learners] if isinstance(learners, str | type | Learner) else list(learners)
    kinds = [k for k in listed if isinstance(k, type) or (isinstance(k, str) and is_reference(k))]
    saved = SavedLearner.of(model, kinds[0] if kinds else None)
    if len(listed) > 1 or (listed and not kinds and listed != [saved.name]):
        raise AcqsimError(
            f"the model is the only learner, and it is {saved.name}; name no other beside it"
        )
    return saved


def refuse_training_options(seeds: Sequence[int], **options: object) -> None:
    """For a model that hears no corpus."""
    if given := [name for name, value in options.items() if value]:
        raise AcqsimError(f"{given[0]} is about the corpus, and this model is to hear none")
    if len(set(seeds)) > 1:
        raise AcqsimError(
            "a model that hears no corpus is the same learner with every seed, so give one seed; "
            "`participants` in a design gives several orders of its trials"
        )
