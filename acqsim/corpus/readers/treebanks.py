"""CoNLL-U token by token, punctuation and all, for learning and writing whole trees."""

import logging
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from sys import intern

from acqsim.converter.trees import Token, Utterance
from acqsim.corpus.readers.conll import Block, cells_of, sentence_blocks, token_rows
from acqsim.corpus.readers.conll_comments import read_comments
from acqsim.corpus.readers.tree_checks import (
    MALFORMED,
    NO_ANALYSIS,
    NO_WORDS,
    UnsoundTreeError,
    check_heads,
)
from acqsim.corpus.selection import Selection
from acqsim.corpus.sources import Text, describe, find_texts
from acqsim.corpus.text import NotTextError
from acqsim.support.errors import InputError

logger = logging.getLogger(__name__)

UNSPECIFIED = "_"
_GIVEN_COLUMNS = 6
_FIRST_ROW = re.compile(r"1(\t[^\t]*){5}|1( +\S+){5}(( +([0-9]+|_))( +\S+){3})?$")
_NUMBER = re.compile(r"[0-9]{1,6}")


@dataclass(frozen=True, slots=True)
class Sentence:
    tokens: tuple[Token, ...]
    """One for each numbered row, with its form as written. Heads are 0 if there is no tree."""
    lines: tuple[str, ...] = ()
    """Its comments and rows."""
    file: str = ""
    line: int = 0
    problem: str = ""
    """Why it has no tree, if one was looked for: a short reason that many sentences share."""
    detail: str = ""

    @property
    def heads(self) -> list[int]:
        return [token.head for token in self.tokens]


def is_mark(token: Token) -> bool:
    """Whether it is punctuation, which is neither counted in a length nor scored."""
    return token.tag in ("PUNCT", ".") or token.relation in ("punct", "p")


def treebank_texts(sources: Sequence[str | Path]) -> list[Text]:
    """The CoNLL-U files among `sources`. A file that was named must be one."""
    if not sources:
        raise InputError("no treebank was given; name a CoNLL-U file")
    texts = []
    for text in find_texts(*sources).texts:
        if _has_rows(text):
            texts.append(text)
        elif text.named or text.name.lower().endswith((".conllu", ".conll")):
            problem = (
                f"expected CoNLL-U with six columns or more, but this is {describe(text.data)}"
            )
            raise InputError(problem, text.location)
        else:
            logger.warning("%s: passed over, since it is not CoNLL-U", text.location)
    if not texts:
        raise InputError("found no CoNLL-U file here", ", ".join(map(str, sources)))
    return texts


def _has_rows(text: Text) -> bool:
    try:
        return any(map(_FIRST_ROW.match, text.lines))
    except NotTextError:
        return False


def read_treebank(text: Text, speakers: str = "all") -> list[Sentence]:
    """The sentences of the chosen speakers. One with no sound tree has a `problem`."""
    blocks = list(sentence_blocks(text.lines))
    comments = [[(n, line) for n, line in block if line.startswith("#")] for block in blocks]
    voices = [
        Utterance("", (), speaker=about.speaker, role=about.role, line=place)
        for place, about in enumerate(read_comments(comments, text.location))
    ]
    selection = Selection(speakers)
    selection.check_speakers({(each.speaker, each.role) for each in voices})
    return [_with_tree(blocks[each.line], text.location) for each in selection.chosen(voices)]


def read_untreed(text: Text) -> list[Sentence]:
    """Every sentence, from the first six columns alone. A faulty row is an error."""
    sentences = []
    for block in sentence_blocks(text.lines):
        rows = [(number, cells[:_GIVEN_COLUMNS]) for number, cells in _rows_of(block)]
        for number, cells in rows:
            if len(cells) < _GIVEN_COLUMNS and _NUMBER.fullmatch(cells[0]):
                problem = f"this row has {len(cells)} columns, and the first six are needed"
                raise InputError(problem, text.location, number)
        sentences.append(_bare(block, text.location))
        try:
            token_rows([(number, _padded(cells, 8)) for number, cells in rows])
        except UnsoundTreeError as error:
            raise InputError(error.detail, text.location, rows[0][0]) from None
        if not sentences[-1].tokens:
            raise InputError("this sentence has no numbered row", text.location, rows[0][0])
    return sentences


def _rows_of(block: Block) -> list[tuple[int, list[str]]]:
    return [(number, cells_of(line)) for number, line in block if not line.startswith("#")]


def _padded(cells: Sequence[str], columns: int) -> list[str]:
    return [cell or UNSPECIFIED for cell in [*cells, *[""] * columns][:columns]]


def _bare(block: Block, file: str) -> Sentence:
    rows, tokens = _rows_of(block), []
    for _, cells in rows:
        if _NUMBER.fullmatch(cells[0]):
            form, lemma, tag, fine_tag, features = map(intern, _padded(cells, _GIVEN_COLUMNS)[1:])
            tokens.append(Token(form, tag, lemma, features, 0, "", fine_tag))
    return Sentence(tuple(tokens), tuple(line for _, line in block), file, rows[0][0])


def _with_tree(block: Block, file: str) -> Sentence:
    bare = _bare(block, file)
    try:
        rows, _ = token_rows(_rows_of(block))
        if not rows:
            raise UnsoundTreeError(NO_WORDS)
        if all(row.head == UNSPECIFIED for row in rows):
            raise UnsoundTreeError(NO_ANALYSIS, "the HEAD column is empty")
        for row in rows:
            if not _NUMBER.fullmatch(row.head):
                raise UnsoundTreeError(MALFORMED, f"the head of token {row.id} is {row.head!r}")
        check_heads([int(row.head) for row in rows])
    except UnsoundTreeError as error:
        return replace(bare, problem=error.problem, detail=error.detail)
    tokens = [
        replace(token, head=int(row.head), relation=intern(row.deprel.lower()))
        for token, row in zip(bare.tokens, rows, strict=True)
    ]
    return replace(bare, tokens=tuple(tokens))


def written(
    sentence: Sentence, heads: Sequence[int], notes: Sequence[str], comments: Sequence[str] = ()
) -> str:
    """CoNLL-U with the first six columns as they were read, new heads, and `notes` as MISC."""

    def rows() -> Iterator[str]:
        found = zip(heads, notes, strict=True)
        for cells in (cells_of(line) for line in sentence.lines if not line.startswith("#")):
            given = _padded(cells, _GIVEN_COLUMNS)
            if _NUMBER.fullmatch(cells[0]):
                head, note = next(found)
                given += [str(head), "dep" if head else "root", UNSPECIFIED, note]
            yield "\t".join(_padded(given, 10))

    own = [line for line in sentence.lines if line.startswith("#")]
    lines = [*own, *(f"# {comment}" for comment in comments), *rows()]
    return "".join(f"{_without_controls(line)}\n" for line in lines) + "\n"


def _without_controls(line: str) -> str:
    """A terminal would obey them. Joiners and unusual spaces are spelling, and stay."""
    return "".join(
        ascii(c)[1:-1] if c != "\t" and unicodedata.category(c) == "Cc" else c for c in line
    )
