"""Sharing a written word among the tokens that analyse it."""

import re
from functools import lru_cache

from acqsim.support.caches import cached

_BEFORE_CLITIC = re.compile(r"(?<=\w)(?='(?:s|t|m|d|re|ll|ve)(?:'|$))", re.IGNORECASE)
# Releases differ in how they write a compound, but it is heard as one word: `icecream`.
_JOINT = re.compile(r"(?<=\w)[+_](?=\w)")
# An elided word is short or in small letters, unlike the name in Turkish `Ankara'daki`.
_ELISION = re.compile(r"(\w{1,2}'|[^\WA-ZÇİÖŞÜ]+')(\w+)")
_ENGLISH = re.compile(r"(en|eng|english)([-_ ].*)?|", re.IGNORECASE)


@lru_cache(maxsize=64)
def may_be_english(language: str) -> bool:
    """A source that names no language is read as English."""
    return bool(_ENGLISH.fullmatch(language))


def without_joints(word: str) -> str:
    return _JOINT.sub("", word.replace("’", "'"))


def split_clitics(word: str, tokens: int, is_english: bool = True) -> list[str]:
    """What is heard of each of a word's tokens: `didn't` is `didn` and `'t`.

    `gonna` shows no seam, so its first token has it all. In English, `Eve's` is heard as
    `Eve 's` even as a single token, so that the tag set does not change what the child hears.
    """
    word = without_joints(word)
    parts = _BEFORE_CLITIC.split(word) if is_english or tokens > 1 else [word]
    if len(parts) == 1 and tokens > 1 and (elision := _ELISION.fullmatch(word)):
        parts = list(elision.groups())
    heard = [*parts[: tokens - 1], " ".join(parts[tokens - 1 :])]
    return heard + [""] * (tokens - len(heard))


@cached(2**12)
def is_punctuation(word: str) -> bool:
    return not any(map(str.isalnum, word))
