import pickle

import pytest

from acqsim.ccg.categories import directions, read_category, undirected
from acqsim.ccg.combinators import Rules, combine
from acqsim.support.errors import InputError


def test_slashes_associate_to_the_left():
    assert read_category(r"S\NP/NP") is read_category(r"(S\NP)/NP")
    assert read_category(r"S\NP/NP") is not read_category(r"S\(NP/NP)")


@pytest.mark.parametrize("text", ["NP", r"(S\NP)/NP", r"S/(S\NP)", "Swh/(S|WH)"])
def test_categories_round_trip(text):
    category = read_category(text)
    assert str(category) == text
    assert pickle.loads(pickle.dumps(category)) is category


@pytest.mark.parametrize("text", ["", "S/", "(S", "S NP", "S)", "/NP"])
def test_malformed_categories_are_refused(text):
    with pytest.raises(InputError):
        read_category(text)


def test_every_slash_but_a_gap_gets_both_directions():
    assert len(directions(undirected(read_category(r"S/(S\NP)")))) == 4
    assert [str(c) for c in directions(read_category("S|WH|NP"))] == ["(S|WH)/NP", r"(S|WH)\NP"]


@pytest.mark.parametrize(
    ("left", "right", "rules", "expected"),
    [
        ("S/NP", "NP", Rules(), [(">", "S")]),
        ("NP", r"S\NP", Rules(), [("<", "S")]),
        ("NP", "S/NP", Rules(), []),
        ("S|NP", "NP", Rules(), []),
        ("S/PP", "PP/NP", Rules(), [(">B", "S/NP")]),
        (r"S\NP", r"Sq\S", Rules(), [("<B", r"Sq\NP")]),
        ("S/S", "S/PP/NP", Rules(), [(">B2", "(S/PP)/NP")]),
        ("S/S", "S/PP/NP", Rules(max_degree=1), []),
        ("S/S", r"S\NP", Rules(), []),
        ("S/S", r"S\NP", Rules(crossed=True), [(">B×", r"S\NP")]),
    ],
)
def test_combinators(left, right, rules, expected):
    found = combine(read_category(left), read_category(right), rules)
    assert [(combinator.symbol, str(parent)) for combinator, parent in found] == expected
