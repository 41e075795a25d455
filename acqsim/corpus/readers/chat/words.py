"""The words that were heard in CHAT's main tiers, which pylangacq clears of markup."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from acqsim.corpus.readers.clitics import is_punctuation

# Stand-ins that pass through pylangacq as words do, and so vanish if they were retraced.
_UNCLEAR, _SILENT = "qqunclearqq", "qqsilentqq"
_UNCLEAR_WORD = re.compile(r"(?<![^\s<])(?:xxx?|yyy?|www)(?:@\S*?)?(?![^\s>.?!,])")
_EXPANSION = re.compile(r"([^\s<>\[\]]+) \[: ([^\s\[\]]+(?: [^\s\[\]]+)+) ?\]")
_CODE = re.compile(r"\[[^\]]*\]|\+<")
# Stuttering, lengthening, pauses within a word, pitch, stress and overlap.
_PROSODY = re.compile(r"↫[^↫]*↫|[:;^↑↓ˈˌ≠°∆∇⌈⌉⌊⌋☺⁎⁇∬§↗↘→⇗⇘≈≋∙◉▁▔∮∾⤆⤇♋\"“”\x01-\x08]")


class Speech(NamedTuple):
    words: tuple[str, ...]
    """Those that %mor analyses, without punctuation. Where `gonna [: going to]` is analysed as
    two words, the second is empty."""
    is_question: bool
    is_clear: bool


def read_main_tiers(tiers: Iterable[str]) -> dict[str, Speech | None]:
    """What was heard in each. A tier whose brackets cannot be read has nothing."""
    # pylangacq panics at such brackets, which loses the whole file and prints a Rust backtrace.
    sound = [tier for tier in dict.fromkeys(tiers) if not _has_stray_brackets(tier)]
    return dict(zip(sound, _around_panics(sound), strict=True))


def _has_stray_brackets(tier: str) -> bool:
    bare = _CODE.sub("", tier)
    unclosed = 0
    for bracket in re.findall("[<>]", bare):
        unclosed = unclosed + 1 if bracket == "<" else max(0, unclosed - 1)
    return "]" in bare or unclosed > 1


def _around_panics(tiers: Sequence[str]) -> Sequence[Speech | None]:
    """Should it panic all the same, halving finds the tier that is to blame."""
    try:
        return _read(tiers)
    except BaseException as error:
        if type(error).__name__ != "PanicException":  # It cannot be imported.
            raise
    half = len(tiers) // 2
    return [*_around_panics(tiers[:half]), *_around_panics(tiers[half:])] if half else [None]


def _read(tiers: Sequence[str]) -> list[Speech]:
    import pylangacq

    # Given the main tiers alone, pylangacq has nothing to misalign, and so loses no utterance.
    text = "".join(f"*SPK:\t{_with_stand_ins(tier)}\n" for tier in tiers)
    chat = pylangacq.CHAT.from_strs(
        [text], parallel=False, strict=False, mor_tier=None, gra_tier=None
    )
    return [_speech([token.word for token in item.tokens or ()]) for item in chat.utterances()]


def _with_stand_ins(tier: str) -> str:
    if "[: " in tier:
        tier = _EXPANSION.sub(lambda m: f"{m[1]} [: {m[1]}{f' {_SILENT}' * m[2].count(' ')}]", tier)
    return _UNCLEAR_WORD.sub(_UNCLEAR, tier)


def _speech(items: Sequence[str]) -> Speech:
    cleared = (_PROSODY.sub("", item) for item in items)
    words = tuple("" if word == _SILENT else word for word in cleared if not is_punctuation(word))
    is_question = bool(items) and is_punctuation(items[-1]) and "?" in items[-1]
    return Speech(words, is_question, _UNCLEAR not in words)
