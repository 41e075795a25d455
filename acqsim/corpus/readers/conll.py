"""Reading dependency trees in CoNLL-U, with the relations of UD v1 or v2.

- Multiword rows (`1-2`), clitics: Heard as in CHAT: `did` and `n't` are `didn 't`, and French `du`
  is `du`.
- Symbols: One that is read aloud, such as `$` or `%`, is a word. A dash or a smiley is not heard.
- Empty nodes (`3.1`): Passed over, since they are not in the basic tree.
- Many ages in one file: Sorted by age, and cut into a session for each month: `kim_18m.conllu`.
- Lemmas in column 2 and words in column 3: Read that way, with a warning, if the file has no `text`
  comments and column 2 clearly has many partners in column 3. A file too short to tell follows the
  rest of its corpus.

The line of a sentence is that of its first row.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from sys import intern
from typing import NamedTuple

from acqsim.converter.trees import Token, Utterance
from acqsim.corpus.readers.clitics import is_punctuation, may_be_english, split_clitics
from acqsim.corpus.readers.conll_comments import About, read_comments
from acqsim.corpus.readers.pauses import with_pauses
from acqsim.corpus.readers.tree_checks import (
    MALFORMED,
    NO_ANALYSIS,
    NO_WORDS,
    UNINTELLIGIBLE,
    UnsoundTreeError,
    check_heads,
)
from acqsim.corpus.sources import Text
from acqsim.support.caches import cached

_FIRST_ROW = re.compile(r"1(\t[^\t]*){5}\t([0-9]+|_)\t|1( +\S+){5} +[0-9]+( +\S+){3}$")
_NUMBER = re.compile(r"[0-9]{1,6}")
_RANGE = re.compile(r"([0-9]{1,6})-([0-9]{1,6})")
_EMPTY_NODE = re.compile(r"[0-9]+\.[0-9]+")
_CLITIC = re.compile(r"n['’]t|['’](s|t|m|d|re|ll|ve)", re.IGNORECASE)
_UNCLEAR_WORDS = frozenset({"xxx", "yyy", "www"})
_UNSPECIFIED = "_"
_NO_LEMMA = frozenset({_UNSPECIFIED, "<unknown>", *_UNCLEAR_WORDS})
_SPOKEN_SIGNS, _SILENT_SIGNS = "%％‰&＆@#§°", "~～|"


class _Row(NamedTuple):
    """The columns that are used. DEPS, and MISC after it, may be missing."""

    id: str
    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    head: str
    deprel: str
    deps: str = _UNSPECIFIED


Block = list[tuple[int, str]]
"""The numbered lines of one sentence."""


def is_conll(lines: Sequence[str]) -> bool:
    return any(map(_FIRST_ROW.match, lines))


def read_conll(text: Text, lemma_first: bool | None = None) -> list[Utterance]:
    """Every sentence, in the file's order. One with no usable tree has a `problem`."""
    if lemma_first is None:
        lemma_first = bool(has_lemma_first(text))
    blocks = list(sentence_blocks(text.lines))
    comments = [[(n, line) for n, line in block if line.startswith("#")] for block in blocks]
    return [
        _utterance(block, about, text.name, lemma_first)
        for block, about in zip(blocks, read_comments(comments, text.location), strict=True)
    ]


def has_lemma_first(text: Text) -> bool | None:
    """Whether FORM and LEMMA have changed places, as in the Hebrew trees of Szubert et al.

    A lemma has many forms, while a form seldom has several lemmas. None if that does not show.
    """
    lines = text.lines
    if any(line.startswith("# text") for line in lines):
        return False
    thirds, seconds = defaultdict(set), defaultdict(set)
    for cells in map(cells_of, lines):
        if len(cells) > 3 and _NUMBER.fullmatch(cells[0]) and _UNSPECIFIED not in cells[1:3]:
            thirds[cells[1].lower()].add(cells[2].lower())
            seconds[cells[2].lower()].add(cells[1].lower())
    varied_thirds = sum(len(values) > 1 for values in thirds.values())
    varied_seconds = sum(len(values) > 1 for values in seconds.values())
    if varied_thirds > 2 * varied_seconds + 1:
        return True
    return False if varied_seconds > varied_thirds else None


def cells_of(line: str) -> list[str]:
    return [cell.strip() for cell in line.split("\t")] if "\t" in line else line.split()


def sentence_blocks(lines: Sequence[str]) -> Iterator[Block]:
    """A blank line ends a sentence. So does the start of the next, as in files joined by `cat`."""
    block: Block = []
    has_rows = False
    for number, line in enumerate(lines, 1):
        begins = line.startswith(("#", "1-")) or (
            line.startswith(("1\t", "1 "))
            and has_rows
            and not block[-1][1].startswith(("1-", "0."))
        )
        if has_rows and (begins or (not line and not _continues(lines, number))):
            yield block
            block, has_rows = [], False
        if line:
            block.append((number, line))
            has_rows = has_rows or not line.startswith("#")
    if has_rows:
        yield block


def _continues(lines: Sequence[str], index: int) -> bool:
    """Whether this line is a later row of a sentence, so that a blank before it is a stray."""
    return index < len(lines) and bool(re.match(r"$|([2-9]|1[0-9])[0-9]*[-.\t ]|1\.", lines[index]))


