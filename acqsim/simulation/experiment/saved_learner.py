"""A trained learner that an experiment starts from, and what can be told of its past."""

import hashlib
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from acqsim.corpus.pairs import Corpus, Pair
from acqsim.learners.protocol import Learner
from acqsim.learners.recipes import Recipe
from acqsim.learners.registry import named_recipe
from acqsim.learners.storage import load_model, model_bytes
from acqsim.probes.answer_key import AnswerKey
from acqsim.probes.lexicon_key import lexicon_key
from acqsim.support.errors import AcqsimError
from acqsim.support.inputs import note_input


@dataclass(frozen=True)
class SavedLearner:
    name: str
    recipe: Recipe
    file: str
    """Empty if it was given in Python."""
    sha256: str
    utterances: int
    notation: str
    key: AnswerKey

    @classmethod
    def of(
        cls, model: str | Path | Learner, kind: str | type[Learner] | None = None
    ) -> "SavedLearner":
        """`kind` is the user's own class, if that wrote the file."""
        if isinstance(model, Learner):
            learner, file = model, ""
            try:
                content = model_bytes(model)
            except (TypeError, ValueError) as error:
                raise AcqsimError(
                    f"{model.name} cannot be a model, as it cannot be saved: {error}"
                ) from error
        else:
            note_input(model)
            learner, file = load_model(model, kind), Path(model).name
            content = Path(model).read_bytes()
        name, recipe = named_recipe(learner)
        sha256, key = hashlib.sha256(content).hexdigest(), lexicon_key(learner)
        return cls(name, recipe, file, sha256, learner.utterances, learner.notation, key)

    def described(self) -> dict[str, Any]:
        """Its entry in run.json."""
        file = {"file": self.file} if self.file else {}
        return file | {"sha256": self.sha256, "learner": self.name, "utterances": self.utterances}

    def no_corpus(self) -> Corpus:
        return Corpus(f"the saved learner {self.file or self.name}", (), self.notation)

    def notice(self, goes_on: bool) -> str:
        """What the reader of a report must know."""
        start = (
            f"Every run starts from a saved {self.name} learner that had heard {self.utterances:,} "
            "utterances, which count among the utterances heard. A model does not record whether "
            "they were real or generated, or how many candidates they had"
        )
        if not goes_on:
            return f"{start}, so the column of candidates says nothing here. It heard no corpus."
        return (
            f"{start}. Candidates, seeds and checkpoints are those of its further training, and "
            "whatever it had learnt before is dated at the start of that."
        )

    def overlap(self, corpus: Corpus, is_tested: bool) -> str:
        """A warning if it may have heard some of `corpus` already. A model keeps no sentence, but
        it cannot have heard a text that has some word more often than it has heard that word."""
        heard = self.key.frequencies
        is_start = bool(heard) and _counted(islice(corpus, self.utterances)) == heard
        if is_start and is_tested and self.utterances == len(corpus):
            raise AcqsimError(
                f"the model was trained on {corpus.name}, to judge by its counts of words, so the "
                "tests would not be of unseen sentences; give a corpus that it has not heard"
            )
        files = [f.name for f in corpus.files if f.pairs and _counted(f.pairs) <= heard]
        if not files and not is_start:
            return ""
        part = f"{len(files)} of the {len(corpus.files)} files" if files else "the start"
        result = "its scores on them are too high" if is_tested else "it now hears them twice"
        return (
            f"To judge by its counts of words, the model may already have heard {part} of "
            f"{corpus.name}, such as {(files or [corpus.files[0].name])[0]}. If so, {result}."
        )


def _counted(pairs: Iterable[Pair]) -> Counter[str]:
    return Counter(word for pair in pairs for word in pair.words)
