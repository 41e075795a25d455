"""Utterances with the things in view, and the plain file that holds them.

A line of that file is one of these:

    @format 1           Optional. The version of this format.
    @condition NAME     A new condition, which a fresh learner hears. Without it the file is one.
    @participants N     How many people took part; 1 by default. It stands once, below its
                        @condition. A fit weighs the condition by it, but the squared error that
                        is reported does not.
    words | things      One scene. The order on each side tells the learner nothing.
    @test               The rest of the condition is its test.
    word | thing | accuracy | options
                        A word, its right thing, the share of people who chose that, and the things
                        offered. Without options all things are offered. The study `scenes` needs
                        no accuracy.
    # ...               A comment. It takes a whole line, or ends one after a header or a bar.
                        `#2` is a name.

The right thing must be in a scene, unless its word is new too and options are listed. A test word
or an option that is in no scene of its condition gets a warning, since it may be mistyped. So does
a thing that is seen once and is spelt nearly like one in the test.

The layouts of the published sets are read too, by scene_sets.py: the R file or JSON lines of `xsl`,
and a folder with words.txt, objects.txt and gold.txt. In JSON lines each line is a condition, so a
file with some of the lines is a smaller study.
"""

import re
from collections import Counter
from dataclasses import dataclass, replace
from difflib import get_close_matches
from math import isfinite
from pathlib import PurePosixPath
from typing import NamedTuple

from acqsim.corpus.sources import Text
from acqsim.corpus.text import as_seen
from acqsim.corpus.tokens import tokenise
from acqsim.support.errors import AcqsimError, InputError, newer_format, unknown

SCENES_FORMAT = 1
_HEADERS = ("@format", "@condition", "@participants", "@test")
_NEAR = 0.75
# A thing or a condition may be called #2.
_COMMENT = re.compile(r"(?<![^\s|])(#(?!\d)|//).*")


class Scene(NamedTuple):
    words: tuple[str, ...]
    things: tuple[str, ...]


class Item(NamedTuple):
    """A word and the thing that it names."""

    word: str
    thing: str
    human: float | None = None
    """The share of people who chose that thing."""
    options: tuple[str, ...] = ()
    """The things to choose among, if not all those of the scenes."""


@dataclass(frozen=True)
class Condition:
    """What one learner sees, in order, and what it is then asked."""

    name: str
    scenes: tuple[Scene, ...] = ()
    items: tuple[Item, ...] = ()
    participants: int = 1

    @property
    def things(self) -> tuple[str, ...]:
        return tuple(sorted({thing for scene in self.scenes for thing in scene.things}))

    @property
    def unheard(self) -> list[str]:
        heard = {word for scene in self.scenes for word in scene.words}
        return list(dict.fromkeys(item.word for item in self.items if item.word not in heard))

    @property
    def unseen(self) -> list[str]:
        """The things that are offered in the test, but are in no scene."""
        seen, offered = set(self.things), (thing for item in self.items for thing in item.options)
        return list(dict.fromkeys(thing for thing in offered if thing not in seen))

    @property
    def near_misses(self) -> list[tuple[str, str]]:
        """Each thing that is seen once and never tested, with a tested one that it resembles."""
        seen = Counter(thing for scene in self.scenes for thing in scene.things)
        tested = {thing for item in self.items for thing in (item.thing, *item.options)}
        # Numbered things all resemble each other.
        once = [t for t, times in seen.items() if times == 1 and t not in tested and t.isalpha()]
        names = sorted(tested)
        return [(t, near) for t in once for near in get_close_matches(t, names, 1, _NEAR)]


def read_scene_file(text: Text) -> list[Condition]:
    reader = _Reader(PurePosixPath(text.name).stem)
    for number, line in enumerate(text.lines, 1):
        try:
            reader.read(as_seen(line).strip())
        except AcqsimError as error:
            raise InputError(str(error), text.location, number, line) from None
    conditions = reader.finished()
    if not conditions:
        raise InputError("it has no scene, such as: see the duck | duck ring", text.location)
    if empty := [each.name for each in conditions if not each.scenes]:
        raise InputError(f"the condition {empty[0]!r} has no scene", text.location)
    return conditions


