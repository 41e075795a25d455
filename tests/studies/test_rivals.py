import re

import pytest

import acqsim
from acqsim.api.experiments import read_design
from acqsim.cli.main_result import print_main_result
from acqsim.simulation.flat_part import flat_part
from tests.corpora import small_corpus

SMALL = """
learners = ["memorise", "nowo-pcfg", "wo-pcfg"]
analyses = ["rivals"]
flat = true
[[grid]]
domain = "sportscast"
orders = ["SOV"]
utterances = 80
candidates = [1, 3]
[[grid]]
"""


def experiment(tmp_path, text, corpus=None):
    (tmp_path / "study.toml").write_text(text)
    return acqsim.experiment(tmp_path / "study.toml", corpus, out=tmp_path / "out")


def test_the_shipped_experiment_has_whole_sportscasts_and_the_corpus():
    lengths = {(run.columns["language"], run.utterances) for run in read_design("rivals").runs()}
    generated = {(f"generated {order} sportscast", 1872) for order in ("SVO", "SOV")}
    assert lengths == {*generated, ("corpus", 0)}


def test_rivals_are_tested_on_the_same_pairs_drawn_and_printed(tmp_path, capsys):
    corpus = small_corpus(utterances=90)
    results = experiment(tmp_path, SMALL, corpus)
    tested = results.accuracy.groupby(["language", "learner", "candidates"])["pairs"].sum()
    flat = flat_part(corpus)
    assert tested["corpus"].tolist() == [len(flat) - len(flat.files[0].pairs)] * 3
    assert tested["generated SOV sportscast"].tolist() == [60] * 6
    assert set(results["rivals_orders"].query("language != 'corpus'")["order"]) == {"SOV"}
    assert len(results["rivals_differences"]) == 3 * 3
    assert (tmp_path / "out" / "figures" / "rivals.png").stat().st_size > 10_000

    print_main_result(results)
    heading, *lines = (re.split(" {2,}", line) for line in capsys.readouterr().out.splitlines()[2:])
    assert heading == ["language", "learner", "1 candidate", "3 candidates"]
    right = results.accuracy.groupby(["language", "learner", "candidates"])["exact"].sum()
    assert len(lines) == 2 * 3
    for language, learner, *cells in lines:
        # The corpus was run at one level only, so its other cell is blank.
        assert cells == [f"{share:.1%}" for share in (right / tested)[language, learner]]


def test_folds_are_cut_from_the_flat_part(tmp_path):
    corpus = small_corpus(utterances=90)
    results = experiment(tmp_path, "learners = 'wo-pcfg'\nfolds = 2\nflat = true", corpus)
    assert results["scores"]["pairs"].sum() == len(flat_part(corpus))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[grid]]\ndomain = 'sport'\norders = 'SVO'", "unknown domain 'sport'"),
        ("[[grid]]\ndomain = 'sportscast'", "needs orders"),
        ("flat = true\n[[splits]]\nname = 'a'\ntrain = 'b'\ntest = 'c'", "'flat' does not go"),
    ],
)
def test_mistakes_get_clear_errors(tmp_path, text, message):
    with pytest.raises(acqsim.AcqsimError, match=message):
        experiment(tmp_path, text)
