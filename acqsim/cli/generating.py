"""The command that writes a generated corpus."""

from typing import Annotated

import typer

import acqsim
from acqsim.cli import options


def generate(
    out: options.Out,
    order: Annotated[str, typer.Option(help="Any order of S, V and O.")] = "SVO",
    utterances: Annotated[
        int | None,
        typer.Option(metavar="N", help="How many in all. Default: 4000, or 1872 in a sportscast."),
    ] = None,
    seed: options.Seed = 0,
    format: Annotated[
        str, typer.Option(metavar="KIND", help="pairs (Sent:/Sem:) or chat (with %mor and %gra).")
    ] = "pairs",
    domain: Annotated[str, typer.Option(metavar="NAME", help="child or sportscast.")] = "child",
    ambiguity: Annotated[
        float | None,
        typer.Option(metavar="MEAN", help="Meanings in a sportscast's contexts. Default: 2.2."),
    ] = None,
    noise: Annotated[
        float | None,
        typer.Option(metavar="SHARE", help="Those that lack the true one. Default: 0.2735."),
    ] = None,
) -> None:
    """Write a generated corpus of child-directed-like speech, or of sportscasts."""
    from acqsim.corpus.generator.domains import checked_length

    count = checked_length(domain, utterances)
    paths = acqsim.generate(
        out, order, count, seed, format, domain=domain, ambiguity=ambiguity, noise=noise
    )
    print(f"Wrote {count:,} generated utterances in {len(paths)} files: {out}")
