import math
import pickle
import re
import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

from acqsim import AcqsimError, experiment, make_learner
from acqsim.learners.protocol import copy_of
from acqsim.learners.storage import model_bytes
from acqsim.logic.terms import constant, map_constants
from acqsim.probes.answer_key import answer_key
from acqsim.studies.fast_mapping.trials import Trials, read_trial
from tests.corpora import small_corpus, with_words

SHIPPED = tomllib.loads(
    (Path(__file__).parents[2] / "experiments" / "fast-mapping.toml").read_text("utf-8")
)["trials"]
NOUN = SHIPPED[0]


def trained_on(corpus):
    learner = make_learner("online")
    for pair in corpus:
        learner.learn_one(pair.words, pair.meanings)
    return learner


def measure(tables, corpus, learner):
    rows = Trials([read_trial(table) for table in tables], corpus, answer_key(corpus))(learner)
    return {(row["trial"], row["state"]): row for row in rows}


@pytest.fixture(scope="module")
def learner():
    return trained_on(small_corpus())


def test_trials_leave_the_learner_as_it_was(learner):
    before = model_bytes(learner)
    assert len(measure(SHIPPED, small_corpus(), learner)) == 3 * len(SHIPPED)
    assert model_bytes(learner) == before


def test_a_trained_learner_beats_an_untrained_one(learner):
    rows = measure(SHIPPED, small_corpus(), learner)
    for name in (table["name"] for table in SHIPPED):
        assert rows[name, "trained"]["probability"] > rows[name, "untrained"]["probability"]
        assert rows[name, "trained"]["note"] == ""
    assert rows["new noun", "untrained"]["true_candidate"] == pytest.approx(1 / 3, abs=1e-3)


def test_only_syntax_tells_swapped_roles_apart(learner):
    rows = measure(SHIPPED, small_corpus(), learner)
    assert rows["swapped roles", "trained"]["true_candidate"] > 0.6
    assert rows["swapped roles", "syntax reset"]["true_candidate"] == pytest.approx(0.5, abs=0.01)
    assert rows["new noun", "syntax reset"]["true_candidate"] > 0.6


def gorping(*arguments):
    phrases = [f"det|the(${n},n|{noun}(${n}))" for n, noun in enumerate(arguments, 1)]
    return f"lambda $0_{{ev}}.v|gorp({','.join(phrases)},$0)"


def either_true(word, meaning, one, other):
    trial = {"sentence": "the man gorps the baby", "also_new": ["gorps"]}
    trial |= {"word": word, "meaning": meaning}
    return [
        trial | {"name": "one", "candidates": [one, other]},
        trial | {"name": "other", "candidates": [other, one]},
    ]


@pytest.mark.parametrize("other", [gorping("baby", "man"), gorping("man")])
def test_a_meaning_with_other_roles_is_wrong(learner, other):
    trials = either_true("gorps", "v|gorp", gorping("man", "baby"), other)
    rows = measure(trials, small_corpus(), learner)
    for state in ("trained", "syntax reset", "untrained"):
        assert rows["one", state]["probability"] + rows["other", state]["probability"] <= 1
    assert rows["one", "trained"]["probability"] > 0.6
    assert rows["other", "trained"]["probability"] < 0.3


def test_a_noun_is_right_whichever_role_it_has(learner):
    trials = either_true("man", "n|man", gorping("man", "baby"), gorping("baby", "man"))
    rows = measure(trials, small_corpus(), learner)
    assert rows["one", "trained"]["probability"] > 0.5
    assert rows["one", "trained"]["probability"] == rows["other", "trained"]["probability"]


def test_what_is_not_run_is_warned_of_once_even_from_kept_runs(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr("acqsim.api.experiments._write", lambda *_: None)
    foreign = with_words(small_corpus(utterances=30), lambda words: [w + "o" for w in words])
    for _ in range(2):
        caplog.clear()
        experiment(
            "fast-mapping", foreign, out=tmp_path, learners=["online", "memorise"], seeds=[0]
        )
        assert caplog.text.count("the trial 'new noun' was not run: unknown frame") == 1
        assert caplog.text.count("memorise gave no word meanings") == 1
        assert "online gave" not in caplog.text


def test_forgetting_syntax_levels_word_order_and_keeps_meanings(learner):
    copy = copy_of(learner)
    copy.forget_syntax()
    assert copy.word_order() == make_learner("online").word_order()
    assert copy.meanings_of("the") == learner.meanings_of("the")


def test_constants_are_respelt_as_the_corpus_spells_them():
    def respell(form):
        return map_constants(
            form, lambda c: constant(c.name.replace("det|", "det:art|"), c.type, c.binds)
        )

    corpus = small_corpus(utterances=150)
    files = [
        replace(f, pairs=tuple(replace(p, meanings=(respell(p.meaning),)) for p in f.pairs))
        for f in corpus.files
    ]
    results = [
        measure([NOUN], each, trained_on(each))["new noun", "trained"]["probability"]
        for each in (corpus, replace(corpus, files=tuple(files)))
    ]
    assert results[0] == pytest.approx(results[1], abs=1e-3)


def test_an_unknown_frame_is_reported_and_not_measured(learner):
    foreign = with_words(small_corpus(), lambda words: [word + "o" for word in words])
    row = measure([NOUN], foreign, learner)["new noun", "trained"]
    assert math.isnan(row["probability"])
    assert row["note"] == "unknown frame: the corpus lacks 'i', 'have', 'a'"


def test_a_word_of_the_corpus_is_noted_as_not_new(learner):
    table = NOUN | {"sentence": "I have a book", "word": "book"}
    assert "not new" in measure([table], small_corpus(), learner)["new noun", "trained"]["note"]


def test_a_learner_without_word_meanings_gives_no_rows():
    assert measure(SHIPPED, small_corpus(), make_learner("memorise")) == {}


def test_two_trials_cannot_share_a_name(learner):
    with pytest.raises(AcqsimError, match="two trials are called 'new noun'"):
        measure([NOUN, NOUN], small_corpus(), learner)


def test_a_trial_survives_pickling():
    assert pickle.loads(pickle.dumps(read_trial(NOUN))) == read_trial(NOUN)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"sentance": "x"}, "Did you mean 'sentence'?"),
        ({"word": None}, "`word` is missing"),
        ({"word": "daxx"}, "Did you mean 'dax'?"),
        ({"also_new": ["wug"]}, "not in the sentence"),
        ({"sentence": 3}, "`sentence` must be text"),
        ({"meaning": "n|other_thing"}, "a constant of the first candidate"),
        ({"candidates": "n|new_thing"}, "must be a list"),
        ({"candidates": []}, "at least one form"),
        ({"candidates": ["v|see(pro|I"]}, "v|see(pro|I"),
        ({"candidates": NOUN["candidates"] * 2}, "the same form"),
    ],
)
def test_mistakes_name_the_trial_and_the_fault(change, message):
    table = {key: value for key, value in (NOUN | change).items() if value is not None}
    with pytest.raises(AcqsimError, match=f"(?s)'new noun'.*{re.escape(message)}"):
        read_trial(table)
