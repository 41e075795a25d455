"""The one budget of memory that caches share. A cache saves time, and never changes an answer."""

import math
import os
from collections.abc import Callable, Hashable
from functools import lru_cache
from itertools import count
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeVar
from weakref import WeakKeyDictionary

from acqsim.support.errors import AcqsimError
from acqsim.support.memory import release_free_memory

if TYPE_CHECKING:
    from functools import _lru_cache_wrapper

Key = TypeVar("Key")
Value = TypeVar("Value")
BUDGET_VARIABLE = "ACQSIM_CACHE_MB"
USUAL_MEGABYTES = 64
_USUAL_ENTRY_BYTES = 300
_WORTH_EMPTYING = 0.1
"""A share of the budget."""
_STEPS_BETWEEN_CHECKS = 32
_STEPS_BETWEEN_RELEASES = 512


class Cache(Protocol):
    def cache_clear(self) -> None: ...


Shared = TypeVar("Shared", bound=Cache)
_sizes: WeakKeyDictionary[Cache, Callable[[Any], float]] = WeakKeyDictionary()
_steps = count()


def within_budget(cache: Shared, size: Callable[[Shared], float]) -> Shared:
    """Count a cache for as long as it lives. `size` says how many bytes it holds."""
    _sizes[cache] = size
    return cache


def cached(
    most: int, entry_bytes: int = _USUAL_ENTRY_BYTES
) -> "Callable[[Callable[..., Value]], _lru_cache_wrapper[Value]]":
    """Keep the `most` recent answers of a function, while the budget has room for them."""

    def size(cache: Any) -> float:
        return float(entry_bytes * cache.cache_info().currsize)

    return lambda function: within_budget(lru_cache(most)(function), size)


class Memo(dict[Key, Value]):
    """A dict of answers that may be emptied at any time."""

    __eq__, __hash__ = object.__eq__, object.__hash__  # type: ignore[assignment]

    def __init__(self, entry_bytes: int = _USUAL_ENTRY_BYTES) -> None:
        within_budget(self, lambda memo: entry_bytes * len(memo))

    def cache_clear(self) -> None:
        self.clear()


class Growing(Generic[Value]):
    """A table for each set of arguments. Those who add to one may keep it after it is dropped."""

    def __init__(self, make: Callable[..., Value], size: Callable[[Value], float]) -> None:
        self._make, self._tables = make, dict[tuple[Hashable, ...], Value]()
        within_budget(self, lambda cache: sum(map(size, [*cache._tables.values()])))

    def __call__(self, *arguments: Hashable) -> Value:
        if (table := self._tables.get(arguments)) is None:
            table = self._tables[arguments] = self._make(*arguments)
        return table

    def cache_clear(self) -> None:
        self._tables.clear()


def budget() -> float:
    """In bytes."""
    given = os.environ.get(BUDGET_VARIABLE, "").strip()
    try:
        megabytes = float(given or USUAL_MEGABYTES)
    except ValueError:
        megabytes = math.nan
    if not megabytes >= 0:
        raise AcqsimError(f"{BUDGET_VARIABLE} must be a number of megabytes, not {given!r}")
    return megabytes * 2**20


def sizes() -> dict[Cache, float]:
    """The bytes that each cache holds."""
    # Copying the references takes one step, so another thread may add a cache meanwhile.
    living = [cache for each in _sizes.keyrefs() if (cache := each()) is not None]
    return {cache: _sizes[cache](cache) for cache in living}


def keep_to_budget() -> None:
    """Empty the largest caches until the rest fit. One that grows fast is seldom of use."""
    held = sizes()
    excess = sum(held.values()) - budget()
    if excess > 0:
        for cache in sorted(held, key=held.__getitem__, reverse=True):
            if excess > 0:
                cache.cache_clear()
                excess -= held[cache]
        release_free_memory()


def note_step() -> None:
    """A sentence is about to be heard or parsed. Now and then, the budget is checked."""
    step = next(_steps)
    if not step % _STEPS_BETWEEN_CHECKS:
        keep_to_budget()
    if not step % _STEPS_BETWEEN_RELEASES:
        release_free_memory()


def empty_caches() -> None:
    """Between stages, such as reading and learning, whose caches are of no use to each other."""
    held = sizes()
    if sum(held.values()) > _WORTH_EMPTYING * budget():
        for cache in held:
            cache.cache_clear()
    release_free_memory()
