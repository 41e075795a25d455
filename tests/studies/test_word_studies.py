"""The analyses and pages of fast mapping and vocabulary, on tables whose answers are known."""

import math

import pandas as pd
import pytest

import acqsim
from acqsim.report.page import FigureSection, TableSection
from acqsim.simulation.results import Results
from acqsim.studies.fast_mapping import analysis as fast_mapping
from acqsim.studies.fast_mapping import page as fast_mapping_page
from acqsim.studies.vocabulary import analysis as vocabulary
from acqsim.studies.vocabulary import page as vocabulary_page
from tests.corpora import small_corpus

CONDITION = {
    "learner": "online",
    "variant": "default",
    "language": "corpus",
    "candidates": 1,
    "distractors": "neighbours",
    "missing": 0.0,
}
UNKNOWN_FRAME = "unknown frame: the corpus lacks 'a'"
TABLES = {
    "exposures": (
        "utterance word kind frequency exposures known",
        [
            (1, "a", "other", "frequent", 1, False),
            (2, "a", "other", "frequent", 2, True),
            (9, "fly", "noun", "rare", 1, True),
            (10, "bee", "noun", "rare", 1, False),
        ],
    ),
    "word_meaning": (
        "utterance word meaning exposures probability",
        [(i, "a", "det|a", i, p) for i, p in enumerate([0, 0.6, 0.9, 0.7, 0.95])],
    ),
    "trials": (
        "utterance trial sentence word state probability unseen true_candidate note",
        [
            (0, "noun", "the dax", "dax", "trained", 0.1, 0.0, 0.5, ""),
            (10, "noun", "the dax", "dax", "trained", 0.9, 0.0, 1.0, ""),
            (10, "noun", "the dax", "dax", "untrained", 0.1, 0.0, 0.5, ""),
            (10, "foreign", "a dax", "dax", "trained", *[math.nan] * 3, UNKNOWN_FRAME),
        ],
    ),
    "vocabulary": (
        "utterance kind frequency words known",
        [
            (0, "noun", "rare", 0, 0),
            (10, "noun", "rare", 6, 3),
            (10, "noun", "frequent", 2, 2),
            (10, "verb", "rare", 2, 0),
        ],
    ),
}


def study(*runs):
    results = Results(
        {
            name: pd.concat(
                pd.DataFrame(rows, columns=columns.split()).assign(**CONDITION | run)
                for run in runs or [{"seed": 0}]
            )
            for name, (columns, rows) in TABLES.items()
        }
    )
    results.tables |= fast_mapping.derive(results) | vocabulary.derive(results)
    return results


def test_words_that_never_pass_are_counted():
    results = study()
    words = results["word_learning"].set_index("word")[["first_heard", "exposures", "known"]]
    assert words.to_numpy().tolist() == [[1, 2, True], [9, 1, True], [10, 1, False]]
    periods = results["learning_by_time"][["first_from", "first_to", *fast_mapping.OUTCOMES]]
    assert periods.to_numpy().tolist() == [[1, 2, 0, 1, 0], [9, 10, 0.5, 0.5, 0.5]]


def test_passing_for_good_is_told_from_first_passing():
    steps = study()["word_steps"].iloc[0]
    assert (steps["first_known"], steps["stays_known"], steps["largest_step"]) == (2, 4, 0.6)


def test_vocabulary_totals_pool_words_and_not_shares():
    shares = study()["vocabulary_summary"].set_index(["kind", "frequency"])["share"]
    assert [shares["all", "all"], shares["noun", "all"], shares["all", "rare"]] == [
        5 / 10,
        5 / 8,
        3 / 8,
    ]


def test_the_main_table_has_the_controls_and_names_an_unknown_frame():
    table = fast_mapping_page.sections(study())[0].table
    assert table[["trained", "syntax reset", "untrained", "note"]].to_numpy().tolist() == [
        ["0.900", "–", "0.100", ""],
        ["–", "–", "–", UNKNOWN_FRAME],
    ]


@pytest.mark.parametrize("page", [fast_mapping_page, vocabulary_page])
def test_each_variant_has_its_own_figures_also_after_loading(page, tmp_path):
    study({"seed": 0}, {"seed": 1}, {"seed": 0, "variant": "slow"}).save(tmp_path)
    figures = [s for s in page.sections(Results.load(tmp_path)) if isinstance(s, FigureSection)]
    assert len({figure.name for figure in figures}) == 6
    assert all(ax.lines for figure in figures for ax in figure.draw().axes)


@pytest.mark.parametrize(
    ("analysis", "page"), [(fast_mapping, fast_mapping_page), (vocabulary, vocabulary_page)]
)
def test_a_study_without_word_meanings_says_so(analysis, page):
    results = Results({name: pd.DataFrame() for name in ("exposures", "trials")})
    assert analysis.derive(results) == {}
    [section] = page.sections(results)
    assert isinstance(section, TableSection)
    assert "Nothing was measured" in section.caption


def test_the_time_to_learn_word_order_does_not_depend_on_probe_every(tmp_path, no_pictures):
    def passes(every):
        (tmp_path / "order.toml").write_text(f'analyses = ["word-order"]\nprobe_every = {every}')
        results = acqsim.experiment(tmp_path / "order.toml", small_corpus(), out=tmp_path / "out")
        return results["word_order_runs"]["passes"].item()

    assert passes(1) == passes(250) < 250
