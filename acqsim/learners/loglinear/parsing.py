"""Equations 4.3 and 4.4: the most probable meaning of a sentence, with bounded work."""

import math

from acqsim.ccg.charts.category_chart import Leaves
from acqsim.ccg.derivation import Parse
from acqsim.learners.loglinear.model import Model
from acqsim.learners.protocol import Words
from acqsim.logic.reduction import without_repeats

_MOST_SKIPPED = 4
"""Most words skipped in a row, not counting those that the lexicon lacks."""


def parse(model: Model, words: Words, best: int) -> list[Parse]:
    leaves = model.in_context(words, model.leaves(words))
    is_eager = model.settings.skipping and model.settings.eager_skipping
    parses = [] if is_eager else _parses(model, words, leaves, best)
    if not parses and model.settings.skipping:
        return _parses(model, words, _with_skips(model, words, leaves), best)
    return parses


def _parses(model: Model, words: Words, leaves: Leaves, best: int) -> list[Parse]:
    beam = model.settings.parsing_beam
    guide = model.guide(len(words), leaves, beam)
    for margin in (2 * model.settings.margin, math.inf):
        chart = model.chart(guide, beam, guide.best_score - margin)
        if parses := chart.parses(words, best, without_repeats):
            break
    return parses


def _with_skips(model: Model, words: Words, leaves: Leaves) -> Leaves:
    """Let each item cover skipped words after it, and the first item those before it too."""
    length = len(words)
    costs = [model.settings.skip_weight + model.emptiness.get(word, 0.0) for word in words]
    unknown = [(i, i + 1) not in leaves for i in range(length)]
    extended: Leaves = {}
    for (start, end), found in leaves.items():
        for first in dict.fromkeys((start, 0)):
            for last in range(end, length + 1):
                runs = unknown[first:start], unknown[end:last]
                if max(run.count(False) for run in runs) <= _MOST_SKIPPED:
                    cost = sum(costs[first:start]) + sum(costs[end:last])
                    extended.setdefault((first, last), []).extend(
                        leaf._replace(score=leaf.score + cost, span=(start, end)) for leaf in found
                    )
    limit = 2 * model.settings.entries_per_span
    return {span: sorted(found, key=lambda o: -o.score)[:limit] for span, found in extended.items()}
