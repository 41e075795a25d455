"""Which files of a folder are one treebank, and which of them are for training and testing."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from acqsim.corpus.sources import Text

_SPLIT = re.compile(r"(?:^|[-_. ])(?:ud-)?(train|dev|test)(?:-[a-z]|-?[0-9]+)?$", re.IGNORECASE)


class TreebankFiles(NamedTuple):
    name: str
    train: list[Text]
    test: list[Text]
    """The test set, or else the development set. Empty if there is neither."""


def split_of(text: Text) -> str:
    """`train`, `dev` or `test`, if the file's name ends so, as in en_partut-ud-train.conllu."""
    found = _SPLIT.search(Path(text.location).stem)
    return found[1].lower() if found else ""


def by_treebank(texts: Sequence[Text]) -> list[TreebankFiles]:
    """Files of one folder are one treebank if their names differ only in the split."""
    groups: dict[tuple[Path, str], list[Text]] = {}
    for text in texts:
        path = Path(text.location).absolute()
        groups.setdefault((path.parent, _SPLIT.sub("", path.stem)), []).append(text)
    names = [stem or folder.name for folder, stem in groups]
    treebanks = []
    for name, ((folder, stem), own) in zip(names, groups.items(), strict=True):
        train, dev, test = (
            [text for text in own if split_of(text) in splits]
            for splits in (("train", ""), ("dev",), ("test",))
        )
        name = name if names.count(name) == 1 else str(folder / stem)
        # A small treebank may be published with no training set.
        files = (train, test or dev) if train else (dev, test) if dev else (test, [])
        treebanks.append(TreebankFiles(name, *files))
    return treebanks
