import subprocess
import sys
import time
from pathlib import Path

import pytest

import acqsim
from acqsim.learners.memorise import Memoriser
from acqsim.simulation.one_pass import Simulation
from tests.corpora import small_corpus

STUDY = """
learners = ["online", "memorise"]
seeds = [0, 1]
probes = ["accuracy", "word_order", "choices"]
probe_every = 20
[[grid]]
candidates = [1, 3]
"""


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    acqsim.write_corpus(small_corpus(utterances=45), folder / "talk")
    (folder / "study.toml").write_text(f"corpus = 'talk'\n{STUDY}")
    return folder / "study.toml"


def tables(folder):
    return {path.name: path.read_bytes() for path in Path(folder).glob("*.csv")}


@pytest.fixture(scope="module")
def expected(study):
    results = acqsim.experiment(study, out=study.parent / "serial", jobs=1)
    assert len(results.accuracy) == 8 * 2
    return tables(study.parent / "serial")


def test_two_jobs_give_the_same_tables(study, expected, tmp_path):
    acqsim.experiment(study, out=tmp_path, jobs=2)
    assert tables(tmp_path) == expected


def test_a_dask_worker_with_two_threads_gives_the_same_tables(study, expected, tmp_path):
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(
        n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )
    with cluster:
        acqsim.experiment(study, out=tmp_path, scheduler=cluster.scheduler_address)
    assert tables(tmp_path) == expected


def test_a_killed_sweep_resumes_to_the_same_tables(study, expected, tmp_path, monkeypatch):
    command = [
        sys.executable,
        "-m",
        "acqsim",
        "experiment",
        study,
        "--out",
        tmp_path,
        "--jobs",
        "1",
    ]
    with subprocess.Popen(command) as process:
        while process.poll() is None and not list(tmp_path.glob("runs/*.zip")):
            time.sleep(0.005)
        process.kill()
    kept = len(list(tmp_path.glob("runs/*.zip")))
    assert 0 < kept < 8
    calls, run = [], Simulation.run
    monkeypatch.setattr(Simulation, "run", lambda self, _: calls.append(self) or run(self))
    acqsim.experiment(study, out=tmp_path)
    assert len(calls) == 8 - kept
    assert tables(tmp_path) == expected


def test_kept_runs_are_redone_if_damaged_or_if_settings_or_data_change(study, tmp_path):
    def runs(**changes):
        acqsim.experiment(study, out=tmp_path, learners=["online"], seeds=[0], **changes)
        return sorted(tmp_path.glob("runs/*.zip"))

    first, before = runs(), tables(tmp_path)
    first[0].write_bytes(b"PK")
    assert (runs(), tables(tmp_path)) == (first, before)
    assert len(runs(settings={"beam": 5})) == 4
    assert len(runs(corpus=small_corpus(utterances=30))) == 6


def test_a_failed_run_is_reported_and_the_others_go_on(study, tmp_path, monkeypatch):
    monkeypatch.setattr(Memoriser, "_learn", lambda *_: 1 / 0)
    results = acqsim.experiment(study, out=tmp_path, seeds=[0])
    assert list(results["failed"]["error"]) == ["ZeroDivisionError: division by zero"] * 2
    assert set(results.accuracy["learner"]) == {"online"}
    assert "ZeroDivisionError" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_choices_count_the_true_candidate(study, expected):
    choices = acqsim.Results.load(study.parent / "serial")["choices"]
    sums = choices[choices["learner"] == "online"].groupby("candidates").sum(numeric_only=True)
    assert list(sums.loc[1, ["contexts", "picked", "chance"]]) == [90] * 3
    assert sums.loc[3, "chance"] < sums.loc[3, "picked"] < 90


def test_figures_are_redrawn_from_the_tables(study, tmp_path, monkeypatch):
    acqsim.experiment("parsing", study.parent / "talk", out=tmp_path, learners=["memorise"])
    figures = sorted(tmp_path.glob("figures/*"))
    for path in (*figures, *tmp_path.glob("runs/*")):
        path.unlink()
    monkeypatch.delattr(Simulation, "run")
    acqsim.redraw(tmp_path)
    assert sorted(tmp_path.glob("figures/*")) == figures != []
