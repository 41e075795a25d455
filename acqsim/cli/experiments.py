"""Commands that run a whole simulation."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import acqsim
from acqsim.cli import options
from acqsim.support.console import printable
from acqsim.support.errors import AcqsimError


def experiment(
    name: Annotated[
        str,
        typer.Argument(
            metavar="NAME|FILE.toml",
            help="A file, a shipped experiment such as word-order, or a study of your own.",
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
    model: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="Start from this saved learner, which is not changed. It learns further only "
            "if --corpus is given.",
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
    tagger: options.Tagger = None,
    learner: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Use these in place of the file's.")
    ] = None,
    analysis: options.Analyses = None,
    probe: options.Probes = None,
    seeds: Annotated[str, typer.Option(metavar="LIST", help="In place of the file's.")] = "",
    split: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Run only these of the file's splits.")
    ] = None,
    norms: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Children's ages, for age-of-acquisition.")
    ] = None,
    pairs: Annotated[
        Path | None, typer.Option(metavar="PATH", help="Good and bad sentences, for minimal-pairs.")
    ] = None,
    concreteness: options.Concreteness = None,
    changes: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="NAME=VALUE",
            help="Change a setting; `acqsim settings` lists them. Several values, as in "
            "beam=3,6,12, make a condition for each.",
        ),
    ] = None,
    jobs: options.Jobs = 0,
    scheduler: Annotated[
        str, typer.Option(metavar="ADDRESS", help="Run on the Dask cluster at this address.")
    ] = "",
    quiet: options.Quiet = False,
) -> None:
    """Run an experiment; write tables, figures and a report. It resumes if interrupted."""
    from acqsim.cli.main_result import print_main_result

    results = acqsim.experiment(
        name,
        corpus or None,
        out=out,
        model=model,
        learners=options.read_lists(learner),
        analyses=options.read_lists(analysis),
        probes=options.read_lists(probe),
        seeds=options.read_numbers(seeds, "--seeds"),
        splits=options.read_lists(split),
        child=options.read_lists(child),
        language=language,
        tagger=tagger,
        settings=options.read_changes(changes),
        norms=norms,
        pairs=pairs,
        concreteness=concreteness,
        jobs=jobs,
        scheduler=scheduler,
        progress=not quiet,
    )
    print_main_result(results)
    if saved := results.record["settings"].get("model"):
        print(printable("Model: {file}, {learner} after {utterances:,} utterances".format(**saved)))
    print(f"Report: {out / 'report.html'}")
    if failed := len(results["failed"]):
        raise AcqsimError(f"{failed} of the runs failed, and are left out; see failed.csv")


def run(
    out: options.Out,
    corpus: Annotated[
        list[str] | None, typer.Argument(help=f"{options.CORPUS_HELP} Default: a generated corpus.")
    ] = None,
    learner: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help=f"{options.LEARNER_HELP} Repeat it to compare learners."),
    ] = None,
    candidates: Annotated[
        str | None,
        typer.Option(
            metavar="LIST",
            help="Candidate meanings for each utterance. Default: the corpus's own sets "
            "if it has any, or else 1,3,5,7.",
        ),
    ] = None,
    words: Annotated[
        str | None,
        typer.Option(
            metavar="LIST",
            help="Words to follow, each WORD or WORD=CONSTANT, parted by commas. "
            "Default: a, another, any, and four nouns of differing frequency.",
        ),
    ] = None,
    probe: options.Probes = None,
    distractors: options.Distractors = "neighbours",
    missing: options.Missing = 0.0,
    concreteness: options.Concreteness = None,
    speakers: options.Speakers = "adults",
    coverage: options.Coverage = "full",
    child: options.Child = None,
    language: options.Language = None,
    tagger: options.Tagger = None,
    flat: Annotated[
        bool, typer.Option("--flat", help="Keep only the pairs that the PCFG learners can use.")
    ] = False,
    changes: options.Changes = None,
    jobs: options.Jobs = 0,
    seed: options.Seed = 0,
    quiet: options.Quiet = False,
) -> None:
    """Train, test and probe on a corpus, with a report.

    It trains on files 1..n and tests on file n + 1, for every n, and probes the learner after every
    utterance. A single file is cut into stretches. The folder gets report.html, figures/, run.json
    (settings, versions and checksums of the input) and these tables, whose columns begin with
    learner and candidates:

    \b
    accuracy.csv         test_file, file, pairs, exact, with_guessing (counts)
    word_order.csv       utterance, order, probability, by_category
    word_meaning.csv     utterance, word, meaning, exposures, probability,
                         word_given_meaning
    lexicon_history.csv  utterance, word, meaning, exposures, probability
    examples.csv         sentence, gold, parsed, correct, derivation
    skipped.csv          file, line, sentence, reason

    Transcripts add rejected.csv and an age in months. In Python, help(acqsim.run) says more.
    """
    from acqsim.cli.main_result import print_main_result
    from acqsim.report.unsettled import unsettled_orders

    results = acqsim.run(
        corpus or None,
        out=out,
        learners=options.read_lists(learner or ["online"]),
        candidates=None if candidates is None else options.read_numbers(candidates, "--candidates"),
        distractors=distractors,
        missing=missing,
        concreteness=concreteness,
        speakers=speakers,
        coverage=coverage,
        child=child,
        language=language,
        tagger=tagger,
        flat=flat,
        probes=options.read_lists(probe) or None,
        words=None if words is None else options.read_list(words),
        settings=options.read_changes(changes),
        seed=seed,
        jobs=jobs,
        progress=not quiet,
    )
    print_main_result(results)
    if caution := unsettled_orders(results.summary(), ("learner", "candidates")):
        print(printable(f"warning: {caution}"), file=sys.stderr)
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
