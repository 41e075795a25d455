"""`parse --draw`. tests/report/test_derivations.py looks into the files."""

from pathlib import Path

import pytest

import acqsim

TOO_LONG = "it " * 70


@pytest.fixture
def model(command):
    acqsim.save_model(acqsim.train(acqsim.generate_corpus(utterances=60)), "m")
    return "m"


def test_drawing_changes_nothing_that_is_printed(command, model):
    arguments = "parse", model, "you see a wug", "--best", 2
    assert command(*arguments, "--draw", "new/d.SVG") == command(*arguments)
    assert Path("new/d.SVG").read_text("utf-8").count(">wug</text>") == 2


def test_a_sentence_with_no_parse_is_named_and_the_others_are_drawn(command, model):
    status, _, err = command("parse", model, "--draw", "d.tex", stdin=f"you\n{TOO_LONG}\n\na wug\n")
    assert (status, err.count("has no parse")) == (0, 1)
    assert Path("d.tex").read_text("utf-8").count(r"\begin{tabular}") == 2


def test_nothing_is_written_if_nothing_parses(command, model):
    status, _, err = command("parse", model, TOO_LONG, "--draw", "d.svg")
    assert status == 1
    assert "d.svg was not written" in err
    assert not Path("d.svg").exists()


@pytest.mark.parametrize(
    ("learner", "file", "complaint"),
    [
        ("online", "d.eps", "must end in"),
        ("online", "m.svg", "it is input"),
        ("online", "paper.tex", "move it"),
        ("memorise", "d.svg", "no derivations"),
        ("pursuit", "d.svg", "no derivations"),
    ],
)
def test_a_mistake_is_found_before_any_parsing(command, learner, file, complaint):
    acqsim.save_model(acqsim.make_learner(learner), "m.svg")
    Path("paper.tex").write_text("mine")
    status, out, err = command("parse", "m.svg", "you", "--draw", file)
    assert (status, out) == (1, "")
    assert complaint in err
