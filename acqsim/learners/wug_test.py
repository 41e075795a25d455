"""A wug test: a word and its features as a user writes them, and the form that a learner gives."""

import logging
from collections import Counter
from difflib import SequenceMatcher
from typing import NamedTuple
from urllib.parse import unquote

from acqsim.corpus.bundles import JOINT, Bundle, one_word, read_bundle
from acqsim.corpus.text import as_seen
from acqsim.learners.morphology.cells import Cell, cell_of
from acqsim.learners.protocol import Inflects, Learner
from acqsim.logic.constants import names_in
from acqsim.support.errors import AcqsimError, InputError

logger = logging.getLogger(__name__)
_BUNDLES_SHOWN = 8


class Answer(NamedTuple):
    form: str = ""
    probability: float = 0.0


def as_inflecting(learner: Learner) -> Inflects:
    if not isinstance(learner, Inflects):
        raise AcqsimError(f"{learner.name} has no model of word forms; online and tolerance do")
    return learner


def read_question(cells: list[str], source: str, line: int) -> tuple[str, Bundle]:
    """A word and its bundle. Raises InputError with the line."""
    text = "\t".join(cells)
    if len(cells) != 2 or not one_word(cells[0]):
        problem = "expected a word, a tab and its features, such as wug<TAB>n;PL"
        raise InputError(problem, source, line, text)
    if not (bundle := read_bundle(cells[1])):
        problem = f"expected a class and its features, such as V;PST or n;PL, not {cells[1]!r}"
        raise InputError(problem, source, line, text, len(cells[0]) + 1)
    return cells[0].strip(), bundle


class WugTest:
    """It asks a learner as it is now, and changes nothing in it."""

    def __init__(self, learner: Learner, warns: bool = True) -> None:
        self._learner, self._warns = as_inflecting(learner), warns
        names = names_in(entry.meaning for entry in learner.entries())
        self._heard = [cell for cell, _ in Counter(map(cell_of, names)).most_common()]
        self._cells: dict[Bundle, Cell] = {}

    def ask(self, word: str, bundle: Bundle) -> Answer:
        if bundle not in self._cells:
            self._cells[bundle] = self._cell(bundle)
        cell = self._cells[bundle]
        if not cell.features:
            return Answer(word, 1.0) if cell in self._heard else Answer()
        for form, chance in self._learner.inflections(one_word(word), cell).items():
            spaced = form if JOINT in word else form.replace(JOINT, " ")
            return Answer(with_capitals_of(" ".join(as_seen(word).split()), spaced), chance)
        return Answer()

    def _cell(self, bundle: Bundle) -> Cell:
        """In the learner's own spelling. One that it never heard may still be like another."""
        wanted = _plain(bundle)
        if own := next((cell for cell in self._heard if _plain(cell) == wanted), None):
            return own
        if self._warns:
            logger.warning("the learner never heard %s. %s", bundle, self._offer(wanted.word_class))
        classes = {_folded(cell.word_class): cell.word_class for cell in self._heard}
        features = {_folded(each): each for cell in self._heard for each in cell.features}
        spelt = sorted(features.get(_folded(each), each) for each in bundle.features)
        return Cell(classes.get(wanted.word_class, bundle.word_class), tuple(spelt))

    def _offer(self, word_class: str) -> str:
        cells = [cell for cell in self._heard if cell.features and cell.word_class]
        cells.sort(key=lambda cell: _folded(cell.word_class) != word_class)
        if not cells:
            return "It has heard no inflected word."
        shown = ", ".join(str(Bundle(*cell)) for cell in cells[:_BUNDLES_SHOWN])
        more = len(cells) - _BUNDLES_SHOWN
        return f"It has heard {shown}" + f" and {more:,} more" * (more > 0)


def _folded(name: str) -> str:
    return unquote(name).casefold()


def _plain(cell: Cell | Bundle) -> Cell:
    return Cell(_folded(cell.word_class), tuple(sorted(map(_folded, cell.features))))


def with_capitals_of(word: str, form: str) -> str:
    """`Apfel` makes `äpfel` into `Äpfel`, and `PKW` makes `pkws` into `PKWs`."""
    if word == word.lower():
        return form
    if word[1:] == word[1:].lower():
        # A small letter may be longer than its capital, as that of `İ` is.
        first = word[0].lower()
        return word[0] + form[len(first) :] if form.startswith(first) else form.capitalize()
    small = "".join(char.lower()[0] for char in word)
    parts = []
    for kind, i, next_i, j, next_j in SequenceMatcher(None, small, form, False).get_opcodes():
        old, new = word[i:next_i], form[j:next_j]
        if kind == "equal":
            parts.append(old)
        else:
            parts += [c.upper() if old[n : n + 1].isupper() else c for n, c in enumerate(new)]
    return "".join(parts)
