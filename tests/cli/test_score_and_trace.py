import pytest

import acqsim
from tests.corpora import small_corpus


@pytest.fixture
def pairs(tmp_path):
    acqsim.write_corpus(small_corpus(utterances=90), tmp_path / "pairs")
    return tmp_path / "pairs"


def test_score_prints_one_number_for_each_sentence(command, pairs):
    command("train", pairs, "--model", "m", "-q")
    sentences = ["you see a ball", "", "ball a wug"]
    table = acqsim.score(acqsim.load_model("m"), sentences)
    expected = [f"{bits:.4f}" for bits in table["surprisal"]]
    assert command("score", "m", stdin="\n".join(sentences)).out.split() == expected
    assert command("score", "m", *sentences).out.split() == expected
    assert command("score", "m", "you", "see", "a", "ball").out.split() == expected[:1]


def test_score_with_words_prints_the_bits_of_each_and_of_the_end(command, pairs):
    command("train", pairs, "--model", "m", "-q")
    learner, sentences = acqsim.load_model("m"), ["you see a ball", ""]
    table = acqsim.score(learner, sentences, words=True)
    assert table["word"].tolist() == ["you", "see", "a", "ball", "", ""]
    assert table["position"].tolist() == [1, 2, 3, 4, 5, 1]
    bits = [f"{each:.4f}" for each in table["surprisal"]]
    lines = command("score", "m", "--words", stdin="you see a ball\n\n").out.splitlines()
    assert [line.split("\t") for line in lines] == [bits[:5], bits[5:]]
    assert table["surprisal"][:5].sum() == pytest.approx(learner.surprisal(sentences[0]))
    command("train", pairs, "--model", "rote", "--learner", "memorise", "-q")
    assert "no model of how probable the next word is" in command("score", "rote", "--words").err


def test_parse_keeps_quoted_sentences_apart(command, pairs):
    command("train", pairs, "--model", "m", "-q")
    both = command("parse", "m", "a ball", "you see it").out
    assert both == command("parse", "m", "a", "ball").out + command("parse", "m", "you see it").out
    assert both.count("\n") == 2


def test_a_learner_without_surprisal_says_so(command, pairs):
    command("train", pairs, "--model", "m", "--learner", "memorise", "-q")
    outcome = command("score", "m")
    assert outcome.status
    assert "memorise has no model of how probable a sentence is" in outcome.err


@pytest.mark.parametrize("learner", ["online", "paper", "paper-mwe"])
def test_a_trace_is_the_step_between_two_stops(learner):
    corpus = small_corpus(utterances=90)
    found = acqsim.trace(corpus, 12, learner, candidates=3)
    before, after = (acqsim.train(corpus, learner, candidates=3, stop_at=n) for n in (11, 12))
    assert (before.utterances, after.utterances) == (11, 12)
    assert found.pair == list(corpus)[11]
    assert found.candidates["true"].sum() == 1
    assert found.derivation.words == found.pair.words
    assert repr(found.derivation.meaning) in map(repr, (p.meaning for p in list(corpus)[10:13]))
    row = found.changes.query("belief == 'meaning'").iloc[0]
    for trained, belief in ((before, row["before"]), (after, row["after"])):
        meanings = acqsim.word_meanings(trained, row["word"]).set_index("meaning")["probability"]
        assert meanings.get(row["value"], 0.0) == pytest.approx(belief)


def test_trace_shows_candidates_derivation_and_beliefs(command, pairs):
    shown = command("trace", pairs, "--utterance", 1, "--candidates", 3, "-q").out
    assert all(part in shown for part in ("posterior", "⊢", "moved most"))
    assert command("trace", pairs, "--utterance", 5, "--learner", "memorise", "-q").status == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("trace", "--utterance", 0), "must be from 1 to 90, not 0"),
        (("trace", "--utterance", 91), "must be from 1 to 90, not 91"),
        (("trace", "--utterance", 2, "--learner", "ubl"), "learns in batches"),
        (("train", "--model", "m", "--stop-at", 91), "must be from 0 to 90, not 91"),
    ],
)
def test_an_impossible_step_is_an_error(command, pairs, arguments, message):
    outcome = command(arguments[0], pairs, *arguments[1:])
    assert outcome.status
    assert message in outcome.err
