from collections import Counter
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from acqsim import generate_corpus, read_corpus, read_form
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.kernels.hashing import insert
from acqsim.ccg.splitting.compiled.merits import Familiarity
from acqsim.ccg.splitting.graph import GraphBuilder, Guide
from acqsim.ccg.splitting.inventory import Inventory
from acqsim.learners.bayesian.settings import ONLINE
from acqsim.learners.bayesian.store.clauses import _VERB_FORMS, _verbs_in
from acqsim.learners.bayesian.store.counts import fingerprint
from acqsim.learners.bayesian.store.forests import Forests
from acqsim.learners.bayesian.store.keys import RuleKeys, item_keys, rule_row
from acqsim.logic.constants import constants_in
from acqsim.logic.shapes import shape_of
from acqsim.logic.unknowns import renamed
from tests.brute_force import slots_of
from tests.plain_search import choose_branches, productions, rules_of

CONSTRAINTS = {
    "online": ONLINE.constraints,
    "thesis": Constraints(max_atoms=4),
    "loose": Constraints(inheritance=False, across_the_board=False, max_atoms=3, max_conjuncts=2),
    "no empty words": replace(ONLINE.constraints, empty_words=False, gaps=False, max_degree=1),
}
SMALL = [
    "ball",
    "lambda $0_{ev}.and(v|have(you,qn|another($1,n|cookie($1)),$0),prep|on(it,$0))",
    "lambda $0_{e}.lambda $1_{ev}.aux|be(and(part|go(we,$1),v|see(we,$0,$1)),$1)",
    "lambda $0_{ev}.Q(not(v|want(you,lambda $1_{e}.n|soup($1),$0),$0),$0)",
    "lambda $0_{e}.and(big($0),big($0),red($0),ball($0))",
    "lambda $0_{e}.pro:wh|what",
    "lambda $1_{<r,t>}.lambda $0_{r}.and(v|go(you,$0),$1($0))",
    "lambda $1_{e}.lambda $0_{r}.$1(that,$0)",
    "lambda $0_{ev}.see(and(kim,jo,sam),or(kim,it),$0)",
    "lambda $0_{ev}.and(hit(the($1,dog($1)),the($2,dog($2)),$0),adv|here($0),adv|now($0))",
    "and(see(b,a),see(a,c),see(c,c))",
]
LARGE = [
    "lambda $0_{ev}.not(and(put(I,a($1,and(big($1),cup($1))),$0),prep|on(a($2,mat($2)),$0)),$0)",
    "lambda $0_{e}.lambda $1_{ev}.aux|do(and(want(you,$1),give(you,$0,my($2,cat($2)),$1)),$1)",
    f"lambda $0_{{ev}}.and({','.join(f'adv|c{i}($0)' for i in range(9))})",
]


@cache
def builder_under(constraints):
    return GraphBuilder(Inventory(constraints))


def productions_in(graph, builder):
    nodes = [
        (*builder.template(graph, node), slots_of(graph, group))
        for node, group in enumerate(graph.groups)
    ]
    parents = np.repeat(np.arange(len(nodes)), np.diff(graph.first_edges))
    edges = zip(parents.tolist(), graph.edges.tolist(), strict=True)
    return Counter((nodes[parent], nodes[left], nodes[right]) for parent, (left, right, _) in edges)


def check_exact(meanings, constraints):
    builder = builder_under(constraints)
    for shape in dict.fromkeys(shape_of(meaning)[0] for meaning in meanings):
        assert productions_in(builder.exact(shape), builder) == productions(shape, constraints)


@pytest.mark.parametrize("constraints", CONSTRAINTS)
@pytest.mark.parametrize("form", SMALL)
def test_a_whole_graph_has_the_splits_of_the_plain_splitter(form, constraints):
    check_exact([read_form(form)], CONSTRAINTS[constraints])


def test_so_have_those_of_generated_forms():
    check_exact([pair.meaning for pair in generate_corpus(utterances=40)], ONLINE.constraints)


def test_so_have_those_of_real_forms(real_data):
    meanings = [pair.meaning for pair in read_corpus(real_data("eve-pairs")) if pair.meaning]
    check_exact([m for m in meanings[::50] if len(constants_in(m)) < 7], ONLINE.constraints)


@pytest.mark.parametrize(
    ("form", "beam"), [(LARGE[0], 0), (LARGE[0], 4), (LARGE[1], 3), (LARGE[2], 1)]
)
@pytest.mark.parametrize("constraints", ["online", "thesis"])
def test_a_pruned_graph_has_the_splits_of_the_plain_search(form, beam, constraints):
    constraints = CONSTRAINTS[constraints]
    builder, (shape, names) = builder_under(constraints), shape_of(read_form(form))
    alignment = np.random.default_rng(0).dirichlet([0.3] * 6, len(names))

    def count_of(rule):
        return fingerprint(str(rule)) % 1000 / 100

    def in_table():
        rules = builder.inventory.rules.listed
        rule_keys, size = np.arange(1, len(rules) + 1), 1 << (len(rules) + 1).bit_length()
        keys, counts = np.zeros(size, np.int64), np.zeros(size)
        insert(keys, counts, rule_keys, np.array([*map(cached_count, rules)], float))
        return Familiarity(keys, counts, 2.0, rule_keys, np.full(len(rules), 0.1), 3.0, 0.5)

    def plain(skeleton, cut):
        rules = rules_of(skeleton, cut, constraints.rules)
        return sum(2.0 * cached_count(rule) + 3.0 * 0.1 for rule in rules) ** 0.5

    cached_count = cache(count_of)
    graph = builder.pruned(shape, Guide(alignment, in_table), beam)
    chosen = choose_branches(shape, constraints, alignment, plain, beam)
    assert productions_in(graph, builder) == productions(shape, constraints, chosen)


@pytest.mark.parametrize("form", SMALL)
def test_the_keys_of_a_forest_are_those_of_its_terms(form):
    forests = Forests(ONLINE.constraints)
    forest = forests.of(read_form(form))
    assert np.array_equal(
        forest.items, item_keys([*map(forest.item, range(len(forest.templates)))], False)
    )
    rules = [forests._inventory.rules.listed[number] for number in forest.graph.rules]
    plain = RuleKeys.of([rule_row(rule, ONLINE.rules) for rule in rules])
    for found, expected in zip(forest.rules, plain, strict=True):
        assert np.array_equal(found[:-1], expected)


@pytest.mark.parametrize("content_heads", [False, True])
def test_so_are_they_for_structural_constants_and_names_of_any_length(content_heads):
    forests = Forests(ONLINE.constraints, content_heads)
    form = read_form("lambda $0_{ev}.not(v|see(pro|you,BARE($1,n|duck($1)),$0),$0)")
    # The lexemes cross the edges of the fingerprint's blocks of 128 bytes.
    for length in range(90, 260):
        forest = forests.of(renamed(form, {"n|duck": "n|é" + "e" * length}))
        nodes = np.unique(forest.graph.groups, return_index=True)[1]
        plain = item_keys([*map(forest.item, nodes)], content_heads)
        assert np.array_equal(forest.items[:, nodes], plain)


@pytest.mark.parametrize("constraints", CONSTRAINTS.values(), ids=CONSTRAINTS)
def test_the_verbs_that_the_plain_splitter_finds_are_those_of_the_forests(constraints):
    for form in map(read_form, _VERB_FORMS):
        forest = Forests(constraints).of(form)
        items = map(forest.item, range(len(forest.templates)))
        assert set(_verbs_in(form, constraints)) == {i for i in items if i[1][:1] == ("V",)}
