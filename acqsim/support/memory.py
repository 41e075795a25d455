"""Keeping Python's garbage collector out of the way, and the process small."""

import ctypes
import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache

_ALLOCATIONS_BETWEEN_COLLECTIONS = 1_000_000


@contextmanager
def rare_collections() -> Iterator[None]:
    """Caches hold millions of small objects, and scanning them often takes a quarter of a run."""
    before = gc.get_threshold()
    gc.set_threshold(max(before[0], _ALLOCATIONS_BETWEEN_COLLECTIONS), *before[1:])
    try:
        yield
    finally:
        gc.set_threshold(*before)


def release_free_memory() -> None:
    """glibc keeps the pages of freed arrays, and tables that grow leave over 100 MB of those."""
    if trim := _malloc_trim():
        trim(ctypes.c_size_t(0))


def release_recent_cycles() -> None:
    """Free what refers to itself, without a scan of all the objects that have lived long."""
    gc.collect(1)
    release_free_memory()


@cache
def _malloc_trim() -> Callable[[object], object] | None:
    return getattr(ctypes.CDLL(None), "malloc_trim", None) if sys.platform == "linux" else None
