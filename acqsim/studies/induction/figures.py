"""Attachment against sentence length, as in Wang's figures 6.13 and 6.15."""

from typing import Any

import pandas as pd
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.style import (
    Pen,
    add_heading,
    add_legend,
    label_outer,
    learner_pen,
    theme,
    wrapped_panels,
)
from acqsim.report.wording import describe
from acqsim.simulation.conditions import groups
from acqsim.studies.induction.analysis import BASELINE

FEWEST_WORDS = 30
"""A band of lengths with fewer test words is not drawn."""
_GREY = "#777777"


def by_length(table: pd.DataFrame, with_baselines: bool) -> Figure:
    """Without the baselines, the axis can be short enough to tell the grammars apart."""
    table = table if with_baselines else table[table["learner"] != BASELINE]
    treebanks, pens = list(groups(table, ["treebank"])), _pens(table)
    with theme():
        figure, panels = wrapped_panels(len(treebanks), (3.0, 2.8), legend_width=2.6)
        for ax, (treebank, own) in zip(panels, treebanks, strict=True):
            is_large = own["words"] >= min(FEWEST_WORDS, own["words"].max())
            drawn = own[is_large].sort_values("shortest", kind="stable")
            for series, rows in groups(drawn, ["learner", "variant"]):
                pen = pens[describe(series)]
                style: dict[str, Any] = {
                    "color": pen.colour,
                    "ls": pen.dashes,
                    "marker": pen.marker,
                }
                ax.plot(rows["mean_length"], rows["attachment"], ms=3.5, lw=1.1, **style)
            ax.set(xlabel="Words in the sentence", ylabel="Words with the right head")
            ax.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
            ax.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
            set_literal(ax.title, shorten(str(treebank["treebank"])))
        lowest = 0 if with_baselines else min(max(panels[0].get_ylim()[0], 0), 0.9)
        panels[0].set_xlim(left=0)
        panels[0].set_ylim(lowest, 1.005)
        label_outer(panels)
        entries = [(shorten(name, 40), pen.sample()) for name, pen in pens.items()]
        add_legend(figure, entries, loc="outside right center")
        beside = ", beside two baselines" if with_baselines else ""
        add_heading(figure, f"Heads found by a grammar induced from trees{beside}")
    return figure


def _pens(table: pd.DataFrame) -> dict[str, Pen]:
    """The variants of a learner share its colour, so they differ in marker, dashes and paleness."""
    pens = {}
    for learner, own in groups(table, ["learner"]):
        colour = _GREY if learner["learner"] == BASELINE else learner_pen(learner["learner"]).colour
        for index, (series, _) in enumerate(groups(own, ["learner", "variant"])):
            numbered = Pen.number(index)
            marker = "" if learner["learner"] == BASELINE else numbered.marker
            red, green, blue = (c + (1 - c) * 0.55 * (index // 2 % 2) for c in to_rgb(colour))
            pens[describe(series)] = Pen(to_hex((red, green, blue)), numbered.dashes, marker)
    return pens
