"""Running every run of an experiment that is not done yet, and analysing them all."""

import logging
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import pandas as pd

from acqsim.corpus.contexts import Uncertainty
from acqsim.corpus.given_sets import as_given, given_set_notices
from acqsim.corpus.knowledge import Knowledge
from acqsim.corpus.pairs import Corpus
from acqsim.generator.domains import CHILD
from acqsim.probes.answer_key import answer_key
from acqsim.probes.lexicon_history import HISTORY_TABLE
from acqsim.probes.word_choice import doubts_about
from acqsim.simulation.corpus_record import describe_corpus
from acqsim.simulation.engine.executors import on_cluster, on_this_machine
from acqsim.simulation.engine.plugins import fingerprint
from acqsim.simulation.engine.store import Store
from acqsim.simulation.engine.tasks import (
    DataByPart,
    Task,
    code_version,
    content_hash,
    fold_hash,
    generated_for,
    summing_learners,
    with_fingerprints,
)
from acqsim.simulation.experiment.design import Experiment
from acqsim.simulation.experiment.idle_keys import Data, idle_with_data, late_checkpoints, watched
from acqsim.simulation.experiment.parts import (
    Part,
    derived_tables,
    labelled,
    part_name,
    tree_order_table,
    tree_side_table,
)
from acqsim.simulation.experiment.splits import Benchmark
from acqsim.simulation.experiment.sweep_tables import SWEEP_TABLES, add_sweep
from acqsim.simulation.feeding import warn_of_summing
from acqsim.simulation.materials import Materials
from acqsim.simulation.recording import PROBES, Measures
from acqsim.simulation.result_files import check_table_names
from acqsim.simulation.results import Results, Tables, stacked
from acqsim.simulation.runs import Run
from acqsim.support.console import progress_bar
from acqsim.support.errors import AcqsimError
from acqsim.support.version import __version__

logger = logging.getLogger(__name__)
_HISTORIES = 6
"""The report's word explorer gets the first seed of this many conditions."""


def plan(experiment: Experiment, parts: list[Part]) -> list[Task]:
    measures, read = experiment.measures(), set[str]()
    for part in parts:
        _check_measures(watched(measures, read), part)
    _warn_of_keys(experiment, parts, read)
    data = {tuple(part.labels.items()): content_hash(part.corpus) for part in parts}
    no_part = tuple((column, "") for column in parts[0].labels)
    runs = [
        run._replace(part=part)
        for run in experiment.runs()
        for part in ([no_part] if run.order else data)
    ]
    corpora = {tuple(part.labels.items()): part.corpus for part in parts}
    runs = _with_true_sizes(runs, lambda run: corpora[run.part])
    histories = 0 if measures.ends_at_last_checkpoint or experiment.model else _HISTORIES
    explored = [run for run in runs if run.seed == runs[0].seed][:histories]
    with_history = replace(
        measures, recorders={**measures.recorders, HISTORY_TABLE: PROBES[HISTORY_TABLE]}
    )
    return [
        Task(
            run,
            with_history if run in explored else measures,
            experiment.shuffle,
            "" if run.order else data[run.part],
            code_version(),
        )
        for run in runs
    ]


def _with_true_sizes(runs: list[Run], corpus_of: Callable[[Run], Corpus]) -> list[Run]:
    """Where no number of candidates was asked for, a corpus's own sets give the label.

    The seeds of a generated language are one condition, so the first of them gives it for all.
    """
    levels: dict[object, Uncertainty] = {}
    distinct: dict[object, Run] = {}
    for run in runs:
        if not run.asks_for_candidates and (not run.order or run.domain != CHILD):
            key = run.part, run.split, run.uncertainty, run.order and (run.domain, run.utterances)
            if key not in levels:
                corpus = generated_for(run) if run.order else corpus_of(run)
                levels[key] = as_given(run.uncertainty, corpus)
            run = run._replace(uncertainty=levels[key])
        if tuple(run.columns.values()) in distinct:
            raise AcqsimError(
                f"one [[grid]] uses the corpus's own sets of {run.uncertainty.label} candidates, "
                "and another asks for that number; their rows could not be told apart"
            )
        distinct[tuple(run.columns.values())] = run
    return list(distinct.values())


