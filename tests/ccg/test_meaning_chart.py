"""The compiled chart of meanings, with the plain one as its oracle."""

import math

import pytest

import acqsim
from acqsim.ccg.charts import meaning_chart
from acqsim.ccg.charts.category_chart import CategoryChart, Leaf
from acqsim.ccg.charts.chart import Chart
from acqsim.ccg.charts.meaning_chart import meaning_charts
from acqsim.learners.bayesian.inference.parsing import parser_tables

CORPUS = list(acqsim.generate_corpus(utterances=240))


@pytest.fixture(scope="module", params=["online", "paper-mwe"])
def tables(request):
    learner = acqsim.make_learner(request.param)
    for pair in CORPUS[:200]:
        learner.learn_one(pair.words, pair.meanings)
    return parser_tables(learner.grammar)


class PlainGrammar:
    """The scores of a NumberedGrammar, for one pair of categories at a time."""

    def __init__(self, numbered):
        self._numbered, self._table = numbered, numbered.table
        self.rules = self._table._combinators
        self._rows = {}
        for row, rule in enumerate(self._table.rules):
            self._rows.setdefault((rule.left, rule.right), []).append((row, rule))

    def joins(self, left, right, lexical=0):
        scores = self._numbered.weights().rules
        return [
            (rule.combinator, rule.parent, scores.item(row, lexical))
            for row, rule in self._rows.get((left, right), ())
        ]

    def root_score(self, category):
        return self._numbered.weights().roots.item(self._table.number(category))

    def merit(self, category):
        return self._numbered.weights().merits.item(self._table.number(category))


def plain_chart(length, numbered, joins, beam, margin):
    leaves = {}
    for number, (span, _, score, _) in enumerate(numbered.items.tolist()):
        template, names = numbered.entry(number)
        leaves.setdefault(divmod(span, length + 1), []).append(Leaf(score, *template, names))
    guide = CategoryChart(length, leaves, PlainGrammar(joins), beam)
    return Chart(guide, beam, guide.best_score - margin)


@pytest.mark.parametrize("is_cramped", [False, True])
@pytest.mark.parametrize(("beam", "margin"), [(3, 2), (12, 5), (20, math.inf)])
def test_the_compiled_chart_equals_the_plain_one(tables, beam, margin, is_cramped, monkeypatch):
    if is_cramped:
        monkeypatch.setattr(meaning_chart, "_LEAST_ROOM", 16)
        monkeypatch.setattr(meaning_chart, "_NODES_PER_SPAN", 0)
    (joins, shortlists), roots = tables, 0
    for words in [pair.words for pair in CORPUS[200:]]:
        given = len(words), shortlists.leaves(words)
        # The compiled chart goes first, since it adds the rules that it needs to the table.
        (compiled,) = meaning_charts([given], joins, beam, margin)
        plain = plain_chart(*given, joins, beam, margin)
        meanings = map(compiled.meaning, range(len(compiled)))
        assert [*meanings] == [root.meaning for root in plain.roots]
        assert compiled.parses(words, 50, [0.0] * len(plain.roots)) == plain.parses(words, 50)
        assert compiled.carriers() == [
            [(node.span[0], node.way.names) for node in root.nodes() if isinstance(node.way, Leaf)]
            for root in plain.roots
        ]
        roots += len(plain.roots)
    assert roots > 20
