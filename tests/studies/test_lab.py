import re
import tomllib
from collections import Counter

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import acqsim
from acqsim.api.experiments import read_design
from acqsim.learners.memorise import Memoriser
from acqsim.learners.protocol import Lesson
from acqsim.learners.storage import model_bytes
from acqsim.probes.answer_key import answer_key
from acqsim.studies.lab.designs import read_designs
from acqsim.studies.lab.participants import Laboratory, schedule
from tests.corpora import small_corpus, with_words

WORDS = """
[[lab]]
name = "words"
participants = 4

[[lab.phases]]
name = "before"
choices = [{ sentence = "dax", candidates = ["n|one", "n|two"] }]

[[lab.phases]]
repeat = 2
trials = [
    { sentence = "dax", candidates = ["n|one", "n|two"] },
    { sentence = "dax", candidates = ["n|one", "n|three"] },
    { sentence = "wug", candidates = ["n|two", "n|three"] },
]

[[lab.phases]]
name = "after"
choices = [{ sentence = "dax", candidates = ["n|one", "n|two"] }]
pairs = [{ name = "heard", good = "dax", bad = "fep" }]
"""
(TABLE,) = tomllib.loads(WORDS)["lab"]


def answers(designs, learner, corpus=None):
    corpus = corpus or small_corpus()
    return pd.DataFrame(Laboratory(designs, corpus, answer_key(corpus), seed=0)(learner))


def shipped(name):
    return read_design(name).probes["lab"].declared


def experiment(folder, text, **options):
    (folder / "lab.toml").write_text(text)
    corpus = small_corpus(utterances=30)
    return acqsim.experiment(folder / "lab.toml", corpus, out=folder / "out", **options)


@pytest.fixture(scope="module")
def trained():
    return acqsim.train(small_corpus())


def test_participants_learn_from_training_each_in_their_own_order(tmp_path):
    open_question = 'choices = [{ sentence = "wug", candidates = ["n|two", "n|three"] }]'
    results = experiment(tmp_path, f"checkpoints = [0]\n{WORDS}[[lab.phases]]\n{open_question}")
    rows = results["lab"].set_index(["phase", "test"]).sort_index()
    assert rows.loc["before", "belief"].tolist() == pytest.approx([0.5] * 4)
    assert rows.loc["before", "correct"].tolist() == [0.5] * 4
    assert set(rows.loc["before", "unheard"]) == {"dax"}
    assert rows.loc["after", "belief"].min() > 0.6
    assert rows.loc["phase 4", "belief"].nunique() > 1
    summary = results["lab_summary"].set_index(["phase", "test"]).loc["phase 4", "wug"]
    assert summary["belief_low"] < summary["belief"] < summary["belief_high"]
    assert (tmp_path / "out" / "figures" / "lab_words.png").stat().st_size > 10_000


def test_answers_are_those_of_a_learner_taken_through_by_hand(trained):
    (design,), before = read_designs(TABLE), model_bytes(trained)
    rows = answers([design], trained).query("participant == 3 and phase == 'after'")
    assert model_bytes(trained) == before
    own = acqsim.train(small_corpus())
    for trial in schedule(design, 0, 3)[1]:
        own.learn_one(trial.sentence, trial.candidates)
    good, bad = (2 ** -own.surprisal(word) for word in ("dax", "fep"))
    expected = [own.choose("dax", ["n|one", "n|two"])[0], good / (good + bad)]
    assert rows["belief"].tolist() == pytest.approx(expected)


def test_a_shuffle_keeps_every_trial_and_can_be_turned_off():
    (design,) = read_designs(TABLE)
    orders = {schedule(design, seed, number)[1] for seed in (0, 1) for number in (1, 2, 3)}
    assert len(orders) > 3
    assert all(Counter(order) == Counter(design.phases[1].trials * 2) for order in orders)
    (fixed,) = read_designs(tomllib.loads(WORDS.replace("repeat = 2", "shuffle = false"))["lab"])
    assert schedule(fixed, 1, 2)[1] == fixed.phases[1].trials


def test_training_stops_at_the_last_checkpoint(tmp_path, monkeypatch):
    monkeypatch.setattr("acqsim.api.experiments._write", lambda *_: None)
    heard = []
    monkeypatch.setattr(Memoriser, "_learn", lambda *given: heard.append(given) or Lesson({}, {}))
    test = '[[lab]]\nname = "x"\nphases = [{ pairs = [{ good = "a b", bad = "b a" }] }]'
    results = experiment(tmp_path, f"checkpoints = [2, 7]\n{test}", learners="memorise")
    assert (results["lab"]["utterance"].tolist(), len(heard)) == ([2, 7], 7)


