"""The oVBE-step: expected counts of productions over the forests of all candidate meanings."""

from collections.abc import Sequence
from functools import cache
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from acqsim.ccg.charts.inside_outside import expectations, inside, total_weight
from acqsim.ccg.kernels.arrays import Floats, Indices, Integers, kernel
from acqsim.learners.bayesian.alignment import Alignment
from acqsim.learners.bayesian.base import word_base
from acqsim.learners.bayesian.counts import EXPECTATIONS
from acqsim.learners.bayesian.forests import Forest
from acqsim.learners.bayesian.keys import ItemKeys, RuleKeys, word_keys
from acqsim.learners.bayesian.lexicon import Item
from acqsim.learners.bayesian.links import link_keys, links_in
from acqsim.learners.bayesian.model import UNWEIGHED, Draw, Model, product
from acqsim.learners.bayesian.reading import Reading, reading_of
from acqsim.learners.protocol import Words
from acqsim.logic.terms import Term

_SMALLEST_POSTERIOR = 1e-4
_SMALLEST_ITEM = 5e-3
"""A lexical item that is expected less often than this stays out of the lexicon."""


class Expectation(NamedTuple):
    posterior: list[float]
    """For each candidate. What is missing from 1 is the belief that none is meant."""
    counts: list[tuple[Draw, Floats]]
    items: list[tuple[str, Item, float]]
    reading: Reading | None = None
    """The best derivation of the best candidate, if the model has cues to learn from it."""


@cache
def _spans(words: int, longest: int) -> Indices:
    pairs = [(i, j) for i in range(words) for j in range(i + 1, min(words, i + longest) + 1)]
    return np.array(pairs, np.int32)


def _slices(lengths: list[int]) -> list[slice]:
    return [slice(*ends) for ends in pairwise(accumulate(lengths, initial=0))]


def _stacked(forests: list[Forest]) -> tuple[ItemKeys, RuleKeys]:
    if len(forests) == 1:
        return ItemKeys._make(forests[0].items), forests[0].rules
    items = ItemKeys._make(np.concatenate([forest.items for forest in forests], axis=1))
    return items, RuleKeys(*map(np.concatenate, zip(*[f.rules for f in forests], strict=True)))


def expect(
    model: Model,
    words: Words,
    forests: list[Forest],
    read: bool = False,
    aligned: Sequence[Alignment] = (),
) -> Expectation:
    """With `read`, there is a reading even if the model has no cues to learn from it."""
    settings = model.settings
    kind = EXPECTATIONS[settings.expectation]
    spans = _spans(len(words), settings.max_item_words)
    phrases = [words[start:end] for start, end in spans.tolist()]
    texts = [" ".join(phrase) for phrase in phrases]
    text_keys = word_keys(texts)

    # The candidates are stacked, so that each factor is looked up once for them all.
    items, rule_keys = _stacked(forests)
    node_slices = _slices([len(forest.templates) for forest in forests])
    rule_slices = _slices([len(forest.rules.heads) for forest in forests])

    rule_draw = model.rules(rule_keys, kind)
    item_draws = (model.frames if settings.defers_heads else model.items)(items, kind)
    base = np.array([[word_base(phrase, settings) for phrase in phrases]])
    word_draw = model.words(items, text_keys, base, kind)
    rules = rule_draw.weights[:, 0]
    # Charging a candidate for its head constants would favour short, frequent distractors.
    factors = item_draws if settings.charge_constants else item_draws[:3]
    wordless = product(factors) * model.penalty(items)
    leaves, scales = _scaled(wordless, word_draw.weights, spans)

    charts, weights = [], []
    for forest, nodes, own in zip(forests, node_slices, rule_slices, strict=True):
        charts.append(inside(forest.graph, rules[own], leaves[nodes], spans))
        weights.append(total_weight(charts[-1]) * rules[own][-1])
    total = sum(weights)
    if not 0 < total < np.inf:
        return Expectation([0.0] * len(forests), [], [])

    counts, best = [], weights.index(max(weights))
    if settings.none_of_these:
        # The best candidate's derivations again, but with words that owe nothing to the meaning.
        any_word = model.any_word(text_keys, base)
        unrelated = wordless[node_slices[best]] * (any_word.weights / scales)
        its_rules = rules[rule_slices[best]]
        chart = inside(forests[best].graph, its_rules, unrelated, spans)
        total += settings.none_of_these * total_weight(chart) * its_rules[-1]
        counts.append((any_word, np.array([[float(len(phrase) == 1) for phrase in phrases]])))

    posterior = [float(weight / total) for weight in weights]
    for number, alignment in enumerate(aligned):
        # An alignment weighs a candidate's derivations, and leaves the belief in it as it was.
        if posterior[number] >= _SMALLEST_POSTERIOR:
            forest, own_leaves = forests[number], leaves[node_slices[number]]
            single = spans[:, 1] - spans[:, 0] == 1
            own_leaves[:, single] *= alignment.of_lexemes(forest.lexemes)[forest.graph.groups]
            charts[number] = inside(forest.graph, rules[rule_slices[number]], own_leaves, spans)
    rule_counts, leaf_counts = np.zeros((len(rules), 1)), np.zeros(leaves.shape)
    used = []
    for forest, nodes, own, chart, belief in zip(
        forests, node_slices, rule_slices, charts, posterior, strict=True
    ):
        if belief < _SMALLEST_POSTERIOR:
            continue
        of_rules, of_leaves = expectations(forest.graph, rules[own], leaves[nodes], spans, chart)
        own_counts = rule_counts[own], leaf_counts[nodes]
        for node, span in _credit(belief, of_rules, of_leaves, *own_counts).tolist():
            used.append((texts[span], forest.item(node), belief * of_leaves.item(node, span)))

    item_counts = np.add.reduce(leaf_counts, axis=1, keepdims=True)
    if not settings.shells:
        # Not a factor of this model, but the word-order probe asks about shells.
        item_draws.append(model.shell(items, UNWEIGHED))
    counts += [(rule_draw, rule_counts), (word_draw, leaf_counts)]
    counts += [(draw, item_counts) for draw in item_draws]
    if not (settings.has_cues or read):
        return Expectation(posterior, counts, used)
    own_weights = rules[rule_slices[best]], leaves[node_slices[best]]
    reading = reading_of(best, forests[best], *own_weights, spans, charts[best])
    return Expectation(posterior, counts, used, reading)


