"""NoWo-PCFG and WO-PCFG as learners. Each time they study, they start again on all pairs."""

from collections.abc import Callable

import numpy as np

from acqsim.ccg.derivation import Parse
from acqsim.learners.batch import BatchLearner, Example
from acqsim.learners.pcfg.flattening import why_not_flat
from acqsim.learners.pcfg.grammar import Grammar, Weights
from acqsim.learners.pcfg.model import Model
from acqsim.learners.pcfg.parsing import parse
from acqsim.learners.pcfg.settings import PcfgSettings
from acqsim.learners.pcfg.training import iterations
from acqsim.learners.protocol import ORDERS, Entry, OrderBelief, State, Words
from acqsim.logic.encoding import decode, encode
from acqsim.logic.terms import Term
from acqsim.support.limits import MAX_PARSED_WORDS

_LISTED_FROM = 1e-3
"""A word's meanings are listed down to this probability."""


class PcfgLearner(BatchLearner):
    settings: PcfgSettings

    def __init__(self, name: str, settings: PcfgSettings) -> None:
        super().__init__(name, settings)
        self.model: Model | None = None

    @property
    def expects_one_meaning(self) -> bool:
        return False

    def _why_unusable(self, form: Term) -> str:
        return super()._why_unusable(form) or why_not_flat(form)

    def steps_to_study(self) -> int:
        return self.settings.passes if len(self._examples) > self._trained_on else 0

    def study(self, on_step: Callable[[], object] = lambda: None) -> None:
        if not (left := self.steps_to_study()):
            return
        grammar = Grammar(self._examples, self.settings)
        for latest in iterations(grammar, self.settings):
            counts, left = latest, left - 1
            on_step()
        for _ in range(left):  # those that convergence spared
            on_step()
        self.model = Model(grammar, counts, self.settings.smoothing)
        self._trained_on = len(self._examples)

    def _parse(self, words: Words, best: int) -> list[Parse]:
        if self.model is None or not 0 < len(words) <= MAX_PARSED_WORDS:
            return []
        return parse(self.model, words, best)

    def word_order(self) -> dict[str, OrderBelief]:
        if self.model is None:
            return dict.fromkeys(ORDERS, OrderBelief(1 / len(ORDERS), 1 / len(ORDERS)))
        return dict(self.model.word_order)

    def meanings_of(self, word: str) -> dict[Term, float]:
        """Each concept's share of the word's expected count. One pseudocount is held back."""
        if self.model is None:
            return {}
        counts = self.model.word_counts(word)
        shares = counts / (counts.sum() + self.settings.smoothing)
        listed = np.flatnonzero(shares >= _LISTED_FROM)
        return {self.model.concepts[concept]: float(shares[concept]) for concept in listed}

    def word_probability(self, word: str, meaning: Term) -> float:
        if self.model is None or meaning not in self.model.grammar.concepts:
            return 0.0
        return float(self.model.word_probabilities(word)[self.model.grammar.concepts[meaning]])

    def entries(self) -> list[Entry]:
        return [
            Entry(word, "Word", concept, share)
            for word in self.heard
            for concept, share in self.meanings_of(word).items()
        ]

    def state(self) -> State:
        """The grammar is not stored, since the examples determine it."""
        forms = dict.fromkeys(form for example in self._examples for form in example.candidates)
        numbers = {form: number for number, form in enumerate(forms)}
        values = {
            "forms": [*map(encode, forms)],
            "examples": [[words, [numbers[f] for f in forms]] for words, forms in self._examples],
            "trained_on": self._trained_on,
        }
        return State(values, self.model.counts._asdict() if self.model else {})

    def restore(self, state: State) -> None:
        forms = [*map(decode, state.values["forms"])]
        self._examples = [
            Example(tuple(words), tuple(forms[number] for number in context))
            for words, context in state.values["examples"]
        ]
        self._trained_on = int(state.values["trained_on"])
        if any(map(why_not_flat, forms)) or not all(map(all, self._examples)):
            raise ValueError("an example is empty, or not flat")
        if not self._trained_on:
            return
        grammar = Grammar(self._examples[: self._trained_on], self.settings)
        counts = Weights(*[state.arrays[name].astype(np.float64) for name in Weights._fields])
        for its, blank in zip(counts, grammar.no_counts(), strict=True):
            if its.shape != blank.shape or not (np.isfinite(its) & (its >= 0)).all():
                raise ValueError("its counts do not fit its grammar")
        self.model = Model(grammar, counts, self.settings.smoothing)
