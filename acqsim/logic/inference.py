"""Type inference for forms whose constants carry no types.

A constant is typed at each occurrence from its arguments: `Q` takes a proposition in one form
and an entity in the next, and a verb may be transitive or not.
"""

from acqsim.logic.constants import JUNCTIONS
from acqsim.logic.reduction import long_variable
from acqsim.logic.syntax import Syntax
from acqsim.logic.terms import (
    TO_ENTITY,
    TO_PREDICATE,
    Lambda,
    Term,
    abstraction,
    application,
    constant,
    junction,
    variable,
)
from acqsim.logic.types import ENTITY, TRUTH, Type, function
from acqsim.support.errors import InputError

Scope = tuple[tuple[str, Type], ...]


def infer(form: Syntax) -> Term:
    """Type a form. Raises InputError, with the column, at a variable that nothing binds."""
    return _infer(form, ())


def _infer(form: Syntax, scope: Scope) -> Term:
    if form.takes is not None:
        inner = ((form.name, form.takes), *scope)
        return abstraction(form.takes, _infer(form.arguments[0], inner))
    if not form.arguments:
        if form.is_variable:
            return _apply_variable(form, [], scope, binds=False)
        return constant(form.name, form.result or ENTITY)
    binds = _binds(form, scope)
    if binds:
        inner = ((form.arguments[0].name, ENTITY), *scope)
        bodies = [_as_argument(_infer(body, inner)) for body in form.arguments[1:]]
        arguments: list[Term] = [abstraction(ENTITY, body) for body in bodies]
    else:
        arguments = [_infer(argument, scope) for argument in form.arguments]
    if form.is_variable:
        return _apply_variable(form, arguments, scope, binds)
    if not binds:
        arguments = [_as_argument(argument) for argument in arguments]
        if form.name in JUNCTIONS and len(arguments) > 1:
            return junction(form.name, arguments)
    # Names and quantified phrases are entities; anything else with arguments is a truth value.
    result = form.result or (ENTITY if binds else TRUTH)
    return _apply_constant(form.name, arguments, result, binds)


def _binds(form: Syntax, scope: Scope) -> bool:
    """Whether the first argument introduces a variable, as x does in a(x, cookie(x))."""
    if len(form.arguments) < 2:
        return False
    first = form.arguments[0]
    return first.is_variable and not first.arguments and all(first.name != n for n, _ in scope)


def _apply_constant(name: str, arguments: list[Term], result: Type, binds: bool = False) -> Term:
    type = function(*[argument.type for argument in arguments], result)
    return application(constant(name, type, binds), *arguments)


def _as_argument(term: Term) -> Term:
    """A lambda term in argument position names an entity, so that verbs keep one type."""
    return _apply_constant(TO_ENTITY, [term], ENTITY) if isinstance(term, Lambda) else term


def _apply_variable(form: Syntax, arguments: list[Term], scope: Scope, binds: bool) -> Term:
    names = [name for name, _ in scope]
    if form.name not in names:
        raise InputError(f"nothing binds the variable {form.name}", column=form.column)
    index = names.index(form.name)
    type = scope[index][1]
    if not arguments:
        return long_variable(index, type)
    if not binds and type.arguments == tuple(argument.type for argument in arguments):
        return application(variable(index, type), *arguments)
    if not binds:
        arguments = [_as_argument(argument) for argument in arguments]
    shifted = [long_variable(index, type), *arguments]
    return _apply_constant(TO_PREDICATE, shifted, ENTITY if binds else TRUTH, binds)
