"""How many words the learner knows, by kind of word and by frequency."""

from collections import defaultdict

from acqsim.learners.protocol import KnowsWordMeanings, Learner
from acqsim.logic.constants import name_parts
from acqsim.probes.answer_key import AnswerKey
from acqsim.probes.probe import Row

KNOWN = 0.8
"""A word is known while its right meaning has a higher probability than this."""
KINDS = ("noun", "verb", "other")
BANDS = {"frequent": 20, "middling": 5, "rare": 1}
"""The fewest occurrences, in the whole corpus, of a word in each band."""
_KIND_OF_CLASS = {"n": "noun", "n:pt": "noun", "v": "verb", "part": "verb"}


def kind_of(constant: str) -> str:
    """Names count as `other`, and so does every constant of a corpus that has no classes."""
    return _KIND_OF_CLASS.get(name_parts(constant).word_class, "other")


def band_of(occurrences: int) -> str:
    return next((band for band, fewest in BANDS.items() if occurrences >= fewest), "rare")


def right_probability(learner: KnowsWordMeanings, key: AnswerKey, word: str) -> float:
    """P(right meaning | word), for a word that the key has a constant for."""
    meanings = learner.meanings_of(word).items()
    return sum((p for meaning, p in meanings if key.accepts(key.constants[word], meaning)), 0.0)


class Vocabulary:
    """A row for each kind and band. Every word that has a constant is in exactly one."""

    def __init__(self, key: AnswerKey) -> None:
        self._key = key
        self._groups: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        for word in key.words:
            self._groups[kind_of(key.constants[word]), band_of(key.frequencies[word])].append(word)

    def __call__(self, learner: Learner) -> list[Row]:
        if not isinstance(learner, KnowsWordMeanings):
            return []
        rows: list[Row] = []
        for (kind, band), words in sorted(self._groups.items()):
            heard = [word for word in words if learner.heard[word]]
            known = sum(right_probability(learner, self._key, word) > KNOWN for word in heard)
            rows.append({"kind": kind, "frequency": band, "words": len(heard), "known": known})
        return rows
