"""The learners beside the child: over time, at equal length, and on the child's next utterances."""

from collections.abc import Sequence

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, PercentFormatter, StrMethodFormatter

from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.notes import note
from acqsim.report.plots.style import (
    Pen,
    add_heading,
    add_legend,
    label_outer,
    learner_pen,
    new_panels,
    theme,
)
from acqsim.report.wording import describe
from acqsim.simulation.conditions import FACTORS, groups
from acqsim.studies.child_speech.next_utterances import LEARNER, TRIGRAM, WITHOUT_MEANING
from acqsim.studies.child_speech.people import ADULTS, CHILD

_PEOPLE = {CHILD: Pen("#000000", (0, (1, 1.2)), "x"), ADULTS: Pen("0.65", "solid", "")}
_TRIGRAM_PEN = Pen("#D55E00", (0, (4, 1.5)), "+")
_LENGTH = "length_in_morphemes"
_AXES = {
    "age": "The child's age (months)",
    "period": "Period",
    "utterance": "Utterances heard (log scale)",
    _LENGTH: "Mean length in morphemes",
}
_SHARES = {
    "inflections": "Inflections supplied",
    "function_words": "Function words supplied",
    "root_infinitive_share": "Root infinitives",
}
_COLUMNS = 4

Series = list[tuple[str, Pen, pd.DataFrame]]


def _series(table: pd.DataFrame) -> Series:
    found, learners = [], list[str]()
    varied = [name for name in FACTORS if name == "learner" or table[name].nunique() > 1]
    for condition, rows in groups(table, varied):
        name = condition["learner"]
        if name in _PEOPLE:
            found.append((name, _PEOPLE[name], rows))
        else:
            found.append((describe(condition), learner_pen(name, learners.count(name)), rows))
        learners.append(name)
    return found


def _clock(table: pd.DataFrame) -> str:
    """Ages serve only if every period has one."""
    ages = table.loc[table["period"] > 0, "age"].astype(float)
    return "age" if ages.notna().all() and ages.nunique() > 1 else "period"


def _lines(ax: Axes, series: Series, x: str, y: str) -> None:
    for label, pen, rows in series:
        # Only a learner is measured within the first period, and that has no age of its own.
        shown = rows[rows["period"] > 0] if x in ("age", "period") else rows[rows["utterance"] > 0]
        for run, own in groups(rows if x == _LENGTH else shown, ["seed"]):
            points = own[[x, y]].astype(float).dropna()
            dashes = "" if x == _LENGTH else pen.dashes
            line = ax.plot(
                points[x], points[y], color=pen.colour, ls=dashes, marker=pen.marker, ms=3.2, lw=1.2
            )
            note(line, series=label, **run)
    ax.set_xlabel(_AXES[x])
    if x == "period":
        ax.locator_params(axis="x", integer=True)


def _share_axis(ax: Axes) -> None:
    ax.set_ylim(-0.04, 1.04)
    ax.yaxis.set_major_formatter(PercentFormatter(1))


def _finish(figure: Figure, series: Series, heading: str, as_points: bool = False) -> Figure:
    entries = [(label, pen.point() if as_points else pen.sample()) for label, pen, _ in series]
    add_legend(figure, entries, loc="outside right center")
    add_heading(figure, heading)
    return figure


def length_figure(growth: pd.DataFrame) -> Figure:
    series = _series(growth)
    with theme():
        figure = Figure(figsize=(10.2, 3.2), layout="constrained")
        words, morphemes, early = figure.subplots(1, 3, sharey=True)
        _lines(words, series, _clock(growth), "length_in_words")
        _lines(morphemes, series, _clock(growth), _LENGTH)
        _lines(early, series, "utterance", _LENGTH)
        words.set(title="In words", ylabel="Mean length of utterance", ylim=(0, None))
        morphemes.set_title("In morphemes")
        early.set(title="In morphemes, from the start", xscale="log")
        early.set_xlim(1, 1.5 * max(growth["utterance"].max(), 10))
        early.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
        early.xaxis.set_minor_formatter(NullFormatter())
        return _finish(figure, series, "The length of utterances")


def shares_figure(growth: pd.DataFrame) -> Figure:
    """A row of panels by age, and one by length."""
    series = _series(growth)
    measures = [name for name in _SHARES if growth[name].notna().any()] or ["function_words"]
    with theme():
        figure = Figure(figsize=(2.9 * len(measures) + 2.2, 5.4), layout="constrained")
        grid = figure.subplots(2, len(measures), sharex="row", sharey=True, squeeze=False)
        for name, (by_age, by_length) in zip(measures, grid.T, strict=True):
            _lines(by_age, series, _clock(growth), name)
            _lines(by_length, [each for each in series if each[0] != ADULTS], _LENGTH, name)
            by_age.set_title(_SHARES[name])
            _share_axis(by_age)
        grid[0][0].set_ylabel("At equal age")
        grid[1][0].set_ylabel("At equal length")
        return _finish(figure, series, "What is supplied and what is left out")


def morphemes_figure(supply: pd.DataFrame, morphemes: Sequence[str]) -> Figure:
    series = _series(supply[supply["learner"] != ADULTS])
    columns = min(_COLUMNS, len(morphemes))
    with theme():
        figure, grid = new_panels(-(-len(morphemes) // columns), columns, (2.1, 1.5), 1.3)
        panels = [ax for row in grid for ax in row]
        for unused in panels[len(morphemes) :]:
            unused.remove()
        for ax, morpheme in zip(panels, morphemes, strict=False):
            own = [(label, pen, rows[rows["morpheme"] == morpheme]) for label, pen, rows in series]
            _lines(ax, own, _LENGTH, "share")
            _share_axis(ax)
            ax.set_ylabel("Supplied")
            set_literal(ax.title, shorten(morpheme))
        label_outer(panels[: len(morphemes)])
        return _finish(figure, series, "Each morpheme, at equal length", as_points=True)


def next_figure(curves: pd.DataFrame) -> Figure:
    series, clock = _series(curves), _clock(curves)
    trigram: Series = [(TRIGRAM, _TRIGRAM_PEN, series[0][2])]
    with theme():
        figure, ((understood, aided, unaided),) = new_panels(1, 3, (2.8, 2.3), 1.3)
        _lines(understood, series, clock, "exact")
        for ax, measure in ((aided, LEARNER), (unaided, WITHOUT_MEANING)):
            _lines(ax, series, clock, measure)
            _lines(ax, trigram, clock, TRIGRAM)
        understood.set(title="Understood exactly", ylabel="Share of the child's utterances")
        aided.set_title("Ordered; the learner has the meaning")
        unaided.set_title("Ordered; nobody has the meaning")
        _share_axis(understood)
        return _finish(figure, [*series, *trigram], "The child's next utterances")
