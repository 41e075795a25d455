"""The report of the study of over-regularisation."""

from functools import partial

import pandas as pd

from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.wording import seeds_counted, without_usual
from acqsim.simulation.conditions import RUN, groups
from acqsim.simulation.experiment.parts import each_part, joined, labelled
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.overregularisation import figures
from acqsim.studies.overregularisation.analysis import (
    CURVES,
    FINDINGS,
    USES_AT_A_POINT,
    USES_OF_A_WORD,
    WORD_CURVES,
    WORDS,
    main_cells,
    notices,
)
from acqsim.studies.overregularisation.findings import CRITERIA, LOW_RATE

_TITLE = "The findings of Marcus et al. (1992)"
_RATE = (
    "The rate is over-regularised / (over-regularised + correct). A learner's covers the forms "
    "that it has heard, each weighted by its frequency in the adults' speech."
)
_SCALE = "The scale of rates is linear up to 1%, and logarithmic above."


def _in_main_cells(results: Results, name: str) -> pd.DataFrame:
    table = table_or_empty(results, name)
    if table.empty:
        return table
    return joined([table[table["cell"] == cell] for cell in main_cells(results)])


def _shown(table: pd.DataFrame, *columns: str) -> pd.DataFrame:
    constant = [name for name in ("candidates", "seed") if table[name].nunique() == 1]
    return without_usual(table[[*RUN, "cell", *columns]].drop(columns=constant))


def _findings(results: Results) -> pd.DataFrame:
    table = _in_main_cells(results, FINDINGS)
    return table if table.empty else _shown(table, "finding", "appears", "evidence")


def _verdicts(results: Results) -> pd.DataFrame:
    """A row for each speaker and cell. The evidence is left to the report."""
    found = _in_main_cells(results, FINDINGS)
    if found.empty:
        return found
    rows = [
        keys
        | {"rate": own.loc[own["finding"] == LOW_RATE, "value"].iloc[0]}
        | dict(zip(own["finding"], own["appears"], strict=True))
        for keys, own in groups(found, ["cell", *RUN])
    ]
    return _shown(pd.DataFrame(rows), "rate", *CRITERIA)


def brief(results: Results) -> TableSection | None:
    table = joined([labelled(_verdicts(own), labels) for labels, own in each_part(results)])
    return None if table.empty else TableSection(_TITLE, _RATE, table, ["rate"])


def sections(results: Results) -> list[Section]:
    missing = " ".join(notices(results))
    found: list[Section] = (
        [TableSection("What is not shown", missing, pd.DataFrame())] if missing else []
    )
    if (table := _findings(results)).empty:
        return found
    criteria = " ".join(f"{name.capitalize()}: {text}" for name, text in CRITERIA.items())
    found += [TableSection(_TITLE, f"{_RATE} {criteria}", table), *_figures(results)]
    if not (words := _in_main_cells(results, WORDS)).empty:
        listed = _shown(words, "stem", "word", "frequency", "rate")
        caption = "Each word's rate over the whole corpus, and its uses by adults."
        found.append(TableSection("Each irregular word", caption, listed, ["rate"], folded=True))
    return found


def _figures(results: Results) -> list[Section]:
    curves, by_word, words = (_in_main_cells(results, n) for n in (CURVES, WORD_CURVES, WORDS))
    cells = list(dict.fromkeys(curves["cell"]))
    seeds = f"{seeds_counted(curves)} Each run is drawn."
    found: list[Section] = [
        FigureSection(
            "Over-regularisation over time",
            f"{_RATE} Each of the child's points pools {USES_AT_A_POINT} uses or more, if there "
            "are so many. Forms that a learner has not yet heard are shown apart, since it "
            f"cannot get them right. {_SCALE} {seeds}",
            "overregularisation",
            partial(figures.curves_figure, curves, cells),
        )
    ]
    if (by_word["cell"] == cells[0]).any():
        found.append(
            FigureSection(
                "Single words",
                "Words from the commonest to the rarest. A learner's line starts once it has "
                f"heard the form. {_SCALE} {seeds}",
                "overregularisation_words",
                partial(figures.words_figure, by_word, cells[0]),
            )
        )
    if not (words := words[words["has_enough"] == 1]).empty:
        found.append(
            FigureSection(
                "Over-regularisation against frequency",
                "A mark is one word's rate over the whole corpus. The child has one for each "
                f"word that it uses {USES_OF_A_WORD} times or more. {_SCALE} {seeds}",
                "overregularisation_frequency",
                partial(figures.frequency_figure, words, cells),
            )
        )
    return found
