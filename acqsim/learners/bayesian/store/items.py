"""Lexical items by number, with their keys in arrays for compiled code to read."""

from collections.abc import Callable, Sequence
from itertools import accumulate, compress

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Integers, Rows
from acqsim.ccg.splitting.inventory import Template
from acqsim.learners.bayesian.store.keys import ItemKeys, Lexeme, text_key

Item = tuple[Template, Lexeme]
CATEGORY, HEAD, FORM, FRAME, ITEM = map(
    ItemKeys._fields.index, ("category", "head", "form", "frame", "item")
)


class Items:
    def __init__(self) -> None:
        self.listed: list[Item] = []
        self._numbers: dict[int, int] = {}
        self._rows, self._firsts = Rows(np.int64, len(ItemKeys._fields)), Rows(np.int64)
        self._constants = Rows(np.int64)

    @property
    def rows(self) -> Integers:
        """For each item, the fields of ItemKeys."""
        return self._rows.array

    @property
    def constants(self) -> tuple[Integers, Integers]:
        """The keys of all items' constants, end to end; and where those of each item begin."""
        return self._constants.array, self._firsts.array

    def keys(self, numbers: Integers | list[int]) -> ItemKeys:
        return ItemKeys._make(self._rows.array.take(numbers, axis=0).T.copy())

    def numbers(self, matrix: Integers, item: Callable[[int], Item]) -> list[int]:
        """`matrix` has a column of keys for each item. `item` is asked only for new ones."""
        keys, numbers = matrix[ITEM].tolist(), self._numbers
        if new := {key: column for column, key in enumerate(keys) if key not in numbers}:
            columns = list(new.values())
            self._extend([*map(item, columns)], matrix.take(columns, axis=1).T)
        return [*map(numbers.__getitem__, keys)]

    def only(self, kept: NDArray[np.bool_]) -> "Items":
        """These alone, numbered afresh in the same order."""
        fewer = Items()
        fewer._extend([*compress(self.listed, kept.tolist())], self.rows[kept])
        return fewer

    def _extend(self, items: Sequence[Item], rows: Integers) -> None:
        self._numbers.update(
            zip(rows[:, ITEM].tolist(), range(*self._rows.extend(rows)), strict=True)
        )
        self.listed += items
        sizes = [len(lexeme) for _, lexeme in items]
        self._firsts.extend([*accumulate(sizes, initial=len(self._constants))][:-1])
        self._constants.extend([text_key(name) for _, lexeme in items for name in lexeme])
