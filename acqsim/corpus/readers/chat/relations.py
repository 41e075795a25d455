"""The heads and relations of a %gra tier: `1|2|SUBJ 2|0|ROOT 3|2|PUNCT`."""

import re
from sys import intern

from acqsim.corpus.readers.tree_checks import (
    DANGLING_HEAD,
    MALFORMED,
    MISALIGNED,
    UnsoundTreeError,
    check_heads,
)
from acqsim.support.caches import cached

Link = tuple[int, str]
"""A token's head and relation."""

_RELATION = re.compile(r"([0-9]{1,6})\|([0-9]{1,6})\|([^|]+)")


@cached(2**13)
def read_links(tier: str, tokens: int, is_terminated: bool) -> tuple[Link, ...]:
    """A sound tree over so many tokens. `is_terminated` if a terminator follows them in %mor."""
    links: list[Link] = []
    for item in tier.split():
        place, link = _read_item(item)
        links.append(link)
        if place != len(links):
            raise UnsoundTreeError(MISALIGNED, f"{item!r} is in place {len(links)}")
    # Some parsers give the terminator any label, so its place tells it too.
    is_last_extra = is_terminated and len(links) == tokens + 1
    top = links.pop()[0] if is_last_extra or (links and links[-1][1].upper() == "PUNCT") else None
    if len(links) != tokens:
        raise UnsoundTreeError(MISALIGNED, f"{tokens} tokens, but {len(links)} relations")
    heads = [head for head, _ in links]
    if 0 not in heads:
        for root in _roots(links, top):
            heads[root - 1], links[root - 1] = 0, (0, links[root - 1][1])
    if tokens + 1 in heads:
        place = heads.index(tokens + 1) + 1
        raise UnsoundTreeError(DANGLING_HEAD, f"token {place} depends on the terminator")
    check_heads(heads)
    return tuple(links)


@cached(2**14)
def _read_item(item: str) -> tuple[int, Link]:
    match = _RELATION.fullmatch(item)
    if match is None:
        raise UnsoundTreeError(MALFORMED, f"{item!r} is not index|head|relation")
    return int(match[1]), (int(match[2]), intern(match[3]))


def _roots(links: list[Link], terminators_head: int | None) -> list[int]:
    """Some releases with UD tags give the root a head, and mark it by its label alone.

    A special form such as `wawa@c` is labelled FLAT even there, but the terminator hangs on it.
    """
    labels = list(enumerate((label.upper() for _, label in links), 1))
    return [place for place, label in labels if label in ("ROOT", "INCROOT")] or [
        place for place, label in labels if label == "FLAT" and place == terminators_head
    ]
