import json
import zipfile
from pathlib import Path

import numpy as np
import pytest

import acqsim
from acqsim.learners.protocol import State


@pytest.fixture
def model(tmp_path):
    learner = acqsim.make_learner()
    learner.learn_one("a duck", ["det|a($0,n|duck($0))"])
    acqsim.save_model(learner, tmp_path / "duck.model")
    return tmp_path / "duck.model"


def with_header(model, change):
    with zipfile.ZipFile(model) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    members["model.json"] = json.dumps(json.loads(members["model.json"]) | change)
    with zipfile.ZipFile(model, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)


def test_a_newer_format_gets_a_clear_message(model):
    with_header(model, {"format": 99})
    with pytest.raises(acqsim.AcqsimError, match="newer acqsim"):
        acqsim.load_model(model)


@pytest.mark.parametrize("change", [{"state": {}}, {"heard": 3}, {"format": "one"}])
def test_a_damaged_header_gets_a_clear_message(model, change):
    with_header(model, change)
    with pytest.raises(acqsim.AcqsimError, match="damaged"):
        acqsim.load_model(model)


@pytest.mark.parametrize("keep", [0, 10, 500, -1])
def test_a_truncated_model_gets_a_clear_message(model, keep):
    model.write_bytes(model.read_bytes()[:keep])
    with pytest.raises(acqsim.AcqsimError, match="damaged"):
        acqsim.load_model(model)


def test_a_failed_save_leaves_the_old_model(model, monkeypatch):
    def full_disk(*_):
        raise OSError(28, "No space left on device")

    before = model.read_bytes()
    monkeypatch.setattr(Path, "replace", full_disk)
    with pytest.raises(acqsim.AcqsimError, match="No space left"):
        acqsim.save_model(acqsim.make_learner(), model)
    assert model.read_bytes() == before
    assert list(model.parent.iterdir()) == [model]


class Hoarder(acqsim.Learner):
    """Its state is whatever arrays it is handed."""

    arrays = None
    _learn = _parse = entries = None

    def state(self):
        return State({}, self.arrays)

    def restore(self, state):
        self.arrays = state.arrays


@pytest.mark.parametrize(
    "array",
    [
        np.arange(200_001.0),
        np.arange(12).reshape(3, 4).T,
        np.arange(12, dtype=">i2")[::5],
        np.array(2.5),
        np.zeros((0, 3)),
        np.array(["wug", "שלום"]),
        np.ones(2, [("key", "u8"), ("weight", "f4")]),
    ],
    ids=["large", "transposed", "strided", "one number", "empty", "words", "records"],
)
def test_an_array_of_any_layout_comes_back_as_it_was(array, tmp_path):
    learner = Hoarder("hoarder", None)
    learner.arrays = {"own": array}
    acqsim.save_model(learner, tmp_path / "own.model")
    loaded = acqsim.load_model(tmp_path / "own.model", learner=Hoarder).arrays["own"]
    np.testing.assert_array_equal(loaded, array, strict=True)


def test_an_array_of_objects_is_refused_and_no_file_is_left(tmp_path):
    learner = Hoarder("hoarder", None)
    learner.arrays = {"own": np.array([{}, None])}
    with pytest.raises(acqsim.AcqsimError, match="numeric arrays"):
        acqsim.save_model(learner, tmp_path / "own.model")
    assert not [*tmp_path.iterdir()]
