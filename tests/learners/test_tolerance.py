"""The tolerance principle (Yang 2016), and the learner that follows it."""

from collections import Counter

import pytest

import acqsim
from acqsim.learners.morphology.changes import change_between
from acqsim.learners.tolerance.principle import productive_rule, tolerates
from tests.inflections import saved, stems


@pytest.fixture
def forms(tmp_path):
    def after(rows, *words, features="V;PST", **settings):
        learner = acqsim.make_learner("tolerance", **settings)
        acqsim.train(saved(tmp_path / "rows.tsv", rows), learner)
        return list(acqsim.inflect(learner, [(word, features) for word in words])["form"])

    return after


def with_suffix(words, suffix, features="V;PST"):
    return [(word, word + suffix, features) for word in words]


def odd(words):
    """Each has a suffix of its own."""
    return [(word, f"{word}{chr(0x3B1 + n)}", "V;PST") for n, word in enumerate(words)]


def ending_alike(count):
    """No ending of up to three letters divides them."""
    return [stem + "tak" for stem in stems(count)]


@pytest.mark.parametrize(("items", "most"), [(9, 4), (10, 4), (20, 6), (100, 21), (1000, 144)])
def test_the_threshold_is_n_over_its_natural_logarithm(items, most):
    assert tolerates(items, most)
    assert not tolerates(items, most + 1)


@pytest.mark.parametrize(("regular", "form"), [(5, "wutaken"), (3, "")])
def test_five_of_nine_make_a_rule_and_three_do_not(forms, regular, form):
    """The two conditions of Schuler, Yang and Newport (2016)."""
    words = ending_alike(9)
    assert forms(with_suffix(words[:regular], "en") + odd(words[regular:]), "wutak") == [form]


@pytest.mark.parametrize(("exceptions", "form"), [(6, "wutaken"), (7, "")])
def test_one_exception_too_many_ends_a_rule_that_most_words_follow(forms, exceptions, form):
    words = ending_alike(20)
    rows = odd(words[:exceptions]) + with_suffix(words[exceptions:], "en")
    assert forms(rows, "wutak") == [form]


def test_types_count_and_tokens_do_not(forms):
    words = ending_alike(9)
    rows = with_suffix(words[:7], "en") + 30 * with_suffix(words[7:], "os")
    assert forms(rows, "wutak", words[8]) == ["wutaken", words[8] + "os"]


def test_half_of_a_few_words_make_no_rule():
    first, second = change_between("a", "ab"), change_between("a", "ac")
    assert tolerates(4, 2)
    assert productive_rule(Counter({first: 2, second: 2})) is None


def test_words_with_no_common_rule_are_divided_by_feature_and_then_by_ending(forms):
    words = stems(60)
    rows = with_suffix(words[:20], "en", "N;FEM;PL")
    rows += with_suffix([word + "a" for word in words[20:40]], "s", "N;MASC;PL")
    rows += with_suffix([word + "k" for word in words[40:]], "e", "N;MASC;PL")
    assert forms(rows, "wuga", "wuk", features="N;FEM;PL") == ["wugaen", "wuken"]
    assert forms(rows, "wuga", "wuk", features="N;MASC;PL") == ["wugas", "wuke"]


def test_words_that_tolerate_one_rule_are_not_divided(forms):
    words = stems(40)
    rows = with_suffix(words[:36], "en") + with_suffix([word + "z" for word in words[36:]], "os")
    assert forms(rows, "wuz") == ["wuzen"]


def test_a_rare_tense_is_no_exception_to_a_common_one(forms):
    words = stems(40)
    rows = with_suffix(words[:36], "en") + with_suffix(words[36:], "os", "V;FUT")
    assert forms(rows, "wug", features="V;FUT") == ["wugos"]


def test_it_guesses_from_the_nearest_ending_only_if_it_is_set_to(forms):
    rows = odd(["bilk", "tom", "ras"])
    assert forms(rows, "wom") == [""]
    assert forms(rows, "wom", guesses=True) == ["wom" + rows[1][1][-1]]
