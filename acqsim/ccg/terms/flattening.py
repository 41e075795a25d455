"""From the terms of acqsim.logic to flat terms, and back."""

from typing import Any

from acqsim.ccg.kernels.arrays import Integers, packed
from acqsim.ccg.kernels.numbering import Numbering
from acqsim.ccg.terms.flat_terms import (
    APPLY,
    CHILDREN,
    CONSTANT,
    JUNCTION,
    KEY,
    LAMBDA,
    VARIABLE,
)
from acqsim.logic.shapes import fill
from acqsim.logic.terms import (
    Constant,
    Junction,
    Lambda,
    Term,
    Variable,
    abstraction,
    application,
    junction,
    variable,
)
from acqsim.support.caches import Memo, cached

ROW_BYTES = 32

LABELS: Numbering[Any] = Numbering()
"""Of constants, types and operators."""
_terms = Memo[int, Term](entry_bytes=500)
"""Those built lately, by their fingerprints."""


@cached(2**15)
def flattened(shell: Term, names: tuple[str, ...]) -> bytes:
    """The packed rows that flat_terms.read takes, for a shell with its constants."""
    return _rows(fill(shell, names))


def _rows(term: Term) -> bytes:
    if isinstance(term, Constant):
        return packed(CONSTANT, LABELS[term], 0, 0)
    if isinstance(term, Variable):
        return packed(VARIABLE, LABELS[term.type], term.index + 1, 0)
    if isinstance(term, Lambda):
        kind, label = LAMBDA, LABELS[term.takes]
    else:
        kind, label = (
            (JUNCTION, LABELS[term.operator]) if isinstance(term, Junction) else (APPLY, 0)
        )
    return b"".join(map(_rows, term.children)) + packed(kind, label, 0, len(term.children))


class Unflattener:
    def __init__(self, nodes: Integers) -> None:
        self._nodes = nodes.data

    def term(self, node: int) -> Term:
        return _terms.get(self._nodes[node + KEY]) or self._built(node)

    def _built(self, node: int) -> Term:
        nodes, first = self._nodes, node + CHILDREN
        key, kind, label, reach, count = nodes[node:first]
        children = [
            _terms.get(nodes[child + KEY]) or self._built(child)
            for child in nodes[first : first + count]
        ]
        if kind == APPLY:
            term = application(*children)
        elif kind == LAMBDA:
            term = abstraction(LABELS.listed[label], children[0])
        elif kind == JUNCTION:
            term = junction(LABELS.listed[label], children)
        elif kind == VARIABLE:
            term = variable(reach - 1, LABELS.listed[label])
        else:
            term = LABELS.listed[label]
        _terms[key] = term
        return term
