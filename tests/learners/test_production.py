import math
from functools import cache
from itertools import product

import numpy as np
import pytest

import acqsim
from acqsim.ccg.charts.yields import best_yields
from acqsim.ccg.combinators import combine
from acqsim.ccg.splitting.graph import GraphBuilder
from acqsim.ccg.splitting.inventory import Inventory
from acqsim.learners.bayesian.inference.search import size_of
from acqsim.learners.protocol import GAP
from acqsim.logic.shapes import shape_of
from tests.corpora import small_corpus

LEARNERS = ["online", "paper", "paper-mwe"]
SEE = "lambda $0_{{ev}}.v|see(pro|I,det|a($1,n|{}($1)),$0)"
WUG = acqsim.read_form(SEE.format("wug"))


@cache
def trained(name="online", order="SVO"):
    return acqsim.train(small_corpus(order, 300), name)


@pytest.mark.parametrize("rows", [1, 4])
def test_the_search_finds_the_strings_that_enumeration_does(rows):
    meaning = acqsim.read_form("v|see(pro|I,pro|it)")
    constraints = acqsim.make_learner("online").settings.constraints
    graph = GraphBuilder(Inventory(constraints)).exact(shape_of(meaning)[0])
    random, phrases = np.random.default_rng(0), [("a",), ("b",), ("a", "b")]
    rules = -random.uniform(0.5, 2, (rows, len(graph.rules)))
    leaves = -random.uniform(0.5, 6, (len(graph.shells), len(phrases)))

    @cache
    def best(node, words):
        scores = [leaves[node, phrases.index(words)] if words in phrases else -math.inf]
        for left, right, rule in graph.edges[graph.first_edges[node] : graph.first_edges[node + 1]]:
            for cut in range(1, len(words)):
                own = rules[((cut == 1) + 2 * (len(words) - cut == 1)) % rows, rule]
                scores.append(own + best(left, words[:cut]) + best(right, words[cut:]))
        return max(scores)

    strings = [words for length in range(1, 6) for words in product("ab", repeat=length)]
    wanted = sorted((best(0, words) for words in strings), reverse=True)[:10]
    found = best_yields(graph, rules, leaves, phrases, 10)
    assert len({each.words for each in found}) == 10
    assert [each.score for each in found] == pytest.approx(wanted)
    assert [best(0, each.words) for each in found] == pytest.approx(wanted)


@pytest.mark.parametrize(("order", "said"), [("SVO", "i see a wug"), ("SOV", "i a wug see")])
def test_a_word_heard_once_is_said_in_the_order_of_the_language(order, said):
    learner = acqsim.train(small_corpus(order, 600))
    learner.learn_one("wug", "lambda $0_{e}.n|wug($0)")
    assert sorted(learner.say(WUG)[0].words) == sorted(said.split())
    assert learner.say(WUG)[0].words.index("see") == said.split().index("see")


@pytest.mark.parametrize("name", LEARNERS)
def test_a_constant_without_a_word_leaves_a_gap(name):
    leaves = list(trained(name).say(WUG)[0].derivation.leaves())
    assert [leaf.words for leaf in leaves if "n|wug" in shape_of(leaf.meaning)[1]] == [(GAP,)]
    assert acqsim.make_learner(name).say(WUG)[0].words == (GAP,) * size_of(WUG)


def test_a_gap_swallows_no_known_word():
    form = SEE.format("wug").replace("v|see", "v|blick")
    assert sorted(trained().say(acqsim.read_form(form))[0].words) == [GAP, GAP, "a", "i"]


@pytest.mark.parametrize("name", LEARNERS)
def test_derivations_make_the_meaning_and_saying_changes_nothing(name, tmp_path):
    learner = trained(name)

    def check(tree):
        if tree.children:
            left, right = tree.children
            ways = combine(left.category, right.category, learner.settings.rules)
            made = [(w.symbol, c, w.meaning(left.meaning, right.meaning)) for w, c in ways]
            assert (tree.rule, tree.category, tree.meaning) in made
            assert tree.words == left.words + right.words
            check(left), check(right)

    before = learner.state()
    for pair in list(small_corpus())[300:320]:
        utterance = learner.say(pair.meaning)[0]
        assert utterance.derivation.meaning is pair.meaning
        check(utterance.derivation)
    after = learner.state()
    assert after.values == before.values
    assert all(np.array_equal(after.arrays[n], before.arrays[n]) for n in before.arrays)
    acqsim.save_model(learner, tmp_path / "m")
    assert acqsim.say(acqsim.load_model(tmp_path / "m"), WUG, 5).equals(acqsim.say(learner, WUG, 5))


def test_a_large_meaning_is_said_from_a_pruned_forest_and_a_huge_one_is_not():
    def conjunction(size):
        parts = ",".join(f"adj|a{i}($0)" for i in range(size))
        return acqsim.read_form(f"lambda $0_{{e}}.and({parts})")

    learner, large = trained(), conjunction(16)
    assert size_of(large) > learner.settings.exact_constants
    assert learner.say(large)[0].derivation.meaning is large
    assert list(acqsim.say(learner, conjunction(41))["utterance"]) == [""]


def test_mistakes_get_clear_errors():
    with pytest.raises(acqsim.AcqsimError, match="between 1 and 100"):
        acqsim.say(trained(), WUG, best=0)
    with pytest.raises(acqsim.AcqsimError, match="memorise has no model"):
        acqsim.say(acqsim.make_learner("memorise"), WUG)
