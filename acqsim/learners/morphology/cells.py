"""The cells of a paradigm: what a constant is, apart from its stem."""

import re
from typing import NamedTuple

from acqsim.logic.constants import name_parts
from acqsim.support.caches import cached


class Cell(NamedTuple):
    word_class: str
    features: tuple[str, ...]
    """Sorted, and empty for the bare form."""


Step = tuple[Cell, Cell]
"""From the cell of a word that is known to the cell of the one that is wanted."""


@cached(2**16)
def cell_of(name: str) -> Cell:
    """`v|go&PAST` and `v|walk-PAST` share a cell. The `&` would give the word away."""
    word_class, _, inflection = name_parts(name)
    return Cell(word_class, tuple(sorted(filter(None, re.split("[-&]", inflection)))))


def constant_for(stem: str, word_class: str, inflection: str) -> str:
    return f"{word_class}{'|' * bool(word_class)}{stem}{inflection}"
