"""The keys that keys.py gives to items and rules one by one, here for a whole split graph."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Floats, Indices, Integers, Records, inner, kernel
from acqsim.ccg.kernels.fingerprints import DIGEST_SIZE, Digest, Pieces, add_letters, finish, pieces
from acqsim.ccg.splitting.graph import SplitGraph
from acqsim.learners.bayesian.store.keys import STRUCTURAL, ItemKeys, Lexeme, lexeme_rows
from acqsim.support.caches import cached

_LEXEME, _REST, _CONSTANTS = (
    ItemKeys._fields.index(name) - ItemKeys._fields.index("lexeme")
    for name in ("lexeme", "rest", "constants")
)


@kernel
def template_keys(
    categories: Indices, shells: Indices, of_categories: Integers, of_shells: Records
) -> Integers:
    """As keys.template_rows. Each category has a row of its key and its equivalent orders."""
    rows = np.empty((len(shells), 4), np.int64)
    for node in range(len(rows)):
        category, shell = categories[node], of_shells[shells[node]]
        rows[node, 0], rows[node, 3] = of_categories[category, 0], of_categories[category, 1]
        rows[node, 1], rows[node, 2] = shell.key, shell.symbols
    return rows


@kernel
def rule_keys(
    rules: Indices,
    keys: Integers,
    bases: Floats,
    start: int,
    root: int,
    left: int,
    right: int,
    root_base: float,
) -> tuple[Integers, Integers, Floats, Integers]:
    """The fields of RuleKeys for these rows of `keys` and `bases`, and last for the root's row."""
    count = len(rules) + 1
    heads, outcomes = np.empty(count, np.int64), np.empty((count, 1), np.int64)
    base, children = np.empty((count, 1)), np.empty((count, 2), np.int64)
    for i in range(len(rules)):
        rule = rules[i]
        heads[i], outcomes[i, 0], base[i, 0] = keys[rule, 0], keys[rule, 1], bases[rule]
        children[i, 0], children[i, 1] = keys[rule, 2], keys[rule, 3]
    heads[-1], outcomes[-1, 0], base[-1, 0] = start, root, root_base
    children[-1, 0], children[-1, 1] = left, right
    return heads, outcomes, base, children


def lexeme_keys(graph: SplitGraph, names: Lexeme, content_heads: bool) -> Integers:
    """As keys.lexeme_rows, for each group of the slots that these names fill."""
    return _lexeme_keys(graph.slots, graph.first_slots, *_described(names, content_heads))


@cached(256, entry_bytes=1500)
def _described(names: Lexeme, content_heads: bool) -> tuple[Integers, NDArray[np.bool_], Pieces]:
    alone = lexeme_rows([*zip(names), ()], content_heads)
    gives_way = np.array([content_heads and name in STRUCTURAL for name in names], np.bool_)
    return alone, gives_way, pieces([f" {name}" for name in names])


@kernel
def _lexeme_keys(
    slots: Indices, firsts: Indices, alone: Integers, gives_way: NDArray[np.bool_], names: Pieces
) -> Integers:
    """`alone` has the row of each name as a whole lexeme, and last that of the empty lexeme."""
    rows = np.empty((len(firsts) - 1, alone.shape[1]), np.int64)
    digest = np.zeros(DIGEST_SIZE, np.uint64)
    for group in range(len(rows)):
        own, head = slots[firsts[group] : firsts[group + 1]], 0
        while head < len(own) and gives_way[own[head]]:
            head += 1
        head = head if head < len(own) else 0
        for field in range(alone.shape[1]):
            rows[group, field] = alone[own[head] if len(own) else -1, field]
        if len(own) > 1:
            rows[group, _LEXEME] = _joined(digest, names, own, np.int64(-1))
            rest = own if head else own[1:]
            rows[group, _REST] = _joined(digest, names, rest, head if head else -1)
            rows[group, _CONSTANTS] = len(own)
    return rows


@inner
def _joined(digest: Digest, names: Pieces, slots: Indices, blank: Any) -> int:
    """The fingerprint of the names with spaces between them, and with nothing for one of them."""
    for i in range(len(slots)):
        space = names.starts[slots[i]]
        end = space + 1 if i == blank else names.starts[slots[i] + 1]
        add_letters(digest, names.letters, space if i else space + 1, end)
    key: int = finish(digest)
    return key
