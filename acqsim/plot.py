"""Plots of `Results`, each on one matplotlib Axes.

Every function draws on `ax`, or on a new figure, and returns the Axes. Further keywords choose rows
by column, as in `learner="online", candidates=3`. Conditions are never averaged, but seeds are.
"""

from collections.abc import Mapping, Sequence

import pandas as pd
from matplotlib.axes import Axes

from acqsim.learners.protocol import Learner
from acqsim.learners.registry import named_recipe
from acqsim.report.plots.accuracy import plot_accuracy
from acqsim.report.plots.curves import require_one
from acqsim.report.plots.word_meaning import plot_word_meaning
from acqsim.report.plots.word_order import plot_word_order
from acqsim.simulation.conditions import FACTORS, PART, without
from acqsim.simulation.results import Results
from acqsim.support.errors import AcqsimError, unknown

__all__ = ["accuracy", "exposures", "trial", "vocabulary", "word_meaning", "word_order"]


def word_order(
    results: Results, ax: Axes | None = None, *, log: bool = False, **where: object
) -> Axes:
    """The probability of each order over time. `log` spreads out the first utterances."""
    rows = _rows(results, "word_order", where)
    plot_word_order(ax := _axes(ax), rows, log=log)
    return ax


def word_meaning(
    results: Results,
    word: str | Sequence[str] | None = None,
    ax: Axes | None = None,
    **where: object,
) -> Axes:
    """P(right meaning | word) over time, for one or several of the words followed, or for all."""
    rows = _rows(results, "word_meaning", {**where, "word": word})
    plot_word_meaning(ax := _axes(ax), rows)
    return ax


def accuracy(results: Results, ax: Axes | None = None, **where: object) -> Axes:
    """Each learner's accuracy on each test file."""
    rows = _rows(results, "accuracy", where, without(FACTORS, "learner"))
    plot_accuracy(ax := _axes(ax), rows)
    return ax


def vocabulary(results: Results, ax: Axes | None = None, **where: object) -> Axes:
    """The words known over time, by kind. From the `vocabulary` experiment."""
    from acqsim.studies.vocabulary.figures import plot_vocabulary

    rows = _rows(results, "vocabulary_growth", where)
    plot_vocabulary(ax := _axes(ax), rows)
    return ax


def trial(results: Results, name: str, ax: Axes | None = None, **where: object) -> Axes:
    """A one-trial test at each checkpoint, with its controls. From `fast-mapping`."""
    from acqsim.studies.fast_mapping.figures import plot_trial

    rows = _rows(results, "trials", {**where, "trial": name})
    plot_trial(ax := _axes(ax), rows)
    return ax


def exposures(results: Results, ax: Axes | None = None, **where: object) -> Axes:
    """How many exposures each word needed, in the run of one seed. From `fast-mapping`."""
    from acqsim.studies.fast_mapping.figures import plot_exposures

    rows = _rows(results, "word_learning", where, [*FACTORS, "seed"])
    plot_exposures(ax := _axes(ax), rows)
    return ax


def _rows(
    results: Results, name: str, where: Mapping[str, object], single: Sequence[str] = FACTORS
) -> pd.DataFrame:
    if not isinstance(results, Results):
        raise AcqsimError(f"a plot takes Results, not {type(results).__name__}")
    rows = results[name]
    if rows.empty:
        raise AcqsimError(f"there is nothing to plot: the table {name!r} is empty")
    for column, wanted in where.items():
        if wanted is None:
            continue
        if column not in rows:
            raise unknown("column", column, rows.columns)
        values = list(wanted) if isinstance(wanted, list | tuple) else [wanted]
        if column == "learner":
            values = [_label(value) for value in values]
        present = rows[column].drop_duplicates().tolist()
        for value in values or [None]:
            if value not in present:
                raise unknown(f"value of {column}:", str(value), map(str, present))
        rows = rows[rows[column].isin(values)]
    require_one(rows, *PART, *single)
    return rows


def _label(learner: object) -> object:
    """A class or an instance stands for the name that it has in the tables."""
    return named_recipe(learner)[0] if isinstance(learner, type | Learner) else learner


def _axes(ax: Axes | None) -> Axes:
    if ax is not None:
        return ax
    from matplotlib import pyplot  # it picks a window system, which the reports never need

    return pyplot.subplots(layout="constrained")[1]
