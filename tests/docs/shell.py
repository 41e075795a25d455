"""The command lines of `sh` blocks: checking them, and choosing those that a test may run."""

import re
import shlex
from itertools import groupby

import typer

from acqsim.api.experiments import read_design
from acqsim.cli.main import app
from acqsim.learners.registry import recipe
from tests.docs.manual import ROOT

_COMMANDS = typer.main.get_command(app).commands
_OTHER_PROGRAMS = {"cd", "dask", "pip", "pytest", "python", "python3"}
_REAL_DATA = re.compile(r"corpora/|data/|my-")


def pipelines(code):
    """For each line, the words of each command in its pipe."""
    for line in code.replace("\\\n", " ").splitlines():
        words = shlex.split(line, comments=True)
        while words and re.match(r"[A-Z_]+=", words[0]):
            del words[0]
        if words:
            yield [list(part) for is_bar, part in groupby(words, "|".__eq__) if not is_bar]


def checked(words):
    """Check a command without running it, and give the values of acqsim's options."""
    program, *arguments = words
    if program != "acqsim":
        assert program in _OTHER_PROGRAMS, f"unknown program {program}"
        for path in arguments:
            if path.endswith(".py") or path.startswith("tests/"):
                assert (ROOT / path).exists(), f"there is no {path}"
        return {}
    name, *arguments = arguments
    assert name in _COMMANDS, f"unknown command {name}"
    options = _COMMANDS[name].make_context(name, arguments).params
    learners = options.get("learner") or ()
    for learner in (learners if isinstance(learners, str) else ",".join(learners)).split(","):
        if learner:
            recipe(learner)
    if name == "experiment" and not options["name"].endswith(".toml"):
        read_design(options["name"])
    return options


def is_runnable(words):
    """Whether it needs no other program, network, real corpus or minutes of work."""
    options = checked(words)
    if words[0] != "acqsim" or words[1] == "fetch" or options.get("scheduler"):
        return False
    if any(map(_REAL_DATA.match, words)):
        return False
    if words[1] == "experiment" and not options["name"].endswith(".toml"):
        return False
    return words[1] not in ("run", "experiment") or bool(options["corpus"])


def made_small(words):
    """The arguments, for one process, and for a short corpus where the page gives no length."""
    if words[1] in ("run", "experiment"):
        return [*words[1:], "--jobs", "1"]
    if words[1] == "generate" and "--utterances" not in words:
        return [*words[1:], "--utterances", "20"]
    return words[1:]
