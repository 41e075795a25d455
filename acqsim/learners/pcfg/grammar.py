"""The rule schemata of figures 3 and 4, instantiated for a corpus as arrays of numbers.

    Root → order                    the root rules
    order → S                       the clause rules
    S → context Phrase Phrase …     the context rules
    Phrase → … Word                 see phrases.py
    Word → word                     the word rules

With word order there are six orders, and an S for each meaning and arrangement of its phrases.
Without it there is one order, which allows anything, and an S for each meaning.

Each distinct set of candidates is a terminal in front of the sentence, which only its own meanings
can produce. tests/learners/explicit_pcfg.py writes out every rule, to check this against.
"""

from collections.abc import Hashable, Iterable, Sequence
from itertools import permutations
from typing import NamedTuple, TypeVar

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.batch import Example
from acqsim.learners.pcfg.flattening import Flat, flatten
from acqsim.learners.pcfg.phrases import SCHEMATA, SYMBOLS, rules_that_exist
from acqsim.learners.pcfg.settings import PcfgSettings
from acqsim.learners.protocol import ORDERS
from acqsim.logic.terms import Term, abstraction, variable
from acqsim.logic.types import ENTITY

ROLES = "VSO"
"""Those of the predicate, the first argument and the second."""
ARRANGEMENTS = [["".join(each) for each in permutations(ROLES[:size])] for size in (1, 2, 3)]
"""By the number of arguments."""
NULL_CONCEPT = abstraction(ENTITY, variable(0, ENTITY))
"""The identity, as for a word that adds nothing in the CCG learners."""
NULL_MEANING = Flat(NULL_CONCEPT)
ABSENT = -1

Key = TypeVar("Key", bound=Hashable)


class Clause(NamedTuple):
    meaning: Flat
    arrangement: str

    @property
    def concepts(self) -> list[Term]:
        """In spoken order."""
        by_role = (self.meaning.predicate, *self.meaning.arguments)
        return [by_role[ROLES.index(role)] for role in self.arrangement]


class Weights(NamedTuple):
    """A count or a probability for each rule."""

    root: Floats
    clauses: Floats
    contexts: Floats
    phrases: Floats
    words: Floats


class RuleSet(NamedTuple):
    parents: Integers
    """The number of each rule's left-hand side."""
    sizes: Floats
    """How many rules each left-hand side has, counting those that no sentence can use."""
    exists: Floats | float = 1.0

    def totals(self, counts: Floats, smoothing: float) -> Floats:
        return sums(self.parents, counts) + smoothing * self.sizes

    def probabilities(self, counts: Floats, smoothing: float) -> Floats:
        """Relative frequencies, after `smoothing` is added to each count (section 3.3)."""
        return self.exists * (counts + smoothing) / self.totals(counts, smoothing)[self.parents]


class Sentences(NamedTuple):
    """The examples, as the kernels take them. A reading is a clause that an example may be."""

    starts: Integers
    """For each example and one more: where its part of the next three arrays begins."""
    concepts: Integers
    """Those in each example's context, the null concept first."""
    word_rules: Integers
    """For each example, a rule for each of its concepts and positions."""
    readings: Integers
    """For each reading, three places among its example's concepts, or ABSENT."""


def sums(groups: Integers, values: Floats) -> Floats:
    """The total of the values in each group."""
    return np.asarray(np.bincount(groups, values), np.float64)


def allows(order: str, arrangement: str) -> bool:
    """The x ⊂ wo of figure 4: SV goes with SVO, SOV and OSV."""
    return not order or "".join(role for role in order if role in arrangement) == arrangement


def _number(numbers: dict[Key, int], key: Key) -> int:
    return numbers.setdefault(key, len(numbers))


def _integers(values: Iterable[object], *shape: int) -> Integers:
    return np.array(list(values), np.int64).reshape(-1, *shape)


def _rule_set(parents: Integers) -> RuleSet:
    return RuleSet(parents, np.bincount(parents).astype(np.float64))


