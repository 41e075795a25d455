"""The compiled twin of splitting/sites.py, for terms that are arrays of tokens.

A site is three numbers. Its part starts at the token `start`. If `members` is not 0, the part is a
group of the conjuncts there, with a bit for each. If `copies` is over 1, equal parts go with it.
"""

from typing import NamedTuple

from acqsim.ccg.kernels.arrays import Integers, inner
from acqsim.ccg.splitting.compiled.packing import TRUTH_TYPE
from acqsim.ccg.splitting.compiled.tokens import (
    APPLY,
    CLOSE,
    LAMBDA,
    VARIABLE,
    Outline,
    copy,
    is_junction,
    is_slot,
    kind_of,
    name_of,
    renamed,
    token_of,
    type_of,
)

_MOST_MEMBERS = 62
"""As many as an integer has bits for, and more than a meaning may have constants."""


class Site(NamedTuple):
    start: int
    members: int
    copies: int


@inner
def next_site(term: Outline, body: int, site: Site, most: int, islands: bool) -> Site:
    """The site after this one, in the order of sites.sites. After the last, `start` is -1.

    The first is the body itself. Groups have at most `most` members.
    """
    tokens, ends, _ = term
    start = site.start + 1
    if site.copies > 1:
        return _next_shared(term, body, start)
    if is_junction(tokens[site.start]):
        width = filled = full = 0
        child = start
        while tokens[child] != CLOSE and width < _MOST_MEMBERS:
            if count_slots(tokens, child, ends[child]):
                filled, full = filled | 1 << width, full + 1
            child, width = ends[child], width + 1
        is_island = islands and full > 1
        members = _next_group(site.members, width, 1 if is_island else 2, min(most, width - 1))
        while members and not members & filled:
            members = _next_group(members, width, 1, min(most, width - 1))
        if members:
            return Site(site.start, members, 1)
        if is_island:
            start = ends[site.start]
    while start < ends[body]:
        if _can_be_part(tokens, start) and count_slots(tokens, start, ends[start]):
            return Site(start, 0, 1)
        start += 1
    return _next_shared(term, body, body + 1)


@inner
def _can_be_part(tokens: Integers, start: int) -> bool:
    kind = kind_of(tokens[start])
    return kind != CLOSE and kind != LAMBDA and kind_of(tokens[start - 1]) != APPLY


@inner
def _next_group(members: int, width: int, fewest: int, most: int) -> int:
    """Small groups first, and those of one size as itertools.combinations has them. Then 0."""
    if not members:
        return (1 << fewest) - 1 if fewest <= most else 0
    last, packed = width - 1, 0
    while last >= 0 and members >> last & 1:
        last, packed = last - 1, packed + 1
    while last >= 0 and not members >> last & 1:
        last -= 1
    if last < 0:
        return (1 << packed + 1) - 1 if packed < most else 0
    return members & (1 << last) - 1 | (1 << packed + 1) - 1 << last + 1


@inner
def _next_shared(term: Outline, body: int, first: int) -> Site:
    """The first occurrence of a closed part that occurs again."""
    tokens, ends, depths = term
    for start in range(first, ends[body]):
        if _can_be_part(tokens, start) and is_closed(tokens, start, ends[start], depths[start]):
            copies = 0
            for other in range(body, ends[body]):
                if _are_equal(term, start, other):
                    if other < start:
                        break
                    copies += 1
            if copies > 1:
                return Site(start, 0, copies)
    return Site(-1, 0, 0)


@inner
def _are_equal(term: Outline, one: int, other: int) -> bool:
    for i in range(term.ends[one] - one):
        if renamed(term.tokens[one + i], 0) != renamed(term.tokens[other + i], 0):
            return False
    return True


@inner
def is_closed(tokens: Integers, start: int, end: int, depth: int) -> bool:
    """Whether a term under `depth` lambdas has none of their variables."""
    for i in range(start, end):
        if kind_of(tokens[i]) == VARIABLE and name_of(tokens[i]) < depth:
            return False
    return True


@inner
def count_slots(tokens: Integers, start: int, end: int) -> int:
    count = 0
    for i in range(start, end):
        count += is_slot(tokens[i])
    return count


@inner
def extract(term: Outline, site: Site, part: Integers) -> int:
    """Copy out the site's part, and give its length."""
    tokens, ends, _ = term
    if not site.members:
        return copy(tokens, site.start, ends[site.start], part, 0)
    is_joined = site.members & site.members - 1 != 0
    length, type = int(is_joined), -1
    child, members = site.start + 1, site.members
    while members:
        if members & 1:
            length = copy(tokens, child, ends[child], part, length)
            type = type_of(tokens[child]) if type in (-1, type_of(tokens[child])) else TRUTH_TYPE
        child, members = ends[child], members >> 1
    if is_joined:
        part[0], part[length] = token_of(kind_of(tokens[site.start]), type, 0, 0, 0), CLOSE
    return length + is_joined


@inner
def replace(
    term: Outline, body: int, site: Site, filler: Integers, target: Integers, at: int
) -> int:
    """Copy the body with `filler` for the site's part. Gives the place in `target` after it."""
    tokens, ends, _ = term
    i = body
    while i < ends[body]:
        if i != site.start and not (site.copies > 1 and _are_equal(term, site.start, i)):
            target[at] = tokens[i]
            at, i = at + 1, i + 1
            continue
        if site.members:
            target[at] = tokens[i]
            at, i, members = at + 1, i + 1, site.members
            while tokens[i] != CLOSE:
                if not members & 1:
                    at = copy(tokens, i, ends[i], target, at)
                i, members = ends[i], members >> 1
        else:
            i = ends[i]
        at = copy(filler, 0, len(filler), target, at)
    return at
