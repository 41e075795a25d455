"""The marks by which a word is known: itself, its edges, and the class and inflection that it has.

Marks and categories are numbered in the order of first hearing, so no spelling decides anything.
"""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Integers
from acqsim.learners.morphology.cells import cell_of

MARKS, GENERAL = 6, 3
"""A word has so many. Those from the second number on are shared by many words, even new ones."""
UNKNOWN = -1
_NOBODY = (0, *[UNKNOWN] * (MARKS - 1))


class Sketch(NamedTuple):
    """What can be seen of a word. Words that were never heard may have the same sketch."""

    word: str
    """Empty if it was never heard."""
    form: str
    """The class and the inflection of its constant, if that is known."""
    ending: str


def sketch_of(word: str, head: str | None, is_heard: bool) -> Sketch:
    word_class, features = cell_of(head or "")
    form = "" if head is None else f"{word_class}|{'-'.join(features)}"
    return Sketch(word * is_heard, form, word[-1:])


class Marks:
    def __init__(self) -> None:
        self._numbers = {"": _NOBODY[0]}
        self._categories: dict[str, int] = {}
        self._forms: dict[str, Counter[str]] = {}

    def of(self, sketches: Sequence[Sketch]) -> Integers:
        """A row for each word, and a last one for a partner that is not there."""
        rows = [[self._numbers.get(mark, UNKNOWN) for mark in self._of(each)] for each in sketches]
        return np.array([*rows, _NOBODY], np.int64)

    def categories(self, names: Sequence[str]) -> Integers:
        return np.array([self._categories.get(name, UNKNOWN) for name in names], np.int64)

    def hear(self, sketches: Sequence[Sketch], names: Sequence[str]) -> tuple[Integers, Integers]:
        """Both of those, with a number for all that is new."""
        numbers, known = self._numbers, self._categories
        rows = [[numbers.setdefault(m, len(numbers)) for m in self._of(each)] for each in sketches]
        for word, form, _ in sketches:
            (self._forms.get(word) or self._forms.setdefault(word, Counter()))[form] += 1
        categories = [known.setdefault(name, len(known)) for name in names]
        return np.array([*rows, _NOBODY], np.int64), np.array(categories, np.int64)

    def _of(self, sketch: Sketch) -> list[str]:
        word, form, ending = sketch
        own = ["new", "new start", "new end"]
        if forms := self._forms.get(word):
            form = max(forms, key=forms.__getitem__)
            own = [f"word {word}", f"start {word[:1]}", f"end {word[-2:]}"]
        return [*own, f"last {ending}", f"form {form}", f"inflection {form[form.find('|') :]}"]

    def stored(self) -> dict[str, Any]:
        forms = {word: list(counts.items()) for word, counts in self._forms.items()}
        return {"marks": list(self._numbers), "categories": list(self._categories), "forms": forms}

    def restore(self, stored: dict[str, Any]) -> None:
        self._numbers, self._categories = (
            {name: number for number, name in enumerate(stored[key])}
            for key in ("marks", "categories")
        )
        self._forms = {word: Counter(dict(own)) for word, own in stored["forms"].items()}
