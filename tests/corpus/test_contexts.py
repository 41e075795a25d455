import os
import subprocess
import sys
from collections import Counter
from dataclasses import replace

import pytest

from acqsim.corpus.contexts import Uncertainty, context_sets, shuffled
from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.logic.applicative import read_form
from acqsim.support.errors import AcqsimError


def file_of(meanings):
    """A pair for each item of `meanings`, each letter of which is one meaning; `-` is none."""
    pairs = [Pair(m, (m,), tuple(map(read_form, m.strip("-")))) for m in meanings]
    return CorpusFile("file", tuple(pairs))


def sets(files, *settings, seed=0, **named):
    found = context_sets([file_of(file) for file in files], Uncertainty(*settings, **named), seed)
    return ["".join(meaning.name for meaning in candidates) for _, candidates in found]


def test_one_candidate_is_the_true_meaning():
    assert sets(["ba", "c"]) == ["b", "a", "c"]


def test_the_window_slides_inwards_at_the_edges_of_its_own_file():
    assert sets(["abcde", "xy"], 3) == ["abc", "abc", "bcd", "cde", "cde", "xy", "xy"]
    assert sets(["abcdefg"], 5) == ["abcde"] * 3 + ["bcdef"] + ["cdefg"] * 3


def test_a_set_has_no_order_and_no_repeats():
    assert sets(["cba"], 3) == ["abc"] * 3
    assert sets(["aabc"], 3) == ["ab", "ab", "abc", "abc"]


def test_a_pair_without_a_meaning_has_an_empty_set_and_takes_no_place():
    assert sets(["a-bc", "", "-"], 3) == ["abc", "", "abc", "abc", ""]


def test_a_missing_meaning_is_removed_everywhere_and_replaced():
    assert sets(["abcde"], 3, missing=1) == ["bcd", "acd", "abd", "bce", "bcd"]
    assert sets(["aaab"], 1, missing=1) == ["b", "b", "b", "a"]
    assert sets(["aa"], 3, missing=1) == ["", ""]


def test_meanings_go_missing_at_the_given_rate_and_alike_at_every_size():
    meanings = "abcdefghij" * 100
    lacking = [
        [
            true not in found
            for true, found in zip(meanings, sets([meanings], k, missing=0.3), strict=True)
        ]
        for k in (1, 5)
    ]
    assert lacking[0] == lacking[1]
    assert 250 < sum(lacking[0]) < 350


def test_random_distractors_come_evenly_from_files_heard_so_far():
    drawn = Counter()
    for seed in range(200):
        found = sets(["abc", "def", "xyz"], 2, "random", seed=seed)
        assert all(len(s) == 2 and true in s for true, s in zip("abcdefxyz", found, strict=True))
        assert set("".join(found[:3])) == set("abc")
        assert set("".join(found[:6])) == set("abcdef")
        drawn.update(found[3].replace("d", ""))
    assert set(drawn) == set("abcef")
    assert all(20 < count < 60 for count in drawn.values())


def test_a_large_random_set_takes_all_there_is():
    assert sets(["ab", "cd"], 9, "random") == ["ab", "ab", "abcd", "abcd"]


def test_a_ready_made_set_is_only_ever_topped_up():
    file = ["a", "zy", "b", "c"]
    assert [sets([file], k)[1] for k in (1, 3)] == ["yz", "ayz"]
    assert sets([file], 3)[0] == "abz"
    assert sets([file], 1, missing=1)[1] == "y"


def test_a_file_has_the_same_sets_alone_as_in_its_corpus():
    alone = sets(["klmnopqrst"], 3, missing=0.5)
    assert sets(["abc", "klmnopqrst"], 3, missing=0.5)[3:] == alone
    assert sets(["klmnopqrst"], 3, missing=0.5, seed=1) != alone


def test_respelling_the_words_changes_no_set():
    file = file_of("abcdefgh")
    pairs = tuple(replace(pair, sentence="blick", words=("blick",)) for pair in file.pairs)
    plain, respelt = (
        [found for _, found in context_sets([f], Uncertainty(3, "random", 0.5), 0)]
        for f in (file, CorpusFile("other", pairs))
    )
    assert plain == respelt


def test_sets_are_the_same_in_another_process():
    code = "from tests.corpus.test_contexts import sets; print(sets(['abcdefg'], 3, 'random', 0.5))"
    env = {**os.environ, "PYTHONHASHSEED": "7", "PYTHONPATH": os.pathsep.join(sys.path)}
    output = subprocess.check_output([sys.executable, "-c", code], env=env, text=True)
    assert output.strip() == str(sets(["abcdefg"], 3, "random", 0.5))


def test_shuffling_is_seeded_and_stays_within_files():
    corpus = Corpus("c", (file_of("abcdefgh"), file_of("stuvwxyz")))
    mixed = shuffled(corpus, 1)
    assert mixed == shuffled(corpus, 1)
    assert mixed not in (corpus, shuffled(corpus, 2))
    assert [set(file.pairs) for file in mixed.files] == [set(f.pairs) for f in corpus.files]


@pytest.mark.parametrize(
    ("settings", "problem"),
    [
        ({"candidates": 0}, "1 or more"),
        ({"candidates": 2.5}, "whole number"),
        ({"candidates": 4}, "must be odd"),
        ({"distractors": "neighbors"}, "Did you mean 'neighbours'"),
        ({"missing": 20}, "from 0 to 1"),
        ({"missing": float("nan")}, "from 0 to 1"),
    ],
)
def test_bad_settings_are_explained(settings, problem):
    with pytest.raises(AcqsimError, match=problem):
        Uncertainty(**settings)
