"""The log-linear model of equation 4.2: its weights, its charts and its gradient."""

import math
from collections import Counter
from collections.abc import Callable, Set
from itertools import repeat
from typing import NamedTuple

from acqsim.ccg.categories import Category
from acqsim.ccg.charts import chart as plain
from acqsim.ccg.charts.category_chart import CategoryChart, Leaf, Leaves, Span
from acqsim.ccg.charts.chart import Chart, Item, log_sum
from acqsim.ccg.splitting.naming import plain_category
from acqsim.learners.loglinear.compiled.analysis import Tables
from acqsim.learners.loglinear.compiled.chart import FlatChart, FlatItem, Joins, Sketch
from acqsim.learners.loglinear.compiled.judge import MOST_SUBTYPES, Judge, Weights
from acqsim.learners.loglinear.compiled.meanings import Limits
from acqsim.learners.loglinear.context import Context, symbols_of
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
_SMALLEST_CONTEXT_STEP = 1e-2
"""Larger, since each step would store several new features."""


class Parses(NamedTuple):
    """Some of a chart's root items."""

    chart: Chart
    roots: list[Item]


class Gradient(NamedTuple):
    log_likelihood: float
    items: dict[tuple[Lexeme, Template], float]
    features: dict[str, float]
    contexts: dict[tuple[str, tuple[str, ...]], float]
    """For a symbol with the cues around it."""


