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
) -> None:
    """Write a generated corpus of child-directed-like speech."""
    corpus = acqsim.generate_corpus(order, utterances, seed)
    paths = acqsim.write_corpus(corpus, out)
    print(f"Wrote {len(corpus):,} generated utterances in {len(paths)} files: {out}")
