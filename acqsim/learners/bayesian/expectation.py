"""The oVBE-step: expected counts of productions over the forests of all candidate meanings."""

from functools import cache
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from acqsim.ccg.arrays import Floats, Indices
from acqsim.ccg.inside_outside import expectations, inside, total_weight
from acqsim.learners.bayesian.base import word_base
from acqsim.learners.bayesian.counts import EXPECTATIONS
from acqsim.learners.bayesian.forests import Forest
from acqsim.learners.bayesian.keys import ItemKeys, RuleKeys, word_keys
from acqsim.learners.bayesian.lexicon import Item
from acqsim.learners.bayesian.model import Draw, Model, product
from acqsim.learners.protocol import Words

_SMALLEST_POSTERIOR = 1e-4
_SMALLEST_ITEM = 5e-3
"""A lexical item that is expected less often than this stays out of the lexicon."""


class Expectation(NamedTuple):
    posterior: list[float]
    """For each candidate. All are 0 if none has a derivation."""
    counts: list[tuple[Draw, Floats]]
    items: list[tuple[str, Item, float]]


@cache
def _spans(words: int, longest: int) -> Indices:
    pairs = [(i, j) for i in range(words) for j in range(i + 1, min(words, i + longest) + 1)]
    return np.array(pairs, np.int32)


def _slices(lengths: list[int]) -> list[slice]:
    return [slice(*ends) for ends in pairwise(accumulate(lengths, initial=0))]


def expect(model: Model, words: Words, forests: list[Forest]) -> Expectation:
    settings = model.settings
    kind = EXPECTATIONS[settings.expectation]
    spans = _spans(len(words), settings.max_item_words)
    phrases = [words[start:end] for start, end in spans.tolist()]
    texts = [" ".join(phrase) for phrase in phrases]

    # The candidates are stacked, so that each factor is looked up once for them all.
    items = ItemKeys(*np.concatenate([forest.items for forest in forests], axis=1))
    rule_keys = RuleKeys(*map(np.concatenate, zip(*[f.rules for f in forests], strict=True)))
    node_slices = _slices([len(forest.templates) for forest in forests])
    rule_slices = _slices([len(forest.rules.heads) for forest in forests])

    rule_draw, item_draws = model.rules(rule_keys, kind), model.items(items, kind)
    base = np.array([[word_base(phrase, settings) for phrase in phrases]])
    word_draw = model.words(items, word_keys(texts), base, kind)
    rules = rule_draw.weights[:, 0]
    # Charging a candidate for its head constants would favour short, frequent distractors.
    factors = item_draws if settings.charge_constants else item_draws[:3]
    leaves = _rescaled(product(factors) * model.penalty(items) * word_draw.weights, spans)

    charts, weights = [], []
    for forest, nodes, own in zip(forests, node_slices, rule_slices, strict=True):
        charts.append(inside(forest.graph, rules[own], leaves[nodes], spans))
        weights.append(total_weight(charts[-1]) * rules[own][-1])
    total = sum(weights)
    if not 0 < total < np.inf:
        return Expectation([0.0] * len(forests), [], [])

    posterior = [float(weight / total) for weight in weights]
    rule_counts, leaf_counts = np.zeros(len(rules)), np.zeros(leaves.shape)
    used = []
    for forest, nodes, own, chart, belief in zip(
        forests, node_slices, rule_slices, charts, posterior, strict=True
    ):
        if belief < _SMALLEST_POSTERIOR:
            continue
        of_rules, of_leaves = expectations(forest.graph, rules[own], leaves[nodes], spans, chart)
        of_rules[-1] = 1.0
        rule_counts[own], leaf_counts[nodes] = belief * of_rules, belief * of_leaves
        expected = leaf_counts[nodes]
        for node, span in np.argwhere(expected > _SMALLEST_ITEM).tolist():
            used.append((texts[span], forest.item(node), expected.item(node, span)))

    item_counts = leaf_counts.sum(axis=1, keepdims=True)
    if not settings.shells:
        # Not a factor of this model, but the word-order probe asks about shells.
        item_draws.append(model.shell(items))
    counts = [(rule_draw, rule_counts[:, None]), (word_draw, leaf_counts)]
    return Expectation(posterior, counts + [(draw, item_counts) for draw in item_draws], used)


def _rescaled(leaves: Floats, spans: Indices) -> Floats:
    """Divide by a factor for each word. Every derivation shares it, and nothing underflows."""
    peaks = np.maximum(leaves.max(axis=0), 1e-100)
    if len(spans) > spans[-1, 1]:
        of_words = peaks[spans[:, 1] - spans[:, 0] == 1]
        peaks = np.array([max(of_words[start:end].prod(), 1e-300) for start, end in spans])
    scaled: Floats = leaves / peaks
    return scaled
