from dataclasses import replace

import pandas as pd
import pytest

import acqsim
from acqsim.learners.protocol import GAP
from acqsim.simulation.conditions import RUN
from acqsim.simulation.results import Results
from acqsim.studies.production.analysis import derive
from acqsim.studies.production.probe import compare
from tests.corpora import small_corpus

CONTENT = {"duck", "see"}


def counts(said, adult):
    return compare(tuple(said.split()), tuple(adult.split()), CONTENT)


def test_an_utterance_is_compared_word_by_word():
    assert counts(f"see you {GAP}", "you see the duck ?") == {
        "exact": False,
        "adult_words": 4,
        "said_words": 2,
        "gaps": 1,
        "shared_words": 2,
        "misordered": True,
        "function_words": 2,
        "function_omitted": 1,
    }
    assert counts("you see", "you see ?")["exact"]
    assert not counts("the duck", "the big duck")["misordered"]


def test_measures_pool_the_sample_and_silence_counts_as_wrong():
    rows = [counts("duck the", "the duck"), counts("a duck", "a duck"), counts("", "you see it")]
    table = pd.DataFrame(rows).assign(**dict.fromkeys(RUN, 0), utterance=10)
    growth = derive(Results({"production": table}, {}))["production_growth"].iloc[0]
    wanted = {
        "exact": 1 / 3,
        "overlap": 8 / 11,
        "order_errors": 1 / 2,
        "length": 4 / 3,
        "function_omitted": 2 / 4,
        "content_omitted": 1 / 3,
    }
    assert growth[list(wanted)].to_dict() == pytest.approx(wanted)


def run(tmp_path, corpus, learner):
    (tmp_path / "e.toml").write_text(f'learners = ["{learner}"]\nanalyses = ["production"]')
    return acqsim.experiment(tmp_path / "e.toml", corpus, out=tmp_path / "out")


def test_production_improves_and_stops_before_the_sample_is_heard(tmp_path):
    corpus = small_corpus(utterances=300, files=10)
    results = run(tmp_path, corpus, "online")
    growth = results["production_growth"]
    assert growth["utterance"].max() == 270
    assert set(growth["pairs"]) == {30}
    assert growth["overlap"].iloc[-1] > growth["overlap"].iloc[0] + 0.3
    assert set(results["production"]["adult"]) == {
        " ".join(p.words) for p in corpus.files[-1].pairs
    }
    assert (tmp_path / "out/figures/production_online.png").exists()
    assert "after 270" in acqsim.redraw(tmp_path / "out").read_text(encoding="utf-8")


@pytest.mark.parametrize(("learner", "files", "pairs"), [("memorise", 3, 10), ("online", 1, 1)])
def test_the_report_says_when_nothing_could_be_measured(tmp_path, learner, files, pairs):
    corpus = small_corpus(utterances=30)
    kept = [replace(file, pairs=file.pairs[:pairs]) for file in corpus.files[:files]]
    run(tmp_path, replace(corpus, files=tuple(kept)), learner)
    assert "Nothing was measured" in (tmp_path / "out/report.html").read_text(encoding="utf-8")
