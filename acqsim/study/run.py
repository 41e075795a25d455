"""The main job: each learner at each level of uncertainty, with probes and tests."""

import dataclasses
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import BrokenExecutor
from typing import Any

import pandas as pd
from joblib import cpu_count

from acqsim.corpus.credits import credit_for
from acqsim.corpus.pairs import Corpus
from acqsim.errors import AcqsimError, unknown
from acqsim.learners.registry import recipe
from acqsim.learners.settings import changed
from acqsim.study.progress import progress_bar
from acqsim.study.results import COLUMNS, CONDITION
from acqsim.study.simulation import Simulation, Tables
from acqsim.study.workers import in_processes


def settings_by_learner(
    learners: Sequence[str], changes: Mapping[str, object]
) -> dict[str, dict[str, Any]]:
    """All the settings of each learner. `beam` goes to all who have it, `paper.beam` to one."""
    if not learners:
        raise AcqsimError("name at least one learner")
    defaults = {name: recipe(name).defaults for name in learners}
    known = {name: dataclasses.asdict(settings) for name, settings in defaults.items()}
    own: dict[str, dict[str, object]] = {name: {} for name in learners}
    for written, value in sorted(changes.items(), key=lambda change: "." in change[0]):
        owner, _, setting = written.rpartition(".")
        if owner and owner not in learners:
            raise unknown(f"learner in the setting {written!r}:", owner, learners)
        eligible = [owner] if owner else learners
        if not (takers := [name for name in eligible if setting in known[name]]):
            raise unknown("setting", setting, dict.fromkeys(s for n in eligible for s in known[n]))
        for name in takers:
            own[name][setting] = value
    return {name: dataclasses.asdict(changed(defaults[name], own[name])) for name in learners}


def worker_count(jobs: int, tasks: int) -> int:
    """`jobs` of 0 means one for each core."""
    if jobs < 0:
        raise AcqsimError(f"jobs must be 1 or more, or 0 for one on each core, not {jobs}")
    return max(1, min(jobs or cpu_count(), tasks))


def run_all(simulations: Sequence[Simulation], jobs: int, progress: bool) -> list[Tables]:
    workers = worker_count(jobs, len(simulations))
    utterances = sum(len(simulation.corpus) for simulation in simulations)
    with progress_bar("Learning", utterances, progress) as advance:
        if workers == 1:
            return [simulation.run(lambda: advance(1)) for simulation in simulations]
        outcomes = in_processes([each.run for each in simulations], workers, ordered=True)
        finished = []
        try:
            for number, tables in enumerate(outcomes):
                finished.append(tables)
                advance(len(simulations[number].corpus))
        except BrokenExecutor as error:
            problem = "a process was killed, perhaps for lack of memory; try fewer jobs"
            raise AcqsimError(problem) from error
        return finished


def stacked(outcomes: Sequence[Tables], always: Iterable[str] = ()) -> Tables:
    """The tables of several simulations, joined by name. Those in `always` are never absent."""
    tables = {name: pd.DataFrame(columns=COLUMNS.get(name, CONDITION)) for name in always}
    for name in dict.fromkeys(name for outcome in outcomes for name in outcome):
        parts = [outcome[name] for outcome in outcomes if name in outcome]
        tables[name] = pd.concat(parts, ignore_index=True)
    return tables


def describe_corpus(corpus: Corpus) -> dict[str, Any]:
    """What run.json says of a corpus. What only some corpora have is absent from the others."""
    optional = {
        "children": [each._asdict() | {"ages": list(each.ages or ())} for each in corpus.children],
        "languages": [use._asdict() for use in corpus.languages],
        "left_out": [{"role": role, "utterances": count} for role, count in corpus.left_out],
        "stretches": corpus.stretches,
        "notices": list(corpus.notices),
    }
    return {
        "name": corpus.name,
        "generated": corpus.generated,
        "credit": "" if corpus.generated else credit_for(corpus.name),
        "pairs": len(corpus),
        "files": [
            {"name": file.name, "sha256": file.sha256, "pairs": len(file.pairs)}
            for file in corpus.files
        ],
        "ignored": [{"file": name, "reason": reason} for name, reason in corpus.ignored],
        **{key: value for key, value in optional.items() if value},
    }


def count_skipped(skipped: pd.DataFrame) -> list[dict[Any, Any]]:
    counts = skipped.groupby([*CONDITION, "reason"], sort=False).size()
    return counts.reset_index(name="count").to_dict("records")
