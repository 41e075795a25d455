"""A read-only view of a learner's beliefs, as the weighted grammar that the parser needs."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence

from acqsim.ccg.categories import Category
from acqsim.ccg.category_chart import CategoryChart, Join, Leaf, Memory
from acqsim.ccg.chart import Chart
from acqsim.ccg.combinators import combine
from acqsim.ccg.derivation import Parse
from acqsim.ccg.inventory import Rule
from acqsim.learners.bayesian.attachment import Carriers, attachment_score
from acqsim.learners.bayesian.base import category_base
from acqsim.learners.bayesian.forests import START
from acqsim.learners.bayesian.keys import (
    RuleKeys,
    category_keys,
    rule_row,
    text_key,
)
from acqsim.learners.bayesian.lexicon import Lexicon
from acqsim.learners.bayesian.links import Link, link_keys, links_in
from acqsim.learners.bayesian.model import Model
from acqsim.learners.bayesian.offers import Offers
from acqsim.learners.protocol import Words
from acqsim.logic.terms import Term

_REMEMBERED_WORDS, _MOST_REMEMBERED = 3, 5000
"""Short phrases recur, so their part of the chart is kept."""


class Grammar:
    """Weights are posterior means, worked out on demand. They hold until the next update."""

    def __init__(self, model: Model, lexicon: Lexicon, heard: Counter[str]) -> None:
        self._model = model
        self._settings = model.settings
        self.rules = model.settings.rules
        self._joins: dict[tuple[Category, Category], list[list[Join]]] = {}
        self._preferences: dict[Link, float] = {}
        self._memories: defaultdict[Words, Memory] = defaultdict(Memory)
        self._merits: dict[Category, float] = {}
        self._roots: dict[Category, float] = {}
        self._offers = Offers(model, lexicon, heard, self.merit)

    def parse(self, words: Words, best: int) -> list[Parse]:
        settings = self._settings
        leaves = self._offers.leaves(words)
        if len(self._memories) > _MOST_REMEMBERED:
            self._memories.clear()
        memories = {
            (start, end): self._memories[words[start:end]]
            for start in range(len(words))
            for end in range(start + 1, min(len(words), start + _REMEMBERED_WORDS) + 1)
            if not settings.neighbour_weight
        }
        guide = CategoryChart(len(words), leaves, self, settings.beam, memories)
        margin = settings.margin if best == 1 else math.inf
        chart = Chart(guide, settings.beam, guide.best_score - margin)
        if len(chart.roots) > 1:
            for root in chart.roots:
                carriers = [
                    (n.span[0], n.way.names) for n in root.nodes() if isinstance(n.way, Leaf)
                ]
                root.own += self._plausibility(words, root.meaning, carriers)
        return chart.parses(words, best)

    def _plausibility(self, words: Words, meaning: Term, carriers: Carriers) -> float:
        """What scope preferences and attachment cues add to the score of a whole meaning."""
        settings, score = self._settings, 0.0
        if settings.scope_weight:
            score += sum(map(self._preference, links_in(meaning)))
        if weights := self._model.cues.get("attachment"):
            score += settings.attachment_weight * attachment_score(
                weights, words, meaning, carriers
            )
        return score

    def _preference(self, link: Link) -> float:
        if link not in self._preferences:
            self._preferences[link] = self._model.preferences(link_keys([link])).item()
        return self._preferences[link]

    def merit(self, category: Category) -> float:
        """How often the category occurs at all."""
        if category not in self._merits:
            total = self._model.families["rule"].totals(category_keys([category]))[0]
            self._merits[category] = math.log(total + category_base(category))
        return self._merits[category]

    def joins(self, left: Category, right: Category, lexical: int = 0) -> Sequence[Join]:
        found = self._joins.get((left, right))
        if found is None:
            found = self._joins[left, right] = [[], [], [], []]
            for way, parent in combine(left, right, self.rules):
                if parent.atoms <= self._settings.max_atoms:
                    scores = self._rule_scores(Rule(parent, left, right, way))
                    for joins, score in zip(found, scores, strict=True):
                        joins.append((way, parent, score))
        return found[lexical]

    def _rule_scores(self, rule: Rule) -> list[float]:
        """A score for each value of `lexical`."""
        row = rule_row(rule, self.rules)
        if not self._settings.branching_weight:
            return [self._score(row)] * 4
        children = category_keys([rule.left]), category_keys([rule.right])
        preferences = self._model.branching_scores(RuleKeys.of([row]), *children)
        return [self._score(row) + preference for preference in preferences[0].tolist()]

    def root_score(self, category: Category) -> float:
        if category not in self._roots:
            row = START, text_key(category.text), category_base(category)
            self._roots[category] = -math.inf if category.arguments else self._score(row)
        return self._roots[category]

    def _score(self, row: tuple[int, int, float]) -> float:
        return math.log(self._model.rules(RuleKeys.of([row])).weights[0, 0])
