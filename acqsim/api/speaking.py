"""`acqsim.say`."""

from collections.abc import Iterable

import pandas as pd

from acqsim.arguments import checked
from acqsim.errors import AcqsimError
from acqsim.learners.protocol import Learner, Speaks
from acqsim.logic.notation import NOTATIONS
from acqsim.logic.terms import Term
from acqsim.study.display import Table


@checked
def say(learner: Learner, forms: str | Term | Iterable[str | Term], best: int = 1) -> pd.DataFrame:
    """The `best` utterances for each form. One with none has a row with an empty utterance."""
    speaker, notation = as_speaker(learner), NOTATIONS[learner.notation]
    rows: list[tuple[str, int, str, float]] = []
    for form in [forms] if isinstance(forms, str | Term) else forms:
        meaning = notation.read(form) if isinstance(form, str) else form
        text = form if isinstance(form, str) else notation.write(form)
        found = [(" ".join(u.words), u.probability) for u in speaker.say(meaning, best)]
        rows += [(text, rank, *each) for rank, each in enumerate(found or [("", 0.0)], 1)]
    return Table(rows, columns=["form", "rank", "utterance", "probability"])


def as_speaker(learner: Learner) -> Speaks:
    if not isinstance(learner, Speaks):
        raise AcqsimError(
            f"{learner.name} has no model of how meanings are said; online, paper and paper-mwe do"
        )
    return learner
