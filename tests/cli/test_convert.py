import json
from pathlib import Path

import pandas as pd
import pytest

import acqsim
from tests.transcripts import DUCK, ZOE, chat, turn


@pytest.fixture
def kim(tmp_path):
    folder = tmp_path / "kim"
    folder.mkdir()
    turns = turn(*DUCK), turn("+< xxx ."), turn(*ZOE, speaker="CHI")
    for name, age in ("a.cha", "1;06."), ("b.cha", "2;00."):
        (folder / name).write_text(chat(*turns, age=age), encoding="utf-8")
    return folder


def test_convert_writes_pairs_and_rejections(command, kim, caplog):
    status, out, _ = command("convert", kim, "--out", "pairs")
    assert status == 0
    assert ["unintelligible", "2", "50.0%"] in [line.split() for line in out.splitlines()]
    assert sorted(p.name for p in Path("pairs").iterdir()) == ["a.txt", "b.txt", "rejected.csv"]
    assert (
        Path("pairs/rejected.csv")
        .read_text()
        .startswith("file,line,speaker,text,reason,detail\na.cha,9,MOT,'+< xxx .,unintelligible,")
    )
    assert list(acqsim.read_corpus("pairs")) == list(acqsim.read_corpus(kim))
    assert not caplog.text
    assert "holds pairs already" in command("convert", "pairs", "--out", "again").err


def test_the_function_counts_without_writing(kim):
    table = acqsim.convert(kim, speakers="all")
    assert table.to_dict("list")["utterances"] == [4, 2]


@pytest.mark.parametrize("which", ["a.cha:6", "kim/a.cha:6", "6", "We see a duck"])
def test_explain_shows_templates_and_form(command, kim, which):
    status, out, _ = command("convert", kim, "--explain", which)
    assert (status, out.splitlines()[0]) == (0, "a.cha:6: MOT: we see a duck .")
    assert "\nTemplates: " in out
    assert "\nSem: " in out


def test_explain_shows_a_rejection(command, kim):
    assert "Rejected: unintelligible" in command("convert", kim, "--explain", "b.cha:9").out


@pytest.mark.parametrize(
    ("options", "problem"),
    [
        ([], "give --out"),
        (["--explain", "7"], "the nearest is a.cha:6"),
        (["--explain", "c.cha:6"], "unknown transcript"),
        (["--explain", "a goose"], "no utterance is"),
        (["--out", "pairs", "--speakers", "FAT"], "unknown speaker"),
    ],
)
def test_mistakes_get_a_message(command, kim, options, problem):
    status, _, err = command("convert", kim, *options)
    assert status == 1
    assert problem in err


def test_train_takes_speakers(command, kim):
    options = "--model", "m", "--learner", "memorise", "--speakers", "all", "--coverage", "thesis"
    _, out, err = command("train", kim, *options)
    assert "after 4 utterances" in out
    assert "2 of 6 utterances could not be converted" in err


def test_run_reports_coverage_and_ages(command, kim):
    status, _, err = command("run", kim, "--out", "r", "--candidates", 1, "--jobs", 1, "-q")
    assert status == 0
    assert "2 utterances could not be converted" in err
    record = json.loads(Path("r/run.json").read_text())
    assert record["coverage"][1] == {"outcome": "unintelligible", "utterances": 2, "share": 0.5}
    assert record["settings"]["speakers"] == "adults"
    results = acqsim.Results.load("r")
    assert results.accuracy["age"].tolist() == [24]
    assert results.word_order.groupby("utterance")["age"].first().tolist() == [18, 18, 24]
    assert pd.read_csv("r/rejected.csv")["file"].tolist() == ["a.cha", "b.cha"]
    report = Path("r/report.html").read_text(encoding="utf-8")
    assert "Coverage" in report
    assert "Probe: rejected" not in report
    assert Path("r/figures/word_order_by_age_online.png").exists()
