"""When each word becomes known, and the norms that belong to the corpus. No learner sees those."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Any

from acqsim.corpus.people.norms import Norm, read_norms
from acqsim.corpus.perception import Perception
from acqsim.learners.protocol import KnowsWordMeanings, Learner
from acqsim.probes.answer_key import AnswerKey
from acqsim.probes.probe import Probe, Row
from acqsim.simulation.feeding import Step
from acqsim.simulation.materials import fetched
from acqsim.simulation.recording import Setup
from acqsim.support.errors import AcqsimError
from acqsim.support.registry import beside_the_file
from acqsim.support.toml_files import check_names, read_record

NORMS = "norms"
CONCRETENESS = "concreteness"
"""The column that the tables have if meanings are only partly perceived."""
WOULD_SAY = 0.2
"""The P(word | meaning) at which a word is known. docs/reference/tuning.md says how it was set."""
_FEWEST_WORDS = 3
_CHECKS_PER_DOUBLING = 50


@dataclass(frozen=True)
class _Choice:
    file: str = ""
    language: str = ""
    measure: str = ""


def read_choice(value: Any) -> tuple[Norm, ...]:
    """A path, or a table that also picks a language and a measure."""
    choice = read_record(_Choice, value if isinstance(value, dict) else {"file": value})
    norms = read_norms(
        beside_the_file(choice.file) if choice.file else fetched("wordbank", "--norms")
    )
    for column in ("language", "measure"):
        if wanted := getattr(choice, column):
            known = {getattr(norm, column).lower(): getattr(norm, column) for norm in norms}
            wanted = known.get(wanted.lower(), wanted)
            check_names(f"{column} of the norms", [wanted], sorted(known.values()))
            norms = tuple(norm for norm in norms if getattr(norm, column) == wanted)
    return norms


def norms_probe(setup: Setup) -> Probe:
    norms = _for_corpus(setup.declared(NORMS) or read_choice({}), setup.key.frequencies)
    ages: defaultdict[str, list[Norm]] = defaultdict(list)
    for norm in norms:
        ages[norm.word].append(norm)
    # A word with two senses is known once, so its norms are averaged.
    rows = [own[0]._replace(aoa=fmean(n.aoa for n in own))._asdict() for own in ages.values()]
    for row in rows:
        row["norms_language"] = row.pop("language")  # Every table has the run's own `language`.
    if (shared := len(ages.keys() & setup.key.constants.keys())) < _FEWEST_WORDS:
        raise AcqsimError(
            f"only {shared} words of the norms stand for a constant in {setup.corpus.name}; "
            "are the norms in its language and its script?"
        )
    return Probe(lambda learner: rows, at=[0])


def _for_corpus(norms: Sequence[Norm], heard: Counter[str]) -> list[Norm]:
    """Of several lists, the one with most words of the corpus; `produces` if it is there."""
    lists: defaultdict[tuple[str, str], list[Norm]] = defaultdict(list)
    for norm in norms:
        lists[norm.language, norm.measure].append(norm)
    shared = {key: len({norm.word for norm in own} & heard.keys()) for key, own in lists.items()}
    language = max(shared, key=shared.__getitem__)[0]
    measures = [key for key in lists if key[0] == language]
    return lists[max(measures, key=lambda key: (key[1] == "produces", shared[key]))]


def word_ages(setup: Setup) -> "WordAges":
    return WordAges(setup.key, len(setup.corpus), setup.perception)


class WordAges:
    """A row when a word first becomes known, and at the end a row for each that never did."""

    def __init__(self, key: AnswerKey, length: int, perception: Perception | None = None) -> None:
        self._key, self._left, self._perception = key, length, perception
        self._next_check = dict.fromkeys(sorted(key.words), 1)
        """For each word not yet known, the exposure at which to ask again."""

    def __call__(self, learner: Learner, step: Step) -> list[Row]:
        if not isinstance(learner, KnowsWordMeanings):
            return []
        rows = []
        for word in dict.fromkeys(step.pair.words):
            heard = learner.heard[word]
            if heard < self._next_check.get(word, heard + 1):
                continue
            self._next_check[word] = heard + 1 + heard // _CHECKS_PER_DOUBLING
            if self._knows(learner, word):
                del self._next_check[word]
                rows.append(self._row(word, heard, known=1))
        self._left -= 1
        never = () if self._left else self._next_check
        return rows + [self._row(word, learner.heard[word], known=0) for word in never]

    def _knows(self, learner: KnowsWordMeanings, word: str) -> bool:
        """Whether it would say the word for the likeliest of its right meanings."""
        constant, meanings = self._key.constants[word], learner.meanings_of(word).items()
        right = {meaning: p for meaning, p in meanings if self._key.accepts(constant, meaning)}
        best = max(right, key=right.__getitem__, default=None)
        return best is not None and learner.word_probability(word, best) > WOULD_SAY

    def _row(self, word: str, exposures: int, known: int) -> Row:
        frequency = self._key.frequencies[word]
        row = {"word": word, "known": known, "exposures": exposures, "frequency": frequency}
        if self._perception:
            row[CONCRETENESS] = self._perception.rating(self._key.constants[word])
        return row
