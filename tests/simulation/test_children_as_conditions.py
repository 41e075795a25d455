"""Choosing a child for an experiment, or running it for each."""

import pandas as pd
import pytest

import acqsim
from acqsim.cli.main import main
from acqsim.simulation.engine import tasks
from acqsim.simulation.one_pass import Simulation
from acqsim.support.errors import AcqsimError
from tests.transcripts import DUCK, ZOE, chat, turn

STUDY = """
analyses = ["parsing", "word-order", "uncertainty", "vocabulary", "production", "rivals",
    "fast-mapping"]
"""
PARSING = {"learners": "memorise", "seeds": [0]}


def write_child(folder, name, *turns):
    (folder / name).mkdir(parents=True)
    for month in (1, 2):
        text = chat(*turns, age=f"2;0{month}.").replace("CHI Target", f"CHI {name} Target")
        (folder / name / f"{month}.cha").write_text(text, "utf-8")


@pytest.fixture(autouse=True)
def no_figures(monkeypatch):
    monkeypatch.setattr("acqsim.report.rendering._render_figure", lambda *_: (b"", b"", 1.0))


@pytest.fixture
def talk(tmp_path):
    write_child(tmp_path / "talk", "Kim", *[turn(*DUCK)] * 3)
    write_child(tmp_path / "talk", "Lou", turn(*DUCK), turn(*ZOE))
    return tmp_path / "talk"


def page(folder):
    return (folder / "report.html").read_text("utf-8")


def test_a_childs_rows_are_those_of_an_experiment_on_that_child_alone(talk, tmp_path, monkeypatch):
    study, out = tmp_path / "study.toml", tmp_path / "out"
    study.write_text(f'child = "each"{STUDY}')
    each = acqsim.experiment(study, talk, out=out)
    assert list(each.summary()["child"]) == ["Kim", "Lou"]
    assert {"kim_accuracy.png", "lou_accuracy.png"} <= {p.name for p in out.glob("figures/*")}
    with pytest.raises(AcqsimError, match="one value of 'child'"):
        acqsim.plot.word_order(each)
    monkeypatch.delattr(Simulation, "run")  # the kept run will do
    alone = acqsim.experiment(study, talk, out=out, child="lou")
    assert alone.tables.keys() == each.tables.keys()
    for name, table in alone.tables.items():
        own = each[name].query("child == 'Lou'").drop(columns="child").reset_index(drop=True)
        pd.testing.assert_frame_equal(own, table, check_dtype=False, check_frame_type=False)


@pytest.mark.parametrize(("child", "warns"), [(None, True), ("all", False)])
def test_pooling_warns_unless_it_is_asked_for(child, warns, talk, tmp_path, caplog):
    results = acqsim.experiment("parsing", talk, out=tmp_path / "out", child=child, **PARSING)
    assert (results.record["corpus"]["pairs"], "child" in results.accuracy) == (10, False)
    assert ("--child" in caplog.text, "--child" in page(tmp_path / "out")) == (warns, warns)


def test_the_command_takes_a_list_of_children(talk, tmp_path):
    write_child(talk, "Max", turn(*ZOE))
    words = "experiment parsing --learner memorise --seeds 0 --jobs 1 --child Max,kim"
    with pytest.raises(SystemExit, match="0"):
        main([*words.split(), "--corpus", str(talk), "--out", str(tmp_path / "out")])
    accuracy = acqsim.Results.load(tmp_path / "out").accuracy
    assert accuracy[["child", "pairs"]].to_numpy().tolist() == [["Max", 1], ["Kim", 3]]


def test_a_child_who_hears_no_pair_is_left_out_and_the_report_says_so(talk, tmp_path):
    write_child(talk, "Max", turn("hello ."))
    results = acqsim.experiment("parsing", talk, out=tmp_path / "out", child="each", **PARSING)
    assert list(results.accuracy["child"]) == ["Kim", "Lou"]
    assert "Max is left out" in page(tmp_path / "out")


def test_a_generated_order_is_run_once_and_not_for_each_child(talk, tmp_path):
    (tmp_path / "x.toml").write_text(
        'analyses = "word-order"\ngrid = [{}, {orders = "SOV", utterances = 20}]'
    )
    results = acqsim.experiment(tmp_path / "x.toml", talk, out=tmp_path / "out", child="each")
    rows = results["word_order_summary"][["child", "language"]].to_numpy().tolist()
    assert rows == [["Kim", "corpus"], ["Lou", "corpus"], ["", "generated SOV"]]


def test_children_and_corpora_can_both_be_conditions(talk, tmp_path):
    results = acqsim.experiment("languages", talk, out=tmp_path / "out", child="each", seeds=[0])
    rows = results["languages_summary"][["corpus", "child", "clauses"]].to_numpy().tolist()
    assert rows == [["talk", "Kim", 6], ["talk", "Lou", 2]]


def test_a_single_transcript_is_tested_in_stretches(talk, tmp_path):
    results = acqsim.experiment("parsing", talk / "Kim" / "1.cha", out=tmp_path / "out", **PARSING)
    assert list(results.accuracy["file"]) == ["1.cha, stretch 2"]


def test_children_cannot_be_conditions_of_folds_or_of_a_generated_corpus(talk, tmp_path):
    (tmp_path / "x.toml").write_text("folds = 2")
    with pytest.raises(AcqsimError, match="name one child"):
        acqsim.experiment(tmp_path / "x.toml", talk, out=tmp_path / "out", child="each")
    for name in ("parsing", "languages"):
        with pytest.raises(AcqsimError, match="given by path"):
            acqsim.experiment(name, out=tmp_path / "out", child="each")


def test_the_version_of_the_code_covers_the_converters_language_files(tmp_path, monkeypatch):
    monkeypatch.setattr(tasks, "_PACKAGE", tmp_path)
    (folder := tmp_path / "converter" / "languages").mkdir(parents=True)
    versions = set()
    for text in ('name = "A"', 'name = "B"'):
        (folder / "x.toml").write_text(text)
        versions.add(tasks.code_version.__wrapped__())
    assert len(versions) == 2
