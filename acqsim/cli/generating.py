"""The command that writes a generated corpus."""

from typing import Annotated

import typer

import acqsim
from acqsim.cli import options


def generate(
    out: options.Out,
    order: Annotated[str, typer.Option(help="Any order of S, V and O.")] = "SVO",
    utterances: Annotated[int, typer.Option(metavar="N", help="How many in all.")] = 4000,
    seed: options.Seed = 0,
    format: Annotated[
        str, typer.Option(metavar="KIND", help="pairs (Sent:/Sem:) or chat (with %mor and %gra).")
    ] = "pairs",
) -> None:
    """Write a generated corpus of child-directed-like speech."""
    paths = acqsim.generate(out, order, utterances, seed, format)
    print(f"Wrote {utterances:,} generated utterances in {len(paths)} files: {out}")
