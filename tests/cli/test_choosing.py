"""What the commands and the report say of children, speakers and single files."""

import json
from pathlib import Path

import pytest

import acqsim
from tests.transcripts import DUCK, ZOE, chat, turn

QUICK = "--learner", "memorise", "--candidates", 1, "--jobs", 1, "-q"
NOT_ADULTS = "LENA", "Unidentified", "Uncertain", "Group", "PlayRole"


@pytest.fixture
def kids(tmp_path):
    for name, said, age in ("Tam", DUCK, "1;06."), ("Tam", DUCK, "2;00."), ("Pip", ZOE, "3;01."):
        (tmp_path / "kids" / name).mkdir(parents=True, exist_ok=True)
        (tmp_path / "kids" / name / f"{age}cha").write_text(chat(turn(*said), age=age), "utf-8")
    return tmp_path / "kids"


def report():
    return Path("r/report.html").read_text("utf-8")


def test_convert_names_the_children(command, kids):
    _, out, err = command("convert", kids, "--out", "pairs")
    assert ["Tam", "2", "2", "1;06", "to", "2;00"] in map(str.split, out.splitlines())
    assert err.count("--child NAME") == 1
    _, out, err = command("convert", kids, "--out", "pip", "--child", "Pip")
    assert (out.splitlines()[0], err) == ("Child: Pip (1 pair in 1 file, aged 3;01)", "")


def test_train_and_explain_take_a_child(command, kids):
    options = "--model", "m", "--learner", "memorise", "--child", "Tam"
    assert "after 2 utterances" in command("train", kids, *options).out
    assert "Zoé swims" in command("convert", kids, "--explain", 6, "--child", "Pip").out
    assert "Zoé swims" not in command("convert", kids, "--explain", 6, "--child", "Tam").out


def test_the_report_warns_of_pooling_even_when_redrawn(command, kids):
    assert command("run", kids, "--out", "r", *QUICK).err.count("2 children is pooled") == 1
    Path("r/report.html").unlink()
    acqsim.redraw("r")
    assert "2 children is pooled" in report()
    assert "<td>1;06 to 2;00</td>" in report()


def test_run_records_the_chosen_child(command, kids):
    assert command("run", kids, "--out", "r", "--child", "tam", *QUICK).err == ""
    record = json.loads(Path("r/run.json").read_text())
    assert record["settings"]["child"] == "Tam"
    assert record["corpus"]["children"] == [
        {"name": "Tam", "files": 2, "utterances": 2, "ages": [18, 24], "pairs": 2}
    ]
    assert 'class="notice"' not in report()


def test_roles_that_are_not_adults_are_counted_and_can_be_chosen(command):
    roles = {f"S{n}": role for n, role in enumerate(["Mother", "Male", *NOT_ADULTS])}
    Path("a.cha").write_text(chat(*(turn(*DUCK, speaker=code) for code in roles), roles=roles))
    out = command("convert", "a.cha", "--out", "pairs").out
    assert "by role: " + ", ".join(f"{role} 1" for role in NOT_ADULTS) in out
    assert [pair.speaker for pair in acqsim.read_corpus("pairs")] == ["S0", "S1"]
    assert len(acqsim.read_corpus("a.cha", speakers="adults,lena")) == 3
    command("run", "a.cha", "--out", "r", *QUICK)
    assert '<td>PlayRole</td><td class="number">1</td>' in report()


def test_run_cuts_a_single_transcript_and_convert_does_not(command):
    Path("a.cha").write_text(chat(*[turn(*DUCK)] * 30))
    assert "stretch by stretch" in command("run", "a.cha", "--out", "r", *QUICK).err
    assert acqsim.Results.load("r").accuracy["exact"].tolist() == [10, 10]
    assert "stretch by stretch" in report()
    assert command("convert", "a.cha", "--out", "pairs").err == ""
    assert [path.name for path in Path("pairs").glob("*.txt")] == ["a.txt"]
