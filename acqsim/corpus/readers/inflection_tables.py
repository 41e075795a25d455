"""Tables of lemma, form and features, as UniMorph and the SIGMORPHON tasks have them.

The class comes first among the features, and the order of the others does not matter. Without a
header, the lemma must stand before the form. With the header `lemma`, `form` and `features`, the
columns may come in any order. Any script will do, and a form with spaces is heard as one word.
Capitals are not heard, and an answer takes those of the word that was asked about. A row with a
missing cell or with malformed features is an error with its line.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from acqsim.corpus.bundles import Bundle, one_word, read_bundle
from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.corpus.readers.utterance_tables import is_utterance_table
from acqsim.corpus.sources import Text
from acqsim.corpus.tables import Column, Row, is_table, read_table
from acqsim.logic.constants import thing
from acqsim.support.errors import InputError

_COLUMNS = (
    Column("lemma stem base lexeme citation_form"),
    Column("form inflected_form inflected word_form target"),
    Column("features feats feature_bundle bundle msd tags tag"),
)
_SENTENCE_MARKS = re.compile(r"[?!;]| \.$")
_MOST_WORDS, _HEADER_LINES = 4, 5


class Inflection(NamedTuple):
    lemma: str
    form: str
    bundle: Bundle
    line: int

    def pairs(self, file: str = "") -> tuple[Pair, Pair]:
        """The row as two utterances of one word: the lemma, and then the form."""

        def pair(word: str, name: str) -> Pair:
            return Pair(one_word(word), (one_word(word),), (thing(name),), file, self.line)

        return (
            pair(self.lemma, self.bundle.bare_name(self.lemma)),
            pair(self.form, self.bundle.inflected_name(self.lemma)),
        )


def _is_row(lemma: str, form: str, features: str) -> bool:
    """Only a bundle with a semicolon tells such a row from any three words."""
    bundle = read_bundle(features)
    return bool(bundle and bundle.features) and all(
        0 < len(word.split()) <= _MOST_WORDS and not _SENTENCE_MARKS.search(word)
        for word in (lemma, form)
    )


def is_inflection_table(lines: Sequence[str]) -> bool:
    if is_table(lines, _COLUMNS):
        return True
    # A row is no header, though its lemma may be `text` or `sentence`.
    headers = [line for line in lines[:_HEADER_LINES] if ";" not in line]
    return is_table(lines, _COLUMNS, _is_row) and not is_utterance_table(headers)


def read_inflections(text: Text) -> list[Inflection]:
    """Raises InputError with the line."""
    if not (rows := read_table(text, _COLUMNS, _is_row)):
        raise InputError("this table has no row of lemma, form and features", text.location)
    return [_inflection(row) for row in rows]


def read_inflection_table(text: Text) -> Corpus:
    pairs = tuple(pair for row in read_inflections(text) for pair in row.pairs(text.name))
    return Corpus(text.name, (CorpusFile(text.name, pairs, text.sha256),))


def _inflection(row: Row) -> Inflection:
    for column in ("lemma", "form"):
        if not one_word(row[column]):
            raise row.fault(f"the {column} is empty")
    bundle = read_bundle(row["features"])
    # A lone `PST` would pass for a class, and the form for a second lemma.
    if not bundle or not (bundle.features or row["lemma"] == row["form"]):
        problem = f"expected a class and its features, such as V;PST, not {row['features']!r}"
        raise row.fault(problem, "features")
    return Inflection(row["lemma"], row["form"], bundle, row.line)
