"""The notation of templates: Python's lambda syntax, typed by a category. It is never run."""

import ast

from acqsim.ccg.categories import Category
from acqsim.learners.genlex.operators import IN_FORMULAS
from acqsim.logic.reduction import apply, long_variable
from acqsim.logic.terms import Term, application, constant, junction, wrap
from acqsim.logic.types import ENTITY, TRUTH, Type, function

PROPERTY = function(ENTITY, TRUTH)
_ATOMS = {
    "S": TRUTH,
    "NP": ENTITY,
    "Q": ENTITY,
    "N": PROPERTY,
    "PP": PROPERTY,
    "DEG": function(ENTITY, ENTITY),
}
Scope = tuple[tuple[str, Type], ...]


def type_of(category: Category) -> Type:
    goal = _ATOMS[category.goal.partition("[")[0]]
    return function(*[type_of(taken) for _, taken in category.arguments], goal)


def read_formula(text: str, type: Type) -> Term:
    """A name that is neither bound nor an operator is a constant that takes entities."""
    return _term(ast.parse(text, mode="eval").body, type, ())


def _term(node: ast.expr, type: Type, scope: Scope) -> Term:
    match node:
        case ast.Lambda(arguments, body):
            taken = type.arguments[: len(arguments.args)]
            for argument, takes in zip(arguments.args, taken, strict=True):
                scope, type = ((argument.arg, takes), *scope), type.result
            return wrap(taken, _term(body, type, scope))
        case ast.BoolOp(operator, parts):
            name = "and" if isinstance(operator, ast.And) else "or"
            return junction(name, [_term(part, type, scope) for part in parts])
        case ast.UnaryOp(ast.Not(), operand):
            return _call("not", [operand], type, scope)
        case ast.Call(ast.Name(name), operands):
            return _call(name, operands, type, scope)
        case ast.Name(name):
            return _call(name, [], type, scope)
    raise ValueError(f"{ast.unparse(node)} is not a formula")


def _call(name: str, operands: list[ast.expr], type: Type, scope: Scope) -> Term:
    bound = [each for each, _ in scope]
    if name in bound:
        term = long_variable(bound.index(name), scope[bound.index(name)][1])
        for operand in operands:
            term = apply(term, _term(operand, term.type.arguments[0], scope))
    else:
        head = IN_FORMULAS.get(name) or constant(name, function(*[ENTITY] * len(operands), type))
        typed = zip(operands, head.type.arguments, strict=True)
        term = application(head, *[_term(operand, takes, scope) for operand, takes in typed])
    if term.type is not type:
        raise TypeError(f"{term} has the type {term.type}, not {type}")
    return term
