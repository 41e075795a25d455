"""Finding an utterance in some transcripts, and showing what the converter makes of it."""

import logging
import re
from collections.abc import Iterable, Iterator
from pathlib import Path, PurePosixPath

from acqsim.converter import Rejection, convert
from acqsim.corpus.converting.choosing import Chooser, Chosen
from acqsim.corpus.languages import Languages, Tree
from acqsim.corpus.selection import Coverage
from acqsim.corpus.sources import Text
from acqsim.logic.notation import DEFAULT_NOTATION, NOTATIONS
from acqsim.support.errors import AcqsimError, unknown

logger = logging.getLogger(__name__)

_PLACE = re.compile(r"(?:(.+):)?([0-9]{1,12})")
_MOST_SHOWN = 3


def explain_utterance(chooser: Chooser, wanted: str) -> str:
    """`wanted` is FILE:LINE, a line number, or the words of an utterance."""
    if place := _PLACE.fullmatch(wanted.strip()):
        found = _at_line(_trees(chooser, place[1]), int(place[2]))
    else:
        found = _with_words(_trees(chooser), wanted)
    for notice in chooser.languages.notices():
        logger.warning("%s", notice)
    parts = [_describe(tree, chooser.selection.coverage) for tree in found[:_MOST_SHOWN]]
    if rest := [tree.utterance for tree in found[_MOST_SHOWN:]]:
        parts.append(f"There are {len(rest):,} more, such as {rest[0].file}:{rest[0].line}.")
    return "\n\n".join(parts)


def _trees(chooser: Chooser, file: str | None = None) -> Iterator[tuple[Tree, bool]]:
    """Everyone's, each with whether its speaker is chosen."""
    names = [text.name for text, _ in chooser.files]
    if file is not None:
        chooser.files = [each for each in chooser.files if _is_called(each[0], file)]
        if not chooser.files:
            raise unknown("transcript", file, names)
    uncounted = Languages(chooser.selection.language)
    for content in chooser.contents(everyone=True):
        if isinstance(content, Chosen):
            for tree in uncounted.of(content.transcript.utterances):
                chosen = content.trees.get(tree.utterance.line)
                yield chosen or tree, chosen is not None


def _is_called(text: Text, file: str) -> bool:
    names = text.name, PurePosixPath(text.name).name
    return file in names or Path(file).absolute() == Path(text.location).absolute()


def _at_line(trees: Iterable[tuple[Tree, bool]], line: int) -> list[Tree]:
    found, nearest = [], None
    for tree, _ in trees:
        utterance = tree.utterance
        if utterance.line == line:
            found.append(tree)
        elif nearest is None or abs(utterance.line - line) < abs(nearest.line - line):
            nearest = utterance
    if found:
        return found
    hint = f"; the nearest is {nearest.file}:{nearest.line}" if nearest else ""
    raise AcqsimError(f"no utterance begins at line {line}{hint}")


def _with_words(trees: Iterable[tuple[Tree, bool]], words: str) -> list[Tree]:
    """Those of the chosen speakers, or failing that anyone's."""
    letters = _letters(words)
    matches = [
        (tree, is_chosen)
        for tree, is_chosen in trees
        if letters and letters in map(_letters, (tree.utterance.text, tree.utterance.sentence))
    ]
    found = [tree for tree, is_chosen in matches if is_chosen] or [tree for tree, _ in matches]
    if not found:
        raise AcqsimError(f"no utterance is {words!r}; give all of its words, or FILE:LINE")
    return sorted(found, key=lambda tree: tree.utterance.is_question != ("?" in words))


def _letters(text: str) -> str:
    """So that `what's that?` finds `what 's that ?`."""
    return "".join(filter(str.isalnum, text.casefold()))


def _describe(tree: Tree, coverage: Coverage) -> str:
    utterance, language = tree
    speaker = f"{utterance.speaker}: " if utterance.speaker else ""
    lines = [f"{utterance.file}:{utterance.line}: {speaker}{utterance.text}"]
    try:
        conversion = convert(utterance, coverage, language, draw=True)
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
