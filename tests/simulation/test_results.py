import csv
import errno
import json
import os
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pandas.testing import assert_frame_equal

from acqsim.simulation.csv_tables import decode_table, encode_table
from acqsim.simulation.results import COLUMNS, Results
from acqsim.support.errors import AcqsimError

FORMULAS = ["=1+1", "+x", "-ing", "@SUM(A1)", " =1", "\t=1", "\r=1"]
WORDS = [*FORMULAS, "nan", "null", "NA", "007", "True", "", " ", "'", "'s", "'=1", 'a,"b"\r\nʔš']


def small_results():
    accuracy = [
        ("online", 1, 2, "b", 10, 1, 2),
        ("online", 1, 3, "c", 30, 19, 28),
        ("memorise", 1, 2, "b", 10, 3, 3),
    ]
    orders = [
        ("online", candidates, utterance, order, probability, 0.5)
        for candidates, utterance, svo in [(1, 0, 0.25), (1, 1, 0.75), (3, 0, 0.5)]
        for order, probability in [("SVO", svo), ("OVS", 1 - svo)]
    ]
    tables = {
        "accuracy": pd.DataFrame(accuracy, columns=COLUMNS["accuracy"]),
        "word_order": pd.DataFrame(orders, columns=COLUMNS["word_order"]),
        "skipped": pd.DataFrame([], columns=COLUMNS["skipped"]),
        "words": pd.DataFrame({"word": WORDS}),
        "nothing": pd.DataFrame(),
    }
    return Results(tables, {"version": "1", "settings": {"words": ["ʔa"]}})


def contents(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_summary_pools_counts_and_names_the_final_order():
    rows = small_results().summary().set_index(["learner", "candidates"])
    assert rows.loc["online", 1].tolist() == [40, 0.5, 0.75, "SVO", 0.75]
    assert rows.loc["memorise", 1].isna().tolist() == [False, False, False, True, True]
    assert rows.loc["online", 3][["pairs", "order"]].tolist() == [0, "SVO/OVS"]


def test_standard_tables_are_empty_when_absent_and_others_are_unknown():
    assert Results({}).summary().empty
    assert list(Results({}).word_meaning) == COLUMNS["word_meaning"]
    with pytest.raises(AcqsimError, match="Did you mean 'words'"):
        small_results()["wordz"]


def test_saved_results_load_equal(tmp_path):
    results = small_results()
    results.save(tmp_path / "new" / "folder")
    loaded = Results.load(tmp_path / "new" / "folder")
    assert loaded.record == results.record
    assert list(loaded.tables) == list(results.tables)
    for name, table in results.tables.items():
        assert_frame_equal(loaded[name], table)


def test_column_types_survive():
    table = pd.DataFrame(
        {
            "=float": [1 / 3, np.nan, -1e-300],
            "whole": [1.0, 2.0, np.inf],
            "count": pd.array([-1, None, 2**60], dtype="Int64"),
            "flag": [True, False, True],
            "category": pd.Categorical(["nan", "007", "nan"]),
            "optional": ["", None, "'"],
        }
    )
    data, types = encode_table(table)
    assert_frame_equal(decode_table(data, types), table, rtol=1e-6, atol=0)
    assert b"0.3333333,1,-1,TRUE" in data


@given(st.lists(st.none() | st.text("'=-\" ,;\t\r\n\\#0aʔ"), min_size=1))
def test_any_text_survives(words):
    table = pd.DataFrame({"word": pd.Series(words, dtype="string")})
    assert_frame_equal(decode_table(*encode_table(table)), table)


def test_formulas_are_escaped_and_clitics_are_not(tmp_path):
    small_results().save(tmp_path)
    with (tmp_path / "words.csv").open(newline="", encoding="utf-8") as file:
        cells = [row["word"] for row in csv.DictReader(file)]
    assert cells[: len(FORMULAS)] == [f"'{formula}" for formula in FORMULAS]
    assert "'s" in cells


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("run.json", None, "cannot read .*run.json"),
        ("run.json", b'{"format": 1, "ver', "run.json is damaged"),
        ("run.json", b"\xff\x00\xfe", "run.json is damaged"),
        ("run.json", b"[]", "not written by acqsim"),
        ("run.json", b'{"format": 1}', "run.json is damaged"),
        ("run.json", b'{"format": 99}', "Upgrade acqsim"),
        ("accuracy.csv", None, "cannot read .*accuracy.csv"),
        ("accuracy.csv", b"learner,candidates\n", "accuracy.csv was damaged"),
    ],
)
def test_damage_is_explained_and_unknown_files_are_kept(tmp_path, name, data, message):
    small_results().save(tmp_path)
    (tmp_path / name).unlink()
    if data is not None:
        (tmp_path / name).write_bytes(data)
    with pytest.raises(AcqsimError, match=message):
        Results.load(tmp_path)
    if (name, data) != ("accuracy.csv", None):
        with pytest.raises(AcqsimError, match="that acqsim wrote; move it"):
            small_results().save(tmp_path)
        for path in tmp_path.iterdir() if name == "run.json" else [tmp_path / name]:
            path.unlink()
    small_results().save(tmp_path)
    assert len(Results.load(tmp_path).accuracy) == 3


