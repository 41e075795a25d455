"""The child's words as said. The reader of transcripts would put corrections in their place."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from acqsim.corpus.child_speech import ChildSpeech
from acqsim.corpus.readers.chat.words import read_main_tier
from acqsim.corpus.readers.tree_checks import UnsoundTreeError
from acqsim.corpus.tokens import tokenise

# A code that stands alone; or a word with its special form, its correction and its error code.
_WORD = re.compile(
    r"\[[^\]]*\]|(?P<said>[^\s<>\[\]@]+)(?P<form>@[\w:]+)?"
    r"(?:\s*\[::?\s(?P<meant>[^\]]*)\])?(?P<code>\s*\[\*[^\]]*\])?"
)
_JOINT = "\ue000"
"""Ties a correction to its word, so that the reader of main tiers keeps both."""


class Spoken(NamedTuple):
    line: int
    word: str
    """As the child said it."""
    correction: str
    """The transcriber's, if there is one."""
    is_marked: bool
    """Whether it has a correction or an error code, or is written as a coinage."""


def words_in(speech: ChildSpeech) -> Iterator[Spoken]:
    """Without those that were retraced or omitted."""
    for line, tier in zip(speech.lines, speech.text.split("\n"), strict=True):
        try:
            heard = read_main_tier(_WORD.sub(_with_correction, tier)).heard
        except UnsoundTreeError:
            continue
        for item in tokenise(" ".join(heard)):
            word, joint, correction = item.partition(_JOINT)
            yield Spoken(line, word, correction, bool(joint))


def _with_correction(match: re.Match[str]) -> str:
    if not (match["meant"] or match["code"] or match["form"] == "@n"):
        return match[0]
    return f"{match['said']}{_JOINT}{'_'.join((match['meant'] or '').split())}"
