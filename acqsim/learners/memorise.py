"""The baseline: remember whole utterances, and answer with the meaning most often present."""

from dataclasses import dataclass

from acqsim.ccg.derivation import Parse
from acqsim.learners.protocol import Entry, Learner, Lesson, State, Words
from acqsim.logic.encoding import decode, encode
from acqsim.logic.terms import Term


@dataclass(frozen=True)
class MemoriseSettings:
    pass


class Memoriser(Learner):
    gives_derivations = False

    def __init__(self, name: str, settings: MemoriseSettings) -> None:
        super().__init__(name, settings)
        self._counts: dict[Words, dict[Term, float]] = {}

    def _learn(self, words: Words, candidates: tuple[Term, ...]) -> Lesson:
        counts = self._counts.setdefault(words, {})
        for meaning in candidates:
            counts[meaning] = counts.get(meaning, 0.0) + 1 / len(candidates)
        total = sum(counts[meaning] for meaning in candidates)
        return Lesson({meaning: counts[meaning] / total for meaning in candidates}, {})

    def _parse(self, words: Words, best: int) -> list[Parse]:
        counts = self._counts.get(words, {})
        ranking = sorted(counts, key=lambda meaning: -counts[meaning])[:best]
        return [Parse(meaning, counts[meaning] / sum(counts.values())) for meaning in ranking]

    def entries(self) -> list[Entry]:
        return [
            Entry(" ".join(words), "", meaning, count)
            for words, counts in self._counts.items()
            for meaning, count in counts.items()
        ]

    def state(self) -> State:
        rows = [[word, encode(meaning), count] for word, _, meaning, count in self.entries()]
        return State({"utterances": rows}, {})

    def restore(self, state: State) -> None:
        for sentence, meaning, count in state.values["utterances"]:
            self._counts.setdefault(tuple(sentence.split(" ")), {})[decode(meaning)] = float(count)
