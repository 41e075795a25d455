import math

import numpy as np
import pytest

from acqsim.simulation.statistics.intervals import (
    bootstrap_mean,
    mean_interval,
    median_time,
    paired_bootstrap,
)


def test_mean_interval_is_students():
    assert mean_interval([1, 2, 3, math.nan]) == pytest.approx((2, -0.4841, 4.4841), abs=1e-4)


@pytest.mark.parametrize("interval", [mean_interval, bootstrap_mean])
def test_too_few_values_give_no_bounds(interval):
    assert interval([4]) == pytest.approx((4, math.nan, math.nan), nan_ok=True)
    assert np.isnan(interval([])).all()


def test_a_time_that_never_comes_ranks_last():
    assert median_time([10, 30, math.nan]) == 30
    assert math.isnan(median_time([10, math.nan]))


def test_pairing_removes_what_units_share():
    difficulty = np.random.default_rng(0).normal(0, 10, 20)
    assert paired_bootstrap(difficulty + 1, difficulty) == pytest.approx((1, 1, 1))


def test_weights_pool_the_units():
    assert paired_bootstrap([1, 0], [0, 0], weights=[3, 1]).estimate == 0.75


def test_bootstrap_is_repeatable_and_near_the_normal_interval():
    values = np.random.default_rng(0).normal(size=200)
    assert bootstrap_mean(values) == bootstrap_mean(values)
    assert bootstrap_mean(values) == pytest.approx(mean_interval(values), abs=0.015)


def test_identical_seeds_do_not_narrow_the_interval():
    values = np.random.default_rng(0).normal(size=50)
    assert bootstrap_mean([values] * 9) == pytest.approx(bootstrap_mean(values), abs=0.03)


def test_seeds_that_disagree_widen_the_interval():
    assert bootstrap_mean([[0] * 20, [1] * 20]) == (0.5, 0, 1)


def test_unpaired_samples_are_refused():
    with pytest.raises(ValueError, match="differ in shape"):
        paired_bootstrap([1, 2], [1])
