"""The parts of many flat terms in one table, for compiled code that reads whole meanings.

Conjuncts are in the order that terms have in Python, so sums over them come out the same.
"""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import numpy as np

from acqsim.ccg.kernels.arrays import Integers, inner, kernel
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.ccg.terms import flat_terms
from acqsim.ccg.terms.flat_terms import (
    APPLY,
    CHILDREN,
    CONSTANT,
    COUNT,
    JUNCTION,
    KIND,
    LABEL,
    LAMBDA,
    REACH,
    VARIABLE,
)
from acqsim.ccg.terms.flattening import LABELS
from acqsim.logic.terms import Constant, Term, Variable, variable
from acqsim.logic.types import TRUTH, Type, function
from acqsim.support.caches import cached

Symbol = Constant | Variable | Type | str
"""A head, with or without arguments; the type that a lambda takes; or a junction's operator."""
SYMBOL, SIZE, DEPTH, PARENT, ARGUMENT = range(5)
"""The fields of an occurrence. Its size counts itself and all below it, which come next."""
NONE = -1
_KINDS, _REACHES = 8, 2**20
"""The code of a symbol holds its label, its reach, its kind and whether it has arguments."""
_STRUCTURE, _NAME, _FIRST_ARGUMENT, _IS_JUNCTION = range(4)


class Occurrences:
    def __init__(self, listings: Sequence[Integers]) -> None:
        """The meanings of these, which `listed` gave, end to end."""
        self.rows = np.concatenate(listings)
        """An ARGUMENT is numbered among those of all the `symbols` in turn. It is NONE under
        a lambda or a junction, and at the top, where the PARENT is NONE too."""
        codes, self.rows[:, SYMBOL] = np.unique(self.rows[:, SYMBOL], return_inverse=True)
        symbols, structures, names, self._types = zip(*map(_decoded, codes.tolist()), strict=True)
        self.symbols: Sequence[Symbol] = symbols
        counts = [len(argument_types(own)) for own in symbols]
        ends = zip(accumulate(counts), counts, strict=True)
        firsts = [end - count if count else NONE for end, count in ends]
        are_junctions = [isinstance(own, str) for own in symbols]
        _arrange(self.rows, np.array([_ranks(structures), _ranks(names), firsts, are_junctions]))
        self._symbols, self._sizes = self.rows[:, SYMBOL].tolist(), self.rows[:, SIZE].tolist()
        self.types = [*map(self._type, np.flatnonzero(self.rows[:, DEPTH] == 0).tolist())]
        """Of each meaning."""

    def _type(self, row: int) -> Type:
        number = self._symbols[row]
        if own := self._types[number]:
            return own  # type: ignore[no-any-return]
        if isinstance(symbol := self.symbols[number], Type):
            return function(symbol, self._type(row + 1))
        part, types = row + 1, set()
        while part < row + self._sizes[row]:
            types.add(self._type(part))
            part += self._sizes[part]
        return types.pop() if len(types) == 1 else TRUTH


def argument_types(symbol: Symbol) -> tuple[Type, ...]:
    return symbol.type.arguments if isinstance(symbol, Term) else ()


@cached(2**14)
def _decoded(code: int) -> tuple[Symbol, str, str, Type | None]:
    """The symbol, how the two texts of Term.order begin, and the type if the symbol settles it."""
    rest, is_applied = divmod(code, 2)
    rest, kind = divmod(rest, _KINDS)
    number, reach = divmod(rest, _REACHES)
    label = LABELS.listed[number]
    if kind in (LAMBDA, JUNCTION):
        return label, f"l{label.text}" if kind == LAMBDA else label, "", None
    head = label if kind == CONSTANT else variable(reach - 1, label)
    (structure, name), result = head.order(), head.type
    while is_applied and result.arguments:
        result = result.result
    return head, "a(" * is_applied + structure, name, result


def _ranks(texts: Sequence[str]) -> list[int]:
    ranks = {text: rank for rank, text in enumerate(sorted({*texts}))}
    return [*map(ranks.__getitem__, texts)]


