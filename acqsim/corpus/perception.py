"""Meanings that are only partly perceived: the more abstract a constant, the likelier it is missed.

People who watch a muted video guess its concrete nouns and little else (Gillette et al. 1999).
"""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from random import Random
from typing import Any

from acqsim.corpus.pairs import Corpus
from acqsim.corpus.people.concreteness import ABSTRACT, CONCRETE, Ratings, read_ratings
from acqsim.logic.constants import STRUCTURAL, UNSPOKEN, name_parts, names_in
from acqsim.logic.terms import Term
from acqsim.logic.unknowns import masked
from acqsim.support.errors import AcqsimError, InputError
from acqsim.support.registry import beside_the_file
from acqsim.support.toml_files import check_names

BY_CLASS = "classes"
"""In place of a file of ratings, it gives every constant the rating of its class."""
PerceptionChoice = str | Path | Mapping[str, object]
"""A file of ratings, BY_CLASS, or a table with that as its `file` and any of the parameters."""
PARAMETERS = {"visibility": (0, 1), "clear_from": (ABSTRACT, CONCRETE), "least_chance": (0, 1)}
"""Each with its range."""

_CLASS_RATINGS = {
    "n": 4.3,
    **dict.fromkeys(("v", "part"), 3.7),
    "adj": 3.0,
    **dict.fromkeys(("pro", "aux", "mod", "cop"), 2.8),
    **dict.fromkeys(("adv", "prep"), 2.4),
    **dict.fromkeys(("det", "qn", "conj", "coord", "post", "poss"), 2.1),
}
"""About the mean rating of each class's words in English speech to children. None is fitted."""
_MIDDLE = (ABSTRACT + CONCRETE) / 2
_FEW = 0.5
_EXAMPLES = 5


@dataclass(frozen=True)
class Perception:
    """The defaults are those that benchmarks/perception.py fits."""

    ratings: Ratings | None = None
    visibility: float = 0.1
    """Each point of rating below `clear_from` multiplies the chance by this. At 1 all is seen."""
    clear_from: float = 4.75
    """The rating from which a constant is always perceived."""
    least_chance: float = 0.005
    """The chance of perceiving even the most abstract constant."""

    def __post_init__(self) -> None:
        for name, (low, high) in PARAMETERS.items():
            value = getattr(self, name)
            if (
                isinstance(value, bool)
                or not isinstance(value, Real)
                or not low <= float(value) <= high
            ):
                raise AcqsimError(f"{name!r} must be from {low:g} to {high:g}, not {value!r}")

    def rating(self, name: str) -> float:
        """That of the constant's stem, or else of its class."""
        return self._own_rating(name) or _class_rating(name) or _MIDDLE

    def _own_rating(self, name: str) -> float | None:
        return self.ratings.of(name_parts(name).stem) if self.ratings else None

    def chance(self, name: str) -> float:
        if _is_notation(name):
            return 1.0
        points = max(self.clear_from - self.rating(name), 0.0)
        return max(float(self.visibility**points), self.least_chance)

    def perceived(self, candidate: Term, scene: str) -> Term:
        """`scene` seeds the draws, and a constant is seen or missed in all its candidates alike."""
        missed = [
            name
            for name in names_in([candidate])
            if (chance := self.chance(name)) < 1 and Random(f"{scene} {name}").random() >= chance
        ]
        return masked(candidate, missed)

    def described(self) -> dict[str, Any]:
        """What run.json says of it."""
        table = self.ratings
        source = {"file": table.name, "sha256": table.sha256} if table else {"file": BY_CLASS}
        return source | {name: getattr(self, name) for name in PARAMETERS}

    def notices(self, corpus: Corpus) -> list[str]:
        """What to say if the ratings or the classes fit few of the corpus's constants."""
        forms = {form for pair in corpus for form in pair.meanings}
        names = [name for name in names_in(forms) if not _is_notation(name)]
        unrated = [name for name in names if not self._own_rating(name)]
        notices = []
        if self.ratings and names and len(unrated) > _FEW * len(names):
            found = (
                f"{self.ratings.name} rates {len(names) - len(unrated):,} of the {len(names):,} "
                f"constants of {corpus.name}, and lacks the stems of {_some(unrated)}. "
                "Is it in the corpus's language and script?"
            )
            if len(unrated) == len(names):
                raise AcqsimError(f"{found} To do without ratings, use --concreteness {BY_CLASS}")
            notices.append(f"{found} The others get the rating of their class.")
        classless = [name for name in unrated if not _class_rating(name)]
        if len(classless) > _FEW * len(names):
            notices.append(
                f"{len(classless):,} of the {len(names):,} constants of {corpus.name} have neither "
                f"a rating nor a class that acqsim knows, such as {_some(classless)}. They all "
                f"get the rating {_MIDDLE:g}, and so are missed equally often."
            )
        return notices


def read_perception(choice: PerceptionChoice, base: Perception | None = None) -> Perception:
    """The parameters that `choice` does not give are those of `base`, or else the defaults."""
    given: dict[str, Any] = dict(choice) if isinstance(choice, Mapping) else {"file": choice}
    check_names("key of concreteness", given, ["file", *PARAMETERS])
    file = given.pop("file", BY_CLASS)
    if not isinstance(file, str | Path) or not file:
        raise AcqsimError(f"'concreteness' takes a file of ratings or {BY_CLASS!r}, not {file!r}")
    ratings = None if str(file) == BY_CLASS else _ratings_in(beside_the_file(str(file)))
    kept = {name: getattr(base, name) for name in PARAMETERS} if base else {}
    return Perception(ratings, **kept | given)


def _ratings_in(path: Path) -> Ratings:
    if not os.path.exists(path):  # noqa: PTH110 (Path's version fails on a long name)
        raise InputError(f"no such file; name a table of ratings, or say {BY_CLASS}", str(path))
    return read_ratings(path)


def _is_notation(name: str) -> bool:
    """These give a form its shape, which is always perceived."""
    return name in STRUCTURAL or name == UNSPOKEN


def _class_rating(name: str) -> float | None:
    return _CLASS_RATINGS.get(name_parts(name).word_class.split(":")[0])


def _some(names: Iterable[str]) -> str:
    listed = list(names)
    return ", ".join(listed[:: max(len(listed) // _EXAMPLES, 1)][:_EXAMPLES])
