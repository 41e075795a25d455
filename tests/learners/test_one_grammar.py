"""With the same factors on, the four uses give a derivation the score that the equations do."""

import math
from functools import cache
from itertools import product

import numpy as np
import pytest

import acqsim
from acqsim.ccg.charts.meaning_chart import meaning_charts
from acqsim.ccg.charts.yields import best_yields
from acqsim.ccg.splitting.inventory import Template
from acqsim.extend import Factor, Online
from acqsim.learners.bayesian.factors.branching import Branching
from acqsim.learners.bayesian.inference import speaker as saying
from acqsim.learners.bayesian.inference.learning import expect
from acqsim.learners.bayesian.inference.parsing import parser_tables
from acqsim.learners.bayesian.inference.sentence_model import SentenceModel
from acqsim.learners.bayesian.spelling.words_of_items import WordsOfItems
from acqsim.logic.shapes import shape_of
from tests.brute_force import root_of, splits_of
from tests.learners.plain_grammar import PlainGrammar

NAMES = ("kim", "jo", "alex")
TOY = {f"{a} hops": f"lambda $0_{{ev}}.v|hop-3S(n:prop|{a},$0)" for a in NAMES} | {
    f"{a} {verb}s {b}": f"lambda $0_{{ev}}.v|{verb}-3S(n:prop|{a},n:prop|{b},$0)"
    for a, verb, b in product(NAMES, ("see", "hit"), NAMES)
    if a != b
}
# Small counts leave surprisal nothing to scale down, and every use has the same factors.
ALIKE = {"corpus_size": 30, "empty_word_penalty": 1, "expectation": "mean"}
ONLINE = ALIKE | dict.fromkeys(
    ("charge_constants", "full_learning", "full_surprisal", "full_saying"), True
)
ONLINE |= dict.fromkeys(("aligned_utterances", "exclusivity", "word_forms", "preemption"), 0)
ONLINE |= {f"{cue}_weight": 0 for cue in ("scope", "neighbour", "attachment", "case", "side")}
ONLINE |= {"agreement_weight": 0, "chunks": False, "wording": False}


class LongWords(Factor):
    is_syntax = False

    def weigh_leaves(self, leaves):
        return np.where(leaves.category == "NP", 0.9, 0.8) ** np.vectorize(len)(leaves.word)


class Biased(Online):
    factors = (LongWords,)


LEARNERS = {
    "paper": ("paper", ALIKE, lambda category, word: 1),
    "online": ("online", ONLINE, lambda category, word: 1),
    "own": (
        Biased,
        ONLINE,
        lambda category, word: (0.9 if category.text == "NP" else 0.8) ** len(word),
    ),
}


@pytest.fixture(autouse=True)
def branching_in_every_use(monkeypatch):
    monkeypatch.setattr(Branching, "cannot", {})


@cache
def trained(name):
    kind, settings, bias = LEARNERS[name]
    learner = acqsim.make_learner(kind, **settings)
    for sentence, form in [*TOY.items()] * 8:
        learner.learn_one(sentence, form)
    return learner, PlainGrammar(learner, bias)


def in_learning(grammar, words, meaning):
    expectation = expect(grammar, words, [meaning])
    own, spans = expectation._candidates[meaning], expectation._spans.tolist()
    weight = own.rules[0, -1] * expectation._scales.prod()
    for node, start, end, rule, lexical in expectation._descend(meaning)[1].tolist():
        is_leaf, row = rule < 0, lexical % len(own.rules)
        weight *= own.leaves[node, spans.index([start, end])] if is_leaf else own.rules[row, rule]
    return expectation.best_derivation(), weight


def in_parsing(grammar, words, meaning):
    joins, shortlists = parser_tables(grammar)
    (chart,) = meaning_charts([(len(words), shortlists.leaves(words))], joins, 50, math.inf)
    roots = [item for item in chart._roots if chart._term(item) is meaning]
    (parse,) = chart.parses(words, 1, [0.0] * len(chart))
    scores = [row["best"] + chart._cells[row["cell"]]["outside"] for row in chart._items[roots]]
    return parse.derivation, math.exp(max(scores))


