"""Ages at which children know words: a user's CSV file, or Wordbank's."""

from collections.abc import Iterable
from math import isfinite
from pathlib import Path
from typing import NamedTuple

from acqsim.corpus.people import r_files
from acqsim.corpus.people.tables import csv_rows
from acqsim.corpus.sources import Text, find_texts
from acqsim.corpus.tokens import tokenise
from acqsim.support.errors import InputError

NO_CATEGORY = "all words"
_MISSING = ("", "na", "n/a", "nan", "none")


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
    rows = _r_rows(text) if _is_r(text) else csv_rows(text, ["aoa"])
    norms = tuple(filter(None, (_norm(row, text, line) for line, row in rows)))
    if not norms:
        raise InputError("it has no rows under the columns word and aoa", text.location)
    return norms


def _is_r(text: Text) -> bool:
    return text.name.lower().endswith(r_files.SUFFIXES)


def _r_rows(text: Text) -> Iterable[tuple[int, dict[str, str]]]:
    table = r_files.read_r_file(text)
    if not isinstance(table, dict) or not all(isinstance(c, list) for c in table.values()):
        raise InputError("it holds no data frame", text.location)
    rows = zip(*table.values(), strict=False)
    return enumerate((dict(zip(table, map(str, row), strict=True)) for row in rows), 1)


def _norm(row: dict[str, str], text: Text, line: int) -> Norm | None:
    word = row.get("word", row.get("word_clean"))
    if word is None or "aoa" not in row:
        problem = f"norms need the columns word and aoa, but it has: {', '.join(row)}"
        raise InputError(problem, text.location)
    if row["aoa"].lower() in _MISSING:
        return None
    try:
        months = float(row["aoa"].replace(",", "."))
    except ValueError:
        months = -1.0
    if not isfinite(months) or months < 0 or not tokenise(word):
        problem = f"a row needs a word and an age in months, not {word!r} and {row['aoa']!r}"
        raise InputError(problem, text.location, line)
    category = row.get("lexical_category", "").lower() or NO_CATEGORY
    about = row.get("language", ""), row.get("measure", "")
    return Norm(" ".join(tokenise(word)), months, category, *about)
