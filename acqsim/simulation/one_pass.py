"""One learner's pass over a corpus: train on files 1..n and test on file n + 1, for every n."""

import math
from collections import defaultdict
from collections.abc import Callable, Generator, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice
from typing import Any

from acqsim.corpus.contexts import Uncertainty
from acqsim.corpus.pairs import Corpus, Pair
from acqsim.learners.protocol import Learner
from acqsim.learners.recipes import Recipe
from acqsim.learners.registry import recipe
from acqsim.logic.readable import readable
from acqsim.probes.probe import Probe, Row
from acqsim.simulation.feeding import Step, feed
from acqsim.simulation.growing_tables import GrowingTable
from acqsim.simulation.results import Tables
from acqsim.simulation.scoring import Verdict, judge_each
from acqsim.support.memory import rare_collections

Observer = Callable[[Learner, Step], Iterable[Row]]
"""A probe that is called after each utterance, and sees what was just heard."""
_EXAMPLES_RIGHT, _EXAMPLES_WRONG = 2, 1
_EXAMPLE_WORDS = 5
_SENTENCES_A_TURN = 32
"""Shorter turns waste the processor's cache, and longer ones outlast the cache of forests."""


@dataclass(frozen=True)
class Simulation:
    corpus: Corpus
    learner: str
    settings: Mapping[str, object] = field(default_factory=dict)
    uncertainty: Uncertainty = field(default_factory=Uncertainty)
    seed: int = 0
    probes: Mapping[str, Probe] = field(default_factory=dict)
    observers: Mapping[str, Observer] = field(default_factory=dict)
    tests: bool = True
    """Whether to parse each file before learning from it."""
    recipe: Recipe | None = None
    """By default, the one that `learner` names."""
    until: int | None = None
    """How many utterances to hear, if not all."""

    def run(self, on_utterance: Callable[[], object] = lambda: None) -> Tables:
        """Tables by name. Each probe gives the table of its name."""
        return run_abreast([self], on_utterance)[0]

    def turns(self, on_utterance: Callable[[], object]) -> Generator[None, None, Tables]:
        """As `run`, with a pause after each sentence that is parsed or heard."""
        learner = (self.recipe or recipe(self.learner)).make(self.learner, self.settings)
        learner.notation = self.corpus.notation
        rows = defaultdict[str, GrowingTable](GrowingTable)
        steps = feed(learner, self.corpus.files, self.uncertainty, self.seed)
        steps = islice(steps, self.until)
        first_age = next((file.age for file in self.corpus.files if file.age is not None), None)

        def dated(age: float | None) -> dict[str, Any]:
            return {} if first_age is None else {"age": math.nan if age is None else age}

        # A learner that was trained before has a clock of its own.
        now = 0
        self._probe(learner, rows, {"utterance": now} | dated(first_age))
        for number, file in enumerate(self.corpus.files, 1):
            if number > 1 and self.tests:
                verdicts = []
                for verdict in judge_each(learner, file.pairs):
                    verdicts.append(verdict)
                    yield
                test = {"test_file": number, "file": file.name} | dated(file.age)
                rows["accuracy"].extend([test | _count(verdicts)])
                rows["examples"] = GrowingTable()
                rows["examples"].extend(_examples(learner, file.pairs, verdicts))
            for place, step in enumerate(islice(steps, len(file.pairs)), 1):
                if place == len(file.pairs):
                    # A batch learner trains here, ahead of the last probes and the next test.
                    learner.study()
                if step.problem:
                    rows["skipped"].extend([skipped_row(step.pair, step.problem)])
                now += 1
                when = {"utterance": now} | dated(step.pair.age)
                self._probe(learner, rows, when)
                for name, observe in self.observers.items():
                    rows[name].extend(observe(learner, step), when)
                on_utterance()
                yield
        condition = {"learner": self.learner, "candidates": self.uncertainty.label}
        return {name: rows.pop(name).table(condition) for name in list(rows) if rows[name]}

    @cached_property
    def _length(self) -> int:
        return len(self.corpus)

    def _probe(self, learner: Learner, rows: defaultdict[str, GrowingTable], when: Row) -> None:
        for name, probe in self.probes.items():
            if probe.is_due(when["utterance"], self._length):
                rows[name].extend(probe.rows(learner), when)


@rare_collections()
def run_abreast(
    simulations: Sequence[Simulation], on_utterance: Callable[[], object] = lambda: None
) -> list[Tables]:
    """The tables of each. They take turns, a few sentences at a time.

    Learners that hear one corpus need much the same forms and forests at the same point in it.
    Whatever the first has built is then still in the caches for the others.
    """
    running = {number: each.turns(on_utterance) for number, each in enumerate(simulations)}
    finished: dict[int, Tables] = {}
    while running:
        for number, turns in list(running.items()):
            try:
                for _ in range(_SENTENCES_A_TURN):
                    next(turns)
            except StopIteration as end:
                finished[number] = end.value
                del running[number]
    return [finished[number] for number in range(len(simulations))]


def _count(verdicts: list[Verdict]) -> dict[str, Any]:
    return {
        "pairs": len(verdicts),
        "exact": sum(verdict.exact for verdict in verdicts),
        "with_guessing": sum(verdict.with_guessing for verdict in verdicts),
    }


def skipped_row(pair: Pair, reason: str) -> Row:
    return {"file": pair.file, "line": pair.line, "sentence": pair.sentence, "reason": reason}


def _examples(learner: Learner, pairs: Sequence[Pair], verdicts: list[Verdict]) -> list[Row]:
    """The first few right and wrong parses, of sentences long enough to be of interest."""
    wanted = {True: _EXAMPLES_RIGHT, False: _EXAMPLES_WRONG}
    rows: list[Row] = []
    tested = zip(pairs, verdicts, strict=True)
    for pair, (parse, _, correct) in sorted(tested, key=lambda t: len(t[0].words) < _EXAMPLE_WORDS):
        if wanted[correct] and parse and pair.meaning:
            wanted[correct] -= 1
            if not (derivation := parse.derivation or learner.parse(pair.words)[0].derivation):
                continue
            rows.append(
                {
                    "sentence": pair.sentence,
                    "gold": readable(pair.meaning, classes=False),
                    "parsed": readable(parse.meaning, classes=False),
                    "correct": correct,
                    "derivation": str(derivation),
                }
            )
    return rows
