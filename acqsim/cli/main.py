"""The `acqsim` command. Each command imports what it needs only when it runs."""

import io
import logging
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import takewhile
from typing import Annotated, NoReturn

import typer

from acqsim.cli import corpora, experiments, inducing, models, redrawing, talking, tracing
from acqsim.cli.warning_lines import WARNINGS
from acqsim.support.console import WANTS_BARS, printable
from acqsim.support.errors import ONE_CHILD, AcqsimError
from acqsim.support.inputs import noting_inputs
from acqsim.support.version import __version__

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    experiments.run,
    experiments.experiment,
    redrawing.redraw,
    models.train,
    models.parse,
    models.score,
    models.say,
    models.inflect,
    talking.talk,
    models.inspect,
    tracing.trace,
    inducing.induce,
    inducing.attach,
    models.settings,
    corpora.convert,
    corpora.tagger,
    corpora.generate,
    corpora.fetch,
):
    app.command()(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"acqsim {__version__}")
        raise typer.Exit


@app.callback()
def _acqsim(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Simulate how a child learns words and grammar.

    Start with: acqsim run --out results

    `acqsim COMMAND --help` explains a command and its options.
    """


def _check_repeats(arguments: list[str]) -> None:
    """Of an option that takes one value, all but the last would be dropped in silence."""
    commands = getattr(typer.main.get_command(app), "commands", {})
    if not arguments or arguments[0] not in commands:
        return
    given = [each.partition("=")[0] for each in takewhile("--".__ne__, arguments[1:])]
    for option in commands[arguments[0]].params:
        is_single = not (option.multiple or getattr(option, "is_flag", True))
        if is_single and sum(map(given.count, option.opts)) > 1:
            if option.name == "child":
                raise AcqsimError(f"--child is given more than once. {ONE_CHILD}")
            print(f"warning: only the last {option.opts[0]} is used", file=sys.stderr)


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    logging.getLogger("acqsim").addHandler(WARNINGS)
    given = sys.argv[1:] if arguments is None else arguments
    bars = WANTS_BARS.set({"--quiet", "-q"}.isdisjoint(given))
    try:
        with _orderly_termination(), noting_inputs():
            try:
                _check_repeats(given)
                app(arguments, prog_name="acqsim")
            finally:
                _flush_output()
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
    except BrokenPipeError:
        sys.exit(1)  # The reader has seen enough, as `head` has.
    except MemoryError:
        _fail("out of memory; try fewer jobs, fewer candidates or a smaller corpus")
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else error.strerror or error)
    except AcqsimError as error:
        _fail(error)
    finally:
        WANTS_BARS.reset(bars)
        logging.getLogger("acqsim").removeHandler(WARNINGS)


def _fail(problem: object) -> NoReturn:
    print(printable(f"error: {problem}"), file=sys.stderr)
    sys.exit(1)


def _flush_output() -> None:
    """Left to Python's exit, a closed pipe or a full disk would print an exception."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise


@contextmanager
def _orderly_termination() -> Iterator[None]:
    """SIGTERM unwinds as Ctrl-C does, so that drafts are removed and workers stop."""
    before = signal.getsignal(signal.SIGTERM)
    if before != signal.SIG_DFL or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
