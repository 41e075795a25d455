"""Text with an utterance on each line, with or without a speaker's label before it."""

import logging
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import PurePosixPath
from statistics import median

from acqsim.corpus.children.mentions import Passage
from acqsim.corpus.readers.plain_speech import ADULT, Sessions, role_of, untagged
from acqsim.corpus.sources import Text

logger = logging.getLogger(__name__)

_LABEL = re.compile(r"(\*?)([^\W\d][\w.-]{0,19}(?: \w{1,12})?) ?(?:[:：]\s*|\t+)(.*)")
_NEW_SESSION = re.compile(r"(?:= ?){3}\s*(.*?)\s*(?:= ?){3}")
"""As in the BabyLM files."""
_NOTE = re.compile(r"\[.*\]|\(.*\)|#.*|//.*")
_NOT_SPEECH = re.compile(r"[{}|\\=$`\t]|</?\w+[ >]|\w[,;]\w.*\w[,;]\w|\w\(\w+,|^\W*[\d\W]+$|://")
_CELLS = re.compile(r'^[^,;]*([,;][^\s\d]|\D[,;]\d)|^"[^"]*"[,;]')
_SECOND_SENTENCE = re.compile(r"[a-z]{3}[.?!] +[A-Z]")
_LINES_JUDGED, _MOST_WORDS = 2000, 20
_FEWEST_LINES = 3


def is_plain_text(lines: Sequence[str]) -> bool:
    """Whether the lines are like speech: short, and neither prose, code, cells nor CHAT's tiers."""
    if any(line.startswith(("@", "%")) for line in lines):
        return False
    spoken = [line for line in map(str.strip, lines[:_LINES_JUDGED]) if _is_spoken(line)]
    said = [found[3] if (found := _LABEL.fullmatch(line)) else line for line in spoken]
    if len(said) < _FEWEST_LINES or median(len(line.split()) for line in said) > _MOST_WORDS:
        return False

    def share(pattern: re.Pattern[str]) -> float:
        return sum(bool(pattern.search(line)) for line in said) / len(said)

    # Prose that is wrapped has lines of one width, which end in the middle of a sentence.
    is_wrapped = sum(len(line) > 55 and line[-1] not in ".?!" for line in said) > len(said) / 2
    return (
        share(_NOT_SPEECH) < 0.1
        and max(share(_CELLS), share(_SECOND_SENTENCE)) < 0.5
        and not is_wrapped
    )


def _is_spoken(line: str) -> bool:
    return bool(line) and not _NOTE.fullmatch(line) and not _NEW_SESSION.fullmatch(line)


def text_passages(text: Text) -> list[Passage]:
    return [Passage(1, sum(map(_is_spoken, text.lines)), ())]


def read_plain_text(text: Text) -> Sessions:
    lines = [line.strip() for line in text.lines]
    labels, sessions, name = _labels_in(lines), Sessions(), text.name
    speaker, unlabelled = "", []
    for number, line in enumerate(lines, 1):
        if heading := _NEW_SESSION.fullmatch(line):
            path, title = PurePosixPath(text.name), re.sub(r"\W+", "_", heading[1]).strip("_")
            name = str(path.with_stem(f"{path.stem}_{title or number}"))
        elif _is_spoken(line):
            if (found := _LABEL.fullmatch(line)) and found[2] in labels:
                speaker, line = found[2], found[3]
            elif labels:
                unlabelled.append(number)
            if speaker or not labels:
                sessions.setdefault(name, []).append(untagged(line, text.name, number, speaker))
    if unlabelled:
        logger.warning(
            "%s:%d: %d line(s) name no speaker, and go to the speaker above, if there is one",
            *(text.location, unlabelled[0], len(unlabelled)),
        )
    return sessions or {text.name: []}


def _labels_in(lines: Sequence[str]) -> set[str]:
    """`look: a dog` has no label. So most lines must have one, or many a well-known one."""
    found = [match for line in lines if (match := _LABEL.fullmatch(line))]
    counts, spoken = Counter(match[2] for match in found), sum(map(_is_spoken, lines))
    sure = {match[2] for match in found if match[1] or role_of(match[2]) != ADULT}
    if 2 * len(found) > spoken or 10 * sum(counts[label] for label in sure) > spoken:
        return sure | {label for label, count in counts.items() if count > 1 or not label.islower()}
    return set()
