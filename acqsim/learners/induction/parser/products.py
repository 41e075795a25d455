"""Matrix products on one core.

NumPy's own start a thread on every core. For matrices as small as the supertagger's, that gains
nothing on an idle machine, and is a hundred times slower on a busy one.
"""

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import kernel

Singles = NDArray[np.float32]


def product(left: Singles, right: Singles) -> Singles:
    return _product(np.ascontiguousarray(left), np.ascontiguousarray(right))


@kernel
def _product(left: Singles, right: Singles) -> Singles:
    """It adds eight terms at a time, so that it seldom waits for memory."""
    found = np.zeros((len(left), right.shape[1]), np.float32)
    in_eights = len(right) - len(right) % 8
    for k in range(0, in_eights, 8):
        for row in range(len(left)):
            a, b, c, d = left[row, k], left[row, k + 1], left[row, k + 2], left[row, k + 3]
            e, f, g, h = left[row, k + 4], left[row, k + 5], left[row, k + 6], left[row, k + 7]
            for j in range(right.shape[1]):
                first = a * right[k, j] + b * right[k + 1, j]
                second = c * right[k + 2, j] + d * right[k + 3, j]
                third = e * right[k + 4, j] + f * right[k + 5, j]
                fourth = g * right[k + 6, j] + h * right[k + 7, j]
                found[row, j] += (first + second) + (third + fourth)
    for k in range(in_eights, len(right)):
        for row in range(len(left)):
            a = left[row, k]
            for j in range(right.shape[1]):
                found[row, j] += a * right[k, j]
    return found
