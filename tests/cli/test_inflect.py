"""`acqsim inflect` and `acqsim.inflect`."""

from pathlib import Path

import pytest

import acqsim
from acqsim.learners.storage import model_bytes
from acqsim.learners.wug_test import with_capitals_of
from tests.inflections import harmonic, prefixing, saved, suffixing

ROWS = [*suffixing(12), ("go", "went", "V;PST")]


@pytest.fixture(params=["online", "tolerance"])
def model(command, request):
    saved(Path("verbs.train"), ROWS)
    assert command("train", "verbs.train", "--model", "m", "--learner", request.param).status == 0
    return "m"


def test_each_line_gets_a_line(command, model):
    done = command("inflect", model, stdin="wug\tV;PST\n\ngo\tv;pst\nWug\tV;PST\r\nwug\tV\n")
    assert done == (0, "wugen\n\nwent\nWugen\nwug\n", "")


def test_features_that_were_never_heard_get_an_empty_line_and_one_warning(command, model):
    done = command("inflect", model, stdin="wug\tN;PL\ndax\tN;PL\n")
    assert (done.status, done.out) == (0, "\n\n")
    assert done.err.count("never heard n;PL. It has heard v;PST") == 1


@pytest.mark.parametrize("line", ["wug V;PST", "wug", "\tV;PST", "wug\tV;;", "a\tb\tV;PST"])
def test_a_bad_line_is_an_error_with_its_number(command, line):
    acqsim.save_model(acqsim.train(saved(Path("verbs.train"), ROWS), "tolerance"), "m")
    done = command("inflect", "m", stdin=f"wug\tV;PST\n{line}\n")
    assert done.status != 0
    assert done.out == "wugen\n"
    assert "standard input:2: expected" in done.err


def test_a_learner_with_no_model_of_forms_says_so():
    with pytest.raises(acqsim.AcqsimError, match="memorise has no model of word forms"):
        acqsim.inflect(acqsim.make_learner("memorise"), "wug\tV;PST")


def test_the_function_takes_pairs_or_lines_and_changes_nothing(model):
    learner = acqsim.load_model(model)
    before = model_bytes(learner)
    table = acqsim.inflect(learner, [("wug", "V;PST"), "go\tV;PST"])
    assert list(table["form"]) == ["wugen", "went"]
    assert 0.5 < table["probability"][0] < 1
    for same in (table[["word", "features"]], "wug\tV;PST\ngo\tV;PST\n"):
        assert acqsim.inflect(learner, same).equals(table)
    assert list(acqsim.inflect(learner, ("wug", "V;PST"))["form"]) == ["wugen"]
    assert model_bytes(learner) == before


@pytest.mark.parametrize(
    ("name", "language"), [("online", harmonic), ("online", prefixing), ("tolerance", prefixing)]
)
def test_languages_of_other_types_are_learnt(tmp_path, name, language):
    rows = language(120)
    learner = acqsim.train(saved(tmp_path / "rows.tsv", rows[:80]), name)
    said = acqsim.inflect(learner, [(lemma, features) for lemma, _, features in rows[80:]])
    assert (said["form"] == [form for _, form, _ in rows[80:]]).mean() >= 0.9


@pytest.mark.parametrize(
    ("word", "form", "shown"),
    [("Apfel", "äpfel", "Äpfel"), ("PKW", "pkws", "PKWs"), ("Mtu", "watu", "Watu")],
)
def test_a_form_gets_the_capitals_of_its_word(word, form, shown):
    assert with_capitals_of(word, form) == shown
