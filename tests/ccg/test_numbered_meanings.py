"""The compiled chart of meanings, with the plain one as its oracle."""

import math

import pytest

import acqsim
from acqsim.ccg.charts import meaning_chart as numbered_meanings
from acqsim.ccg.charts.category_chart import Leaf
from acqsim.ccg.charts.chart import Chart
from acqsim.ccg.charts.joins import NumberedChart
from acqsim.ccg.charts.meaning_chart import MeaningChart

CORPUS = list(acqsim.generate_corpus(utterances=240))


@pytest.fixture(scope="module", params=["online", "paper-mwe"])
def grammar(request):
    learner = acqsim.make_learner(request.param)
    for pair in CORPUS[:200]:
        learner.learn_one(pair.words, pair.meanings)
    learner.parse(CORPUS[0].words)
    return learner._grammar


def plain_chart(length, numbered, joins, beam, margin):
    leaves = {}
    for number, (span, _, score, _) in enumerate(numbered.items.tolist()):
        template, names = numbered.entry(number)
        leaves.setdefault(divmod(span, length + 1), []).append(Leaf(score, *template, names))
    guide = NumberedChart(length, leaves, joins, beam)
    return Chart(guide, beam, guide.best_score - margin)


@pytest.mark.parametrize("is_cramped", [False, True])
@pytest.mark.parametrize(("beam", "margin"), [(3, 2), (12, 5), (20, math.inf)])
def test_the_compiled_chart_equals_the_plain_one(grammar, beam, margin, is_cramped, monkeypatch):
    if is_cramped:
        monkeypatch.setattr(numbered_meanings, "_LEAST_ROOM", 16)
        monkeypatch.setattr(numbered_meanings, "_NODES_PER_SPAN", 0)
    roots = 0
    for words in [pair.words for pair in CORPUS[200:]]:
        given = len(words), grammar._offers.leaves(words), grammar._joins, beam, margin
        plain, compiled = plain_chart(*given), MeaningChart(*given)
        assert compiled.meanings == [root.meaning for root in plain.roots]
        assert compiled.parses(words, 50, [0.0] * len(plain.roots)) == plain.parses(words, 50)
        assert compiled.carriers() == [
            [(node.span[0], node.way.names) for node in root.nodes() if isinstance(node.way, Leaf)]
            for root in plain.roots
        ]
        roots += len(plain.roots)
    assert roots > 20
