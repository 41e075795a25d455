"""Commands that run an experiment file, and draw its results again."""

from pathlib import Path
from typing import Annotated

import typer

import acqsim
from acqsim.cli import options
from acqsim.cli.printing import print_table, printable
from acqsim.errors import AcqsimError


def experiment(
    name: Annotated[
        str,
        typer.Argument(
            metavar="NAME|FILE.toml",
            help="A file, or a shipped experiment such as fast-mapping, word-order or geo880.",
        ),
    ],
    out: options.Out,
    corpus: Annotated[
        list[str] | None,
        typer.Option(
            metavar="PATH",
            help="Default: the file's corpus, or else a generated one. Several make one corpus, "
            "unless the experiment compares corpora, as `languages` does.",
        ),
    ] = None,
    child: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME",
            help="Which child, or all to pool them. Several names, or each, are conditions.",
        ),
    ] = None,
    language: options.Language = None,
    learner: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Use these in place of the file's.")
    ] = None,
    seeds: Annotated[str, typer.Option(metavar="LIST", help="In place of the file's.")] = "",
    split: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Run only these of the file's splits.")
    ] = None,
    changes: options.Changes = None,
    jobs: options.Jobs = 0,
    scheduler: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Run on the Dask cluster at this address.")
    ] = "",
    quiet: options.Quiet = False,
) -> None:
    """Run an experiment; write tables, figures and a report. It resumes if interrupted."""
    results = acqsim.experiment(
        name,
        corpus or None,
        out=out,
        learners=[each for names in learner or () for each in options.read_list(names)],
        seeds=options.read_numbers(seeds, "--seeds"),
        splits=[each for names in split or () for each in options.read_list(names)],
        child=[each for names in child or () for each in options.read_list(names)],
        language=language,
        settings=options.read_changes(changes),
        jobs=jobs,
        scheduler=scheduler,
        progress=not quiet,
    )
    about, data = results.record["experiment"], results.record["corpus"]
    kind = f"the generated corpus {data['name']!r}" if data["generated"] else data["name"]
    print(printable(f"{about['title']}: {about['runs']} runs on {kind}"))
    if "benchmark_summary" in results:
        from acqsim.report.pages.benchmark import EXACT, score_table

        table = score_table(results["benchmark_summary"], EXACT)
        print_table(table, shares=list(EXACT.values()))
    if "languages_summary" in results:
        from acqsim.report.pages.languages import brief_table

        print_table(brief_table(results["languages_summary"]), shares=["share"])
    print(f"Report: {out / 'report.html'}")
    if failed := len(results["failed"]):
        raise AcqsimError(f"{failed} of the runs failed, and are left out; see failed.csv")


def redraw(folder: Annotated[Path, typer.Argument(help="A folder of results.")]) -> None:
    """Make the figures and report again from the tables, without training."""
    print(f"Report: {acqsim.redraw(folder)}")
