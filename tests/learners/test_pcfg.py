from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import pairwise, product
from math import prod

import numpy as np
import pytest

import acqsim
from acqsim import read_form
from acqsim.learners.batch import Example
from acqsim.learners.pcfg.flattening import flatten, why_not_flat
from acqsim.learners.pcfg.grammar import NULL_CONCEPT, Grammar
from acqsim.learners.pcfg.settings import PcfgSettings
from acqsim.learners.pcfg.training import expectation, iterations, log_prior
from acqsim.simulation.flat_part import flat_part
from tests.corpora import small_corpus, with_words
from tests.learners import explicit_pcfg as explicit

BOTH = ("nowo-pcfg", "wo-pcfg")
EXAMPLES = [
    Example(tuple(sentence.split()), tuple(sorted(map(read_form, forms), key=lambda f: f.order())))
    for sentence, *forms in [
        ("al passes to bo", "pass(a,b)", "kick(a)"),
        ("al kicks", "pass(a,b)", "kick(a)"),
        ("bo passes al", "pass(b,a)", "out"),
        ("oh bo kicks", "kick(b)", "pass(b,a)", "kick(a)"),
        ("oh", "pass(a,b)"),
    ]
]


def taught(name, examples=EXAMPLES, **settings):
    learner = acqsim.make_learner(name, **settings)
    for example in examples:
        learner.learn_one(*example)
    learner.study()
    return learner


@cache
def on_sportscast(name, order):
    """Trained on three games, with the fourth."""
    corpus = acqsim.generate_corpus(order, 800, domain="sportscast")
    return acqsim.train(replace(corpus, files=corpus.files[:3]), name), corpus.files[3].pairs


@pytest.mark.parametrize("word_order", [False, True])
def test_inside_probabilities_equal_those_of_the_explicit_grammar(word_order):
    """Later iterations agree only if the outside pass and the smoothing do too."""
    grammar = Grammar(EXAMPLES, PcfgSettings(word_order=word_order))
    rules = explicit.rules_for(EXAMPLES, word_order)
    counts, slow_counts = grammar.no_counts(), Counter()
    for _ in range(4):
        log_inside, counts = expectation(grammar, grammar.probabilities(counts, 0.1))
        probabilities = explicit.estimate(rules, slow_counts, 0.1)
        insides, slow_counts = explicit.expectation(probabilities, EXAMPLES)
        np.testing.assert_allclose(np.exp(log_inside), insides, rtol=1e-9)


@pytest.mark.parametrize("name", BOTH)
def test_parses_are_the_best_trees_of_the_explicit_grammar(name):
    word_order, counts = name == "wo-pcfg", Counter()
    rules = explicit.rules_for(EXAMPLES, word_order)
    for _ in range(3):
        _, counts = explicit.expectation(explicit.estimate(rules, counts, 0.1), EXAMPLES)
    grammar = explicit.without_contexts(explicit.estimate(rules, counts, 0.1))
    # An unseen meaning gets rules with no count, and the others keep their probabilities.
    for unseen in map(read_form, ["pass(a,a)", "pass(b,b)"]):
        for arrangement, phrases in explicit.arrangements(unseen):
            symbol = ("S", unseen, arrangement * word_order)
            parent = (arrangement,) if word_order else ("Root",)
            sibling = next(rule for rule in rules if rule[0] == parent)
            grammar[parent, (symbol,)] = grammar[sibling] * 0.1 / (counts[sibling] + 0.1)
            grammar[symbol, tuple(phrases)] = 1 if word_order else 1 / 6
    words, best = ("oh", "bo", "passes", "bo"), Counter()
    for tree in explicit.trees(grammar, words):
        meaning = next(parent[1] for parent, _ in tree if parent[0] == "S")
        best[meaning] = max(best[meaning], prod(grammar[rule] for rule in tree))
    del best[explicit.NULL]
    parses = taught(name, passes=3, tolerance=0).parse(words, best=50)
    assert [parse.meaning for parse in parses] == [meaning for meaning, _ in best.most_common()]
    shares = [weight / best.total() for _, weight in best.most_common()]
    assert [parse.probability for parse in parses] == pytest.approx(shares)


def test_training_climbs_the_posterior_and_stops_at_the_top():
    settings = PcfgSettings()
    grammar = Grammar(EXAMPLES, settings)
    heights = [
        expectation(grammar, grammar.probabilities(counts, 0.1)).log_inside.sum()
        + log_prior(grammar, counts, 0.1)
        for counts in iterations(grammar, settings)
    ]
    assert 3 < len(heights) < settings.passes
    assert all(later > earlier for earlier, later in pairwise(heights))


