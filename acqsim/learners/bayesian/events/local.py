"""The events within a derivation: rules, and leaves with or without the sentence around them."""

from collections.abc import Sequence
from enum import StrEnum
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.bayesian.store.keys import ItemKeys, RuleKeys, names_of, word_keys
from acqsim.learners.protocol import Words

Texts = NDArray[np.str_]
Truths = NDArray[np.bool_]


class Use(StrEnum):
    """What a grammar is asked for."""

    LEARNING = "learning"
    PARSING = "parsing"
    SURPRISAL = "surprisal"
    SAYING = "saying"


class Productions(NamedTuple):
    """Rules, parent → left right. That of a root has the parent START, and "" on its right."""

    keys: RuleKeys
    use: Use

    @property
    def shape(self) -> tuple[int]:
        return (len(self.keys.heads),)

    @property
    def parent(self) -> Texts:
        return names_of(self.keys.heads)

    @property
    def left(self) -> Texts:
        return names_of(self.keys.children[:, 0])

    @property
    def right(self) -> Texts:
        return names_of(self.keys.children[:, 1])


class Leaves:
    """Lexical items with words: a table with a row for each item.

    Either each item is paired with every phrase, in a column of its own, or `which` gives each
    item one of the phrases. All the arrays broadcast against that table.
    """

    def __init__(
        self,
        items: ItemKeys,
        phrases: Sequence[Words],
        use: Use,
        bases: Sequence[float],
        which: Integers | None = None,
    ) -> None:
        self.items, self.phrases, self.use, self.which = items, phrases, use, which
        self.texts = [" ".join(phrase) for phrase in phrases]
        self.word_keys: Integers = self.spread(word_keys(self.texts))
        self.chance: Floats = self.spread(np.array(bases))
        """The base probability of each word."""
        self.base = self.chance
        """The same, unless analogy expects the word of its item."""
        self.by_analogy: Truths | None = None
        self.are_guesses = False
        """Whether the heads are such as `n|?`, for a word that was never heard."""

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.items.head), self.word_keys.shape[1]

    def spread(self, values: NDArray[Any]) -> NDArray[Any]:
        """From a value for each phrase to one for each leaf."""
        return values.reshape(1, -1) if self.which is None else values[self.which, None]

    def expect(self, phrase: int, head: int, probability: float) -> None:
        """Give a phrase another base probability, as the word of the items with this head."""
        if self.by_analogy is None:
            self.base = np.broadcast_to(self.chance, self.shape).copy()
            self.by_analogy = np.zeros(self.shape, bool)
        rows, column = self.places_of(phrase)
        rows = rows[self.items.head[rows] == head]
        self.base[rows, column], self.by_analogy[rows, column] = probability, True

    def places_of(self, phrase: int) -> tuple[Integers, int]:
        """The rows and the column of one phrase's leaves."""
        if self.which is None:
            return np.arange(len(self.items.head)), phrase
        order, starts = self._by_phrase
        return order[starts[phrase] : starts[phrase + 1]], 0

    @cached_property
    def _by_phrase(self) -> tuple[Integers, Integers]:
        assert self.which is not None
        order = np.argsort(self.which, kind="stable")
        return order, np.searchsorted(self.which[order], np.arange(len(self.phrases) + 1))

    @property
    def category(self) -> Texts:
        return names_of(self.items.category)[:, None]

    @property
    def head(self) -> Texts:
        """The constant that each word mainly stands for. It is "" for an empty word."""
        return names_of(self.items.head)[:, None]

    @property
    def word(self) -> Texts:
        return self.spread(np.array(self.texts))


class Tokens(NamedTuple):
    """Lexical items in their places in a sentence."""

    words: Words
    spans: Sequence[tuple[int, int]]
    sizes: Sequence[int]
    """How many of the items are for each span."""
    items: ItemKeys
    use: Use
