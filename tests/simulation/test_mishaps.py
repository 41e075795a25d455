"""Results outlast a failure in drawing, a rival writer and a cluster that goes away."""

import os
import shutil
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest

import acqsim
from acqsim.simulation.engine import cluster
from acqsim.simulation.results import Results
from tests.corpora import small_corpus


def fail(*_):
    raise RuntimeError("no ink")


def run(out):
    return acqsim.run(small_corpus(utterances=45), learners="memorise", candidates=1, out=out)


def test_a_figure_that_fails_costs_only_itself(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr("acqsim.report.rendering._render_figure", fail)
    run(tmp_path)
    assert "no ink" in caplog.text and "no ink" in (tmp_path / "report.html").read_text("utf-8")
    assert len(Results.load(tmp_path).accuracy) == 2


def test_a_report_that_fails_leaves_the_tables(tmp_path, monkeypatch):
    monkeypatch.setattr("acqsim.report.rendering.run_page", fail)
    with pytest.raises(acqsim.AcqsimError, match=r"tables are saved.*no ink"):
        run(tmp_path)
    assert len(Results.load(tmp_path).accuracy) == 2


def test_a_notebooks_backend_that_is_not_installed_does_no_harm(tmp_path):
    (tmp_path / "talk.txt").write_text("Sent: it swims\nSem: swim(it)\n" * 4)
    arguments = ["run", "talk.txt", "--learner", "memorise", "--candidates", "1", "--out", "out"]
    backend = {"MPLBACKEND": "module://matplotlib_inline.backend_inline"}
    subprocess.run(
        [sys.executable, "-m", "acqsim", *arguments],
        cwd=tmp_path,
        env=os.environ | backend,
        check=True,
    )
    assert (tmp_path / "out" / "figures" / "accuracy.png").exists()


def test_two_writers_leave_the_whole_output_of_one(tmp_path):
    both_ready = threading.Barrier(2)

    def write(name):
        table = pd.DataFrame({"writer": [name]})
        results = Results({"shared": table, **{f"{name}{n}": table for n in range(4)}})
        both_ready.wait()
        results.save(tmp_path)

    with ThreadPoolExecutor(2) as pool:
        for _ in range(25):
            list(pool.map(write, "ab"))
            (name,) = Results.load(tmp_path)["shared"]["writer"]
            own = {f"{name}{n}.csv" for n in range(4)}
            assert {path.name for path in tmp_path.iterdir()} == {"run.json", "shared.csv", *own}


def truths(folder):
    table = pd.DataFrame({"known": [True, False], "maybe": [True, None], "share": [0.5, None]})
    Results({"t": table}).save(folder)
    return folder / "t.csv"


def test_truth_values_are_written_as_r_spells_them(tmp_path):
    assert truths(tmp_path).read_text() == "known,maybe,share\nTRUE,TRUE,0.5\nFALSE,,\n"
    assert Results.load(tmp_path)["t"]["known"].tolist() == [True, False]


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_r_reads_each_column_with_its_type(tmp_path):
    script = "cat(sapply(read.csv(commandArgs(TRUE)), class))"
    printed = subprocess.check_output(["Rscript", "-e", script, truths(tmp_path)], text=True)
    assert printed == "logical logical numeric"


@pytest.mark.parametrize(
    ("loss", "message"), [("workers", "lost all its workers"), ("scheduler", "scheduler was lost")]
)
def test_a_cluster_that_goes_away_is_reported(loss, message, monkeypatch, caplog):
    distributed = pytest.importorskip("distributed")
    for name, seconds in {"CONNECT": 3.0, "POLL": 0.05, "PATIENCE": 0.3}.items():
        monkeypatch.setattr(cluster, f"{name}_SECONDS", seconds)
    local = distributed.LocalCluster(
        n_workers=1,
        processes=False,
        protocol="tcp://",
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
    )
    with local, cluster.connected(local.scheduler_address) as client:
        never = client.submit(abs, 2, resources={"absent": 1})
        finished = cluster.as_finished(client, [client.submit(abs, 1), never])
        assert next(finished).result() == 1
        local.scale(0) if loss == "workers" else local.close()
        with pytest.raises(acqsim.AcqsimError, match=message):
            next(finished)
    assert ("has no worker" in caplog.text) or loss == "scheduler"
    assert "Traceback" not in caplog.text
