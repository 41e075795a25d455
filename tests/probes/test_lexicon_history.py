from collections import Counter

import pytest

import acqsim
from acqsim import read_form
from acqsim.probes.lexicon_history import TIMES, LexiconHistory
from tests.corpora import small_corpus


class Believer:
    """Has heard one word, and believes about it what it is told to."""

    def __init__(self):
        self.heard = Counter(dax=1)
        self.history = LexiconHistory()

    def meanings_of(self, word):
        return {read_form(f"pro|{name}"): share for name, share in self.shares.items()}

    def word_probability(self, word, meaning):
        return 0.0

    def listed(self, **shares):
        self.shares = shares
        rows = self.history(self)
        return {row["meaning"].removeprefix("pro|"): row["probability"] for row in rows}


def test_a_meaning_is_listed_from_when_it_leads_until_it_has_fallen():
    learner = Believer()
    assert learner.listed(a=0.4, b=0.3, c=0.2, d=0.1) == {"a": 0.4, "b": 0.3, "c": 0.2}
    assert learner.listed(d=0.9, a=0.1) == {"d": 0.9, "a": 0.1, "b": 0.0, "c": 0.0}
    assert learner.listed(d=0.8, a=0.2) == {"d": 0.8, "a": 0.2}


def test_a_word_is_listed_again_once_it_is_heard_or_its_drift_adds_up():
    learner = Believer()
    learner.listed(a=0.9)
    assert learner.listed(a=0.894) == {}
    assert learner.listed(a=0.888) == {"a": 0.888}
    learner.heard["dax"] += 1
    assert learner.listed(a=0.888) == {"a": 0.888}


def test_a_word_without_a_meaning_is_still_listed():
    assert Believer().listed() == {"": 0.0}


def test_each_run_lists_every_word_and_agrees_with_the_words_that_are_followed():
    corpus = small_corpus()
    results = acqsim.run(corpus, candidates=[1, 3], words=["a"])
    heard = Counter(word for pair in corpus for word in pair.words)
    for candidates in (1, 3):
        rows = results["lexicon_history"].query(f"candidates == {candidates}")
        assert rows.groupby("word")["exposures"].max().to_dict() == heard
        assert rows["utterance"].nunique() <= TIMES
        last = rows[rows["word"] == "a"].query("utterance == utterance.max()")
        followed = results.word_meaning.query(f"candidates == {candidates}").iloc[-1]
        right = last[last["meaning"].str.contains("det|a", regex=False)]
        assert right["probability"].sum() == pytest.approx(followed["probability"], abs=0.05)
