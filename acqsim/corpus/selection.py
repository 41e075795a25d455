"""Which part of a transcript becomes the corpus: whose speech, and which constructions."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from acqsim.converter.trees import Utterance
from acqsim.errors import AcqsimError, unknown

Coverage = Literal["full", "thesis"]

_GROUPS = ("adults", "child", "all")
_TARGET_CHILD = "target_child"
# CHAT has dozens of roles for adults, and users add their own, so it is the rest that is listed.
_NOT_ADULTS = frozenset(
    {_TARGET_CHILD, "child", "sibling", "brother", "sister", "cousin", "playmate", "friend"}
    | {"boy", "girl", "teenager", "student", "non_human", "toy", "media", "environment", "text"}
)


@dataclass(frozen=True, slots=True)
class Selection:
    speakers: str = "adults"
    """`adults`, `child`, `all`, or codes and roles with commas between them."""
    coverage: Coverage = "full"

    def __post_init__(self) -> None:
        if self.coverage not in get_args(Coverage):
            raise unknown("coverage", self.coverage, get_args(Coverage))
        if not isinstance(self.speakers, str) or not self._names():
            raise AcqsimError("speakers must be adults, child, all, or a list such as MOT,Father")

    def chosen(self, transcript: Sequence[Utterance]) -> list[Utterance]:
        """The utterances of the chosen speakers."""
        tests = [_speaker_test(name.casefold(), transcript) for name in self._names()]
        return [utterance for utterance in transcript if any(test(utterance) for test in tests)]

    def check_speakers(self, utterances: Iterable[Utterance]) -> None:
        """Refuse a code or role that nobody has, since it is likely to be misspelt."""
        present = sorted(
            {name for each in utterances for name in (each.speaker, each.role) if name}
        )
        known = [*_GROUPS, *present]
        for name in self._names():
            if name.casefold() not in map(str.casefold, known):
                raise unknown("speaker", name, known)

    def of_unknown_role(self, transcript: Sequence[Utterance]) -> list[Utterance]:
        """The utterances that are left out only because nothing says if an adult speaks."""
        if "adults" not in map(str.casefold, self._names()):
            return []
        chosen = {utterance.line for utterance in self.chosen(transcript)}
        return [each for each in transcript if not each.role and each.line not in chosen]

    def _names(self) -> list[str]:
        return [name.strip() for name in self.speakers.split(",") if name.strip()]


def _speaker_test(name: str, transcript: Sequence[Utterance]) -> Callable[[Utterance], bool]:
    roles = {utterance.role.casefold() for utterance in transcript} - {""}
    if name == "all" or (name == "adults" and not roles):
        return lambda _: True
    if name == "adults":
        adults = roles - _NOT_ADULTS
        return lambda utterance: utterance.role.casefold() in adults
    if name == "child":
        if _TARGET_CHILD in roles:
            name = _TARGET_CHILD
        elif any(utterance.speaker == "CHI" for utterance in transcript):
            name = "chi"
    return lambda utterance: name in (utterance.speaker.casefold(), utterance.role.casefold())
