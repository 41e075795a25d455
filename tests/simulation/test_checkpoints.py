import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from acqsim import AcqsimError
from acqsim.probes.probe import Probe
from acqsim.simulation.checkpoints import read_checkpoints

SEEDED = settings(derandomize=True, max_examples=100, deadline=None)


@pytest.mark.parametrize(
    ("written", "times"),
    [
        (4, [0, 250, 500, 750, 1000]),
        ({"log": 4}, [0, 1, 10, 100, 1000]),
        ([300, 0, 30, 30], [0, 30, 300]),
        ([5, 2000, 3000], [5, 1000]),
    ],
)
def test_the_three_ways_to_write_them(written, times):
    assert read_checkpoints(written).times(1000) == times


@SEEDED
@given(st.integers(1, 50), st.integers(1, 500))
def test_a_number_gives_the_times_of_a_probe_at_even_steps(count, length):
    probe = Probe(len, -(-length // count))
    due = [time for time in range(length + 1) if probe.is_due(time, length)]
    assert read_checkpoints(count).times(length) == due


ATOMS = st.integers(-3, 10**12) | st.booleans() | st.floats() | st.text(max_size=3)


@SEEDED
@given(
    ATOMS | st.lists(ATOMS, max_size=3) | st.dictionaries(st.sampled_from(["log", "lg"]), ATOMS),
    st.integers(0, 5000),
)
def test_any_value_gives_times_within_the_corpus_or_an_explanation(written, length):
    try:
        times = read_checkpoints(written).times(length)
    except AcqsimError as error:
        assert "checkpoints" in str(error) or "'log'" in str(error)
    else:
        assert times == sorted(set(times))
        assert 0 <= times[0] <= times[-1] <= length
