"""A probe is any function that reads a learner and returns what it measured."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeGuard, TypeVar

from acqsim.learners.protocol import Learner
from acqsim.support.errors import AcqsimError

Row = Mapping[str, Any]
Measurement = Row | Iterable[Row] | float | str | None
Measure = Callable[[Learner], Measurement]
Ability = TypeVar("Ability")


class Columns:
    """Rows that are given as columns of one length, for probes that run after every utterance."""

    def __init__(self, **columns: Sequence[Any]) -> None:
        self.columns = columns

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def __iter__(self) -> Iterator[Row]:
        rows = zip(*self.columns.values(), strict=True)
        return (dict(zip(self.columns, row, strict=True)) for row in rows)


def has_ability(learner: Learner, ability: Callable[..., Ability]) -> TypeGuard[Ability]:
    """For probes that run all the time: `isinstance` looks a protocol over afresh at each call."""
    return issubclass(type(learner), ability) or isinstance(learner, ability)  # type: ignore[arg-type]


@dataclass(frozen=True)
class Probe:
    """Calls `measure` before training, after every `every` utterances, and at the end.

    It may return a value, a row as a dict, several rows, or None for no row.

    >>> heard = acqsim.Probe(lambda learner: {"tokens": learner.heard.total()}, every=20)
    >>> corpus = acqsim.generate_corpus(utterances=40)
    >>> results = acqsim.run(corpus, learners="memorise", candidates=1, probes={"heard": heard})
    >>> results["heard"]["utterance"].tolist()
    [0, 20, 40]
    """

    measure: Measure
    every: int = 1
    at: Collection[int] | None = None
    """If given, it is called after just these numbers of utterances."""

    def __post_init__(self) -> None:
        if not callable(self.measure):
            raise AcqsimError(f"a probe must be a function of a learner, not {self.measure!r}")
        if not isinstance(self.every, int) or self.every < 1:
            raise AcqsimError(f"a probe's `every` must be 1 or more, not {self.every!r}")

    def is_due(self, utterances: int, last: int) -> bool:
        if self.at is not None:
            return utterances in self.at
        return utterances % self.every == 0 or utterances == last

    def rows(self, learner: Learner) -> list[Row] | Columns:
        measured = self.measure(learner)
        if type(measured) is Columns:
            return measured
        if measured is None:
            return []
        if type(measured) is list and {*map(type, measured)} <= {dict}:
            return measured  # A common case, and the checks below are slow.
        if isinstance(measured, Mapping):
            return [measured]
        if isinstance(measured, str) or not isinstance(measured, Iterable):
            return [{"value": measured}]
        return [row if isinstance(row, Mapping) else {"value": row} for row in measured]
