"""What the parser sees of a word. It all comes from the first six columns of CoNLL-U."""

import re
from collections.abc import Sequence
from typing import NamedTuple
from zlib import crc32

import numpy as np

from acqsim.ccg.kernels.arrays import Integers
from acqsim.converter.trees import Token
from acqsim.support.caches import cached

_STEM_LETTERS = 5
_OF_FUNCTION = ("Case", "VerbForm", "PronType", "Poss", "Voice")
_OF_AGREEMENT = ("Gender", "Number", "Person")


class Attributes(NamedTuple):
    word: str
    stem: str
    """The lemma, or the first letters if the treebank has none."""
    tag: str
    fine: str
    """The tag with the features that bear on what the word does in a sentence."""
    own_tag: str
    """The treebank's own tag, from the XPOS column."""
    agreement: str
    suffix: str
    shape: str
    """Capitals and digits."""


def attributes_of(token: Token) -> Attributes:
    word = re.sub(r"\d", "0", token.word.lower())
    features = token.inflection.split("|")

    def chosen(names: tuple[str, ...]) -> str:
        return "|".join(each for each in features if each.partition("=")[0] in names)

    return Attributes(
        word,
        word[:_STEM_LETTERS] if token.lemma == "_" else token.lemma.lower(),
        token.tag,
        f"{token.tag}|{chosen(_OF_FUNCTION)}",
        token.fine_tag,
        chosen(_OF_AGREEMENT),
        word[-2:],
        "A" * token.word[:1].isupper() + "A" * token.word.isupper() + "0" * ("0" in word),
    )


def clues_of(token: Token) -> list[str]:
    """The names of the vectors whose sum stands for the word in the supertagger."""
    own = attributes_of(token)
    return [
        *(f"{name}:{value}" for name, value in own._asdict().items()),
        f"prefix:{own.word[:2]}",
        f"ending:{own.word[-3:]}",
        *(f"feature:{each}" for each in token.inflection.split("|")),
    ]


def codes_of(tokens: Sequence[Token]) -> Integers:
    """A number for each attribute of each word, which is the same in every process."""
    return np.array([_codes(t.word, t.tag, t.lemma, t.inflection, t.fine_tag) for t in tokens])


@cached(2**15)
def _codes(word: str, tag: str, lemma: str, inflection: str, fine_tag: str) -> Integers:
    own = attributes_of(Token(word, tag, lemma, inflection, 0, "", fine_tag))
    return np.array([crc32(each.encode(errors="replace")) for each in own], np.int64)