def in_saying(grammar, words, meaning):
    forest = grammar.forests.of(meaning)
    vocabulary = WordsOfItems(grammar, shape_of(meaning)[1])
    speaker = saying.Speaker.of_vocabulary(grammar, meaning, forest, vocabulary)
    scores = np.log(speaker._rules), speaker._leaves
    (found,) = best_yields(forest.graph, *scores, list(speaker._columns), 1)
    assert found.words == words
    tree = saying._derivation(found, forest, grammar.settings.rules)
    return tree, math.exp(found.score) * speaker._rules[0, -1]


def in_surprisal(grammar, tree):
    model = SentenceModel(grammar)
    number, (firsts, rights, parents, weights, _) = model.categories.index, model.rules

    def below(node):
        own = number(node.category)
        if not node.children:
            shell, lexeme = shape_of(node.meaning)
            items = [item for item, _ in grammar.lexicon.items_of(*node.words)]
            place = items.index((Template(node.category, shell), lexeme))
            return model._known[node.words[0]][1][place] * model._shrink[own] * model._leaf[own]
        left, right = node.children
        rules = range(*firsts[number(left.category) :][:2])
        (rule,) = [i for i in rules if (rights[i], parents[i]) == (number(right.category), own)]
        lexical = (len(left.words) == 1) + 2 * (len(right.words) == 1)
        return weights[lexical % len(weights), rule] * below(left) * below(right)

    return model.roots[number(tree.category)] * below(tree)


@pytest.mark.parametrize("name", LEARNERS)
@pytest.mark.parametrize("sentence", ["jo hops", "kim sees jo", "alex hits kim"])
def test_the_four_uses_give_a_derivation_one_score(name, sentence):
    learner, oracle = trained(name)
    given = learner.grammar, tuple(sentence.split()), acqsim.read_form(TOY[sentence])
    trees, scores = zip(*[use(*given) for use in (in_learning, in_parsing, in_saying)], strict=True)
    assert trees[0] == trees[1] == trees[2]
    scores = [*scores, in_surprisal(learner.grammar, trees[0])]
    assert scores == pytest.approx([oracle.weight(trees[0])] * 4, rel=1e-9)


def summed(oracle, words, meaning):
    """Over every derivation, by the plain splitter."""

    @cache
    def below(constituent, start, end):
        if end - start == 1:
            return oracle.leaf(*constituent, words[start])
        return sum(
            oracle.rule(constituent.category, left.category, right.category, cut - start, end - cut)
            * below(left, start, cut)
            * below(right, cut, end)
            for _, left, right in splits_of(constituent, oracle.settings.constraints)
            for cut in range(start + 1, end)
        )

    root = root_of(meaning)
    return oracle.root(root.category) * below(root, 0, len(words))


@pytest.mark.parametrize("name", LEARNERS)
def test_a_choice_is_by_the_sums_over_every_derivation(name):
    (learner, oracle), words = trained(name), ("kim", "sees", "jo")
    forms = [acqsim.read_form(TOY[sentence]) for sentence in ("kim sees jo", "jo sees kim")]
    right, swapped = learner.choose(words, forms)
    sums = [summed(oracle, words, form) for form in forms]
    assert swapped / right == pytest.approx(sums[1] / sums[0], rel=1e-9)


@pytest.mark.parametrize("name", ["online", "own"])
def test_what_is_said_is_by_the_sums_over_every_derivation(name):
    (learner, oracle), meaning = trained(name), acqsim.read_form(TOY["jo hops"])
    said = {utterance.words: utterance.probability for utterance in learner.say(meaning, 12)}
    right, reverse = ("jo", "hops"), ("hops", "jo")
    assert next(iter(said)) == right
    ratio = summed(oracle, reverse, meaning) / summed(oracle, right, meaning)
    # The speaker leaves out the items that make a word no likelier than chance.
    assert said[reverse] / said[right] == pytest.approx(ratio, rel=1e-2)
    assert sum(said.values()) == pytest.approx(1)
