"""The sections and captions of the report of `acqsim run`."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from acqsim.probes.lexicon_history import HISTORY_TABLE
from acqsim.report.comparisons import order_comparisons, word_comparisons
from acqsim.report.explorer import explorer_sections
from acqsim.report.page import FigureSection, Listing, ListingSection, Page, Section, TableSection
from acqsim.report.plots.accuracy import accuracy_figure
from acqsim.report.plots.style import candidates_title
from acqsim.report.plots.word_meaning import MOST_WORDS, RARE, word_meaning_figure
from acqsim.report.plots.word_order import LOG_AXIS, word_order_figure
from acqsim.report.provenance import provenance_sections, subject
from acqsim.report.unsettled import unsettled_orders
from acqsim.report.wording import curves_note
from acqsim.simulation.corpus_record import REJECTED_TABLE
from acqsim.simulation.results import COLUMNS, Results

_PAPER = "Kwiatkowski et al. (2012)"
_PROBE_PREVIEW_ROWS = 20


def run_page(results: Results) -> Page:
    meanings, orders = _with_categories(results.word_meaning), _with_categories(results.word_order)
    sections = [
        _main_numbers(results),
        _accuracy(results.accuracy, bool(results.record.get("corpus", {}).get("stretches"))),
        *_word_meanings(meanings),
        *word_comparisons(meanings),
        *explorer_sections(results),
        *order_comparisons(orders),
        *_word_orders(orders),
        *_examples(results["examples"]),
        *_further_tables(results),
        *_coverage(results),
        *_skipped(results),
        *provenance_sections(results.record),
    ]
    corpus = results.record.get("corpus", {})
    title = f"Learning words and grammar: {subject(results.record)}".removesuffix(": ")
    introduction = (
        "Each utterance comes with a set of candidate meanings, and the learner is not told which "
        "is right. The more candidates, the greater its uncertainty."
    )
    if "pairs" in corpus:
        introduction += f" Utterance–meaning pairs in the corpus: {corpus['pairs']:,}."
    return Page(title, introduction, sections)


def _with_categories(table: pd.DataFrame) -> pd.DataFrame:
    """Figures pick and copy the rows of a long table many times, which is slow with texts."""
    texts = [name for name in ("learner", "word", "meaning", "order") if name in table]
    return table.astype(dict.fromkeys(texts, "category"))


def _main_numbers(results: Results) -> Section:
    caption = (
        "Accuracy pooled over all test pairs. Exact: the parse has the gold meaning, with nothing "
        "guessed. With guessing: a word never heard may stand for a placeholder constant. A "
        "sentence with no parse counts as wrong. The final order is the most probable order of "
        "subject, verb and object at the end of training."
    )
    summary = results.summary()
    if caution := unsettled_orders(summary, ("learner", "candidates")):
        caption += f" {caution}"
    names = {"pairs": "test pairs", "order": "final order", "order_probability": "its probability"}
    table = summary.rename(columns=names)
    return TableSection("Main numbers", caption, table, shares=("exact", "with_guessing"))


def _accuracy(table: pd.DataFrame, in_stretches: bool) -> Section:
    title = "Parsing unseen sentences"
    if not (table["pairs"] > 0).any():
        caption = "Nothing was tested: that takes one part to train on, and a later one to test."
        return TableSection(title, caption, pd.DataFrame())
    part, x = ("stretch", "test_stretch") if in_stretches else ("file", "test_file")
    caption = (
        f"The share of sentences in each {part} that are given their gold meaning, after training "
        "on all earlier ones. Filled points are exact matches; hollow points allow guesses for "
        "unheard words, and are left out where guessing changes nothing. Lines are running "
        f"means, given three points or more. After figure 4 of {_PAPER}."
    )
    draw = partial(accuracy_figure, table.rename(columns={"test_file": x}), x)
    return FigureSection(title, caption, "accuracy", draw)


def _word_meanings(table: pd.DataFrame) -> Iterator[Section]:
    for learner, rows in table.groupby("learner", sort=False, observed=True):
        by_sense = ["word", "meaning"]
        caption = (
            "The probability of each word's right meaning, given the word, as training goes on. "
            f"f is the number of times the word was heard; where it is at most {RARE}, markers "
            "show the exposures. A curve sinks between exposures if the learner's counts decay. "
            f"{curves_note(rows)} After figure 5 of {_PAPER}."
        )
        if len(rows.drop_duplicates(by_sense)) > MOST_WORDS:
            caption += f" The first {MOST_WORDS} words are drawn; word_meaning.csv has all."
        draw = partial(word_meaning_figure, rows)
        yield FigureSection(f"Word meanings: {learner}", caption, f"word_meaning_{learner}", draw)
        yield TableSection(
            f"Words at the end: {learner}",
            "The meaning that each curve follows, and its final probability given the word.",
            _final_meanings(rows),
        )


def _final_meanings(rows: pd.DataFrame) -> pd.DataFrame:
    is_last = rows["utterance"] == rows.groupby("candidates", observed=True)["utterance"].transform(
        "max"
    )
    last = rows[is_last]
    by_sense = ["word", "meaning"]
    final = last.groupby(by_sense, sort=False, observed=True)["exposures"].max().to_frame("heard")
    for candidates, level in last.groupby("candidates", observed=True):
        heading = candidates_title(candidates).replace(" meaning", "")
        final[heading] = level.groupby(by_sense, observed=True)["probability"].mean()
    return final.reset_index()


def _word_orders(table: pd.DataFrame) -> Iterator[Section]:
    for learner, rows in table.groupby("learner", sort=False, observed=True):
        yield FigureSection(
            f"Word order: {learner}",
            "The probability that the grammar, asked to express a plain transitive meaning in "
            "three words, puts subject (S), verb (V) and object (O) in each of the six orders, "
            f"summed over derivations. {LOG_AXIS} {curves_note(rows)} After figure 6 of {_PAPER}.",
            f"word_order_{learner}",
            partial(word_order_figure, rows, log=True),
        )
        if "age" in rows and rows["age"].nunique() > 1:
            yield FigureSection(
                f"Word order by age: {learner}",
                "The same probabilities against the child's age in months, averaged over the "
                f"utterances heard at each age. {curves_note(rows)}",
                f"word_order_by_age_{learner}",
                partial(word_order_figure, rows, x="age"),
            )
        if "by_category" in rows and rows["by_category"].notna().any():
            yield FigureSection(
                f"Verb categories: {learner}",
                f"Word order by the measure of {_PAPER}: how probability is shared among the "
                f"categories of transitive verbs that give each order. {curves_note(rows)}",
                f"verb_categories_{learner}",
                partial(word_order_figure, rows, y="by_category", log=True),
            )


def _examples(table: pd.DataFrame) -> Iterator[Section]:
    listings = [
        Listing(
            row["sentence"],
            f"{'✓ correct' if row['correct'] else '✗ wrong'} · {row['learner']}, "
            + candidates_title(row["candidates"]),
            {"Gold": row["gold"] or "(none)", "Parsed": row["parsed"] or "(no parse)"},
            row["derivation"] or "",
        )
        for row in table.astype(object).where(table.notna(), None).to_dict("records")
    ]
    if listings:
        caption = "How the learner parses some sentences. Select one to open or close it."
        yield ListingSection("Example derivations", caption, listings)


def _further_tables(results: Results) -> Iterator[Section]:
    for name, table in results.tables.items():
        if name not in (*COLUMNS, HISTORY_TABLE, REJECTED_TABLE):
            caption = f"The start of {name}.csv (rows in all: {len(table):,})."
            yield TableSection(
                f"Probe: {name}", caption, table.head(_PROBE_PREVIEW_ROWS), folded=True
            )


def _coverage(results: Results) -> Iterator[Section]:
    if outcomes := results.record.get("coverage"):
        caption = (
            "The utterances of the chosen speakers that were converted to logical forms, and the "
            "rest by reason. Only converted ones are learnt from and tested; rejected.csv lists "
            "the others."
        )
        yield TableSection("Coverage", caption, pd.DataFrame(outcomes), shares=("share",))


def _skipped(results: Results) -> Iterator[Section]:
    counts, pairs = pd.DataFrame(results.record.get("skipped", [])), results["skipped"]
    if counts.empty and pairs.empty:
        yield TableSection("What was skipped", "No pair was skipped.", counts)
    if not counts.empty:
        caption = "Pairs that a learner could not use, by reason. In a test file they still count."
        yield TableSection("What was skipped", caption, counts)
    if not pairs.empty:
        yield TableSection("Skipped pairs", "skipped.csv lists them all.", pairs, folded=True)