@pytest.mark.parametrize("order", ["SVO", "SOV"])
def test_word_order_is_learnt_and_helps(order):
    right = {}
    for name in BOTH:
        learner, tests = on_sportscast(name, order)
        right[name] = sum(learner.parse(p.words)[0].meaning is p.meaning for p in tests)
        beliefs = learner.word_order()
        assert max(beliefs, key=beliefs.get) == order
        assert np.sum(list(beliefs.values()), axis=0) == pytest.approx([1, 1])
    assert right["wo-pcfg"] > right["nowo-pcfg"] > len(tests) / 3
    assert beliefs[order].probability > 0.9


def test_a_meaning_in_no_context_is_parsed():
    seen = [f"{verb}({a},{b})" for verb in ("hit", "see") for a, b in product("abcd", repeat=2)]
    seen.remove("see(c,a)")
    examples = [([form[4], form[:3], form[6]], [form]) for form in seen]
    examples += [([name, "runs"], [f"run({name})"]) for name in "abcd"]
    assert taught("wo-pcfg", examples).parse("c see a")[0].meaning is read_form("see(c,a)")


def test_words_get_their_concepts_and_function_words_the_null_concept():
    learner, _ = on_sportscast("wo-pcfg", "SVO")
    passing = flatten(read_form("pass(a,b)")).predicate
    for word, concept in (("red7", read_form("red7")), ("passes", passing), ("to", NULL_CONCEPT)):
        meanings = learner.meanings_of(word)
        assert max(meanings, key=meanings.get) is concept and sum(meanings.values()) < 1
    assert sum(learner.word_probability(w, passing) for w in learner.heard) == pytest.approx(1)
    leaves = learner.parse("red7 passes to red8")[0].derivation.leaves()
    assert [leaf.meaning for leaf in leaves][:3] == [read_form("red7"), passing, NULL_CONCEPT]


def test_only_the_null_meaning_explains_a_sentence_too_short_for_its_context():
    for null_meaning, count in ((True, 5), (False, 4)):
        learner = taught("wo-pcfg", null_meaning=null_meaning)
        assert learner.model.counts.root.sum() == pytest.approx(count)


def test_long_sentences_do_not_underflow():
    words = [f"w{number}" for number in range(6000)]
    examples = [(words[at : at + 60], [f"f{at}(a,b)"]) for at in range(0, len(words), 60)]
    learner = taught("wo-pcfg", examples, max_words=60, smoothing=0.001, passes=3)
    assert learner.model.counts.words.sum() == pytest.approx(len(words))
    assert learner.parse(words[:60])[0].meaning is read_form("f0(a,b)")
    assert learner.parse(words[:61]) == []


def test_spelling_plays_no_part():
    corpus = acqsim.generate_corpus(utterances=60, domain="sportscast")
    respelt = with_words(corpus, lambda words: [word[::-1] + "o" for word in words])
    one, other = (acqsim.train(each, "wo-pcfg").word_order() for each in (corpus, respelt))
    assert one == other


@pytest.mark.parametrize(
    ("form", "concepts"),
    [
        ("pass(a,b)", "λxλy.pass(x, y); a; b"),
        (
            "lambda $0_{ev}.see(you,a($1,duck($1)),$0)",
            "λxλyλe.see(x, y, e); you; a(x, duck(x))",
        ),
        ("a($0,and(big($0),duck($0)))", "a(x, big(x) ∧ duck(x))"),
        ("lambda $0_{e}.soup($0)", "λx.soup(x)"),
    ],
)
def test_flattening(form, concepts):
    flat = flatten(read_form(form))
    assert "; ".join(map(str, [flat.predicate, *flat.arguments])) == concepts


def test_flattening_loses_nothing():
    forms = {pair.meaning for pair in flat_part(small_corpus())}
    assert len(forms) > 100 and all(flatten(form).meaning is form for form in forms)


@pytest.mark.parametrize(
    ("form", "reason"),
    [
        ("lambda $0_{ev}.can(swim(he,$0),$0)", "one predicate inside another"),
        ("lambda $0_{ev}.and(run(he,$0),away($0))", "a conjunction"),
        ("give(you,me,it)", "over 2 arguments"),
        ("lambda $0_{e}.see($0,it)", "asked for"),
        ("lambda $0_{e}.$0", "no predicate"),
    ],
)
def test_a_nested_form_is_refused_with_its_reason(form, reason):
    lesson = acqsim.make_learner("wo-pcfg").learn_one("a b c", [form, "f(a)"])
    assert reason in lesson.skipped[read_form(form)] == why_not_flat(read_form(form))
    assert lesson.posterior == {read_form("f(a)"): 1}
