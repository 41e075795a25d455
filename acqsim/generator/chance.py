"""Weighted choices. They call only `Random.random`, whose stream no Python release changes."""

from bisect import bisect
from collections.abc import Iterable, Mapping
from itertools import accumulate
from random import Random
from typing import Generic, TypeVar

Item = TypeVar("Item")


class Choice(Generic[Item]):
    def __init__(self, weights: Mapping[Item, float]) -> None:
        self.items = tuple(weights)
        self._bounds = list(accumulate(weights.values()))

    def draw(self, random: Random) -> Item:
        return self.items[bisect(self._bounds, random.random() * self._bounds[-1])]


def zipf_weights(ranked: Iterable[Item]) -> dict[Item, float]:
    """Zipf's law, with Mandelbrot's offset so that the first item does not swamp a short list."""
    return {item: 1 / (rank + 1) for rank, item in enumerate(ranked, start=1)}


def zipf(ranked: Iterable[Item]) -> Choice[Item]:
    return Choice(zipf_weights(ranked))
