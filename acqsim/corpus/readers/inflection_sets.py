"""Tables of inflections as training and test sets, named as the SIGMORPHON tasks name them."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from pathlib import PurePosixPath
from typing import NamedTuple

from acqsim.corpus.readers.inflection_tables import Inflection, read_inflections
from acqsim.corpus.sources import Text
from acqsim.support.errors import InputError

DEVELOPMENT, TEST = "development", "test"
_ROLES = {"train": "train", "trn": "train", "dev": DEVELOPMENT, "gold": TEST, "test": TEST}
_NAME = re.compile(rf"(?:(.*?)(?:[-_]\d+)?[-_.])?({'|'.join(_ROLES)})(\.(?:tsv|csv|txt))?", re.I)
NAMING = "name the tables as in fin.train or fin_100.train, with fin.dev or fin.test"


class InflectionSet(NamedTuple):
    text: Text
    rows: list[Inflection]


class Language(NamedTuple):
    training: list[InflectionSet]
    """The smallest first."""
    tests: dict[str, InflectionSet]
    """Under DEVELOPMENT, TEST or both."""


def by_language(texts: Sequence[Text]) -> dict[str, Language]:
    """Files with other names are left out, unless the user named them. Raises InputError."""
    found: defaultdict[str, defaultdict[str, list[Text]]] = defaultdict(lambda: defaultdict(list))
    for text in texts:
        path = PurePosixPath(text.name)
        if parts := _NAME.fullmatch(path.name):
            name = str(path.parent / (parts[1] or "")).removeprefix(".") or "words"
            found[name][_ROLES[parts[2].lower()]].append(text)
        elif text.named:
            raise InputError(f"its name does not say what it is for: {NAMING}", text.location)
    return {name: _language(name, roles) for name, roles in found.items()}


def _language(name: str, roles: dict[str, list[Text]]) -> Language:
    first = next(iter(roles.values()))[0]
    if "train" not in roles or len(roles) == 1:
        lacking = "test" if "train" in roles else "training"
        raise InputError(f"{name} has no {lacking} set: {NAMING}", first.location)
    training = sorted(map(_read, roles["train"]), key=lambda each: len(each.rows))
    for smaller, larger in pairwise(training):
        if len(smaller.rows) == len(larger.rows):
            problem = f"it has as many rows as {smaller.text.name}; keep one of each size"
            raise InputError(problem, larger.text.location)
    tests = {role: _read(_only(roles[role])) for role in (DEVELOPMENT, TEST) if role in roles}
    return Language(training, tests)


def _only(texts: list[Text]) -> Text:
    """SIGMORPHON's `.test` is its `.gold` without the answers."""
    own = [text for text in texts if ".gold" in text.name.lower()] or texts
    if len(own) > 1:
        raise InputError(f"it is for the same test as {own[0].name}; keep one", own[1].location)
    return own[0]


def _read(text: Text) -> InflectionSet:
    return InflectionSet(text, read_inflections(text))
