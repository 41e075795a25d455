"""The checks that every registered learner passes."""

import json
import os
import subprocess
import sys
from dataclasses import asdict, replace
from functools import cache
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest

import acqsim
from acqsim.extend import check_learner
from acqsim.learners.registry import LEARNERS
from acqsim.learners.storage import model_bytes
from acqsim.learners.words.base import WordLearner
from tests.corpora import small_corpus

pytestmark = pytest.mark.parametrize("name", LEARNERS)
CORPUS = small_corpus(utterances=90)
SENTENCES = [*[pair.sentence for pair in CORPUS][::5], "you see a wug", "", "?"]


def train(name, files=CORPUS.files):
    """Batch learners are slow, so they get one pass over a few pairs of each file."""
    if acqsim.make_learner(name).is_batch:
        return go_on(acqsim.make_learner(name, passes=1), files)
    return go_on(acqsim.make_learner(name), files)


def go_on(learner, files):
    if learner.is_batch:
        files = tuple(replace(file, pairs=file.pairs[:6]) for file in files)
    return acqsim.train(replace(CORPUS, files=files), learner, candidates=3)


trained = cache(train)


def test_the_checks_that_users_are_given(name):
    is_batch = acqsim.make_learner(name).is_batch
    files = [replace(file, pairs=file.pairs[: 2 if is_batch else 10]) for file in CORPUS.files]
    settings = {"passes": 1} if is_batch else {}
    # One further process, below, serves all the learners.
    check_learner(
        name, replace(CORPUS, files=tuple(files)), settings=settings, another_process=False
    )


@cache
def digests_from_another_process():
    """Terms hash by address and words by PYTHONHASHSEED, so one process cannot show set order."""
    script = (
        "from tests.learners.test_every_learner import *\n"
        "for name in LEARNERS: print(name, digest(train(name)))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"PYTHONHASHSEED": "7"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return dict(line.split() for line in done.stdout.splitlines())


def digest(learner):
    forms = acqsim.parse(learner, SENTENCES, best=3).to_csv(float_format="%.6f")
    return sha256(model_bytes(learner) + forms.encode()).hexdigest()


def test_another_process_learns_and_parses_alike(name):
    assert digests_from_another_process()[name] == digest(trained(name))


def test_a_loaded_model_parses_alike(name, tmp_path):
    acqsim.save_model(trained(name), tmp_path / "model")
    before = acqsim.parse(trained(name), SENTENCES, best=3)
    assert (before["form"] != "").any() != isinstance(trained(name), WordLearner)
    assert acqsim.parse(acqsim.load_model(tmp_path / "model"), SENTENCES, best=3).equals(before)


def test_an_untrained_learner_parses_nothing(name):
    assert acqsim.make_learner(name).parse("you see it") == []


def test_mistakes_get_clear_errors(name):
    with pytest.raises(acqsim.AcqsimError, match="unknown setting 'colour'"):
        acqsim.make_learner(name, colour=1)
    with pytest.raises(acqsim.AcqsimError, match=r"expected ',' or '\)'"):
        acqsim.make_learner(name).learn_one("a duck", ["a(duck"])
    with pytest.raises(acqsim.AcqsimError, match="at least 1"):
        trained(name).parse("you", best=0)
    for setting in asdict(LEARNERS[name].defaults):
        with pytest.raises(acqsim.AcqsimError, match=setting):
            acqsim.make_learner(name, **{setting: "plenty"})


@pytest.mark.parametrize("state", [{}, None])
def test_a_damaged_model_gets_a_clear_error(name, state, tmp_path):
    with ZipFile(BytesIO(model_bytes(trained(name)))) as whole:
        header = json.loads(whole.read("model.json"))
    with ZipFile(tmp_path / "model", "w") as damaged:
        damaged.writestr("model.json", json.dumps(header | {"state": state}))
    with pytest.raises(acqsim.AcqsimError, match="damaged"):
        acqsim.load_model(tmp_path / "model")