def _utterance(block: Block, about: About, file: str, lemma_first: bool) -> Utterance:
    lines = [(number, cells_of(line)) for number, line in block if not line.startswith("#")]
    if lemma_first:
        lines = [(number, [c[0], *c[2:0:-1], *c[3:]]) for number, c in lines]
    forms = [cells[1] for _, cells in lines if len(cells) > 1 and _NUMBER.fullmatch(cells[0])]
    written = about.text or " ".join(forms) or block[-1][1]
    utterance = Utterance(
        written,
        (),
        is_question=about.is_question or bool(re.search(r"[?؟？]\W*$", written)),
        speaker=about.speaker,
        role=about.role,
        age=about.age,
        language=about.language,
        child=about.child,
        file=file,
        line=lines[0][0],
        breaks_off=about.breaks_off,
    )
    try:
        return replace(utterance, tokens=tokens_of(lines, may_be_english(about.language)))
    except UnsoundTreeError as error:
        return replace(utterance, problem=error.problem, detail=error.detail)


def tokens_of(lines: Sequence[tuple[int, list[str]]], is_english: bool) -> tuple[Token, ...]:
    rows, multiwords = token_rows(lines)
    if any(row.form.lower() in _UNCLEAR_WORDS for row in rows):
        raise UnsoundTreeError(UNINTELLIGIBLE)
    words = _heard(rows, multiwords, is_english)
    if not any(words):
        raise UnsoundTreeError(NO_WORDS)
    if all(row.head == _UNSPECIFIED for row in rows):
        raise UnsoundTreeError(NO_ANALYSIS, "the HEAD column is empty")
    # The terminator goes, unless it holds the tree together.
    governors = {row.head for row in rows}
    while not words[len(rows) - 1] and _is_mark(rows[-1]) and rows[-1].id not in governors:
        rows.pop()
    for row in rows:
        if not _NUMBER.fullmatch(row.head):
            raise UnsoundTreeError(MALFORMED, f"the head of token {row.id} is {row.head!r}")
    check_heads([int(row.head) for row in rows])
    tokens = (
        _token(word, _further_heads(row, len(rows)), *row[1:-1])
        for word, row in zip(words, rows, strict=False)
    )
    return with_pauses(tuple(tokens))


def _further_heads(row: _Row, size: int) -> tuple[tuple[int, str], ...]:
    """What DEPS adds to the basic tree. An empty node is no word, so its dependents are not its."""
    if row.deps in (_UNSPECIFIED, f"{row.head}:{row.deprel}"):
        return ()
    links = (link.partition(":") for link in row.deps.split("|"))
    return tuple(
        (int(head), relation)
        for head, _, relation in links
        if _NUMBER.fullmatch(head) and head not in (row.head, row.id) and 0 < int(head) <= size
    )


def token_rows(lines: Sequence[tuple[int, list[str]]]) -> tuple[list[_Row], dict[range, str]]:
    """The tokens, and the written words that span several. Empty nodes are in no basic tree."""
    rows: list[_Row] = []
    multiwords = {}
    for number, cells in lines:
        if _EMPTY_NODE.fullmatch(cells[0]):
            continue
        if (span := _RANGE.fullmatch(cells[0])) and len(cells) > 1:
            multiwords[range(int(span[1]) - 1, int(span[2]))] = cells[1]
        elif len(cells) < _Row._fields.index("deps"):
            raise UnsoundTreeError(MALFORMED, f"line {number} has {len(cells)} of 10 columns")
        elif cells[0] != str(len(rows) + 1):
            raise UnsoundTreeError(MALFORMED, f"line {number} should be token {len(rows) + 1}")
        else:
            rows.append(_Row(*cells[: len(_Row._fields)]))
    for places in multiwords:
        if not 0 <= places.start < places.stop <= len(rows):
            detail = f"there are no tokens {places.start + 1}-{places.stop}"
            raise UnsoundTreeError(MALFORMED, detail)
    return rows, multiwords


def _heard(rows: Sequence[_Row], multiwords: dict[range, str], is_english: bool) -> list[str]:
    words = ["" if _is_mark(row) else split_clitics(row.form, 1, is_english)[0] for row in rows]
    for place in range(1, len(rows)):
        # With or without a multiword row, `did` and `n't` were heard as `didn't`.
        if is_english and words[place - 1] and _CLITIC.fullmatch(rows[place].form):
            host, clitic = split_clitics(words[place - 1] + rows[place].form, 2)
            words[place - 1 : place + 1] = host, clitic
    for places, word in multiwords.items():
        # French `du` is heard, and not `de le`. A mark that is written with it stays unheard.
        spoken = [place for place in places if not _is_mark(rows[place])]
        spoken = spoken or list(places)
        if not is_punctuation(word):
            marks = "".join(rows[place].form for place in places if _is_mark(rows[place]))
            parts = split_clitics(word.strip(marks), len(spoken), is_english)
            for place, part in zip(spoken, parts, strict=True):
                words[place] = part
    return words


def _is_mark(row: _Row) -> bool:
    return row.upos == "PUNCT" or (is_punctuation(row.form) and not _is_read_aloud(row))


def _is_read_aloud(row: _Row) -> bool:
    """As `$` and `%` are, but not a smiley or a dash."""
    return row.deprel not in ("punct", "discourse") and any(
        sign in _SPOKEN_SIGNS
        or (unicodedata.category(sign) in ("Sc", "Sm", "So") and sign not in _SILENT_SIGNS)
        for sign in row.form
    )


@cached(2**15)
def _token(word: str, further_heads: tuple[tuple[int, str], ...], *columns: str) -> Token:
    """Equal tokens are one object, which saves memory."""
    form, lemma, upos, xpos, feats, head, deprel = map(intern, columns)
    lemma = form.lower() if lemma in _NO_LEMMA else lemma
    feats, xpos = ("" if cell == _UNSPECIFIED else cell for cell in (feats, xpos))
    return Token(intern(word), upos, lemma, feats, int(head), deprel, xpos, further_heads)
