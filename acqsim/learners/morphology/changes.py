"""A change of spelling: found from two words, and then tried on others."""

from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

from acqsim.support.caches import cached

_DOUBLE = "\0"
"""Among the letters that are added, this is another of the letter before them."""
_NEAREST = -1
LONGEST_WORD = 40


class Edit(NamedTuple):
    old: str
    new: str
    gap: int = 0
    """Inside a word, how many letters are kept after it; or _NEAREST, for as few as can be."""


class Change(NamedTuple):
    """Edits at the start of a word, inside it from right to left, and at its end."""

    start: Edit
    inside: tuple[Edit, ...]
    end: Edit
    is_mirrored: bool = False
    """Whether all this is said of the word read backwards."""

    def ends(self, side: int) -> tuple[str, str]:
        """How a word begins and ends before it, which is side 0, or after it, which is side 1."""
        start, end = (str(edit[side]).lstrip(_DOUBLE) for edit in (self.start, self.end))
        return (end[::-1], start[::-1]) if self.is_mirrored else (start, end)

    def inner_letters(self, side: int) -> str:
        """The longest run that it takes from inside a word, or puts there."""
        letters = max((str(edit[side]) for edit in self.inside), key=len, default="")
        return letters[::-1] if self.is_mirrored else letters

    def of(self, word: str) -> str:
        """The changed word, or "" if the change does not apply."""
        if self.is_mirrored:
            return self._forwards(word[::-1])[::-1]
        return self._forwards(word)

    def _forwards(self, word: str) -> str:
        start, inside, end, _ = self
        first, last = len(start.old), len(word) - len(end.old)
        if first > last or not word.endswith(end.old) or not word.startswith(start.old):
            return ""
        rest = word[first:last]
        made = end.new.replace(_DOUBLE, rest[-1:])
        for old, new, gap in inside:
            place = rest.rfind(old, 1, -1) if gap == _NEAREST else len(rest) - gap - len(old)
            if place < 1 or not rest.startswith(old, place):
                return ""
            rest, made = rest[:place], new + rest[place + len(old) :] + made
        return start.new + rest + made

    def sources(self, word: str) -> list[str]:
        """The words that it would make into this one."""
        if self.is_mirrored:
            return [each[::-1] for each in self._backwards(word[::-1])]
        return self._backwards(word)

    def _backwards(self, word: str) -> list[str]:
        start, inside, end, _ = self
        first, last = len(start.new), len(word) - len(end.new)
        if (
            first > last
            or not word.startswith(start.new)
            or not word.endswith(end.new.lstrip(_DOUBLE))
        ):
            return []
        if not inside:
            source = start.old + word[first:last] + end.old
            return [source] if _DOUBLE not in end.new or self._forwards(source) == word else []
        ways = [(word[first:last], end.old)]
        for old, new, gap in inside:
            if new not in word:
                return []
            ways = [
                (rest[:place], old + rest[place + len(new) :] + made)
                for rest, made in ways
                for place in _places(rest, new, gap)
            ]
        found = dict.fromkeys(start.old + rest + made for rest, made in ways)
        return [source for source in found if self._forwards(source) == word]


def _places(word: str, letters: str, gap: int) -> list[int]:
    """Where an edit could have put these letters."""
    places = range(1, len(word)) if gap == _NEAREST else [len(word) - gap - len(letters)]
    return [place for place in places if place > 0 and word.startswith(letters, place)]


NO_EDIT = Edit("", "")


@cached(2**14)
def change_between(source: str, target: str) -> Change:
    """The most general one that makes `target` of `source`."""
    if target.startswith(source):
        return Change(NO_EDIT, (), _ending("", target[len(source) :], source))
    if target.endswith(source):
        return Change(Edit("", target[: -len(source)]), (), NO_EDIT)
    blocks = _shared_blocks(source, target)
    if not blocks:
        return Change(NO_EDIT, (), Edit(source, target))
    change = _from_blocks(source, target, blocks)
    nearest = [edit._replace(gap=_NEAREST) if edit.old else edit for edit in change.inside]
    if (loose := change._replace(inside=tuple(nearest))).of(source) == target:
        change = loose
    if len(blocks) == 2 and change.inside[0].gap > blocks[0][2]:
        # An infix is placed from the nearer end.
        ends = len(source), len(target)
        mirrored = [(ends[0] - i - size, ends[1] - j - size, size) for i, j, size in blocks[::-1]]
        return _from_blocks(source[::-1], target[::-1], mirrored)._replace(is_mirrored=True)
    return change


def _shared_blocks(source: str, target: str) -> list[tuple[int, int, int]]:
    """The runs of letters that both have: where each starts in the two words, and its length."""
    found = SequenceMatcher(None, source, target, autojunk=False).get_matching_blocks()
    return [(i, j, size) for i, j, size in found if size]


def _from_blocks(source: str, target: str, blocks: list[tuple[int, int, int]]) -> Change:
    inside = [
        Edit(source[i + size : next_i], target[j + size : next_j], gap)
        for (i, j, size), (next_i, next_j, gap) in pairwise(blocks)
    ]
    (first_i, first_j, _), (i, j, size) = blocks[0], blocks[-1]
    end = _ending(source[i + size :], target[j + size :], source[: i + size])
    return Change(Edit(source[:first_i], target[:first_j]), tuple(inside[::-1]), end)


def _ending(old: str, new: str, before: str) -> Edit:
    is_doubled = not old and len(new) > 1 and new[0] == before[-1:]
    return Edit(old, _DOUBLE + new[1:] if is_doubled else new)
