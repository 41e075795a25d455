"""Which part of a transcript becomes the corpus: whose speech, to whom, and which constructions."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, get_args

from acqsim.converter.trees import Utterance
from acqsim.support.errors import AcqsimError, unknown

Coverage = Literal["full", "thesis"]

_GROUPS = ("adults", "child", "all")
_TARGET_CHILD = "target_child"
# CHAT has dozens of roles for adults, and users add their own, so it is the rest that is listed.
_NOT_ADULTS = frozenset(
    {_TARGET_CHILD, "child", "sibling", "brother", "sister", "cousin", "playmate", "friend"}
    | {"boy", "girl", "teenager", "student", "baby", "infant", "toddler", "classmate", "peer"}
    | {"non_human", "nonhuman", "toy", "animal", "media", "environment", "text", "lena"}
    | {"unidentified", "uncertain", "unknown", "group", "audience", "playrole", "play_role"}
)


@dataclass(frozen=True, slots=True)
class Selection:
    speakers: str = "adults"
    """`adults`, `child`, `all`, or codes and roles with commas between them."""
    coverage: Coverage = "full"
    child: str = ""
    """A name, or `all`. If it is empty, several children are pooled with a warning."""
    language: str = ""
    """A code, a name or the path of a language file."""
    tagger: str = ""
    """The path of a UDPipe model, or spacy:NAME, for utterances that have no tree."""

    def __post_init__(self) -> None:
        if self.coverage not in get_args(Coverage):
            raise unknown("coverage", self.coverage, get_args(Coverage))
        if not isinstance(self.speakers, str) or not self._names():
            raise AcqsimError("speakers must be adults, child, all, or a list such as MOT,Father")

    @classmethod
    def of(
        cls,
        speakers: str,
        coverage: Coverage,
        child: str | None,
        language: str | Path | None,
        tagger: str | Path | None = None,
    ) -> "Selection":
        """From the arguments of a public function."""
        name = (child or "").strip()
        name = "all" if name.casefold() == "all" else name
        return cls(
            speakers,
            coverage,
            name,
            *[os.fspath(each or "").strip() for each in (language, tagger)],
        )

    def chosen(self, transcript: Sequence[Utterance], child_code: str = "") -> list[Utterance]:
        """The utterances of the chosen speakers. `child_code` says which target child is meant."""
        present = {(utterance.speaker, utterance.role) for utterance in transcript}
        tests = [_speaker_test(name.casefold(), present, child_code) for name in self._names()]
        chosen = {speaker for speaker in present if any(test(*speaker) for test in tests)}
        return [each for each in transcript if (each.speaker, each.role) in chosen]

    def may_choose(self, code: str, role: str) -> bool:
        """Whether the speaker would be chosen if alone. Company only ever narrows the choice."""
        alone = {(code, role)}
        return any(_speaker_test(name.casefold(), alone, "")(code, role) for name in self._names())

    def check_speakers(self, speakers: Iterable[tuple[str, str]]) -> None:
        """Refuse a code or role that nobody has, since it is likely to be misspelt."""
        known = [*_GROUPS, *sorted({name for each in speakers for name in each if name})]
        for name in self._names():
            if name.casefold() not in map(str.casefold, known):
                raise unknown("speaker", name, known)

    @property
    def wants_adults(self) -> bool:
        return "adults" in map(str.casefold, self._names())

    def _names(self) -> list[str]:
        return [name.strip() for name in self.speakers.split(",") if name.strip()]


def _speaker_test(
    name: str, present: set[tuple[str, str]], child_code: str
) -> Callable[[str, str], bool]:
    roles = {role.casefold() for _, role in present} - {""}
    if name == "all" or (name == "adults" and not roles):
        return lambda _code, _role: True
    if name == "adults":
        adults = roles - _NOT_ADULTS
        return lambda _, role: role.casefold() in adults
    if name == "child":
        if child_code:
            return lambda code, _: code == child_code
        if _TARGET_CHILD in roles:
            name = _TARGET_CHILD
        elif any(code == "CHI" for code, _ in present):
            name = "chi"
    return lambda code, role: name in (code.casefold(), role.casefold())
