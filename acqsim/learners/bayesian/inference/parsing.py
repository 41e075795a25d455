"""Parsing: the likeliest meanings of a sentence, under the posterior means."""

import math
import weakref
from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby, islice

from acqsim.ccg.charts.joins import NumberedGrammar
from acqsim.ccg.charts.meaning_chart import MeaningChart, meaning_charts
from acqsim.ccg.derivation import Parse
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.parsed_readings import ParsedReadings
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.inference.join_scores import JoinScores
from acqsim.learners.bayesian.inference.shortlists import Shortlists
from acqsim.learners.protocol import Words
from acqsim.support.limits import MAX_PARSED_WORDS

_PAIRS_AT_ONCE = 2**14
"""Of words, over the readings that are scored together. A factor may make a row for each."""


def parse(grammar: Grammar, words: Words, best: int) -> list[Parse]:
    margin = grammar.settings.margin if best == 1 else math.inf
    found = _scored_charts(grammar, [words], margin).get(words)
    return found[0].parses(words, best, found[1]) if found else []


def best_parses(grammar: Grammar, sentences: Sequence[Words]) -> list[Parse | None]:
    """Without their derivations, whose parts would each need a meaning built."""
    found = _scored_charts(grammar, sentences, grammar.settings.margin)
    best = {words: chart.best(bonuses) for words, (chart, bonuses) in found.items()}
    return [best.get(words) for words in sentences]


def _scored_charts(
    grammar: Grammar, sentences: Sequence[Words], margin: float
) -> dict[Words, tuple[MeaningChart, list[float]]]:
    """Each stage is done for all the sentences, while its tables are in the processor's cache."""
    sentences = [words for words in sentences if 0 < len(words) <= MAX_PARSED_WORDS]
    joins, shortlists = grammar.memo(Use.PARSING, lambda: parser_tables(weakref.proxy(grammar)))
    shortlists.prepare(sentences)
    leaves = [(len(words), shortlists.leaves(words)) for words in sentences]
    charts = meaning_charts(leaves, joins, grammar.settings.beam, margin)
    found = dict(zip(sentences, charts, strict=True))
    bonuses = dict(_bonuses(grammar, {words: own for words, own in found.items() if len(own) > 1}))
    return {words: (own, bonuses.get(words) or [0.0] * len(own)) for words, own in found.items()}


def _bonuses(
    grammar: Grammar, charts: dict[Words, MeaningChart]
) -> Iterator[tuple[Words, list[float]]]:
    """What the factors add to the score of each root, wherever they have anything to add."""
    sizes = accumulate([len(chart) * len(words) ** 2 for words, chart in charts.items()])
    for _, group in groupby(charts, lambda _: next(sizes) // _PAIRS_AT_ONCE):
        sentences = [*group]
        readings = ParsedReadings(sentences, [charts[words] for words in sentences])
        if (scores := grammar.score_readings(readings)) is not None:
            each = iter(scores.tolist())
            yield from [(words, [*islice(each, len(charts[words]))]) for words in sentences]


def parser_tables(grammar: Grammar) -> tuple[NumberedGrammar, Shortlists]:
    """Their weights are worked out on demand."""
    scores = JoinScores(grammar)
    joins = NumberedGrammar(scores.table, scores, root_atoms=1)
    return joins, Shortlists(grammar, joins)
