"""Each word's right meaning after each exposure, until the word is first known."""

from acqsim.learners.protocol import KnowsWordMeanings, Learner
from acqsim.probes.answer_key import AnswerKey
from acqsim.probes.probe import Row
from acqsim.probes.vocabulary import KNOWN, band_of, kind_of, right_probability


class Exposures:
    """Call it after every utterance of one run. Only hearing a word adds to its counts."""

    def __init__(self, key: AnswerKey) -> None:
        self._key = key
        self._pending = set(key.words)

    def __call__(self, learner: Learner, words: tuple[str, ...]) -> list[Row]:
        followed = [word for word in dict.fromkeys(words) if word in self._pending]
        if not followed or not isinstance(learner, KnowsWordMeanings):
            return []
        rows: list[Row] = []
        for word in followed:
            probability = right_probability(learner, self._key, word)
            if probability > KNOWN:
                self._pending.remove(word)
            rows.append(
                {
                    "word": word,
                    "kind": kind_of(self._key.constants[word]),
                    "frequency": band_of(self._key.frequencies[word]),
                    "exposures": learner.heard[word],
                    "probability": probability,
                    "known": probability > KNOWN,
                }
            )
        return rows
