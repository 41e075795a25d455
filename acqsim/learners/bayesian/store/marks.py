"""The marks by which a word is known: itself, its edges, and the class and inflection that it has.

Marks and categories are numbered in the order of first hearing, so no spelling decides anything.
"""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Integers, packed, stacked
from acqsim.learners.morphology.cells import cell_of
from acqsim.support.caches import cached

MARKS, GENERAL = 6, 3
"""A word has so many. Those from the second number on are shared by many words, even new ones."""
UNKNOWN = -1
Row = tuple[int, ...]
NOBODY = (0, *[UNKNOWN] * (MARKS - 1))
"""The marks of a partner that is not there."""


class Sketch(NamedTuple):
    """What can be seen of a word. Words that were never heard may have the same sketch."""

    word: str
    """Empty if it was never heard."""
    form: str
    """The class and the inflection of its constant, if that is known."""
    ending: str


@cached(2**13)
def sketch_of(word: str, head: str | None, is_heard: bool) -> Sketch:
    word_class, features = cell_of(head or "")
    form = "" if head is None else f"{word_class}|{'-'.join(features)}"
    return Sketch(word * is_heard, form, word[-1:])


class Marks:
    def __init__(self) -> None:
        self._numbers = {"": NOBODY[0]}
        self._categories: dict[str, int] = {}
        self._forms: dict[str, Counter[str]] = {}
        self._settled: dict[str, tuple[str, bytes]] = {}
        """The usual form and the marks of a word, for as long as it is heard in that form."""

    def __len__(self) -> int:
        return len(self._numbers)

    def row(self, sketch: Sketch) -> Row:
        return tuple(self._numbers.get(mark, UNKNOWN) for mark in self._of(sketch))

    def of(self, sketches: Sequence[Sketch]) -> Integers:
        return np.array([*map(self.row, sketches)], np.int64).reshape(-1, MARKS)

    def categories(self, names: Sequence[str]) -> list[int]:
        return [self._categories.get(name, UNKNOWN) for name in names]

    def hear(self, sketches: Sequence[Sketch], names: Sequence[str]) -> tuple[Integers, list[int]]:
        """Both of those, with a number for all that is new. The last row of marks is NOBODY."""
        known, settled = self._categories, self._settled
        rows = [(settled.get(each.word) or self._settle(each))[1] for each in sketches]
        for word, form, _ in sketches:
            (self._forms.get(word) or self._forms.setdefault(word, Counter()))[form] += 1
            if word in settled and settled[word][0] != form:
                del settled[word]
        categories = [known.setdefault(name, len(known)) for name in names]
        return stacked([*rows, packed(*NOBODY)], MARKS), categories

    def _settle(self, sketch: Sketch) -> tuple[str, bytes]:
        numbers, marks = self._numbers, self._of(sketch)
        found = (
            marks[4].removeprefix("form "),
            packed(*[numbers.setdefault(m, len(numbers)) for m in marks]),
        )
        if sketch.word in self._forms:
            self._settled[sketch.word] = found
        return found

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
        self._settled = {}
