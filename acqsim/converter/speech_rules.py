"""The `[speech]` of a language file: the morphemes to look for in speech, and what is finite.

- `morphemes`: Rules with a `name`, as in `{ name = "plural", class = "n", ending = "-PL" }`. The
  first that fits a word names its morpheme.
- `ranks`, `order_name`: Each morpheme's place in a published order of acquisition, and what that
  order is called.
- `finite`: Rules for the words that are finite verbs.
- `subjects`: Rules for the words after which a verb shows whether it is finite. With none, every
  verb does.
- `unclear`: Rules for the verbs that never show it, like `put`.

Each condition of a rule is a regular expression that must match a whole value. The conditions are
`word`, `stem`, `class`, `ending`, the `previous` and the `next` word, and `later_ending`, which is
the ending of any later word. At the edge of an utterance, `previous` or `next` is empty.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple

OF_THE_WORD = ("word", "stem", "class", "ending")
CONDITIONS = (*OF_THE_WORD, "previous", "next", "later_ending")


class WordRule(NamedTuple):
    """It fits a word if each pattern matches the whole of one of the word's values."""

    when: tuple[tuple[str, re.Pattern[str]], ...]
    """Patterns, each with one of CONDITIONS."""
    name: str = ""


class SpeechRules(NamedTuple):
    morphemes: tuple[WordRule, ...] = ()
    """A word shows the morpheme of the first rule that fits it."""
    ranks: Mapping[str, float] = {}
    """The place of each morpheme in a published order of acquisition."""
    order_name: str = ""
    finite: tuple[WordRule, ...] = ()
    """If there are none, the tags say which verbs are finite."""
    subjects: tuple[WordRule, ...] = ()
    """If there are any, a verb shows whether it is finite only after such a word."""
    unclear: tuple[WordRule, ...] = ()
    """Verbs whose form does not show whether they are finite."""

    @property
    def lists(self) -> tuple[tuple[WordRule, ...], ...]:
        return self.morphemes, self.finite, self.subjects, self.unclear
