"""The conventions of Wordbank's tables (Frank et al. 2017)."""

import re

from acqsim.corpus.tables import Column, Row

MONTHS = tuple(Column(str(month), optional=True) for month in range(6, 61))
"""A table of item data has a column for each age, with the share of children who know the word."""
_HALF = 0.5
_NOTES = re.compile(r"[(（][^()（）]*[)）]|\*")
_ENDING = re.compile(r"-\w+|[aeio]s?|s")


def spellings(item: str) -> list[str]:
    """The words that an item asks about, without its sense or its footnote's star.

    >>> spellings("fish (animal)"), spellings("inside/in"), spellings("bonito/a")
    (['fish'], ['inside', 'in'], ['bonito'])
    """
    first, *others = (part.strip() for part in (_NOTES.sub("", item).strip() or item).split("/"))
    return [first, *(each for each in others if len(first) < 3 or not _ENDING.fullmatch(each))]


def age_from_shares(row: Row) -> float | None:
    """When half of the children first know the word, on a straight line between two ages."""
    shares = [(int(m.name), share) for m in MONTHS if (share := row.number(m.name)) is not None]
    for month, share in shares:
        if not 0 <= share <= 1:
            raise row.fault(f"a share of children is from 0 to 1, not {share:g}", str(month))
    for place, (month, share) in enumerate(shares):
        if share >= _HALF:
            if place == 0:
                return float(month)
            earlier, fewer = shares[place - 1]
            return earlier + (month - earlier) * (_HALF - fewer) / (share - fewer)
    return None
