"""What the child says in a transcript. No learner hears it, but a study may compare with it."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from acqsim.converter.trees import Utterance
from acqsim.corpus.readers.chat.words import read_main_tier
from acqsim.corpus.readers.tree_checks import UnsoundTreeError
from acqsim.corpus.selection import Selection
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


class ChildSpeech(NamedTuple):
    """The child's utterances in one file, at one age. They are packed, since few runs read them."""

    file: str
    age: float | None
    lines: Sequence[int]
    text: str
    """A line for each, as transcribed."""

    def words(self) -> Iterator[Spoken]:
        """Without those that were retraced or omitted."""
        for line, tier in zip(self.lines, self.text.split("\n"), strict=True):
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


def child_speech_in(transcript: Sequence[Utterance], child_code: str) -> list[ChildSpeech]:
    """`child_code` says which child is meant, where a transcript has several."""
    sessions = defaultdict(list)
    for utterance in Selection("child").chosen(transcript, child_code):
        sessions[utterance.file, utterance.age].append(utterance)
    return [
        ChildSpeech(
            file,
            age,
            array("L", [each.line for each in own]),
            "\n".join((each.text or each.sentence).replace("\n", " ") for each in own),
        )
        for (file, age), own in sessions.items()
    ]
