"""The order in which the charts of meanings try the pairs of items that wait in a queue."""

from typing import Any

from acqsim.ccg.kernels.arrays import inner


@inner
def is_before(one: Any, other: Any) -> Any:
    if one.hope != other.hope:
        return one.hope > other.hope
    if one.edge != other.edge:
        return one.edge < other.edge
    return one.row < other.row if one.row != other.row else one.column < other.column
