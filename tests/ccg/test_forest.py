import math
from collections import Counter
from random import Random

import numpy as np
import pytest

from acqsim import read_form
from acqsim.ccg.charts.inside_outside import expectations, inside, separable_weight, total_weight
from acqsim.ccg.constraints import Constraints
from acqsim.ccg.splitting.graph import GraphBuilder
from acqsim.ccg.splitting.inventory import Inventory
from acqsim.learners.bayesian.settings import ONLINE, PAPER
from acqsim.logic.readable import readable
from acqsim.logic.shapes import fill, shape_of
from tests.brute_force import Constituent, derivations, root_of, slots_of


def forest_of(form, constraints):
    shape, names = shape_of(read_form(form))
    builder = GraphBuilder(Inventory(constraints))
    graph = builder.exact(shape)
    nodes = []
    for node, group in enumerate(graph.groups):
        category, shell = builder.template(graph, node)
        lexeme = tuple(names[slot] for slot in slots_of(graph, group))
        nodes.append(Constituent(category, fill(shell, lexeme)))
    return graph, nodes, [builder.inventory.rules.listed[number] for number in graph.rules]


@pytest.mark.parametrize(
    ("form", "words", "longest_item", "constraints"),
    [
        ("lambda $0_{ev}.see(you,a($1,duck($1)),$0)", 3, 1, Constraints()),
        ("lambda $0_{ev}.see(you,a($1,duck($1)),$0)", 4, 1, ONLINE.constraints),
        ("lambda $0_{e}.lambda $1_{ev}.be(do(you,$0,$1),$1)", 4, 2, ONLINE.constraints),
        ("lambda $0_{ev}.and(go(we,$0),play(we,$0))", 3, 3, Constraints(max_atoms=4)),
        ("ball", 1, 1, Constraints()),
    ],
)
def test_the_kernel_equals_brute_force(form, words, longest_item, constraints):
    chance, drawn = Random(0), {}

    def weight(production):
        return drawn.setdefault(production, chance.uniform(0.1, 1))

    total, expected = 0.0, Counter()
    for productions in derivations(root_of(read_form(form)), 0, words, constraints, longest_item):
        product = math.prod(map(weight, productions))
        total += product
        for production in productions:
            expected[production] += product

    graph, nodes, rules = forest_of(form, constraints)
    spans = [(i, j) for i in range(words) for j in range(i + 1, words + 1) if j - i <= longest_item]
    rule_names = [("rule", *rule[:3]) for rule in rules]
    leaf_names = [("leaf", node, *span) for node in nodes for span in spans]
    arguments = (
        graph,
        np.array([[weight(name) for name in rule_names]]),
        np.array([weight(name) for name in leaf_names]).reshape(len(nodes), -1),
        np.array(spans, np.int32),
    )
    chart = inside(*arguments)
    rule_counts, leaf_counts = expectations(*arguments, chart)

    assert total_weight(chart) == pytest.approx(total, rel=1e-9)
    found = Counter()
    for name, count in zip(rule_names + leaf_names, [*rule_counts, *leaf_counts.flat], strict=True):
        found[name] += count
    assert dict(+found) == pytest.approx({k: v / total for k, v in expected.items()}, rel=1e-8)

    of_nodes, of_words = arguments[2][:, 0].copy(), 0.3 ** np.arange(words)
    single = np.array([(i, i + 1) for i in range(words)], np.int32)
    chart = inside(graph, arguments[1], np.outer(of_nodes, of_words), single)
    alike = separable_weight(graph, arguments[1], of_nodes, of_words)
    assert alike == pytest.approx(total_weight(chart), rel=1e-12, abs=0)


WORKED = {
    "figure 1 of the paper": (
        "read(you,the($0,book($0)))",
        [
            "NP : you",
            r"(St\NP)/NP : λxλy.read(y, x)",
            "NP/N : λf.the(x, f(x))",
            "N : λx.book(x)",
        ],
    ),
    "equation 12": ("a($0,cookie($0))", ["NP/N : λf.a(x, f(x))", "N : λx.cookie(x)"]),
    "equation 13": ("a($0,cookie($0))", ["N : λx.cookie(x)", r"NP\N : λf.a(x, f(x))"]),
    "equation 18": (
        "lambda $0_{ev}.and(have(you,another($1,cookie($1)),$0),prep|on(the($2,table($2)),$0))",
        [
            "NP : you",
            r"(S\NP)/NP : λxλyλe.have(y, x, e)",
            "NP/N : λf.another(x, f(x))",
            "N : λx.cookie(x)",
            r"(S\S)/NP : λxλfλe.prep|on(x, e) ∧ f(e)",
            "NP/N : λf.the(x, f(x))",
            "N : λx.table(x)",
        ],
    ),
    "Mary might love John, thesis 2.2.2": (
        "might(love(mary,john))",
        [
            "NP : mary",
            r"(St\NP)/(St\NP) : λfλx.might(f(x))",
            r"(St\NP)/NP : λxλy.love(y, x)",
            "NP : john",
        ],
    ),
}


def derivation_count(form, items, constraints):
    graph, nodes, rules = forest_of(form, constraints)
    labels = [f"{category} : {readable(meaning)}" for category, meaning in nodes]
    leaves = np.array([[label == item for item in items] for label in labels], float)
    spans = np.array([(i, i + 1) for i in range(len(items))], np.int32)
    return total_weight(inside(graph, np.ones((1, len(rules))), leaves, spans))


@pytest.mark.parametrize("constraints", [PAPER.constraints, ONLINE.constraints])
@pytest.mark.parametrize("example", WORKED)
def test_worked_derivations_are_in_the_forest(example, constraints):
    form, items = WORKED[example]
    assert derivation_count(form, items, constraints) >= 1
    assert derivation_count(form, items[::-1], constraints) == 0