class Grammar:
    def __init__(self, examples: Sequence[Example], settings: PcfgSettings) -> None:
        self.orders = ORDERS if settings.word_order else ("",)
        self.concepts: dict[Term, int] = {NULL_CONCEPT: 0}
        self.vocabulary: dict[str, int] = {}
        self.clauses: dict[Clause, int] = {}
        context_rules, word_rules = self._read(examples, settings.null_meaning)

        symbols: dict[Clause | Flat, int] = {}
        self.symbol_of_clause = _integers(
            _number(symbols, clause if settings.word_order else clause.meaning)
            for clause in self.clauses
        )
        clause_rules = dict.fromkeys(
            (number, symbol)
            for clause, symbol in zip(self.clauses, self.symbol_of_clause.tolist(), strict=True)
            for number, order in enumerate(self.orders)
            if allows(order, clause.arrangement)
        )
        self.order_of_rule, self.symbol_of_rule = _integers(clause_rules, 2).T
        self.clause_of_rule = _integers(clause for clause, _ in context_rules)
        self.concept_of_rule, self.word_of_rule = _integers(word_rules, 2).T

        concepts = len(self.concepts)
        phrase_parents = (SYMBOLS * np.arange(concepts)[:, None] + SCHEMATA[:, 0]).ravel()
        exists = rules_that_exist(concepts).ravel()
        self.rule_sets = (
            _rule_set(np.zeros(len(self.orders), np.int64)),
            _rule_set(self.order_of_rule),
            _rule_set(self.symbol_of_clause[self.clause_of_rule]),
            # The null concept has no Ph or PhX, and nothing may be divided by 0.
            RuleSet(phrase_parents, sums(phrase_parents, exists).clip(1), exists),
            RuleSet(self.concept_of_rule, np.full(concepts, float(len(self.vocabulary)))),
        )

    def _read(
        self, examples: Sequence[Example], null_meaning: bool
    ) -> tuple[dict[tuple[int, int], int], dict[tuple[int, int], int]]:
        """Number all that the examples hold. Gives the (clause, context) and (concept, word) rules.

        A word rule is listed only if its word was heard with its concept. The rest have no count.
        """
        contexts: dict[tuple[Term, ...], int] = {}
        context_rules: dict[tuple[int, int], int] = {}
        word_rules: dict[tuple[int, int], int] = {}
        known: dict[Flat, list[tuple[int, list[int]]]] = {}
        starts, concepts, tokens, readings, rules = [(0, 0, 0)], [], [], [], []
        for words, forms in examples:
            context, places = _number(contexts, forms), {0: 0}
            for meaning in [*map(flatten, forms), *[NULL_MEANING] * null_meaning]:
                if meaning not in known:
                    known[meaning] = self._add_clauses(meaning)
                for clause, spoken in known[meaning]:
                    phrases = [_number(places, concept) for concept in spoken]
                    readings.append(phrases + [ABSENT] * (len(ROLES) - len(phrases)))
                    rules.append(_number(context_rules, (clause, context)))
            heard = [_number(self.vocabulary, word) for word in words]
            concepts += [*places]
            tokens += [_number(word_rules, (concept, word)) for concept in places for word in heard]
            starts.append((len(concepts), len(tokens), len(readings)))
        self.sentences = Sentences(
            _integers(starts, 3), _integers(concepts), _integers(tokens), _integers(readings, 3)
        )
        self.rule_of_reading = _integers(rules)
        return context_rules, word_rules

    def _add_clauses(self, meaning: Flat) -> list[tuple[int, list[int]]]:
        clauses = [Clause(meaning, each) for each in ARRANGEMENTS[len(meaning.arguments)]]
        return [
            (_number(self.clauses, clause), [_number(self.concepts, c) for c in clause.concepts])
            for clause in clauses
        ]

    def no_counts(self) -> Weights:
        return Weights(*[np.zeros(len(rules.parents)) for rules in self.rule_sets])

    def probabilities(self, counts: Weights, smoothing: float) -> Weights:
        paired = zip(self.rule_sets, counts, strict=True)
        return Weights(*[rules.probabilities(its, smoothing) for rules, its in paired])
