"""The inside-outside algorithm, from uniform weights to convergence (section 3.3)."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, kernel
from acqsim.learners.pcfg.grammar import Grammar, Weights, sums
from acqsim.learners.pcfg.phrases import PHRASE, SCHEMATA, phrase_charts, phrase_counts, rescale
from acqsim.learners.pcfg.settings import PcfgSettings


class Expectation(NamedTuple):
    log_inside: Floats
    """For each example, the log probability of its context identifier and its words."""
    counts: Weights


def iterations(grammar: Grammar, settings: PcfgSettings) -> Iterator[Weights]:
    """The expected counts after each iteration."""
    counts, before = grammar.no_counts(), -math.inf
    for _ in range(settings.passes):
        prior = log_prior(grammar, counts, settings.smoothing)
        log_inside, counts = expectation(grammar, grammar.probabilities(counts, settings.smoothing))
        yield counts
        now = prior + log_inside[np.isfinite(log_inside)].sum()
        if now - before < settings.tolerance * len(log_inside):
            return
        before = now


def log_prior(grammar: Grammar, counts: Weights, smoothing: float) -> float:
    """α Σ log P(rule), up to a constant. With the log likelihood, it rises at every iteration."""
    total = 0.0
    for rules, its in zip(grammar.rule_sets, counts, strict=True):
        totals = rules.totals(its, smoothing)
        total += np.log1p(its / smoothing).sum() - (rules.sizes * np.log(totals)).sum()
    return smoothing * float(total)


def expectation(grammar: Grammar, probabilities: Weights) -> Expectation:
    symbol_of_context_rule = grammar.symbol_of_clause[grammar.clause_of_rule]
    routes = probabilities.root[grammar.order_of_rule] * probabilities.clauses
    symbols = sums(grammar.symbol_of_rule, routes)
    priors = (symbols[symbol_of_context_rule] * probabilities.contexts)[grammar.rule_of_reading]
    log_inside, readings, phrases, words = _inside_outside(
        *grammar.sentences,
        priors,
        probabilities.phrases.reshape(-1, len(SCHEMATA)),
        probabilities.words,
    )
    contexts = sums(grammar.rule_of_reading, readings)
    # The orders that lead to an S share its count in proportion to their weights.
    per_weight = sums(symbol_of_context_rule, contexts) / symbols
    clauses = routes * per_weight[grammar.symbol_of_rule]
    root = sums(grammar.order_of_rule, clauses)
    return Expectation(log_inside, Weights(root, clauses, contexts, phrases.ravel(), words))


@kernel
def _inside_outside(
    starts: Integers,
    concepts: Integers,
    word_rules: Integers,
    readings: Integers,
    priors: Floats,
    phrase_weights: Floats,
    word_weights: Floats,
) -> tuple[Floats, Floats, Floats, Floats]:
    """The log inside weights, and the counts of readings, phrase rules and word rules."""
    log_inside, posteriors = np.zeros(len(starts) - 1), np.zeros(len(priors))
    phrase_totals, word_totals = np.zeros(phrase_weights.shape), np.zeros(len(word_weights))
    for example in range(len(log_inside)):
        begin, end = starts[example], starts[example + 1]
        present, tokens = concepts[begin[0] : end[0]], word_rules[begin[1] : end[1]]
        rules, words = phrase_weights[present], word_weights[tokens].reshape(len(present), -1)
        log_scale = rescale(words)
        inside = phrase_charts(rules, words, False)
        outside = np.zeros(inside.shape)
        total = 0.0
        for reading in range(begin[2], end[2]):
            posteriors[reading] = _clause(readings[reading], priors[reading], inside, outside)
            total += posteriors[reading]
        log_inside[example] = np.log(total) + log_scale
        if total == 0:  # fewer words than any meaning has concepts, and no null meaning
            continue
        posteriors[begin[2] : end[2]] /= total
        rule_counts, word_counts = phrase_counts(rules, words, inside, outside)
        for place in range(len(present)):
            for rule in range(rules.shape[1]):
                phrase_totals[present[place], rule] += rule_counts[place, rule] / total
        for token, count in enumerate(word_counts.ravel()):
            word_totals[tokens[token]] += count / total
    return log_inside, posteriors, phrase_totals, word_totals


@kernel
def _clause(phrases: Integers, prior: float, inside: Floats, outside: Floats) -> float:
    """The weight of three phrases in a row, over every way to cut the sentence. Adds to outside."""
    first, second, third = phrases[0], phrases[1], phrases[2]
    length, total = inside.shape[1] - 1, 0.0
    for cut in range(1, length + 1):
        left = inside[first, 0, cut, PHRASE]
        for next_cut in range(cut, length + 1):
            middle = inside[second, cut, next_cut, PHRASE]
            right = inside[third, next_cut, length, PHRASE]
            total += prior * left * middle * right
            outside[first, 0, cut, PHRASE] += prior * middle * right
            outside[second, cut, next_cut, PHRASE] += prior * left * right
            outside[third, next_cut, length, PHRASE] += prior * left * middle
    return total
