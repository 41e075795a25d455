"""The tables of a sweep: the main measures of the studies, with a column for each swept setting."""

import logging
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import pandas as pd
from pandas.api.types import is_numeric_dtype

from acqsim.simulation.conditions import PART, RUN
from acqsim.simulation.experiment.design import Experiment
from acqsim.simulation.experiment.parts import each_part, joined, labelled
from acqsim.simulation.experiment.value_lists import NP_LIST
from acqsim.simulation.main_measures import EXACT_PARSES, MainMeasure
from acqsim.simulation.results import Results, table_or_empty
from acqsim.simulation.runs import Run
from acqsim.simulation.statistics.intervals import ANY, Range, mean_interval

logger = logging.getLogger(__name__)
SWEEP, SUMMARY, CONDITIONS = SWEEP_TABLES = "sweep", "sweep_summary", "sweep_conditions"
WHO = ["learner", "variant"]
_RESULT = ["measure", "item", "value"]
_TAKEN = {*PART, *RUN, *_RESULT, "family", "swept", "seeds", "low", "high"}


def add_sweep(
    results: Results, experiment: Experiment, runs: Sequence[Run], derived: Sequence[str]
) -> None:
    """Add three tables and the record's `sweep`. `derived` names the tables that studies made."""
    names = dict.fromkeys(name for run in runs for name, _ in run.swept)
    columns = {name: _column(name) for name in names}
    distinct = list({(run.learner, run.variant): run for run in runs}.values())
    conditions = pd.DataFrame([_condition(run, columns) for run in distinct])
    measures = _measures(experiment, results)
    found = [
        labelled(values, labels)
        for labels, own in each_part(results)
        for measure in measures
        if len(values := measure.values(own))
    ]
    if not found:
        logger.warning("the sweep has no figure: no study or probe gave a number for each run")
    values = joined(found) if found else pd.DataFrame(columns=[*RUN, *_RESULT])
    table = values.merge(conditions[[*WHO, *columns.values()]], on=WHO)
    keys = [name for name in (*PART, *RUN) if name in table]
    table = table[[*keys, *columns.values(), *_RESULT]]
    ranges = {measure.name: measure.within for measure in measures}
    results.tables |= {SWEEP: table, SUMMARY: _summary(table, ranges), CONDITIONS: conditions}
    results.record[SWEEP] = {
        "settings": list(columns.values()),
        "shares": [name for name, within in ranges.items() if within == (0, 1)],
        "derived": list(derived),
        "examples": _examples(distinct, results["failed"]),
    }


def _column(setting: str) -> str:
    """Some learners have a setting called `seed`."""
    return f"setting_{setting}" if setting in _TAKEN else setting


def _condition(run: Run, columns: dict[str, str]) -> dict[str, Any]:
    """A setting that is swept elsewhere has its value here too, if the learner has it."""
    values = run.settings | {NP_LIST: run.np_list}
    return {
        "learner": run.learner,
        "variant": run.variant,
        "family": run.family,
        "swept": " ".join(column for name, column in columns.items() if name in dict(run.swept)),
        **{column: values.get(name) for name, column in columns.items()},
    }


def _measures(experiment: Experiment, results: Results) -> list[MainMeasure]:
    """Those of the studies, and the last value of any probe that gives one number."""
    listed = [measure for each in experiment.analyses for measure in each.main]
    listed += [EXACT_PARSES]
    for name in experiment.recorders():
        table = table_or_empty(results, name)
        if {"utterance", "value"} <= set(table) and is_numeric_dtype(table["value"]):
            listed.append(
                MainMeasure(f"{name} at the end", name, "value", ANY, at_last="utterance")
            )
    return list({measure.name: measure for measure in listed}.values())


def _summary(table: pd.DataFrame, ranges: dict[str, Range]) -> pd.DataFrame:
    """There is no mean unless every seed has a value: the others would flatter the condition."""
    keys = [name for name in table if name not in ("seed", "value")]
    rows = []
    for _, own in table.groupby(keys, sort=False, observed=True, dropna=False):
        values = own["value"].iloc[:0] if own["value"].isna().any() else own["value"]
        rows.append(
            (own.index[0], len(own), *mean_interval(values, ranges[own["measure"].iloc[0]]))
        )
    means = pd.DataFrame(rows, columns=["row", "seeds", "value", "low", "high"]).set_index("row")
    if "seed" not in table:
        means = means.drop(columns="seeds")
    return table[keys].join(means, how="inner").reset_index(drop=True)


def _distance(value: Any, default: Any) -> float:
    """From 0 to 1, so that no setting counts for more by its units."""
    if value == default or isinstance(value, str):
        return float(value != default)
    return float(abs(value - default) / (abs(value) + abs(default)))


def _examples(runs: list[Run], failed: pd.DataFrame) -> list[list[str]]:
    """For each learner and named variant, the condition nearest to its defaults."""
    unfinished = set(zip(failed["learner"], failed["variant"], strict=True))

    def rank(run: Run) -> tuple[bool, float]:
        defaults = asdict(run.recipe.defaults)
        changed = sum(_distance(value, defaults.get(name, True)) for name, value in run.swept)
        return (run.learner, run.variant) in unfinished, changed

    best: dict[tuple[str, str], Run] = {}
    for run in sorted(runs, key=rank):
        best.setdefault((run.learner, run.family), run)
    return [[run.learner, run.variant] for run in best.values()]
