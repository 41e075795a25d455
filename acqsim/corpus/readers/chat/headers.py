"""What a CHAT transcript's headers say: who takes part, how old they are, and in what language."""

import logging
import re
from dataclasses import dataclass, field
from typing import NamedTuple

from acqsim.corpus.readers.ages import read_age
from acqsim.corpus.sources import Text

logger = logging.getLogger(__name__)

_HEADER = re.compile(r"\n(@(?:Begin|Participants|ID|Age of)[^:\n]*):?(.*(?:\n+[^@*%\n].*)*)")
_ID_LANGUAGE, _ID_CORPUS, _ID_CODE, _ID_AGE, _ID_ROLE = 0, 1, 2, 3, 7
_AGE_OF = "@Age of "
_USUAL_CODE = "CHI"


class Child(NamedTuple):
    """A target child. What the headers do not give is empty."""

    code: str = ""
    name: str = ""
    age: float | None = None
    """In months."""
    corpus: str = ""


@dataclass
class Headers:
    """Those of one transcript, so far as it has been read."""

    roles: dict[str, str] = field(default_factory=dict)
    _names: dict[str, str] = field(default_factory=dict)
    _ages: dict[str, float] = field(default_factory=dict)
    _corpora: dict[str, str] = field(default_factory=dict)
    _languages: dict[str, str] = field(default_factory=dict)
    _main_language: str = ""

    def read(self, label: str, content: str, place: str = "") -> None:
        """Take in one header. An unreadable age is reported if its `place` is given."""
        if label == "@Languages":
            self._main_language = _first(content)
        elif label == "@Participants":
            for code, *rest in filter(None, map(str.split, content.split(","))):
                self.roles.setdefault(code, rest[-1] if rest else "")
                self._names[code] = " ".join(rest[:-1])
        elif label == "@ID":
            fields = [part.strip() for part in content.split("|")] + [""] * _ID_ROLE
            code = fields[_ID_CODE]
            self.roles[code] = fields[_ID_ROLE] or self.roles.get(code, "")
            self._corpora[code] = fields[_ID_CORPUS]
            self._languages[code] = _first(fields[_ID_LANGUAGE])
            self._note_age(code, fields[_ID_AGE], place)
        elif label.startswith(_AGE_OF):
            self._note_age(label.removeprefix(_AGE_OF), content.strip(), place)

    def language(self, speaker: str) -> str:
        own = self._main_language or self._languages.get(speaker)
        return own or next(filter(None, self._languages.values()), "")

    def children(self) -> list[Child]:
        """`CHI` comes first. Where nobody is a Target_Child, the likeliest child stands in."""
        codes = self._with_role("target_child")
        if not codes:
            others = [c for c in (_USUAL_CODE,) if c in self.roles or c in self._ages]
            others += self._with_role("child")
            codes = ([code for code in others if code in self._ages] or others)[:1]
        return [
            Child(c, self._names.get(c, ""), self._ages.get(c), self._corpora.get(c, ""))
            for c in sorted(codes, key=lambda code: code != _USUAL_CODE)
        ]

    def child(self, choice: str) -> Child:
        """The target child of this name or code, or else the first."""
        children, choice = self.children(), choice.casefold()
        chosen = [
            c for c in children if choice and choice in (c.name.casefold(), c.code.casefold())
        ]
        return next(iter(chosen or children), Child())

    def _with_role(self, role: str) -> list[str]:
        return [code for code, its in self.roles.items() if its.lower() == role]

    def _note_age(self, code: str, age: str, place: str) -> None:
        if (months := read_age(age)) is not None:
            self._ages[code] = months
        elif age and place:
            logger.warning("%s: passed over the age %r; write it as 1;06.15", place, age)


def children_of(text: Text) -> list[Child]:
    """The file's target children, from its headers alone. The first is the default."""
    transcripts = [Headers()]
    for label, content in _HEADER.findall(f"\n{text.content}"):
        if label == "@Begin":
            transcripts.append(Headers())
        else:
            transcripts[-1].read(label.strip(), content)
    return list(dict.fromkeys(child for each in transcripts for child in each.children()))


def _first(languages: str) -> str:
    return next(iter(languages.replace(",", " ").split()), "")
