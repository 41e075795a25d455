"""The whole parser: a lexicon, a supertagger and a perceptron around one chart (figure 6.12)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Integers
from acqsim.converter.trees import Token
from acqsim.learners.induction.parser.attributes import codes_of
from acqsim.learners.induction.parser.chart import best_derivation
from acqsim.learners.induction.parser.grammar import Grammar
from acqsim.learners.induction.parser.perceptron import Pairs, Perceptron
from acqsim.learners.induction.parser.products import Singles
from acqsim.learners.induction.parser.supertagger import Input, Supertagger
from acqsim.learners.induction.settings import InductionSettings

MOST_TAGS = 40
"""Rarer parts of speech share the number 0 with those that were never seen."""
_WIDTH = 10.0
"""How far, in nats, an item may lie below the best of its span."""
_GLUE = 12.0
"""The cost, in nats, of each departure from the grammar."""


class Reading(NamedTuple):
    """What the parser sees of a sentence."""

    tags: Integers
    codes: Integers
    window: Input


def tag_numbers(tags: Sequence[str], tokens: Sequence[Token]) -> Integers:
    return np.array([tags.index(t.tag) + 1 if t.tag in tags else 0 for t in tokens], np.int64)


class Parser:
    def __init__(
        self,
        grammar: Grammar,
        tags: Sequence[str],
        clues: Sequence[str],
        settings: InductionSettings,
    ) -> None:
        self.grammar, self.tags, self._settings = grammar, list(tags), settings
        self.lexicon = np.ones((len(tags) + 1, len(grammar.lexical)), bool)
        """Whether a word with each tag may have each category."""
        self.supertagger = Supertagger(clues, len(tags) + 1, len(grammar.lexical), settings)
        self.perceptron = Perceptron(grammar, len(tags) + 1, settings.context_features)

    def read(self, tokens: Sequence[Token]) -> Reading:
        tags = tag_numbers(self.tags, tokens)
        return Reading(tags, codes_of(tokens), self.supertagger.read(tokens, tags))

    def parse(self, tokens: Sequence[Token]) -> Integers:
        """The best derivation (equation 6.3), as the rows of chart.py."""
        reading = self.read(tokens)
        pairs = self.perceptron.read(reading.codes, reading.tags)
        return self.search(pairs, self.supertagger.log_probabilities(reading.window))

    def search(self, pairs: Pairs, supertags: Singles, heads: Integers | None = None) -> Integers:
        """Given the right `heads`, it favours every other arc by the margin."""
        settings, grammar = self._settings, self.grammar
        # The chart counts in the perceptron's updates, so that these stay whole numbers.
        nat = 1 / settings.perceptron_rate
        offers = self.offers(pairs.tags, supertags) * np.float32(nat)
        scores = self.perceptron.scores(pairs, offers, _GLUE * nat)
        limits = settings.beam, _WIDTH * nat, _GLUE * nat
        if heads is not None:
            scores.arcs[heads, np.arange(len(heads))] -= settings.margin * nat
            # Training needs only some wrong tree that scores well, so half the search will do.
            # But the margin alone must not push the right arcs out of it.
            width = max(_WIDTH / 2, settings.margin + 2)
            limits = (settings.beam + 1) // 2, width * nat, _GLUE * nat
        return best_derivation(scores, pairs.tags, grammar.first_steps, grammar.table, *limits)

    def offers(self, tags: Integers, supertags: Singles) -> Singles:
        """The log probabilities of the categories that the chart is to try, and −∞ elsewhere."""
        barred = np.float32(-np.inf)
        allowed = np.where(self.lexicon[tags], supertags, barred)
        cutoff = np.log(max(self._settings.tagger_cutoff, 1e-30))
        return np.where(allowed >= allowed.max(axis=1, keepdims=True) + cutoff, allowed, barred)
