"""Oracle forests: their shape, their categories, and the trees that they give back."""

import math
from collections import defaultdict
from dataclasses import replace
from itertools import islice, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from acqsim.ccg.categories import BACKWARD, FORWARD, read_category
from acqsim.ccg.combinators import Rules, combine
from acqsim.converter.trees import Token
from acqsim.corpus.readers.treebanks import read_treebank, treebank_texts
from acqsim.learners.induction.derivations import Phrase
from acqsim.learners.induction.inverse import induce
from acqsim.learners.induction.lexicon import Uses, n_best, pruned
from acqsim.learners.induction.oracle import Oracle, Skeleton
from acqsim.learners.induction.rules import steps_between
from acqsim.learners.induction.seeds import Gaps
from acqsim.learners.induction.settings import InductionSettings
from acqsim.learners.induction.trees import crossing_arcs, lifted
from tests.treebanks import tree

GAPS = Gaps(read_category("S\\N"), read_category("S/N"))
WANGS = {"max_degree": 1, "crossed": False, "shifting": False}
# The shape of Wang's running example: a subject, a verb, and an object with a number.
SALES = tree("Sales/NOUN/2/nsubj reached/VERB/0/root nine/NUM/4/num tons/NOUN/2/dobj")
LABELS = "nsubj obj iobj ccomp xcomp det amod nmod nmod:poss obl acl case mark cop cc conj punct"


def grown(tokens, lexicon=(), gaps=GAPS, **settings):
    oracle = Oracle(gaps, InductionSettings(**settings))
    return oracle, oracle.forest(tokens, lexicon)


def derivations(oracle, forest):
    """Each with the leaves and edges that it uses. The rules, not the forest, choose the heads."""
    below = defaultdict(list)
    for index, edge in enumerate(forest.edges.tolist()):
        below[edge[0]].append((index, *edge[1:4]))
    leaves = {node: (index, *rest) for index, (node, *rest) in enumerate(forest.leaves.tolist())}

    def of(node):
        if node in leaves:
            index, word, category = leaves[node]
            yield Phrase(oracle.inventory.categories.listed[category], word + 1), [index], []
        for index, first, second, number in below[node]:
            step = oracle.inventory.steps.listed[number]
            for one, its_leaves, its_edges in of(first):
                for other, more_leaves, more_edges in of(second):
                    left, right = sorted([one, other], key=lambda each: each.head)
                    assert step in steps_between(
                        left.category, right.category, oracle.settings.rules
                    )
                    whole = left.joined(right, step.result, step.symbol, step.head_is_left)
                    yield whole, its_leaves + more_leaves, [index, *its_edges, *more_edges]

    return of(forest.size - 1)


def readings(tokens, lexicon=(), **settings):
    oracle, forest = grown(tokens, lexicon, **settings)
    found = [whole for whole, _, _ in derivations(oracle, forest)] if forest else []
    assert all(whole.heads() == [token.head for token in tokens] for whole in found)
    return {" ".join(leaf.category.text for leaf in whole.leaves()) for whole in found}


@st.composite
def any_heads(draw):
    order = draw(st.permutations(range(draw(st.integers(1, 7)))))
    heads = [-1] * len(order)
    for place, word in enumerate(order[1:], 1):
        heads[word] = draw(st.sampled_from(order[:place]))
    return heads


@st.composite
def trees(draw):
    tags, labels = st.sampled_from(["NOUN", "VERB", "PRON"]), st.sampled_from(LABELS.split())
    return tuple(
        Token("w", draw(tags), "_", "_", head + 1, draw(labels) if head >= 0 else "root")
        for head in lifted(draw(any_heads()))
    )


def test_figure_6_4_a_tree_is_split_only_where_one_part_is_a_whole_dependent():
    skeleton = Skeleton([token.head - 1 for token in SALES])

    def bracketings(vertex):
        if not skeleton.taken(vertex):
            yield SALES[vertex.head].word
        for rest, word, side in skeleton.splits(vertex):
            for pair in product(bracketings(rest), bracketings(skeleton.whole(word))):
                yield "[{} {}]".format(*pair[:: 1 if side == FORWARD else -1])

    assert sorted(bracketings(skeleton.root)) == [
        "[Sales [reached [nine tons]]]",
        "[[Sales reached] [nine tons]]",
    ]


