"""What the child says in a transcript. No learner hears it, but a study may compare with it."""

from array import array
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from acqsim.converter.trees import Utterance
from acqsim.corpus.selection import Selection


class ChildSpeech(NamedTuple):
    """The child's utterances in one file, at one age. They are packed, since few runs read them."""

    file: str
    age: float | None
    lines: Sequence[int]
    text: str
    """A line for each, as transcribed."""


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
