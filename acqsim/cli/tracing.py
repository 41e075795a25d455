"""The command that shows one step of learning."""

from typing import Annotated

import typer

import acqsim
from acqsim.cli import options
from acqsim.support.console import print_table, printable


def trace(
    corpus: Annotated[list[str], typer.Argument(help=options.CORPUS_HELP)],
    utterance: Annotated[int, typer.Option(metavar="N", help="Which utterance, counting from 1.")],
    learner: Annotated[
        str, typer.Option(metavar="NAME", help="As for train, but not a batch learner.")
    ] = "online",
    candidates: Annotated[
        int, typer.Option(metavar="K", help="Candidate meanings for each utterance.")
    ] = 1,
    distractors: options.Distractors = "neighbours",
    missing: options.Missing = 0.0,
    concreteness: options.Concreteness = None,
    speakers: options.Speakers = "adults",
    coverage: options.Coverage = "full",
    child: options.Child = None,
    language: options.Language = None,
    tagger: options.Tagger = None,
    changes: options.Changes = None,
    top: Annotated[int, typer.Option(metavar="N", min=0, help="Beliefs to show; 0 is all.")] = 12,
    seed: options.Seed = 0,
    quiet: options.Quiet = False,
) -> None:
    """Show what one utterance did to a learner.

    The learner first hears all the utterances before it. The output has the candidates with their
    posteriors, the best derivation of the best one, and the beliefs that moved most. To keep the
    learner as it was before utterance 40, use: acqsim train --stop-at 39
    """
    found = acqsim.trace(
        corpus,
        utterance,
        learner,
        candidates=candidates,
        distractors=distractors,
        missing=missing,
        concreteness=concreteness,
        speakers=speakers,
        coverage=coverage,
        child=child,
        language=language,
        tagger=tagger,
        settings=options.read_changes(changes),
        seed=seed,
        progress=not quiet,
    )
    pair, table = found.pair, found.candidates
    print(printable(f"{found.learner} hears utterance {utterance:,} ({pair.file}:{pair.line})"))
    print(printable(" ".join(pair.words)))
    if table.empty:
        print(f"\nIt has no candidate: {pair.problem or 'its meaning is left out'}.")
        return
    table = table.assign(true=table["true"].map({True: "*", False: ""}))
    columns = ["true", "posterior", "meaning"] + ["skipped"] * any(table["skipped"])
    print_table(table[columns], "\nCandidates (the learner is not told which is true)")
    if (rest := 1 - table["posterior"].sum()) >= 5e-4 and table["posterior"].any():
        print(f"The rest, {rest:.3f}, is its belief that none of them is meant.")
    if found.derivation:
        print("\nThe best derivation of the best candidate")
        print(printable(str(found.derivation)))
    if found.changes.empty:
        print("\nNo belief about these words or about word order moved by 0.001.")
    else:
        print_table(found.changes.head(top or None), "\nThe beliefs that moved most")