def test_figure_6_5_categories_spread_from_the_seeds_to_the_words():
    oracle, forest = grown(SALES, **WANGS)
    leaves, _ = forest.best(np.zeros(len(forest.leaves)), -forest.edges[:, -1].astype(float))
    best = [oracle.inventory.categories.listed[each].text for each in leaves[:, -1]]
    assert best == ["N", "(S\\N)/N", "N/N", "N"]
    steps = {(s.left.text, s.right.text, s.symbol, s.result.text) for s in oracle.inventory.steps}
    assert steps >= {
        ("N", "S\\N", "<", "S"),
        ("(S\\N)/N", "N", ">", "S\\N"),
        ("N/N", "N", ">", "N"),
    }
    assert readings(SALES, **WANGS) == {"N (S\\N)/N N/N N", "N (S/N)\\N N/N N"}


def test_figure_6_3_a_known_category_of_the_verb_can_make_its_subject_a_modifier():
    lexicon = [[], [read_category("S/N")], [], []]
    assert "S/S S/N N/N N" in readings(SALES, lexicon, **WANGS) - readings(SALES, **WANGS)


@pytest.mark.parametrize(
    ("text", "categories", "is_basic"),
    [
        (
            "maps/NOUN/0/root that/PRON/4/obj/PronType=Rel she/PRON/4/nsubj drew/VERB/1/acl:relcl",
            "N (N\\N)/(S*/N) N (S\\N)/N",
            False,
        ),
        (
            "we/PRON/2/nsubj try/VERB/0/root singing/VERB/2/xcomp",
            "N (S\\N)/(S*\\N) S\\N",
            False,
        ),
        ("we/PRON/3/nsubj will/AUX/3/aux sing/VERB/0/root", "N (S\\N)/(S\\N) S\\N", True),
        ("tea/NOUN/0/root from/ADP/3/case Assam/PROPN/1/nmod", "N (N\\N)/N* N", False),
        ("Ann/PROPN/3/nsubj is/AUX/3/cop chief/NOUN/0/root", "N (S\\N)/N* N", False),
        ("Ann/PROPN/3/nmod:poss 's/PART/1/case hat/NOUN/0/root", "N (N/N)\\N* N", True),
        ("tea/NOUN/0/root and/CCONJ/3/cc jam/NOUN/1/conj", "N (N\\N)/N* N", True),
        ("Ann/PROPN/0/root ,/PUNCT/3/punct chief/NOUN/1/appos", "N (N\\N)/N* N", True),
        ("tea/NOUN/0/root from/ADP/1/adpmod Assam/PROPN/2/adpobj", "N (N\\N)/N N", True),
        ("go/VERB/0/root !/PUNCT/1/punct", "S EMPTY", True),
    ],
)
def test_constructions_with_and_without_special_categories(text, categories, is_basic):
    assert categories in readings(tree(text))
    assert (categories in readings(tree(text), special=False)) == is_basic


def test_a_long_chain_of_modifiers_has_a_derivation_only_with_shifting():
    chain = tree("a/NOUN/2/nmod b/NOUN/3/nmod c/NOUN/4/nmod d/NOUN/5/nmod e/NOUN/0/root")
    assert not readings(chain, shifting=False)
    assert "(N/N)/(N/N) N/N N N/N N" in readings(chain)


def test_a_forest_that_outgrows_its_limit_is_given_up(monkeypatch):
    monkeypatch.setattr("acqsim.learners.induction.oracle.MAX_FOREST_NODES", 3)
    assert grown(SALES)[1] is None


def check_normal_form(whole):
    for phrase in whole.parts():
        if phrase.children and phrase.rule[1:] not in ("E", "M"):
            main = phrase.children[phrase.rule[0] == "<"]
            assert main.rule[:2] not in (f"{phrase.rule[0]}B", f"{phrase.rule[0]}T")


@given(trees(), st.booleans(), st.booleans())
def test_every_oracle_derivation_gives_back_its_tree_in_normal_form(tokens, special, with_lexicon):
    known = list(map(read_category, ["S", "N", "S\\N", "(S\\N)/N", "N/N", "S/S"]))
    oracle, forest = grown(tokens, [known] * len(tokens) * with_lexicon, special=special)
    for whole, _, _ in islice(derivations(oracle, forest), 300) if forest else ():
        assert whole.heads() == [token.head for token in tokens]
        assert whole.category.text in ("S", "N")
        check_normal_form(whole)


@pytest.mark.parametrize("name", ["ud-treebanks/french/dev.conllu", "ud-short/japanese.conllu"])
def test_real_trees_have_derivations_that_give_them_back(real_data, name):
    sentences = read_treebank(treebank_texts([real_data(name)])[0])
    short = [each for each in sentences if len(each.tokens) <= 14][:40]
    for each in (each for each in short if not crossing_arcs([h - 1 for h in each.heads])):
        found = list(islice(derivations(*grown(each.tokens)), 20))
        assert found and all(whole.heads() == each.heads for whole, _, _ in found)


