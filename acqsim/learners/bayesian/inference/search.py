"""Which forests are pruned, and the beliefs that guide the pruning.

Pruning depends on the learner's counts alone, never on spelling, direction or what is cached. Every
constituent can still be a word, so with `empty_words` a meaning that has a constant always keeps a
derivation. How well a candidate explains the words is judged from how often each word has carried
one of its constants, or none.
"""

from collections.abc import Mapping
from functools import partial
from math import prod

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.ccg.kernels.numbering import Numbering
from acqsim.ccg.splitting.compiled.search import Familiarity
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
    floor = grammar.settings.hopeless_below * max(explained.values())
    return [meaning for meaning in meanings if explained[meaning] >= floor]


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
    explained = habits.explained() if meanings[1:] else {meanings[0]: 1.0}
    worthwhile = _WORTH_A_BEAM * max(explained.values())

    def pruned(meaning: Term) -> Forest:
        names = shape_of(meaning)[1]
        table = aligned[meaning].rows(names) if aligned else _alignment(habits.carrying(names))
        guide = Guide(table, familiarity)
        beam = settings.split_beam if explained[meaning] >= worthwhile else 0
        return forests.pruned(meaning, guide, beam)

    return [pruned(meaning) if meaning in large else forests.of(meaning) for meaning in meanings]


class _Habits:
    """How often each word has carried each constant, or none. The lexicon knows for every model."""

    def __init__(self, lexicon: Lexicon, words: Words, meanings: list[Term]) -> None:
        self._columns: Numbering[str] = Numbering()
        self._of_meanings = {m: [self._columns[name] for name in shape_of(m)[1]] for m in meanings}
        self._table = lexicon.carried(words, self._columns.listed)
        """Each word's total has one more count, which is open to any constant."""

    def carrying(self, names: tuple[str, ...]) -> Floats:
        """A row for each word."""
        counts = self._table.take([self._columns[name] for name in names], axis=1)
        return (counts + 1 / max(len(names), 1)) / self._table[:, -1:] + _SURPRISE

    def explained(self) -> dict[Term, float]:
        found = {}
        rows = self._table.tolist()
        for meaning, columns in self._of_meanings.items():
            best = [max(map(row.__getitem__, columns)) if columns else 0.0 for row in rows]
            shares = zip(best, rows, strict=True)
            found[meaning] = prod([(n + row[-2] + 1) / row[-1] + _SURPRISE for n, row in shares])
        return found


def _alignment(carrying: Floats) -> Floats:
    """P(word | constant). Constants compete, so a word that is taken is less open to others."""
    table = carrying.T
    for _ in range(_BALANCING_ROUNDS):
        table /= table.sum(axis=1, keepdims=True)
        table /= np.maximum(table.sum(axis=0), 1)
    table /= table.sum(axis=1, keepdims=True)
    return table


def _familiarity(grammar: Grammar) -> Familiarity:
    rules, known = grammar.rules.table, grammar.forests.known_rules()
    return Familiarity(*rules.table, *known, float(rules.concentration), _TEMPERING)
