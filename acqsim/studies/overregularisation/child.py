"""The child's own correct and over-regularised forms.

They are found by spelling, since taggers give an error the tag of its correction, or none of use.

Retraced words do not count. A transcriber's correction decides what was meant, so `falled [: fell]`
is an error on the past and `falled [: fallen]` is not. A word that adults use for something else,
such as `seed`, counts only if it is marked as an error.
"""

from collections import defaultdict
from collections.abc import Sequence

from acqsim.corpus.child_timing import sessions
from acqsim.corpus.pairs import Corpus
from acqsim.probes.probe import Row
from acqsim.studies.overregularisation.irregulars import Irregular
from acqsim.studies.overregularisation.spoken import Spoken, words_in


def child_rows(corpus: Corpus, irregulars: Sequence[Irregular]) -> list[Row]:
    """A row for each use, in order. `utterance` is how many the learner has heard by then."""
    by_word = defaultdict(list)
    for each in irregulars:
        for word in (*each.correct, *each.well_spelt):
            by_word[word].append(each)
    rows: list[Row] = []
    for session in sessions(corpus):
        speech = session.speech
        for spoken in words_in(speech):
            # A word that would suit two forms counts for the one that adults use more.
            meant = next((each for each in by_word[spoken.word] if _is_use(spoken, each)), None)
            if meant:
                is_correct = spoken.word in meant.correct
                rows.append(
                    {
                        "utterance": session.heard_by(spoken.line),
                        "age": speech.age,
                        "file": speech.file,
                        "line": spoken.line,
                        **meant.label,
                        "said": spoken.word,
                        "correct": int(is_correct),
                        "overregularised": int(not is_correct),
                    }
                )
    return sorted(rows, key=lambda row: row["utterance"])


def _is_use(spoken: Spoken, irregular: Irregular) -> bool:
    """The transcriber's marks decide, where there are any."""
    if spoken.correction:
        return spoken.correction in irregular.correct
    if spoken.word in irregular.correct:
        return not spoken.is_marked
    return spoken.is_marked or spoken.word not in irregular.other_words
