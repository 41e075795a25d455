import pytest

from acqsim.logic.applicative import read_form
from acqsim.logic.constants import constants_in, is_guess, name_parts
from acqsim.logic.terms import application, constant, map_constants, peel, wrap
from acqsim.logic.types import ENTITY, EVENT, TRUTH, function, read_type
from acqsim.support.errors import InputError


def test_equal_types_are_one_object():
    verb = read_type("<e, <ev,t>>")
    assert verb is function(ENTITY, EVENT, TRUTH) is function(ENTITY, function(EVENT, TRUTH))
    assert (verb.arguments, verb.result.text) == ((ENTITY, EVENT), "<ev,t>")


@pytest.mark.parametrize("text", ["", "<e>", "<e,t", "e t", "<e,t,t>", "<e," * 5000])
def test_a_malformed_type_is_refused(text):
    with pytest.raises(InputError, match="is not a type"):
        read_type(text)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("lambda $0_{e}.f($0)", "lambda $7_{e}. f( $7 )"),
        ("a($0,dog($0))", "a($3,dog($3))"),
        ("and(f(a),g(b))", "and(g(b),f(a))"),
        ("or(f(a),or(g(b),h(c)))", "or(or(h(c),f(a)),g(b))"),
        ("and(a($0,f($0)),a($1,g($1)))", "and(a($0,g($0)),a($1,f($1)))"),
        ("lambda $0_{<e,t>}.$0", "lambda $0_{<e,t>}.lambda $1_{e}.$0($1)"),
        ("lambda $0_{r}.v|go_2(pro|we_1,$0)", "lambda $0_{ev}.v|go(pro|we,$0)"),
    ],
)
def test_equal_forms_are_one_object(one, other):
    assert read_form(one) is read_form(other)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("f(a,b)", "f(b,a)"),
        ("and(f(a),g(b))", "or(f(a),g(b))"),
        ("and(f(a),f(a))", "f(a)"),
        ("lambda $0_{e}.f($0)", "lambda $0_{ev}.f($0)"),
        ("lambda $0_{e}.lambda $1_{e}.f($0,$1)", "lambda $1_{e}.lambda $0_{e}.f($0,$1)"),
    ],
)
def test_different_forms_differ_and_sort_apart(one, other):
    assert read_form(one) != read_form(other)
    assert read_form(one).order() != read_form(other).order()


def test_an_ill_typed_application_is_refused():
    with pytest.raises(TypeError, match="cannot take"):
        application(constant("f", function(EVENT, TRUTH)), constant("a", ENTITY))


def test_renaming_constants_sorts_conjuncts_again():
    swap = {"f": "z"}
    renamed = map_constants(
        read_form("and(f(a),g(b))"), lambda c: constant(swap.get(c.name, c.name), c.type)
    )
    assert renamed is read_form("and(g(b),z(a))")


def test_wrap_undoes_peel():
    form = read_form("lambda $0_{e}.lambda $1_{ev}.f($0,$1)")
    types, body = peel(form)
    assert (types, body.free, form.free) == ([ENTITY, EVENT], 0b11, 0)
    assert wrap(types, body) is form


def test_what_a_name_says():
    assert name_parts("v|take&PAST") == ("v", "take", "&PAST")
    assert name_parts("duck-PL") == ("", "duck", "-PL")
    assert [is_guess(name) for name in ("?", "n|?", "n|duck")] == [True, True, False]


def test_type_shifters_are_not_among_the_constants():
    form = read_form("like(we,lambda $0_{e}.soup($0))")
    assert [c.name for c in constants_in(form)] == ["like", "we", "soup"]
