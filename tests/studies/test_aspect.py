import math

import pandas as pd
import pytest

import acqsim
from acqsim.simulation.results import Results
from acqsim.studies.aspect.analysis import derive, time_learnt
from acqsim.studies.aspect.page import brief

SMALL = """
analyses = ["aspect"]
checkpoints = [0, 20]
[aspect]
skews = [0.9]
utterances = 60
candidates = 2
items = 1
"""


def run(tmp_path, text, **options):
    (tmp_path / "small.toml").write_text(text, "utf-8")
    return acqsim.experiment(tmp_path / "small.toml", out=tmp_path / "out", **options)


def test_a_small_run_learns_and_calls_its_data_generated(tmp_path, no_pictures, monkeypatch):
    monkeypatch.setattr("acqsim.studies.aspect.new_verbs._STEMS", ("gorp",))
    results = run(tmp_path, SMALL)
    shares = results["markers"].groupby("utterance")["share"].mean()
    assert list(shares.index) == [0, 20, 60]
    assert shares[0] == 0 < shares[60]
    verbs = results["new_verbs"].groupby("heard", observed=True)["share"].mean()
    assert verbs["never"] == 0 < verbs.max()
    assert set(results["markers"]["candidates"]) == {2}
    report = (tmp_path / "out" / "report.html").read_text("utf-8")
    assert "This corpus is generated" in report
    assert "The imperfective paradox" in report


@pytest.mark.parametrize(
    ("shares", "time"),
    [((0, 0.25, 0.75), 30), ((1, 0, 1), 30), ((0.5, 1, 1), 10), ((1, 1, 0), math.nan)],
)
def test_a_marker_is_learnt_when_it_last_reaches_a_half(shares, time):
    assert time_learnt(pd.Series(shares, [10, 20, 40])) == pytest.approx(time, nan_ok=True)


def test_the_gain_is_the_lead_with_the_skew_less_that_without():
    shares = {
        (0, "activity"): 0.5,
        (0, "achievement"): 0.6,
        (1, "activity"): 0.2,
        (1, "achievement"): 0.7,
    }
    rows = pd.DataFrame(
        [(*cell, share) for cell, share in shares.items()], columns=["skew", "verb_class", "share"]
    )
    rows = rows.assign(learner="online", variant="default", language="corpus", candidates=5, seed=0)
    rows = rows.assign(
        distractors="neighbours", missing=0, utterance=9, measure="said", marker="past"
    )
    leads = derive(Results({"markers": rows}, {}))["marker_leads"]
    assert list(leads["lead"]) == pytest.approx([0.1, 0.5])
    assert list(leads["gain"]) == pytest.approx([math.nan, 0.4], nan_ok=True)
    shown = brief(Results({"marker_leads": leads}, {}))
    assert list(shown.shares) == ["lead", "gain"], "one seed has no interval"
    assert list(shown.table["lead"]) == pytest.approx([0.1, 0.5])


@pytest.mark.parametrize(
    ("text", "options", "complaint"),
    [
        (SMALL.replace("[0.9]", "[2]"), {}, "skew must be"),
        (SMALL.replace("items", "itms"), {}, "Did you mean 'items'"),
        (SMALL, {"corpus": "transcripts"}, "one world file"),
        (SMALL, {"learners": "ubl"}, "learns in batches"),
    ],
    ids=["skew", "key", "corpus", "batch"],
)
def test_mistakes(tmp_path, text, options, complaint):
    with pytest.raises(acqsim.AcqsimError, match=complaint):
        run(tmp_path, text, **options)
