"""What the whole lexicon says of words in general. A survey holds until the next update."""

from collections import Counter
from functools import cached_property

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.ccg.kernels.numbering import Numbering
from acqsim.ccg.splitting.inventory import Template
from acqsim.learners.bayesian.store.items import FRAME, HEAD
from acqsim.learners.bayesian.store.keys import Lexeme, name_of, with_head
from acqsim.learners.bayesian.store.lexicon import Item, Lexicon
from acqsim.learners.morphology.edges import Edges
from acqsim.logic.constants import GUESS, OPERATORS, name_parts
from acqsim.logic.unknowns import is_unknown
from acqsim.support.caches import cached

Form = tuple[str, str]
"""The class and the inflection of a constant."""
_FRAMES_PER_KIND, _FRAMES_PER_FORM = 40, 10
_CLEAR_SHARE = 0.05
"""A word clearly stands for a constant that has this share of its uses."""


@cached(2**16)
def form_of(name: str) -> Form:
    word_class, _, inflection = name_parts(name)
    return word_class, inflection


@cached(2**16)
def kind_of(name: str) -> str:
    """The guess that stands for any constant of this one's class. An operator is its own kind."""
    if not name or name in OPERATORS:
        return name
    word_class = name_parts(name).word_class
    return f"{word_class}|{GUESS}" if word_class else GUESS


class Survey:
    """An *entry* is an item of a word. The arrays have a number for each."""

    def __init__(self, lexicon: Lexicon, heard: Counter[str], rare: int) -> None:
        """New words are modelled on those heard at most `rare` times, or on all if that is 0."""
        words, self._items = [*lexicon], lexicon.items.listed
        self._head_and_rest = lexicon.head_and_rest
        numbers, counts = zip(*map(lexicon.numbered, words or [""]), strict=True)
        self._numbers, self._counts = (
            np.concatenate(numbers),
            np.concatenate(counts) * lexicon.scale,
        )
        owners = np.arange(len(numbers)).repeat([*map(len, numbers)])
        keys, heads = np.unique(lexicon.items.rows[self._numbers, HEAD], return_inverse=True)
        names = [*map(name_of, keys.tolist())]
        self._frames = lexicon.items.rows[self._numbers, FRAME]
        self._groups = Numbering[str | Form | None]([None])
        """Kinds and forms. An operator has no form, and nor has an empty word."""
        forms = [form_of(name) if name and name not in OPERATORS else None for name in names]
        self._kinds = np.array([self._groups[kind_of(name)] for name in names], np.int64)[heads]
        self._forms = np.array([self._groups[form] for form in forms], np.int64)[heads]
        are_models = [" " not in word and (not rare or heard[word] <= rare) for word in words]
        are_operators = np.array([name in OPERATORS for name in names], bool)
        self._models = np.flatnonzero(np.array(are_models, bool)[owners] & ~are_operators[heads])

        self.heads: dict[str, list[str]] = {word: [] for word in words}
        """Those of each word's items, the commonest first."""
        self.clear: dict[str, list[str]] = {word: [] for word in words}
        """The constants that each word clearly stands for, the commonest first."""
        firsts, sums = _commonest(owners * len(names) + heads, self._counts)
        are_common = sums >= _CLEAR_SHARE * np.bincount(owners, self._counts)[owners[firsts]]
        rows = owners[firsts].tolist(), heads[firsts].tolist(), are_common.tolist()
        for owner, head, is_common in zip(*rows, strict=True):
            if name := names[head]:
                self.heads[words[owner]].append(name)
                if is_common and not is_unknown(name):
                    self.clear[words[owner]].append(name)
        self.usual = {word: own[0] for word, own in self.clear.items() if own}

    @cached_property
    def edges(self) -> Edges:
        return Edges({word: kind_of(head) for word, head in self.usual.items()})

    def frames(self, key: str | Form) -> list[Item]:
        """The commonest items that have had a head of this kind or form, less the head."""
        is_kind = isinstance(key, str)
        own = np.flatnonzero((self._kinds if is_kind else self._forms) == self._groups[key])
        firsts, _ = _commonest(self._frames[own], self._counts[own])
        items = self._at(own[firsts[: _FRAMES_PER_KIND if is_kind else _FRAMES_PER_FORM]])
        return [(template, rest) for template, _, rest in items]

    def guesses(self, most: int) -> list[tuple[Item, float]]:
        """The commonest items of the model words, with a kind in the place of each head."""
        own = self._models
        # A sum of a fingerprint and a small number is still a fingerprint.
        firsts, sums = _commonest(self._frames[own] + self._kinds[own], self._counts[own])
        found = self._at(own[firsts[:most]])
        items = [(template, with_head(kind_of(head), rest)) for template, head, rest in found]
        return [*zip(items, sums[:most].tolist(), strict=True)]

    def _at(self, entries: Integers) -> list[tuple[Template, str, Lexeme]]:
        items = map(self._items.__getitem__, self._numbers[entries].tolist())
        return [(template, *self._head_and_rest(lexeme)) for template, lexeme in items]


def _commonest(keys: Integers, counts: Floats) -> tuple[Integers, Floats]:
    """Where each key first comes, and its total, the largest first. Ties go to the earlier."""
    _, firsts, groups = np.unique(keys, return_index=True, return_inverse=True)
    sums = np.asarray(np.bincount(groups, counts), np.float64)
    order = np.lexsort((firsts, -sums))
    return firsts[order], sums[order]
