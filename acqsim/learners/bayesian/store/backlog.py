"""Updates that are put off, so that a factor can make many in a row.

One utterance takes the learner through more code and tables than the processor's cache holds. A
factor that learning never reads is several times as fast if it has the cache to itself for a while.
"""

from collections import deque
from collections.abc import Callable
from typing import Generic, TypeVarTuple

Update = TypeVarTuple("Update")


class Backlog(Generic[*Update]):
    """Each update is made once, in order, and before anything could tell: see `Factor.catch_up`."""

    def __init__(self) -> None:
        self._updates: deque[tuple[*Update]] = deque()

    def add(self, *update: *Update) -> None:
        self._updates.append(update)

    def work_off(self, make: Callable[[*Update], None]) -> None:
        while self._updates:
            make(*self._updates.popleft())
