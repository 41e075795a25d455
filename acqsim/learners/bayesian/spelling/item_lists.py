"""Lists of lexical items in arrays, so that the many frames of a word cost little to try."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Indices, Integers, kernel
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
    groups: Indices
    """For each item, its place in `lexemes`."""

    @staticmethod
    def of(items: Sequence[Item]) -> "Frames":
        templates = [template for template, _ in items]
        places: dict[Lexeme, int] = {}
        groups = [places.setdefault(lexeme, len(places)) for _, lexeme in items]
        return Frames(templates, template_rows(templates), list(places), np.array(groups, np.int32))

    def headed(self, head: str) -> "Frames":
        lexemes = [with_head(head, rest) for rest in self.lexemes]
        return Frames(self.templates, self.rows, lexemes, self.groups)


class Listed(NamedTuple):
    """Items by their places. Of the many that are weighed, few are ever asked for."""

    templates: list[Template]
    lexemes: list[Lexeme]
    groups: Indices
    """For each item, its place in `lexemes`."""

    @staticmethod
    def of(parts: Sequence["Frames | Listed"]) -> "Listed":
        templates: list[Template] = []
        lexemes: list[Lexeme] = []
        firsts = []
        for part in parts:
            firsts.append(len(lexemes))
            templates += part.templates
            lexemes += part.lexemes
        groups = np.concatenate([part.groups for part in parts])
        groups += np.array(firsts, np.int32).repeat([len(part.templates) for part in parts])
        return Listed(templates, lexemes, groups)

    def at(self, place: int) -> Item:
        return self.templates[place], self.lexemes[self.groups.item(place)]


class ItemList(NamedTuple):
    listed: Listed
    matrix: Integers
    """A row for each field of ItemKeys."""

    @property
    def keys(self) -> ItemKeys:
        return ItemKeys._make(self.matrix)

    @staticmethod
    def of(parts: Sequence[Frames], lexicon: Lexicon) -> "ItemList":
        listed = Listed.of(parts)
        templates = np.concatenate([part.rows for part in parts])
        lexemes = lexeme_rows(listed.lexemes, lexicon.content_heads)
        return ItemList(listed, item_columns(templates, lexemes, listed.groups))

    @staticmethod
    def of_each(words: Sequence[Sequence[Frames]], lexicon: Lexicon) -> tuple["ItemList", Integers]:
        """The items of several words, end to end, and the number of each item's word."""
        sizes = [sum([len(part.templates) for part in own]) for own in words]
        parts = [part for own in words for part in own] or [Frames.of([])]
        return ItemList.of(parts, lexicon), np.arange(len(words)).repeat(sizes)

    @staticmethod
    def joined(lists: Sequence["ItemList"]) -> "ItemList":
        if len(lists) == 1:
            return lists[0]
        listed, matrices = zip(*lists, strict=True)
        return ItemList(Listed.of(listed), np.concatenate(matrices, axis=1))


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
