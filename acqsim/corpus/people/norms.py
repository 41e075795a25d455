"""Ages at which children know words: a user's table, or one of Wordbank's.

A user's table has the columns `word` and `aoa`, in months, and perhaps `lexical_category` or
`category`. Ages in years go in a column `aoa_years`, and a median below 8 months is refused as a
sign of them. Of several languages, the study takes the one with most words of the corpus, and the
measure `produces`. An experiment file can choose:

    norms = { file = "aoa.csv", language = "Danish", measure = "understands" }

Wordbank's tables are read as they are:

- Fitted ages, with `item_definition` and `aoa`, are the norms.
- In item data, with a column of shares for each age, a word's age is that at which the share first
  reaches one half, on a straight line between two ages. If the youngest group has reached it, the
  age is theirs.
- `fish (animal)` is the word fish, and `baby*` is baby. The ages of a word's senses are averaged.
- Both words of `inside/in` get the age. An ending, as in `bonito/a`, is dropped.
- An item with no age, or whose `item_kind` is not `word`, is left out. A warning gives the count.
"""

import logging
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from acqsim.corpus.people import r_files
from acqsim.corpus.people.wordbank import MONTHS, age_from_shares, spellings
from acqsim.corpus.sources import Text, find_texts
from acqsim.corpus.tables import Column, Row, is_table, read_table, rows_of_records
from acqsim.corpus.tokens import tokenise
from acqsim.support.errors import InputError

logger = logging.getLogger(__name__)

NO_CATEGORY = "all words"
_FIRST_WORDS = 8
"""The age in months at which Wordbank's forms begin. A median below it cannot be in months."""
_WORD = Column("word word_clean item_definition definition words item")
_MONTHS = Column("aoa aoa_months aoa_in_months age_of_acquisition age_of_acquisition_months")
_YEARS = Column("aoa_years aoa_in_years age_of_acquisition_years")
_ABOUT = (
    Column("lexical_category lexical_class part_of_speech pos category", optional=True),
    Column("language", optional=True),
    Column("measure", optional=True),
    Column("item_kind", optional=True),
)


class Norm(NamedTuple):
    word: str
    aoa: float
    """In months."""
    lexical_category: str = NO_CATEGORY
    language: str = ""
    measure: str = ""
    """Wordbank has `produces` and `understands`."""


def read_norms(path: str | Path) -> tuple[Norm, ...]:
    """From a file, or from the one table in a folder. A word with no age is left out."""
    texts = find_texts(path).texts
    plain = [text for text in texts if not _is_r(text)]
    if len(chosen := plain or texts) != 1:
        raise InputError(f"name one file of norms; there are {len(chosen)} here", str(path))
    (text,) = chosen
    rows, age_in = _rows(text)
    # Wordbank's forms also ask about gestures and grammar.
    words = [row for row in rows if row.label("item_kind") in ("", "word")]
    aged = [(row, age) for row in words if (age := age_in(row)) is not None]
    if not aged:
        raise InputError("it has no row with a word and an age", text.location)
    if (usual := median(age for _, age in aged)) < _FIRST_WORDS:
        problem = (
            f"the median age is {usual:g}, too early for months; if the ages are in years, "
            "call their column aoa_years"
        )
        raise InputError(problem, text.location)
    left_out = {"are no words": len(rows) - len(words), "have no age": len(words) - len(aged)}
    for why, count in left_out.items():
        if count:
            message = "%s: left out %d of %d items, which %s"
            logger.warning(message, text.location, count, len(rows), why)
    return tuple(_norms(aged))


def _is_r(text: Text) -> bool:
    return text.name.lower().endswith(r_files.SUFFIXES)


def _rows(text: Text) -> tuple[list[Row], Callable[[Row], float | None]]:
    """The rows, and what finds the age in months in one of them."""
    columns = [_WORD, _MONTHS, *_ABOUT]
    if _is_r(text):
        rows = rows_of_records(r_files.read_data_frame(text), columns, text.location)
        return rows, lambda row: _age(row, _MONTHS.name)
    if not is_table(lines := text.lines, columns):
        if is_table(lines, [_WORD, _YEARS]):
            rows = read_table(text, [_WORD, _YEARS, *_ABOUT])
            _check_decimal_commas(rows, _YEARS.name)
            return rows, lambda row: (years := _age(row, _YEARS.name)) and 12 * years
        if is_table(lines, [_WORD, Column(" ".join(month.name for month in MONTHS))]):
            return read_table(text, [_WORD, *MONTHS, *_ABOUT]), age_from_shares
    rows = read_table(text, columns)
    _check_decimal_commas(rows, _MONTHS.name)
    return rows, lambda row: _age(row, _MONTHS.name)


def _age(row: Row, column: str) -> float | None:
    if (age := row.number(column)) is not None and age < 0:
        raise row.fault(f"an age is 0 or more, not {row[column]!r}", column)
    return age


def _check_decimal_commas(rows: Sequence[Row], column: str) -> None:
    """Between commas, 24,5 is two cells, and fills a column that the row left out."""
    if any(re.search("[.,]", row[column]) for row in rows):
        return
    for row in rows:
        for name in (each.name for each in _ABOUT if row[each.name].isdigit()):
            if row.separator == "," and (number := f"{row[column]},{row[name]}") in row.text:
                problem = (
                    f"{number} may be one age with a decimal comma, or an age and a {name}; "
                    f"write {number.replace(',', '.')}, or give the {name} a name"
                )
                raise row.fault(problem, column)


def _norms(aged: Sequence[tuple[Row, float]]) -> Iterator[Norm]:
    languages: dict[str, str] = {}
    for row, age in aged:
        if not (words := [w for each in spellings(row["word"]) if (w := tokenise(each))]):
            raise row.fault(f"a row needs a word, not {row['word']!r}", "word")
        category = row.label("lexical_category") or NO_CATEGORY
        language = languages.setdefault(row.label("language"), row["language"])
        for word in dict.fromkeys(words):
            yield Norm(" ".join(word), age, category, language, row.label("measure"))
