"""The report of the study of induction."""

from functools import partial

import pandas as pd

from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.simulation.conditions import groups
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.induction.analysis import LIMITS, SERIES, commonest, own_table
from acqsim.studies.induction.figures import FEWEST_WORDS, by_length

_TITLE = "Words with the right head, by the length of the test sentence"
_ATTACHMENT = (
    "Punctuation is neither scored nor counted in a length. The parser is given each word's "
    "lemma, tags and features. In the left-branching baseline each word depends on the next, and "
    "in the right-branching one on the word before. The last column counts the sentences that had "
    "no derivation, whose trees were joined from pieces."
)
_AGREEMENT = (
    "Both learners had the same training sentences: one as trees, and one as the meanings that "
    "the converter makes of them. Each word that both know has its likeliest category, and counts "
    "as often as it occurs. The last column is the share of tokens whose two categories are the "
    "same once stars are dropped, every kind of S is written S, and every other atom N. It does "
    "not matter which side a category looks to first. The induced grammar is the first variant's."
)


def brief(results: Results) -> TableSection | None:
    attachment = table_or_empty(results, "attachment")
    if attachment.empty:
        return None
    rows = [
        series
        | dict(zip(own["lengths"], own["attachment"], strict=True))
        | {"sentences": own["sentences"].iloc[-1], "glued": round(own["glued"].iloc[-1])}
        for _, treebank in groups(attachment, ["treebank"])
        for series, own in groups(treebank, SERIES)
    ]
    return TableSection(_TITLE, _ATTACHMENT, pd.DataFrame(rows), list(LIMITS))


def sections(results: Results) -> list[Section]:
    if (summary := brief(results)) is None:
        return [TableSection(_TITLE, "No run induced a grammar.", pd.DataFrame())]
    seeds = results["sentences"]["seed"].nunique()
    pooled = f"{seeds} seeds are pooled" if seeds > 1 else "One seed"
    caption = (
        "Each point is a band of lengths, at its mean length. Bands with fewer than "
        f"{FEWEST_WORDS} words are left out. {pooled}."
    )
    draw = partial(by_length, results["attachment_by_length"])
    found: list[Section] = [
        summary,
        FigureSection("By length", caption, "induction", partial(draw, False)),
        FigureSection("Beside the baselines", caption, "induction_baselines", partial(draw, True)),
    ]
    if "agreement" in results:
        title = "Categories from trees, and from meanings"
        found.append(TableSection(title, _AGREEMENT, results["agreement"], ["alike"]))
    return [*found, _orders(results), _trees(results), _categories(results)]


def _first_seed(results: Results, name: str) -> pd.DataFrame:
    table = own_table(results, name)
    return table if table.empty else table[table["seed"] == table["seed"].iloc[0]]


def _orders(results: Results) -> TableSection:
    rows = [
        series | dict(zip(own["order"], own["probability"], strict=True))
        for series, own in groups(_first_seed(results, "verb_orders"), SERIES)
    ]
    caption = (
        "For an induced grammar, the share of each order among the verbs whose category takes a "
        "subject and an object. For a learner of meanings, its probability of the order. One seed."
    )
    table = pd.DataFrame(rows)
    return TableSection("Word order", caption, table, list(table.columns.difference(SERIES)))


def _trees(results: Results) -> TableSection:
    caption = "A tree is not projective if two of its arcs cross."
    table = _first_seed(results, "trees")[[*SERIES, "outcome", "trees"]]
    return TableSection("What became of the training trees", caption, table, folded=True)


def _categories(results: Results) -> TableSection:
    rows = [
        series | {"tokens": own["count"].sum(), "categories": commonest(own, "category")}
        for series, own in groups(_first_seed(results, "categories"), [*SERIES, "tag"])
    ]
    caption = (
        "From the best derivation of each training tree, as in Wang's table 6.4. A star marks a "
        "special category. One seed."
    )
    title = "The commonest categories of each part of speech"
    return TableSection(title, caption, pd.DataFrame(rows), folded=True)
