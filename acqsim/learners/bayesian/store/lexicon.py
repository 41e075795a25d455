"""The lexicon Λ: the items that derivations have used, with their pseudocounts."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import compress
from operator import itemgetter
from typing import Any

import numpy as np

from acqsim.ccg.categories import Category, read_category
from acqsim.ccg.kernels.arrays import Floats, Integers, Rows, enlarged
from acqsim.ccg.splitting.inventory import Template
from acqsim.learners.bayesian.store import entries
from acqsim.learners.bayesian.store.entries import SIZE
from acqsim.learners.bayesian.store.items import HEAD, Items
from acqsim.learners.bayesian.store.items import Item as Item
from acqsim.learners.bayesian.store.keys import (
    ItemKeys,
    Lexeme,
    head_and_rest,
    item_keys,
    item_matrix,
    text_key,
)
from acqsim.logic.encoding import decode, encode
from acqsim.logic.shapes import slots_of

_UNHEARD = 0
"""The number of any word that has no items."""


class Lexicon:
    def __init__(self, content_heads: bool, content_classes: bool) -> None:
        self.content_heads, self._content_classes = content_heads, content_classes
        self.scale = 1.0
        """The factor by which every stored count has shrunk."""
        self.items = Items()
        """Their numbers hold until the next pruning."""
        self._words: dict[str, int] = {}
        self._stretches = Rows(np.int64, 3)
        self._stretches.extend([(0, 0, 0)])
        self._items: Integers = np.zeros(0, np.int64)
        self._counts: Floats = np.zeros(0)
        self._used = 0
        self._editions: defaultdict[str, object] = defaultdict(object)

    def keys(self, items: Sequence[Item]) -> ItemKeys:
        return item_keys(items, self.content_heads)

    def head_and_rest(self, lexeme: Lexeme) -> tuple[str, Lexeme]:
        return head_and_rest(lexeme, self.content_heads)

    def head_of(self, lexeme: Lexeme) -> str:
        return head_and_rest(lexeme, self.content_heads)[0]

    def classed_by(self, lexeme: Lexeme) -> str:
        """The constant whose class and inflection are taken for those of its word."""
        return head_and_rest(lexeme, self.content_heads and self._content_classes)[0]

    def __contains__(self, word: str) -> bool:
        return word in self._words

    def __iter__(self) -> Iterator[str]:
        return iter(self._words)

    def __len__(self) -> int:
        return len(self._words)

    def numbers(self, items: Sequence[Item]) -> list[int]:
        """Those of `items`, which are given one if they have none."""
        return self.items.numbers(item_matrix(items, self.content_heads), items.__getitem__)

    def add(self, words: Sequence[str], numbers: Sequence[int], counts: Floats) -> None:
        """Add each count to the word and the numbered item beside it."""
        self._add(words, numbers, counts / self.scale)

    def _add(self, words: Sequence[str], numbers: Sequence[int], counts: Floats) -> None:
        for word in dict.fromkeys(words):
            self._editions.pop(word, None)
            if word not in self._words:
                self._words[word] = self._stretches.extend([(0, 0, 0)])[0]
        new = np.array([[*map(self._words.__getitem__, words)], numbers], np.int64)
        while True:
            done, self._used = entries.add(*self._entries, self._used, new, counts)
            if done == len(counts):
                return
            new, counts, size = new[:, done:].copy(), counts[done:], 2 * len(self._items) + 4096
            self._items, self._counts = enlarged(self._items, size), enlarged(self._counts, size)

    @property
    def _entries(self) -> tuple[Integers, Integers, Floats]:
        return self._stretches.array, self._items, self._counts

    def _stretch(self, word: str) -> slice:
        start, size, _ = self._stretches.array[self._words.get(word, _UNHEARD)].tolist()
        return slice(start, start + size)

    def _numbers_of(self, words: Sequence[str]) -> Integers:
        return np.array([self._words.get(word, _UNHEARD) for word in words], np.int64)

    def numbered(self, word: str) -> tuple[Integers, Floats]:
        """Views of the numbers of a word's items and of their unscaled counts."""
        own = self._stretch(word)
        return self._items[own], self._counts[own]

    def items_of(self, word: str) -> list[tuple[Item, float]]:
        numbers, counts = self.numbered(word)
        items = map(self.items.listed.__getitem__, numbers.tolist())
        return list(zip(items, (counts * self.scale).tolist(), strict=True))

    def unscaled(self, word: str) -> tuple[list[Item], list[float]]:
        """A word's items, and their counts before those are multiplied by `scale`."""
        numbers, counts = self.numbered(word)
        return [*map(self.items.listed.__getitem__, numbers.tolist())], counts.tolist()

    def edition(self, word: str) -> object:
        """The same object for as long as the word's unscaled counts stay as they are."""
        return self._editions[word]

    def commonest(self, words: Sequence[str], most: int) -> tuple[Integers, Floats]:
        """For each word a row of items' numbers, which -1 fills, and one of unscaled counts."""
        return entries.commonest(*self._entries, self._numbers_of(words), most)

    def heads(self, own: Sequence[tuple[Item, float]]) -> list[tuple[str, float]]:
        """The head constants of a word's items with their counts, the commonest first."""
        heads: defaultdict[str, float] = defaultdict(float)
        for (_, lexeme), count in own:
            if lexeme:
                heads[head_and_rest(lexeme, self.content_heads)[0]] += count
        return sorted(heads.items(), key=itemgetter(1), reverse=True)

    def categories(self) -> set[Category]:
        return {template.category for word in self for template, _ in self.unscaled(word)[0]}

    def faint_but_clear(self, floor: float, share: float) -> tuple[list[str], list[int], Floats]:
        """The words with a total below `floor`, of which the head of their best item has over this
        share. With them come the numbers of those items, and the totals."""
        words, heads = np.array([*self._words.values()], np.int64), self.items.rows[:, HEAD].copy()
        best, totals = entries.faint_but_clear(
            *self._entries, heads, words, self.scale, floor, share
        )
        found = best >= 0
        return [*compress(self._words, found.tolist())], best[found].tolist(), totals[found]

    def total(self, word: str) -> float:
        return float(sum(self._counts[self._stretch(word)].tolist()) * self.scale)

    def carried(self, words: Sequence[str], names: Sequence[str]) -> Floats:
        """A row for each word: its count with each constant, with none, and 1 + its total."""
        keys, own = np.array([*map(text_key, names)], np.int64), self._numbers_of(words)
        return entries.carried(*self._entries, *self.items.constants, own, keys, self.scale)

    def prune(self, threshold: float, share: float) -> None:
        """Apply the decay, and forget items that are small outright or beside the word's others."""
        found = entries.pruned(*self._entries, self.scale, float(threshold), share)
        (self._items, self._counts, self._used), self.scale = found, 1.0
        sizes = self._stretches.array[:, SIZE].tolist()
        self._words = {word: number for word, number in self._words.items() if sizes[number]}
        self._editions.clear()
        if len(self.items.listed) > 2 * self._used:
            kept = np.zeros(len(self.items.listed), bool)
            kept[self._items] = True
            self.items, self._items = self.items.only(kept), (kept.cumsum() - 1)[self._items]

    def stored(self) -> dict[str, Any]:
        numbers: dict[Template, int] = {}
        rows = [
            [word, numbers.setdefault(template, len(numbers)), lexeme, count]
            for word in self
            for (template, lexeme), count in zip(*self.unscaled(word), strict=True)
        ]
        templates = [[category.text, encode(shell)] for category, shell in numbers]
        return {"templates": templates, "items": rows}

    def restore(self, stored: dict[str, Any]) -> None:
        templates = [Template(read_category(c), decode(shell)) for c, shell in stored["templates"]]
        if not (rows := stored["items"]):
            return
        items = [(templates[number], tuple(lexeme)) for _, number, lexeme, _ in rows]
        for (word, *_), (template, lexeme) in zip(rows, items, strict=True):
            if len(lexeme) != len(slots_of(template.shell)):
                raise ValueError(f"an item of {word!r} does not fit its shell")
        counts = np.array([float(row[3]) for row in rows])
        self._add([row[0] for row in rows], self.numbers(items), counts)
