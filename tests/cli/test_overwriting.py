"""No output replaces an input, or a file that acqsim did not write."""

import os
import shutil
from pathlib import Path

import pandas as pd
import pytest

import acqsim
from acqsim.api import experiments
from acqsim.report import rendering
from acqsim.support.overwriting import OverwriteError

STORED = Path(__file__).parents[1] / "stored"
MINE = "word,aoa\nball,16\ndog,15\n"
QUICK = ("--learner", "memorise", "-q")
RUN = ("run", "talk", "--candidates", "1", "--jobs", "1", *QUICK, "--out")


@pytest.fixture(autouse=True)
def talk(command, monkeypatch):
    monkeypatch.setattr(rendering, "_render_figure", lambda *_: (b"png", b"pdf", 1.0))
    acqsim.generate("talk", utterances=40)


def mine(name):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(MINE)
    return Path(name)


@pytest.mark.parametrize("link", [None, os.link, os.symlink])
def test_norms_are_not_replaced_by_the_result(command, monkeypatch, link):
    monkeypatch.setattr(experiments, "sweep", lambda *_: pytest.fail("refused too late"))
    norms, given = mine("D/ages.csv"), "D/../D/ages.csv"
    if link:
        link(norms.absolute(), given := "other.csv")
    done = command(
        "experiment", "age-of-acquisition", "--corpus", "talk", "--norms", given, "--out", "D"
    )
    assert done.status == 1 and "ages.csv: it is input" in done.err
    assert norms.read_text() == MINE


def test_a_file_that_is_no_model_is_refused_before_training(command, monkeypatch):
    monkeypatch.setattr(acqsim, "train", lambda *_, **__: pytest.fail("too late"), raising=False)
    thesis = mine("thesis.csv")
    assert "is not a model" in command("train", "talk", "--model", thesis).err
    with pytest.raises(OverwriteError):
        acqsim.save_model(acqsim.make_learner("memorise"), thesis)
    assert thesis.read_text() == MINE


def test_training_is_kept_if_its_path_is_taken_meanwhile(command, monkeypatch):
    train = acqsim.train
    monkeypatch.setattr(acqsim, "train", lambda *a, **k: (mine("m.model"), train(*a, **k))[1])
    assert "saved as m-2.model" in command("train", "talk", "--model", "m.model", *QUICK).err
    assert acqsim.load_model("m-2.model").utterances == 40
    assert Path("m.model").read_text() == MINE


def test_a_model_resumes_from_an_empty_file_even_within_its_corpus(command):
    Path("talk/m").touch()
    for more in (), ("--resume",):
        assert command("train", "talk", "--model", "talk/m", *QUICK, *more).status == 0
    assert acqsim.load_model("talk/m").utterances == 80


@pytest.mark.parametrize("release", ["format-1", "0.2.0"])
def test_what_earlier_releases_wrote_is_replaced(command, release):
    shutil.copytree(STORED / release, "old")
    assert command("train", "talk", "--model", "old/models/online.model", *QUICK).status == 0
    for folder in "old/run", "old/experiment":
        assert command("redraw", folder).status == command(*RUN, folder).status == 0
    pairs = next(Path("old").rglob("pairs"))
    acqsim.write_corpus(acqsim.read_corpus(pairs), pairs)


@pytest.mark.parametrize("name", ["accuracy.csv", "run.json", "report.html"])
def test_results_spare_a_file_of_their_name(command, name):
    path = mine(f"out/{name}")
    assert "that acqsim wrote" in command(*RUN, "out").err
    assert list(Path("out").iterdir()) == [path] and path.read_text() == MINE


def test_results_are_kept_if_a_figure_is_in_the_way(command):
    command(*RUN, "first")
    figure = mine(f"out/figures/{next(Path('first/figures').iterdir()).name}")
    assert "results-2 instead" in command(*RUN, "out").err
    assert figure.read_text() == MINE and len(acqsim.Results.load("out/results-2").accuracy)


def test_a_changed_table_is_neither_replaced_nor_removed():
    table = pd.DataFrame({"n": [1]})
    acqsim.Results({"a": table}).save("out")
    changed = mine("out/a.csv")
    with pytest.raises(OverwriteError):
        acqsim.Results({"a": table}).save("out")
    acqsim.Results({"b": table}).save("out")
    assert changed.read_text() == MINE


@pytest.mark.parametrize(
    ("arguments", "name"),
    [
        ("generate --utterances 20", "generated_02.txt"),
        ("generate --utterances 20 --format chat", "generated_02.cha"),
        ("convert chat", "generated_02.txt"),
        ("convert chat", "rejected.csv"),
    ],
)
def test_corpora_replace_only_their_own_files(command, arguments, name):
    for seed in 1, 2:
        acqsim.generate("chat", utterances=20, seed=seed, format="chat")
        assert command(*arguments.split(), "--out", "out").status == 0
    path = mine(f"out/{name}")
    assert "that acqsim wrote" in command(*arguments.split(), "--out", "out").err
    assert path.read_text() == MINE


def test_a_format_without_a_mark_is_known_by_its_checksum():
    for name in "Emma", "Liam":
        Path("cogs.tsv").write_text(f"{name} ran .\trun ( agent = {name} )\tin\n")
        (written,) = acqsim.write_corpus(acqsim.read_corpus("cogs.tsv"), "out")
    written.write_text(MINE)
    with pytest.raises(OverwriteError):
        acqsim.write_corpus(acqsim.read_corpus("cogs.tsv"), "out")
