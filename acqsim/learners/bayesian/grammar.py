"""A read-only view of a learner's beliefs, as the weighted grammar that the parser needs."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from acqsim.ccg.charts.joins import NumberedGrammar
from acqsim.ccg.charts.meaning_chart import MeaningChart
from acqsim.ccg.derivation import Parse
from acqsim.learners.bayesian.attachment import Carriers, attachments_of_all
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
        self._offers = Offers(model, lexicon, heard, self._joins)

    def parse(self, words: Words, best: int) -> list[Parse]:
        settings = self._settings
        margin = settings.margin if best == 1 else math.inf
        leaves = self._offers.leaves(words)
        chart = MeaningChart(len(words), leaves, self._joins, settings.beam, margin)
        if len(chart.meanings) < 2:
            return chart.parses(words, best, [0.0])
        bonuses = self._scope_scores(chart.meanings)
        if settings.attachment_weight or settings.case_weight:
            bonuses = self._with_cues(bonuses, words, chart.meanings, chart.carriers())
        return chart.parses(words, best, bonuses)

    def _scope_scores(self, meanings: list[Term]) -> list[float]:
        if not self._settings.scope_weight:
            return [0.0] * len(meanings)
        links, known = [links_in(meaning) for meaning in meanings], self._preferences
        try:
            return [sum(map(known.__getitem__, own), 0.0) for own in links]
        except KeyError:
            for link in {link for own in links for link in own if link not in known}:
                known[link] = self._model.preferences(link_keys([link])).item()
            return self._scope_scores(meanings)

    def _with_cues(
        self, scores: list[float], words: Words, meanings: list[Term], carriers: Sequence[Carriers]
    ) -> list[float]:
        """Add what attachment cues and case markers say of each meaning."""
        settings, totals = self._settings, np.array(scores)
        (facts, starts, chosen, marks), owners = attachments_of_all(words, meanings, carriers)
        if weights := self._model.cues.get("attachment"):
            each = weights.log_probabilities(facts, starts, chosen)
            totals += settings.attachment_weight * np.bincount(owners, each, len(totals))
        if settings.case_weight:
            each = self._model.case_scores(marks)
            totals += settings.case_weight * np.bincount(owners.repeat(2), each, len(totals))
        found: list[float] = totals.tolist()
        return found
