"""The oVBE-step: beliefs in the candidates, and expected counts over all their derivations."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from acqsim.ccg.charts.inside_outside import expectations, inside, separable_weight, total_weight
from acqsim.ccg.derivation import Derivation
from acqsim.ccg.kernels.arrays import Floats, Indices, Integers, kernel
from acqsim.learners.bayesian.events.analyses import Analysis
from acqsim.learners.bayesian.events.evidence import NEGLIGIBLE_BELIEF, Evidence, Guide, NewEntries
from acqsim.learners.bayesian.events.local import Productions, Use
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.inference.best_derivation import derivation_of, descend
from acqsim.learners.bayesian.inference.search import bounded_forests, hopeful, problem_with
from acqsim.learners.bayesian.store.forests import Forest
from acqsim.learners.bayesian.store.keys import ItemKeys, RuleKeys
from acqsim.learners.bayesian.store.lexicon import Lexicon
from acqsim.learners.protocol import Words
from acqsim.logic.terms import Term

_SMALLEST_ITEM = 5e-3
"""A lexical item that is expected less often than this stays out of the lexicon."""
_OUT_OF_REACH = 1e-7
"""A candidate with this share of the best one's weight is not judged as a whole reading."""
_ROUNDING = 1e-10
"""More than the share by which two orders of adding up a forest can differ."""


def expect(grammar: Grammar, words: Words, candidates: Sequence[Term]) -> "Expectation | None":
    """None if no candidate has a derivation."""
    usable = [m for m in candidates if not problem_with(words, m, grammar.settings)]
    if not usable:
        return None
    meanings = hopeful(grammar, words, usable)
    guides = grammar.guides(words, meanings)
    forests = dict(zip(meanings, bounded_forests(grammar, words, meanings, guides), strict=True))
    expectation = Expectation(grammar, words, forests, guides)
    return expectation if expectation.beliefs else None


@dataclass(slots=True)
class _Candidate:
    """One forest, with its rows among the stacked nodes and rules, and their weights."""

    forest: Forest
    nodes: slice
    own_rules: slice
    rules: Floats
    leaves: Floats
    chart: Floats
    analysis: Analysis | None = None

    @property
    def weight(self) -> float:
        return total_weight(self.chart) * self.rules.item(0, -1)


class Expectation:
    """The candidates are stacked, so that each factor is asked once for them all."""

    def __init__(
        self,
        grammar: Grammar,
        words: Words,
        forests: dict[Term, Forest],
        guides: Mapping[Term, Guide],
    ) -> None:
        self._grammar, self._words, self._guides = grammar, words, guides
        spans = self._spans = _spans(len(words), grammar.settings.max_item_words)
        items, rules = _stacked(list(forests.values()))
        self._rules = Productions(rules, Use.LEARNING)
        self._leaves = grammar.leaves(items, [words[i:j] for i, j in spans.tolist()], Use.LEARNING)

        joins = grammar.weigh_joins(self._rules)
        spelt, self._wordless = grammar.weigh_leaves_apart(self._leaves)
        leaves, self._scales = _scaled(self._wordless, spelt, spans)
        self._candidates: dict[Term, _Candidate] = {}
        nodes = own_rules = slice(0, 0)
        for meaning, forest in forests.items():
            nodes = slice(nodes.stop, nodes.stop + len(forest.templates))
            own_rules = slice(own_rules.stop, own_rules.stop + len(forest.rules.heads))
            weights = np.ascontiguousarray(joins[:, own_rules]), leaves[nodes]
            chart = inside(forest.graph, *weights, spans)
            self._candidates[meaning] = _Candidate(forest, nodes, own_rules, *weights, chart)
        self.beliefs = self._posterior()
        """What is missing from 1 is the belief that no candidate is meant."""

    def log_weight(self, meaning: Term) -> float:
        """Of all a candidate's derivations together, before any whole reading is judged."""
        scales = self._scales[self._spans[:, 1] - self._spans[:, 0] == 1]
        return float(np.log(self._candidates[meaning].weight) + np.log(scales).sum())

    def _posterior(self) -> dict[Term, float]:
        weights = {m: each.weight for m, each in self._candidates.items()}
        if not 0 < sum(weights.values()) < np.inf:
            return {}
        floor = _OUT_OF_REACH * max(weights.values())
        bonuses = self._reading_weights([m for m, weight in weights.items() if weight > floor])
        least = min(bonuses.values(), default=1.0)
        weights = {meaning: own * bonuses.get(meaning, least) for meaning, own in weights.items()}
        best = self._best = max(weights, key=weights.__getitem__)
        total = self._with_unrelated(sum(weights.values()), best, bonuses.get(best, 1.0))
        return {meaning: weight / total for meaning, weight in weights.items()}

    def _reading_weights(self, meanings: list[Term]) -> dict[Term, float]:
        """As in parsing, each meaning is judged by its best derivation."""
        if len(meanings) < 2 or not self._grammar.has("score_readings", Use.LEARNING):
            return {}
        carriers = [self._analyse(meaning).carriers for meaning in meanings]
        readings = Readings(self._words, meanings, carriers, Use.LEARNING)
        if (scores := self._grammar.score_readings(readings)) is None:
            return {}
        return dict(zip(meanings, np.exp(scores - scores.max()).tolist(), strict=True))

    def _with_unrelated(self, total: float, meaning: Term, bonus: float) -> float:
        """Add a candidate's derivations again, but with words that owe nothing to the meaning."""
        if not (found := self._grammar.weigh_unrelated(self._leaves)):
            return total
        (odds, chances), best = found, self._candidates[meaning]
        graph, root = best.forest.graph, best.rules.item(0, -1)
        wordless, spelt = self._wordless[best.nodes], chances / self._scales
        if wordless.shape[1] == 1 and spelt.shape == (1, len(self._words)):
            # They seldom weigh enough for their last digits to matter, and then need no chart.
            weight = separable_weight(graph, best.rules, wordless[:, 0], spelt[0])
            more = odds * weight * root * bonus
            if total + more * (1 - _ROUNDING) == total + more * (1 + _ROUNDING):
                return total + more
        chart = inside(graph, best.rules, wordless * spelt, self._spans)
        return total + odds * total_weight(chart) * root * bonus

    def _follow_guides(self) -> None:
        """A guide weighs a candidate's derivations, and leaves the belief in it as it was."""
        single = self._spans[:, 1] - self._spans[:, 0] == 1
        for meaning, guide in self._guides.items():
            if self.beliefs[meaning] >= NEGLIGIBLE_BELIEF:
                own = self._candidates[meaning]
                graph = own.forest.graph
                own.leaves[:, single] *= guide.of_lexemes(own.forest.lexemes)[graph.groups]
                own.chart, own.analysis = inside(graph, own.rules, own.leaves, self._spans), None

    def evidence(self, candidates: Sequence[Term]) -> Evidence:
        if self._guides:
            self._follow_guides()
        rule_counts, leaf_counts = np.zeros(self._rules.shape), np.zeros(self._leaves.shape)
        item_counts = np.zeros((len(leaf_counts), 1))
        lexicon, texts = self._grammar.lexicon, self._leaves.texts
        words: list[str] = []
        numbers: list[int] = []
        expected = []
        for meaning, belief in self.beliefs.items():
            if belief < NEGLIGIBLE_BELIEF:
                continue
            own = self._candidates[meaning]
            forest, counts = own.forest, (rule_counts[own.own_rules], leaf_counts[own.nodes])
            rules, leaves = expectations(
                forest.graph, own.rules, own.leaves, self._spans, own.chart
            )
            kept, own_expected = _credit(belief, rules, leaves, *counts, item_counts[own.nodes])
            words += map(texts.__getitem__, kept[:, 1].tolist())
            numbers += _numbers(lexicon, forest, kept[:, 0].tolist())
            expected.append(own_expected)
        entries = NewEntries(words, numbers, np.concatenate([np.zeros(0), *expected]))
        return Evidence(
            self._words,
            candidates,
            self.beliefs,
            self._rules,
            rule_counts,
            self._leaves,
            leaf_counts,
            item_counts,
            entries,
            self._guides,
            self._analyse,
            lexicon,
        )

    def best_derivation(self) -> Derivation:
        self._follow_guides()
        forest, nodes = self._descend(self._best)
        return derivation_of(nodes, forest, self._words, self._grammar.settings.rules)

    def _analyse(self, meaning: Term) -> Analysis:
        own = self._candidates[meaning]
        own.analysis = own.analysis or Analysis(*self._descend(meaning))
        return own.analysis

    def _descend(self, meaning: Term) -> tuple[Forest, Integers]:
        own = self._candidates[meaning]
        return own.forest, descend(own.forest, own.rules, own.leaves, self._spans, own.chart)


