from dataclasses import replace
from itertools import pairwise

import pytest

import acqsim
from acqsim.learners.bayesian.inference.search import bounded_forests
from acqsim.learners.protocol import ORDERS, copy_of
from acqsim.learners.storage import model_bytes
from acqsim.logic.shapes import shape_of
from tests.corpora import small_corpus, with_words

FORCED = {"exact_constants": 0, "split_beam": 2}
CORPUS = small_corpus(utterances=210)
SEES = "lambda $0_{ev}.v|see(pro|you,det|a($1,and(adj|big($1),n|wug($1))),$0)"


def conjunction(count, first=0):
    parts = ",".join(f"adv|c{i}($0)" for i in range(first, first + count))
    return f"lambda $0_{{ev}}.and({parts})"


def nest(depth):
    return "".join(f"f{i}(" for i in range(depth)) + "it" + ")" * depth


def sentence(length):
    return [f"w{i}" for i in range(length)]


def weights(learner):
    return {entry[:3]: entry.weight for entry in learner.entries()}


def forced(corpus, **options):
    return acqsim.train(corpus, acqsim.make_learner(**FORCED), **options)


def edges(learner, words, forms):
    meanings = [acqsim.read_form(form) for form in forms]
    forests = bounded_forests(learner.grammar, tuple(words), meanings)
    return [len(forest.graph.edges) for forest in forests]


@pytest.mark.parametrize("name", ["online", "paper", "paper-mwe"])
def test_a_wide_beam_equals_exact_inference(name):
    exact = acqsim.make_learner(name, exact_constants=0, prune_forests=False)
    wide = acqsim.make_learner(name, exact_constants=0, split_beam=10_000)
    narrow = acqsim.make_learner(name, exact_constants=0, split_beam=1)
    for learner in (exact, wide, narrow):
        learner.learn_one("you see a big wug", [SEES])
    assert weights(wide) == pytest.approx(weights(exact))
    assert weights(narrow) != pytest.approx(weights(exact))


@pytest.mark.parametrize("name", ["online", "paper", "paper-mwe"])
@pytest.mark.parametrize(
    ("length", "form"),
    [(12, conjunction(12)), (1, conjunction(12)), (12, nest(19))],
    ids=["wide", "one word", "deep"],
)
def test_large_forms_are_learnt_from(name, length, form):
    learner = acqsim.make_learner(name, split_beam=2)
    lesson = learner.learn_one(sentence(length), [form])
    assert list(lesson.posterior.values()) == pytest.approx([1], abs=1e-3)
    assert learner.entries()


def test_a_huge_shell_does_not_underflow():
    learner = acqsim.make_learner(symbol_probability=1e-6, constant_count=1e9)
    assert list(learner.learn_one("wug", [conjunction(40)]).posterior.values()) == pytest.approx(
        [1], abs=1e-3
    )


def test_known_words_single_out_a_new_one_in_a_large_form():
    learner = acqsim.make_learner()
    for i in range(13):
        learner.learn_one(f"w{i}", [f"lambda $0_{{ev}}.adv|c{i}($0)"])
    learner.learn_one(sentence(14), [conjunction(14)])
    meanings = learner.meanings_of("w13")
    assert sum(p for meaning, p in meanings.items() if shape_of(meaning)[1] == ("adv|c13",)) > 0.9


def test_a_hopeless_candidate_gets_no_beam():
    learner = acqsim.make_learner()
    for i in range(8):
        learner.learn_one(f"w{i}", [f"lambda $0_{{ev}}.adv|c{i}($0)"])
    right, wrong = conjunction(8), conjunction(8, first=8)
    (alone,) = edges(learner, sentence(8), [wrong])
    assert 0 < edges(learner, sentence(8), [right, wrong])[1] < alone


def test_pruning_prefers_no_direction():
    forward = forced(CORPUS).word_order()
    backward = forced(with_words(CORPUS, reversed)).word_order()
    assert forward["SVO"].probability > 0.8
    for order in ORDERS:
        assert backward[order[::-1]] == pytest.approx(forward[order], abs=1e-6)


def test_pruning_ignores_spelling():
    """Alignments learn from the letters at the edges of words, so they are left out."""
    enciphered, plain = (
        acqsim.train(corpus, acqsim.make_learner(**FORCED, aligned_utterances=0))
        for corpus in (with_words(CORPUS, lambda words: [w[::-1] + "x" for w in words]), CORPUS)
    )
    deciphered = {(w[-2::-1], *rest): n for (w, *rest), n in weights(enciphered).items()}
    assert deciphered == pytest.approx(weights(plain))


def test_a_hopeless_candidate_is_not_weighed_and_the_others_keep_their_beliefs():
    dropping = acqsim.train(CORPUS)
    keeping = copy_of(dropping)
    keeping.settings = keeping.grammar.settings = replace(dropping.settings, hopeless_below=0.0)
    pairs, dropped = list(CORPUS)[-40:], 0
    for pair, other in pairwise(pairs):
        forms = list({pair.meaning: 0, other.meaning: 0})
        quick, full = dropping.choose(pair.words, forms), keeping.choose(pair.words, forms)
        assert quick == pytest.approx(full, abs=1e-3)
        dropped += quick[-1] == 0 < full[-1]
    assert dropped


def test_resuming_with_caches_that_start_afresh_changes_nothing(monkeypatch):
    corpus = small_corpus(utterances=90)
    never_stopped = forced(corpus, candidates=3)
    resumed = copy_of(forced(replace(corpus, files=corpus.files[:2]), candidates=3))
    builder = resumed.grammar.forests._large.parts.builder
    monkeypatch.setenv("ACQSIM_CACHE_MB", "0")
    acqsim.train(replace(corpus, files=corpus.files[2:]), resumed, candidates=3)
    assert resumed.grammar.forests._large.parts.builder is not builder
    assert model_bytes(resumed) == model_bytes(never_stopped)
