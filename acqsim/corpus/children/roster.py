"""The children of a corpus: who they are, which utterances each heard, and choosing one."""

import os
import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from pathlib import PurePath
from typing import NamedTuple

from acqsim.corpus.children.identities import Sighting, childs_folder, name_children, plain
from acqsim.corpus.children.mentions import Mention, Passage
from acqsim.corpus.sources import natural_key
from acqsim.support.errors import ONE_CHILD, AcqsimError

_MOST_LISTED = 12


class Child(NamedTuple):
    name: str
    """What `child=` takes."""
    files: int
    utterances: int
    """Of all speakers, as transcribed."""
    ages: tuple[float, float] | None
    """The youngest and the oldest, in months."""
    pairs: int | None = None
    """Known once the transcripts are converted."""

    def __str__(self) -> str:
        size = _counted(self.utterances, "utterance")
        if self.pairs is not None:
            size = _counted(self.pairs, "pair")
        age = f"aged {age_range(self.ages)}" if self.ages else "age unknown"
        return f"{self.name} ({size} in {_counted(self.files, 'file')}, {age})"


def age_range(ages: Iterable[float] | None) -> str:
    """In years and months, as in `1;06 to 2;03`."""
    return " to ".join(dict.fromkeys(f"{int(age) // 12};{int(age) % 12:02}" for age in ages or ()))


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def pooling_notice(children: Sequence[Child]) -> str:
    names = [str(child) for child in children[:_MOST_LISTED]]
    if rest := children[_MOST_LISTED:]:
        names.append(f"and {len(rest):,} more")
    return (
        f"The speech to {len(children):,} children is pooled, as if one child heard it all: "
        f"{'; '.join(names)}. Choose one with --child NAME, or pool them with --child all."
    )


class _Part(NamedTuple):
    line: int
    utterances: int
    children: dict[str, Mention]


class Roster:
    """Whose each part of each transcript is. Transcripts are known by their location."""

    def __init__(self, passages: Mapping[str, Sequence[Passage]]) -> None:
        folders = {at: PurePath(os.path.abspath(at)).parent for at in passages}  # noqa: PTH100
        seen = {at: [list(_sightings(p, folders[at])) for p in passages[at]] for at in passages}
        names = name_children(each for its in seen.values() for part in its for each in part)
        residents = defaultdict(set)
        for sighting, name in names.items():
            residents[sighting.folder].add(name)
        self._parts: dict[str, list[_Part]] = {}
        for location, its in seen.items():
            # What names no child goes to the only child of its file, or else of its folder.
            around = {names[each] for part in its for each in part} or residents[folders[location]]
            default = {name: Mention() for name in around if len(around) == 1}
            self._parts[location] = [
                _Part(
                    passage.line,
                    passage.utterances,
                    {names[s]: m for s, m in zip(part, passage.mentions, strict=True)} or default,
                )
                for passage, part in zip(passages[location], its, strict=True)
            ]
        self.children = tuple(self._described())

    def _described(self) -> Iterator[Child]:
        parts = defaultdict(list)
        for location, its in self._parts.items():
            for part in its:
                for name, mention in part.children.items():
                    parts[name].append((location, part.utterances, mention.age))
        for name in sorted(parts, key=natural_key):
            locations, sizes, ages = zip(*parts[name], strict=True)
            yield Child(name, len(set(locations)), sum(sizes), _age_span(ages))

    def find(self, wanted: str) -> str:
        """The child that the user means: by the whole name, or else by one word of it."""
        names, key = [child.name for child in self.children], plain(wanted)
        found = (
            [name for name in names if name == wanted]
            or [name for name in names if plain(name) == key]
            or [name for name in names if key and key in map(plain, re.split(r"[\W_]+", name))]
        )
        if len(found) == 1:
            return found[0]
        if not names:
            raise AcqsimError(f"unknown child {wanted!r}: this corpus names no child")
        if key == "each" or "," in wanted:
            raise AcqsimError(f"unknown child {wanted!r}. {ONE_CHILD}")
        problem = f"several children are called {wanted!r}." if found else ""
        if not found:
            close = get_close_matches(wanted, names, n=1)
            problem = f"unknown child {wanted!r}." + "".join(f" Did you mean {c!r}?" for c in close)
        choices = [f"  {child}" for child in self.children if child.name in (found or names)]
        raise AcqsimError("\n".join([f"{problem} Choose all, or one of:", *choices]))

    def mention_in(self, location: str, name: str) -> Mention | None:
        """How a transcript describes a child, if it has that child."""
        parts = self._parts.get(location, ())
        return next((part.children[name] for part in parts if name in part.children), None)

    def is_shared(self, location: str) -> bool:
        """Whether several target children are recorded together in a transcript."""
        return any(len(part.children) > 1 for part in self._parts[location])

    def names_at(self, location: str, line: int) -> tuple[str, ...]:
        """The children who heard the utterance at this line, the main one first."""
        parts = self._parts[location]
        place = bisect_right(parts, line, key=lambda part: part.line)
        return tuple(parts[max(place - 1, 0)].children)


def _sightings(passage: Passage, folder: PurePath) -> Iterator[Sighting]:
    codes = frozenset(mention.code for mention in passage.mentions)
    for mention in passage.mentions:
        home = childs_folder(folder, mention.corpus)
        yield Sighting(mention._replace(age=None), home, codes - {mention.code})


def _age_span(ages: Iterable[float | None]) -> tuple[float, float] | None:
    known = [age for age in ages if age is not None]
    return (min(known), max(known)) if known else None
