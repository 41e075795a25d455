import pytest

import acqsim
from acqsim.learners.loglinear.learner import LogLinearLearner
from acqsim.logic.expressions import read_expression
from tests.geography import QUESTIONS, STATES, questions, write_domain

TRAIN = ("train", "train", "--model", "model", "-q")
TOLD = ("--np-list", "names", "--types", "types", "--signatures", "signatures")


@pytest.fixture(autouse=True)
def domain(tmp_path):
    write_domain(tmp_path)


def test_a_name_from_the_np_list_is_parsed(command):
    assert command(*TRAIN, "--learner", "ubl", "--set", "passes=3", *TOLD).status == 0
    form = command("parse", "model", "rivers in dale").out
    assert read_expression(form) is read_expression(QUESTIONS["rivers in {}"].format("dale"))


def test_knowledge_is_for_new_learners_that_take_it(command):
    assert "online takes no NP list" in command(*TRAIN, *TOLD).err
    command(*TRAIN, "--learner", "ubl-1")
    resumed = command(*TRAIN, "--resume", *TOLD)
    assert resumed.status == 1 and "for a new learner" in resumed.err


def test_inspect_shows_lexemes_and_templates(command, monkeypatch):
    lexemes = [("rivers", ("river:t",), 1.0), ("in", ("loc:t", "near:t"), 2.0)]
    monkeypatch.setattr(LogLinearLearner, "lexemes", lambda _: lexemes, raising=False)
    monkeypatch.setattr(
        LogLinearLearner, "templates", lambda _: [("NP", "c1", 0.5, 7)], raising=False
    )
    command(*TRAIN, "--learner", "fubl", "--set", "passes=1")
    shown = " ".join(command("inspect", "model").out.split())
    assert "Lexemes phrase constants weight in loc:t, near:t 2.000 rivers" in shown
    assert "Templates category meaning weight lexemes NP c1 0.500 7" in shown
    assert "near:t" not in command("inspect", "model", "--word", "rivers").out


def test_a_run_of_mixed_learners_trains_them_all_and_warns_once(tmp_path, caplog):
    for name in ("day_1", "day_2"):
        (tmp_path / name).write_text(questions(STATES[:2]))
    results = acqsim.run(
        tmp_path / "day_*",
        learners=["memorise", "ubl-1"],
        candidates=[1, 3],
        probes={"waiting": lambda learner: {"steps": learner.steps_to_study()}},
    )
    assert results.accuracy.query("candidates == 1")["exact"].gt(0).tolist() == [True, True]
    assert results["waiting"].query("utterance == 8")["steps"].tolist() == [0] * 4
    assert caplog.text.count("trains on the sum") == 1
