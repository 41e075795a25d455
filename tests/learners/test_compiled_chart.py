"""The compiled chart of the batch parsers, against the plain one; and features of context."""

import math
from dataclasses import replace

import pytest

import acqsim
from acqsim.ccg.categories import read_category
from acqsim.ccg.charts.category_chart import CategoryChart
from acqsim.ccg.charts.chart import Chart
from acqsim.corpus.knowledge import Knowledge
from acqsim.learners.loglinear.compiled.chart import FlatChart, Sketch
from acqsim.learners.loglinear.compiled.meanings import Limits
from acqsim.learners.loglinear.lexicon import factor
from acqsim.learners.loglinear.semantics import ILL_TYPED
from acqsim.learners.protocol import Snapshot, copy_of
from acqsim.logic.expressions import read_expression as form
from acqsim.logic.reduction import identity
from acqsim.logic.terms import abstraction, application, constant, variable
from acqsim.logic.types import ENTITY, read_type
from tests.learners.test_loglinear import KNOWLEDGE, PENS, questions, trained

WIDE = {"beam": 5000, "margin": 1000.0}


def model_of(name, **changes):
    learner = trained(name, passes=1, initialisation="constant", prune_lexicon=False)
    settings = replace(learner.settings, **changes)
    return Snapshot.of(learner).into(type(learner)(name, settings)).model


def test_compiled_code_sums_the_features_that_python_names():
    model = model_of("fubl")
    # Distinct weights, so that no feature can stand in for another.
    model.weights = {name: math.sin(n) for n, name in enumerate(model.weights)}
    seen = set()
    # No signature lets a pen be in anything.
    pen = form("(lambda $0 e (and (hen:t $0) (in:t east:p $0)))")
    model.lexicon.add(("strays",), *factor(read_category("S|NP"), pen), 0.0)
    for sentence in ("the oldest hen in east", "count goats in the size of north", "count strays"):
        words = tuple(sentence.split())
        sketch = Sketch(model._joins, len(words), model.leaves(words), model.grammar.roots, 50)
        for root in FlatChart(sketch, Limits(50, -math.inf, True), model._tables).roots:
            features = model.features(root.meaning, is_root=False)
            assert root.own == pytest.approx(model.score(root.meaning, is_root=False))
            assert root.novel == sum(name not in model.weights for name in features)
            seen |= {*features}
        model.weights[ILL_TYPED] -= 1
    assert ILL_TYPED in seen and len(seen) > 20


@pytest.mark.parametrize("name", ["ubl", "fubl"])
def test_both_charts_give_the_same_gradient(name):
    words, gold = ("count", "hens", "in", "east"), questions("hen", "east")[1][1]
    gradients = []
    for compiled in (False, True):
        model = model_of(name, compiled=compiled, **WIDE)
        model.weights |= dict.fromkeys(model.features(gold), -1.5)
        correct = model.correct_parses(words, gold)
        assert isinstance(correct.chart, FlatChart) == compiled
        gradient = model.gradient(words, [correct])
        items = {(x.words, x.names, t.frame): s for (x, t), s in gradient.items.items()}
        slopes = {"loss": gradient.log_likelihood} | items | gradient.features
        gradients.append({key: slope for key, slope in slopes.items() if abs(slope) > 1e-4})
    assert len(gradients[0]) > 5
    assert gradients[1] == pytest.approx(gradients[0], abs=1e-6)


def test_a_narrow_beam_keeps_the_same_parses():
    model, words = model_of("fubl"), ("the", "oldest", "hen", "in", "east")
    leaves = model.leaves(words)
    plain = Chart(CategoryChart(5, leaves, model.grammar, 4), 4, -math.inf, model.judge(5))
    compiled = model.chart(model.guide(5, leaves, 4), 4, -math.inf)
    scores = [sorted(root.score for root in chart.roots) for chart in (plain, compiled)]
    assert scores[0] and scores[1] == pytest.approx(scores[0])


def test_an_ontology_too_large_for_compiled_code_still_works():
    learner = acqsim.make_learner("ubl", passes=1)
    learner.tell(Knowledge((), {f"type{n}": "e" for n in range(70)}))
    learner.learn_one("hens", [meaning := form("(lambda $0 e (hen:t $0))")])
    learner.study()
    assert learner.parse("hens")[0].meaning is meaning


def test_a_distant_word_can_choose_between_two_constants():
    def pairs(pen):
        verbs = {"come": "entry", "go": "exit"}
        return [((verb, "to", "near", pen), form(f"({f}:i {pen}:p)")) for verb, f in verbs.items()]

    def right(window):
        learner = acqsim.make_learner("ubl", context_window=window)
        learner.tell(KNOWLEDGE)
        model, np = learner.model, read_category("NP")
        model.grammar.roots[np] = None
        # The verbs are empty, so only a feature of context can link them to the form.
        entries = [(word, identity(ENTITY)) for word in ("come", "go", "to")]
        for name in ("entry", "exit"):
            function = constant(f"{name}:i", read_type("<e,e>"))
            entries.append(
                ("near", abstraction(ENTITY, application(function, variable(0, ENTITY))))
            )
        for word, meaning in entries:
            model.lexicon.add((word,), *factor(read_category("NP/NP"), meaning), 0.0)
        for words, gold in [pair for pen in PENS * 3 for pair in pairs(pen)]:
            model.update(model.gradient(words, [model.correct_parses(words, gold)]), 0.5)
        return sum(
            copy_of(learner).parse(words)[0].meaning is gold for words, gold in pairs("west")
        )

    assert (right(1), right(2)) == (1, 2)
