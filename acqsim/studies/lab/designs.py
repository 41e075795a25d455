"""A laboratory design, as the `[[lab]]` tables of an experiment file give it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from acqsim.corpus.typed import typed_words, word_among
from acqsim.logic.applicative import read_form
from acqsim.support.errors import AcqsimError
from acqsim.support.toml_files import read_record, tables_under

Item = TypeVar("Item")
_USUAL_PARTICIPANTS = 20
_MOST = 10_000


@dataclass(frozen=True)
class Trial:
    """One utterance to learn from."""

    sentence: str
    candidates: tuple[str, ...]


@dataclass(frozen=True)
class Choice:
    sentence: str
    candidates: tuple[str, ...]
    """The first is the target, which the participant is not told."""
    name: str = ""


@dataclass(frozen=True)
class MinimalPair:
    good: str
    bad: str
    name: str = ""
    critical: tuple[str, ...] = ()
    """The word of each sentence that is compared, if the whole sentences are not."""


Test = Choice | MinimalPair


@dataclass(frozen=True)
class Phase:
    """Either training trials or tests. Tests teach nothing, so their order does not matter."""

    name: str = ""
    trials: tuple[Trial, ...] = ()
    repeat: int = 1
    shuffle: bool = True
    choices: tuple[Choice, ...] = ()
    pairs: tuple[MinimalPair, ...] = ()

    @property
    def tests(self) -> tuple[Test, ...]:
        return (*self.choices, *self.pairs)


@dataclass(frozen=True)
class Design:
    name: str
    phases: tuple[Phase, ...]
    participants: int = _USUAL_PARTICIPANTS
    familiar: tuple[str, ...] = ()
    """Words without which the design makes no sense."""
    new: tuple[str, ...] = ()
    """Words that the corpus should not have."""

    def sentences(self) -> Iterator[str]:
        for phase in self.phases:
            for each in (*phase.trials, *phase.tests):
                yield from sentences_of(each)


def sentences_of(item: Trial | Test) -> tuple[str, ...]:
    return (item.good, item.bad) if isinstance(item, MinimalPair) else (item.sentence,)


def read_designs(value: Any) -> tuple[Design, ...]:
    designs = _each("lab", "design", _design)(value)
    _check_distinct("designs", [design.name for design in designs])
    return designs


def _each(
    key: str, kind: str, read: Callable[[dict[str, Any]], Item]
) -> Callable[[Any], tuple[Item, ...]]:
    """A reader of the tables under `key`, whose errors say which of them is at fault."""

    def read_all(value: Any) -> tuple[Item, ...]:
        items = []
        for number, table in enumerate(tables_under(key, value), 1):
            try:
                items.append(read(table))
            except AcqsimError as error:
                raise AcqsimError(f"in {kind} {number}: {error}") from error
        return tuple(items)

    return read_all


def _design(table: dict[str, Any]) -> Design:
    design = read_record(Design, table, {"phases": _each("phases", "phase", _phase)})
    if not design.name.strip():
        raise AcqsimError("'name' is empty")
    phases = [replace(p, name=p.name or f"phase {n}") for n, p in enumerate(design.phases, 1)]
    _check_distinct("phases", [phase.name for phase in phases])
    if not phases or not phases[-1].tests:
        raise AcqsimError("the last phase must be a test, with `choices` or `pairs`")
    _check_count("participants", design.participants)
    # Without a shuffle, every participant would answer alike.
    differ = any(phase.shuffle and len(set(phase.trials)) > 1 for phase in phases)
    participants = design.participants if differ or "participants" in table else 1

    def heard_as(written: str) -> str:
        return word_among(written, list(design.sentences()), "it is in no sentence of the design")

    familiar, new = (tuple(map(heard_as, words)) for words in (design.familiar, design.new))
    return Design(design.name, tuple(phases), participants, familiar, new)


def _phase(table: dict[str, Any]) -> Phase:
    special: dict[str, Callable[[Any], Any]] = {
        "trials": _each("trials", "trial", _trial),
        "choices": _each("choices", "choice", _choice),
        "pairs": _each("pairs", "pair", _pair),
    }
    phase = read_record(Phase, table, special)
    if bool(phase.trials) == bool(phase.tests):
        raise AcqsimError(
            "a phase has either `trials` to learn from, or `choices` and `pairs` to test with"
        )
    if phase.tests and (key := next((k for k in ("repeat", "shuffle") if k in table), None)):
        raise AcqsimError(f"{key!r} is only for training: a test teaches nothing")
    _check_count("repeat", phase.repeat)
    _check_distinct("tests", [test.name for test in phase.tests])
    return phase


def _trial(table: dict[str, Any]) -> Trial:
    trial = read_record(Trial, table)
    _check_words(trial)
    _check_candidates(trial.candidates, fewest=1)
    return trial


def _choice(table: dict[str, Any]) -> Choice:
    choice = read_record(Choice, table)
    _check_words(choice)
    _check_candidates(choice.candidates, fewest=2)
    return replace(choice, name=choice.name or choice.sentence)


def _pair(table: dict[str, Any]) -> MinimalPair:
    pair = read_record(MinimalPair, table, {"critical": _critical})
    _check_words(pair)
    if typed_words(pair.good, {}) == typed_words(pair.bad, {}):
        raise AcqsimError("`good` and `bad` have the same words")
    return replace(pair, name=pair.name or pair.good)


def _critical(value: Any) -> tuple[str, ...]:
    words = [value] * 2 if isinstance(value, str) else value
    if not isinstance(words, list) or [type(word) for word in words] != [str, str]:
        raise AcqsimError("`critical` is a word of both sentences, or a list with a word of each")
    return tuple(words)


def _check_words(item: Trial | Test) -> None:
    if not all(typed_words(text, {}) for text in sentences_of(item)):
        raise AcqsimError("a sentence has no words")


def _check_candidates(candidates: Sequence[str], fewest: int) -> None:
    forms = [read_form(candidate) for candidate in candidates]
    if len(forms) < fewest:
        raise AcqsimError(f"`candidates` needs {fewest} or more forms")
    if len(set(forms)) < len(forms):
        raise AcqsimError("two of its candidates are the same form")


def _check_count(key: str, count: int) -> None:
    if not 1 <= count <= _MOST:
        raise AcqsimError(f"{key!r} must be from 1 to {_MOST:,}, not {count}")


def _check_distinct(kind: str, names: list[str]) -> None:
    if repeated := [name for name in names if names.count(name) > 1]:
        raise AcqsimError(f"two {kind} are called {repeated[0]!r}: give each its own `name`")
