import pytest

from acqsim.ccg.categories import read_category
from acqsim.ccg.combinators import Rules, combinator_of


def symbol_of(categories, rules):
    return combinator_of(*map(read_category, categories.split()), rules).symbol


@pytest.mark.parametrize(
    ("categories", "symbol"),
    [
        (r"NP NP/N N", ">"),
        (r"S NP S\NP", "<"),
        (r"S/N S/NP NP/N", ">B"),
        # These two children combine in both directions, so the parent decides.
        (r"S\S S/S S\S", ">B×"),
        (r"S/S S/S S\S", "<B×"),
    ],
)
def test_a_combinator_is_recovered_from_parent_and_children(categories, symbol):
    assert symbol_of(categories, Rules(crossed=True)) == symbol


@pytest.mark.parametrize("categories", [r"S NP/N N", r"S\S S/S S\S"])
def test_children_that_do_not_make_the_parent_are_refused(categories):
    with pytest.raises(ValueError, match="do not combine into"):
        symbol_of(categories, Rules())
