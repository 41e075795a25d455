"""Plots of `Results`, each on one matplotlib Axes.

Every function draws on `ax`, or on a new figure, and returns the Axes. Further keywords choose rows
by column or swept setting, as in `learner="online", candidates=[1, 7]`. Conditions are never
averaged, but seeds are: up to four are each drawn as well, and more give a 95% confidence band.
"""

from collections.abc import Mapping, Sequence

import pandas as pd
from matplotlib.axes import Axes

from acqsim.learners.protocol import Learner
from acqsim.learners.registry import named_recipe
from acqsim.report.plots import comparison
from acqsim.report.plots.accuracy import plot_accuracy
from acqsim.report.plots.curves import make_time_logarithmic, require_one
from acqsim.report.plots.print_size import MM_PER_INCH, raise_legend, set_print_lettering
from acqsim.report.plots.style import theme
from acqsim.report.plots.word_meaning import plot_word_meaning
from acqsim.report.plots.word_order import plot_word_order
from acqsim.simulation.conditions import FACTORS, PART, without
from acqsim.simulation.experiment.sweep_tables import CONDITIONS, WHO
from acqsim.simulation.results import Results, table_or_empty
from acqsim.support.errors import AcqsimError, unknown

__all__ = ["accuracy", "exposures", "trial", "vocabulary", "word_meaning", "word_order"]


def word_order(
    results: Results,
    ax: Axes | None = None,
    *,
    order: str | Sequence[str] | None = None,
    log: bool | None = None,
    **where: object,
) -> Axes:
    """The six orders over time in one condition, or one order in each of several conditions.

    Across levels or learners, `order` is by default the one that ends most probable, time is on a
    `log` scale, and a new figure is 85 mm wide with lettering for print.

    >>> results = acqsim.run(acqsim.generate_corpus(utterances=40), candidates=[1, 3])
    >>> ax = acqsim.plot.word_order(results, order="SVO")
    >>> [text.get_text() for text in ax.get_legend().get_texts()]
    ['1 candidate', '3 candidates']
    >>> ax.figure.savefig("svo.pdf")
    >>> acqsim.plot.word_order(results, candidates=3).get_ylabel()
    'P(word order)'
    """
    rows = _rows(results, "word_order", {**where, "order": order}, ["language"])
    if not comparison.varied(rows):
        plot_word_order(ax := _axes(ax), rows, log=bool(log))
        return ax
    if order is None:
        rows = rows[rows["order"] == comparison.leading_orders(rows)[0]]
    return _compare(ax, rows, comparison.order_label(rows["order"].iloc[0]), log)


def word_meaning(
    results: Results,
    word: str | Sequence[str] | None = None,
    ax: Axes | None = None,
    *,
    log: bool | None = None,
    **where: object,
) -> Axes:
    """P(right meaning | word) over time, for the words that `run` or `fast-mapping` followed.

    In one condition it draws one word, several or all. Across levels or learners it draws one,
    in the manner of `word_order`.

    >>> corpus = acqsim.generate_corpus(utterances=40)
    >>> results = acqsim.run(corpus, candidates=[1, 3], words=["you"])
    >>> acqsim.plot.word_meaning(results, "you").get_ylabel()
    'P(meaning | “you”)'
    """
    rows = _rows(results, "word_meaning", {**where, "word": word}, ["language"])
    if comparison.varied(rows):
        return _compare(ax, rows, comparison.word_label(rows["word"].iloc[0]), log)
    plot_word_meaning(ax := _axes(ax), rows)
    if log:
        make_time_logarithmic(ax)
    return ax


def accuracy(results: Results, ax: Axes | None = None, **where: object) -> Axes:
    """Each learner's accuracy on each test file. From `run` or `parsing`.

    >>> corpus = acqsim.generate_corpus(utterances=40)
    >>> results = acqsim.run(corpus, learners=["online", "memorise"], candidates=1)
    >>> acqsim.plot.accuracy(results).get_ylabel()
    'Meanings correct'
    """
    rows = _rows(results, "accuracy", where, without(FACTORS, "learner"))
    plot_accuracy(ax := _axes(ax), rows)
    return ax


def vocabulary(results: Results, ax: Axes | None = None, **where: object) -> Axes:
    """The words known over time, by kind. From the `vocabulary` experiment.

    >>> corpus = acqsim.generate_corpus(utterances=40)
    >>> from pathlib import Path
    >>> _ = Path("vocabulary.toml").write_text('analyses = ["vocabulary"]')
    >>> results = acqsim.experiment("vocabulary.toml", corpus, out="vocabulary")
    >>> acqsim.plot.vocabulary(results).get_ylabel()
    'Words known'
    """
    from acqsim.studies.vocabulary.figures import plot_vocabulary

    rows = _rows(results, "vocabulary_growth", where)
    plot_vocabulary(ax := _axes(ax), rows)
    return ax


def trial(results: Results, name: str, ax: Axes | None = None, **where: object) -> Axes:
    """A one-trial test at each checkpoint, with its controls. From `fast-mapping`.

    >>> corpus = acqsim.generate_corpus(utterances=40)
    >>> results = acqsim.experiment("fast-mapping", corpus, out="one", learners="online", seeds=[0])
    >>> acqsim.plot.trial(results, "new noun", candidates=1).get_ylabel()
    'P(right meaning | word)'
    """
    from acqsim.studies.fast_mapping.figures import plot_trial

    rows = _rows(results, "trials", {**where, "trial": name})
    plot_trial(ax := _axes(ax), rows)
    return ax


def exposures(results: Results, ax: Axes | None = None, **where: object) -> Axes:
    """How many exposures each word needed, in the run of one seed. From `fast-mapping`.

    >>> corpus = acqsim.generate_corpus(utterances=40)
    >>> from pathlib import Path
    >>> _ = Path("fast-mapping.toml").write_text('analyses = ["fast-mapping"]')
    >>> results = acqsim.experiment("fast-mapping.toml", corpus, out="fast-mapping")
    >>> acqsim.plot.exposures(results, seed=0).get_ylabel()
    'Exposures to pass 0.8'
    """
    from acqsim.studies.fast_mapping.figures import plot_exposures

    rows = _rows(results, "word_learning", where, [*FACTORS, "seed"])
    plot_exposures(ax := _axes(ax), rows)
    return ax


def _compare(ax: Axes | None, rows: pd.DataFrame, y_label: str, log: bool | None) -> Axes:
    require_one(rows, "order", "word", "meaning")  # before a figure is opened
    if ax is not None:
        comparison.plot_comparison(ax, rows, y_label, log is not False)
        return ax
    from matplotlib import pyplot

    width = comparison.COLUMN_MM / MM_PER_INCH
    with theme():
        figure, new = pyplot.subplots(figsize=(width, 0.7 * width), dpi=200, layout="constrained")
        comparison.plot_comparison(new, rows, y_label, log is not False)
        set_print_lettering(figure)
        raise_legend(new)
    return new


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
        if column not in rows and column in (swept := table_or_empty(results, CONDITIONS)):
            rows = rows.merge(swept[[*WHO, column]], on=WHO)
        if column not in rows:
            raise unknown("column", column, rows.columns)
        values = list(wanted) if isinstance(wanted, list | tuple) else [wanted]
        if column == "learner":
            values = [_label(value) for value in values]
        present = rows[column].drop_duplicates().tolist()
        by_text = {str(value): value for value in present}
        values = [
            by_text.get(value, value) if isinstance(value, str) else value for value in values
        ]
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
