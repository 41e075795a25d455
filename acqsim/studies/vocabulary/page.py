"""The report of the vocabulary study."""

from functools import partial

import pandas as pd

from acqsim.probes.vocabulary import BANDS, KNOWN
from acqsim.report.briefs import conditions, side_by_side, whole
from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.wording import (
    by_series,
    curves_note,
    seeds_note,
    source_of,
    with_conditions,
    with_interval,
)
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.vocabulary.analysis import ALL
from acqsim.studies.vocabulary.figures import vocabulary_figure

_KNOWN = f"A word is known while its right meaning has a probability above {KNOWN}."
_KINDS = (
    "Nouns and verbs are told by the class of their constant, and each inflected form is a word. "
    "A corpus without classes has only a total."
)
_BANDS = (
    f"Frequent words occur at least {BANDS['frequent']} times in the whole corpus, and rare words "
    f"under {BANDS['middling']} times."
)
_SHARE = "The share that is known, of the words heard so far,"
_FIGURES = (
    ("Vocabulary growth", "growth", "kind", "known", f"The number of words known. {_KINDS}"),
    ("Nouns against verbs", "kinds", "kind", "share", f"{_SHARE} by kind. {_KINDS}"),
    ("Frequent against rare words", "bands", "frequency", "share", f"{_SHARE} by band. {_BANDS}"),
)


def sections(results: Results) -> list[Section]:
    growth = table_or_empty(results, "vocabulary_growth")
    if growth.empty:
        caption = "Nothing was measured: no run gave the probabilities of word meanings."
        return [TableSection("Vocabulary", caption, growth)]
    summary = results["vocabulary_summary"]
    is_total = (summary["kind"] == ALL) | (summary["frequency"] == ALL)
    note = seeds_note(summary["seeds"].max(), "intervals")
    figures = [
        FigureSection(
            f"{title}: {label}",
            f"{caption} {_KNOWN} {curves_note(rows)}",
            f"vocabulary_{name}_{label}",
            partial(vocabulary_figure, rows, by, y, label),
            source_of(rows),
        )
        for label, rows in by_series(growth)
        for title, name, by, y, caption in _FIGURES
    ]
    return [
        TableSection(
            "Words known at the end",
            f"{_KNOWN} Only words that stand for a constant are counted. {_BANDS} {note}",
            _shown(summary[is_total]),
        ),
        *figures,
        TableSection(
            "Kinds of word at equal frequency",
            f"Kinds differ in frequency, so here they are compared within each band. {note}",
            _shown(summary[~is_total]),
            folded=True,
        ),
    ]


def _shown(summary: pd.DataFrame) -> pd.DataFrame:
    return with_conditions(summary, ["kind", "frequency"]).assign(
        words=summary["words"].round().astype(int),
        known=with_interval(summary, "known", ",.0f"),
        share=with_interval(summary, "share", ".1%"),
    )


def brief(results: Results) -> TableSection | None:
    if (summary := table_or_empty(results, "vocabulary_summary")).empty:
        return None
    rows = conditions(summary)
    kinds, bands = (summary[summary[pooled] == ALL] for pooled in ("frequency", "kind"))
    totals = kinds[kinds["kind"] == ALL]
    table = (
        totals[rows]
        .assign(heard=whole(totals["words"]), known=whole(totals["known"]))
        .merge(side_by_side(kinds, rows, "kind", "share", {"noun": "nouns", "verb": "verbs"}))
        .merge(side_by_side(bands, rows, "frequency", "share", {band: band for band in BANDS}))
    )
    title = "Words known at the end, and the share known of each sort"
    return TableSection(title, "", table, ["missing", "nouns", "verbs", *BANDS])
