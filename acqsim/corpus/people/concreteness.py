"""People's ratings of how concrete words are, as in Brysbaert, Warriner and Kuperman (2014)."""

import hashlib
import logging
import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from statistics import fmean

from acqsim.corpus.sources import find_texts
from acqsim.corpus.tables import Column, read_table
from acqsim.support.errors import InputError

logger = logging.getLogger(__name__)

ABSTRACT, CONCRETE = 1.0, 5.0
"""The ends of the scale."""
_WORD = Column("word words lemma stem word_clean item")
_RATING = Column("concreteness conc_m conc concreteness_mean mean_concreteness rating mean")


@dataclass(frozen=True)
class Ratings:
    name: str
    sha256: str
    by_word: Mapping[str, float] = field(repr=False, compare=False)

    def of(self, stem: str) -> float | None:
        """A compound such as `ice+cream` may be listed as two words or as one."""
        word = _plain(stem)
        return self.by_word.get(word) or self.by_word.get(word.replace(" ", ""))


def read_ratings(path: str | Path) -> Ratings:
    """From a file, or from the one table in a folder. The ratings of one word are averaged."""
    texts = find_texts(path).texts
    if len(texts) != 1:
        raise InputError(f"name one file of ratings; there are {len(texts)} here", str(path))
    (text,) = texts
    rows, found = read_table(text, [_WORD, _RATING]), defaultdict(list)
    for row in rows:
        if (rating := row.number(_RATING.name)) is None:
            continue
        if not ABSTRACT <= rating <= CONCRETE:
            problem = (
                f"a rating runs from {ABSTRACT:g} for abstract to {CONCRETE:g} for concrete, "
                f"and this one is {rating:g}; bring the table to that scale"
            )
            raise row.fault(problem, _RATING.name)
        if not (word := _plain(row[_WORD.name])):
            raise row.fault("a rating needs a word", _WORD.name)
        found[word].append(rating)
    if not found:
        raise InputError("it has no row with a word and a rating", text.location)
    if unrated := len(rows) - sum(map(len, found.values())):
        message = "%s: left out %d of %d words, which have no rating"
        logger.warning(message, text.location, unrated, len(rows))
    by_word = {word: fmean(own) for word, own in found.items()}
    return Ratings(text.name, hashlib.sha256(text.data).hexdigest(), by_word)


def _plain(word: str) -> str:
    return re.sub(r"[\s_+-]+", " ", unicodedata.normalize("NFC", word).lower()).strip()