@kernel_with(flat_terms)
def listed(nodes: Integers, tops: Integers) -> Integers:
    """The occurrences of the terms at `tops`, for Occurrences to finish."""
    sizes, node = np.empty(nodes[0], np.int64), 1
    while node < nodes[0]:
        # A head and its application are one occurrence.
        sizes[node] = nodes[node + KIND] != APPLY
        for i in range(nodes[node + COUNT]):
            sizes[node] += sizes[nodes[node + CHILDREN + i]]
        node += CHILDREN + nodes[node + COUNT]
    total = 0
    for i in range(len(tops)):
        total += sizes[tops[i]]
    # Until its turn comes, a row holds its node in the place of its symbol.
    rows, first = np.empty((total, ARGUMENT + 1), np.int64), 0
    for i in range(len(tops)):
        rows[first, SYMBOL], rows[first, DEPTH] = tops[i], 0
        first += sizes[tops[i]]
    for row in range(total):
        node, below = rows[row, SYMBOL], row + 1
        is_applied = 1 if nodes[node + KIND] == APPLY else 0
        head = nodes[node + CHILDREN] if is_applied else node
        kind = nodes[head + KIND]
        code = nodes[head + LABEL] * _REACHES + (nodes[head + REACH] if kind == VARIABLE else 0)
        rows[row, SYMBOL], rows[row, SIZE] = 2 * (code * _KINDS + kind) + is_applied, sizes[node]
        for i in range(is_applied, nodes[node + COUNT]):
            child = nodes[node + CHILDREN + i]
            rows[below, SYMBOL], rows[below, DEPTH] = child, rows[row, DEPTH] + 1
            below += sizes[child]
    return rows


@kernel
def _arrange(rows: Integers, symbols: Integers) -> None:
    """Sort the conjuncts, the inner ones first, and then tell each occurrence where it is."""
    for row in range(len(rows) - 1, -1, -1):
        rows[row, PARENT] = rows[row, ARGUMENT] = NONE
        if symbols[_IS_JUNCTION, rows[row, SYMBOL]]:
            _sort(rows, symbols, row + 1, row + rows[row, SIZE])
    for row in range(len(rows)):
        child, argument = row + 1, symbols[_FIRST_ARGUMENT, rows[row, SYMBOL]]
        while child < row + rows[row, SIZE]:
            rows[child, PARENT], rows[child, ARGUMENT] = row, argument
            child, argument = child + rows[child, SIZE], argument + (argument != NONE)


@inner
def _sort(rows: Integers, symbols: Integers, first: int, last: int) -> None:
    """The conjuncts in these rows. They are few, so each swap starts the search again."""
    one = first
    while one + rows[one, SIZE] < last:
        other = one + rows[one, SIZE]
        if _is_before(rows, symbols, other, one):
            end = other + rows[other, SIZE]
            _reverse(rows, one, other)
            _reverse(rows, other, end)
            _reverse(rows, one, end)
            other = first
        one = other


@inner
def _is_before(rows: Integers, symbols: Integers, one: int, other: int) -> Any:
    """By Term.order, in whose texts a further child comes before a closing bracket."""
    for text in range(_STRUCTURE, _NAME + 1):
        for i in range(min(rows[one, SIZE], rows[other, SIZE])):
            if rows[one + i, DEPTH] != rows[other + i, DEPTH]:
                return rows[one + i, DEPTH] > rows[other + i, DEPTH]
            lead = symbols[text, rows[other + i, SYMBOL]] - symbols[text, rows[one + i, SYMBOL]]
            if lead:
                return lead > 0
        if rows[one, SIZE] != rows[other, SIZE]:
            break
    return rows[one, SIZE] > rows[other, SIZE]


@inner
def _reverse(rows: Integers, start: int, end: int) -> None:
    for i in range((end - start) // 2):
        for field in range(DEPTH + 1):
            kept = rows[start + i, field]
            rows[start + i, field], rows[end - 1 - i, field] = rows[end - 1 - i, field], kept
