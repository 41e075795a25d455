"""What a Bayesian learner makes of candidates that lack some of their constants."""

import pytest

import acqsim
from acqsim.corpus.pairs import Pair
from acqsim.learners.protocol import GAP, copy_of
from acqsim.simulation.scoring import judge


def sees(subject, thing):
    return acqsim.read_form(f"lambda $0_{{ev}}.v|see(pro|{subject},pro|{thing},$0)")


@pytest.fixture(scope="module", params=["online", "humanlike", "paper"])
def taught(request):
    learner, people = acqsim.make_learner(request.param), ("ann", "bob", "cy", "di")
    for _ in range(4):
        for name in people:
            learner.learn_one([name], [acqsim.read_form(f"pro|{name}")])
        for first in people:
            for second in (name for name in people if name != first):
                learner.learn_one([first, "sees", second], [sees(first, second)])
    return learner


def test_words_say_which_constants_were_missed_and_syntax_says_where(taught):
    for first, second in (("ann", "bob"), ("bob", "ann")):
        found = taught.derivation((first, "sees", second), (sees("??1", "??2"),))
        assert found.meaning is sees(first, second)


def test_the_lesson_is_about_the_candidates_that_were_given(taught):
    right, wrong = sees("??1", "bob"), sees("cy", "??1")
    beliefs = copy_of(taught).learn_one("ann sees bob", [right, wrong]).posterior
    assert beliefs.keys() == {right, wrong}
    assert beliefs[right] > 0.9 and taught.choose("ann sees bob", [right, wrong])[0] > 0.9


def test_a_constant_that_no_word_suggests_stays_unknown_and_shows_it(taught):
    learner = copy_of(taught)
    for _ in range(8):
        learner.learn_one("eve sees bob", [sees("??1", "bob")])
        learner.learn_one("eve", [acqsim.read_form("pro|??1")])
    assert learner.parse("eve sees bob")[0].meaning is sees("??", "bob")
    verdict = judge(learner, Pair("", ("eve", "sees", "bob"), (sees("eve", "bob"),)))
    assert not verdict.exact and not verdict.with_guessing
    for name in ("eve", "??"):
        words = learner.say(sees(name, "bob"))[0].words
        assert GAP in words and "eve" not in words
