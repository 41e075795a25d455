"""The command that draws saved results again."""

from pathlib import Path
from typing import Annotated

import typer

import acqsim
from acqsim.cli import options


def redraw(
    folder: Annotated[Path, typer.Argument(help="A folder of results.")],
    width: Annotated[
        str | None,
        typer.Option(
            metavar="LENGTH",
            help="Lay each figure out at this width: 85, 85mm, 8.5cm, 3.35in or 240pt.",
        ),
    ] = None,
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format",
            metavar="LIST",
            help="png, pdf, svg or tiff, beside those already there. Default: png,pdf.",
        ),
    ] = None,
    style: Annotated[
        str,
        typer.Option(metavar="NAME", help="report, or paper for no headings and no stamps."),
    ] = "report",
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Draw into a copy of the results, and leave these alone."),
    ] = None,
    analysis: options.Analyses = None,
) -> None:
    """Make the figures and report again from the tables, without training."""
    report = acqsim.redraw(
        folder,
        options.read_lists(analysis),
        width=width,
        format=options.read_lists(formats),
        style=style,
        out=out,
    )
    print(f"Report: {report}")
