"""Turning shapes into arrays of tokens, and back."""

import json

import numpy as np

from acqsim.ccg.kernels.arrays import Integers, Rows, record
from acqsim.ccg.kernels.numbering import Numbering
from acqsim.ccg.splitting.compiled import tokens
from acqsim.ccg.splitting.compiled.tokens import (
    AND,
    APPLY,
    BINDER,
    CLOSE,
    CONSTANT,
    LAMBDA,
    OR,
    VARIABLE,
)
from acqsim.logic.constants import SHIFTERS
from acqsim.logic.encoding import encode
from acqsim.logic.reduction import long_variable
from acqsim.logic.shapes import slot_name, slot_number, slot_role
from acqsim.logic.terms import (
    Constant,
    Junction,
    Lambda,
    Term,
    Variable,
    abstraction,
    application,
    constant,
    junction,
    variable,
)
from acqsim.logic.types import ENTITY, TRUTH, Type

ENTITY_TYPE, TRUTH_TYPE = 0, 1
NO_ROLE = 0
_TYPE = record("start", "end")
"""Where a variable of the type is in `long_variables`."""
_SHIFTERS = sorted(SHIFTERS)
_JUNCTIONS = {"and": AND, "or": OR}
_OPERATORS = {kind: operator for operator, kind in _JUNCTIONS.items()}


class Packer:
    """Numbers types and roles as it meets them."""

    def __init__(self) -> None:
        self.types: Numbering[Type] = Numbering()
        self.roles: Numbering[str | None] = Numbering([None])
        self.type_rows = Rows(_TYPE)
        self.long_variables = Rows(np.int64)
        """For each type, the tokens of a variable in η-long form, whose own name is 0."""
        self.type_number(ENTITY)
        self.type_number(TRUTH)

    def type_number(self, type: Type) -> int:
        number = self.types.get(type)
        if number is None:
            number = self.types[type]
            self.type_rows.extend([(0, 0)])
            span = self.long_variables.extend(self._pack(long_variable(0, type), 1, []))
            self.type_rows.array[number] = span
        return number

    def type_ranks(self) -> Integers:
        return np.argsort(np.argsort([type.text for type in self.types.listed]))

    def pack(self, shape: Term) -> Integers:
        return np.array(self._pack(shape, 0, []), np.int64)

    def _pack(self, term: Term, depth: int, packed: list[int]) -> list[int]:
        """Add the tokens of a term that lies under `depth` lambdas."""
        type = self.type_number(term.takes if isinstance(term, Lambda) else term.type)
        if isinstance(term, Variable):
            name = depth - 1 - term.index
            packed.append(tokens.token_of(VARIABLE, type, term.index, NO_ROLE, name))
        elif isinstance(term, Constant):
            if term.name in SHIFTERS:
                number, role = tokens.FIRST_SHIFTER + _SHIFTERS.index(term.name), NO_ROLE
            else:
                number, role = slot_number(term), self.roles[slot_role(term)]
            packed.append(
                tokens.token_of(BINDER if term.binds else CONSTANT, type, number, role, 0)
            )
        else:
            if isinstance(term, Lambda):
                packed.append(tokens.token_of(LAMBDA, type, 0, NO_ROLE, depth))
                depth += 1
            else:
                kind = _JUNCTIONS[term.operator] if isinstance(term, Junction) else APPLY
                packed.append(tokens.token_of(kind, type, 0, NO_ROLE, 0))
            for child in term.children:
                self._pack(child, depth, packed)
            packed.append(CLOSE)
        return packed

    def unpack(self, packed: list[int]) -> Term:
        opened: list[tuple[int, list[Term]]] = [(CLOSE, [])]
        for token in packed:
            if token == CLOSE:
                term = self._branch(*opened.pop())
                opened[-1][1].append(term)
            elif leaf := self.leaf(token):
                opened[-1][1].append(leaf)
            else:
                opened.append((token, []))
        return opened[0][1][0]

    def leaf(self, token: int) -> Term | None:
        """The variable or constant that a token stands for, if it is one."""
        kind, number, type = tokens.kind_of(token), tokens.number_of(token), self.type_in(token)
        if kind == VARIABLE:
            return variable(number, type)
        if not tokens.is_constant(token):
            return None
        role = self.roles.listed[tokens.role_of(token)]
        name = _SHIFTERS[number - tokens.FIRST_SHIFTER] if role is None else slot_name(number, role)
        return constant(name, type, kind == BINDER)

    def type_in(self, token: int) -> Type:
        return self.types.listed[tokens.type_of(token)]

    def _branch(self, token: int, children: list[Term]) -> Term:
        kind = tokens.kind_of(token)
        if kind == LAMBDA:
            return abstraction(self.type_in(token), *children)
        return application(*children) if kind == APPLY else junction(_OPERATORS[kind], children)

    def json(self, token: int) -> str:
        """What a token adds to json.dumps(encode(term)), but for the comma before it."""
        if token == CLOSE:
            return "]"
        if leaf := self.leaf(token):
            return json.dumps(encode(leaf))
        if (kind := tokens.kind_of(token)) == LAMBDA:
            return json.dumps(["lambda", self.type_in(token).text]).removesuffix("]")
        return json.dumps([_OPERATORS.get(kind, "apply")]).removesuffix("]")
