"""A report as plain data: a list of sections that any study can supply."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import pandas as pd

if TYPE_CHECKING:  # every plug-in imports this module, and matplotlib is slow to import
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class FigureSection:
    """A figure, saved as figures/NAME.png and .pdf, with the numbers that it draws in NAME.csv.

    `draw` makes a new one at each call.
    """

    title: str
    caption: str
    name: str
    draw: Callable[[], "Figure"]
    source: str = ""
    """Replaces the footer that names the study's corpus, if the figure's data are other."""
    width: float | None = None
    """Millimetres to lay it out at for print, unless `redraw` is given a width."""


@dataclass(frozen=True)
class TableSection:
    """A table, or only the caption if it has no rows. `shares` are columns to show as percents."""

    title: str
    caption: str
    table: pd.DataFrame
    shares: Sequence[str] = ()
    folded: bool = False


@dataclass(frozen=True)
class Listing:
    """Monospace `text`, such as a derivation, folded under a heading and labelled facts."""

    heading: str
    note: str
    facts: dict[str, str]
    text: str


@dataclass(frozen=True)
class ListingSection:
    title: str
    caption: str
    listings: Sequence[Listing]


@dataclass(frozen=True)
class ExplorerSection:
    """A chart of whichever word the reader picks. `data` goes to explorer.js as JSON."""

    title: str
    caption: str
    data: Mapping[str, Any]


Section = FigureSection | TableSection | ListingSection | ExplorerSection


@dataclass(frozen=True)
class Page:
    """Everything here is plain text, never markup."""

    title: str
    introduction: str
    sections: Sequence[Section]
