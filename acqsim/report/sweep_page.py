"""A sweep in the report and on the console: each main measure against the swept settings."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

import pandas as pd
from matplotlib.figure import Figure

from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.plots.sweeps import Swept, heat_figure, line_figure
from acqsim.report.wording import GENERATED_SOURCE, SEEDS_FOR_BAND, describe, shows_each_seed
from acqsim.simulation.analysis import Analysis
from acqsim.simulation.conditions import (
    DEFAULT_VARIANT,
    FACTORS,
    OWN_LANGUAGE,
    PART,
    groups,
    value_text,
)
from acqsim.simulation.experiment.parts import derived_tables, part_name
from acqsim.simulation.experiment.sweep_tables import CONDITIONS, SUMMARY, SWEEP, SWEEP_TABLES, WHO
from acqsim.simulation.results import Results
from acqsim.support.console import muted

_MOST_PANELS, _MOST_FIGURES = 9, 3
_MOST_SERIES, _MOST_REFERENCES = 7, 3
_MOST_COLUMNS = 8
_WORDS_IN_NAMES = 2
_MOST_SHOWN_WHOLE = 3
"""A study's own figures have room for so many conditions of one sweep."""


class _Block(NamedTuple):
    """One measure of the conditions that sweep the same settings."""

    measure: str
    settings: list[str]
    summary: pd.DataFrame
    runs: pd.DataFrame
    others: pd.DataFrame
    """The summary of the conditions that sweep nothing."""
    is_share: bool

    @property
    def title(self) -> str:
        return self.measure + f", by {', '.join(self.settings)}" * bool(self.settings)


def sweep_sections(results: Results) -> list[Section]:
    sections: list[Section] = []
    for block in _blocks(results):
        sections += [*(_figures(block) if block.settings else ()), _table(block)]
    return sections


def sweep_brief(results: Results) -> list[TableSection]:
    """Empty if there is no sweep."""
    return [_table(block) for block in _blocks(results)]


def with_examples(results: Results, studies: Sequence[Analysis]) -> tuple[Results, list[Section]]:
    """The results for the studies' own sections, and a note if they are of some conditions only."""
    if SWEEP not in results.record or results[SUMMARY].empty:
        return results, []
    conditions = results[CONDITIONS]
    if conditions.groupby(["learner", "family"]).size().max() <= _MOST_SHOWN_WHOLE:
        return results, []
    examples = results.record[SWEEP]["examples"]
    derived = {*SWEEP_TABLES, *results.record[SWEEP]["derived"]}
    tables = {
        name: _rows_of(table, examples)
        for name, table in results.tables.items()
        if name not in derived
    }
    fewer = Results(tables, results.record)
    # Differences and the like have to be worked out again. Their warnings have been given.
    with muted("acqsim"):
        for study in studies:
            fewer.tables |= derived_tables(study, fewer)
    caption = (
        f"The studies below show only these of the {len(conditions)} conditions: for each learner "
        "and variant, the one nearest to the default settings. The CSV files have them all."
    )
    return fewer, [TableSection("Shown in detail", caption, pd.DataFrame(examples, columns=WHO))]


def _rows_of(table: pd.DataFrame, examples: list[list[str]]) -> pd.DataFrame:
    if not set(WHO) <= set(table):
        return table
    is_example = pd.MultiIndex.from_frame(table[WHO]).isin(list(map(tuple, examples)))
    return table[is_example].reset_index(drop=True)


def _blocks(results: Results) -> Iterator[_Block]:
    if SWEEP not in results.record or results[SUMMARY].empty:
        return
    summary, runs = (_with_family(results[name], results) for name in (SUMMARY, SWEEP))
    for key, measured in groups(summary, ["measure"]):
        measure, others = key["measure"], measured[measured["swept"] == ""]
        is_share = measure in results.record[SWEEP]["shares"]
        for own, rows in groups(measured[measured["swept"] != ""], ["swept"]):
            names = own["swept"].split()
            varied = [name for name in names if rows[name].nunique() > 1] or names[:1]
            its = runs[(runs["measure"] == measure) & (runs["swept"] == own["swept"])]
            yield _Block(measure, varied, rows, its, others, is_share)
        if len(others):
            yield _Block(measure, [], others, others, others, is_share)


def _with_family(table: pd.DataFrame, results: Results) -> pd.DataFrame:
    """`variant` no longer holds the values, so that it names a line."""
    table = table.merge(results[CONDITIONS][[*WHO, "family", "swept"]], on=WHO)
    return table.assign(variant=table["family"])


def _varied(table: pd.DataFrame, *names: str) -> list[str]:
    return [name for name in names if name in table and table[name].nunique() > 1]


def _table(block: _Block) -> TableSection:
    """The last setting runs across the table, if it has few values."""
    rows = block.summary
    varied = _varied(pd.concat([rows, block.others]), *PART, *FACTORS)
    keys = [name for name in (*PART, *FACTORS) if name in varied or name == "learner"]
    keys += ["item"] * bool(rows["item"].any())
    if not block.is_share and (rows["value"] % 1 == 0).all():
        rows = rows.astype({"value": int})
    rows = rows.assign(**{name: _texts(rows[name]) for name in block.settings})
    if block.settings and rows[last := block.settings[-1]].nunique() <= _MOST_COLUMNS:
        keys += block.settings[:-1]
        table = pd.DataFrame(
            key | dict(zip(f"{last}=" + own[last], own["value"], strict=True))
            for key, own in groups(rows, keys)
        )
    else:
        keys += block.settings
        table = rows[[*keys, "value"]]
    shares = [str(name) for name in table if name not in keys and block.is_share]
    title = block.title if block.settings else f"{block.measure}, outside the sweep"
    title += " (blank where a seed has no value)" * bool(rows["value"].isna().any())
    caption = (
        f"{_means(block)} {SUMMARY}.csv has these with their intervals, and {SWEEP}.csv each run."
    )
    return TableSection(title, caption.strip(), table, shares, folded=bool(block.settings))


