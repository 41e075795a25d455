"""The command that turns transcripts into a corpus of pairs."""

from pathlib import Path
from typing import Annotated

import typer

import acqsim
from acqsim.cli import options
from acqsim.cli.printing import print_table, printable
from acqsim.errors import AcqsimError


def convert(
    corpus: Annotated[list[str], typer.Argument(help=options.CORPUS_HELP)],
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="The folder to write to.")] = None,
    speakers: options.Speakers = "adults",
    coverage: options.Coverage = "full",
    explain: Annotated[
        str | None,
        typer.Option(metavar="X", help="Explain one utterance: FILE:LINE, a line or its words."),
    ] = None,
) -> None:
    """Convert CHAT or CoNLL-U transcripts to utterances with logical forms."""
    if out is None and explain is None:
        raise AcqsimError("give --out DIR to write the pairs, or --explain to see one utterance")
    if explain is not None:
        print(printable(acqsim.explain(corpus, explain, speakers=speakers, coverage=coverage)))
    if out is not None:
        table = acqsim.convert(corpus, out, speakers=speakers, coverage=coverage)
        print_table(table, printable(f"Speakers: {speakers}"), shares=("share",))
        print(f"Pairs: {out}\nRejected utterances: {out / 'rejected.csv'}")
