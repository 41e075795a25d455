import json
import zipfile
from pathlib import Path

import pytest

import acqsim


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
