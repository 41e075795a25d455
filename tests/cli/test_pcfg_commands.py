import pytest

import acqsim
from acqsim.simulation.flat_part import flat_part
from tests.corpora import small_corpus


def test_a_sportscast_is_generated_learnt_parsed_and_inspected(command):
    made = command("generate", "--out", "g", "--domain", "sportscast", "--order", "SOV")
    assert made == (0, "Wrote 1,872 generated utterances in 4 files: g\n", "")
    trained = command("train", "g", "--model", "m", "--learner", "wo-pcfg", "-q")
    assert (trained.status, trained.err) == (0, "")
    assert command("parse", "m", "red7 red9 passes to").out == "pass(red7,red9)\n"
    assert "[SOV]" in command("parse", "m", "red7 red9 passes to", "--tree").out
    assert "SOV 0.9" in " ".join(command("inspect", "m").out.split())
    assert "pass(x, y)" in command("inspect", "m", "--word", "passes").out


def test_a_flat_run_gives_every_learner_the_same_pairs():
    corpus = small_corpus(utterances=90)
    results = acqsim.run(
        corpus, learners=["memorise", "wo-pcfg"], candidates=3, flat=True, words=["you"]
    )
    sizes = [len(file.pairs) for file in flat_part(corpus).files[1:]]
    assert results.accuracy["pairs"].tolist() == sizes * 2 and sum(sizes) < 60
    assert results["skipped"].empty and results.record["corpus"]["name"].endswith("flat part")
    assert results.word_order["probability"].nunique() > 1
    assert results.word_meaning["probability"].max() > 0


def test_a_corpus_with_no_flat_part_is_an_error(tmp_path):
    (tmp_path / "pairs").write_text("Sent: give me it\nSem: give(you,me,it)")
    with pytest.raises(acqsim.AcqsimError, match="no pair with a flat meaning"):
        acqsim.run(tmp_path / "pairs", flat=True)
