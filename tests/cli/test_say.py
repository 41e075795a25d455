import os
import subprocess
import sys

import pytest

import acqsim
from tests.corpora import small_corpus

KNOWN, UNKNOWN = "v|hop(n:prop|Kim)", "v|hop(n:prop|Zed)"


@pytest.fixture
def model(tmp_path):
    learner = acqsim.make_learner("online")
    for _ in range(5):
        learner.learn_one("kim", "n:prop|Kim")
        learner.learn_one("kim hops", KNOWN)
    acqsim.save_model(learner, tmp_path / "m.model")
    return tmp_path / "m.model"


def test_each_line_of_input_gets_a_line_and_a_gap_is_explained(command, model):
    done = command("say", model, stdin=f"{KNOWN}\n\n{UNKNOWN}\n")
    assert (done.status, done.out) == (0, "kim hops\n\n___ hops\n")
    assert "no word for n:prop|Zed" in done.err


def test_best_and_tree_show_more(command, model):
    lines = command("say", model, KNOWN, "--best", 2).out.splitlines()
    assert [line.split("\t")[1] for line in lines[:2]] == ["kim hops", "hops kim"]
    assert "kim ⊢ NP" in command("say", model, KNOWN, "--tree").out


def test_mistakes_get_one_message(command, model):
    done = command("say", model, stdin=f"{KNOWN}\nv|hop(\n")
    assert done.status == 1
    assert "standard input:2" in done.err
    acqsim.save_model(acqsim.make_learner("memorise"), "rote.model")
    done = command("say", "rote.model", KNOWN)
    assert (done.status, done.err.count("\n")) == (1, 1)
    assert "online, paper and paper-mwe" in done.err


def test_what_is_said_does_not_depend_on_the_hash_seed(command, tmp_path):
    corpus = small_corpus(utterances=30)
    acqsim.save_model(acqsim.train(corpus), tmp_path / "m.model")
    forms = "\n".join(acqsim.say(acqsim.make_learner("online"), [p.meaning for p in corpus]).form)
    arguments = ["say", tmp_path / "m.model", "--best", "5", "--tree"]
    elsewhere = subprocess.run(
        [sys.executable, "-m", "acqsim", *arguments],
        input=forms,
        env=os.environ | {"PYTHONHASHSEED": "2"},
        capture_output=True,
        encoding="utf-8",
        check=True,
    ).stdout
    assert command(*arguments, stdin=forms).out == elsewhere
    assert elsewhere.count("\t") >= len(corpus)
