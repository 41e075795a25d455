"""Parsing: the likeliest meanings of a sentence, under the posterior means."""

import math
import weakref
from functools import partial

from acqsim.ccg.charts.joins import NumberedGrammar
from acqsim.ccg.charts.meaning_chart import MeaningChart
from acqsim.ccg.derivation import Parse
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.inference.join_scores import JoinScores
from acqsim.learners.bayesian.inference.shortlists import Shortlists
from acqsim.learners.protocol import Words
from acqsim.support.limits import MAX_PARSED_WORDS


def parse(grammar: Grammar, words: Words, best: int) -> list[Parse]:
    if not 0 < len(words) <= MAX_PARSED_WORDS:
        return []
    joins, shortlists = grammar.memo(Use.PARSING, lambda: parser_tables(weakref.proxy(grammar)))
    margin = grammar.settings.margin if best == 1 else math.inf
    chart = MeaningChart(len(words), shortlists.leaves(words), joins, grammar.settings.beam, margin)
    scores = None
    if len(chart.meanings) > 1 and grammar.has("score_readings", Use.PARSING):
        readings = Readings(
            words, chart.meanings, chart.carriers(), Use.PARSING, partial(chart.derivations, words)
        )
        scores = grammar.score_readings(readings)
    bonuses = [0.0] * len(chart.meanings) if scores is None else scores.tolist()
    return chart.parses(words, best, bonuses)


def parser_tables(grammar: Grammar) -> tuple[NumberedGrammar, Shortlists]:
    """Their weights are worked out on demand."""
    scores = JoinScores(grammar)
    joins = NumberedGrammar(scores.table, scores)
    return joins, Shortlists(grammar, joins)
