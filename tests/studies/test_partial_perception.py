"""Partly perceived meanings in runs and studies."""

import numpy as np
import pandas as pd
import pytest

import acqsim
from acqsim.studies.acquisition_age.regressions import regressions

pytestmark = pytest.mark.usefixtures("no_pictures")


@pytest.fixture(scope="module")
def corpus():
    return acqsim.generate_corpus(utterances=60)


def test_the_uncertainty_study_varies_visibility_from_a_learner_that_sees_all(corpus, tmp_path):
    def summary(grid):
        (tmp_path / "own.toml").write_text(f'analyses = ["uncertainty"]\n[[grid]]\n{grid}')
        return acqsim.experiment(tmp_path / "own.toml", corpus, out=tmp_path / "out")

    plain, varied = summary(""), summary("visibility = [1, 0.1]")
    accuracy = varied["accuracy"]
    whole = accuracy[accuracy["variant"] == "default"]
    assert whole.to_dict("records") == plain["accuracy"].to_dict("records")
    assert "concreteness" not in plain.record["settings"]
    differences = varied["uncertainty_differences"].set_index("measure")
    assert set(differences["variant"]) == {"visibility 0.1"}
    assert differences.loc["exact", "estimate"] < 0
    assert (varied["choices"]["picked"] == varied["choices"]["contexts"]).all()


def test_the_study_of_ages_reads_ratings_beside_its_file_and_regresses_on_them(corpus, tmp_path):
    words = sorted({word for pair in corpus for word in pair.words if word.isalpha()})
    ratings = {word: min(len(word), 5) for word in words}
    for name, column, values in (("r", "rating", ratings.values()), ("n", "aoa", None)):
        cells = values or [30 - 2 * rating for rating in ratings.values()]
        pd.DataFrame({"word": words, column: cells}).to_csv(tmp_path / f"{name}.csv", index=False)
    design = 'analyses = ["age-of-acquisition"]\nnorms = "n.csv"\nconcreteness = "r.csv"'
    (tmp_path / "ages.toml").write_text(design)
    results = acqsim.experiment(tmp_path / "ages.toml", corpus, out=tmp_path / "out")
    r = results["age_regressions"].set_index("predictors")["r"]
    assert r["frequency and concreteness"] > max(0.5, r["model"])
    assert results.record["settings"]["concreteness"]["file"] == "r.csv"
    assert "only a part of each meaning" in (tmp_path / "out" / "report.html").read_text("utf-8")


@pytest.mark.parametrize("adds", [True, False])
def test_a_model_gains_only_by_what_frequency_and_concreteness_lack(adds):
    frequency, rating, own, noise = np.random.default_rng(0).normal(size=(4, 200))
    words = {"frequency": np.exp(frequency), "concreteness": rating, "time": np.exp(own - rating)}
    ages = 24 - frequency - rating + adds * own + noise / 2
    assert (regressions(pd.DataFrame(words).assign(aoa=ages))[-1]["gain_low"] > 0) == adds


def test_learners_and_studies_that_cannot_use_it_say_so(corpus, tmp_path):
    asked = {"concreteness": "classes"}
    for attempt in (
        lambda: acqsim.train(corpus, "memorise", **asked),
        lambda: acqsim.run(corpus, learners=["online", "ubl"], **asked),
        lambda: acqsim.experiment("parsing", corpus, learners="fazly", out=tmp_path, **asked),
    ):
        with pytest.raises(acqsim.AcqsimError, match="cannot learn from meanings that are only"):
            attempt()
    with pytest.raises(acqsim.AcqsimError, match="'concreteness' does not go with scenes"):
        acqsim.experiment("scenes", out=tmp_path, **asked)


def test_a_trace_shows_the_candidates_as_they_were_perceived(corpus):
    hidden = {"visibility": 0, "clear_from": 5, "least_chance": 0}
    candidates = acqsim.trace(corpus, 3, candidates=3, concreteness=hidden).candidates
    assert candidates["meaning"].str.contains("??", regex=False).all()
    assert candidates["true"].sum() == 1
