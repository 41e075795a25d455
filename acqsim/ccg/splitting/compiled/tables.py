"""The tables that the compiled splitter reads and writes.

Compiled code can neither enlarge them nor name a category. When it lacks room or a cut, it says so
in `Store.used` and stops. Python then supplies what is lacking, and runs it again.
"""

from typing import Any, NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Indices, Integers, Records, enlarged, inner, record
from acqsim.ccg.kernels.hashing import Index, empty_index, with_room

SKELETON = record("first_category", "variants", "binds_question")
"""An undirected category. Those that it stands for are numbered consecutively."""
CUT = record("degree", "functor", "argument", "first_ordering", "last_ordering", "first_variant")
"""A cut of one skeleton, with the skeletons of the two children."""
FUNCTOR, ARGUMENT, IS_FORWARD, RULE = range(4)
"""The columns of the orderings of cuts. The first two say which variant each child is."""
WAY = record("cut", "wanted", "first_passed", "last_passed", "is_identity", "is_last")
"""A cut at an opening, with the type of the functor's new variable and what it is applied to."""
NO_WAY = -2
"""In the index of openings, marks one that has no cut."""


class Limits(NamedTuple):
    """The constraints that bear on terms. The others bear only on categories."""

    across_the_board: bool
    substitution: bool
    empty_words: bool
    gaps: bool
    max_conjuncts: int


class Catalogue(NamedTuple):
    """What Python has worked out about types and categories."""

    limits: Limits
    types: Records
    type_ranks: Integers
    long_variables: Integers
    skeletons: Records
    cuts: Records
    orderings: Indices
    variant_starts: Indices
    """From a cut's `first_variant` on, where the orderings of each variant of its parent start."""
    ways: Records
    passed: Integers
    openings: Index
    """From the fingerprint of an opening to the first of its ways."""


_SHELL = record("start", "end", "slots", "constants", "symbols", "widest", key=np.int64)
"""Its place in `tokens`, and how many it has of slots, of their occurrences, of constants,
variables and junctions together, and of conjuncts in one junction. `ShellKeys` gives the key."""
_PART = record("skeleton", "shell", "first_proposal", "last_proposal", "max_conjuncts")
"""A shell with a skeleton. `max_conjuncts` is 0 until its proposals have been listed."""
_PROPOSAL = record(
    *("way", "site", "copies", "kept", "kept_copies", "first_taken", "last_taken", "is_empty"),
    *("functor", "functor_slots", "argument", "argument_slots"),
    members=np.int64,
    kept_members=np.int64,
)
"""A split of a part. Its site, and the kept one within that, are as in compiled.sites.

The argument takes the occurrences that `slots` lists from `first_taken` to `last_taken`. That is
all that a search needs to know, so the children are built later. Until then `functor` is -1.
"""
_GROWING = ("tokens", "shells", "parts", "proposals", "slots", "requests")
_USED = record(*_GROWING, "workspace", "stopped")
"""How much of each table is filled, or wanted."""


class Store(NamedTuple):
    """All the parts met so far, with their splits."""

    tokens: Integers
    shells: Records
    parts: Records
    proposals: Records
    slots: Integers
    """Lists of slots, end to end."""
    requests: Integers
    """Openings that are not in the catalogue: for each its key, its length and its description."""
    numbers: Index
    """Of shells and parts."""
    used: Records


def empty_store() -> Store:
    dtypes = np.int64, _SHELL, _PART, _PROPOSAL, np.int16, np.int64
    tables = [np.zeros(1024, dtype) for dtype in dtypes]
    return Store(*tables, empty_index(2048), np.zeros(1, _USED))  # type: ignore[call-arg, arg-type]


def filled_bytes(store: Store) -> int:
    filled = [getattr(store, name)[: store.used[name][0]] for name in _GROWING]
    return sum(table.nbytes for table in (*filled, *store.numbers))


def with_more_room(store: Store, tokens: int = 0) -> Store:
    """Enlarge the tables that are nearly full, or that lack room for so many more tokens."""
    *filled, workspace, _ = store.used.item(0)
    margin, tables = 2 * (workspace + tokens), dict[str, Any]()
    for name, used in zip(_GROWING, filled, strict=True):
        if 5 * (used + margin) > 4 * len(table := getattr(store, name)):
            tables[name] = enlarged(table, 2 * (used + margin))
    if not tables:
        return store
    store = store._replace(**tables)
    return store._replace(numbers=with_room(store.numbers, len(store.shells) + len(store.parts)))


@inner
def has_room(store: Store, tokens: int) -> bool:
    """Whether one more step fits, if it needs no more than so many tokens. If not, stop."""
    used = store.used[0]
    used.workspace = max(used.workspace, tokens)
    fits = (
        used.tokens + 2 * tokens <= len(store.tokens)
        and used.slots + 2 * tokens <= len(store.slots)
        and used.shells + 2 <= len(store.shells)
        and used.parts + 2 <= len(store.parts)
        and used.proposals < len(store.proposals)
    )
    if not fits:
        used.stopped = True
    return bool(fits)
