"""The converter's one set of rules, presented as the rules of whichever language is asked for."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from acqsim import converter
from acqsim.converter.trees import Utterance


class Language(NamedTuple):
    code: str
    name: str
    has_file: bool = True
    sha256: str = ""
    caveat: str = ""

    def matches(self, code: str) -> bool:
        return code == self.code


def load_language(choice: str) -> Language:
    return Language(choice, choice)


def recognise_language(_: Sequence[Utterance]) -> Language:
    return load_language("eng")


def convert(
    utterance: Utterance, coverage: Literal["full", "thesis"], _: Language
) -> converter.Conversion:
    return converter.convert(utterance, coverage)
