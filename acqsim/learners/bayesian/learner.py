"""Algorithm 2: online variational Bayes, one utterance at a time."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.derivation import Derivation, Parse
from acqsim.learners.bayesian.alignment import Aligner, Alignment
from acqsim.learners.bayesian.attachment import attachments_in
from acqsim.learners.bayesian.consolidation import consolidate
from acqsim.learners.bayesian.counts import Decay, DirichletProcesses
from acqsim.learners.bayesian.expectation import Expectation, expect, expected_links
from acqsim.learners.bayesian.forests import forests_under
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.guidance import bounded_forests, hopeful, size_of
from acqsim.learners.bayesian.lexicon import Lexicon
from acqsim.learners.bayesian.meanings import Meanings
from acqsim.learners.bayesian.model import UNWEIGHED, Model
from acqsim.learners.bayesian.neighbours import learn_neighbours
from acqsim.learners.bayesian.production import say
from acqsim.learners.bayesian.reading import Reading, derivation_of
from acqsim.learners.bayesian.sentence_model import SentenceModel
from acqsim.learners.bayesian.settings import BayesianSettings
from acqsim.learners.bayesian.surprisal import surprisal
from acqsim.learners.bayesian.word_order import level_orders, word_order
from acqsim.learners.protocol import Entry, Learner, Lesson, OrderBelief, State, Utterance, Words
from acqsim.logic.shapes import fill
from acqsim.logic.terms import Term
from acqsim.support.limits import MAX_PARSED_WORDS
from acqsim.support.memory import release_free_memory

_PRUNE_EVERY, _PRUNE_CUES_EVERY = 250, 5000
_SMALLEST_BELIEF = 0.5
"""Cues are learnt only from a candidate that is believed more than this."""
_FAMILIAR = 3
"""Hearings after which a word no longer counts as new."""
_SMALLEST_SCALE = 1e-50
_SMALLEST_SHARE = 1e-4
"""Pruning drops a lexical item that has less than this share of its word's count."""
_FREE_OF_SYNTAX = (
    *("word", "head_word", "member", "any_word", "filler", "place"),
    *("any_stem", "any_form", "stem_form"),
)
"""The families of productions that are conditioned on no category."""


