"""One-trial tests: a copy of the learner hears a new word once, and is asked what it means."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

from acqsim.corpus.pairs import Corpus
from acqsim.corpus.typed import typed_words, word_among
from acqsim.learners.protocol import ForgetsSyntax, KnowsWordMeanings, Learner, Lesson, copy_of
from acqsim.logic.applicative import read_form
from acqsim.logic.constants import constants_in
from acqsim.logic.terms import Term
from acqsim.probes.answer_key import AnswerKey
from acqsim.probes.probe import Row
from acqsim.probes.stimuli import Spelling
from acqsim.studies.fast_mapping.roles import with_true_roles
from acqsim.support.errors import AcqsimError, unknown
from acqsim.support.toml_files import tables_under

TRAINED, SYNTAX_RESET, UNTRAINED = STATES = ("trained", "syntax reset", "untrained")
MEASURES = ("probability", "unseen", "true_candidate")
"""P(right meaning | word), the mass held back for unseen meanings, and P(first candidate)."""


@dataclass(frozen=True)
class Trial:
    """As written in an experiment file."""

    name: str
    sentence: str
    candidates: tuple[str, ...]
    """Forms. The first is the true one, which the learner is not told."""
    word: str
    meaning: str
    """The word's right constant."""
    also_new: tuple[str, ...] = ()
    """Other words of the sentence that are meant to be new, and so are no part of the frame."""


def read_trials(value: Any) -> tuple[Trial, ...]:
    return tuple(map(read_trial, tables_under("trials", value)))


def read_trial(table: Mapping[str, Any]) -> Trial:
    """Check one `[[trials]]` table. Without a name, a trial is called by its sentence."""
    if not isinstance(table, Mapping):
        raise AcqsimError(f"a trial must be a [[trials]] table, not {table!r}")
    try:
        return _read(table)
    except AcqsimError as error:
        name = table.get("name", table.get("sentence"))
        raise AcqsimError(f"in {f'the trial {name!r}' if name else 'a trial'}: {error}") from error


def _read(table: Mapping[str, Any]) -> Trial:
    keys = [field.name for field in fields(Trial)]
    for key in table:
        if key not in keys:
            raise unknown("key", key, keys)
    for key in ("sentence", "candidates", "word", "meaning"):
        if key not in table:
            raise AcqsimError(f"`{key}` is missing")
    sentence, meaning = _text(table, "sentence"), _text(table, "meaning")
    candidates = _texts(table, "candidates")
    forms = [read_form(candidate) for candidate in candidates]
    if not forms:
        raise AcqsimError("`candidates` needs at least one form")
    if len(set(forms)) < len(forms):
        raise AcqsimError("two of its candidates are the same form")
    if meaning not in (names := _names(forms[0])):
        raise unknown("`meaning` (a constant of the first candidate, the true one)", meaning, names)
    word, *also_new = (
        word_among(written, [sentence], "it is not in the sentence")
        for written in (_text(table, "word"), *_texts(table, "also_new"))
    )
    name = _text(table, "name") if "name" in table else sentence
    return Trial(name, sentence, candidates, word, meaning, tuple(also_new))


def _text(table: Mapping[str, Any], key: str) -> str:
    value = table[key]
    if not isinstance(value, str) or not value.strip():
        raise AcqsimError(f"`{key}` must be text in quotes, not {value!r}")
    return value.strip()


def _texts(table: Mapping[str, Any], key: str) -> tuple[str, ...]:
    values = table.get(key, ())
    if not isinstance(values, list | tuple) or not all(isinstance(v, str) for v in values):
        raise AcqsimError(f'`{key}` must be a list of texts, as in ["..."], not {values!r}')
    return tuple(values)


def _names(form: Term) -> list[str]:
    return list(dict.fromkeys(found.name for found in constants_in(form)))


class _Fitted(NamedTuple):
    """A trial in the terms of one corpus."""

    trial: Trial
    words: tuple[str, ...]
    candidates: list[Term]
    meaning: str
    frame: list[str]
    usable: bool
    note: str


class Trials:
    """A row for each trial and each of STATES. The learner itself hears nothing."""

    def __init__(self, trials: Sequence[Trial], corpus: Corpus, key: AnswerKey) -> None:
        names = [trial.name for trial in trials]
        if repeated := [name for name in names if names.count(name) > 1]:
            raise AcqsimError(f"two trials are called {repeated[0]!r}: give each its own `name`")
        spelling = Spelling(corpus, key)
        self._key = key
        self._trials = [_fit(trial, spelling, key) for trial in trials]

    def __call__(self, learner: Learner) -> list[Row]:
        if not isinstance(learner, KnowsWordMeanings):
            return []
        return [
            {
                "trial": fitted.trial.name,
                "sentence": fitted.trial.sentence,
                "word": fitted.trial.word,
                "meaning": fitted.meaning,
                "state": state,
                "frame_heard": all(learner.heard[word] for word in fitted.frame),
                **self._outcome(fitted, subject),
            }
            for fitted in self._trials
            for state, subject in _subjects(learner)
        ]

    def _outcome(self, fitted: _Fitted, subject: Callable[[], Learner]) -> Row:
        if not fitted.usable:
            return {**dict.fromkeys(MEASURES, math.nan), "note": fitted.note}

        def exposure(candidates: list[Term]) -> tuple[Lesson, dict[Term, float]]:
            learner = subject()
            assert isinstance(learner, KnowsWordMeanings)
            lesson = learner.learn_one(fitted.words, candidates)
            return lesson, learner.meanings_of(fitted.trial.word)

        lesson, meanings = exposure(fitted.candidates)
        right = with_true_roles(
            {each: p for each, p in meanings.items() if self._key.accepts(fitted.meaning, each)},
            fitted.meaning,
            fitted.candidates,
            lesson.posterior,
            lambda candidate: exposure([candidate])[1],
        )
        skipped = [
            f"a candidate was skipped: {why}" for why in sorted(set(lesson.skipped.values()))
        ]
        return {
            "probability": right,
            "unseen": max(0.0, 1 - sum(meanings.values())),
            "true_candidate": lesson.posterior.get(fitted.candidates[0], 0.0),
            "note": "; ".join(filter(None, [fitted.note, *skipped])),
        }


def _subjects(learner: Learner) -> Iterator[tuple[str, Callable[[], Learner]]]:
    """For each state that this learner can be put in, how to make a copy in that state."""

    def without_syntax() -> Learner:
        copy = copy_of(learner)
        assert isinstance(copy, ForgetsSyntax)
        copy.forget_syntax()
        return copy

    yield TRAINED, lambda: copy_of(learner)
    if isinstance(learner, ForgetsSyntax):
        yield SYNTAX_RESET, without_syntax
    yield UNTRAINED, lambda: type(learner)(learner.name, learner.settings)


def _fit(trial: Trial, spelling: Spelling, key: AnswerKey) -> _Fitted:
    new = (trial.word, *trial.also_new)
    words = typed_words(trial.sentence, dict.fromkeys(new, 1) | key.frequencies)
    frame = [word for word in dict.fromkeys(words) if word not in new]
    note = ""
    if absent := [word for word in frame if word not in key.frequencies]:
        note = f"unknown frame: {key.source} lacks {', '.join(map(repr, absent))}"
    elif old := [word for word in new if word in key.frequencies]:
        note = f"not new: {key.source} has {', '.join(map(repr, old))}"
    candidates = [spelling.of_form(read_form(form)) for form in trial.candidates]
    return _Fitted(
        trial, words, candidates, spelling.of_name(trial.meaning), frame, not absent, note
    )
