"""What plain text and tables of utterances share: an utterance with no tree, and its speaker."""

from collections.abc import Sequence
from itertools import groupby
from sys import intern

from acqsim.converter.trees import Utterance
from acqsim.corpus.children.mentions import Mention, Passage
from acqsim.corpus.readers.chat.words import read_main_tier
from acqsim.corpus.readers.tree_checks import (
    NO_ANALYSIS,
    NO_WORDS,
    UNINTELLIGIBLE,
    UnsoundTreeError,
)

Sessions = dict[str, list[Utterance]]
ADULT = "Adult"
"""The role of a speaker whose label says nothing."""
_ROLES = {
    label: role
    for role, labels in {
        "Target_Child": "chi child target_child kid baby toddler infant",
        "Mother": "mot mother mom mum mommy mummy mama",
        "Father": "fat father dad daddy papa",
        "Grandmother": "grm gma grandmother grandma",
        "Grandfather": "grf gpa grandfather grandpa",
        "Investigator": "inv exp obs investigator experimenter observer researcher",
        "Caretaker": "car caretaker caregiver parent par teacher tea adult adu",
        "Sister": "sis sister",
        "Brother": "bro brother",
        "Sibling": "sib sibling",
        "Playmate": "pla playmate friend fri peer boy girl",
        "Media": "med media tv toy env",
    }.items()
    for label in labels.split()
}


def role_of(label: str) -> str:
    """By CHAT's usual codes, and the plain words for them."""
    return label and _ROLES.get(label.casefold().replace(" ", "_").rstrip("0123456789_"), ADULT)


def untagged(text: str, file: str, line: int, speaker: str = "", role: str = "") -> Utterance:
    """Its problem is that it has no analysis, unless it has one that no tagger could mend."""
    is_question, problem, detail = False, NO_ANALYSIS, ""
    try:
        speech = read_main_tier(text)
        is_question = speech.is_question
        if not speech.is_clear or not speech.heard:
            problem = UNINTELLIGIBLE if speech.heard else NO_WORDS
    except UnsoundTreeError as error:
        problem, detail = error.problem, error.detail
    who = intern(speaker), intern(role or role_of(speaker))
    return Utterance(text, (), is_question, *who, None, file, line, problem, detail)


def passages_of(mentions: Sequence[tuple[int, Mention | None]]) -> list[Passage]:
    """From the line of each utterance, with the child who heard it."""
    passages = []
    for mention, run in groupby(mentions, key=lambda each: each[1]):
        lines = [line for line, _ in run]
        passages.append(Passage(lines[0], len(lines), (mention,) if mention else ()))
    return passages or [Passage(1, 0, ())]
