"""The learners of words, and the memory of `humanlike`."""

import gc
import weakref
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

import acqsim
from acqsim.corpus.people.scene_sets import read_scenes
from acqsim.logic.constants import thing
from acqsim.studies.cross_situational.procedure import accuracy
from tests.corpora import small_corpus

RIVALS = ["fazly", "kachergis", "kachergis-sampling", "pursuit", "propose-but-verify"]
NAMES = {"dax": "ring", "wug": "cone", "fep": "star", "zib": "cube"}


def after(scenes, name, **settings):
    learner = acqsim.make_learner(name, **settings)
    for words, things in scenes:
        learner.learn_scene(words, things)
    return learner


def belief(learner, word, things):
    return learner.choose(word, [thing(name) for name in things])[0]


@pytest.mark.parametrize("name", [*RIVALS, "humanlike", "online"])
def test_words_are_learnt_from_scenes_that_are_each_ambiguous(name):
    scenes = [(words, [NAMES[w] for w in words]) for words in combinations(NAMES, 2)] * 12
    settings = {"recall": 1.0} if name == "propose-but-verify" else {}
    assert belief(after(scenes, name, **settings), "dax", NAMES.values()) > 0.5


@pytest.mark.parametrize("name", [*RIVALS, "humanlike"])
def test_the_order_within_a_scene_tells_nothing(name):
    one = after([(["dax", "wug"], ["ring", "cone"])] * 3, name)
    other = after([(["wug", "dax"], ["ring", "cone"])] * 3, name)
    assert one.entries() == other.entries()


def test_fazly_follows_its_equations():
    learner = after([("dax wug", ["ring"])], "fazly", smoothing=0.5, things=4.0)
    association = (0.25 + 0.001) / (0.5 + 0.01)
    assert learner.recall("dax", "ring") == pytest.approx((association + 0.5) / (association + 2))


def test_pursuit_gives_a_new_word_the_thing_that_is_least_claimed():
    learner = after([("dax", ["ring"]), ("wug", ["ring", "cone"])], "pursuit")
    assert list(learner.meanings_of("wug")) == [thing("cone")]


def test_propose_but_verify_drops_a_guess_that_is_absent():
    learner = after([("dax", ["ring"]), ("dax", ["cone"])], "propose-but-verify", recall=1.0)
    assert list(learner.meanings_of("dax")) == [thing("cone")]


def test_a_crowded_scene_leaves_humanlike_a_weaker_trace():
    def after_one(others, **settings):
        things = ["ring", *[f"t{n}" for n in range(others)]]
        learner = after([("dax", things), ("wug", ["cone"])], "humanlike", **settings)
        return belief(learner, "dax", ["ring", "cone"])

    assert after_one(0) > after_one(3) > after_one(9) > 0.5
    assert after_one(3, load=0.0) > after_one(3)


def test_humanlike_forgets_only_when_told_to():
    scenes = [("dax", ["ring"]), *[("dax", ["cone"])] * 3]
    assert thing("ring") in after(scenes, "humanlike").meanings_of("dax")
    assert thing("ring") not in after(scenes, "humanlike", forgetting=10.0).meanings_of("dax")


def test_humanlike_learns_word_order_too():
    learner = acqsim.train(small_corpus("SOV"), "humanlike")
    assert learner.word_order()["SOV"].probability > 0.8


@pytest.mark.parametrize("study", ["fast-mapping", "vocabulary", "uncertainty"])
def test_the_word_studies_take_the_rivals(study, tmp_path, no_pictures):
    (tmp_path / "own.toml").write_text(f'analyses = ["{study}"]\n[[grid]]\ncandidates = [1, 3]')
    results = acqsim.experiment(
        tmp_path / "own.toml", small_corpus(utterances=90), learners=RIVALS, out=tmp_path / "out"
    )
    table = results["exposures" if study == "fast-mapping" else "vocabulary"]
    assert results["failed"].empty and set(table["learner"]) == set(RIVALS)


def test_the_published_predictions_are_reproduced(real_data):
    conditions = read_scenes(real_data("xsl") / "conditions.jsonl").conditions
    published = pd.read_csv(real_data("xsl") / "published_model_predictions.csv", dtype=str)

    def both(name):
        ours, theirs = [], []
        for condition in conditions:
            learner = after(condition.scenes, name)
            ours += [accuracy(learner, item, condition.things) for item in condition.items]
            own = published[(published["Model"] == name) & (published["condnum"] == condition.name)]
            theirs += own["ModelPerf"].astype(float).tolist()
        return np.array([ours, theirs])

    assert np.ptp(both("fazly"), axis=0).max() < 0.001
    assert np.corrcoef(both("kachergis"))[0, 1] >= 0.95


@pytest.mark.parametrize("name", [*RIVALS, "humanlike", "online"])
def test_a_learner_is_freed_without_the_garbage_collector(name):
    """A fit makes thousands of learners, and the commands seldom collect."""
    gc.disable()
    try:
        learner = after([("dax wug", ["ring", "cone"])], name)
        belief(learner, "dax", ["ring", "cone"])
        parts = [weakref.ref(learner), weakref.ref(getattr(learner, "_model", learner))]
        del learner
        assert [part() for part in parts] == [None, None]
    finally:
        gc.enable()
