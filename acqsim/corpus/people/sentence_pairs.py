"""Minimal pairs: a CSV file of good and bad sentences, or a folder in Zorro's layout."""

from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from acqsim.corpus.people.tables import csv_rows
from acqsim.corpus.sources import Text, find_texts
from acqsim.corpus.tokens import tokenise
from acqsim.support.errors import InputError


class MinimalPair(NamedTuple):
    paradigm: str
    good: tuple[str, ...]
    bad: tuple[str, ...]


def read_minimal_pairs(path: str | Path) -> tuple[MinimalPair, ...]:
    pairs = tuple(pair for text in find_texts(path).texts for pair in _pairs_in(text))
    if not pairs:
        raise InputError("there are no minimal pairs here", str(path))
    return pairs


def _pairs_in(text: Text) -> Iterator[MinimalPair]:
    name = PurePosixPath(text.name)
    lines = [line for line in text.lines if line.strip()]
    heading = lines[0].lower() if lines else ""
    has_heading = "good" in heading and "bad" in heading and len(tokenise(heading)) < 5
    if name.suffix.lower() in (".csv", ".tsv") or has_heading:
        yield from _from_table(text, name.stem)
        return
    if len(lines) % 2:
        problem = "it has an odd number of lines; each bad sentence is followed by its good one"
        raise InputError(problem, text.location)
    for bad, good in zip(lines[::2], lines[1::2], strict=True):
        if not tokenise(good) or not tokenise(bad):
            raise InputError(f"a sentence has no word, in {bad!r} and {good!r}", text.location)
        yield MinimalPair(name.stem, tokenise(good), tokenise(bad))


def _from_table(text: Text, paradigm: str) -> Iterator[MinimalPair]:
    for line, row in csv_rows(text, ["good", "sentence_good"]):
        good, bad = (row.get(kind, row.get(f"sentence_{kind}")) for kind in ("good", "bad"))
        if good is None or bad is None:
            problem = f"minimal pairs need the columns good and bad, but it has: {', '.join(row)}"
            raise InputError(problem, text.location)
        if not tokenise(good) or not tokenise(bad):
            raise InputError("a pair needs both its sentences", text.location, line)
        yield MinimalPair(row.get("paradigm") or paradigm, tokenise(good), tokenise(bad))