@given(trees())
def test_a_mirrored_tree_has_the_mirrored_categories(tokens):
    def lexicon(tokens, gaps, flip):
        oracle, forest = grown(tokens, gaps=gaps)
        listed = oracle.inventory.categories.listed
        table = str.maketrans("/\\", "\\/") if flip else {}
        leaves = forest.leaves.tolist() if forest else []
        places = range(len(tokens))[:: -1 if flip else 1]
        return {(places[word], listed[its].text.translate(table)) for _, word, its in leaves}

    mirrored = [replace(t, head=t.head and len(tokens) + 1 - t.head) for t in reversed(tokens)]
    assert lexicon(mirrored, Gaps(*GAPS[::-1]), True) == lexicon(tokens, GAPS, False)


def test_gaps_lie_where_the_treebank_has_its_subjects_and_objects():
    assert Gaps.usual_in([SALES]) == GAPS
    verb_first = tree("eats/VERB/0/root Ann/PROPN/1/nsubj jam/NOUN/1/obj")
    assert [each.text for each in Gaps.usual_in([verb_first])] == ["S/N", "S/N"]


def test_the_inverse_rules_undo_every_application_and_composition():
    texts = ["N", "S", "S\\N", "S/N", "S/S", "S\\S", "(S\\N)/N", "(S\\N)\\(S\\N)", "(N\\N)/S"]
    rules, symbols = Rules(2, crossed=True), set()
    for left, right in product(map(read_category, texts), repeat=2):
        for combinator, parent in combine(left, right, rules):
            symbols.add(combinator.symbol)
            assert left in induce(parent, right, FORWARD, rules)
            assert right in induce(parent, left, BACKWARD, rules)
        for guess in induce(left, right, FORWARD, rules):
            assert left in [result for _, result in combine(guess, right, rules)]
    assert symbols >= {">", "<", ">B", "<B", ">B×", "<B2×"}


@given(any_heads())
def test_lifting_moves_only_crossing_arcs_and_leaves_none(heads):
    def cross(heads):
        arcs = [sorted(arc) for arc in enumerate(heads)]
        return any(a < c < b < d for (a, b), (c, d) in product(arcs, repeat=2))

    assert bool(crossing_arcs(heads)) == cross(heads) == (lifted(heads) != heads)
    assert not cross(lifted(heads)) and lifted(heads).count(-1) == 1


def test_the_shares_of_a_forest_are_those_of_its_listed_derivations():
    text = "we/PRON/3/nsubj often/ADV/3/advmod eat/VERB/0/root jam/NOUN/3/obj here/ADV/3/advmod"
    oracle, forest = grown(tree(text))
    random = np.random.default_rng(0)
    scores = random.normal(size=len(forest.leaves)), random.normal(size=len(forest.edges))
    listed = [used for _, *used in derivations(oracle, forest)]
    weights = [
        math.exp(scores[0][leaves].sum() + scores[1][edges].sum()) for leaves, edges in listed
    ]
    assert len(listed) > 5
    for part in (0, 1):
        wanted = np.zeros(len(scores[part]))
        for used, weight in zip(listed, weights, strict=True):
            wanted[used[part]] += weight / sum(weights)
        assert forest.shares(*scores, only_best=False)[part] == pytest.approx(wanted)
        best = forest.shares(*scores, only_best=True)[part]
        assert np.flatnonzero(best).tolist() == sorted(listed[np.argmax(weights)][part])


def test_a_category_is_pruned_only_if_it_is_rare_for_both_word_and_tag():
    # Word 0 has category 1 and category 2 once each. Word 1 makes category 1 common for the tag.
    words = np.array([0] * 22 + [1] * 10 + [2])
    categories = np.array([0] * 20 + [1, 2] + [1] * 10 + [3])
    uses, tags = Uses(np.arange(33), categories, np.ones(33)), np.zeros(33, int)
    for min_count, kept in ((0, {0, 1, 3}), (1.5, {0, 1})):
        settings = InductionSettings(word_cutoff=0.1, tag_cutoff=0.1, min_count=min_count)
        left = pruned(uses, words, tags, settings)
        assert set(left.categories) == kept and 20 in left.tokens


def test_n_best_keeps_the_likeliest_categories_of_each_token():
    uses = Uses(np.array([1, 0, 0, 0]), np.array([7, 4, 5, 6]), np.array([1, 0.2, 0.5, 0.3]))
    assert n_best(uses, 2).categories.tolist() == [5, 6, 7]
