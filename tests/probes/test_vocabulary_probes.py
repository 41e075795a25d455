from collections import Counter

import pytest

from acqsim import make_learner
from acqsim.probes.answer_key import answer_key
from acqsim.probes.vocabulary import KNOWN, Vocabulary, band_of, kind_of
from acqsim.probes.word_meaning import WordMeanings
from acqsim.studies.fast_mapping.exposures import Exposures
from tests.corpora import small_corpus


def train(name):
    corpus = small_corpus(utterances=150)
    key, learner = answer_key(corpus), make_learner(name)
    exposures, rows = Exposures(key), []
    for pair in corpus:
        learner.learn_one(pair.words, pair.meanings)
        rows += exposures(learner, pair.words)
    return key, learner, rows


def test_the_rows_of_the_vocabulary_add_up_to_the_whole():
    key, learner, _ = train("online")
    rows, each = (
        Vocabulary(key)(learner),
        WordMeanings({w: key.constants[w] for w in key.words}, key)(learner),
    )
    assert sum(row["words"] for row in rows) == len(key.words)
    assert sum(row["known"] for row in rows) == sum(row["probability"] > KNOWN for row in each) > 0
    assert not any(row["words"] or row["known"] for row in Vocabulary(key)(make_learner("online")))


def test_words_that_a_learner_follows_itself_never_go_stale():
    corpus = small_corpus(utterances=300)  # long enough for a pruning
    key, learner = answer_key(corpus), make_learner()
    first, second = ({w: key.constants[w] for w in key.words[n : n + 6]} for n in (0, 3))
    probes = WordMeanings(first, key), WordMeanings(second, key)
    for number, pair in enumerate(corpus):
        learner.learn_one(pair.words, pair.meanings)
        probe = probes[number // 70 % 2]
        rows, (shares, given) = probe(learner), probe._ask(learner)
        assert [row["probability"] for row in rows] == pytest.approx(shares)
        assert [row["word_given_meaning"] for row in rows] == given


def test_each_word_is_followed_until_it_is_first_known():
    key, _, rows = train("online")
    last = {row["word"]: row for row in rows}
    assert set(last) == set(key.words)
    assert set(Counter(row["word"] for row in rows if row["known"]).values()) == {1}
    for word, row in last.items():
        assert row["known"] or row["exposures"] == key.frequencies[word]


def test_a_learner_without_word_meanings_gives_no_rows():
    key, learner, rows = train("memorise")
    assert rows == Vocabulary(key)(learner) == []


def test_kinds_and_bands():
    names = ["n|dog-PL", "part|go-PROG", "n:prop|Eve", "kapīt"]
    assert [kind_of(name) for name in names] == ["noun", "verb", "other", "other"]
    assert [band_of(n) for n in (4, 5, 19, 20)] == ["rare", "middling", "middling", "frequent"]


def test_a_question_mark_is_no_word_to_be_learnt():
    key = answer_key(small_corpus())
    assert "?" in key.constants
    learner = make_learner()
    learner.learn_one("?", ["pro|it"])
    assert sum(row["words"] for row in Vocabulary(key)(learner)) == 0
