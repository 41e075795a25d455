"""The lexicon Λ: the items that derivations have used, with their pseudocounts."""

from array import array
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import compress
from operator import itemgetter
from typing import Any

import numpy as np

from acqsim.ccg.categories import Category, read_category
from acqsim.ccg.kernels.arrays import Floats, Integers, kernel, packed
from acqsim.ccg.kernels.ranking import highest
from acqsim.ccg.splitting.inventory import Template
from acqsim.learners.bayesian.store.keys import ItemKeys, Lexeme, head_and_rest, item_keys, text_key
from acqsim.logic.encoding import decode, encode
from acqsim.logic.shapes import slots_of

Item = tuple[Template, Lexeme]
_FEW_ITEMS = 24
"""Python goes through so many faster than it can hand them to compiled code."""


class _Word:
    """A word's items in columns, since a common word has thousands and is heard all the time."""

    __slots__ = ("constants", "counts", "edition", "items", "serial_of", "serials")

    def __init__(self) -> None:
        self.items: list[Item] = []
        self.counts = array("d")
        self.constants: list[bytes] = []
        self.serials = array("q")
        """They rise, and an item keeps its own when others are dropped."""
        self.serial_of: dict[Item, int] = {}
        self.edition = object()

    def add(self, item: Item, count: float) -> None:
        self.edition, serials = object(), self.serials
        new = serials[-1] + 1 if serials else 0
        serial = self.serial_of.setdefault(item, new)
        if serial == new:
            serials.append(new)
            self.items.append(item)
            self.counts.append(count)
            self.constants.append(_packed_constants(item[1]))
        else:
            self.counts[bisect_left(serials, serial)] += count

    def prune(self, scale: float, threshold: float, share: float) -> None:
        counts = [count * scale for count in self.counts]
        floor = max(threshold, share * sum(counts))
        if min(counts) < floor:
            kept = [count >= floor for count in counts]
            for item in compress(self.items, [count < floor for count in counts]):
                del self.serial_of[item]
            counts, self.items = list(compress(counts, kept)), list(compress(self.items, kept))
            self.constants = list(compress(self.constants, kept))
            self.serials = array("q", compress(self.serials, kept))
        self.counts, self.edition = array("d", counts), object()


_UNHEARD = _Word()


class Lexicon:
    def __init__(self, content_heads: bool, content_classes: bool) -> None:
        self.content_heads, self._content_classes = content_heads, content_classes
        self.scale = 1.0
        """The factor by which every stored count has shrunk."""
        self._words: dict[str, _Word] = {}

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

    def add(self, word: str, item: Item, count: float) -> None:
        self._made(word).add(item, count / self.scale)

    def _made(self, word: str) -> _Word:
        return self._words.get(word) or self._words.setdefault(word, _Word())

    def items_of(self, word: str) -> list[tuple[Item, float]]:
        own, scale = self._words.get(word, _UNHEARD), self.scale
        return list(zip(own.items, [count * scale for count in own.counts], strict=True))

    def unscaled(self, word: str) -> tuple[list[Item], list[float]]:
        """A word's items, and their counts before those are multiplied by `scale`."""
        own = self._words.get(word, _UNHEARD)
        return own.items.copy(), own.counts.tolist()

    def edition(self, word: str) -> object:
        """The same object for as long as the word's unscaled counts stay as they are."""
        return self._words.get(word, _UNHEARD).edition

    def commonest(self, word: str, most: int | None = None) -> list[tuple[Item, float]]:
        """Ties go to the older item."""
        own, scale = self._words.get(word, _UNHEARD), self.scale
        items, counts = own.items, own.counts
        if most and len(counts) > _FEW_ITEMS:
            places = _largest(np.frombuffer(counts), most).tolist()
        else:
            places = sorted(range(len(counts)), key=counts.__getitem__, reverse=True)[:most]
        return [(items[place], counts[place] * scale) for place in places]

    def heads(self, own: Sequence[tuple[Item, float]]) -> list[tuple[str, float]]:
        """The head constants of a word's items with their counts, the commonest first."""
        heads: defaultdict[str, float] = defaultdict(float)
        for (_, lexeme), count in own:
            if lexeme:
                heads[head_and_rest(lexeme, self.content_heads)[0]] += count
        return sorted(heads.items(), key=itemgetter(1), reverse=True)

    def categories(self) -> set[Category]:
        return {template.category for own in self._words.values() for template, _ in own.items}

    def total(self, word: str) -> float:
        return sum(self._words.get(word, _UNHEARD).counts) * self.scale

    def carried(self, words: Sequence[str], names: Sequence[str]) -> Floats:
        """A row for each word: its count with each constant, with none, and 1 + its total."""
        own = [self._words.get(word, _UNHEARD) for word in words]
        return _carried(
            np.array([len(each.counts) for each in own], np.int64),
            np.frombuffer(b"".join([each.counts for each in own])),
            np.frombuffer(b"".join([b"".join(each.constants) for each in own]), np.int64),
            np.array([text_key(name) for name in names], np.int64),
            self.scale,
        )

    def prune(self, threshold: float, share: float) -> None:
        """Apply the decay, and forget items that are small outright or beside the word's others."""
        for word, own in list(self._words.items()):
            own.prune(self.scale, threshold, share)
            if not own.items:
                del self._words[word]
        self.scale = 1.0

    def stored(self) -> dict[str, Any]:
        numbers: dict[Template, int] = {}
        rows = [
            [word, numbers.setdefault(template, len(numbers)), lexeme, count]
            for word, own in self._words.items()
            for (template, lexeme), count in zip(own.items, own.counts, strict=True)
        ]
        templates = [[category.text, encode(shell)] for category, shell in numbers]
        return {"templates": templates, "items": rows}

    def restore(self, stored: dict[str, Any]) -> None:
        templates = [Template(read_category(c), decode(shell)) for c, shell in stored["templates"]]
        for word, number, lexeme, count in stored["items"]:
            if len(lexeme) != len(slots_of(templates[number].shell)):
                raise ValueError(f"an item of {word!r} does not fit its shell")
            self._made(word).add((templates[number], tuple(lexeme)), float(count))


@lru_cache(maxsize=2**13)
def _packed_constants(lexeme: Lexeme) -> bytes:
    """How many there are, and then their keys."""
    return packed(len(lexeme), *map(text_key, lexeme))


@kernel
def _largest(counts: Floats, most: int) -> Integers:
    places = np.empty(most, np.int64)
    return places[: highest(counts, places)]


@kernel
def _carried(
    sizes: Integers, counts: Floats, constants: Integers, names: Integers, scale: float
) -> Floats:
    table, item, place = np.zeros((len(sizes), len(names) + 2)), 0, 0
    for word in range(len(sizes)):
        table[word, -1] = 1.0
        for _ in range(sizes[word]):
            count, own = counts[item] * scale, constants[place]
            table[word, -1] += count
            if not own:
                table[word, -2] += count
            for key in constants[place + 1 : place + 1 + own]:
                for name in range(len(names)):
                    if names[name] == key:
                        table[word, name] += count
            item, place = item + 1, place + 1 + own
    return table
