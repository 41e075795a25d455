"""For each category, a jumbled sample of the words that it has had, each as a row of marks."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Integers, enlarged, kernel
from acqsim.ccg.kernels.hashing import mix

_KEPT = 256
_ANY = 0
"""The row of the sample of all categories together."""
_OF_ANY = 2
"""So many of a word's rivals are of any category, so that all fits are on one scale."""


class Rivals:
    ARRAYS = "marks", "counts"

    def __init__(self, marks: int) -> None:
        self._marks = marks
        self._samples: NDArray[np.int32]
        self._counts: Integers
        self._rows: int
        """How many are in use."""
        self.clear()

    def clear(self) -> None:
        self.restore(np.zeros((1, _KEPT, self._marks), np.int32), np.zeros(1, np.int64))

    @property
    def table(self) -> tuple[NDArray[np.int32], Integers]:
        """The sample of each category and how many words it has had. Row 0 is for any category."""
        return self._samples[: self._rows], self._counts[: self._rows]

    def beside(self, marks: Integers, categories: list[int], rivals: int) -> Integers:
        """The word of each category, and after it some rivals. Then it joins the samples."""
        self._rows = max(self._rows, max(categories) + 2)
        if self._rows > len(self._counts):
            size = self._rows + self._rows // 4
            self._samples, self._counts = (
                enlarged(self._samples, size),
                enlarged(self._counts, size),
            )
        return _drawn(self._samples, self._counts, marks, np.array(categories), rivals)

    def stored(self) -> tuple[NDArray[np.int32], Integers]:
        samples, counts = self.table
        return samples.copy(), counts.copy()

    def restore(self, samples: NDArray[Any], counts: NDArray[Any]) -> None:
        if counts.ndim != 1 or samples.shape != (len(counts), _KEPT, self._marks):
            raise ValueError("its samples and counts do not match")
        self._samples, self._counts = samples.astype(np.int32), counts.astype(np.int64)
        self._rows = len(counts)


@kernel
def _drawn(
    samples: Any, counts: Integers, marks: Integers, categories: Integers, rivals: int
) -> Integers:
    """Chance is a hash of the number of words so far, so that learning can be repeated."""
    options = np.empty((len(categories), 1 + rivals, marks.shape[1]), np.int64)
    for word in range(len(categories)):
        own = categories[word] + 1
        for option in range(1 + rivals):
            row = own if option > _OF_ANY and counts[own] else _ANY
            kept = min(counts[row], _KEPT)
            place = mix(mix(counts[_ANY], option), 1) % max(kept, 1)
            for i in range(marks.shape[1]):
                options[word, option, i] = (
                    samples[row, place, i] if option and kept else marks[word, i]
                )
        for row in (_ANY, own):
            place = counts[row] if counts[row] < _KEPT else mix(mix(counts[row], row), 2) % _KEPT
            for i in range(marks.shape[1]):
                samples[row, place, i] = marks[word, i]
            counts[row] += 1
    return options
