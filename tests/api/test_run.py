from dataclasses import replace

import pytest

import acqsim
from tests.corpora import small_corpus

CORPUS = small_corpus(utterances=90)


def test_tables_have_a_row_for_each_measurement():
    results = acqsim.run(CORPUS, learners=["online", "memorise"], candidates=[1, 3], words=["the"])
    assert list(results.accuracy["test_file"]) == [2, 3] * 4
    assert set(results.accuracy["pairs"]) == {30}
    totals = results.word_order.groupby(["candidates", "utterance"])["probability"]
    assert list(totals.size()) == [6] * 2 * 91
    assert list(totals.sum()) == pytest.approx([1] * 2 * 91)
    assert results.word_meaning["exposures"].max() == sum(p.words.count("the") for p in CORPUS)
    assert results.record["corpus"]["generated"]


def test_a_probe_of_ones_own_gets_a_table():
    probes = {
        "heard": lambda learner: len(learner.heard),
        "rare": acqsim.Probe(lambda learner: {"items": len(learner.entries())}, every=40),
    }
    results = acqsim.run(CORPUS, candidates=1, probes=probes)
    assert results["heard"]["value"].iloc[-1] == len({w for pair in CORPUS for w in pair.words})
    assert list(results["rare"]["utterance"]) == [0, 40, 80, 90]


def test_pairs_beyond_a_limit_are_listed_and_still_tested():
    results = acqsim.run(CORPUS, candidates=1, settings={"online.max_words": 4})
    long = [pair.sentence for pair in CORPUS if len(pair.words) > 4]
    assert list(results["skipped"]["sentence"]) == long
    assert results.record["skipped"][0]["count"] == len(long) > 0
    assert results.accuracy["pairs"].sum() == 60


def test_a_later_file_cannot_change_an_earlier_test():
    whole = acqsim.run(CORPUS, candidates=7, distractors="random", words=[])
    start = acqsim.run(replace(CORPUS, files=CORPUS.files[:2]), candidates=7, distractors="random")
    assert whole.accuracy.head(1).equals(start.accuracy)
    assert whole.word_order.head(len(start.word_order)).equals(start.word_order)


def test_a_setting_goes_to_the_learners_that_have_it():
    settings = {"beam": 5, "paper.beam": 7}
    one_file = replace(CORPUS, files=CORPUS.files[:1])
    names = ["online", "paper", "memorise"]
    record = acqsim.run(one_file, learners=names, candidates=1, settings=settings).record
    assert [own.get("beam") for own in record["settings"]["learners"].values()] == [5, 7, None]


def test_the_public_names_exist():
    assert all(getattr(acqsim, name) for name in acqsim.__all__)


def test_eve_is_learnt(real_data):
    results = acqsim.run(real_data("eve-pairs"), candidates=1, words=[])
    summary = results.summary().iloc[0]
    assert summary["pairs"] == 4739
    assert summary["exact"] >= 0.5
    assert summary["with_guessing"] >= 0.62
    assert summary["order"] == "SVO"
    assert summary["order_probability"] >= 0.8
    assert results["skipped"].empty


def test_levels_that_run_abreast_give_what_each_gives_alone():
    corpus = acqsim.generate_corpus(utterances=100)
    together = acqsim.run(corpus, candidates=[1, 3]).tables
    alone = acqsim.run(corpus, candidates=3).tables
    for name in ("accuracy", "word_order", "word_meaning", "lexicon_history"):
        own = together[name][together[name]["candidates"] == 3]
        assert own.to_csv(index=False) == alone[name].to_csv(index=False)
