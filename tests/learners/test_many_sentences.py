"""Sentences that are parsed together get the answers that each would get alone."""

from itertools import pairwise

import numpy as np
import pytest

import acqsim
from acqsim.ccg.derivation import Parse
from acqsim.learners.bayesian.events.parsed_readings import ParsedReadings
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.factor import Factor
from acqsim.learners.bayesian.factors.scope import links_in
from acqsim.learners.bayesian.inference import shortlists
from acqsim.learners.bayesian.inference.parsing import _scored_charts
from acqsim.learners.bayesian.learner import BayesianLearner
from acqsim.learners.protocol import copy_of
from acqsim.simulation.scoring import judge_all

CORPUS = list(acqsim.generate_corpus(utterances=210))
TRAINING, TESTS = CORPUS[:150], CORPUS[150:]
OLDER_PARTS = {"word_forms": False, "paradigms": True, "affixes": True, "lookalikes": True}
READING_PARTS = {f"{part}_weight": 1.0 for part in ("scope", "attachment", "case", "agreement")}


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


@pytest.mark.parametrize("name", ["online", "paper-mwe"])
def test_readings_in_the_charts_score_as_their_built_meanings_do(name):
    learner = trained(name, **READING_PARTS, margin=20.0)
    # Joined sentences repeat their constants, and have conjuncts to sort.
    joined = [one.words + other.words[1:] for one, other in pairwise(TESTS)]
    found = _scored_charts(learner.grammar, [pair.words for pair in TESTS] + joined, 20.0)
    charts = {words: chart for words, (chart, _) in found.items() if len(chart) > 1}
    assert len(charts) > 10
    together, factors = ParsedReadings([*charts], [*charts.values()]), learner.grammar.factors
    plain = [
        Readings(own.words, own.meanings, own.carriers, own.use, own.derive)
        for own in together.by_sentence()
    ]
    for factor in map(factors.get, ("attachment", "case", "agreement")):
        expected = [score for own in plain for score in factor.score_readings(own)]
        assert factor.score_readings(together).tolist() == expected
    scope = factors["scope"]
    expected = [scope._preferences(links_in(own)).cumsum()[-1] for own in together.meanings]
    assert scope.score_readings(together).tolist() == expected
    assert together.occurrences.types == [own.type for own in together.meanings]


def test_a_factor_of_a_user_is_given_one_sentence_at_a_time():
    asked = []

    class Contrary(Factor):
        is_syntax = False

        def score_readings(self, readings):
            asked.append(readings.words)
            return 50.0 * np.arange(len(readings.meanings)) if len(readings.words) % 2 else None

    class Own(BayesianLearner):
        factors = (Contrary,)

    learner = Own("own", acqsim.make_learner("online").settings)
    for pair in TRAINING:
        learner.learn_one(pair.words, pair.meanings)
    sentences = [pair.words for pair in TESTS]
    asked.clear()
    together = [own and own.meaning for own in learner.best_parses(sentences)]
    assert len(asked) > 10
    assert {*asked} <= {*sentences}
    assert together == [own[0].meaning if own else None for own in map(learner.parse, sentences)]


def test_a_subclass_is_tested_with_its_own_parser():
    class Knowing(BayesianLearner):
        def _parse(self, words, best):
            return [Parse(TESTS[0].meaning, 1.0)]

    learner = Knowing("knowing", acqsim.make_learner("online").settings)
    assert judge_all(learner, TESTS[:1])[0].exact
