"""What saves memory changes no answer."""

import pandas as pd
import pytest

import acqsim
from acqsim.probes.probe import Columns
from acqsim.simulation import csv_tables, growing_tables
from acqsim.support.caches import BUDGET_VARIABLE, cached, empty_caches, keep_to_budget, sizes


def test_the_largest_cache_is_emptied_when_they_outgrow_the_budget(monkeypatch):
    large, small = (cached(100, entry_bytes=2**30)(str) for _ in range(2))
    answers = [large(1), large(2), large(3), small(4)]
    monkeypatch.setenv(BUDGET_VARIABLE, "5000")
    keep_to_budget()
    assert (large.cache_info().currsize, small.cache_info().currsize) == (3, 1)
    monkeypatch.setenv(BUDGET_VARIABLE, "2000")
    keep_to_budget()
    assert (large.cache_info().currsize, small.cache_info().currsize) == (0, 1)
    assert answers == ["1", "2", "3", "4"]
    empty_caches()
    assert not sizes()[small]


@pytest.mark.parametrize("budget", ["lots", "-1", "nan"])
def test_a_budget_that_is_no_size_is_refused(monkeypatch, budget):
    monkeypatch.setenv(BUDGET_VARIABLE, budget)
    with pytest.raises(acqsim.AcqsimError, match=BUDGET_VARIABLE):
        keep_to_budget()


def test_a_run_with_no_room_for_caches_gives_the_same_tables(monkeypatch):
    corpus = acqsim.generate_corpus(utterances=40)
    usual = acqsim.run(corpus, candidates=3)
    monkeypatch.setenv(BUDGET_VARIABLE, "0")
    for name, table in acqsim.run(corpus, candidates=3).tables.items():
        pd.testing.assert_frame_equal(table, usual[name], check_exact=True)


@pytest.mark.parametrize(
    "values", [[1, 2, 3, 4, 5], [None, None, 0.5, 1, 2], ["a", "b", None, None, "c"], [1, 2, "c"]]
)
def test_a_table_is_the_same_whether_made_and_written_whole_or_in_pieces(monkeypatch, values):
    rows = [{"value": value} for value in values]
    whole = pd.DataFrame([{"learner": "online", **row} for row in rows])
    written = csv_tables.encode_table(whole)
    monkeypatch.setattr(growing_tables, "_ROWS_A_PIECE", 2)
    monkeypatch.setattr(csv_tables, "_ROWS_AT_ONCE", 2)
    growing = growing_tables.GrowingTable()
    for row in rows:
        growing.extend([row])
    pd.testing.assert_frame_equal(growing.table({"learner": "online"}), whole)
    assert csv_tables.encode_table(whole) == written


@pytest.mark.parametrize("last", [Columns(x=["c"]), Columns(y=[0.5]), [{"x": "c"}], []])
def test_rows_that_come_as_columns_make_the_same_table(last):
    growing, rows = growing_tables.GrowingTable(), []
    for now, given in enumerate([Columns(x=["a", "b"]), last]):
        growing.extend(given, {"utterance": now})
        rows += [{"utterance": now, **row} for row in given]
    pd.testing.assert_frame_equal(growing.table({}), pd.DataFrame(rows))
