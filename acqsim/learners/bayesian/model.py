"""The generative model: the factors whose product is the probability of a derivation.

To change an assumption, change a factor here. Training, parsing and the probes all follow.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from acqsim.ccg.kernels.arrays import Floats, Integers, logs
from acqsim.learners.bayesian import attachment, neighbours
from acqsim.learners.bayesian.base import LEXICAL_BASE
from acqsim.learners.bayesian.counts import MEAN, Decay, DirichletProcesses, paired
from acqsim.learners.bayesian.cue_weights import CueWeights
from acqsim.learners.bayesian.keys import (
    ItemKeys,
    Lexeme,
    RuleKeys,
    head_and_rest,
    item_keys,
    text_key,
)
from acqsim.learners.bayesian.lexicon import Item
from acqsim.learners.bayesian.settings import BayesianSettings

_LEXICAL = np.array([[text_key("lex")]], np.int64)
_LEXICAL_BASE = np.array([[LEXICAL_BASE]])
UNWEIGHED = -1
"""As the `kind` of a draw that is only to be observed. Its weights are not looked up."""
_NO_WEIGHTS = np.ones((1, 1))
_ANYWHERE = np.zeros(1, np.int64)
_CLASS_BASE, _FILLER_BASE = 0.1, np.array([[0.01]])
_ANY_WORD_CONCENTRATION, _PLACE_CONCENTRATION = 100.0, 20.0
_FRAME_BASE, _SHARED_CONCENTRATION = np.array([[1e-4]]), 20.0
_MARKER_CONCENTRATION = 5.0
_BRANCHINGS = 4
"""The left child is one word or not, and so is the right."""
_TABLE_SIZE = 4096
_SMALLEST_BASE = 1e-80
"""A floor under the base probability of a huge meaning, whose derivations would else underflow."""


class Draw(NamedTuple):
    """Outcomes drawn from a family of Dirichlet processes, with the weights that they had."""

    family: DirichletProcesses
    heads: Integers
    outcomes: Integers
    weights: Floats
    backoff: tuple["Draw", ...]
    """The draws whose product is the base distribution, if that is itself learnt."""

    def observe(self, expected: Floats, gain: float) -> None:
        self.family.observe(self.heads, self.outcomes, expected, gain)
        for draw in self.backoff:
            draw.observe(expected, gain)


def product(draws: tuple[Draw, ...] | list[Draw]) -> Floats:
    weights = draws[0].weights
    for draw in draws[1:]:
        weights = weights * draw.weights
    return weights


def _power(base: ArrayLike, exponent: ArrayLike) -> Floats:
    return np.asarray(np.maximum(np.float_power(base, exponent), _SMALLEST_BASE), np.float64)


@lru_cache(maxsize=256)
def _powers(base: float) -> Floats:
    """The powers of `base`, by their exponent. Looking them up is far faster."""
    return _power(base, np.arange(_TABLE_SIZE))


@lru_cache(maxsize=256)
def _discounts(exponent: float) -> Floats:
    return _power(np.maximum(np.arange(_TABLE_SIZE), 1), -exponent)


class Model:
    def __init__(self, settings: BayesianSettings, decay: Decay) -> None:
        self.settings = settings
        self.order_discount = 1.0
        """The power of base.equivalent_orders that makes the six orders start level."""
        self._penalties: Floats = np.array([[settings.empty_word_penalty], [1.0]])
        """For items with no constant, and for the others."""
        concentrations = {
            "rule": settings.rule_concentration,
            "shell": settings.meaning_concentration,
            "meaning": settings.meaning_concentration,
            "rest": settings.rest_concentration,
            "head": settings.head_concentration,
            "class": settings.class_concentration,
            "member": settings.member_concentration,
            "word": settings.word_concentration,
            "item_word": settings.item_word_concentration,
            "head_word": settings.head_word_concentration,
            "any_word": _ANY_WORD_CONCENTRATION,
            "filler": 1.0,
            "place": _PLACE_CONCENTRATION,
        }
        if settings.stems:
            of_words = ("stem_form", "stem_frame", "head_frame")
            concentrations |= dict.fromkeys(of_words, settings.stem_concentration)
            shared = ("any_stem", "any_form", "any_frame", "form_frame")
            concentrations |= dict.fromkeys(shared, _SHARED_CONCENTRATION)
        if settings.branching_weight:
            concentrations["branching"] = _SHARED_CONCENTRATION
        if settings.case_weight:
            concentrations |= {"any_marker": _SHARED_CONCENTRATION, "marker": _MARKER_CONCENTRATION}
        self.cues: dict[str, CueWeights] = {}
        if settings.neighbour_weight:
            self.cues["neighbour"] = CueWeights(neighbours.CUES, settings.cue_rate)
        if settings.attachment_weight:
            self.cues["attachment"] = CueWeights(attachment.CUES, settings.cue_rate)
        self.families = {
            name: DirichletProcesses(alpha, decay) for name, alpha in concentrations.items()
        }

    def keys(self, items: Sequence[Item]) -> ItemKeys:
        return item_keys(items, self.settings.content_heads)

    def head_and_rest(self, lexeme: Lexeme) -> tuple[str, Lexeme]:
        return head_and_rest(lexeme, self.settings.content_heads)

    def _draw(
        self,
        name: str,
        heads: Integers,
        outcomes: Integers,
        base: Floats | tuple[Draw, ...],
        kind: int,
    ) -> Draw:
        backoff = base if isinstance(base, tuple) else ()
        outcomes = outcomes.reshape(-1, 1) if outcomes.ndim == 1 else outcomes
        family = self.families[name]
        if kind == UNWEIGHED:
            return Draw(family, heads, outcomes, _NO_WEIGHTS, backoff)
        base = product(base) if isinstance(base, tuple) else base
        base = base.reshape(-1, 1) if base.ndim == 1 else base
        weights = family.weights(heads, outcomes, base, kind)
        return Draw(family, heads, outcomes, weights, backoff)

    def rules(self, rules: RuleKeys, kind: int = MEAN) -> Draw:
        """P(⟨left, right⟩ | category) and P(category | START)."""
        return self._draw("rule", *rules, kind)

    def leaf(self, categories: Integers, kind: int = MEAN) -> Draw:
        """P([category]lex | category)."""
        return self._draw("rule", categories, _LEXICAL, _LEXICAL_BASE, kind)

    def shell(self, items: ItemKeys, kind: int = MEAN) -> Draw:
        """P(shell | category)."""
        return self._draw("shell", items.category, items.shell, self._shell_base(items), kind)

    def _shell_base(self, items: ItemKeys) -> Floats:
        discount = _discounts(self.order_discount).take(items.equivalent_orders)
        return (
            _powers(self.settings.symbol_probability).take(items.shell_size, mode="clip") * discount
        )

    def rest(self, items: ItemKeys, kind: int = MEAN) -> Draw:
        """P(constants that go unspoken | shell)."""
        base = _powers(1 / self.settings.constant_count).take(items.constants - 1, mode="clip")
        return self._draw("rest", items.shell, items.rest, base, kind)

    def head(self, items: ItemKeys, kind: int = MEAN) -> Draw:
        """P(head | frame)."""
        if self.settings.stems:
            return self._head_by_stem(items, UNWEIGHED if kind == UNWEIGHED else MEAN)
        has_head = items.constants > 0
        class_base = _power(_CLASS_BASE, has_head)
        member_base = _power(1 / self.settings.constant_count, has_head)
        word_class = self._draw("class", items.frame, items.word_class, class_base, kind)
        member = self._draw("member", items.word_class, items.head, member_base, kind)
        return self._draw("head", items.frame, items.head, (word_class, member), kind)

    def _head_by_stem(self, items: ItemKeys, kind: int) -> Draw:
        """By Bayes' rule, P(stem) P(form | stem) P(frame | head) / P(frame).

        Seen from the word's side, a rare word keeps much of its mass for frames it has not had.
        """
        anywhere = np.zeros(len(items.stem), np.int64)
        stem = self._draw("any_stem", anywhere, items.stem, _FRAME_BASE, kind)
        any_form = self._draw("any_form", anywhere, items.form, _FILLER_BASE, kind)
        frame = self._draw("any_frame", anywhere, items.frame, _FRAME_BASE, kind)
        form = self._draw("stem_form", items.stem, items.form, (any_form,), kind)
        by_form = self._draw("form_frame", items.form, items.frame, frame.weights, kind)
        by_stem = self._draw("stem_frame", items.stem, items.frame, frame.weights, kind)
        backoff = stem, form, frame, by_form, by_stem
        if kind == UNWEIGHED:
            return self._draw("head_frame", items.head, items.frame, backoff, kind)
        base = np.minimum(by_form.weights * by_stem.weights / frame.weights, 1.0)
        by_head = self._draw("head_frame", items.head, items.frame, base, kind)
        weights = product((stem, form, by_head)) / frame.weights
        return Draw(by_head.family, by_head.heads, by_head.outcomes, weights, backoff)

    def meaning(self, items: ItemKeys, kind: int = MEAN) -> Draw:
        """P(meaning | category), with the meaning drawn whole."""
        base = self._shell_base(items) * _power(self.settings.constant_count, -items.constants)
        return self._draw("meaning", items.category, items.meaning, base, kind)

    def frames(self, items: ItemKeys, kind: int = MEAN) -> list[Draw]:
        """The draws that lead from a category to a leaf, but for its head if there are shells."""
        leaf = self.leaf(items.category, kind)
        if self.settings.shells:
            return [leaf, self.shell(items, kind), self.rest(items, kind)]
        return [leaf, self.meaning(items, kind)]

    def items(self, items: ItemKeys, kind: int = MEAN) -> list[Draw]:
        """The draws that lead from a category to a leaf with a meaning."""
        return self.frames(items, kind) + ([self.head(items, kind)] if self.settings.shells else [])

    def words(self, items: ItemKeys, words: Integers, base: Floats, kind: int = MEAN) -> Draw:
        """P(word | meaning), for each item and each of a row of words."""
        if not self.settings.shells:
            return self._draw("word", items.meaning, words, base, kind)
        by_head = self._draw("head_word", items.head, words, base, kind)
        by_lexeme = self._draw("word", items.lexeme, words, (by_head,), kind)
        return self._draw("item_word", items.item, words, (by_lexeme,), kind)

    def any_word(self, words: Integers, base: Floats) -> Draw:
        """P(word), whatever is meant, for a row of words."""
        return self._draw("any_word", _ANYWHERE, words, base, MEAN)

    def fillers(self, links: Integers, kind: int = MEAN) -> Draw:
        """P(filler | place), which backs off to P(filler)."""
        places, fillers = links[0], links[1]
        anywhere = self._draw(
            "filler", np.zeros(len(places), np.int64), fillers, _FILLER_BASE, kind
        )
        return self._draw("place", places, fillers, (anywhere,), kind)

    def preferences(self, links: Integers) -> Floats:
        """log P(filler | place) / P(filler), weighted. As a ratio it favours no size of meaning."""
        placed = self.fillers(links)
        return self.settings.scope_weight * np.log(placed.weights / product(placed.backoff))[:, 0]

    def markers(self, marks: Integers, kind: int = MEAN) -> Draw:
        """P(marker | place), which backs off to P(marker | kind of phrase)."""
        kinds, places, markers = marks[0], marks[1], marks[2]
        anywhere = self._draw("any_marker", kinds, markers, _FILLER_BASE, kind)
        return self._draw("marker", places, markers, (anywhere,), kind)

    def case_scores(self, marks: Integers) -> Floats:
        """log P(marker | place) / P(marker), for each mark."""
        marked = self.markers(marks)
        return logs((marked.weights / product(marked.backoff))[:, 0])

    def branching(
        self, rules: RuleKeys, lexical: Integers, base: Floats = _NO_WEIGHTS, kind: int = MEAN
    ) -> Draw:
        """P(which children are one word | rule)."""
        heads = paired(rules.heads, rules.outcomes.ravel())
        # The smallest numbers are not free to be fingerprints of outcomes.
        return self._draw("branching", heads, lexical + _BRANCHINGS, base, kind)

    def branching_scores(self, rules: RuleKeys, lefts: Integers, rights: Integers) -> Floats:
        """log P(which children are one word | rule) / P(the same | their categories), weighted.

        A row for each rule, whose children have these categories, and a column for each value
        of `Reading.lexical`.
        """
        left, right = self.leaf(lefts).weights, self.leaf(rights).weights
        base = np.hstack([(1 - left) * (1 - right), left * (1 - right), (1 - left) * right])
        base = np.maximum(np.hstack([base, left * right]), _SMALLEST_BASE)
        learnt = self.branching(rules, np.arange(_BRANCHINGS)[None, :], base).weights
        return self.settings.branching_weight * np.log(learnt / base)

    def penalty(self, items: ItemKeys) -> Floats:
        return self._penalties.take(items.constants, axis=0, mode="clip")
