"""Minimal pairs: a table of good and bad sentences, BLiMP's JSON lines, or Zorro's layout.

A table has the columns `good` and `bad`, and perhaps `paradigm`. Where commas part the cells, a
sentence with a comma needs double quotes. In BLiMP's lines the paradigm is the `UID`.

Zorro has a text file for each paradigm, in which each bad sentence is followed by its good one. A
file is read that way only if its lines have no cells, and at least half of its first 50 pairs are
alike in their words or letters.
"""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import combinations, pairwise
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from acqsim.corpus.sources import Text, find_texts
from acqsim.corpus.tables import Column, Row, is_table, read_table
from acqsim.corpus.tokens import tokenise
from acqsim.support.errors import InputError

_COLUMNS = (
    Column("good sentence_good good_sentence grammatical acceptable"),
    Column("bad sentence_bad bad_sentence ungrammatical unacceptable"),
    Column("paradigm uid", optional=True),
)
_TABLE_SUFFIXES = (".csv", ".tsv", ".json", ".jsonl")
_LINES_SAMPLED = 100
_ALIKE = 0.5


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
    name, lines = PurePosixPath(text.name), text.lines
    filled = {n: line.strip() for n, line in enumerate(lines, 1) if line and line[:3] != "```"}
    sample = list(filled.values())[:_LINES_SAMPLED]
    has_cells = 2 * sum(map(_has_cells, sample)) > len(sample)
    if not filled:
        return
    if name.suffix.lower() in _TABLE_SUFFIXES or has_cells or is_table(lines, _COLUMNS):
        yield from _from_table(text, name.stem)
    else:
        yield from _from_zorro(filled, name.stem, text.location)


def _has_cells(line: str) -> bool:
    """A comma parts cells, not clauses, if no space follows it or it parts two like sentences."""
    if re.search(r'[\t|]|^\[?\{|[^\d\s][,;][^\s"”’\']|"[,;]"', line):
        return True
    parts = [part for part in re.split("[,;]", line) if len(part.split()) > 1]
    return any(_shared(one, other) > _ALIKE for one, other in pairwise(parts))


def _from_table(text: Text, unnamed: str) -> Iterator[MinimalPair]:
    paradigms = {"": unnamed}
    for row in read_table(text, _COLUMNS):
        good, bad = tokenise(row["good"]), tokenise(row["bad"])
        if not good or not bad:
            raise row.fault("a pair needs both its sentences")
        if row.separator == "," and ", " in row.text and '"' not in row.text:
            _check_commas(row)
        yield MinimalPair(paradigms.setdefault(row.label("paradigm"), row["paradigm"]), good, bad)


def _check_commas(row: Row) -> None:
    """A comma in a sentence can fill a column that the row left out, and shift the others."""
    sentences, as_read = {row["good"], row["bad"]}, _shared(row["good"], row["bad"])
    for one, other in combinations(re.split(",(?! )", row.text), 2):
        is_cut = any(
            ", " in c and sentences & {*map(str.strip, c.split(","))} for c in (one, other)
        )
        if is_cut and _shared(one, other) > as_read:
            raise row.fault("a comma seems to cut a sentence in two; put the sentence in quotes")


def _from_zorro(lines: dict[int, str], paradigm: str, file: str) -> Iterator[MinimalPair]:
    """Each bad sentence is followed by its good one, and only their likeness shows the layout."""
    numbers, sentences = list(lines), list(lines.values())
    if len(lines) % 2:
        problem = "it has an odd number of lines; each bad sentence is followed by its good one"
        raise InputError(problem, file)
    if unlike := _mostly_unlike(sentences[:_LINES_SAMPLED]):
        problem = (
            "expected a table with the columns good and bad, or each bad sentence followed by its "
            "good one, but this line and the next are not alike"
        )
        raise InputError(problem, file, numbers[unlike[0]], sentences[unlike[0]])
    for number, bad, good in zip(numbers[::2], sentences[::2], sentences[1::2], strict=True):
        pair = MinimalPair(paradigm, tokenise(good), tokenise(bad))
        if not pair.good or not pair.bad:
            raise InputError(f"a sentence has no word, in {bad!r} and {good!r}", file, number)
        yield pair


def _mostly_unlike(sentences: Sequence[str]) -> list[int]:
    """The places of the pairs that are not alike, if most are not."""
    places = range(0, len(sentences), 2)
    unlike = [place for place in places if not _are_alike(*sentences[place : place + 2])]
    return unlike if 2 * len(unlike) > len(places) else []


def _are_alike(one: str, other: str) -> bool:
    """Letters count too, since a pair may differ in every ending, or be written without spaces."""
    return (
        _shared(one, other) >= _ALIKE or SequenceMatcher(None, one[:200], other[:200]).ratio() > 0.7
    )


def _shared(one: str, other: str) -> float:
    """Dice's coefficient of their words."""
    first, second = (set(re.findall(r"\w+", each.lower())) for each in (one, other))
    return 2 * len(first & second) / max(1, len(first) + len(second))
