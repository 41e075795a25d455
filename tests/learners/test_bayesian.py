from functools import cache

import numpy as np
import pytest
from scipy.special import digamma

import acqsim
from acqsim.learners.bayesian.factors.scope import links_in
from acqsim.learners.bayesian.store import counts
from acqsim.learners.bayesian.store.counts import Decay, DirichletProcesses
from acqsim.learners.protocol import ORDERS
from acqsim.learners.settings import described
from acqsim.logic.matching import count_guesses, matches
from tests.corpora import small_corpus, with_words

WUG = "lambda $0_{ev}.v|see(pro|you,det|a($1,n|wug($1)),$0)"


@cache
def trained(name="online"):
    return acqsim.train(small_corpus(), name)


def accuracy(corpus, learner):
    results = acqsim.run(corpus, learners=learner, candidates=3, words=[])
    return results.accuracy[["exact", "with_guessing"]].to_numpy().tolist()


@pytest.mark.parametrize("name", ["online", "paper"])
def test_the_six_orders_start_equally_likely(name):
    beliefs = acqsim.word_order(acqsim.make_learner(name))
    assert list(beliefs["order"]) == list(ORDERS)
    assert list(beliefs["probability"]) == pytest.approx([1 / 6] * 6, abs=1e-6)
    assert list(beliefs["by_category"]) == pytest.approx([1 / 6] * 6)


@pytest.mark.parametrize("order", ORDERS)
def test_each_order_is_learnt(order):
    assert acqsim.train(small_corpus(order)).word_order()[order].probability > 0.8


def test_reversing_every_sentence_makes_ovs_win():
    forward = trained().word_order()
    backward = acqsim.train(with_words(small_corpus(), reversed)).word_order()
    assert backward["OVS"].probability > 0.8
    for order in ORDERS:
        assert backward[order[::-1]] == pytest.approx(forward[order], abs=1e-3)


@pytest.mark.parametrize("name", ["online", "paper"])
def test_enciphering_the_words_changes_no_accuracy(name):
    cipher = str.maketrans("abcdefghijklmnopqrstuvwxyz'?", "?'zyxwvutsrqponmlkjihgfedcba")
    corpus = small_corpus(utterances=210)
    plain = accuracy(corpus, name)
    assert accuracy(with_words(corpus, lambda ws: [w.translate(cipher) for w in ws]), name) == plain
    assert all(exact > 0 for exact, _ in plain)


def test_learning_beats_memorising():
    results = acqsim.run(small_corpus(), learners=["online", "memorise"], candidates=1, words=[])
    online, memorise = results.summary()["exact"]
    assert online > memorise + 0.2


@pytest.mark.parametrize("name", ["online", "paper"])
def test_only_unseen_words_are_guessed(name):
    guess = trained(name).parse("you see a wug")[0].meaning
    assert count_guesses(guess) == 1
    assert matches(guess, acqsim.read_form(WUG))
    for pair in small_corpus().files[0].pairs[:40]:
        assert not any(count_guesses(found.meaning) for found in trained(name).parse(pair.words, 5))


def test_parses_sum_over_derivations_and_are_ranked():
    parses = trained().parse("you can see the ball ?", best=50)
    shares = [found.probability for found in parses]
    assert shares == sorted(shares, reverse=True)
    assert sum(shares) == pytest.approx(1)
    assert len({found.meaning for found in parses}) == len(parses) > 1
    words = [leaf.words for leaf in parses[0].derivation.leaves()]
    assert words == [("you",), ("can",), ("see",), ("the",), ("ball",), ("?",)]


def test_only_paper_mwe_has_multiword_items():
    for name, expected in (("paper", False), ("paper-mwe", True)):
        learner = acqsim.make_learner(name)
        learner.learn_one("teddy bear", ["n:prop|Teddy"])
        assert any(entry.word == "teddy bear" for entry in learner.entries()) is expected


def test_the_true_candidate_is_found_once_the_words_are_known():
    learner = acqsim.train(small_corpus())
    lesson = learner.learn_one("you see a wug", [WUG, "adj|big(pro|it)", "n:prop|Kim"])
    assert lesson.posterior[acqsim.read_form(WUG)] > 0.99
    assert acqsim.word_meanings(learner, "wug")["meaning"][0] == "λx.n|wug(x)"
    assert 0.8 < sum(learner.meanings_of("wug").values()) < 1


def test_a_pair_beyond_a_limit_is_reported():
    learner = acqsim.make_learner(max_words=3)
    lesson = learner.learn_one("you see a wug", [WUG])
    assert list(lesson.skipped.values()) == ["over 3 words (max_words)"]
    assert learner.heard["wug"] == 1


