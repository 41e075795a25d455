"""What a tagger is given, and what it gives: the same in training as in use.

The same speech must give the same pairs in every format. So the tagger sees no punctuation but the
final mark, and a first word has a capital only if it mostly has one elsewhere in the corpus.
"""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

Row = Sequence[str]
"""The cells of a line of CoNLL-U, as far as the relation."""


class Tagger(Protocol):
    name: str
    """For the user."""
    digest: str
    """It changes whenever the analyses might."""

    def knows(self, word: str) -> bool:
        """Whether it met this spelling when it was trained."""

    def analyse(self, texts: Sequence[str]) -> list[list[Row]]:
        """One tree for each text."""


class Sentence(NamedTuple):
    """A tree to learn from."""

    text: str
    rows: list[Row]


def as_text(words: Sequence[str], is_question: bool) -> str:
    """Only the last mark is kept, since many sources of speech have no other."""
    return " ".join([*words, "?" if is_question else "."])
