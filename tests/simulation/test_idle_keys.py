"""No key of an experiment file is ignored, and no checkpoint moved, in silence."""

from pathlib import Path

import pytest

import acqsim
from acqsim.simulation.engine import sweep

CASES = Path(__file__).parent / "cases"
ORDERS = '[[grid]]\norders = ["SVO"]\nutterances = 30'


class PlannedError(Exception):
    pass


@pytest.fixture
def warnings(tmp_path, monkeypatch, caplog):
    def stop(*_):
        raise PlannedError

    def plan(text, corpus=tmp_path / "talk"):
        (tmp_path / "mine.toml").write_text(text)
        with pytest.raises(PlannedError):
            acqsim.experiment(tmp_path / "mine.toml", corpus, out=tmp_path / "out")
        return caplog.text

    monkeypatch.setattr(sweep, "_finish", stop)
    acqsim.generate(tmp_path / "talk", utterances=40)
    return plan


@pytest.mark.parametrize(
    ("key", "text"),
    [
        ("utterances", (CASES / "grid-utterances-ignored-with-corpus.toml").read_text()),
        ("checkpoints", "checkpoints = [5]"),
        ("checkpoints", "checkpoints = 3\nfolds = 2"),
        ("probe_every", 'analyses = ["parsing"]\nprobe_every = 5'),
        ("words", 'words = ["you"]'),
        ("speakers", 'speakers = "all"'),
        ("seeds", "seeds = [1]\n[[grid]]\nseeds = [2]"),
        ("corpus", ORDERS),
    ],
)
def test_an_idle_key_is_named(warnings, key, text):
    assert f"'{key}' has no effect" in warnings(text)


def test_keys_that_are_used_pass(warnings):
    text = 'analyses = ["fast-mapping"]\nwords = ["you"]\nprobe_every = 5\ncheckpoints = [40]\n'
    assert not any(map(warnings(text).__contains__, ["no effect", "takes the place"]))


@pytest.mark.parametrize(
    ("length", "text"),
    [
        (20, (CASES / "aspect-checkpoint-beyond-no-warning.toml").read_text()),
        (30, f'analyses = ["fast-mapping"]\ncheckpoints = [10, 500]\n{ORDERS}'),
    ],
)
def test_a_late_checkpoint_is_named(warnings, length, text):
    wanted = f"only {length} utterances, so its end takes the place of the checkpoints at 500"
    assert wanted in warnings(text, None)
