"""Lists of lexical items in arrays, so that the many frames of a word cost little to try."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, kernel
from acqsim.ccg.splitting.inventory import Template
from acqsim.learners.bayesian.store.keys import (
    ItemKeys,
    Lexeme,
    item_columns,
    lexeme_rows,
    template_rows,
    with_head,
)
from acqsim.learners.bayesian.store.lexicon import Item, Lexicon


class Frames(NamedTuple):
    """Items, which may lack their head. Few of them differ in their constants."""

    templates: list[Template]
    rows: Integers
    """As keys.template_rows gives them."""
    lexemes: list[Lexeme]
    groups: list[int]
    """For each item, its place in `lexemes`."""

    @staticmethod
    def of(items: Sequence[Item]) -> "Frames":
        templates = [template for template, _ in items]
        places: dict[Lexeme, int] = {}
        groups = [places.setdefault(lexeme, len(places)) for _, lexeme in items]
        return Frames(templates, template_rows(templates), list(places), groups)

    def headed(self, head: str) -> "Frames":
        lexemes = [with_head(head, rest) for rest in self.lexemes]
        return Frames(self.templates, self.rows, lexemes, self.groups)


class ItemList(NamedTuple):
    templates: list[Template]
    lexemes: list[Lexeme]
    matrix: Integers
    """A row for each field of ItemKeys."""

    @property
    def keys(self) -> ItemKeys:
        return ItemKeys._make(self.matrix)

    @staticmethod
    def of(parts: Sequence[Frames], lexicon: Lexicon) -> "ItemList":
        templates: list[Template] = []
        lexemes: list[Lexeme] = []
        groups: list[int] = []
        for part in parts:
            groups += map(len(lexemes).__add__, part.groups)
            templates += part.templates
            lexemes += part.lexemes
        matrix = item_columns(
            np.concatenate([part.rows for part in parts]),
            lexeme_rows(lexemes, lexicon.content_heads),
            np.array(groups, np.int32),
        )
        own = list(map(lexemes.__getitem__, groups))
        return ItemList(templates, own, matrix)


Weighted = tuple[ItemList, Floats]
"""An item whose weight is 0 is as good as absent."""


def joined(parts: Sequence[Weighted]) -> Weighted:
    if len(parts) == 1:
        return parts[0]
    lists = [items for items, _ in parts]
    items = ItemList(
        [template for own in lists for template in own.templates],
        [lexeme for own in lists for lexeme in own.lexemes],
        np.concatenate([own.matrix for own in lists], axis=1),
    )
    return items, np.concatenate([weights for _, weights in parts])


@kernel
def drop_repeats(keys: Integers, weights: Floats) -> None:
    """Only the first item with each key keeps its weight."""
    size = 4 * len(keys)
    met = np.zeros(size, np.int64)
    for i in range(len(keys)):
        place = keys[i] % size
        while met[place] and met[place] != keys[i]:
            place = (place + 1) % size
        if met[place]:
            weights[i] = 0.0
        met[place] = keys[i]
