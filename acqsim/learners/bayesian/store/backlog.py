"""Updates that are put off, so that a factor can make many in a row.

One utterance takes the learner through more code and tables than the processor's cache holds. A
factor that learning seldom reads is faster if it has the cache to itself for a while.
"""

from collections import deque
from collections.abc import Iterator
from typing import Generic, TypeVarTuple

Update = TypeVarTuple("Update")


class Backlog(Generic[*Update]):
    """Each update is made once, in order, and before anything could tell: see `Factor.catch_up`."""

    def __init__(self) -> None:
        self._updates: deque[tuple[*Update]] = deque()

    def add(self, *update: *Update) -> None:
        self._updates.append(update)

    def take(self) -> Iterator[tuple[*Update]]:
        """One by one, so that the rest are kept if the user interrupts."""
        while self._updates:
            yield self._updates.popleft()
