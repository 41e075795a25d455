"""Notations by name, so that a model can answer in the notation that it was trained on."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from acqsim.logic.applicative import read_form, write_form
from acqsim.logic.expressions import read_expression, write_atis, write_expression
from acqsim.logic.roles import read_roles, write_roles
from acqsim.logic.terms import Term


class Notation(NamedTuple):
    read: Callable[[str], Term]
    write: Callable[[Term], str]


DEFAULT_NOTATION = "pairs"
NOTATIONS = {
    "pairs": Notation(read_form, write_form),
    "pairs-r": Notation(read_form, partial(write_form, event="r")),
    "geoquery": Notation(read_expression, write_expression),
    "atis": Notation(read_expression, write_atis),
    "cogs": Notation(read_roles, write_roles),
}
