"""The words of a CHAT main tier, cleared of markup.

Retraced and omitted words are marked rather than dropped, since some %mor tiers analyse them.
"""

import re
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from acqsim.corpus.readers.clitics import is_punctuation
from acqsim.corpus.readers.tree_checks import MALFORMED, UnsoundTreeError
from acqsim.support.caches import cached

# A code in brackets, a linker, a mark that may touch its word, or a word.
_ITEM = re.compile(r"\[[^\[\]]*\]|\+<|[<>\[\],„‡，。？！、；؟،]|[^\s<>\[\],„‡，。？！、；؟،]+")
_PLAIN = re.compile(r"(?:[A-Za-z][A-Za-z']* )+[.?!]")
_NOT_A_WORD = re.compile(r"&|0$|\([0-9:.]+\)$|\+[^\w]")
_OMITTED = re.compile(r"0\*?(?=[^\W\d])")
# Stuttering, numbered overlaps, a special form's marker or a part of speech, and then the marks
# of unsaid sounds, lengthening, pitch, stress, voice and quotation.
_MARKUP = re.compile(
    r"↫[^↫]*↫|[⌈⌉⌊⌋][0-9]?|(?<=.)[@$].*|(?<=\w)/+(?=\w)|[.?!]+$"
    r"|[():;^ˈˌ°§\"“”«»‹›〔〕「」『』《》（）：¿¡⁎⁇⁑…\x01-\x08\u2190-\u22ff\u2580-\u27bf\u2900-\u297f]"
)
_UNCLEAR = frozenset({"xxx", "xx", "yyy", "yy", "www"})
_RETRACINGS = frozenset({"[/]", "[//]", "[///]", "[/-]", "[/?]", "[e]"})
_QUESTION_MARKS = frozenset("?？؟")
_LONGEST_REPETITION = 12


class Status(Enum):
    HEARD = auto()
    RETRACED = auto()
    REPEATED = auto()
    """Retraced, but outside the scope of its mark, so that MOR analyses it: the first `the` of
    `the hen [/] the hen`."""
    OMITTED = auto()


class Word(NamedTuple):
    text: str
    """Where `gonna [: going to]` is analysed as two words, the second is empty."""
    status: Status = Status.HEARD


class Speech(NamedTuple):
    heard: Sequence[str]
    """Without punctuation."""
    is_question: bool
    marked: Sequence[Word] = ()
    """Every word, if any is retraced or omitted."""

    @property
    def words(self) -> Sequence[Word]:
        return self.marked or list(map(Word, self.heard))

    @property
    def is_clear(self) -> bool:
        return _UNCLEAR.isdisjoint(self.heard)


def read_main_tier(tier: str) -> Speech:
    """Raises UnsoundTreeError if its brackets cannot be read."""
    if _PLAIN.fullmatch(tier):  # Most are, and this is several times faster.
        return Speech(tier.split()[:-1], tier[-1] == "?")
    words: list[Word] = []
    opened: list[int] = []
    repetitions = []
    scope = 0  # Where the word or <group> begins that a code would apply to.
    is_question = False
    for item in _ITEM.findall(tier):
        if item[0] not in "<>[]":
            word, asks = _read_item(item)
            if word is not None:
                scope, is_question = len(words), asks
                words.append(word)
            else:
                is_question = is_question or asks
                if item[0] in "&0":
                    scope = len(words)
        elif item == "<":
            opened.append(len(words))
        elif item == ">":
            scope = opened.pop() if opened else scope
        elif item in _RETRACINGS:
            if item == "[/]" and scope == len(words) - 1:
                repetitions.append(len(words))
            words[scope:] = [Word(word.text, Status.RETRACED) for word in words[scope:]]
        elif item.startswith("[:") and not item.startswith(("[::", "[:=")):
            words[scope:] = _replaced(words[scope:], item[2:-1])
        elif item in "[]":
            raise UnsoundTreeError(MALFORMED, "the main tier's brackets do not match")
    if len(opened) > 1:
        raise UnsoundTreeError(MALFORMED, "the main tier's brackets do not match")
    for mark in repetitions:
        _widen_repetition(words, mark)
    heard = [text for text, status in words if status is Status.HEARD]
    return Speech(heard, is_question, words if len(heard) < len(words) else ())


@cached(2**15)
def _read_item(item: str) -> tuple[Word | None, bool]:
    """The word, if it is one, and whether a question mark ends it."""
    asks = item.rstrip('!."”»」')[-1:] in _QUESTION_MARKS
    text = _MARKUP.sub("", item.rstrip(".?!"))
    if _NOT_A_WORD.match(item) or _NOT_A_WORD.match(text) or is_punctuation(text):
        return None, asks
    if omission := _OMITTED.match(text):
        return Word(text[omission.end() :], Status.OMITTED), asks
    return Word(text), asks


def _replaced(said: list[Word], replacement: str) -> list[Word]:
    meant = [word for item in replacement.split() if (word := _read_item(item)[0])]
    if len(said) == 1 and len(meant) > 1:
        return [said[0], *[Word("", said[0].status)] * (len(meant) - 1)]
    return meant or said


def _widen_repetition(words: list[Word], mark: int) -> None:
    """Transcribers often leave out the angle brackets of `<the hen> [/] the hen`."""
    for size in range(min(mark, len(words) - mark, _LONGEST_REPETITION), 1, -1):
        first, again = words[mark - size : mark], words[mark : mark + size]
        is_same = all(a.text.lower() == b.text.lower() for a, b in zip(first, again, strict=True))
        if is_same and all(word.status is Status.HEARD for word in first[:-1]):
            words[mark - size : mark - 1] = [Word(w.text, Status.REPEATED) for w in first[:-1]]
            return
