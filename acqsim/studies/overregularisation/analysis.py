"""Rates of over-regularisation: over time, for each word, and as findings.

Learners and child are both reduced to rows of `correct` and `overregularised` uses, so that the
rest is worked out alike. In the tables the child is one more learner, under the name CHILD.
"""

import logging
from collections.abc import Iterator

import numpy as np
import pandas as pd

from acqsim.simulation.conditions import RUN, Condition, groups
from acqsim.simulation.experiment.parts import joined, labelled
from acqsim.simulation.results import Results, Tables, table_or_empty
from acqsim.studies.overregularisation.findings import findings
from acqsim.studies.overregularisation.irregulars import CLASSES
from acqsim.studies.overregularisation.probes import (
    CHILD_FORMS,
    IRREGULARS,
    LEARNER_FORMS,
)

logger = logging.getLogger(__name__)

CURVES, WORD_CURVES = "overregularisation_curves", "overregularisation_word_curves"
WORDS, FINDINGS = "overregularisation_words", "overregularisation_findings"
CHILD = "the child"
USES_AT_A_POINT, USES_OF_A_WORD = 50, 5
"""The fewest uses by the child that give a rate."""
_MOST_POINTS = 12
_USES = ["correct", "overregularised"]
_WORD = ["stem", "word", "frequency"]


def derive(results: Results) -> Tables:
    for notice in notices(results):
        logger.warning("%s: %s", results.record["corpus"]["name"], notice)
    found: dict[str, list[pd.DataFrame]] = {}
    for labels, tables in (*_of_learners(results), *_of_child(results)):
        curve, words = tables[CURVES].dropna(subset="rate"), tables[WORDS]
        verdicts = findings(curve, words[words["has_enough"] == 1])
        rows = [{"finding": name, **its._asdict()} for name, its in verdicts.items()]
        for name, table in (tables | {FINDINGS: pd.DataFrame(rows)}).items():
            found.setdefault(name, []).append(labelled(table, labels))
    return {name: joined(tables) for name, tables in found.items()}


def notices(results: Results) -> list[str]:
    """What cannot be shown, and why."""
    if (words := table_or_empty(results, IRREGULARS)).empty:
        return [
            "No irregular verb or noun was found. That needs constants with a class and an "
            "inflection, such as v|go-PAST, and three stems that share a regular change."
        ]
    forms = table_or_empty(results, LEARNER_FORMS)
    silent = sorted(set(words["learner"]) - set(forms.get("learner", ())))
    found = [f"{name} has no model of word forms, so it is not shown." for name in silent]
    if table_or_empty(results, CHILD_FORMS).empty:
        found.append("The child is not shown. That needs transcripts in which it uses these words.")
    return found


def main_cells(results: Results) -> list[str]:
    """The cell of verbs and the cell of nouns that have the most irregular stems."""
    if (words := table_or_empty(results, IRREGULARS)).empty:
        return []
    cells = [str(cell) for cell in words["cell"].value_counts().index]
    own = [[cell for cell in cells if cell.partition(";")[0] == each] for each in CLASSES]
    return [its[0] for its in own if its]


def _of_learners(results: Results) -> Iterator[tuple[Condition, Tables]]:
    for labels, rows in groups(table_or_empty(results, LEARNER_FORMS), [*RUN, "cell"]):
        is_heard = rows["heard"] > 0
        times = np.unique(rows["utterance"])
        spans = dict(zip(times, np.diff(times, prepend=0), strict=True))
        # It is taken to need each form as often as the adults do, since the last checkpoint.
        needs = is_heard * rows["frequency"] * rows["utterance"].map(spans) / times[-1]
        uses = rows.assign(**{name: rows[name] * needs for name in _USES})
        uses = uses.assign(age=rows.get("age", np.nan), point=rows["utterance"])
        curve = _over_time(uses)
        unheard = rows[~is_heard].groupby("utterance")["overregularised"].mean()
        curve["unheard_regularised"] = curve["utterance"].map(unheard)
        words = _by_word(uses).assign(has_enough=1)
        yield labels, {CURVES: curve, WORD_CURVES: _over_time(uses[is_heard], *_WORD), WORDS: words}


def _of_child(results: Results) -> Iterator[tuple[Condition, Tables]]:
    # Every run on a corpus records the same child, so the first serves.
    for _, recorded in groups(table_or_empty(results, CHILD_FORMS), ["language"]):
        run, said = next(groups(recorded, RUN))
        for cell, rows in groups(said.astype({"age": float}), ["cell"]):
            curve = _over_time(_in_points(rows, USES_AT_A_POINT))
            each_word = [_in_points(its, USES_OF_A_WORD) for _, its in groups(rows, ["stem"])]
            words = _by_word(rows)
            words["has_enough"] = (words[_USES].sum(axis=1) >= USES_OF_A_WORD).astype(int)
            by_word = _over_time(pd.concat(each_word), *_WORD)
            tables = {CURVES: curve, WORD_CURVES: by_word, WORDS: words}
            yield run | {"learner": CHILD} | cell, tables


def _in_points(rows: pd.DataFrame, fewest: int) -> pd.DataFrame:
    """Successive uses are pooled in equal shares. A point stands at the median of its uses."""
    uses = rows[_USES].sum(axis=1)
    count = min(max(int(uses.sum()) // fewest, 1), _MOST_POINTS)
    return rows.assign(point=(uses.cumsum() - uses) * count // uses.sum())


def _over_time(uses: pd.DataFrame, *keys: str) -> pd.DataFrame:
    how = {"utterance": "median", "age": "median"} | dict.fromkeys(_USES, "sum")
    table = uses.groupby([*keys, "point"], observed=True).agg(how).reset_index()
    return _with_rate(table.drop(columns="point"))


def _by_word(uses: pd.DataFrame) -> pd.DataFrame:
    table = uses.groupby(_WORD, sort=False, observed=True)[_USES].sum().reset_index()
    return _with_rate(table).dropna(subset="rate")


def _with_rate(table: pd.DataFrame) -> pd.DataFrame:
    """The rate of Marcus et al.: over-regularised / (over-regularised + correct)."""
    total = table[_USES].sum(axis=1)
    return table.assign(rate=table["overregularised"] / total.where(total > 0))
