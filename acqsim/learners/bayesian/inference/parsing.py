"""Parsing: the likeliest meanings of a sentence, under the posterior means."""

import math
import weakref
from collections.abc import Sequence
from functools import cached_property, partial

from acqsim.ccg.categories import Category
from acqsim.ccg.charts.joins import NumberedGrammar
from acqsim.ccg.charts.meaning_chart import MeaningChart, meaning_charts
from acqsim.ccg.derivation import Parse
from acqsim.ccg.splitting.inventory import Rule
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.meetings import Join, Tree, is_right_borne
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.inference.join_scores import JoinScores
from acqsim.learners.bayesian.inference.shortlists import Shortlists
from acqsim.learners.bayesian.store.keys import Lexeme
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
    return {
        words: (chart, _bonuses(grammar, words, chart))
        for words, chart in zip(sentences, charts, strict=True)
    }


def _bonuses(grammar: Grammar, words: Words, chart: MeaningChart) -> list[float]:
    scores = None
    if len(chart.meanings) > 1 and grammar.has("score_readings", Use.PARSING):
        scores = grammar.score_readings(_ChartReadings(words, chart))
    return [0.0] * len(chart.meanings) if scores is None else scores.tolist()


class _ChartReadings(Readings):
    """Their trees come straight from the chart, with no meaning built for any part."""

    def __init__(self, words: Words, chart: MeaningChart) -> None:
        derive = partial(chart.derivations, words)
        super().__init__(words, chart.meanings, chart.carriers(), Use.PARSING, derive)
        self._chart = chart

    @cached_property
    def trees(self) -> list[Tree]:
        return self._chart.fold(_leaf_tree, _joined_tree)


def _leaf_tree(start: int, end: int, category: Category, names: Lexeme) -> Tree:
    return Tree([], [category.text] * (end - start))


def _joined_tree(start: int, end: int, rule: Rule, left: Tree, right: Tree) -> Tree:
    is_right = is_right_borne(rule.parent, rule.left, rule.right)
    own = Join(start, start + len(left.categories), end, is_right)
    return Tree([own, *left.joins, *right.joins], left.categories + right.categories)


def parser_tables(grammar: Grammar) -> tuple[NumberedGrammar, Shortlists]:
    """Their weights are worked out on demand."""
    scores = JoinScores(grammar)
    joins = NumberedGrammar(scores.table, scores)
    return joins, Shortlists(grammar, joins)
