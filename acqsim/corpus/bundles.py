"""Words and feature bundles, such as `V;PST`, as a learner hears them and as constants."""

import re
import unicodedata
from typing import NamedTuple
from urllib.parse import unquote

from acqsim.corpus.text import as_seen

JOINT = "_"
"""It stands for a space inside a word."""
_BUNDLE = re.compile(r"[^\W\d][^\s;]*( *; *[^\s;]+)*")


class Bundle(NamedTuple):
    """Both parts are safe in the name of a constant."""

    word_class: str
    features: tuple[str, ...]

    def bare_name(self, lemma: str) -> str:
        return f"{self.word_class}|{escaped(lemma)}"

    def inflected_name(self, lemma: str) -> str:
        return "-".join([self.bare_name(lemma), *self.features])

    def __str__(self) -> str:
        return ";".join(map(unquote, (self.word_class, *self.features)))


def read_bundle(text: str) -> Bundle | None:
    """None unless the text is a class, and then perhaps features, parted by semicolons."""
    if not _BUNDLE.fullmatch(text := as_seen(text).strip()):
        return None
    word_class, *features = map(str.strip, text.split(";"))
    return Bundle(escaped(word_class.lower()), tuple(escaped(each.upper()) for each in features))


def escaped(text: str) -> str:
    """All but letters, digits and stops is written as in a URL, so no two texts become one."""
    return "".join(
        char
        if char == "." or unicodedata.category(char)[0] in "LMN"
        else "".join(f"%{byte:02X}" for byte in char.encode(errors="surrogatepass"))
        for char in text
    )


def one_word(text: str) -> str:
    return JOINT.join(as_seen(text).lower().split())
