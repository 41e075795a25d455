"""The events within a derivation: rules, and leaves with or without the sentence around them."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Floats, Integers, kernel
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

    @property
    def phrase(self) -> Integers:
        """The number of each leaf's phrase, in a full table."""
        return np.broadcast_to(self.spread(np.arange(len(self.phrases))), self.shape)

    def expect(self, analogies: Sequence[Mapping[str, float]]) -> None:
        """Give each phrase another base probability, as the word of the items with these heads."""
        if any(analogies):
            self.base, self.by_analogy = _expected(
                self.items.head,
                self.spread(np.arange(len(analogies))),
                self.chance,
                np.array([0, *accumulate(map(len, analogies))]),
                word_keys([head for own in analogies for head in own]),
                np.array([chance for own in analogies for chance in own.values()], np.float64),
            )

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


@kernel
def _expected(
    heads: Integers,
    phrases: Integers,
    chance: Floats,
    starts: Integers,
    analogies: Integers,
    probabilities: Floats,
) -> tuple[Floats, Truths]:
    """The analogies of phrase n are those from starts[n] to starts[n + 1]."""
    base = np.empty((len(heads), phrases.shape[1]))
    is_expected = np.zeros(base.shape, np.bool_)
    for row in range(len(heads)):
        own = min(row, len(phrases) - 1)
        for column in range(phrases.shape[1]):
            base[row, column], phrase = chance[own, column], phrases[own, column]
            for i in range(starts[phrase], starts[phrase + 1]):
                if analogies[i] == heads[row]:
                    base[row, column], is_expected[row, column] = probabilities[i], True
    return base, is_expected


class Tokens(NamedTuple):
    """Lexical items in their places in a sentence."""

    words: Words
    spans: Sequence[tuple[int, int]]
    sizes: Sequence[int]
    """How many of the items are for each span."""
    items: ItemKeys
    use: Use
