"""Commands that run a whole study."""

import sys
from typing import Annotated

import typer

import acqsim
from acqsim.cli import options
from acqsim.cli.printing import print_table, printable


def run(
    out: options.Out,
    corpus: Annotated[
        list[str] | None, typer.Argument(help=f"{options.CORPUS_HELP} Default: a generated corpus.")
    ] = None,
    learner: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Repeat it to compare learners.")
    ] = None,
    candidates: Annotated[
        str, typer.Option(metavar="LIST", help="Candidate meanings for each utterance.")
    ] = "1,3,5,7",
    words: Annotated[
        str | None,
        typer.Option(metavar="LIST", help="Words to follow, each WORD or WORD=CONSTANT."),
    ] = None,
    distractors: options.Distractors = "neighbours",
    missing: options.Missing = 0.0,
    speakers: options.Speakers = "adults",
    coverage: options.Coverage = "full",
    child: options.Child = None,
    language: options.Language = None,
    flat: Annotated[
        bool, typer.Option("--flat", help="Keep only the pairs that the PCFG learners can use.")
    ] = False,
    changes: options.Changes = None,
    jobs: options.Jobs = 0,
    seed: options.Seed = 0,
    quiet: options.Quiet = False,
) -> None:
    """Train, test and probe on a corpus; write tables, figures and a report."""
    results = acqsim.run(
        corpus or None,
        out=out,
        learners=[name for names in learner or ["online"] for name in options.read_list(names)],
        candidates=options.read_numbers(candidates, "--candidates"),
        distractors=distractors,
        missing=missing,
        speakers=speakers,
        coverage=coverage,
        child=child,
        language=language,
        flat=flat,
        words=None if words is None else options.read_list(words),
        settings=options.read_changes(changes),
        seed=seed,
        jobs=jobs,
        progress=not quiet,
    )
    about = results.record["corpus"]
    kind = "Generated corpus" if about["generated"] else "Corpus"
    title = printable(f"{kind}: {about['name']}, {about['pairs']:,} pairs")
    print_table(results.summary(), title, shares=("exact", "with_guessing"))
    if "rejected" in results and (count := len(results["rejected"])):
        print(
            f"warning: {count:,} utterances could not be converted; see rejected.csv",
            file=sys.stderr,
        )
    for skipped in results.record["skipped"]:
        print(
            "warning: {learner} at {candidates} candidates did not learn from {count} pairs: "
            "{reason}; see skipped.csv".format(**skipped),
            file=sys.stderr,
        )
    print(f"Report: {out / 'report.html'}")
