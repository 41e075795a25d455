"""What each study prints when it ends, from tables whose answers are known."""

import math

import pandas as pd
import pytest

from acqsim.api.experiments import read_design
from acqsim.simulation.conditions import FACTORS
from acqsim.simulation.results import Results
from acqsim.studies import STUDIES
from acqsim.studies.production import analysis as production
from acqsim.studies.production.probe import compare
from acqsim.support.console import print_table
from tests.studies.test_study_pages import USUAL, analysed, run
from tests.studies.test_word_studies import study

WIDTH = 100


@pytest.fixture
def printed(capsys):
    """The lines of a study's brief below its title, with single spaces."""

    def lines(name, results):
        shown = STUDIES[name].brief(results)
        print_table(shown.table, shown.title, shown.shares)
        title, *rows = capsys.readouterr().out.splitlines()
        assert max(map(len, [title, *rows])) <= WIDTH
        return [" ".join(row.split()) for row in rows]

    return lines


def test_parsing_pools_all_files_and_the_later_half(printed):
    assert printed("parsing", analysed("parsing", run(), run(gain=-7, learner="b"))) == [
        "learner exact with guessing later half",
        "a 40.0% 45.0% 50.0%",
        "b 33.0% 38.0% 43.0%",
    ]


def test_uncertainty_leaves_blank_what_a_learner_cannot_give(printed):
    batch = {"accuracy": run(learner="b")["accuracy"]}
    assert printed(
        "uncertainty", analysed("uncertainty", run(candidates=3, missing=0.1), batch)
    ) == [
        "learner candidates missing exact picked chance words",
        "a 3 10.0% 40.0% 40.0% 25.0% 42",
        "b 1 0.0% 40.0%",
    ]


def test_word_order_says_how_soon_and_gives_no_time_if_never(printed):
    assert printed("word-order", analysed("word_order", run(), run(candidates=3, step=999))) == [
        "learner candidates order seeds passed after final",
        "a 1 SOV 1 1 20 1.000",
        "a 3 SOV 1 0 0.167",
    ]


def test_fast_mapping_has_the_last_checkpoint_or_else_the_words_of_the_corpus(printed):
    results = study()
    assert printed("fast-mapping", results) == [
        "learner trial trained untrained",
        "online noun 0.900 0.100",
        "online foreign",
    ]
    results.tables["trial_summary"]["probability"] = math.nan
    assert printed("fast-mapping", results) == ["learner frequent rare", "online 0.0% 50.0%"]


def test_vocabulary_has_totals_and_the_shares_of_each_kind_and_band(printed):
    assert printed("vocabulary", study()) == [
        "learner heard known nouns verbs frequent rare",
        "online 10 5 62.5% 0.0% 100.0% 37.5%",
    ]


def test_production_has_the_last_checkpoint(printed):
    said = [
        USUAL | {"utterance": time} | compare(words, ("a", "duck"), set())
        for time, words in [(5, ("duck",)), (9, ("a", "duck")), (9, ("duck", "a"))]
    ]
    tables = production.derive(Results({"production": pd.DataFrame(said)}))
    assert printed("production", Results(tables)) == [
        "learner exact overlap order errors length adult length",
        "a 50.0% 100.0% 50.0% 2.000 2.000",
    ]


def test_a_phase_of_many_tests_is_one_row_of_those_that_were_run(printed):
    beliefs = {"few": [0.2, 0.6], "many": [0.2, 0.6, 0.7, 0.7, 0.8, math.nan]}
    summary = pd.DataFrame(
        USUAL | {"phase": phase, "test": f"t{i}", "belief": belief, "correct": float(belief > 0.5)}
        for phase, own in beliefs.items()
        for i, belief in enumerate(own)
    ).assign(design="d", utterance=9, chance=0.5)
    assert printed("lab", Results({"lab_summary": summary})) == [
        "learner phase test chance belief correct",
        "a few t0 0.500 0.200 0.0%",
        "a few t1 0.500 0.600 100.0%",
        "a many mean of 5 tests 0.500 0.600 80.0%",
    ]


@pytest.mark.parametrize(
    "name", ["word-order", "parsing", "uncertainty", "fast-mapping", "vocabulary"]
)
def test_each_child_has_its_own_rows(name, printed):
    is_of_words = name in ("fast-mapping", "vocabulary")
    one = study() if is_of_words else analysed(name.replace("-", "_"), run())
    both = {
        key: pd.concat([table.assign(child=child) for child in ("Kim", "Lee")], ignore_index=True)
        for key, table in one.tables.items()
    }
    heading, *rows = printed(name, one)
    wanted = [f"{child} {row}" for child in ("Kim", "Lee") for row in rows]
    assert printed(name, Results(both)) == [f"child {heading}", *wanted]


@pytest.mark.parametrize("name", ["parsing", "word-order"])
def test_the_widest_shipped_grid_fits(name, printed):
    variants = {each.variant for each in read_design("ablation").runs()}
    widest = run(learner="online", variant=max(variants, key=len), candidates=3, missing=0.25)
    heading, _ = printed(name, analysed(name.replace("-", "_"), widest))
    assert set(heading.split()) & set(FACTORS) == {"learner", "variant", "candidates", "missing"}


@pytest.mark.parametrize(
    "name", ["word-order", "parsing", "uncertainty", "fast-mapping", "vocabulary", "production"]
)
def test_nothing_is_printed_where_nothing_was_measured(name):
    assert STUDIES[name].brief(Results({})) is None
