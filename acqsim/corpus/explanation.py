"""Finding an utterance in some transcripts, and showing what the converter makes of it."""

import re
from collections.abc import Sequence
from pathlib import Path, PurePosixPath

from acqsim.converter import Rejection, convert
from acqsim.converter.trees import Utterance
from acqsim.corpus.selection import Coverage, Selection
from acqsim.corpus.transcripts import Transcript
from acqsim.errors import AcqsimError, unknown
from acqsim.logic.notation import DEFAULT_NOTATION, NOTATIONS

_PLACE = re.compile(r"(?:(.+):)?([0-9]{1,12})")
_MOST_SHOWN = 3


def explain_utterance(transcripts: Sequence[Transcript], wanted: str, selection: Selection) -> str:
    """`wanted` is FILE:LINE, a line number, or the words of an utterance."""
    if place := _PLACE.fullmatch(wanted.strip()):
        found = _at_line(_named(transcripts, place[1]), int(place[2]))
    else:
        found = _with_words(transcripts, wanted, selection)
    parts = [_describe(utterance, selection.coverage) for utterance in found[:_MOST_SHOWN]]
    if rest := found[_MOST_SHOWN:]:
        parts.append(f"There are {len(rest):,} more, such as {rest[0].file}:{rest[0].line}.")
    return "\n\n".join(parts)


def _named(transcripts: Sequence[Transcript], file: str | None) -> Sequence[Transcript]:
    if file is None:
        return transcripts
    named = [
        each
        for each in transcripts
        if file in (each.text.name, PurePosixPath(each.text.name).name)
        or Path(file).absolute() == Path(each.text.location).absolute()
    ]
    if not named:
        raise unknown("transcript", file, [each.text.name for each in transcripts])
    return named


def _at_line(transcripts: Sequence[Transcript], line: int) -> list[Utterance]:
    utterances = [utterance for each in transcripts for utterance in each.utterances]
    if found := [utterance for utterance in utterances if utterance.line == line]:
        return found
    problem = f"no utterance begins at line {line}"
    if nearest := min(utterances, key=lambda each: abs(each.line - line), default=None):
        problem += f"; the nearest is {nearest.file}:{nearest.line}"
    raise AcqsimError(problem)


def _with_words(
    transcripts: Sequence[Transcript], words: str, selection: Selection
) -> list[Utterance]:
    """Those of the chosen speakers, or failing that anyone's."""
    letters = _letters(words)
    for choice in selection, Selection("all"):
        spoken = (utterance for each in transcripts for utterance in choice.chosen(each.utterances))
        found = [u for u in spoken if letters in (_letters(u.text), _letters(u.sentence))]
        if letters and found:
            return sorted(found, key=lambda each: each.is_question != ("?" in words))
    raise AcqsimError(f"no utterance is {words!r}; give all of its words, or FILE:LINE")


def _letters(text: str) -> str:
    """So that `what's that?` finds `what 's that ?`."""
    return "".join(filter(str.isalnum, text.casefold()))


def _describe(utterance: Utterance, coverage: Coverage) -> str:
    speaker = f"{utterance.speaker}: " if utterance.speaker else ""
    lines = [f"{utterance.file}:{utterance.line}: {speaker}{utterance.text}"]
    try:
        conversion = convert(utterance, coverage)
    except Rejection as rejection:
        detail = rejection.detail or utterance.detail
        lines += [rejection.tree, f"Rejected: {rejection.reason}", detail and f"Detail: {detail}"]
    else:
        lines += [
            conversion.tree,
            f"Templates: {', '.join(conversion.templates)}",
            f"Sent: {utterance.sentence}",
            f"Sem: {NOTATIONS[DEFAULT_NOTATION].write(conversion.meaning)}",
        ]
    return "\n".join(filter(None, lines))