def _check_measures(measures: Measures, part: Part) -> None:
    """So that an unknown word is one error now, not one in every run."""
    try:
        measures.on(part.corpus)
    except AcqsimError as error:
        if not part.labels:
            raise
        raise AcqsimError(f"{part_name(part.labels)}: {error}") from error


def _warn_of_keys(experiment: Experiment, data: Data, read: set[str]) -> None:
    late = late_checkpoints(experiment, data) if "checkpoints" in read else ()
    for notice in (*idle_with_data(experiment, data, read), *late):
        logger.warning("%s", notice)


def plan_folds(experiment: Experiment, benchmark: Benchmark) -> list[Task]:
    _warn_of_keys(experiment, benchmark, set())
    runs = _with_true_sizes(experiment.runs(), lambda run: benchmark.training(run.split))
    told = [run for run in runs if benchmark.folds[run.split][run.fold].knowledge != Knowledge()]
    for name, run in {run.learner: run for run in told}.items():
        if not run.new_learner().takes_knowledge:
            logger.warning("%s takes no NP list, types or signatures, and runs without them", name)
    hashes = {split: list(map(fold_hash, folds)) for split, folds in benchmark.folds.items()}
    return [
        Task(run, Measures(), experiment.shuffle, hashes[run.split][run.fold], code_version())
        for run in runs
    ]


def plan_own(experiment: Experiment, materials: Materials) -> list[Task]:
    for notice in materials.source.notices:
        logger.warning("%s", notice)
    measures = Measures(experiment.recorders(), checkpoints=experiment.checkpoints)
    has_times = materials.utterances(measures) is not None
    _warn_of_keys(experiment, materials, {"checkpoints"} if has_times else set())
    data = " ".join(f"{file.name} {file.sha256}" for file in materials.source.files)
    data += fingerprint(type(materials)).digest + type(materials).__name__
    runs = materials.plan(experiment.runs(), measures)
    return [Task(run, measures, False, data, code_version()) for run in runs]


def table_names(experiment: Experiment) -> list[str]:
    """The tables that can be foreseen. A study need not say which it derives."""
    recorded = [name for name, its in experiment.recorders().items() if not its.needs_materials]
    names = ["failed", *recorded, *(name for each in experiment.analyses for name in each.tables)]
    names += SWEEP_TABLES if any(run.swept for run in experiment.runs()) else ()
    if experiment.splits:
        return [*names, "scores", "predictions"]
    return [*names, "tree_orders", "tree_sides"] if experiment.compares_corpora else names