def expected_links(model: Model, posterior: dict[Term, float]) -> tuple[Draw, Floats]:
    """Each link of each candidate, with the belief in that candidate."""
    best = max(posterior.values())
    believed = [item for item in posterior.items() if item[1] >= _SMALLEST_POSTERIOR * best]
    links, beliefs = zip(*[(x, p) for form, p in believed for x in links_in(form)], strict=True)
    return model.fillers(link_keys(links), UNWEIGHED), np.array(beliefs)[:, None]


@kernel
def _scaled(wordless: Floats, words: Floats, spans: Indices) -> tuple[Floats, Floats]:
    """The weights of leaves, and what those of each span were divided by.

    The divisors go word by word. Every derivation shares them, and nothing underflows.
    """
    leaves, scales = np.empty(words.shape), np.empty(len(spans))
    peaks = np.empty(spans[-1, 1])
    for span in range(len(spans)):
        if spans[span, 1] - spans[span, 0] == 1:
            peak = 1e-100
            for node in range(len(words)):
                peak = max(peak, wordless[node, 0] * words[node, span])
            peaks[spans[span, 0]] = peak
    for span in range(len(spans)):
        scale = 1.0
        for word in range(spans[span, 0], spans[span, 1]):
            scale *= peaks[word]
        scales[span] = max(scale, 1e-300)
    for node in range(len(words)):
        for span in range(len(spans)):
            leaves[node, span] = wordless[node, 0] * words[node, span] / scales[span]
    return leaves, scales


@kernel
def _credit(
    belief: float, of_rules: Floats, of_leaves: Floats, rules: Floats, leaves: Floats
) -> Integers:
    """Fill in a candidate's counts. Gives the node and span of each leaf that is worth keeping."""
    for rule in range(len(of_rules)):
        rules[rule, 0] = belief * of_rules[rule]
    rules[-1, 0] = belief
    kept, count = np.empty((of_leaves.size, 2), np.int64), 0
    for node in range(len(leaves)):
        for span in range(leaves.shape[1]):
            leaves[node, span] = belief * of_leaves[node, span]
            if leaves[node, span] > _SMALLEST_ITEM:
                kept[count, 0], kept[count, 1] = node, span
                count += 1
    return kept[:count]
