"""The items of a %mor tier: `un#v|zip-PAST~pro|it`."""

import re
from sys import intern
from typing import NamedTuple

from acqsim.corpus.readers.clitics import is_punctuation
from acqsim.corpus.readers.tree_checks import AMBIGUOUS, MALFORMED, UnsoundTreeError
from acqsim.support.caches import cached

_PUNCTUATION_TAGS = frozenset({"cm", "beg", "end", "bq", "eq", "bq2", "eq2", "punct"})
_OTHER_READING = re.compile(r"\^(?=[^^]*\|)")
_CLITIC = re.compile(r"(?<!\|)[~$]")
# A gloss may have hyphens and joints of its own: `=thank-you`, `=Hong-Kong`, `=ice+cream`.
_GLOSS = re.compile(r"(?<!\|)=.*?(?=-[0-9]|-[A-Z]+(?![A-Za-z])|&|\+[^+|]+\||$)")
# In a compound, only what follows the last stem is the inflection of the whole.
_MORPHEME = re.compile(r"((?:[^|#]+#)*)([^|#]+)\|((?:\+.*\|)?[^|][^|&-]*)([&-][^|]*)?")
_OMISSION = re.compile(r"(?:^|(?<=[|#]))0\*?(?=[^\W\d])")


class Morpheme(NamedTuple):
    tag: str
    lemma: str
    inflection: str
    is_heard: bool


class Item(NamedTuple):
    """A word with its clitics."""

    morphemes: tuple[Morpheme, ...]
    is_heard: bool


@cached(2**15)
def read_item(item: str) -> Item:
    """Raises UnsoundTreeError."""
    if is_punctuation(item):
        return Item((Morpheme("punct", item, "", is_heard=False),), is_heard=False)
    morphemes, *others = {
        tuple(_morpheme(part, item) for part in _CLITIC.split(reading))
        for reading in _OTHER_READING.split(item)
    }
    if others:
        raise UnsoundTreeError(AMBIGUOUS, f"{item!r} has {len(others) + 1} readings")
    return Item(morphemes, any(morpheme.is_heard for morpheme in morphemes))


def _morpheme(part: str, item: str) -> Morpheme:
    part, omissions = _OMISSION.subn("", _GLOSS.sub("", part))
    if omissions and "|" not in part:
        part = f"{part}|{part}"  # `0v` is short for `0v|v`.
    match = _MORPHEME.fullmatch(part)
    if match is None:
        raise UnsoundTreeError(MALFORMED, f"{item!r} is not tag|lemma")
    prefixes, tag, stem, inflection = match.groups("")
    is_heard = not (omissions or tag in _PUNCTUATION_TAGS or is_punctuation(prefixes + stem))
    return Morpheme(intern(tag), intern(prefixes + stem), intern(inflection), is_heard)
