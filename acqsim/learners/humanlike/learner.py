"""`humanlike`: the Bayesian CCG learner, whose P(word | meaning) lies in a limited memory."""

from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.bayesian.counts import MEAN, Decay
from acqsim.learners.bayesian.expectation import Expectation
from acqsim.learners.bayesian.keys import ItemKeys, text_key
from acqsim.learners.bayesian.learner import BayesianLearner
from acqsim.learners.bayesian.model import Draw, Model
from acqsim.learners.humanlike.memory import Memory
from acqsim.learners.humanlike.settings import HumanlikeSettings
from acqsim.learners.protocol import Entry, State, Words
from acqsim.logic.constants import names_in, thing
from acqsim.logic.shapes import fill
from acqsim.logic.terms import Constant, Term

_NOTHING = ""
"""What a word stands for if it carries no constant."""


class _Recalled(Draw):
    def observe(self, expected: Floats, gain: float) -> None:
        """Memory learns by its own rule."""


class _Recall:
    """P(word | thing) by fingerprints. It holds no learner, so that one is freed once unused."""

    def __init__(self, memory: Memory) -> None:
        self._memory = memory
        self._texts: dict[int, str] = {}

    def note(self, *texts: str) -> None:
        self._texts.update({text_key(text): text for text in texts})

    def __call__(self, word: int, head: int) -> float:
        known = self._texts.get(word, " "), self._texts.get(head, " ")
        return self._memory.word_given_thing(*known)


class LimitedModel(Model):
    """Every factor but the last is that of `online`."""

    def __init__(
        self, settings: HumanlikeSettings, decay: Decay, recall: Callable[[int, int], float]
    ) -> None:
        super().__init__(settings, decay)
        self._recall = recall

    def words(self, items: ItemKeys, words: Integers, base: Floats, kind: int = MEAN) -> Draw:
        """P(word | head constant)."""
        heads, rows = np.unique(items.head, return_inverse=True)
        table = [
            [self._recall(word, head) for word in words[0].tolist()] for head in heads.tolist()
        ]
        weights = np.array(table).reshape(len(heads), -1)[rows]
        return _Recalled(self.families["word"], items.head, words, weights, ())


class HumanlikeLearner(BayesianLearner):
    settings: HumanlikeSettings

    def __init__(self, name: str, settings: HumanlikeSettings) -> None:
        self._memory = Memory(settings)
        self._recall = _Recall(self._memory)
        super().__init__(name, settings)

    def _new_model(self) -> Model:
        return LimitedModel(self.settings, self._decay, self._recall)

    def _learn_scene(self, words: Words, things: tuple[str, ...]) -> None:
        self._grammar = None
        self._memory.encode(self._memory.attend(sorted(set(words)), things), things)
        self._recall.note(*words, *things)

    def _learn_words(
        self, words: Words, candidates: tuple[Term, ...], expectation: Expectation
    ) -> None:
        """With forms, attention goes where the derivations put it."""
        alignment: dict[str, dict[str, float]] = {word: {} for word in words}
        for word, (_, lexeme), count in expectation.items:
            head, row = self._head(lexeme), alignment.setdefault(word, {})
            row[head] = row.get(head, 0.0) + count
            self._recall.note(word, head)
        self._memory.encode(alignment, names_in(candidates))

    def _head(self, lexeme: tuple[str, ...]) -> str:
        return self._model.head_and_rest(lexeme)[0] if lexeme else _NOTHING

    def _weigh(self, words: Words, candidates: tuple[Term, ...]) -> dict[Term, float]:
        names = [form.name for form in candidates if isinstance(form, Constant)]
        if len(words) > 1 or len(names) < len(candidates):
            return super()._weigh(words, candidates)
        strengths = [self._memory.retrieval(words[0], name) for name in names]
        return dict(zip(candidates, strengths, strict=True))

    def meanings_of(self, word: str) -> dict[Term, float]:
        """The belief in a thing is shared among the word's meanings that the thing heads."""
        by_head: defaultdict[str, defaultdict[Term, float]] = defaultdict(
            lambda: defaultdict(float)
        )
        for (template, lexeme), count in self._lexicon.items_of(word):
            by_head[self._head(lexeme)][fill(template.shell, lexeme)] += count
        beliefs: defaultdict[Term, float] = defaultdict(float)
        for name in sorted(self._memory.things_of(word)):
            counts = by_head.get(name) or ({thing(name): 1.0} if name else {})
            share = self._memory.belief(word, name) / (sum(counts.values()) or 1.0)
            for meaning, count in counts.items():
                beliefs[meaning] += share * count
        return dict(beliefs)

    def word_probabilities(self, pairs: Sequence[tuple[str, Term]]) -> list[float]:
        return [self._word_probability(word, meaning) for word, meaning in pairs]

    def _word_probability(self, word: str, meaning: Term) -> float:
        if isinstance(meaning, Constant):
            return self._memory.word_given_thing(word, meaning.name)
        return super().word_probabilities([(word, meaning)])[0]

    def entries(self) -> list[Entry]:
        """A word that was heard only in scenes has no category."""
        unparsed = [word for word in sorted(self.heard) if not self._lexicon.total(word)]
        found = [(word, *each) for word in unparsed for each in self.meanings_of(word).items()]
        return super().entries() + [Entry(word, "", form, belief) for word, form, belief in found]

    def state(self) -> State:
        values, arrays = super().state()
        return State(values | {"memory": self._memory.stored()}, arrays)

    def restore(self, state: State) -> None:
        super().restore(state)
        self._memory.restore(state.values["memory"])
        for word, name, _ in state.values["memory"]["links"]:
            self._recall.note(word, name)
