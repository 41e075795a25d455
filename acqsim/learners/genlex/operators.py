"""The constants that templates name. Every other constant is learnt."""

from acqsim.logic.constants import constants_in
from acqsim.logic.terms import Application, Constant, Term, constant
from acqsim.logic.types import read_type
from acqsim.support.caches import cached

MARK = "*"
"""Ends the name of a constant that only converted forms have."""


def _operator(name: str, type_text: str) -> Constant:
    type = read_type(type_text)
    return constant(name, type, binds=bool(type.arguments and type.arguments[0].arguments))


_DETERMINER, _RELATION, _QUANTIFIER = "<<e,t>,e>", "<e,<e,t>>", "<<e,t>,t>"
_AGGREGATE, _EXTREME = "<<e,t>,<<e,e>,e>>", "<e,<<e,e>,t>>"

THE, COUNT = _operator("the", _DETERMINER), _operator("count", _DETERMINER)
EXISTS, NOT = _operator("exists", _QUANTIFIER), _operator("not", "<t,t>")
ARGMAX, ARGMIN = _operator("argmax", _AGGREGATE), _operator("argmin", _AGGREGATE)

SOME, NO = _operator("some*", _DETERMINER), _operator("no*", _DETERMINER)
"""some*(f) is the Skolem term of section 4.2.1. Like it, no*(f) stands where its phrase does."""
MOST, FEWEST = _operator("most*", _DETERMINER), _operator("fewest*", _DETERMINER)
TOP, BOTTOM = _operator("top*", _EXTREME), _operator("bottom*", _EXTREME)
"""top*(x, m): of the things that its phrase describes, x is the greatest in the measure m."""
EVENT, SUBJECT = _operator("event*", _QUANTIFIER), _operator("subject*", _RELATION)
VALUE = _operator("value*", _RELATION)
"""value*(f(x), y) is the relational noun f:t(x, y)."""
MORE, LESS, IS = (_operator(name, _RELATION) for name in "><=")
MAX, MIN = _operator("max", _DETERMINER), _operator("min", _DETERMINER)
BESIDE = _operator("beside*", "<e,t>")
"""beside*(fare(x)): the fare is asked for, as well as x."""

IN_FORMULAS = {
    **{c.name: c for c in (THE, COUNT, NOT, ARGMAX, ARGMIN, _operator("sum", _AGGREGATE))},
    **{c.name[:-1]: c for c in (SOME, NO, MOST, FEWEST, TOP, BOTTOM, EVENT, SUBJECT, VALUE)},
    "equals": _operator("equals:t", _RELATION),
    "more": MORE,
    "less": LESS,
    "beside": BESIDE,
}
OPERATORS = frozenset({EXISTS, *IN_FORMULAS.values()})
_BECOMES = {
    THE.name: (),  # since it may be lost in a superlative
    NO.name: (NOT.name,),
    MOST.name: (ARGMAX.name, COUNT.name),
    FEWEST.name: (ARGMIN.name, COUNT.name),
    TOP.name: (ARGMAX.name,),
    BOTTOM.name: (ARGMIN.name,),
}


def head_of(term: Term) -> Term | None:
    return term.head if isinstance(term, Application) else None


@cached(2**12)
def promised(meaning: Term) -> tuple[str, ...]:
    """The constants that a form will have if this meaning is a part of it."""
    names = [c.name for c in constants_in(meaning)]
    becoming = [_BECOMES.get(name, () if name.endswith(MARK) else (name,)) for name in names]
    return tuple(dict.fromkeys(name for each in becoming for name in each))
