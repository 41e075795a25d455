"""The `acqsim` command. Each command imports what it needs only when it runs."""

import io
import logging
import sys
from typing import Annotated

import typer

from acqsim.cli import corpora, experiments, fetching, generating, models, studies
from acqsim.errors import AcqsimError
from acqsim.version import __version__

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    studies.run,
    experiments.experiment,
    experiments.redraw,
    models.train,
    models.parse,
    models.say,
    models.inspect,
    models.settings,
    corpora.convert,
    generating.generate,
    fetching.fetch,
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
    """Simulate how a child learns words and grammar. Start with: acqsim run --out results"""


class _Warnings(logging.Handler):
    """Looks up standard error each time, since a progress bar swaps it while it is shown."""

    def emit(self, record: logging.LogRecord) -> None:
        print(f"warning: {record.getMessage()}", file=sys.stderr)


_WARNINGS = _Warnings(logging.WARNING)


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    logging.getLogger("acqsim").addHandler(_WARNINGS)
    try:
        app(arguments, prog_name="acqsim")
    except (AcqsimError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(1)
    finally:
        logging.getLogger("acqsim").removeHandler(_WARNINGS)