class BayesianLearner(Learner):
    settings: BayesianSettings

    def __init__(self, name: str, settings: BayesianSettings) -> None:
        super().__init__(name, settings)
        self._decay = Decay()
        self._model = self._new_model()
        level_orders(self._model)
        self._lexicon = Lexicon(self._decay)
        self._forests = forests_under(settings.constraints, settings.content_heads)
        self._meanings = Meanings(self._model, self._lexicon)
        self._aligner = Aligner()
        self._updates = 0
        self._grammar: Grammar | None = None
        self._sentences: tuple[int, SentenceModel] | None = None
        """With the number of utterances after which it was made."""

    def _new_model(self) -> Model:
        return Model(self.settings, self._decay)

    def _learn(self, words: Words, candidates: tuple[Term, ...]) -> Lesson:
        self._grammar = None
        problems = {meaning: self._problem(words, meaning) for meaning in candidates}
        skipped = {meaning: problem for meaning, problem in problems.items() if problem}
        usable = [meaning for meaning in candidates if meaning not in skipped]
        if not usable:
            return Lesson({}, skipped)
        unweighed = dict.fromkeys(usable, 0.0)
        usable = hopeful(self._model, self._lexicon, words, usable)
        aligned = self._alignments(words, usable)
        forests = bounded_forests(self._model, self._lexicon, self._forests, words, usable, aligned)
        expectation = expect(self._model, words, forests, aligned=[*aligned.values()])
        if not expectation.counts:
            return Lesson({}, skipped | dict.fromkeys(unweighed, "no derivation"))
        posterior = dict(zip(usable, expectation.posterior, strict=True))
        if self.settings.scope_weight:
            expectation.counts.append(expected_links(self._model, posterior))
        if self.settings.defers_heads and expectation.items:
            keys = self._model.keys([item for _, item, _ in expectation.items])
            heads = self._model.head(keys, UNWEIGHED)
            expectation.counts.append((heads, np.array([[n] for _, _, n in expectation.items])))
        if reading := expectation.reading:
            self._learn_cues(words, usable[reading.candidate], reading, expectation)
        best = max(posterior, key=posterior.__getitem__)
        if self._is_aligning and posterior[best] > _SMALLEST_BELIEF:
            alignment = aligned.get(best) or self._aligner.align(words, best)
            self._aligner.learn(alignment, posterior[best])
        self._learn_words(words, candidates, expectation)
        self._maximise(expectation)
        return Lesson(unweighed | posterior, skipped)

    @property
    def _is_aligning(self) -> bool:
        return self.utterances < self.settings.aligned_utterances

    def _alignments(self, words: Words, meanings: list[Term]) -> dict[Term, Alignment]:
        """There are none if the known words leave little to guess."""
        if not self._is_aligning or sum(self.heard[word] < _FAMILIAR for word in words) < 2:
            return {}
        return {meaning: self._aligner.align(words, meaning) for meaning in meanings}

    def _learn_words(
        self, words: Words, candidates: tuple[Term, ...], expectation: Expectation
    ) -> None:
        """For a model whose P(word | meaning) is not among the expected counts."""

    def _learn_cues(
        self, words: Words, meaning: Term, reading: Reading, expectation: Expectation
    ) -> None:
        model, belief = self._model, expectation.posterior[reading.candidate]
        if belief <= _SMALLEST_BELIEF:
            return
        if weights := model.cues.get("neighbour"):
            learn_neighbours(
                weights, self._lexicon, words, reading.tokens, belief, self.settings.content_heads
            )
        if self.settings.attachment_weight or self.settings.case_weight:
            found = attachments_in(words, meaning, [(t.start, t.item[1]) for t in reading.tokens])
            if weights := model.cues.get("attachment"):
                weights.learn(
                    found.facts, np.zeros(len(found.facts)), found.starts, found.chosen, belief
                )
            if self.settings.case_weight:
                draw = model.markers(found.marks, UNWEIGHED)
                expectation.counts.append((draw, np.array([[belief]])))
        if self.settings.branching_weight and len(reading.lexical):
            draw = model.branching(reading.rules, reading.lexical, kind=UNWEIGHED)
            expectation.counts.append((draw, np.array([[belief]])))

    def _problem(self, words: Words, meaning: Term) -> str:
        if len(words) > self.settings.max_words:
            return f"over {self.settings.max_words} words (max_words)"
        if size_of(meaning) > self.settings.max_constants:
            return f"over {self.settings.max_constants} constants (max_constants)"
        return ""

    def _maximise(self, expectation: Expectation) -> None:
        """Equation 17: n ← (1 − η) n + η N E."""
        settings = self.settings
        self._updates += 1
        rate = (settings.rate_delay + self._updates) ** -settings.rate_exponent
        self._decay.scale *= 1 - rate
        gain = rate * settings.corpus_size
        for draw, expected in expectation.counts:
            draw.observe(expected, gain)
        for word, item, count in expectation.items:
            self._lexicon.add(word, item, gain * count)
        if self._updates % _PRUNE_EVERY == 0 or self._decay.scale < _SMALLEST_SCALE:
            if settings.lasting_words and settings.shells:
                consolidate(self._model, self._lexicon, settings.lasting_words * gain)
            self._prune()
        if self._updates % _PRUNE_CUES_EVERY == 0:
            for weights in self._model.cues.values():
                weights.prune()

    def _prune(self) -> None:
        for family in self._model.families.values():
            family.prune(self.settings.prune_below)
        self._lexicon.prune(self.settings.prune_below, _SMALLEST_SHARE)
        self._decay.scale = 1.0
        release_free_memory()

    def _parse(self, words: Words, best: int) -> list[Parse]:
        if not 0 < len(words) <= MAX_PARSED_WORDS:
            return []
        if self._grammar is None:
            self._grammar = Grammar(self._model, self._lexicon, self.heard)
        return self._grammar.parse(words, best)

    def _weigh(self, words: Words, candidates: tuple[Term, ...]) -> dict[Term, float]:
        usable = [meaning for meaning in candidates if not self._problem(words, meaning)]
        if not usable:
            return {}
        usable = hopeful(self._model, self._lexicon, words, usable)
        aligned = self._alignments(words, usable)
        forests = bounded_forests(self._model, self._lexicon, self._forests, words, usable, aligned)
        expectation = expect(self._model, words, forests, aligned=[*aligned.values()])
        return dict(zip(usable, expectation.posterior, strict=True))

    def derivation(self, words: Words, candidates: tuple[Term, ...]) -> Derivation | None:
        usable = [meaning for meaning in candidates if not self._problem(words, meaning)]
        if not usable:
            return None
        usable = hopeful(self._model, self._lexicon, words, usable)
        aligned = self._alignments(words, usable)
        forests = bounded_forests(self._model, self._lexicon, self._forests, words, usable, aligned)
        reading = expect(self._model, words, forests, True, [*aligned.values()]).reading
        if reading is None:
            return None
        return derivation_of(reading, forests[reading.candidate], words, self.settings.rules)

    def _surprisal(self, words: Words) -> float:
        if self._sentences is None or self._sentences[0] != self.utterances:
            made = SentenceModel(self._model, self._lexicon, self.heard)
            self._sentences = self.utterances, made
        return surprisal(self._sentences[1], words, self.settings.max_item_words)

    def say(self, meaning: Term, best: int = 1) -> list[Utterance]:
        return say(self._model, self._lexicon, self._forests, meaning, best)

    def forget_syntax(self) -> None:
        """The lexicon stays as the record of words' meanings: training reads no syntax in it."""
        self._grammar = self._sentences = None
        for name, family in self._model.families.items():
            if name not in _FREE_OF_SYNTAX:
                family.restore(np.zeros(0, np.int64), np.zeros(0))
        for weights in self._model.cues.values():
            weights.restore(np.zeros(0, np.int64), np.zeros((0, 2)))

    def word_order(self) -> dict[str, OrderBelief]:
        return word_order(self._model)

    def meanings_of(self, word: str) -> dict[Term, float]:
        return self._meanings.of_word(word)

    def word_probability(self, word: str, meaning: Term) -> float:
        return self.word_probabilities([(word, meaning)])[0]

    def word_probabilities(self, pairs: Sequence[tuple[str, Term]]) -> list[float]:
        return self._meanings.word_probabilities(pairs)

    def entries(self) -> list[Entry]:
        return [
            Entry(word, template.category.text, fill(template.shell, lexeme), count)
            for word in self._lexicon
            for (template, lexeme), count in self._lexicon.items_of(word)
        ]

    def _stored_families(self) -> dict[str, DirichletProcesses]:
        own = self._aligner.families if self.settings.aligned_utterances else {}
        return self._model.families | {f"aligned_{name}": family for name, family in own.items()}

    def state(self) -> State:
        arrays: dict[str, NDArray[Any]] = {}
        for name, family in self._stored_families().items():
            arrays[f"{name}_keys"], arrays[f"{name}_counts"] = family.stored()
        for name, weights in self._model.cues.items():
            arrays[f"{name}_cues"], arrays[f"{name}_weights"] = weights.stored()
        values = {"updates": self._updates, "scale": self._decay.scale}
        return State(values | {"lexicon": self._lexicon.stored()}, arrays)

    def restore(self, state: State) -> None:
        self._updates, self._decay.scale = int(state.values["updates"]), state.values["scale"]
        self._lexicon.restore(state.values["lexicon"])
        for name, family in self._stored_families().items():
            family.restore(state.arrays[f"{name}_keys"], state.arrays[f"{name}_counts"])
        for name, weights in self._model.cues.items():
            weights.restore(state.arrays[f"{name}_cues"], state.arrays[f"{name}_weights"])