class Model:
    def __init__(self, settings: LogLinearSettings, semantics: Semantics) -> None:
        self.settings, self.semantics = settings, semantics
        self.grammar = Grammar(settings.constraints.rules)
        self.lexicon = Lexicon(settings)
        self.stems = Stems()
        self.emptiness: dict[str, float] = {}
        """For each word heard, the first weight that it would have with no constant."""
        self.weights = {ILL_TYPED: settings.ill_typed_weight}
        self.context = Context(settings.context_window)
        self._is_compiled = settings.compiled and len(semantics.ontology.sorts) <= MOST_SUBTYPES
        if self._is_compiled:
            self._joins, self._judge = Joins(self.grammar.rules), Judge(semantics.ontology)

    @property
    def weights(self) -> dict[str, float]:
        return self._weights

    @weights.setter
    def weights(self, weights: dict[str, float]) -> None:
        self._weights = Weights(weights)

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

    def judge(self, length: int) -> plain.Judge:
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

    def in_context(self, words: Words, leaves: Leaves) -> Leaves:
        """The same, with the scores of the words around them."""
        if not self.context.weights:
            return leaves
        found: Leaves = {}
        for span, own in leaves.items():
            cues, scores = self.context.cues(words, span), dict[tuple[str, ...], float]()
            found[span] = []
            for score, category, shell, names, source, _ in own:
                if names not in scores:
                    scores[names] = self.context.score(symbols_of(shell, names), cues)
                found[span].append(
                    Leaf._make((score + scores[names], category, shell, names, source, None))
                )
        return found

    def out_of_context(self, words: Words, item: Item) -> float:
        """The score of an item's best derivation, as a new lexical item must be compared to it."""
        if not self.context.weights:
            return item.best
        return item.best - sum(
            self.context.score(symbols_of(*node.way[2:4]), self.context.cues(words, node.span))
            for node in item.nodes()
            if isinstance(node.way, Leaf)
        )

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
        leaves = self.in_context(words, self.leaves(words, frozenset(counts)))
        search = self._compiled_search if self._is_compiled else self._plain_search
        chart_for = search(len(words), leaves, plain_category(gold.type), links, counts)
        for margin, widening in ((self.settings.margin, 1), (math.inf, 4)):
            chart = chart_for(widening * self.settings.beam, margin)
            if roots := [root for root in chart.roots if root.meaning is gold]:
                break
        own = self.score(gold)
        for root in roots:
            root.own = own
        return Parses(chart, roots)

    def _compiled_search(
        self, length: int, leaves: Leaves, root: Category, links: Set[str], counts: Counter[str]
    ) -> Callable[[int, float], Chart]:
        goal = self._judge.goal(links, counts, leaves)

        def chart_for(beam: int, margin: float) -> Chart:
            roots = [root] if root in self.grammar.roots else []
            sketch = Sketch(self._joins, length, leaves, roots, beam)
            limits = Limits(beam, sketch.best_score - margin, True)
            return FlatChart(sketch, limits, self._tables, goal)

        return chart_for

    def _plain_search(
        self, length: int, leaves: Leaves, root: Category, links: Set[str], counts: Counter[str]
    ) -> Callable[[int, float], Chart]:
        # The constants that words before a place, and words from a place on, could supply.
        before: list[set[str]] = [set() for _ in range(length + 1)]
        after: list[set[str]] = [set() for _ in range(length + 1)]
        for (start, end), found in leaves.items():
            names = {name for leaf in found for name in leaf.names}
            for supplied in (*before[end:], *after[: start + 1]):
                supplied |= names
        needs: dict[Span, set[str]] = {}

        def judge(meaning: Term, span: Span) -> float | None:
            if not all(map(links.__contains__, self.semantics.analyse(meaning).links)):
                return None
            if span not in needs:
                needs[span] = counts.keys() - before[span[0]] - after[span[1]]
            names = [constant.name for constant in constants_in(meaning)]
            if not needs[span].issubset(names) or any(names.count(n) > counts[n] for n in names):
                return None
            return 0.0

        def chart_for(beam: int, margin: float) -> Chart:
            guide = CategoryChart(length, leaves, self.grammar, beam)
            guide.require_root(root)
            return Chart(guide, beam, guide.best_score - margin, judge)

        return chart_for

    def _tables(self) -> Tables:
        return self._judge.tables(self._weights)

    def guide(self, length: int, leaves: Leaves, beam: int) -> CategoryChart | Sketch:
        if self._is_compiled:
            return Sketch(self._joins, length, leaves, self.grammar.roots, beam)
        return CategoryChart(length, leaves, self.grammar, beam)

    def chart(
        self, guide: CategoryChart | Sketch, beam: int, floor: float, least: float = -math.inf
    ) -> Chart:
        """The parses that may reach `floor`. Those that surely score under `least` may be lost."""
        if isinstance(guide, CategoryChart):
            return Chart(guide, beam, floor, self.judge(guide.length))
        novelty = self.settings.novelty_weight * self.settings.semantic_features
        chart = FlatChart(guide, Limits(beam, floor, True), self._tables, novelty=novelty)
        chart.roots = [
            root
            for root in chart.roots
            if root.score >= least or (isinstance(root, FlatItem) and root.repeats)
        ]
        for root in chart.roots:
            root.own = self.score(root.meaning)
        return chart

    def gradient(self, words: Words, correct: list[Parses]) -> Gradient:
        """Equation 4.7: features expected of the correct parses, less those expected of all."""
        golds = [root for parses in correct for root in parses.roots]
        right = log_sum(root.score for root in golds)
        leaves = self.in_context(words, self.leaves(words))
        guide = self.guide(len(words), leaves, self.settings.beam)
        floor = min(right, max(root.best for root in golds)) - self.settings.margin
        # The compiled chart knows nothing of the feature of the root, which most rivals share.
        shared = self.weights.get(root_feature(golds[0].meaning), 0.0)
        chart = self.chart(guide, self.settings.beam, floor, right - shared - self.settings.margin)
        # The correct parses count in full even where this chart has pruned them.
        forms = {gold.meaning for gold in golds}
        wrong = [r for r in chart.roots if not forms & {r.meaning, without_repeats(r.meaning)}]
        for root in wrong:
            root.own += self.settings.error_cost
        total = log_sum([right, *[root.score for root in wrong]])
        gradient = Gradient(right - total, {}, {}, {})
        for parses in [*correct, Parses(chart, wrong)]:
            shares = {root: -math.exp(root.score - total) for root in parses.roots}
            for root in parses.roots if parses.chart is not chart else ():
                shares[root] += math.exp(root.score - right)
            self._accumulate(gradient, words, parses.chart, shares)
        return gradient

    def _accumulate(
        self, gradient: Gradient, words: Words, chart: Chart, shares: dict[Item, float]
    ) -> None:
        fired = [(self.features(root.meaning), share) for root, share in shares.items()]
        for leaf, span, share in chart.expectations(shares):
            item = leaf.source.lexeme, leaf.source.template
            gradient.items[item] = gradient.items.get(item, 0.0) + share
            fired.append((leaf.source.features, share))
            if cues := self.context.cues(words, span):
                for key in zip(symbols_of(leaf.shell, leaf.names), repeat(cues)):
                    gradient.contexts[key] = gradient.contexts.get(key, 0.0) + share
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
        for (symbol, cues), slope in gradient.contexts.items():
            if abs(slope) > _SMALLEST_CONTEXT_STEP:
                self.context.update(symbol, cues, self.settings.context_scale * rate * slope)

    def weight_of(self, feature: str) -> float:
        first = Stems.FIRST_WEIGHT if Stems.is_feature(feature) else self.settings.novelty_weight
        return self.weights.get(feature, first)
