"""Parsing: the likeliest meanings of a sentence, under the posterior means."""

import math
import weakref
from collections.abc import Sequence
from itertools import islice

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
    found = {words: (own, [0.0] * len(own)) for words, own in zip(sentences, charts, strict=True)}
    doubtful = {words: chart for words, (chart, _) in found.items() if len(chart) > 1}
    if doubtful and grammar.has("score_readings", Use.PARSING):
        scores = grammar.score_readings(ParsedReadings([*doubtful], [*doubtful.values()]))
        if scores is not None:
            bonuses = iter(scores.tolist())
            found |= {words: (own, [*islice(bonuses, len(own))]) for words, own in doubtful.items()}
    return found


def parser_tables(grammar: Grammar) -> tuple[NumberedGrammar, Shortlists]:
    """Their weights are worked out on demand."""
    scores = JoinScores(grammar)
    joins = NumberedGrammar(scores.table, scores, root_atoms=1)
    return joins, Shortlists(grammar, joins)
