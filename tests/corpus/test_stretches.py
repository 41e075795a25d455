"""A single file is tested stretch by stretch."""

import pytest

import acqsim
from acqsim.corpus.contexts import Uncertainty, context_sets
from acqsim.corpus.stretches import in_stretches


def one_file(folder, pairs):
    path = folder / "kim.txt"
    path.write_text("".join(f"Sent: w{n}\nSem: c{n}\nexample_end\n\n" for n in range(pairs)))
    return acqsim.read_corpus(path)


@pytest.mark.parametrize(
    ("pairs", "sizes"), [(1, [1]), (3, [1, 2]), (41, [10, 10, 10, 11]), (300, [30] * 10)]
)
def test_stretches_are_even_and_keep_every_pair_in_order(tmp_path, pairs, sizes):
    whole = one_file(tmp_path, pairs)
    cut = in_stretches(whole)
    assert ([len(file.pairs) for file in cut.files], list(cut)) == (sizes, list(whole))
    assert in_stretches(cut) is cut


@pytest.mark.parametrize("distractors", ["neighbours", "random"])
def test_no_context_set_reaches_into_a_later_stretch(tmp_path, distractors):
    cut = in_stretches(one_file(tmp_path, 40))
    stretch = {pair.meaning: n for n, file in enumerate(cut.files) for pair in file.pairs}
    sets = list(context_sets(cut.files, Uncertainty(7, distractors), seed=0))
    assert len(sets) == 40
    assert all(max(map(stretch.get, its)) == stretch[pair.meaning] for pair, its in sets)


def test_a_stretch_is_tested_before_it_is_learnt(tmp_path):
    results = acqsim.run(one_file(tmp_path, 40), learners="memorise", candidates=1)
    tests = results.accuracy[["test_file", "pairs", "exact"]].to_numpy().tolist()
    assert tests == [[2, 10, 0], [3, 10, 0], [4, 10, 0]]
