"""Array types and helpers for the compiled kernels."""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import DTypeLike, NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Indices = NDArray[np.int32]

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile with numba, keeping the machine code on disk wherever that is possible."""
    try:
        return cast(Function, numba.njit(cache=True, error_model="numpy")(function))
    except RuntimeError:
        return cast(Function, numba.njit(error_model="numpy")(function))


class Rows:
    """A table of numbers that grows at the end."""

    def __init__(self, width: int, dtype: DTypeLike) -> None:
        self._array = np.zeros((256, width), dtype)
        self._length = 0

    def __len__(self) -> int:
        return self._length

    def extend(self, rows: Sequence[Sequence[float]]) -> None:
        end = self._length + len(rows)
        if end > len(self._array):
            self._array = np.resize(self._array, (2 * end, self._array.shape[1]))
        if rows:
            self._array[self._length : end] = rows
        self._length = end

    @property
    def array(self) -> NDArray[Any]:
        return self._array[: self._length]
