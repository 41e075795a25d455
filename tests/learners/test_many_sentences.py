"""Sentences that are parsed together get the answers that each would get alone."""

import pytest

import acqsim
from acqsim.ccg.derivation import Parse
from acqsim.learners.bayesian.events.meetings import tree_of
from acqsim.learners.bayesian.inference import shortlists
from acqsim.learners.bayesian.learner import BayesianLearner
from acqsim.learners.protocol import copy_of
from acqsim.simulation.scoring import judge_all

CORPUS = list(acqsim.generate_corpus(utterances=210))
TRAINING, TESTS = CORPUS[:150], CORPUS[150:]
OLDER_PARTS = {"word_forms": False, "paradigms": True, "affixes": True, "lookalikes": True}


def trained(name="online", **settings):
    learner = acqsim.make_learner(name, **settings)
    for pair in TRAINING:
        learner.learn_one(pair.words, pair.meanings)
    return learner


@pytest.mark.parametrize(
    ("name", "settings"),
    [("online", {}), ("online", OLDER_PARTS), ("humanlike", {}), ("paper-mwe", {})],
)
def test_no_answer_depends_on_the_other_sentences(name, settings, monkeypatch):
    learner, sentences = trained(name, **settings), [pair.words for pair in TESTS]
    sentences += [(*words[:-1], words[-1] + "s") for words in sentences[:20]]
    sentences += [(), sentences[0], ("you",) * 200]
    together = copy_of(learner).best_parses(sentences[::-1])[::-1]
    monkeypatch.setattr(shortlists, "_PHRASES_AT_ONCE", 1)
    alone = [learner.parse(words) for words in sentences]
    assert together == [Parse(own[0].meaning, own[0].probability) if own else None for own in alone]
    assert sum(map(bool, together)) > 20


def test_the_chart_gives_the_trees_of_its_derivations(monkeypatch):
    learner, asked = trained(), []
    monkeypatch.setattr(learner.grammar, "score_readings", asked.append)
    learner.best_parses([pair.words for pair in TESTS])
    assert len(asked) > 10
    for readings in asked:
        assert readings.trees == [tree_of(derivation) for derivation in readings.derive()]


def test_a_subclass_is_tested_with_its_own_parser():
    class Knowing(BayesianLearner):
        def _parse(self, words, best):
            return [Parse(TESTS[0].meaning, 1.0)]

    learner = Knowing("knowing", acqsim.make_learner("online").settings)
    assert judge_all(learner, TESTS[:1])[0].exact
