"""A process that is killed as it replaces files leaves a folder that the next one mends."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from acqsim import Results, read_corpus
from acqsim.support.files import atomic_writer
from acqsim.support.staging import recover, replace_files

# os._exit runs no clean-up, just as SIGKILL runs none.
DIE_AT_A_MOVE = """
import itertools, os, pathlib, sys
from acqsim.support.overwriting import Kind
from acqsim.support.staging import replace_files

anything = Kind("a file", lambda path: True)
real, moves = pathlib.Path.replace, itertools.count()
pathlib.Path.replace = lambda *a: os._exit(9) if next(moves) == int(sys.argv[1]) else real(*a)
replace_files(pathlib.Path(), dict.fromkeys(sys.argv[2:], b"new"), ["stale.csv"], anything)
"""


def die_at(move, folder, *names):
    arguments = [sys.executable, "-c", DIE_AT_A_MOVE, str(move), *names]
    assert subprocess.run(arguments, cwd=folder).returncode == 9


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("move", range(6))
def test_the_next_load_or_save_undoes_a_kill(tmp_path, move):
    table, folder, copy = pd.DataFrame({"n": [1]}), tmp_path / "out", tmp_path / "copy"
    Results({"kept": table, "stale": table}).save(folder)
    before = contents(folder)
    die_at(move, folder, "kept.csv", "added.csv", "run.json")
    shutil.copytree(folder, copy)
    assert list(Results.load(folder).tables) == ["kept", "stale"]
    assert contents(folder) == before
    Results({"other": table}).save(copy)
    assert set(contents(copy)) == {"other.csv", "run.json"}


def test_half_a_corpus_is_never_read(tmp_path, caplog):
    for name in "kim_1.txt", "kim_2.txt":
        (tmp_path / name).write_text("Sent: it swims\nSem: swim(it)\n")
    die_at(3, tmp_path, "kim_1.txt", "kim_2.txt")
    assert len(read_corpus(tmp_path)) == 2
    assert "undid an interrupted write" in caplog.text


def test_a_live_writer_is_left_alone(tmp_path, monkeypatch):
    real = Path.replace
    monkeypatch.setattr(Path, "replace", lambda *paths: (real(*paths), recover(tmp_path)))
    replace_files(tmp_path, {"a": b"1", "b": b"2"})
    assert contents(tmp_path) == {"a": b"1", "b": b"2"}


def test_a_journal_cannot_reach_outside_its_folder(tmp_path):
    stage, mine = tmp_path / "out" / ".staging-x", tmp_path / "mine"
    stage.mkdir(parents=True)
    mine.touch()
    (stage / "lock").touch()
    (stage / "moves.json").write_text(json.dumps({"../mine": False, str(mine): False}))
    recover(stage.parent)
    assert mine.exists() and not stage.exists()


def test_old_drafts_are_cleared_away(tmp_path):
    old, recent, mine = (tmp_path / f".{name}.part" for name in ("a" * 32, "b" * 32, "mine"))
    for path in old, recent, mine:
        path.touch()
    for path in old, mine:
        os.utime(path, (0, 0))
    with atomic_writer(tmp_path / "model") as file:
        file.write(b"new")
    assert set(contents(tmp_path)) == {recent.name, mine.name, "model"}
