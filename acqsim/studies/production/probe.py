"""What the learner says for meanings that are still to come, beside what the adult said."""

from collections import Counter

import numpy as np

from acqsim.corpus.pairs import Corpus, Pair
from acqsim.learners.protocol import GAP, Learner, Speaks, Words
from acqsim.logic.constants import OPERATORS, name_parts
from acqsim.logic.readable import readable
from acqsim.probes.answer_key import AnswerKey
from acqsim.probes.probe import Row

SAMPLE = 100
_TIMES, _FIRST_TIME = 8, 10
_OPEN_CLASSES = ("n", "v", "part", "adj", "adv", "")
"""With the empty class, every constant of a corpus that has no classes is content."""
_INTONATION = "?"


class Production:
    """A row for each of a sample of the last file's pairs, until that file begins.

    Call it at its `times`, which are even on a log scale.
    """

    def __init__(self, corpus: Corpus, key: AnswerKey) -> None:
        pairs = corpus.files[-1].pairs
        size, before = min(SAMPLE, len(pairs)), len(corpus) - len(pairs)
        self._pairs = [pairs[i * len(pairs) // size] for i in range(size)]
        times = np.geomspace(min(_FIRST_TIME, before), before, _TIMES).tolist() if before else []
        self.times = {round(time) for time in times}
        self._content = {word for word, name in key.constants.items() if _is_content(name)}

    def __call__(self, learner: Learner) -> list[Row]:
        if not isinstance(learner, Speaks):
            return []
        meanings = dict.fromkeys(pair.meaning for pair in self._pairs if pair.meaning)
        said = {meaning: found[0].words for meaning in meanings if (found := learner.say(meaning))}
        return [
            self._row(pair, said.get(pair.meaning, ()) if pair.meaning else ())
            for pair in self._pairs
        ]

    def _row(self, pair: Pair, said: Words) -> Row:
        return {
            "line": pair.line,
            "meaning": readable(pair.meaning, classes=False) if pair.meaning else "",
            "adult": " ".join(pair.words),
            "said": " ".join(said),
            **compare(said, pair.words, self._content),
        }


def compare(said: Words, adult: Words, content: set[str]) -> Row:
    """Counts for one utterance. Neither a gap nor `?` is a word."""
    said, adult = (tuple(w for w in words if w != _INTONATION) for words in (said, adult))
    shared = Counter(said) & Counter(adult)
    omitted = Counter(adult) - shared
    return {
        "exact": bool(said) and said == adult,
        "adult_words": len(adult),
        "said_words": len(said) - said.count(GAP),
        "gaps": said.count(GAP),
        "shared_words": shared.total(),
        "misordered": _longest_in_order(said, adult) < shared.total(),
        "function_words": sum(word not in content for word in adult),
        "function_omitted": sum(word not in content for word in omitted.elements()),
    }


def _is_content(constant: str) -> bool:
    word_class = name_parts(constant).word_class.split(":")[0]
    return constant not in OPERATORS and word_class in _OPEN_CLASSES


def _longest_in_order(first: Words, second: Words) -> int:
    """The length of the longest common subsequence."""
    row = [0] * (len(second) + 1)
    for word in first:
        above, row = row, [0]
        for i, other in enumerate(second):
            row.append(above[i] + 1 if word == other else max(above[i + 1], row[i]))
    return row[-1]
