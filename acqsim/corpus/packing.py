"""Converted pairs whose meanings are not yet terms, which take several times the memory.

Training hears each file once, so it needs the terms of only one file at a time.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from sys import intern
from typing import Any, NamedTuple

from acqsim.corpus.pairs import CorpusFile, Pair
from acqsim.corpus.tokens import tokenise
from acqsim.logic.inference import infer
from acqsim.logic.syntax import Syntax
from acqsim.logic.terms import Term
from acqsim.logic.types import Type
from acqsim.support.caches import cached

PackedForm = tuple[str | int | Type, ...]
"""A name comes after its arguments, and before their number or the type of its lambda."""


class PackedPair(NamedTuple):
    sentence: str
    form: PackedForm
    file: str
    line: int
    speaker: str
    age: float | None

    def unpacked(self) -> Pair:
        sentence, form, file, line, speaker, age = self
        heard = _heard(sentence, form)
        return Pair(*heard, file, line, speaker=speaker, age=age, from_transcript=True)


class PackedPairs(Sequence[Pair]):
    """A pair is made anew whenever it is asked for."""

    def __init__(self, packed: Sequence[PackedPair]) -> None:
        self.packed = packed

    def __len__(self) -> int:
        return len(self.packed)

    def __getitem__(self, place: Any) -> Any:
        found = self.packed[place]
        return found.unpacked() if isinstance(found, PackedPair) else PackedPairs(found)

    def __iter__(self) -> Iterator[Pair]:
        return map(PackedPair.unpacked, self.packed)


def lines_of(file: CorpusFile) -> list[int]:
    """Without unpacking any pair."""
    pairs = file.pairs.packed if isinstance(file.pairs, PackedPairs) else file.pairs
    return [pair.line for pair in pairs]


def unpacked(file: CorpusFile) -> CorpusFile:
    return replace(file, pairs=tuple(file.pairs))


def pack(form: Syntax) -> PackedForm:
    """Of a form that the converter made, which has neither columns nor types of results."""
    backwards: list[str | int | Type] = []
    waiting = [form]
    while waiting:
        name, arguments, takes, _, _ = waiting.pop()
        if arguments:
            backwards.append(takes or len(arguments))
            waiting += arguments
        backwards.append(intern(name))
    return tuple(backwards[::-1])


def _unpack(form: PackedForm) -> Syntax:
    made: list[Syntax] = []
    for part, after in zip(form, (*form[1:], ""), strict=True):
        if not isinstance(part, str):
            continue
        if isinstance(after, str):
            made.append(Syntax(part))
        elif isinstance(after, int):
            made[-after:] = [Syntax(part, tuple(made[-after:]))]
        else:
            made[-1] = Syntax(part, (made[-1],), after)
    return made[0]


@cached(2**11, entry_bytes=1000)
def _heard(sentence: str, form: PackedForm) -> tuple[str, tuple[str, ...], tuple[Term, ...]]:
    """What the pairs of a repeated utterance share."""
    return sentence, tuple(map(intern, tokenise(sentence))), (infer(_unpack(form)),)
