"""Stem lexemes (thesis 5.3.3): words that share a stem can share its constants."""

import logging
import random
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import ClassVar

from acqsim.learners.protocol import Words
from acqsim.support.errors import missing_extra

_AFFIX = "affix "
_MARK = "stem"
"""A stem's lexemes are kept under the phrase ("", "stem", STEM), which no sentence can hold."""


@dataclass
class Stems:
    FIRST_WEIGHT: ClassVar[float] = -1.0
    of_word: dict[str, tuple[str, str, str]] = field(default_factory=dict)
    """The prefix, stem and suffix of each training word."""

    def __post_init__(self) -> None:
        self._prefixes, self._stems, self._suffixes = (
            sorted({parts[place] for parts in self.of_word.values()}) for place in range(3)
        )

    @staticmethod
    def is_feature(feature: str) -> bool:
        return feature.startswith(_AFFIX)

    def phrase(self, words: Words) -> Words | None:
        """Where the stem lexemes of a one-word phrase are kept."""
        return (
            ("", _MARK, self.of_word[words[0]][1])
            if words[1:] == () and words[0] in self.of_word
            else None
        )

    def analyses(self, word: str) -> Iterator[tuple[Words, tuple[str, ...]]]:
        """Each known stem that `word` has once known affixes are removed, with their features."""
        for prefix in filter(word.startswith, self._prefixes):
            for suffix in filter(word.endswith, self._suffixes):
                stem = word[len(prefix) : len(word) - len(suffix)]
                if stem in self._stems:
                    affixes = [f"{prefix}-"] * bool(prefix) + [f"-{suffix}"] * bool(suffix)
                    features = [*affixes, f"{prefix}-{stem}-{suffix}"]
                    yield ("", _MARK, stem), tuple(_AFFIX + feature for feature in features)


def find_stems(heard: Counter[str]) -> Stems:
    """Segment the words with Morfessor, and take the longest morph of each as its stem."""
    try:
        import morfessor
    except ImportError:
        raise missing_extra("the setting stems", "morphology") from None
    logging.getLogger("morfessor").setLevel(logging.ERROR)
    morfessor.utils.show_progress_bar = False
    segmenter = morfessor.BaselineModel()
    segmenter.load_data([(1, word) for word in sorted(heard)])
    # Morfessor shuffles with the global generator, so that is seeded and then put back.
    state = random.getstate()
    try:
        random.seed(0)
        segmenter.train_batch()
    finally:
        random.setstate(state)
    parts = {}
    for word in sorted(heard):
        morphs = segmenter.segment(word)
        place = morphs.index(max(morphs, key=len))
        parts[word] = "".join(morphs[:place]), morphs[place], "".join(morphs[place + 1 :])
    return Stems(parts)