def sweep(
    experiment: Experiment,
    source: list[Part] | Benchmark | Materials,
    store: Store,
    jobs: int,
    scheduler: str,
    progress: bool,
) -> Results:
    data: DataByPart
    if isinstance(source, Materials):
        parts, tasks, data = [Part(source.source)], plan_own(experiment, source), {(): source}
    elif isinstance(source, Benchmark):
        parts, tasks, data = [Part(source.corpus)], plan_folds(experiment, source), {(): source}
    else:
        parts, tasks = source, plan(experiment, source)
        # A run on a generated language is handed a corpus too, and ignores it.
        data = {task.run.part: parts[0].corpus for task in tasks}
        data |= {tuple(part.labels.items()): part.corpus for part in parts}
    corpus = _whole(parts)
    notices = _given_set_notices(source, [task.run for task in tasks])
    notices += _rating_notices(source, [task.run for task in tasks])
    notices += _overlap_notices(experiment, parts)
    if notices := [*notices, *_word_notices(experiment, parts)]:
        logger.warning("%s", "\n".join(notices))
        corpus = replace(corpus, notices=(*corpus.notices, *notices))
    if model := experiment.model:
        corpus = replace(corpus, notices=(model.notice(bool(len(corpus))), *corpus.notices))
    warn_of_summing(summing_learners(tasks, corpus))
    keyed = [(task.key(), task) for task in with_fingerprints(tasks)]
    finished, failures = _finish(dict(keyed), data, store, jobs, scheduler, progress)
    failed = [task.run.columns | {"error": failures[key]} for key, task in keyed if key in failures]
    if len(failed) == len(tasks):
        raise AcqsimError(f"every run failed; the first with {failed[0]['error']}")
    for row in failed:
        logger.warning("a run failed: %s", ", ".join(f"{k} {v}" for k, v in row.items()))
    tables = stacked([_labelled(finished[key] or {}, task) for key, task in keyed])
    for table in tables.values():
        if model and "utterance" in table:
            table["utterance"] += model.utterances
    tables["failed"] = pd.DataFrame(failed, columns=[*tasks[0].run.columns, "error"])
    results = Results(tables, _record(experiment, corpus, tasks))
    if parts[0].labels:
        results.record["parts"] = [part.described() for part in parts]
    if experiment.compares_corpora:
        results.tables["tree_orders"] = tree_order_table(parts)
        results.tables["tree_sides"] = tree_side_table(parts)
    recorded = set(results.tables)
    for analysis in experiment.analyses:
        derived = derived_tables(analysis, results)
        check_table_names([*results.tables, *derived])
        results.tables |= derived
    if any(task.run.swept for task in tasks):
        check_table_names([*results.tables, *SWEEP_TABLES])
        of_studies = [name for name in results.tables if name not in recorded]
        add_sweep(results, experiment, [task.run for task in tasks], of_studies)
    return results


def _overlap_notices(experiment: Experiment, parts: list[Part]) -> list[str]:
    if not (model := experiment.model):
        return []
    is_tested = any(each.needs_later_files for each in experiment.recorders().values())
    return [found for part in parts if (found := model.overlap(part.corpus, is_tested))]


def _word_notices(experiment: Experiment, parts: list[Part]) -> list[str]:
    if "word_meaning" not in experiment.recorders():
        return []
    return [
        f"{part_name(part.labels)}: {doubt}" if part.labels else doubt
        for part in parts
        for doubt in doubts_about(experiment.words or None, answer_key(part.corpus))
    ]


def _heard(source: Data, runs: list[Run]) -> list[tuple[Corpus, list[Run]]]:
    if isinstance(source, Materials):
        return []
    if isinstance(source, Benchmark):
        return [(source.training(s), [r for r in runs if r.split == s]) for s in source.folds]
    return [(p.corpus, [r for r in runs if dict(r.part) == p.labels]) for p in source]


def _rating_notices(source: Data, runs: list[Run]) -> list[str]:
    """An experiment has one table of ratings, so one run on each corpus speaks for the others."""
    partial = [run for run in runs if run.uncertainty.hides_constants]
    generated = {run.domain: run for run in partial if run.order}.values()
    heard = _heard(source, [run for run in partial if not run.order])
    return [
        notice
        for corpus, its in [*heard, *[(generated_for(run), [run]) for run in generated]]
        if its and (perception := its[0].uncertainty.perception)
        for notice in perception.notices(corpus)
    ]


def _given_set_notices(source: Data, runs: list[Run]) -> list[str]:
    return [
        notice
        for corpus, its in _heard(source, runs)
        for notice in given_set_notices(corpus, [run.uncertainty for run in its if not run.order])
    ]


