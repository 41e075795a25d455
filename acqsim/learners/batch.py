"""What the batch learners share: they keep the pairs that they hear, and study them later."""

from typing import Any, NamedTuple

from acqsim.corpus.knowledge import Knowledge
from acqsim.learners.protocol import Learner, Lesson, Words
from acqsim.logic.constants import constants_in
from acqsim.logic.encoding import decode, encode
from acqsim.logic.terms import Junction, Term, subterms

FORM_LIMITS: dict[str, Any] = {"max_constants": 50, "max_width": 16}
"""Those of the shipped learners. A conjunction's splits grow as the fourth power of its width."""


class Example(NamedTuple):
    words: Words
    candidates: tuple[Term, ...]


class BatchLearner(Learner):
    """Its settings have `max_words` and FORM_LIMITS. A subclass studies `_examples`."""

    def __init__(self, name: str, settings: Any) -> None:
        super().__init__(name, settings)
        self._examples: list[Example] = []
        self._trained_on = 0
        """How many of the examples have been studied."""

    def _why_unusable(self, form: Term) -> str:
        most, widest = self.settings.max_constants, self.settings.max_width
        if len(constants_in(form)) > most:
            return f"over {most} constants (max_constants)"
        if any(len(part.children) > widest for part in subterms(form) if type(part) is Junction):
            return f"over {widest} parts in a conjunction or disjunction (max_width)"
        return ""

    def _learn(self, words: Words, candidates: tuple[Term, ...]) -> Lesson:
        if len(words) > self.settings.max_words:
            problem = f"over {self.settings.max_words} words (max_words)"
            return Lesson({}, dict.fromkeys(candidates, problem))
        refused = {form: problem for form in candidates if (problem := self._why_unusable(form))}
        if usable := tuple(form for form in candidates if form not in refused):
            self._examples.append(Example(words, usable))
        return Lesson({form: 1 / len(usable) for form in usable}, refused)

    def _stored_examples(self) -> dict[str, Any]:
        rows = [[words, [*map(encode, forms)]] for words, forms in self._examples]
        return {"examples": rows, "trained_on": self._trained_on}

    def _restore_examples(self, values: dict[str, Any]) -> None:
        self._examples = [
            Example(tuple(words), tuple(map(decode, forms))) for words, forms in values["examples"]
        ]
        self._trained_on = int(values["trained_on"])


def stored_knowledge(knowledge: Knowledge) -> dict[str, Any]:
    return {
        "names": [[words, encode(meaning)] for words, meaning in knowledge.names],
        "parents": knowledge.parents,
        "signatures": knowledge.signatures,
    }


def restored_knowledge(values: dict[str, Any]) -> Knowledge:
    names = tuple((tuple(words), decode(meaning)) for words, meaning in values["names"])
    return Knowledge(names, values["parents"], values["signatures"])
