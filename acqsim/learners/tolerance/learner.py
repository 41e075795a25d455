"""The learner `tolerance`, which links words to constants and then looks for productive rules."""

from dataclasses import dataclass
from heapq import nlargest

from acqsim.learners.morphology.cells import Cell, cell_of
from acqsim.learners.protocol import State, Words
from acqsim.learners.tolerance.vocabulary import Vocabulary
from acqsim.learners.words.base import Things, WordLearner, restored_rows, stored_rows
from acqsim.logic.constants import name_parts

_NOTHING = ""
"""What a word stands for if it carries no constant."""
_SMOOTHING, _WORDS = 1e-3, 1000
_FAINTEST = 1e-3
_FEWEST_HEARINGS, _LEAD = 0.5, 1.2
"""A word is a constant's once it has this count, and so many times that of any other word."""


@dataclass(frozen=True)
class ToleranceSettings:
    guesses: bool = False
    """Where no rule is productive, follow the known words with the most similar ending."""


GUESSING = ToleranceSettings(guesses=True)


class Tolerance(WordLearner):
    settings: ToleranceSettings

    def __init__(self, name: str, settings: ToleranceSettings) -> None:
        super().__init__(name, settings)
        self._links: dict[str, dict[str, float]] = {}
        """For each constant, how often each word has stood for it."""
        self._totals: dict[str, float] = {}
        self._known: Vocabulary | None = None

    def _strength(self, word: str, name: str) -> float:
        """P(word | constant). A constant that has no word yet draws a new word most."""
        count = self._links.get(name, {}).get(word, 0.0)
        return (count + _SMOOTHING) / (self._totals.get(name, 0.0) + _SMOOTHING * _WORDS)

    def _hear(self, words: Words, things: Things) -> None:
        """Each word is shared among the constants, as in one step of IBM Model 1."""
        names = (*things, _NOTHING) if len(words) > len(things) else things
        pulls = [[self._strength(word, name) for name in names] for word in words]
        for word, own in zip(words, pulls, strict=True):
            whole = sum(own)
            for name, pull in zip(names, own, strict=True):
                if (share := pull / whole) >= _FAINTEST:
                    row = self._links.setdefault(name, {})
                    row[word] = row.get(word, 0.0) + share
                    self._totals[name] = self._totals.get(name, 0.0) + share
        self._known = None

    def _beliefs(self, word: str) -> dict[str, float]:
        counts = {name: row[word] for name, row in self._links.items() if word in row}
        whole = sum(counts.values())
        return {name: count / whole for name, count in counts.items() if name != _NOTHING}

    def _word_of(self, name: str) -> str:
        row = self._links[name]
        best, *others = nlargest(2, row, key=row.__getitem__)
        is_clear = row[best] >= max([_FEWEST_HEARINGS, *(_LEAD * row[each] for each in others)])
        return best if is_clear else ""

    def _vocabulary(self) -> Vocabulary:
        if self._known is None:
            names = sorted(filter(None, self._links), key=lambda name: -self._totals[name])
            words = {name: word for name in names if (word := self._word_of(name))}
            self._known = Vocabulary(words, self.settings.guesses)
        return self._known

    def words_for(self, name: str) -> dict[str, float]:
        return self._vocabulary().for_stem(name_parts(name).stem, cell_of(name))

    def inflections(self, bare: str, cell: Cell) -> dict[str, float]:
        return self._vocabulary().for_word(bare, cell)

    def state(self) -> State:
        return State({"links": stored_rows(self._links), "totals": self._totals}, {})

    def restore(self, state: State) -> None:
        self._links = restored_rows(state.values["links"])
        self._totals = {name: float(state.values["totals"][name]) for name in self._links}
