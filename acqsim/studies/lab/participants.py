"""Simulated participants: copies of a learner that each go through a design."""

import math
from collections.abc import Iterator, Sequence
from random import Random

from scipy.special import expit

from acqsim.corpus.pairs import Corpus
from acqsim.corpus.typed import typed_words
from acqsim.learners.protocol import Learner, Words, copy_of
from acqsim.logic.applicative import read_form
from acqsim.logic.terms import Term
from acqsim.probes.answer_key import AnswerKey
from acqsim.probes.probe import Row
from acqsim.probes.stimuli import Spelling
from acqsim.studies.lab.designs import Choice, Design, MinimalPair, Test, Trial, sentences_of
from acqsim.studies.lab.near_misses import near_misses
from acqsim.support.errors import AcqsimError

Schedule = tuple[tuple[Trial, ...], ...]
"""For each phase, the trials in the order in which one participant hears them."""
_TIE = 1e-9


def schedule(design: Design, seed: int, participant: int) -> Schedule:
    """It is the same for every learner and checkpoint, so that these can be compared in pairs."""
    chance = Random(f"{seed} {design.name} {participant}")
    orders = [list(phase.trials * phase.repeat) for phase in design.phases]
    for phase, order in zip(design.phases, orders, strict=True):
        if phase.shuffle:
            chance.shuffle(order)
    return tuple(map(tuple, orders))


class Laboratory:
    """A row for each design, participant and test. The learner itself hears nothing."""

    def __init__(
        self, designs: Sequence[Design], corpus: Corpus, key: AnswerKey, seed: int
    ) -> None:
        if not designs:
            raise AcqsimError(
                "the analysis `lab` needs a design: add [[lab]] to the experiment file"
            )
        self._designs, self._seed, self._in_corpus = designs, seed, key.frequencies
        self._source, spelling = key.source, Spelling(corpus, key)
        shown = [each for design in designs for each in _with_forms(design)]
        self._forms = {
            each: [spelling.of_form(read_form(text)) for text in each.candidates] for each in shown
        }
        # By the whole corpus, so that a sentence has the same words at every checkpoint.
        known = {word: 1 for design in designs for word in design.new} | key.frequencies
        texts = [text for design in designs for text in (*design.sentences(), *design.familiar)]
        self._words = {text: typed_words(text, known) for text in texts}
        self._critical = {
            test: [
                _span(typed_words(word, known), self._words[text])
                for word, text in zip(test.critical, sentences_of(test), strict=True)
            ]
            for design in designs
            for phase in design.phases
            for test in phase.pairs
            if test.critical
        }
        self._slips = {design: list(near_misses(self._items(design), key)) for design in designs}
        for each, forms in self._forms.items():
            if len(set(forms)) < len(forms):
                raise AcqsimError(
                    f"two candidates for {each.sentence!r} are one form in the corpus's spelling; "
                    "give a new constant a stem that is no word of the corpus"
                )

    def _items(self, design: Design) -> list[tuple[Words, list[Term]]]:
        shown = _with_forms(design)
        return [(self._words[each.sentence], self._forms[each]) for each in dict.fromkeys(shown)]

    def __call__(self, learner: Learner) -> list[Row]:
        rows: list[Row] = []
        for design in self._designs:
            answers: dict[Schedule, list[Row]] = {}
            for number in range(1, design.participants + 1):
                if (order := schedule(design, self._seed, number)) not in answers:
                    answers[order] = list(self._session(learner, design, order))
                who = {"design": design.name, "participant": number}
                rows += [{**who, **row} for row in answers[order]]
        return rows

    def _session(self, learner: Learner, design: Design, order: Schedule) -> Iterator[Row]:
        familiar = [word for text in design.familiar for word in self._words[text]]
        absent = [word for word in familiar if word not in self._in_corpus]
        old = [word for word in design.new if word in self._in_corpus]
        notes = [f"not new: {self._source} has {_listed(old)}"] if old else []
        notes += self._slips[design]
        participant = copy_of(learner) if any(order) and not absent else learner
        for phase, trials in zip(design.phases, order, strict=True):
            if trials and not absent:
                notes += self._train(participant, trials)
            for test in phase.tests:
                obstacle = f"{self._source} lacks {_listed(absent)}" if absent else ""
                obstacle = obstacle or _inability(participant, test)
                beliefs = [] if obstacle else self._beliefs(participant, test)
                own = (
                    [obstacle] if obstacle else [] if any(beliefs) else ["no candidate was usable"]
                )
                words = dict.fromkeys(w for text in sentences_of(test) for w in self._words[text])
                yield {
                    "phase": phase.name,
                    "test": test.name,
                    "kind": "choice" if isinstance(test, Choice) else "pair",
                    "chance": 1 / (len(test.candidates) if isinstance(test, Choice) else 2),
                    "belief": beliefs[0] if beliefs else math.nan,
                    "correct": _credit(beliefs) if beliefs else math.nan,
                    "unheard": " ".join(word for word in words if not participant.heard[word]),
                    "note": "; ".join(dict.fromkeys([*own, *notes])),
                }

    def _train(self, participant: Learner, trials: Sequence[Trial]) -> list[str]:
        """Gives a note for each reason to skip a candidate."""
        lessons = [participant.learn_one(self._words[t.sentence], self._forms[t]) for t in trials]
        participant.study()
        reasons = {reason for lesson in lessons for reason in lesson.skipped.values()}
        return [f"a candidate was skipped in training: {reason}" for reason in sorted(reasons)]

    def _beliefs(self, participant: Learner, test: Test) -> list[float]:
        """In each alternative, the right one first."""
        if isinstance(test, Choice):
            return participant.choose(self._words[test.sentence], self._forms[test])
        sentences = [self._words[text] for text in sentences_of(test)]
        if test.critical:
            each = zip(sentences, self._critical[test], strict=True)
            good, bad = (sum(participant.word_surprisals(words)[span]) for words, span in each)
        else:
            good, bad = map(participant.surprisal, sentences)
        bits = bad - good
        # P(good) / (P(good) + P(bad))
        return [float(expit(sign * bits * math.log(2))) for sign in (1, -1)]


def _span(critical: Words, sentence: Words) -> slice:
    """A contraction may be several words."""
    spans = [slice(start, start + len(critical)) for start in range(len(sentence))]
    if len(found := [span for span in spans if critical and sentence[span] == critical]) != 1:
        raise AcqsimError(
            f"the critical word {' '.join(critical)!r} must occur once in {' '.join(sentence)!r}, "
            f"and it occurs {len(found)} times"
        )
    return found[0]


def _with_forms(design: Design) -> list[Trial | Choice]:
    trials: list[Trial | Choice] = [trial for phase in design.phases for trial in phase.trials]
    return trials + [choice for phase in design.phases for choice in phase.choices]


def _inability(learner: Learner, test: Test) -> str:
    if isinstance(test, MinimalPair) and test.critical:
        return "" if learner.has_word_surprisals else f"{learner.name} gives no surprisal of words"
    if isinstance(test, MinimalPair):
        return "" if learner.has_surprisal else f"{learner.name} gives no surprisal"
    return "" if learner.can_choose else f"{learner.name} cannot weigh a single choice"


def _credit(beliefs: list[float]) -> float:
    """The chance of picking the first, for someone who picks at random among the most believed."""
    best = [belief > 0 and belief >= max(beliefs) - _TIE for belief in beliefs]
    return 1 / sum(best) if best[0] else 0.0


def _listed(words: Sequence[str]) -> str:
    return ", ".join(map(repr, words))
