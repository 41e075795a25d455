"""Every example in the manual works, and prints what its page shows."""

import pytest

from tests.docs import shell
from tests.docs.manual import PAGES, blocks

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
