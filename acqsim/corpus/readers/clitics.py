"""Sharing a written word among the tokens that analyse it."""

import re

_BEFORE_CLITIC = re.compile(r"(?<=\w)(?='(?:s|t|m|d|re|ll|ve)(?:'|$))", re.IGNORECASE)
# Releases differ in how they write a compound, but it is heard as one word: `icecream`.
_JOINT = re.compile(r"(?<=\w)[+_](?=\w)")
_ELISION = re.compile(r"(\w+')(\w+)")


def split_clitics(word: str, tokens: int) -> list[str]:
    """What is heard of each of a word's tokens: `didn't` is `didn` and `'t`.

    `gonna` shows no seam, so its first token has it all. `Eve's` is heard as `Eve 's` even
    where it is a single token, so that the tag set does not change what the child hears.
    """
    word = _JOINT.sub("", word.replace("’", "'"))
    parts = _BEFORE_CLITIC.split(word)
    if len(parts) == 1 and tokens > 1 and (elision := _ELISION.fullmatch(word)):
        parts = list(elision.groups())
    heard = [*parts[: tokens - 1], " ".join(parts[tokens - 1 :])]
    return heard + [""] * (tokens - len(heard))


def is_punctuation(word: str) -> bool:
    return not any(map(str.isalnum, word))