def test_what_a_learner_cannot_do_is_said_and_not_scored(tmp_path, caplog):
    results = experiment(tmp_path, f"checkpoints = [0, 99]\n{WORDS}", learners="memorise")
    is_missing = results["lab"].set_index("kind")["belief"].isna()
    assert (is_missing["pair"].all(), is_missing["choice"].any()) == (True, False)
    assert caplog.text.count("not run: memorise gives no surprisal") == 1
    assert "its end takes the place of the checkpoints at 99" in caplog.text


def test_a_design_is_not_run_without_its_familiar_words(trained):
    foreign = with_words(small_corpus(), lambda words: [word + "o" for word in words])
    rows = answers(shipped("mutual-exclusivity"), trained, foreign)
    assert rows["belief"].isna().all()
    assert set(rows["note"]) == {"the corpus lacks 'i', 'see', 'the', 'book'"}


def test_mutual_exclusivity_depends_on_the_charge_for_constants(trained):
    charged = acqsim.train(small_corpus(), settings={"charge_constants": True})
    free, paying = (answers(shipped("mutual-exclusivity"), each) for each in (trained, charged))
    assert free["belief"].min() > 0.9
    assert paying["belief"][0] < free["belief"][0]


@pytest.mark.parametrize("name", ["verb-frames", "roles", "auxiliary-fronting"])
def test_the_shipped_designs_run_whole(name, trained):
    rows = answers(shipped(name), trained, small_corpus(utterances=3000))
    assert rows["belief"].between(0, 1).all()
    assert set(rows["note"]) == {""}


def with_critical(critical, good="you see a ball", bad="a you see ball"):
    pairs = [{"good": good, "bad": bad, "critical": critical}]
    return read_designs([{"name": "reading", "phases": [{"pairs": pairs}]}])


@pytest.mark.parametrize(("critical", "places"), [("see", (1, 2)), (["a", "you"], (2, 1))])
def test_a_critical_word_alone_decides_a_pair(trained, critical, places):
    sentences = zip(("you see a ball", "a you see ball"), places, strict=True)
    good, bad = (2 ** -trained.word_surprisals(text)[place] for text, place in sentences)
    (belief,) = answers(with_critical(critical), trained)["belief"]
    assert belief == pytest.approx(good / (good + bad))


@pytest.mark.parametrize(
    ("critical", "bad", "message"),
    [("dog", "a ball", "occurs 0 times"), ("a", "a a ball", "occurs 2 times"), (3, "a", "a word")],
)
def test_a_critical_word_must_be_in_each_sentence_once(trained, critical, bad, message):
    with pytest.raises(acqsim.AcqsimError, match=message):
        answers(with_critical(critical, bad=bad), trained)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("repeat", "repaet", "lab.toml:11: in design 1: in phase 2: unknown key 'repaet'"),
        ("repeat = 2", "repeat = 0", "'repeat' must be from 1"),
        ('name = "after"', 'name = "before"', "two phases are called 'before'"),
        ('name = "after"', "repeat = 2 ", "only for training"),
        ("repeat = 2", 'pairs = [{ good = "a", bad = "b" }]', "either `trials`"),
        ('"n|two", "n|three"', '"n|two("', "in trial 3: expected a constant"),
        ('"n|two", "n|three"', '"n|two", "n|two"', "the same form"),
        ('bad = "fep"', 'bad = "Dax."', "the same words"),
        ('"wug"', '"."', "no words"),
        ("participants = 4", 'familiar = ["dux"]', "Did you mean 'dax'?"),
        (WORDS, 'analyses = "lab"', "needs a design"),
    ],
)
def test_mistakes_are_placed_and_explained(tmp_path, old, new, message):
    with pytest.raises(acqsim.AcqsimError, match=re.escape(message)):
        experiment(tmp_path, WORDS.replace(old, new))


def places(value):
    """Each container within `value`, with each of its keys."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from places(value[key])


ODD = st.sampled_from([0, -1, 2, 1.5, True, "", "dax", "f(", [], ["a"], [[]], {}, [{}], {"x": 1}])


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.data())
def test_any_damaged_design_is_refused_clearly_or_runs(data):
    table = tomllib.loads(WORDS)["lab"]
    found = list(places(table))
    container, key = found[data.draw(st.integers(0, len(found) - 1))]
    if data.draw(st.booleans()):
        del container[key]
    else:
        container[key] = data.draw(ODD)
    try:
        designs = read_designs(table)
    except acqsim.AcqsimError as error:
        assert re.match("in design 1|'lab' takes", str(error))
    else:
        for design in designs:
            rows = answers([design], acqsim.make_learner("memorise"), small_corpus(utterances=21))
            assert len(rows) == design.participants * sum(len(p.tests) for p in design.phases)