def _texts(values: pd.Series) -> list[str]:
    return [value_text(value) for value in values.tolist()]


def _seeds(block: _Block) -> int:
    return int(block.summary["seeds"].max()) if "seeds" in block.summary else 0


def _means(block: _Block) -> str:
    if (seeds := _seeds(block)) < 2:
        return "One seed." * seeds
    return f"Means of {seeds} seeds; there is none where a seed has no value."


def _figures(block: _Block) -> Iterator[Section]:
    rows, settings = block.summary, block.settings
    if rows["value"].isna().all() and block.runs["value"].isna().all():
        return
    conditions = _varied(rows, *PART, *FACTORS)
    if len(settings) == 1:
        yield from _lines(block, settings[0], rows, block.runs, "")
        return
    panels = ["item", *conditions, *settings[2:]]
    if len(settings) > 2 and rows.groupby(panels, observed=True).ngroups > _MOST_PANELS:
        for setting in settings:
            yield from _lines(block, setting, *_averaged(block, setting), _AVERAGED)
        return
    named = rows.assign(panel=_labels(rows, panels))
    for shown, note in _in_figures(named):
        swept = _swept(block, shown, settings[:2])
        caption = f"Each cell is one condition. {_means(block)} {note}"
        yield _section(block, swept, caption, partial(heat_figure, swept))


_LACKING = "× counts the runs that have no value, such as those that never reach a level."
_AVERAGED = "It is averaged over all the values of the other swept settings."


def _averaged(block: _Block, setting: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    def mean(table: pd.DataFrame) -> pd.DataFrame:
        keys = [name for name in (*PART, *FACTORS, "seed", "item", setting) if name in table]
        values = table.groupby(keys, sort=False, observed=True)["value"]
        return values.agg(lambda own: own.mean(skipna=False)).reset_index()

    return mean(block.summary).assign(low=float("nan"), high=float("nan")), mean(block.runs)


def _lines(
    block: _Block, setting: str, rows: pd.DataFrame, runs: pd.DataFrame, averaged: str
) -> Iterator[Section]:
    others = block.others
    factors = _varied(pd.concat([rows, others]), *PART, *FACTORS)
    panels = ["item", *[name for name in factors if name in (*PART, "language")]]
    series = [name for name in factors if name not in panels] or ["learner"]
    # A panel has room for only so many lines.
    while len(series) > 1 and rows.groupby(series, observed=True).ngroups > _MOST_SERIES:
        panels.append(series.pop(0))
    if averaged or len(others.drop_duplicates(series)) > _MOST_REFERENCES:
        others = others.iloc[:0]
    rows, runs, others = (
        each.assign(panel=_labels(each, panels), series=_labels(each, series))
        for each in (rows, runs, others)
    )
    seeds = _seeds(block)
    spread = "Each small dot is a seed." * shows_each_seed(seeds)
    spread += "Bars are Student's 95% intervals." * (seeds >= SEEDS_FOR_BAND and not averaged)
    level = "A level line with no markers is a condition outside the sweep." * bool(len(others))
    lacking = _LACKING * bool(runs["value"].isna().any())
    for shown, note in _in_figures(rows):
        swept = _swept(block, shown, [setting])
        caption = " ".join(filter(None, [averaged, _means(block), spread, lacking, level, note]))
        yield _section(block, swept, caption, partial(line_figure, swept, runs, others))


def _swept(block: _Block, rows: pd.DataFrame, settings: list[str]) -> Swept:
    learners = rows["learner"].unique()
    heading = f"Learner: {learners[0]}" if len(learners) == 1 else ""
    return Swept(rows, settings, block.measure, block.is_share, heading)


def _section(block: _Block, swept: Swept, caption: str, draw: Callable[[], Figure]) -> Section:
    languages = swept.rows.get("language", [OWN_LANGUAGE])
    is_generated = all(str(each).startswith("generated") for each in languages)
    return FigureSection(
        block._replace(settings=swept.settings).title,
        caption.strip(),
        "_".join([SWEEP, *block.measure.split()[:_WORDS_IN_NAMES], "by", *swept.settings]),
        draw,
        GENERATED_SOURCE if is_generated else "",
    )


def _in_figures(rows: pd.DataFrame) -> Iterator[tuple[pd.DataFrame, str]]:
    names, most = list(rows["panel"].unique()), _MOST_PANELS * _MOST_FIGURES
    note = f"Only {most} of {len(names)} panels are drawn." * (len(names) > most)
    for start in range(0, min(len(names), most), _MOST_PANELS):
        yield rows[rows["panel"].isin(names[start : start + _MOST_PANELS])], note


def _labels(table: pd.DataFrame, columns: Sequence[str]) -> list[str]:
    def label(row: dict[Any, Any]) -> str:
        settings = [f"{n}={value_text(row[n])}" for n in row if n not in (*PART, *FACTORS, "item")]
        parts = [row.get("item"), part_name(row), describe(row), *settings]
        return ", ".join(filter(None, parts)) or DEFAULT_VARIANT * (list(row) != ["item"])

    return [label(row) for row in table[list(columns)].to_dict("records")]
