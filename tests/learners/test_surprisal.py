import math
from functools import cache
from itertools import pairwise, product
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import acqsim
from acqsim.learners.bayesian.inference.prefixes import ANOTHER, BARE, FRAGMENTED
from acqsim.learners.bayesian.inference.sentence_model import SentenceModel
from acqsim.learners.protocol import copy_of

NAMES, VERBS = ("kim", "jo"), ("sees", "hits")
WORDS = (*NAMES, *VERBS, "hops")
TOY = [
    (f"{a} {verb} {b}", f"lambda $0_{{ev}}.v|{verb}(n:prop|{a},n:prop|{b},$0)")
    for a, verb, b in product(NAMES, VERBS, NAMES)
    if a != b
] + [(f"{a} hops", f"lambda $0_{{ev}}.v|hops(n:prop|{a},$0)") for a in NAMES]
LEARNERS = ("online", "paper", "paper-mwe")


@cache
def toy_learner(name, **settings):
    learner = acqsim.make_learner(name, **settings)
    for sentence, form in Random(0).choices(TOY, k=200):
        learner.learn_one(sentence, [form])
    return learner


def grammar_of(learner):
    return SentenceModel(learner.grammar)


def derivations(grammar, words, longest_item):
    """The category and probability of every single tree over these words."""
    if len(words) <= longest_item:
        chance = math.exp(sum(map(grammar.any_word.log, words)))
        yield from ((c, chance * p) for c, p in enumerate(grammar.leaves(words)) if p)
    firsts, rights, parents, probabilities, _ = grammar.rules
    for cut in range(1, len(words)):
        later, lexical = {}, (cut == 1) + 2 * (len(words) - cut == 1)
        for right, q in derivations(grammar, words[cut:], longest_item):
            later.setdefault(right, []).append(q)
        for left, p in derivations(grammar, words[:cut], longest_item):
            for rule in range(firsts[left], firsts[left + 1]):
                for q in later.get(rights[rule], ()):
                    yield parents[rule], probabilities[lexical % len(probabilities), rule] * p * q


def brute_force(learner, words):
    grammar, longest = grammar_of(learner), learner.settings.max_item_words

    def phrase(part, weights):
        return sum(weights[c] * p for c, p in derivations(grammar, part, longest))

    def fragment(part):
        bare = math.exp(grammar.any_word.log(part[0])) if len(part) == 1 else 0
        return ANOTHER * (BARE * bare + (1 - BARE) * phrase(part, grammar.frequencies))

    strings = 0
    for is_cut in product((False, True), repeat=len(words) - 1):
        ends = [0, *[i for i, cut in enumerate(is_cut, 1) if cut], len(words)]
        strings += (1 - ANOTHER) * math.prod(fragment(words[i:j]) for i, j in pairwise(ends))
    return (1 - FRAGMENTED) * phrase(words, grammar.roots) + FRAGMENTED * strings


@pytest.mark.parametrize("name", LEARNERS)
@pytest.mark.parametrize("sentence", ["kim", "kim sees jo", "hops kim", "kim daxes jo"])
def test_a_probability_is_the_sum_over_every_derivation(name, sentence):
    learner = toy_learner(name, agreement_weight=0, chunks=False)
    expected = brute_force(learner, tuple(sentence.split()))
    assert 2 ** -learner.surprisal(sentence) == pytest.approx(expected, rel=1e-9)


def strings_from(learner, prefix, longest):
    """The probability of all the sentences of known words that begin so, up to some length."""
    rests = [rest for n in range(longest - len(prefix) + 1) for rest in product(WORDS, repeat=n)]
    return sum(2 ** -learner.surprisal((*prefix, *rest)) for rest in rests)


@pytest.mark.parametrize("name", LEARNERS)
@pytest.mark.parametrize("prefix", [("kim", "sees"), ("jo", "hops"), ("kim", "hits", "jo")])
def test_a_prefix_has_the_probability_of_all_its_sentences(name, prefix):
    learner = toy_learner(name)
    chance = 2 ** -sum(learner.word_surprisals(prefix)[:-1])
    # The rest is in longer sentences, and in those with new words.
    assert 0.96 * chance < strings_from(learner, prefix, 5) <= chance


