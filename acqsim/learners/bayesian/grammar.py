"""A read-only view of a learner's beliefs, as the weighted grammar that the parser needs."""

import math
from collections import Counter
from functools import cache, partial

from acqsim.ccg.categories import Category
from acqsim.ccg.category_chart import Leaf
from acqsim.ccg.chart import Chart
from acqsim.ccg.derivation import Parse
from acqsim.ccg.numbered_chart import NumberedChart, NumberedGrammar
from acqsim.learners.bayesian.attachment import Carriers, attachments_in
from acqsim.learners.bayesian.join_scores import JoinScores
from acqsim.learners.bayesian.lexicon import Lexicon
from acqsim.learners.bayesian.links import Link, link_keys, links_in
from acqsim.learners.bayesian.model import Model
from acqsim.learners.bayesian.offers import Offers
from acqsim.learners.protocol import Words
from acqsim.logic.terms import Term


class Grammar:
    """Weights are posterior means, worked out on demand. They hold until the next update."""

    def __init__(self, model: Model, lexicon: Lexicon, heard: Counter[str]) -> None:
        self._model = model
        self._settings = model.settings
        scores = JoinScores(model)
        self._joins = NumberedGrammar(scores.table, scores)
        self._preferences: dict[Link, float] = {}
        self._offers = Offers(model, lexicon, heard, cache(partial(_merit, self._joins)))

    def parse(self, words: Words, best: int) -> list[Parse]:
        settings = self._settings
        guide = NumberedChart(len(words), self._offers.leaves(words), self._joins, settings.beam)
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
        if settings.attachment_weight or settings.case_weight:
            facts, starts, chosen, marks = attachments_in(words, meaning, carriers)
            if weights := self._model.cues.get("attachment"):
                score += settings.attachment_weight * weights.log_probability(facts, starts, chosen)
            if settings.case_weight:
                score += self._model.case_score(marks)
        return score

    def _preference(self, link: Link) -> float:
        if link not in self._preferences:
            self._preferences[link] = self._model.preferences(link_keys([link])).item()
        return self._preferences[link]


def _merit(joins: NumberedGrammar, category: Category) -> float:
    """How often the category occurs at all."""
    number = joins.table.number(category)
    return joins.weights().merits.item(number)
