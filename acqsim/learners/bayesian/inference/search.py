"""Which forests are pruned, and the beliefs that guide the pruning.

Pruning depends on the learner's counts alone, never on spelling, direction or what is cached. Every
constituent can still be a word, so with `empty_words` a meaning that has a constant always keeps a
derivation. How well a candidate explains the words is judged from how often each word has carried
one of its constants, or none.
"""

from collections.abc import Mapping
from functools import partial
from itertools import accumulate, chain

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, inner, kernel
from acqsim.ccg.splitting.compiled.merits import Familiarity
from acqsim.ccg.splitting.graph import Guide
from acqsim.learners.bayesian.events import evidence
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.settings import CoreSettings
from acqsim.learners.bayesian.store.forests import Forest
from acqsim.learners.bayesian.store.lexicon import Lexicon
from acqsim.learners.protocol import Words
from acqsim.logic.constants import constants_in
from acqsim.logic.shapes import shape_of
from acqsim.logic.terms import Term
from acqsim.support.caches import cached

_SURPRISE = 0.01
"""The chance that is left for a known word to carry a constant that it never has."""
_BALANCING_ROUNDS = 5
_TEMPERING = 0.5
"""The power of a rule's count in its merit. Early counts are too sure of themselves."""
_WORTH_A_BEAM = 1e-3
"""A candidate that explains the words this much worse than the best gets no beam. This bounds the
work of a model whose `hopeless_below` keeps such candidates."""


@cached(2**12)
def size_of(meaning: Term) -> int:
    """Occurrences of constants, with which a forest grows exponentially."""
    return len(constants_in(meaning))


def problem_with(words: Words, meaning: Term, settings: CoreSettings) -> str:
    """Why a pair is too large to be learnt from, if it is."""
    if len(words) > settings.max_words:
        return f"over {settings.max_words} words (max_words)"
    if size_of(meaning) > settings.max_constants:
        return f"over {settings.max_constants} constants (max_constants)"
    return ""


def hopeful(grammar: Grammar, words: Words, meanings: list[Term]) -> list[Term]:
    """The candidates that are worth a forest. The others lack the constants of known words."""
    if len(meanings) == 1 or not grammar.settings.hopeless_below:
        return meanings
    explained = _Habits(grammar.lexicon, words, meanings).explained()
    floor = grammar.settings.hopeless_below * max(explained)
    return [meaning for meaning, own in zip(meanings, explained, strict=True) if own >= floor]


def bounded_forests(
    grammar: Grammar,
    words: Words,
    meanings: list[Term],
    aligned: Mapping[Term, evidence.Guide] | None = None,
) -> list[Forest]:
    """The forest of each meaning: exact if it is small, and else pruned to suit the words."""
    settings, forests = grammar.settings, grammar.forests
    large = [m for m in meanings if size_of(m) > settings.exact_constants]
    if not large or not settings.prune_forests:
        return [forests.of(meaning) for meaning in meanings]

    habits = _Habits(grammar.lexicon, words, meanings)
    familiarity = partial(_familiarity, grammar)
    explained = habits.explained() if meanings[1:] else [1.0]
    worthwhile = _WORTH_A_BEAM * max(explained)

    def pruned(number: int, meaning: Term) -> Forest:
        table = aligned[meaning].rows(shape_of(meaning)[1]) if aligned else habits.aligned(number)
        beam = settings.split_beam if explained[number] >= worthwhile else 0
        return forests.pruned(meaning, Guide(table, familiarity), beam)

    return [pruned(n, m) if m in large else forests.of(m) for n, m in enumerate(meanings)]


class _Habits:
    """How often each word has carried each constant, or none. The lexicon knows for every model."""

    def __init__(self, lexicon: Lexicon, words: Words, meanings: list[Term]) -> None:
        names = [shape_of(meaning)[1] for meaning in meanings]
        self._firsts = [0, *accumulate(map(len, names))]
        """Where the columns of each meaning start."""
        self._table = lexicon.carried(words, [*chain(*names)])
        """Each word's total has one more count, which is open to any constant."""

    def explained(self) -> list[float]:
        found: list[float] = _explained(self._table, np.array(self._firsts, np.int64)).tolist()
        return found

    def aligned(self, meaning: int) -> Floats:
        return _alignment(self._table, self._firsts[meaning], self._firsts[meaning + 1])


@kernel
def _explained(habits: Floats, firsts: Integers) -> Floats:
    found = np.empty(len(firsts) - 1)
    for meaning in range(len(found)):
        found[meaning] = 1.0
        for word in range(len(habits)):
            best = 0.0
            for name in range(firsts[meaning], firsts[meaning + 1]):
                best = max(best, habits[word, name])
            found[meaning] *= (best + habits[word, -2] + 1) / habits[word, -1] + _SURPRISE
    return found


@kernel
def _alignment(habits: Floats, first: int, last: int) -> Floats:
    """P(word | constant). Constants compete, so a word that is taken is less open to others."""
    names, words = last - first, len(habits)
    table = np.empty((names, words))
    for name in range(names):
        for word in range(words):
            count = habits[word, first + name] + 1 / names
            table[name, word] = count / habits[word, -1] + _SURPRISE
    for turn in range(_BALANCING_ROUNDS + 1):
        for name in range(names):
            total = _sum(table[name], names == 1)
            for word in range(words):
                table[name, word] /= total
        for word in range(words if turn < _BALANCING_ROUNDS else 0):
            total = max(_sum(table[:, word], True), 1.0)
            for name in range(names):
                table[name, word] /= total
    return table


@inner
def _sum(terms: Floats, by_eights: bool) -> float:
    """numpy adds neighbours in memory `by_eights`, and the order decides the last digit."""
    total, done = 0.0, len(terms) // 8 * 8 * by_eights
    if done:
        a = b = c = d = e = f = g = h = 0.0
        for i in range(0, done, 8):
            a, b, c, d = a + terms[i], b + terms[i + 1], c + terms[i + 2], d + terms[i + 3]
            e, f, g, h = e + terms[i + 4], f + terms[i + 5], g + terms[i + 6], h + terms[i + 7]
        total = ((a + b) + (c + d)) + ((e + f) + (g + h))
    for i in range(done, len(terms)):
        total += terms[i]
    return total


def _familiarity(grammar: Grammar) -> Familiarity:
    rules, known = grammar.rules.table, grammar.forests.known_rules()
    return Familiarity(*rules.table, *known, float(rules.concentration), _TEMPERING)
