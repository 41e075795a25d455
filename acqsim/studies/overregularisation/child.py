"""The child's own correct and over-regularised forms.

They are found by spelling, since taggers give an error the tag of its correction, or none of use.
"""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Sequence

from acqsim.corpus.child_speech import Spoken
from acqsim.corpus.pairs import Corpus
from acqsim.logic.constants import name_parts
from acqsim.probes.answer_key import AnswerKey
from acqsim.probes.probe import Row
from acqsim.studies.overregularisation.irregulars import Irregular


class Judge:
    """Says which irregular form a word of the child's is an attempt at."""

    def __init__(self, irregulars: Sequence[Irregular], key: AnswerKey) -> None:
        self._key = key
        self._by_word: dict[str, list[Irregular]] = {}
        for each in irregulars:
            # A word that is mostly another stem's, or an auxiliary, would swell the correct uses.
            if self._is_own(each.correct[0], each):
                for word in (*each.correct, *each.well_spelt):
                    self._by_word.setdefault(word, []).append(each)

    def _is_own(self, word: str, irregular: Irregular) -> bool:
        word_class, stem, inflection = name_parts(self._key.constants.get(word, ""))
        return stem == irregular.stem and bool(inflection) and word_class != "aux"

    def attempt(self, spoken: Spoken) -> Irregular | None:
        """Where a word serves several cells, it counts for the one that adults use most."""
        _, word, correction, is_marked = spoken
        for each in self._by_word.get(word, ()):
            if word in each.correct:
                if not is_marked:
                    return each
            elif correction:
                if correction in each.correct:
                    return each
            elif is_marked or not self._has_other_use(word, each):
                return each
        return None

    def _has_other_use(self, word: str, irregular: Irregular) -> bool:
        name = self._key.constants.get(word)
        if name is None:
            return self._key.frequencies[word] > 0
        return name not in {each.name for each in irregular.hearings}


def child_rows(corpus: Corpus, irregulars: Sequence[Irregular], key: AnswerKey) -> list[Row]:
    """A row for each word as said at each point, placed among the utterances that were heard."""
    places = defaultdict(list)
    for number, pair in enumerate(corpus, 1):
        places[pair.file, pair.age].append((pair.line, number))
    judge, counts = Judge(irregulars, key), Counter[tuple[int, float | None, str, str, str]]()
    for speech in corpus.child_speech:
        heard = sorted(places[speech.file, speech.age])
        for spoken in speech.words() if heard else ():
            if found := judge.attempt(spoken):
                _, number = heard[max(bisect(heard, (spoken.line, 0)) - 1, 0)]
                counts[number, speech.age, found.cell, found.stem, spoken.word] += 1
    by_form = {(each.cell, each.stem): each for each in irregulars}
    rows: list[Row] = []
    for (number, age, cell, stem, said), count in sorted(counts.items(), key=lambda c: c[0][0]):
        irregular = by_form[cell, stem]
        correct = count if said in irregular.correct else 0
        forms = {"said": said, "correct": correct, "overregularised": count - correct}
        rows.append({"utterance": number, "age": age, **irregular.label, **forms})
    return rows