def test_lazy_decay_equals_equation_17():
    learner = acqsim.make_learner("paper", rate_delay=0.8, rate_exponent=0.5, corpus_size=100)
    expected = 0.0
    for i in range(1, 301):
        is_kim = i % 3 == 0
        learner.learn_one("kim" if is_kim else "jo", ["Kim" if is_kim else "Jo"])
        expected += (0.8 + i) ** -0.5 * (100 * is_kim - expected)
    assert acqsim.lexicon(learner, "kim")["weight"].item() == pytest.approx(expected)


def test_small_counts_are_pruned():
    learner = acqsim.make_learner("paper", rate_delay=0.8, rate_exponent=0.5)
    learner.learn_one("kim", ["Kim"])
    for _ in range(300):
        learner.learn_one("jo", ["Jo"])
    assert [entry.word for entry in learner.entries()] == ["jo"]


def test_pruning_leaves_every_kept_count_within_reach():
    family, heads = DirichletProcesses(1.0, Decay()), np.arange(2, 1902)
    seen = np.random.default_rng(0).random(len(heads))
    family.observe(heads, heads, seen[:, None], 1.0)
    family.decay.scale = 0.5
    family.prune(0.05)
    family.decay.scale = 1.0
    kept = np.where(seen >= 0.1, seen / 2, 0.0)
    assert family.counts(heads, heads).tolist() == family.totals(heads).tolist() == kept.tolist()
    assert family.used == 2 * np.count_nonzero(kept)


def test_weights_follow_their_equations():
    family = DirichletProcesses(2.0, Decay())
    heads, outcomes = np.array([7, 7]), np.array([[10], [11]])
    base, seen = np.array([[0.25], [0.5]]), np.array([[0.6], [9.0]])
    family.observe(heads, outcomes, seen, 1.0)

    def e(x):
        return np.exp(digamma(x))

    for kind, expected in [
        (counts.MEAN, (seen + 2 * base) / 11.6),
        (counts.LITERAL, e(seen + 2 * base) / e(11.6)),
        (counts.VARIATIONAL, (e(seen) + base * e(2)) / e(11.6)),
    ]:
        assert family.weights(heads, outcomes, base, kind) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"beam": "wide"}, "takes a whole number"),
        ({"beam": 0}, "between 1 and"),
        ({"shells": "perhaps"}, "true or false"),
        ({"corpus_size": "nan"}, "takes a number"),
        ({"expectation": "meen"}, "Did you mean 'mean'"),
    ],
)
def test_bad_settings_are_refused(change, message):
    with pytest.raises(acqsim.AcqsimError, match=message):
        acqsim.make_learner(**change)


def test_every_setting_is_described():
    assert [name for name, _, text in described(acqsim.make_learner().settings) if not text] == []


def test_words_that_fit_no_candidate_teach_little():
    def belief_in_a_wrong_meaning(**settings):
        learner = acqsim.train(small_corpus(), settings=settings)
        pairs = [pair for pair in small_corpus() if len(pair.words) > 3]
        heard = pairs[-1]
        other = next(pair for pair in pairs if not set(pair.words) & set(heard.words))
        wrong = learner.learn_one(heard.words, [other.meaning]).posterior[other.meaning]
        return wrong, learner.learn_one(other.words, [other.meaning]).posterior[other.meaning]

    wrong, right = belief_in_a_wrong_meaning()
    assert wrong < 0.01
    assert right > 0.99
    assert belief_in_a_wrong_meaning(none_of_these=0) == pytest.approx((1, 1))


def test_links_say_what_stands_under_what():
    form = acqsim.read_form("lambda $0_{ev}.not(and(v|go(pro|you,$0),adv|now($0)),$0)")
    kinds = [(place.split()[0], filler.split()[0]) for place, filler in links_in(form)]
    assert sorted(kinds) == [
        ("not", "adv"),
        ("not", "and"),
        ("not", "v"),
        ("top", "not"),
        ("v", "pro"),
    ]


@pytest.mark.parametrize(
    "scope", ["and(aux|will(V,$0),adv|now($0))", "aux|will(and(V,adv|now($0)),$0)"]
)
def test_scope_preferences_follow_the_meanings_heard(scope):
    def meaning(verb):
        return acqsim.read_form("lambda $0_{ev}." + scope.replace("V", f"v|{verb}(pro|you,$0)"))

    def belief(**settings):
        # Cues and alignments settle this sentence too, and would hide what scope is worth.
        others = ("neighbour_weight", "attachment_weight", "branching_weight", "aligned_utterances")
        learner = acqsim.make_learner(**dict.fromkeys(others, 0), **settings)
        for verb in ("go", "sit", "eat") * 3:
            learner.learn_one(f"you {verb}", [f"lambda $0_{{ev}}.v|{verb}(pro|you,$0)"])
            learner.learn_one("now", ["lambda $0_{ev}.adv|now($0)"])
            learner.learn_one(f"will you {verb} now", [meaning(verb)])
        parses = learner.parse("will you go now", best=20)
        return sum(parse.probability for parse in parses if parse.meaning is meaning("go"))

    assert 1 - belief() < (1 - belief(scope_weight=0)) / 2
