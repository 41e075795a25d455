"""The chart against brute force, and the whole learner on made-up languages."""

from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import acqsim
from acqsim.ccg.categories import FORWARD, read_category
from acqsim.ccg.combinators import Rules
from acqsim.corpus.readers.treebanks import Sentence
from acqsim.learners.induction.derivations import from_chart
from acqsim.learners.induction.parser.attributes import codes_of
from acqsim.learners.induction.parser.chart import best_derivation
from acqsim.learners.induction.parser.grammar import Grammar
from acqsim.learners.induction.parser.perceptron import Perceptron
from acqsim.learners.induction.parser.products import product
from acqsim.learners.induction.rules import steps_between
from acqsim.learners.storage import model_bytes
from tests.treebanks import SMALL, sentences, tree

RULES = Rules(2, crossed=True)
TEXTS = ["N", "S", "N/N", "S\\N", "(S\\N)/N", "S/S", "S\\S", "(N\\N)/N*", "(N\\N)/(S*/N)", "EMPTY"]
LEXICAL = list(map(read_category, TEXTS))
GRAMMAR = Grammar(
    LEXICAL, [s for a in LEXICAL for b in LEXICAL for s in steps_between(a, b, RULES)], RULES
)


@cache
def random_perceptron():
    perceptron = Perceptron(GRAMMAR, 3, with_context=True)
    perceptron.weights[:] = np.random.default_rng(0).integers(-3, 4, len(perceptron.weights))
    return perceptron


def every_item(scores, tags, start, end):
    """The category, head, last step and score of every normal-form derivation of a span."""
    if end - start == 1:
        for number in np.flatnonzero(scores.words[start] > -np.inf):
            yield LEXICAL[number], start, None, scores.words[start, number]
    for split in range(start + 1, end):
        rights = list(every_item(scores, tags, split, end))
        for left in every_item(scores, tags, start, split):
            for right, step in (
                (r, s) for r in rights for s in steps_between(left[0], r[0], RULES)
            ):
                main = (left if step.slash == FORWARD else right)[2]
                if step not in GRAMMAR.steps or (
                    main and main.composes and main.slash == step.slash
                ):
                    continue
                side, number = int(step.head_is_left), GRAMMAR.steps[step]
                head, other = (left[1], right[1]) if side else (right[1], left[1])
                near, far = (split, end - 1) if side else (split - 1, start)
                score = left[3] + right[3] + scores.arcs[head, other]
                score += scores.near_edges[head, near] + scores.far_edges[head, far]
                score += scores.steps[number, 0, tags[head]] + scores.steps[number, 1, tags[other]]
                score += scores.kinds[step.kind, side, tags[head], tags[other]]
                score += scores.edge_tags[side, tags[head], tags[other], tags[near]]
                yield step.result, head, step, score


@given(st.integers(1, 5), st.integers(0, 10**6))
def test_the_chart_finds_the_best_derivation_and_the_perceptron_knows_its_features(length, seed):
    random, perceptron = np.random.default_rng(seed), random_perceptron()
    tags = random.integers(0, 3, length)
    supertags = np.full((length, len(LEXICAL)), -np.inf, np.float32)
    for row in supertags:
        row[random.choice(len(LEXICAL), 4)] = 0
    pairs = perceptron.read(
        codes_of(sentences("SVO", 9, seed)[0][:1] * length) + tags[:, None], tags
    )
    scores = perceptron.scores(pairs, supertags, bad_root=0)
    rows = best_derivation(scores, tags, GRAMMAR.first_steps, GRAMMAR.table, 100, 1e6, 1e4)
    derivation = from_chart(rows, "w" * length, GRAMMAR, 1)
    assert derivation.heads() == (rows[:, 1] + 1).tolist()
    totals = [
        score + scores.arcs[length, head] + scores.roots[GRAMMAR.numbers[category]]
        for category, head, _, score in every_item(scores, tags, 0, length)
    ]
    assert derivation.is_glued == (not totals)
    if totals:
        assert perceptron.weights[perceptron.slots(pairs, rows)].sum() == max(totals)


@given(st.integers(1, 5), st.integers(1, 20), st.integers(1, 20))
def test_products_are_those_of_numpy(rows, inner, columns):
    random = np.random.default_rng(0)
    left, right = random.random((rows, inner), "f"), random.random((columns, inner), "f").T
    assert product(left, right) == pytest.approx(left @ right, rel=1e-5)


def induced(order, **settings):
    learner = acqsim.make_learner("induced", **SMALL | settings)
    learner.induce([Sentence(tokens) for tokens in sentences(order, 60)])
    return learner


def attachment(learner, order):
    tests = sentences(order, 20, seed=1)
    found = [head for tokens in tests for head in learner.derive(tokens).heads()]
    return np.mean(np.array(found) == [token.head for tokens in tests for token in tokens])


@pytest.mark.parametrize(
    ("order", "verb", "adposition"),
    [
        ("SVO", "(S\\N)/N", "(N\\N)/N*"),
        ("SOV", "(S\\N)\\N", "(N/N)\\N*"),
        ("VOS", "(S/N)/N", "(N\\N)/N*"),
    ],
)
def test_any_word_order_is_learnt(order, verb, adposition):
    learner = induced(order)
    assert attachment(learner, order) > 0.95
    assert acqsim.word_order(learner).set_index("order")["probability"][order] == 1
    assert acqsim.categories(learner).set_index("tag")["category"][["VERB"]].iloc[0] == verb
    assert acqsim.categories(learner, "Of")["category"][0] == adposition


@pytest.mark.parametrize(
    "settings", [{"special": False, "em": "viterbi"}, {"context_features": False}]
)
def test_the_other_models_learn_too(settings):
    learner = induced("SVO", **settings)
    assert attachment(learner, "SVO") > 0.85
    has_stars = acqsim.categories(learner)["category"].str.contains("*", regex=False).any()
    assert has_stars == learner.settings.special


def test_a_seed_gives_one_model_which_parsing_leaves_alone_and_a_file_keeps(tmp_path):
    learner = induced("SOV", rounds=1)
    before, test = model_bytes(learner), sentences("SOV", 1, seed=5)[0]
    drawn = repr(learner.derive(test))
    acqsim.save_model(learner, tmp_path / "m")
    loaded = acqsim.load_model(tmp_path / "m")
    assert repr(loaded.derive(test)) == drawn
    assert before == model_bytes(loaded) == model_bytes(induced("SOV", rounds=1))
    assert before != model_bytes(induced("SOV", rounds=1, seed=1))


def test_one_word_is_enough_to_learn_from_and_any_sentence_gets_a_tree():
    learner = acqsim.make_learner("induced", **SMALL)
    learner.induce([Sentence(tree("go/VERB/0/root"))])
    derivation = learner.derive(tree("zig/NEW/0/_") * 170)
    assert derivation.is_glued
    assert len(derivation.heads()) == 170 and derivation.heads().count(0) == 1
