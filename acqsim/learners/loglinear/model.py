"""The log-linear model of equation 4.2: its weights, its charts and its gradient."""

import math
from collections import Counter
from collections.abc import Iterable
from itertools import repeat
from typing import NamedTuple

from acqsim.ccg.categories import Category
from acqsim.ccg.naming import plain_category
from acqsim.learners.loglinear.chart import Chart, Item, Options, Span
from acqsim.learners.loglinear.lexicon import Lexeme, Lexicon, Option, Template
from acqsim.learners.loglinear.semantics import ILL_TYPED, Semantics
from acqsim.learners.loglinear.settings import LogLinearSettings
from acqsim.learners.loglinear.stems import Stems
from acqsim.learners.protocol import Words
from acqsim.logic.constants import constants_in
from acqsim.logic.terms import Term

_ILL_TYPED_WEIGHT = -10.0
_SMALLEST_STEP = 1e-4


class Parses(NamedTuple):
    """Some of a chart's root items."""

    chart: Chart
    roots: list[Item]


class Gradient(NamedTuple):
    log_likelihood: float
    items: dict[tuple[Lexeme, Template], float]
    features: dict[str, float]


def log_sum(scores: Iterable[float]) -> float:
    scores = list(scores)
    highest = max(scores, default=-math.inf)
    return highest + math.log(sum(math.exp(s - highest) for s in scores)) if scores else highest


class Model:
    def __init__(self, settings: LogLinearSettings, semantics: Semantics) -> None:
        self.settings, self.semantics = settings, semantics
        self.rules = settings.constraints.rules
        self.lexicon = Lexicon(settings)
        self.stems = Stems()
        self.weights = {ILL_TYPED: _ILL_TYPED_WEIGHT}
        self.roots: dict[Category, None] = {}
        """The categories that whole sentences have had."""

    def features(self, meaning: Term) -> tuple[str, ...]:
        return self.semantics.analyse(meaning).features if self.settings.semantic_features else ()

    def judge(self, meaning: Term, span: Span) -> float:
        return sum(map(self.weights.get, self.features(meaning), repeat(0.0)))

    def options(self, words: Words, only: frozenset[str] | None = None) -> Options:
        """The lexical items for each span; if `only` is given, those with no other constants."""
        found: Options = {}
        for start in range(len(words)):
            for end in range(start + 1, len(words) + 1):
                if options := self._options(words[start:end], only):
                    found[start, end] = options
            for stem, affixes in self.stems.analyses(words[start]):
                cost = sum(self.weights.get(affix, Stems.FIRST_WEIGHT) for affix in affixes)
                found.setdefault((start, start + 1), []).extend(
                    option._replace(score=option.score + cost, features=affixes)
                    for option in self._options(stem, only)
                )
        return found

    def _options(self, phrase: Words, only: frozenset[str] | None) -> list[Option]:
        if phrase not in self.lexicon.lexemes:
            return []
        lexemes = self.lexicon.lexemes[phrase].values()
        return self.lexicon.options(
            [x for x in lexemes if only is None or only.issuperset(x.names)]
        )

    def correct_parses(self, words: Words, gold: Term) -> Parses:
        """The parses that give `gold`, from a chart that keeps only what could be a part of it."""
        counts = Counter(constant.name for constant in constants_in(gold))
        links = frozenset(self.semantics.analyse(gold).links)
        options = self.options(words, frozenset(counts))
        # The constants that words before a place, and words from a place on, could supply.
        before: list[set[str]] = [set() for _ in range(len(words) + 1)]
        after: list[set[str]] = [set() for _ in range(len(words) + 1)]
        for (start, end), found in options.items():
            names = {n for o in found for n in (*o.lexeme.names, *o.template.frame.content)}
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

        chart = Chart(
            len(words), options, self.rules, [plain_category(gold.type)], self.settings.beam
        )
        roots: list[Item] = []
        for margin, beam in ((2 * self.settings.margin, 1), (math.inf, 5)):
            built = chart.build(judge, beam * self.settings.beam, chart.best_lexical_score - margin)
            if roots := [root for root in built if root.meaning is gold]:
                break
        for root in roots:
            root.own = self.judge(gold, root.span)
        return Parses(chart, roots)

    def gradient(self, words: Words, correct: list[Parses]) -> Gradient:
        """Equation 4.7: features expected of the correct parses, less those expected of all."""
        golds = [root for parses in correct for root in parses.roots]
        right = log_sum(root.score for root in golds)
        chart = Chart(len(words), self.options(words), self.rules, self.roots, self.settings.beam)
        floor = min(right, max(root.best for root in golds)) - self.settings.margin
        meanings = {root.meaning for root in golds}
        # The correct parses count in full even where this chart has pruned them.
        wrong = [
            r
            for r in chart.build(self.judge, self.settings.beam, floor)
            if r.meaning not in meanings
        ]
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
        for option, share in chart.expectations(shares):
            item = option.lexeme, option.template
            gradient.items[item] = gradient.items.get(item, 0.0) + share
            fired.append((option.features, share))
        for features, share in fired:
            for feature in features:
                gradient.features[feature] = gradient.features.get(feature, 0.0) + share

    def update(self, gradient: Gradient, rate: float) -> None:
        for (lexeme, template), slope in gradient.items.items():
            if abs(slope) > _SMALLEST_STEP:
                self.lexicon.update(lexeme, template, rate * slope)
        for feature, slope in gradient.features.items():
            if abs(slope) > _SMALLEST_STEP:
                first = Stems.FIRST_WEIGHT if Stems.is_feature(feature) else 0.0
                self.weights[feature] = self.weights.get(feature, first) + rate * slope
