"""Array types and helpers for the compiled kernels."""

from collections.abc import Callable, Sequence
from hashlib import blake2b
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import register_jitable
from numpy.typing import DTypeLike, NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Indices = NDArray[np.int32]

Records = NDArray[Any]
"""An array whose elements have named fields."""

Function = TypeVar("Function", bound=Callable[..., Any])


_SHARED_SOURCES = sorted((Path(__file__).parent / "compiled").glob("*.py"))
_EDITION = blake2b(b"".join(map(Path.read_bytes, _SHARED_SOURCES)), digest_size=4).hexdigest()


def inner(function: Function) -> Function:
    """Compile into the kernels that call it. It cannot allocate, so it counts no references."""
    return cast(Function, register_jitable(_nrt=False, error_model="numpy")(function))


def kernel(function: Function) -> Function:
    """Compile with numba, keeping the machine code on disk wherever that is possible."""
    # numba notices changes only to a kernel's own file, but it files the code under this name.
    function.__qualname__ += f"_{_EDITION}"
    try:
        return cast(Function, numba.njit(cache=True, error_model="numpy")(function))
    except RuntimeError:
        return cast(Function, numba.njit(error_model="numpy")(function))


class Rows:
    """A table that grows at the end. Without a width, each row is one number or one record."""

    def __init__(self, dtype: DTypeLike, width: int | None = None) -> None:
        self._array = np.zeros((256,) if width is None else (256, width), dtype)
        self._length = 0

    def __len__(self) -> int:
        return self._length

    def extend(self, rows: Sequence[Any] | NDArray[Any]) -> tuple[int, int]:
        """Gives the start and the end of the new rows."""
        start, end = self._length, self._length + len(rows)
        if end > len(self._array):
            self._array = enlarged(self._array, 2 * end)
        if end > start:
            self._array[start:end] = rows
        self._length = end
        return start, end

    @property
    def array(self) -> NDArray[Any]:
        return self._array[: self._length]


def enlarged(array: NDArray[Any], length: int) -> NDArray[Any]:
    larger = np.zeros((length, *array.shape[1:]), array.dtype)
    larger[: len(array)] = array
    return larger


def record(*names: str, **others: DTypeLike) -> np.dtype[Any]:
    """The type of a record whose fields are the integers `names`, and then the `others`."""
    return np.dtype([*[(name, np.int32) for name in names], *others.items()], align=True)
