"""The `[speech]` of a language file: the morphemes to look for in speech, and what is finite."""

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
