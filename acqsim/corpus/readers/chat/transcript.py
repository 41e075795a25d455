"""The headers and turns of a CHAT transcript."""

import logging
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from acqsim.converter.trees import Utterance
from acqsim.corpus.readers.ages import read_age
from acqsim.corpus.readers.chat.tiers import analyse
from acqsim.corpus.readers.chat.words import Speech, read_main_tiers
from acqsim.corpus.readers.tree_checks import MALFORMED, NO_WORDS, UNINTELLIGIBLE, UnsoundTreeError
from acqsim.corpus.sources import Text

logger = logging.getLogger(__name__)

_SIGN_OF_CHAT = re.compile(r"@(UTF8$|Begin$|Participants:)|\*[^\s:*]+:\t|\*[A-Z0-9]{3}: ")
_GENERATED = re.compile(r"@Comment:\s*generated\b", re.IGNORECASE)
_TIME_MARK = re.compile(r"\x15[^\x15]*\x15")
_ID_CODE, _ID_AGE, _ID_ROLE = 2, 3, 7
_AGE_OF = "@Age of "


@dataclass(slots=True)
class _Tier:
    """A header, main tier or dependent tier, with the lines that continue it."""

    line: int
    label: str
    content: str


@dataclass
class _Participants:
    roles: dict[str, str] = field(default_factory=dict)
    ages: dict[str, float] = field(default_factory=dict)

    def read_header(self, header: _Tier, file: str) -> None:
        if header.label == "@Participants":
            for code, *rest in filter(None, map(str.split, header.content.split(","))):
                self.roles.setdefault(code, rest[-1] if rest else "")
        elif header.label == "@ID":
            fields = [part.strip() for part in header.content.split("|")] + [""] * _ID_ROLE
            code = fields[_ID_CODE]
            self.roles[code] = fields[_ID_ROLE] or self.roles.get(code, "")
            self._note_age(code, fields[_ID_AGE], file, header.line)
        elif header.label.startswith(_AGE_OF):
            self._note_age(header.label.removeprefix(_AGE_OF), header.content, file, header.line)

    def _note_age(self, code: str, age: str, file: str, line: int) -> None:
        if (months := read_age(age)) is not None:
            self.ages[code] = months
        elif age:
            logger.warning("%s:%d: passed over the age %r; write it as 1;06.15", file, line, age)

    def childs_age(self, speaker: str) -> float | None:
        """The age of the target child: of the one who speaks, if there are several."""
        targets = [code for code, role in self.roles.items() if role.lower() == "target_child"]
        children = [code for code, role in self.roles.items() if role.lower() == "child"]
        codes = [speaker] if speaker in targets else targets or ["CHI", *children]
        return next((self.ages[code] for code in codes if code in self.ages), None)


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


def read_chat(text: Text) -> list[Utterance]:
    """Every utterance of every speaker. One with no usable tree has a `problem`."""
    turns = list(_turns(text))
    speech = read_main_tiers([utterance.text for utterance, _ in turns])
    return [_analysed(*turn, heard) for turn, heard in zip(turns, speech, strict=True)]


def _tiers(text: Text) -> list[_Tier]:
    tiers: list[_Tier] = []
    for number, line in enumerate(text.lines, 1):
        if line.startswith(("@", "*", "%")):
            label, _, content = line.partition(":")
            tiers.append(_Tier(number, label.strip(), content))
        elif line:
            if not line[0].isspace():
                message = "%s:%d: expected @, *, %% or a tab, so this %s"
                outcome = "continues the line above" if tiers else "is passed over"
                logger.warning(message, text.location, number, outcome)
            if tiers:
                tiers[-1].content += f" {line}"
    for tier in tiers:
        tier.content = " ".join(_TIME_MARK.sub(" ", tier.content).split())
    return tiers


def _turns(text: Text) -> Iterator[tuple[Utterance, dict[str, str]]]:
    """Each utterance, as yet without tokens, and its dependent tiers, which fill in later."""
    participants = _Participants()
    dependents: dict[str, str] = {}
    for tier in _tiers(text):
        if tier.label == "@Begin":
            participants, dependents = _Participants(), {}
        elif tier.label.startswith("@"):
            participants.read_header(tier, text.location)
        elif tier.label.startswith("%"):
            if dependents.setdefault(tier.label, tier.content) != tier.content:
                # Two analyses of one utterance then fail to align, rather than one being chosen.
                dependents[tier.label] += f" {tier.content}"
        else:
            speaker, dependents = tier.label[1:], {}
            utterance = Utterance(
                tier.content,
                (),
                speaker=speaker,
                role=participants.roles.get(speaker, ""),
                age=participants.childs_age(speaker),
                file=text.name,
                line=tier.line,
            )
            yield utterance, dependents


def _analysed(utterance: Utterance, tiers: dict[str, str], speech: Speech | None) -> Utterance:
    if speech is None:
        return replace(utterance, problem=MALFORMED, detail="the main tier's brackets do not match")
    try:
        if not speech.is_clear:
            raise UnsoundTreeError(UNINTELLIGIBLE)
        if not speech.words:
            raise UnsoundTreeError(NO_WORDS)
        tokens = analyse(speech.words, tiers)
    except UnsoundTreeError as error:
        return replace(
            utterance, is_question=speech.is_question, problem=error.problem, detail=error.detail
        )
    return replace(utterance, is_question=speech.is_question, tokens=tokens)
