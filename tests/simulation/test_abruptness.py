import numpy as np
import pytest

from acqsim.simulation.statistics.abruptness import first_pass, lasting_pass, measure_rise

TIME = np.arange(1001.0)


def test_a_step_is_narrow_and_fits_a_step():
    rise = measure_rise(TIME, np.where(TIME < 100, 1 / 6, 1))
    assert rise[:4] == pytest.approx((99.1, 99.9, 0.8, 1))
    assert rise.gradual_r2 < 0.8


def test_a_saturating_curve_is_gradual_however_long_its_plateau():
    rise = measure_rise(TIME, 1 - np.exp(-TIME / 20))
    assert rise.rise_width == pytest.approx(20 * np.log(9), abs=0.1)
    assert rise.gradual_r2 > 0.999 > 0.8 > rise.step_r2


def test_a_logistic_curve_has_its_known_width_at_sparse_probes():
    time = TIME[::10]
    rise = measure_rise(time, 1 / (1 + np.exp((400 - time) / 25)))
    assert rise.rise_width == pytest.approx(25 * np.log(81), abs=1.5)
    assert rise.step_r2 > rise.gradual_r2


def test_one_spike_is_a_first_pass_but_not_the_rise():
    heights = ((TIME >= 500) | (TIME == 50)).astype(float)
    assert first_pass(TIME, heights, 0.9) == 50
    assert lasting_pass(TIME, heights, 0.9) == 500
    assert measure_rise(TIME, heights).rise_start > 499


@pytest.mark.parametrize("heights", [np.full(1001, 0.2), 0.5 - TIME / 2000, TIME * np.nan])
def test_a_curve_that_does_not_rise_has_no_times(heights):
    assert np.isnan(measure_rise(TIME, heights)).all()
    assert np.isnan(lasting_pass(TIME, heights, 0.9))


def test_a_rise_within_one_probe_is_not_fitted():
    rise = measure_rise(TIME[::100], np.minimum(TIME[::100], 1))
    assert rise.rise_width == pytest.approx(80)
    assert np.isnan(rise.step_r2)
