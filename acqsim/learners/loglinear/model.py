"""The log-linear model of equation 4.2: its weights, its charts and its gradient."""

import math
from collections import Counter
from itertools import repeat
from typing import NamedTuple

from acqsim.ccg.category_chart import CategoryChart, Leaf, Leaves, Span
from acqsim.ccg.chart import Chart, Item, Judge, log_sum
from acqsim.ccg.naming import plain_category
from acqsim.learners.loglinear.grammar import Grammar
from acqsim.learners.loglinear.lexicon import Lexeme, Lexicon, Template
from acqsim.learners.loglinear.semantics import ILL_TYPED, Semantics, root_feature
from acqsim.learners.loglinear.settings import LogLinearSettings
from acqsim.learners.loglinear.stems import Stems
from acqsim.learners.protocol import Words
from acqsim.logic.constants import constants_in
from acqsim.logic.reduction import without_repeats
from acqsim.logic.terms import Term

_SMALLEST_STEP = 1e-4


class Parses(NamedTuple):
    """Some of a chart's root items."""

    chart: Chart
    roots: list[Item]


class Gradient(NamedTuple):
    log_likelihood: float
    items: dict[tuple[Lexeme, Template], float]
    features: dict[str, float]


class Model:
    def __init__(self, settings: LogLinearSettings, semantics: Semantics) -> None:
        self.settings, self.semantics = settings, semantics
        self.grammar = Grammar(settings.constraints.rules)
        self.lexicon = Lexicon(settings)
        self.stems = Stems()
        self.emptiness: dict[str, float] = {}
        """For each word heard, the first weight that it would have with no constant."""
        self.weights = {ILL_TYPED: settings.ill_typed_weight}

    def features(self, meaning: Term, is_root: bool = True) -> tuple[str, ...]:
        if not self.settings.semantic_features:
            return ()
        if not is_root:
            return self.semantics.analyse(meaning).features
        return (*self.semantics.analyse(without_repeats(meaning)).features, root_feature(meaning))

    def score(self, meaning: Term, is_root: bool = True) -> float:
        # A part may have features that no whole form has, so only a root is charged for them.
        novel = repeat(self.settings.novelty_weight if is_root else 0.0)
        return sum(map(self.weights.get, self.features(meaning, is_root), novel))

    def judge(self, length: int) -> Judge:
        return lambda meaning, span: self.score(meaning, span == (0, length))

    def leaves(self, words: Words, only: frozenset[str] | None = None) -> Leaves:
        """The lexical items for each span; if `only` is given, those with no other constants."""
        found: Leaves = {}
        for start in range(len(words)):
            for end in range(start + 1, len(words) + 1):
                if leaves := self._leaves(words[start:end], only):
                    found[start, end] = leaves
            for stem, affixes in self.stems.analyses(words[start]):
                cost = sum(map(self.weight_of, affixes))
                found.setdefault((start, start + 1), []).extend(
                    leaf._replace(
                        score=leaf.score + cost, source=leaf.source._replace(features=affixes)
                    )
                    for leaf in self._leaves(stem, only)
                )
        return found

    def _leaves(self, phrase: Words, only: frozenset[str] | None) -> list[Leaf]:
        if phrase not in self.lexicon.lexemes:
            return []
        lexemes = self.lexicon.lexemes[phrase].values()
        if only is None:
            return self.lexicon.leaves([x for x in lexemes if x.templates])
        leaves = self.lexicon.leaves(
            [x for x in lexemes if x.templates and only.issuperset(x.names)]
        )
        return [leaf for leaf in leaves if only.issuperset(leaf.names)]

    def correct_parses(self, words: Words, gold: Term) -> Parses:
        """The parses that give `gold`, from a chart that keeps only what could be a part of it."""
        counts = Counter(constant.name for constant in constants_in(gold))
        links = frozenset(self.semantics.analyse(gold).links)
        leaves = self.leaves(words, frozenset(counts))
        # The constants that words before a place, and words from a place on, could supply.
        before: list[set[str]] = [set() for _ in range(len(words) + 1)]
        after: list[set[str]] = [set() for _ in range(len(words) + 1)]
        for (start, end), found in leaves.items():
            names = {name for leaf in found for name in leaf.names}
            for supplied in (*before[end:], *after[: start + 1]):
                supplied |= names
        needs: dict[Span, set[str]] = {}

        def judge(meaning: Term, span: Span) -> float | None:
            if not links.issuperset(self.semantics.analyse(meaning).links):
                return None
            if span not in needs:
                needs[span] = counts.keys() - before[span[0]] - after[span[1]]
            names = [constant.name for constant in constants_in(meaning)]
            if not needs[span].issubset(names) or any(names.count(n) > counts[n] for n in names):
                return None
            return 0.0

        for margin, widening in ((self.settings.margin, 1), (math.inf, 4)):
            beam = widening * self.settings.beam
            guide = CategoryChart(len(words), leaves, self.grammar, beam)
            guide.require_root(plain_category(gold.type))
            chart = Chart(guide, beam, guide.best_score - margin, judge)
            if roots := [root for root in chart.roots if root.meaning is gold]:
                break
        for root in roots:
            root.own = self.score(gold)
        return Parses(chart, roots)

    def gradient(self, words: Words, correct: list[Parses]) -> Gradient:
        """Equation 4.7: features expected of the correct parses, less those expected of all."""
        golds = [root for parses in correct for root in parses.roots]
        right = log_sum(root.score for root in golds)
        guide = CategoryChart(len(words), self.leaves(words), self.grammar, self.settings.beam)
        floor = min(right, max(root.best for root in golds)) - self.settings.margin
        chart = Chart(guide, self.settings.beam, floor, self.judge(len(words)))
        # The correct parses count in full even where this chart has pruned them.
        forms = {gold.meaning for gold in golds}
        wrong = [r for r in chart.roots if not forms & {r.meaning, without_repeats(r.meaning)}]
        for root in wrong:
            root.own += self.settings.error_cost
        total = log_sum([right, *[root.score for root in wrong]])
        gradient = Gradient(right - total, {}, {})
        for parses in [*correct, Parses(chart, wrong)]:
            shares = {root: -math.exp(root.score - total) for root in parses.roots}
            for root in parses.roots if parses.chart is not chart else ():
                shares[root] += math.exp(root.score - right)
            self._accumulate(gradient, parses.chart, shares)
        return gradient

    def _accumulate(self, gradient: Gradient, chart: Chart, shares: dict[Item, float]) -> None:
        fired = [(self.features(root.meaning), share) for root, share in shares.items()]
        for leaf, share in chart.expectations(shares):
            item = leaf.source.lexeme, leaf.source.template
            gradient.items[item] = gradient.items.get(item, 0.0) + share
            fired.append((leaf.source.features, share))
        for features, share in fired:
            for feature in features:
                gradient.features[feature] = gradient.features.get(feature, 0.0) + share

    def update(self, gradient: Gradient, rate: float) -> None:
        for (lexeme, template), slope in gradient.items.items():
            if abs(slope) > _SMALLEST_STEP:
                self.lexicon.update(lexeme, template, rate * slope)
        for feature, slope in gradient.features.items():
            if abs(slope) > _SMALLEST_STEP:
                step = self.settings.semantic_scale * rate * slope
                self.weights[feature] = self.weight_of(feature) + step

    def weight_of(self, feature: str) -> float:
        first = Stems.FIRST_WEIGHT if Stems.is_feature(feature) else self.settings.novelty_weight
        return self.weights.get(feature, first)