@cache
def _spans(words: int, longest: int) -> Indices:
    pairs = [(i, j) for i in range(words) for j in range(i + 1, min(words, i + longest) + 1)]
    return np.array(pairs, np.int32)


def _numbers(lexicon: Lexicon, forest: Forest, nodes: list[int]) -> list[int]:
    return lexicon.items.numbers(forest.items.take(nodes, axis=1), lambda i: forest.item(nodes[i]))


def _stacked(forests: list[Forest]) -> tuple[ItemKeys, RuleKeys]:
    if len(forests) == 1:
        return ItemKeys._make(forests[0].items), forests[0].rules
    items = ItemKeys._make(np.concatenate([forest.items for forest in forests], axis=1))
    return items, RuleKeys.joined([forest.rules for forest in forests])


@kernel
def _scaled(wordless: Floats, words: Floats, spans: Indices) -> tuple[Floats, Floats]:
    """The weights of leaves, and what those of each span were divided by.

    The divisors go word by word. Every derivation shares them, and nothing underflows.
    """
    leaves, scales = np.empty(words.shape), np.empty(len(spans))
    peaks, last = np.empty(spans[-1, 1]), wordless.shape[1] - 1
    for span in range(len(spans)):
        if spans[span, 1] - spans[span, 0] == 1:
            peak = 1e-100
            for node in range(len(words)):
                peak = max(peak, wordless[node, min(span, last)] * words[node, span])
            peaks[spans[span, 0]] = peak
    for span in range(len(spans)):
        scale = 1.0
        for word in range(spans[span, 0], spans[span, 1]):
            scale *= peaks[word]
        scales[span] = max(scale, 1e-300)
    for node in range(len(words)):
        for span in range(len(spans)):
            leaves[node, span] = wordless[node, min(span, last)] * words[node, span] / scales[span]
    return leaves, scales


@kernel
def _credit(
    belief: float, of_rules: Floats, of_leaves: Floats, rules: Floats, leaves: Floats, items: Floats
) -> tuple[Integers, Floats]:
    """Fill in a candidate's counts. Gives the node, span and count of each leaf worth keeping."""
    for rule in range(len(of_rules)):
        rules[rule] = belief * of_rules[rule]
    rules[-1] = belief
    kept, counts, count = np.empty((of_leaves.size, 2), np.int64), np.empty(of_leaves.size), 0
    for node in range(len(leaves)):
        for span in range(leaves.shape[1]):
            leaves[node, span] = belief * of_leaves[node, span]
            items[node, 0] += leaves[node, span]
            if leaves[node, span] > _SMALLEST_ITEM:
                kept[count, 0], kept[count, 1], counts[count] = node, span, leaves[node, span]
                count += 1
    return kept[:count], counts[:count]
