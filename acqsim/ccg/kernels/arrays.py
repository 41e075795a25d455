"""Array types and helpers for the compiled kernels."""

import math
import struct
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from acqsim.ccg.kernels.compiling import inner as inner
from acqsim.ccg.kernels.compiling import kernel as kernel

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Indices = NDArray[np.int32]

Records = NDArray[Any]
"""An array whose elements have named fields."""


@inner
def wide(number: Any) -> Any:
    """A function is compiled again for each size of integer that it is given, so give it one."""
    return np.int64(number)


@kernel
def logs(weights: Floats) -> Floats:
    """The last digit of numpy's own logarithm depends on the processor, and it can decide a tie."""
    found = np.empty(len(weights))
    for i in range(len(weights)):
        found[i] = math.log(weights[i])
    return found


def packed(*numbers: int) -> bytes:
    """A row for `stacked`."""
    return struct.pack(f"{len(numbers)}q", *numbers)


def stacked(rows: Iterable[bytes], width: int) -> Integers:
    """A table of packed rows. It is made ten times as fast as one of tuples."""
    return np.frombuffer(bytearray().join(rows), np.int64).reshape(-1, width)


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
