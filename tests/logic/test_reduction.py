"""Reduction, against an oracle that uses named variables and renames every binder it passes."""

from itertools import count

import pytest
from hypothesis import given
from hypothesis import strategies as st

from acqsim.logic.applicative import read_form
from acqsim.logic.reduction import apply, compose, identity, rename, shift
from acqsim.logic.terms import (
    Constant,
    Junction,
    Lambda,
    Variable,
    abstraction,
    application,
    constant,
    junction,
    variable,
)
from acqsim.logic.types import ENTITY, TRUTH, function

PROPERTY = function(ENTITY, TRUTH)
TYPES = st.sampled_from(
    [ENTITY, TRUTH, PROPERTY, function(ENTITY, ENTITY, TRUTH), function(PROPERTY, TRUTH)]
)
OUTER_TYPES, OUTER_NAMES = (ENTITY, PROPERTY), ("x", "p")
fresh = (f"v{number}" for number in count())


@st.composite
def terms(draw, type, scope=OUTER_TYPES, depth=3):
    if type.arguments:
        takes = type.arguments[0]
        return abstraction(takes, draw(terms(type.result, (takes, *scope), depth)))
    if depth == 0:
        return draw(st.sampled_from([*heads(type, scope, leaves=True), constant("c", type)]))
    if type is TRUTH and draw(st.integers(0, 3)) == 3:
        return junction("and", [draw(terms(TRUTH, scope, depth - 1)) for _ in range(2)])
    constants = [
        constant("f", function(ENTITY, ENTITY, type)),
        constant("q", function(PROPERTY, type)),
    ]
    head = draw(st.sampled_from([*heads(type, scope, leaves=False), *constants]))
    return application(head, *[draw(terms(t, scope, depth - 1)) for t in head.type.arguments])


def heads(result, scope, leaves):
    return [
        variable(index, type)
        for index, type in enumerate(scope)
        if type is (result if leaves else function(*type.arguments, result))
    ]


def named(term, names=OUTER_NAMES):
    """Binders are named by depth, so that a function and its argument clash if they can."""
    if isinstance(term, Constant):
        return ("constant", term)
    if isinstance(term, Variable):
        return ("variable", names[term.index], term.type)
    if isinstance(term, Lambda):
        name = f"b{len(names)}"
        return ("lambda", name, term.takes, named(term.body, (name, *names)))
    kind = "and" if isinstance(term, Junction) else "apply"
    return (kind, *[named(child, names) for child in term.children])


def substitute(tree, name, value):
    match tree:
        case ("variable", other, _) if other == name:
            return value
        case ("lambda", bound, takes, body):
            new = next(fresh)
            body = substitute(body, bound, ("variable", new, takes))
            return ("lambda", new, takes, substitute(body, name, value))
        case ("and" | "apply" as kind, *children):
            return (kind, *[substitute(child, name, value) for child in children])
    return tree


def normal(tree, names=OUTER_NAMES):
    match tree:
        case ("apply", only):
            return normal(only, names)
        case ("apply", ("apply", *inner), *outer):
            return normal(("apply", *inner, *outer), names)
        case ("apply", ("lambda", name, _, body), first, *rest):
            return normal(("apply", substitute(body, name, first), *rest), names)
        case ("apply", *children):
            return application(*[normal(child, names) for child in children])
        case ("and", *children):
            return junction("and", [normal(child, names) for child in children])
        case ("lambda", name, takes, body):
            return abstraction(takes, normal(body, (name, *names)))
        case ("variable", name, type):
            return variable(names.index(name), type)
    return tree[1]


@given(st.data(), TYPES, TYPES)
def test_application_agrees_with_the_oracle_on_open_terms(data, takes, gives):
    f, a = data.draw(terms(function(takes, gives))), data.draw(terms(takes))
    assert apply(f, a) is normal(("apply", named(f), named(a)))


@given(st.data(), TYPES, TYPES, TYPES)
def test_composing_then_applying_is_applying_twice(data, first, middle, last):
    f = data.draw(terms(function(middle, last), (), 2))
    g = data.draw(terms(function(first, middle), (), 2))
    a = data.draw(terms(first, (), 2))
    assert apply(compose(f, g), a) is apply(f, apply(g, a))


@given(TYPES.flatmap(terms))
def test_identity_changes_nothing(term):
    assert apply(identity(term.type), term) is term


@given(TYPES.flatmap(terms))
def test_shifting_and_renaming_move_only_free_variables(term):
    assert shift(term, 1) is normal(named(term), ("new", *OUTER_NAMES))
    assert rename(term, {0: 1, 1: 0}) is normal(named(term), OUTER_NAMES[::-1])


def test_a_free_variable_is_not_captured():
    sees = read_form("lambda $0_{e}.lambda $1_{e}.see($1,$0)")
    result = abstraction(ENTITY, apply(sees, variable(0, ENTITY)))
    assert result is read_form("lambda $5_{e}.lambda $6_{e}.see($6,$5)")


def test_composition_of_degree_two():
    sees = read_form("lambda $0_{e}.lambda $1_{e}.see($1,$0)")
    negated = read_form("lambda $0_{e}.lambda $1_{e}.not(see($1,$0))")
    assert compose(read_form("lambda $0_{t}.not($0)"), sees, 2) is negated


def test_an_argument_of_the_wrong_type_is_refused():
    with pytest.raises(TypeError, match="cannot take"):
        apply(read_form("lambda $0_{ev}.rain($0)"), read_form("kim"))
