"""The manual leaves options and columns to `--help`, so that must be whole and true."""

import re

import typer

from acqsim.cli.main import app
from acqsim.cli.options import LEARNER_HELP
from acqsim.learners.registry import LEARNERS
from acqsim.simulation.results import COLUMNS, CONDITION


def test_every_option_and_argument_is_explained():
    commands = typer.main.get_command(app).commands
    assert [(n, p.name) for n, its in commands.items() for p in its.params if not p.help] == []


def test_the_help_names_every_learner():
    assert re.findall(r"([\w-]+)(?: \(the default\))?,", LEARNER_HELP) == list(LEARNERS)


def test_the_help_of_run_has_the_columns_of_its_tables(command):
    shown = " ".join(command("run", "--help").out.split())
    for table, columns in COLUMNS.items():
        assert f"{table}.csv {', '.join(columns[len(CONDITION) :])}" in shown
