"""Equations 4.3 and 4.4: the most probable meaning of a sentence, with bounded work."""

import math

from acqsim.ccg.derivation import Derivation, Parse
from acqsim.learners.loglinear.chart import Chart, Item, Options
from acqsim.learners.loglinear.lexicon import Option
from acqsim.learners.loglinear.model import Model, log_sum
from acqsim.learners.protocol import Words

_MARGIN = 20.0
_MOST_SKIPPED = 4
"""Most words skipped in a row, not counting those that the lexicon lacks."""


def parse(model: Model, words: Words, best: int) -> list[Parse]:
    options = model.options(words)
    roots = [] if model.settings.x3 else _roots(model, len(words), options)
    if not roots and model.settings.skipping:
        roots = _roots(model, len(words), _with_skips(model, len(words), options))
    by_meaning: dict[object, list[Item]] = {}
    for root in roots:
        by_meaning.setdefault(root.meaning, []).append(root)
    total = log_sum(root.score for root in roots)
    scored = [(log_sum(item.score for item in items), items) for items in by_meaning.values()]
    return [
        Parse(items[0].meaning, math.exp(score - total), _derivation(max(items, key=_best), words))
        for score, items in sorted(scored, key=lambda each: -each[0])[:best]
    ]


def _best(item: Item) -> float:
    return item.best


def _roots(model: Model, length: int, options: Options) -> list[Item]:
    beam = model.settings.parsing_beam
    chart = Chart(length, options, model.rules, model.roots, beam)
    roots = chart.build(model.judge, beam, chart.best_lexical_score - _MARGIN)
    return roots or chart.build(model.judge, beam)


def _with_skips(model: Model, length: int, options: Options) -> Options:
    """Let each item cover skipped words after it, and the first item those before it too."""
    unknown = [(i, i + 1) not in options for i in range(length)]
    extended: Options = {}
    for (start, end), found in options.items():
        for first in dict.fromkeys((start, 0)):
            for last in range(end, length + 1):
                runs = unknown[first:start], unknown[end:last]
                if max(run.count(False) for run in runs) <= _MOST_SKIPPED:
                    cost = model.settings.skip_weight * (start - first + last - end)
                    extended.setdefault((first, last), []).extend(
                        option._replace(score=option.score + cost) for option in found
                    )
    limit = 2 * model.settings.entries_per_span
    return {span: sorted(found, key=lambda o: -o.score)[:limit] for span, found in extended.items()}


def _derivation(item: Item, words: Words) -> Derivation:
    covered = words[slice(*item.span)]
    if isinstance(item.way, Option):
        return Derivation(item.category, item.meaning, covered)
    combinator, left, right = item.way
    children = _derivation(left, words), _derivation(right, words)
    return Derivation(item.category, item.meaning, covered, combinator.symbol, children)