@pytest.mark.parametrize("name", LEARNERS)
@pytest.mark.parametrize("prefix", [("kim",), ("kim", "sees"), ("hops", "dax", "jo")])
def test_the_next_word_and_the_end_have_probability_one_together(name, prefix):
    learner, place = toy_learner(name), len(prefix)
    grammar = grammar_of(learner)
    listed = {text for text in (*grammar.texts, *learner.heard) if " " not in text}
    # All other words are alike to the grammar, but for the chance of their spelling.
    others = 1 - sum(math.exp(grammar.any_word.log(word)) for word in listed)
    weights = dict.fromkeys(listed, 1) | {"zup": others / math.exp(grammar.any_word.log("zup"))}
    total = sum(n * 2 ** -learner.word_surprisals((*prefix, w))[place] for w, n in weights.items())
    assert total + 2 ** -learner.word_surprisals(prefix)[place] == pytest.approx(1, rel=1e-9)


@pytest.mark.parametrize("name", LEARNERS)
def test_the_bits_of_words_add_up_and_do_not_depend_on_later_words(name):
    learner, sentence = toy_learner(name), ("kim", "sees", "dax", "jo", "hops")
    bits = learner.word_surprisals(sentence)
    assert len(bits) == 6 and min(bits) >= 0
    assert sum(bits) == pytest.approx(learner.surprisal(sentence), rel=1e-12)
    assert learner.word_surprisals(sentence[:3])[:3] == pytest.approx(bits[:3], rel=1e-9)


@pytest.mark.parametrize("name", LEARNERS)
def test_all_sentences_together_have_at_most_probability_one(name):
    learner = toy_learner(name)
    sentences = [s for length in range(5) for s in product((*WORDS, "s"), repeat=length)]
    assert 0.9 < sum(2 ** -learner.surprisal(words) for words in sentences) <= 1


@pytest.mark.parametrize("name", LEARNERS)
def test_the_toy_language_takes_the_mass(name):
    for sentence, _ in TOY:
        assert toy_learner(name).surprisal(sentence) == pytest.approx(math.log2(len(TOY)), abs=1.7)
    assert toy_learner(name).surprisal("sees kim jo") > 8


@pytest.mark.parametrize("name", ["online", "paper"])
def test_every_learnt_rule_is_found_and_no_category_has_too_much(name):
    learner = acqsim.train(acqsim.generate_corpus(utterances=150), name)
    grammar = grammar_of(learner)
    said = sum(
        grammar.leaves((word,)) * math.exp(grammar.any_word.log(word)) for word in learner.heard
    )
    firsts, rights, parents, probabilities, _ = grammar.rules
    left, right = said[np.arange(len(said)).repeat(np.diff(firsts))], said[rights]
    lengths = [(1 - left) * (1 - right), left * (1 - right), (1 - left) * right, left * right]
    split = np.bincount(parents, (probabilities * lengths).sum(axis=0), len(said))
    assert (said + split).max() <= 1 + 1e-9
    assert (said + split) @ grammar.frequencies > 0.97


@given(st.lists(st.text(max_size=300) | st.sampled_from(WORDS), max_size=80))
def test_any_sentence_has_a_finite_surprisal(words):
    for learner in (toy_learner("online"), acqsim.make_learner("paper")):
        assert 0 < learner.surprisal(words) < math.inf


@pytest.mark.parametrize("name", LEARNERS)
def test_asking_changes_nothing_and_learning_changes_the_answer(name):
    asked, other = copy_of(toy_learner(name)), copy_of(toy_learner(name))
    first = asked.surprisal("kim daxes")
    asked.choose("kim daxes", [TOY[0][1], TOY[-1][1]])
    for learner in (asked, other):
        learner.learn_one("kim daxes", ["lambda $0_{ev}.v|dax(n:prop|kim,$0)"])
    assert asked.entries() == other.entries()
    assert asked.surprisal("kim daxes") == other.surprisal("kim daxes") < first


@pytest.mark.parametrize("name", LEARNERS)
def test_a_choice_is_the_posterior_that_learning_would_use(name):
    forms = [acqsim.read_form(form) for _, form in TOY]
    beliefs = toy_learner(name).choose(TOY[0][0], forms)
    posterior = copy_of(toy_learner(name)).learn_one(TOY[0][0], forms).posterior
    assert beliefs == pytest.approx([posterior[f] / sum(posterior.values()) for f in forms])
    assert beliefs[0] > 0.9
