"""Capture-free reduction, by hereditary substitution: every result is again in normal form."""

from collections.abc import Mapping
from functools import cache

from acqsim.logic.terms import (
    Application,
    Junction,
    Lambda,
    Term,
    Variable,
    abstraction,
    application,
    variable,
    wrap,
)
from acqsim.logic.types import Type
from acqsim.support.caches import cached


@cached(2**16)
def apply(function: Term, argument: Term) -> Term:
    """f(g), reduced."""
    if not isinstance(function, Lambda) or function.takes is not argument.type:
        raise TypeError(f"{function}, of type {function.type}, cannot take {argument}")
    if not function.free and isinstance(argument, Variable) and argument.index == 0:
        return function.body
    return _substitute(function.body, 0, argument)


def compose(function: Term, argument: Term, degree: int = 1) -> Term:
    """λx1…λxn.f(g(x1, …, xn)) for a closed f, where n is `degree`. Degree 0 is application."""
    if degree == 0:
        return apply(function, argument)
    if not isinstance(argument, Lambda):
        raise TypeError(f"{argument} takes no argument, so nothing composes with it")
    return abstraction(argument.takes, compose(function, argument.body, degree - 1))


def _substitute(term: Term, index: int, value: Term) -> Term:
    """Put `value` for the variable `index`, and close the gap that its binder leaves."""
    if not term.free >> index:
        return term
    if type(term) is Variable:
        return shift(value, index) if term.index == index else variable(term.index - 1, term.type)
    if type(term) is Lambda:
        return abstraction(term.takes, _substitute(term.body, index + 1, value))
    children = [
        _substitute(child, index, value) if child.free >> index else child
        for child in term.children
    ]
    if type(term) is not Application:
        return term.with_children(children)
    if type(children[0]) is not Lambda:
        return application(*children)
    result: Term = children[0]
    for argument in children[1:]:
        result = apply(result, argument)
    return result


def shift(term: Term, by: int, keep: int = 0) -> Term:
    """Move `term` under `by` more binders. Variables with an index below `keep` stay."""
    if not by or not term.free >> keep:
        return term
    if type(term) is Variable:
        return variable(term.index + by, term.type)
    return _shift_children(term, by, keep + (type(term) is Lambda))


@cached(2**13)
def _shift_children(term: Term, by: int, keep: int) -> Term:
    return term.with_children([shift(child, by, keep) for child in term.children])


def rename(term: Term, indices: Mapping[int, int], depth: int = 0) -> Term:
    """Give each free variable the index that `indices` maps it to."""
    if not term.free >> depth:
        return term
    if isinstance(term, Variable):
        return variable(indices[term.index - depth] + depth, term.type)
    depth += isinstance(term, Lambda)
    return term.with_children([rename(child, indices, depth) for child in term.children])


@cache
def long_variable(index: int, type: Type) -> Term:
    """A variable in η-long form: f of type <e,t> is λx.f(x)."""
    count = len(type.arguments)
    arguments = [long_variable(count - 1 - i, taken) for i, taken in enumerate(type.arguments)]
    return wrap(type.arguments, application(variable(index + count, type), *arguments))


def identity(type: Type) -> Term:
    """λx.x, for x of the given type."""
    return abstraction(type, long_variable(0, type))


@cached(2**16)
def without_repeats(term: Term) -> Term:
    """Reduce every p ∧ p to p."""
    children = [without_repeats(child) for child in term.children]
    return term.with_children(dict.fromkeys(children) if isinstance(term, Junction) else children)
