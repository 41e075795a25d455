"""The tables of cues, and the updates to them that a learner puts off."""

import numpy as np
import pytest

from acqsim.learners.bayesian.store.cue_weights import CueWeights, conjunctions

CUES = conjunctions(["frame", "form", "word"], ["frame", "word frame", "word form"])


def taught(most=10**6):
    weights, chance = CueWeights(CUES, 0.1, most), np.random.default_rng(0)
    facts, starts = chance.integers(0, 300, (4000, 3)), np.array([0, 20])
    for own in facts.reshape(-1, 20, 3):
        weights.learn(own, chance.normal(size=20), starts, starts[:1], 1.0)
    return weights, facts


@pytest.mark.parametrize("most", [500, 10**6])
def test_pruning_keeps_the_strongest_cues_and_they_can_still_be_found(most):
    weights, facts = taught(most)
    keys, values = weights.stored()
    strengths = np.abs(values[:, 0])
    kept = (strengths >= 0.02) & (
        strengths > (np.sort(strengths)[-most] if most < len(keys) else 0)
    )
    expected = CueWeights(CUES, 0.1)
    expected.restore(keys[kept], values[kept])
    weights.prune(0)
    assert 0 < weights.used == kept.sum() < len(keys) == len(set(keys))
    assert np.array_equal(weights.stored()[0], keys[kept])
    assert np.array_equal(weights.scores(facts), expected.scores(facts))


def test_options_that_share_a_context_score_as_they_do_apart():
    weights, facts = taught()
    sizes = np.array([600, 0, 1, 30])
    contexts, options = facts[:4], facts[: sizes.sum(), :2].T.copy()
    apart = contexts.repeat(sizes, axis=0)
    apart[:, :2] = options.T
    scores = weights.scores_in_contexts(contexts, sizes, options)
    assert scores.any() and np.array_equal(scores, weights.scores(apart))


def test_stored_keys_that_would_run_past_the_end_of_a_table_are_refused():
    with pytest.raises(ValueError, match="not fingerprints"):
        CueWeights(CUES, 0.1).restore(np.arange(1, 3000), np.ones((2999, 2)))