def _finish(
    tasks: dict[str, Task],
    data: DataByPart,
    store: Store,
    jobs: int,
    scheduler: str,
    progress: bool,
) -> tuple[dict[str, Tables | None], dict[str, str]]:
    """By key: the tables of each task, kept or new, and the reasons for which some failed."""
    finished = {key: store.tables(key) for key in tasks}
    keys = [key for key in tasks if finished[key] is None]
    pending, failures = [tasks[key] for key in keys], {}
    with progress_bar("Runs", len(finished), progress) as advance:
        advance(len(finished) - len(pending))
        if scheduler and pending:
            outcomes = on_cluster(pending, data, scheduler)
        else:
            outcomes = on_this_machine(pending, data, jobs, tolerant=True)
        for number, tables, failure in outcomes:
            key = keys[number]
            if failure := failure or _keep(store, key, tables):
                failures[key] = failure
            else:
                # Read back, so that a fresh run and a kept one give the very same tables.
                finished[key] = store.tables(key)
            advance(1)
    return finished, failures


def _keep(store: Store, key: str, tables: Tables) -> str:
    """The reason for which the tables could not be kept, if any."""
    try:
        store.keep(key, tables)
    except (TypeError, ValueError) as error:
        return f"a probe's cells must be text or numbers ({error})"
    return ""


def _whole(parts: list[Part]) -> Corpus:
    """Every file that was read, for the record. No learner hears it."""
    if not parts[0].labels:
        return parts[0].corpus
    files = [
        replace(file, name=f"{part_name(part.labels)}: {file.name}")
        for part in parts
        for file in part.corpus.files
    ]
    notices = [f"{part_name(p.labels)}: {notice}" for p in parts for notice in p.corpus.notices]
    return Corpus(
        " + ".join(dict.fromkeys(part.source for part in parts)),
        tuple(files),
        generated=all(part.corpus.generated for part in parts),
        ignored=tuple(dict.fromkeys(each for part in parts for each in part.corpus.ignored)),
        notices=(*dict.fromkeys(each for part in parts for each in part.notices), *notices),
    )


def _labelled(tables: Tables, task: Task) -> Tables:
    return {
        name: labelled(table, task.run.columns)
        for name, table in tables.items()
        if name != "examples"
    }


def _perception_record(runs: list[Run]) -> dict[str, Any]:
    used = [run.uncertainty.perception for run in runs if run.uncertainty.perception]
    if not used:
        return {}
    levels = list(dict.fromkeys(each.visibility for each in used))
    is_varied = len(levels) > 1 or len(used) < len(runs)
    return {"concreteness": used[0].described() | ({"visibility": levels} if is_varied else {})}


def _settings_of(learner: str, runs: list[Run]) -> dict[str, Any]:
    """Those of its first run, with all the values of any that are swept."""
    own = [run for run in runs if run.learner == learner]
    swept = {name for run in own for name, _ in run.swept}
    return {
        name: list(dict.fromkeys(run.settings[name] for run in own)) if name in swept else value
        for name, value in own[0].settings.items()
    }


def _record(experiment: Experiment, corpus: Corpus, tasks: list[Task]) -> dict[str, Any]:
    runs = [task.run for task in tasks]
    names = runs[0].columns
    levels = {name: list(dict.fromkeys(run.columns[name] for run in runs)) for name in names}
    variants = {label: dict(c) for g in experiment.grid for label, c in g.variants.items() if c}
    given = {"child": ", ".join(experiment.child), "given_language": experiment.language}
    return {
        "version": __version__,
        "code": code_version(),
        "experiment": {
            "title": experiment.title,
            "description": experiment.description,
            "analyses": [analysis.name for analysis in experiment.analyses],
            "runs": len(runs),
        },
        "corpus": describe_corpus(corpus),
        "settings": {
            **{name: value for name, value in given.items() if value},
            **({"model": experiment.model.described()} if experiment.model else {}),
            **levels,
            **_perception_record(runs),
            "shuffle": experiment.shuffle,
            "speakers": experiment.speakers,
            "probe_every": experiment.probe_every,
            "variants": variants,
            "learners": {name: _settings_of(name, runs) for name in levels["learner"]},
        },
    }
