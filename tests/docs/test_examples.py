"""Every example in the manual works, and prints what its page shows."""

import pytest

import acqsim
from tests.docs import shell
from tests.docs.manual import PAGES, blocks
from tests.learners import test_every_learner as every_learner

EXAMPLES = ("python", "sh", "toml")


def follow(reader, examples):
    for block in examples:
        try:
            printed = reader.follow(block).splitlines()
            assert [line for line in block.shown.splitlines() if line not in printed] == [], printed
        except Exception as error:
            error.add_note(f"in the example at {block.place}")
            raise


@pytest.mark.parametrize(
    "page", [page for page in PAGES if any(b.language in EXAMPLES for b in blocks(page))]
)
def test_the_examples_of_a_page_work(page, reader):
    follow(reader, blocks(page))


def test_the_example_learner_passes_the_checks_of_every_learner(reader, tmp_path):
    follow(reader, [b for b in blocks("docs/extending.md") if "Associator" in b.code])
    name = "associative"
    every_learner.test_training_is_deterministic(name)
    every_learner.test_a_loaded_model_parses_alike(name, tmp_path)
    every_learner.test_a_saved_and_resumed_learner_equals_one_never_stopped(name, tmp_path)
    every_learner.test_probing_and_parsing_change_nothing(name)
    every_learner.test_the_order_of_candidates_says_nothing(name)
    meanings = acqsim.word_meanings(every_learner.trained(name), "you")
    assert meanings["meaning"][0] == "pro|you"


@pytest.mark.parametrize(
    "line",
    [
        "acqsim fetch eve-pairs",
        "acqsim experiment mine.toml --corpus talk --out x --scheduler tcp://HOST:8786",
        "acqsim experiment word-order --corpus talk --out x",
        "acqsim run corpora/eve-pairs --out x",
        "acqsim run --out x",
        "pip install .",
    ],
)
def test_commands_that_need_the_network_real_data_or_minutes_are_not_run(line):
    assert not shell.is_runnable(line.split())


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("acqsim download eve-pairs", "unknown command"),
        ("acqsim fetch eve-pairs --into x", "No such option"),
        ("acqsim run corpora/eve-pairs", "out"),
        ("acqsim run corpora/eve-pairs --out x --learner offline", "unknown learner"),
        ("acqsim experiment word-salad --out x", "unknown experiment"),
        ("python benchmarks/missing.py", "there is no"),
    ],
)
def test_a_command_that_is_not_run_is_still_checked(line, complaint):
    with pytest.raises(Exception, match=complaint):
        shell.is_runnable(line.split())
