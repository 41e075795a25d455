"""The turns of a CHAT transcript."""

import logging
import re
from collections.abc import Callable, Iterator, Sequence
from sys import intern
from typing import NamedTuple

from acqsim.converter.trees import Token, Utterance
from acqsim.corpus.readers.chat.headers import Child, Headers
from acqsim.corpus.readers.chat.tiers import analyse
from acqsim.corpus.readers.chat.words import Speech, read_main_tier
from acqsim.corpus.readers.clitics import may_be_english
from acqsim.corpus.readers.pauses import with_pauses
from acqsim.corpus.readers.tree_checks import (
    NO_ANALYSIS,
    NO_WORDS,
    NOT_CHOSEN,
    UNINTELLIGIBLE,
    UnsoundTreeError,
)
from acqsim.corpus.sources import Text
from acqsim.support.caches import cached

logger = logging.getLogger(__name__)

_SIGN_OF_CHAT = re.compile(r"@(UTF8$|Begin$|Participants:)|\*[^\s:*]+:\t|\*[A-Z0-9]{3}: ")
_GENERATED = re.compile(r"@Comment:\s*generated\b", re.IGNORECASE)
_TIME_MARK = re.compile(r"\x15[^\x15\n]*(?:\n(?!%)[^\x15\n]*)*\x15")
_BREAKS_OFF = re.compile(r"\+(\.\.|//?)[.?]")
_BLOCK_START = re.compile(r"\n(?=[@*])")
_STRAY_LINE = re.compile(r"\n[^@*%\s]")
_LANGUAGE_PRECODE = re.compile(r"\[- ?([^\s\]]+) ?\]")


class _Setting(NamedTuple):
    """What the headers say of one speaker's turns."""

    speaker: str
    role: str
    language: str
    child: Child
    is_wanted: bool


class _Turn(NamedTuple):
    line: int
    main: str
    setting: _Setting
    dependents: dict[str, str]


class _Analysis(NamedTuple):
    tokens: tuple[Token, ...]
    is_question: bool
    problem: str = ""
    detail: str = ""


_UNANALYSED = _Analysis((), is_question=False, problem=NOT_CHOSEN)


def is_chat(lines: Sequence[str]) -> bool:
    return any(map(_SIGN_OF_CHAT.match, lines))


def is_generated(lines: Sequence[str]) -> bool:
    """Whether the headers before the first utterance say that this is not real speech."""
    for line in lines:
        if line.startswith("*"):
            break
        if _GENERATED.match(line):
            return True
    return False


def read_chat(
    text: Text, child: str = "", wanted: Callable[[str, str], bool] | None = None
) -> list[Utterance]:
    """Every utterance of every speaker. One with no usable tree has a `problem`.

    `child` is the name or code of the target child whose name and age they bear, where there are
    several. The turns of a speaker are listed but not analysed unless `wanted(speaker, role)`.
    """
    return [_utterance(turn, text.name) for turn in _turns(text, child, wanted)]


def _blocks(text: Text) -> Iterator[tuple[int, str]]:
    """Each header or main tier, with the dependent tiers and the lines that continue them."""
    content = f"\n{text.content}"
    _report_stray_lines(content, text.location)
    preamble, *blocks = _BLOCK_START.split(content)
    line = preamble.count("\n") + 1
    for block in blocks:
        yield line, _TIME_MARK.sub(" ", block) if "\x15" in block else block
        line += block.count("\n") + 1


def _report_stray_lines(content: str, file: str) -> None:
    first_tier = re.search(r"\n[@*%]|$", content)
    line, counted = 0, 0
    for stray in _STRAY_LINE.finditer(content):
        line, counted = line + content.count("\n", counted, stray.end()), stray.end()
        is_first = first_tier and stray.start() < first_tier.start()
        outcome = "is passed over" if is_first else "continues the line above"
        logger.warning("%s:%d: expected @, *, %% or a tab, so this %s", file, line, outcome)


def _turns(text: Text, child: str, wanted: Callable[[str, str], bool] | None) -> list[_Turn]:
    turns = []
    headers = Headers()
    settings: dict[str, _Setting] = {}
    dependents: dict[str, str] | None = None  # Those of the last turn, if it is wanted.
    for line, block in _blocks(text):
        first, *tiers = block.split("\n%")
        label, _, content = first.partition(":")
        label, content = label.rstrip(), " ".join(content.split())
        if label[0] == "*":
            if label not in settings:
                speaker = intern(label[1:])
                role = intern(headers.roles.get(speaker, ""))
                language, is_wanted = headers.language(speaker), not wanted or wanted(speaker, role)
                settings[label] = _Setting(speaker, role, language, headers.child(child), is_wanted)
            turn = _Turn(line, content, settings[label], {})
            turns.append(turn)
            dependents = turn.dependents if turn.setting.is_wanted else None
        elif label == "@Begin":
            headers, settings, dependents = Headers(), {}, None
        else:
            headers.read(label, content, f"{text.location}:{line}")
            settings = {}
        if dependents is not None:
            _add_tiers(tiers, dependents)
    return turns


def _add_tiers(tiers: Sequence[str], dependents: dict[str, str]) -> None:
    for tier in tiers:
        name, _, content = tier.partition(":")
        label = f"%{name.rstrip()}"
        if label not in dependents:
            dependents[label] = content
        elif dependents[label].split() != content.split():
            # Two analyses of one utterance then fail to align, rather than one being chosen.
            dependents[label] += f" {content}"


def _utterance(turn: _Turn, file: str) -> Utterance:
    line, main, (speaker, role, language, child, is_wanted), dependents = turn
    if "[-" in main and (precode := _LANGUAGE_PRECODE.search(main)):
        language = intern(precode[1])
    tokens, is_question, problem, detail = (
        _analysis(main, tuple(dependents.items()), language) if is_wanted else _UNANALYSED
    )
    return Utterance(
        main,
        tokens,
        is_question=is_question,
        speaker=speaker,
        role=role,
        age=child.age,
        file=file,
        line=line,
        problem=problem,
        detail=detail,
        language=language,
        child=child.name,
        morphology=dependents.get("%mor", "") if problem == NO_ANALYSIS else "",
        breaks_off="+" in main and bool(_BREAKS_OFF.search(main)),
    )


@cached(2**12)
def _analysis(main: str, dependents: tuple[tuple[str, str], ...], language: str) -> _Analysis:
    """Speech to children repeats itself, so recent analyses are kept."""
    is_question = False
    try:
        speech = read_main_tier(main)
        is_question = speech.is_question
        return _Analysis(_tree(speech, dict(dependents), language), is_question)
    except UnsoundTreeError as error:
        return _Analysis((), is_question, error.problem, intern(error.detail))


def _tree(speech: Speech, dependents: dict[str, str], language: str) -> tuple[Token, ...]:
    if not speech.is_clear:
        raise UnsoundTreeError(UNINTELLIGIBLE)
    if not speech.heard:
        raise UnsoundTreeError(NO_WORDS)
    return with_pauses(analyse(speech, dependents, may_be_english(language)))
