"""The command that turns transcripts into a corpus of pairs."""

from pathlib import Path
from typing import Annotated, Any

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
    child: options.Child = None,
    language: options.Language = None,
    explain: Annotated[
        str | None,
        typer.Option(metavar="X", help="Explain one utterance: FILE:LINE, a line or its words."),
    ] = None,
) -> None:
    """Convert CHAT or CoNLL-U transcripts to utterances with logical forms."""
    if out is None and explain is None:
        raise AcqsimError("give --out DIR to write the pairs, or --explain to see one utterance")
    choices = {"speakers": speakers, "coverage": coverage, "child": child, "language": language}
    if explain is not None:
        print(printable(acqsim.explain(corpus, explain, **choices)))
    if out is not None:
        _convert(corpus, out, choices)


def _convert(sources: list[str], out: Path, choices: dict[str, Any]) -> None:
    from acqsim.api.converting import convert_and_write
    from acqsim.corpus.selection import Selection
    from acqsim.study.coverage import children_table, coverage_table

    corpus = convert_and_write(sources, out, Selection.of(**choices))
    if len(corpus.children) > 1:
        print_table(children_table(corpus))
    elif corpus.children:
        print(printable(f"Child: {corpus.children[0]}"))
    languages = ", ".join(dict.fromkeys(use.name for use in corpus.languages))
    print(printable(f"Language: {languages}\nSpeakers: {choices['speakers']}"))
    if corpus.left_out:
        counts = ", ".join(f"{role} {count:,}" for role, count in corpus.left_out)
        print(printable(f"Utterances left out, by role: {counts}"))
    print_table(coverage_table(corpus), shares=("share",))
    print(f"Pairs: {out}\nRejected utterances: {out / 'rejected.csv'}")
