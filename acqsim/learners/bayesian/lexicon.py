"""The lexicon Λ: the items that derivations have used, with their pseudocounts."""

from collections.abc import Iterator, Mapping
from operator import itemgetter
from typing import Any

from acqsim.ccg.categories import read_category
from acqsim.ccg.inventory import Template
from acqsim.learners.bayesian.counts import Decay
from acqsim.learners.bayesian.keys import Lexeme
from acqsim.logic.encoding import decode, encode
from acqsim.logic.shapes import slots_of

Item = tuple[Template, Lexeme]


class Lexicon:
    def __init__(self, decay: Decay) -> None:
        self._decay = decay
        self._items: dict[str, dict[Item, float]] = {}
        self._editions: dict[str, object] = {}

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def add(self, word: str, item: Item, count: float) -> None:
        items = self._items.setdefault(word, {})
        items[item] = items.get(item, 0.0) + count / self._decay.scale
        self._editions.pop(word, None)

    def items_of(self, word: str) -> list[tuple[Item, float]]:
        scale = self._decay.scale
        return [(item, count * scale) for item, count in self._items.get(word, {}).items()]

    @property
    def scale(self) -> float:
        return self._decay.scale

    def unscaled(self, word: str) -> Mapping[Item, float]:
        """A word's counts, before they are multiplied by `scale`."""
        return self._items.get(word, {})

    def edition(self, word: str) -> object:
        """The same object for as long as the word's unscaled counts stay as they are."""
        return self._editions.get(word) or self._editions.setdefault(word, object())

    def commonest(self, word: str, most: int | None = None) -> list[tuple[Item, float]]:
        items = sorted(self._items.get(word, {}).items(), key=itemgetter(1), reverse=True)
        return [(item, count * self._decay.scale) for item, count in items[:most]]

    def total(self, word: str) -> float:
        return sum(self._items.get(word, {}).values()) * self._decay.scale

    def prune(self, threshold: float, share: float) -> None:
        """Apply the decay, and forget items that are small outright or beside the word's others."""
        scale = self._decay.scale
        self._editions.clear()
        for word in list(self._items):
            own = self._items[word]
            counts = [count * scale for count in own.values()]
            floor = max(threshold, share * sum(counts))
            kept = {item: count for item, count in zip(own, counts, strict=True) if count >= floor}
            if kept:
                self._items[word] = kept
            else:
                del self._items[word]

    def stored(self) -> dict[str, Any]:
        numbers: dict[Template, int] = {}
        rows = [
            [word, numbers.setdefault(template, len(numbers)), lexeme, count]
            for word, items in self._items.items()
            for (template, lexeme), count in items.items()
        ]
        templates = [[category.text, encode(shell)] for category, shell in numbers]
        return {"templates": templates, "items": rows}

    def restore(self, stored: dict[str, Any]) -> None:
        self._editions.clear()
        templates = [Template(read_category(c), decode(shell)) for c, shell in stored["templates"]]
        for word, number, lexeme, count in stored["items"]:
            if len(lexeme) != len(slots_of(templates[number].shell)):
                raise ValueError(f"an item of {word!r} does not fit its shell")
            self._items.setdefault(word, {})[templates[number], tuple(lexeme)] = float(count)
