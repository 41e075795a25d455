"""Designs and minimal pairs as users write them, and the controls that they rely on."""

from pathlib import Path

import pandas as pd
import pytest

import acqsim
from acqsim.api.experiments import read_design
from acqsim.probes.answer_key import answer_key
from acqsim.studies.lab.near_misses import near_misses
from acqsim.studies.lab.participants import Laboratory
from tests.corpora import small_corpus

CASES = Path(__file__).parent / "cases"
pytestmark = pytest.mark.usefixtures("no_pictures")
SPEECH = ("it isn 't here", "you don 't know", "that 's a book", "you 're here", "you see a ball")


@pytest.fixture
def speech(tmp_path):
    pairs = [f"Sent: {text} .\nSem: n|thing{n}\nexample_end\n" for n, text in enumerate(SPEECH)]
    (tmp_path / "speech.txt").write_text("\n".join(pairs * 4), "utf-8")
    return tmp_path / "speech.txt"


def judged(pairs, speech):
    out = speech.parent / f"out-{pairs.stem}"
    return acqsim.experiment(
        "minimal-pairs", speech, out=out, pairs=pairs, learners="online", jobs=1
    )


def test_contractions_in_pairs_are_cut_as_the_corpus_s_were(speech, caplog):
    last = judged(CASES / "contractions-in-pairs-never-heard.csv", speech)["minimal_pairs"].tail(2)
    # Only `aren` and `doesn` are new.
    assert last[["paradigm", "words", "never_heard"]].to_numpy().tolist() == [
        ["agree", 16, 2],
        ["clitic", 8, 0],
    ]
    assert "2 of the 24 words of the minimal pairs were never heard" in caplog.text


def test_an_asterisk_is_no_part_of_a_sentence(speech):
    starred = CASES / "pairs-asterisk-on-bad.csv"
    (plain := speech.parent / "plain.csv").write_text(starred.read_text("utf-8").replace("*", ""))
    one, other = (judged(path, speech)["minimal_pairs"] for path in (starred, plain))
    pd.testing.assert_frame_equal(one.drop(columns="paradigm"), other.drop(columns="paradigm"))


def test_a_design_is_cut_alike_before_and_after_learning(speech, caplog):
    (design := speech.parent / "design.toml").write_text(
        'checkpoints = [0, 20]\n[[lab]]\nname = "a"\nfamiliar = ["don’t"]\n[[lab.phases]]\n'
        'pairs = [{ good = "You don’t know.", bad = "*You know don\'t wug." }]\n',
        "utf-8",
    )
    rows = acqsim.experiment(design, speech, out=speech.parent / "out", jobs=1)["lab"]
    assert rows["unheard"].tolist() == ["you don 't know wug", "wug"]
    assert "the tests of 'a' have 1 word never heard: 'wug'" in caplog.text


def test_a_mistyped_target_gets_a_warning(speech, caplog):
    acqsim.experiment(
        CASES / "lab-mistyped-target-no-warning.toml", speech, out=speech.parent / "o"
    )
    assert "n|rign occurs only once; did you mean n|ring?" in caplog.text


@pytest.mark.parametrize(
    ("typed", "meant", "is_slip"),
    [
        ("n|rin", "n|ring", True),
        ("n|Ring", "n|ring", True),
        ("v|ring", "n|ring", True),
        ("n|thing2", "n|thing1", False),
        ("n|thing_b", "n|thing_a", False),
        ("n|rope", "n|ring", False),
    ],
)
def test_what_counts_as_a_near_miss(typed, meant, is_slip):
    items = [(["dax"], [acqsim.read_form(name)]) for name in (typed, meant, meant)]
    assert any(near_misses(items, answer_key(small_corpus()))) == is_slip


@pytest.mark.parametrize("name", ["mutual-exclusivity", "roles", "verb-frames"])
def test_the_shipped_designs_have_no_near_miss(name):
    designs, corpus = read_design(name).probes["lab"].declared, small_corpus()
    assert not any(Laboratory(designs, corpus, answer_key(corpus), 0)._slips.values())


def test_after_a_syntax_reset_position_is_at_chance_at_every_checkpoint(real_data, tmp_path):
    case = CASES / "syntax-reset-keeps-positions.toml"
    trials = acqsim.experiment(case, real_data("eve-pairs"), out=tmp_path, jobs=1)["trials"]
    by_state = trials.groupby("state", observed=True)["probability"]
    assert by_state.max()["syntax reset"] < 0.6
    assert by_state.min()["trained"] > 0.95


def test_preemption_makes_a_verb_less_acceptable_in_a_new_frame(real_data, tmp_path):
    case = CASES / "preemption-does-not-reach-surprisal.toml"
    rows = acqsim.experiment(case, real_data("eve-pairs"), out=tmp_path, jobs=1)["lab"]
    for test in ("fell", "go", "come"):
        beliefs = rows[(rows["test"] == test) & (rows["utterance"] == 5123)]["belief"]
        none, some, much = beliefs / (1 - beliefs)
        assert none * 1.01 < some < much