class _Reader:
    def __init__(self, name: str) -> None:
        self._done: list[Condition] = []
        self._start(name, is_named=False)

    def _start(self, name: str, is_named: bool) -> None:
        self._condition, self._is_named, self._is_testing = Condition(name), is_named, False
        self._has_participants = self._follows_participants = False
        self._scenes: list[Scene] = []
        self._items: list[Item] = []

    def finished(self) -> list[Condition]:
        last = replace(self._condition, scenes=tuple(self._scenes), items=tuple(self._items))
        return [*self._done, last] if self._is_named or self._scenes else self._done

    def read(self, line: str) -> None:
        if line.startswith(("#", "//", "```")):
            return
        line, key = _without_comment(line), ""
        if line.startswith("@"):
            key, *value = line.split(maxsplit=1)
            self._header(key := key.lower().rstrip(":"), "".join(value))
        elif line:
            self._scene_or_item(line)
        self._follows_participants = key == "@participants"

    def _scene_or_item(self, line: str) -> None:
        if self._is_testing:
            self._items.append(self._item([part.strip() for part in line.split("|")]))
        elif line.count("|") != 1:
            raise AcqsimError("a scene is its words, one |, and the things in view")
        else:
            words, things = line.split("|")
            self._scenes.append(Scene(tokenise(words), _things(things)))

    def _header(self, key: str, value: str) -> None:
        if key not in _HEADERS:
            raise unknown("header", key, _HEADERS)
        if key == "@test":
            self._is_testing = True
        elif key == "@condition":
            if not value:
                raise AcqsimError("@condition needs a name")
            is_unused = self._has_participants and not (self._is_named or self._scenes)
            if self._follows_participants or is_unused:
                raise AcqsimError(
                    "@participants stands above this @condition; put it below its own"
                )
            self._done = self.finished()
            self._start(value, is_named=True)
        elif not (value.isascii() and value.isdigit() and len(value) < 10 and int(value)):
            raise AcqsimError(f"{key} takes a whole number, 1 or more")
        elif key == "@participants":
            if self._has_participants:
                raise AcqsimError(
                    f"the condition {self._condition.name!r} already has @participants; "
                    "put each below its own @condition"
                )
            self._has_participants = True
            self._condition = replace(self._condition, participants=int(value))
        elif int(value) > SCENES_FORMAT:
            raise AcqsimError(newer_format(int(value), SCENES_FORMAT))

    def _item(self, parts: list[str]) -> Item:
        word, thing, human, options = [*parts, "", "", ""][:4]
        if len(parts) > 4 or len(tokenise(word)) != 1 or len(_things(thing)) != 1:
            raise AcqsimError(
                "after @test, a line is: one word | its thing | people's accuracy | the options. "
                "The last two may be left out"
            )
        item = Item(tokenise(word)[0], _things(thing)[0], _share(human), _things(options))
        if item.options and item.thing not in item.options:
            raise AcqsimError(f"the options lack the right thing, {item.thing!r}")
        seen = {thing for scene in self._scenes for thing in scene.things}
        # A new word may name a new thing, as in a test of mutual exclusivity.
        is_new = item.options and not any(item.word in scene.words for scene in self._scenes)
        if item.thing not in seen and not is_new:
            close = get_close_matches(item.thing, sorted(seen), n=1)
            hint = f". Did you mean {close[0]!r}?" if close else ""
            raise AcqsimError(f"{item.thing!r} is in no scene of this condition{hint}")
        return item


def _without_comment(line: str) -> str:
    """Among a scene's words, # is a transcriber's pause."""
    start = 0 if line.startswith("@") else line.find("|") + 1
    return (line[:start] + _COMMENT.sub("", line[start:])).strip()


def _things(text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text.lower().replace(",", " ").split()))


def _share(text: str) -> float | None:
    if not text:
        return None
    try:
        share = float(text.replace(",", "."))
    except ValueError:
        share = -1.0
    if not isfinite(share) or not 0 <= share <= 1:
        raise AcqsimError(f"people's accuracy is a number from 0 to 1, not {text!r}")
    return share
