"""Giving numbers to objects, so that arrays can refer to them."""

from collections.abc import Iterable
from typing import TypeVar

Key = TypeVar("Key")


class Numbering(dict[Key, int]):
    """Looking up a new key gives it the next number."""

    def __init__(self, first: Iterable[Key] = ()) -> None:
        self.listed = list(first)
        """The keys, by number."""
        super().__init__({key: number for number, key in enumerate(self.listed)})

    def __missing__(self, key: Key) -> int:
        number = self[key] = len(self.listed)
        self.listed.append(key)
        return number