@pytest.mark.parametrize("names", [["../up"], ["a/b"], [""], ["size", "Size"]])
def test_table_names_must_be_file_names(tmp_path, names):
    with pytest.raises(AcqsimError, match="table"):
        Results({name: pd.DataFrame() for name in names}).save(tmp_path)
    assert not contents(tmp_path)


def test_only_listed_outputs_inside_the_folder_are_removed(tmp_path):
    folder, outside = tmp_path / "out", tmp_path / "outside.txt"
    small_results().save(folder, {"figures/old.png": b"old"})
    outside.write_text("mine")
    (folder / "figures" / "mine.png").write_text("mine")
    (folder / "link").symlink_to(tmp_path)
    record = json.loads((folder / "run.json").read_bytes())
    record["outputs"]["files"] += ["../outside.txt", str(outside), "link/outside.txt", "figures"]
    (folder / "run.json").write_text(json.dumps(record))
    Results({"size": pd.DataFrame({"n": [1]})}).save(folder)
    (folder / "link").unlink()
    assert set(contents(folder)) == {"size.csv", "run.json", "figures/mine.png"}
    assert outside.exists()


@pytest.mark.parametrize(("owner", "step"), [(os, "fsync"), (Path, "replace")])
@pytest.mark.parametrize("fault", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left")])
def test_a_fault_at_any_step_leaves_the_earlier_results(tmp_path, monkeypatch, owner, step, fault):
    table = pd.DataFrame({"n": [1]})
    Results({"kept": table, "stale": table}).save(tmp_path)
    before, real = contents(tmp_path), getattr(owner, step)
    for failing in range({"fsync": 4, "replace": 6}[step]):
        calls = iter(range(100))

        def faulty(*arguments, calls=calls, failing=failing):
            real(*arguments)
            if next(calls) == failing:
                raise fault

        monkeypatch.setattr(owner, step, faulty)
        with pytest.raises(AcqsimError if isinstance(fault, OSError) else KeyboardInterrupt):
            Results({"kept": table + 1, "added": table}).save(tmp_path)
        assert contents(tmp_path) == before
        assert len(list(tmp_path.iterdir())) == len(before)


@pytest.mark.parametrize("obstacle", ["out", "out/figures", "out/accuracy.csv/mine"])
def test_a_users_file_in_the_way_is_kept(tmp_path, obstacle):
    (tmp_path / obstacle).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / obstacle).write_text("mine")
    with pytest.raises(AcqsimError, match="cannot write"):
        small_results().save(tmp_path / "out", {"figures/a.png": b""})
    assert contents(tmp_path) == {obstacle: b"mine"}
