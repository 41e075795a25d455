"""Algorithm 2: online variational Bayes, one utterance at a time."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any, ClassVar

from acqsim.ccg.derivation import Derivation, Parse
from acqsim.learners.bayesian.beliefs.meanings import Judge, Meanings
from acqsim.learners.bayesian.beliefs.sides import sides
from acqsim.learners.bayesian.beliefs.word_forms import inflections, words_for
from acqsim.learners.bayesian.beliefs.word_order import level_orders, word_order
from acqsim.learners.bayesian.factor import Factor
from acqsim.learners.bayesian.factors import factors_for
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.inference.completing import Completions, unsayable
from acqsim.learners.bayesian.inference.learning import expect
from acqsim.learners.bayesian.inference.parsing import best_parses, parse
from acqsim.learners.bayesian.inference.saying import arrange, say
from acqsim.learners.bayesian.inference.search import problem_with
from acqsim.learners.bayesian.inference.surprisal import likeliest_order, word_surprisals
from acqsim.learners.bayesian.own_factors import (
    check_factors,
    warn_of_stray_factors,
    warn_of_unprobed_bias,
    with_own_settings,
)
from acqsim.learners.bayesian.settings import BayesianSettings
from acqsim.learners.morphology.cells import Cell
from acqsim.learners.protocol import (
    BEING_LOADED,
    Entry,
    Learner,
    Lesson,
    OrderBelief,
    Snapshot,
    State,
    Utterance,
    Words,
)
from acqsim.logic.shapes import fill
from acqsim.logic.terms import Term

_ORDER_DISCOUNT = "order_discount"


class BayesianLearner(Learner):
    settings: BayesianSettings
    infers_constants = True
    factors: ClassVar[Sequence[type[Factor]]] = ()
    """Those that a subclass adds to the ones that its settings choose."""
    own_factors: ClassVar[tuple[type[Factor], ...]] = ()
    """Those, after the ones that it inherits."""

    def __init_subclass__(cls, **named: Any) -> None:
        super().__init_subclass__(**named)
        if own := vars(cls).get("factors"):
            cls.own_factors = check_factors(own, cls.own_factors)
            cls.defaults = with_own_settings(cls, own)
        else:
            warn_of_stray_factors(cls)

    def __init__(self, name: str, settings: BayesianSettings) -> None:
        self.grammar = Grammar(settings, factors_for(settings, self.own_factors))
        super().__init__(name, settings)
        self._level_orders()
        self._meanings = Meanings(self.grammar)

    def _level_orders(self) -> None:
        """It takes the splitter, which is slow to compile, so a model file keeps the answer."""
        kind, state = BEING_LOADED.get() or (None, State({}, {}))
        stored = state.values.get(_ORDER_DISCOUNT) if kind is type(self) else None
        if isinstance(stored, float) and math.isfinite(stored):
            self.grammar.order_discount = stored
        else:
            level_orders(self.grammar)

    def _learn(self, words: Words, candidates: tuple[Term, ...]) -> Lesson:
        completions = Completions(self.grammar, words, candidates)
        return completions.lesson(self._learn_from(words, completions.forms))

    def _learn_from(self, words: Words, candidates: tuple[Term, ...]) -> Lesson:
        settings = self.settings
        skipped = {m: problem for m in candidates if (problem := problem_with(words, m, settings))}
        usable = [meaning for meaning in candidates if meaning not in skipped]
        expectation = expect(self.grammar, words, candidates)
        if expectation is None:
            return Lesson({}, skipped | dict.fromkeys(usable, "no derivation"))
        rate = (settings.rate_delay + (self.grammar.updates + 1)) ** -settings.rate_exponent
        self.grammar.update(expectation.evidence(candidates), rate)
        return Lesson(dict.fromkeys(usable, 0.0) | expectation.beliefs, skipped)

    def _weigh(self, words: Words, candidates: tuple[Term, ...]) -> dict[Term, float]:
        completions = Completions(self.grammar, words, candidates)
        expectation = expect(self.grammar, words, completions.forms)
        return completions.beliefs(expectation.beliefs) if expectation else {}

    def derivation(self, words: Words, candidates: tuple[Term, ...]) -> Derivation | None:
        expectation = expect(
            self.grammar, words, Completions(self.grammar, words, candidates).forms
        )
        return expectation.best_derivation() if expectation else None

    def _parse(self, words: Words, best: int) -> list[Parse]:
        return parse(self.grammar, words, best)

    def best_parses(self, sentences: Sequence[Words]) -> list[Parse | None]:
        if (type(self).parse, type(self)._parse) != (Learner.parse, BayesianLearner._parse):
            return super().best_parses(sentences)
        return best_parses(self.grammar, sentences)

    def _word_surprisals(self, words: Words) -> list[float]:
        return word_surprisals(self.grammar, words)

    def say(self, meaning: Term, best: int = 1) -> list[Utterance]:
        return say(self.grammar, unsayable(meaning), best)

    def arrange(self, words: Sequence[str], meaning: Term | None) -> Words:
        found = arrange(self.grammar, words, meaning) if meaning and words else None
        return found or likeliest_order(self.grammar, words)

    def forget_syntax(self) -> None:
        self.grammar.forget_syntax()

    def word_order(self) -> dict[str, OrderBelief]:
        warn_of_unprobed_bias(self.own_factors)
        return word_order(self.grammar)

    def sides(self) -> dict[str, float]:
        return sides(self.grammar)

    def meanings_of(self, word: str) -> dict[Term, float]:
        return self._meanings.of_word(word)

    def word_probability(self, word: str, meaning: Term) -> float:
        return self._meanings.word_probability(word, meaning)

    def word_probabilities(self, pairs: Sequence[tuple[str, Term]]) -> list[float]:
        return [self.word_probability(word, meaning) for word, meaning in pairs]

    def follow_words(self, words: Words, judge: Judge) -> tuple[list[float], list[float]] | None:
        """As `Meanings.follow`; or None, if a subclass has beliefs of its own."""
        own, usual = type(self), BayesianLearner
        if (own.meanings_of, own.word_probability) != (usual.meanings_of, usual.word_probability):
            return None
        return self._meanings.follow(words, judge)

    def words_for(self, name: str) -> dict[str, float]:
        return words_for(self.grammar, name)

    def inflections(self, bare: str, cell: Cell) -> dict[str, float]:
        return inflections(self.grammar, bare, cell)

    def entries(self) -> list[Entry]:
        lexicon = self.grammar.lexicon
        return [
            Entry(word, template.category.text, fill(template.shell, lexeme), count)
            for word in lexicon
            for (template, lexeme), count in lexicon.items_of(word)
        ]

    def state(self) -> State:
        state = self.grammar.state()
        state.values[_ORDER_DISCOUNT] = self.grammar.order_discount
        return state

    def restore(self, state: State) -> None:
        self.grammar.restore(state)

    def __reduce__(self) -> tuple[Any, ...]:
        """Factors refer weakly to their grammar, so a copy is made by way of the state."""
        return _rebuilt, (type(self), self.name, self.settings, Snapshot.of(self))

    @property
    def heard(self) -> Counter[str]:
        return self.grammar.heard

    @heard.setter
    def heard(self, counts: Counter[str]) -> None:
        self.grammar.heard = counts
        self.grammar.outdate()

    @property
    def utterances(self) -> int:
        return self.grammar.utterances

    @utterances.setter
    def utterances(self, count: int) -> None:
        self.grammar.utterances = count
        self.grammar.outdate()


def _rebuilt(kind: type[Learner], name: str, settings: Any, snapshot: Snapshot) -> Learner:
    return snapshot.into(kind(name, settings))
