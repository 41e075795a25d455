"""Commands that convert, generate and download corpora."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import acqsim
from acqsim.cli import options
from acqsim.cli.warning_lines import warnings_last
from acqsim.corpus.downloads.catalogue import ORIGINS
from acqsim.support.console import print_table, printable
from acqsim.support.errors import AcqsimError

if TYPE_CHECKING:
    import pandas as pd

_REASONS_SHOWN = 5


def convert(
    corpus: Annotated[list[str], typer.Argument(help=options.CORPUS_HELP)],
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="The folder to write to.")] = None,
    speakers: options.Speakers = "adults",
    coverage: options.Coverage = "full",
    child: options.Child = None,
    language: options.Language = None,
    tagger: options.Tagger = None,
    explain: Annotated[
        str | None,
        typer.Option(metavar="X", help="Explain one utterance: FILE:LINE, a line or its words."),
    ] = None,
) -> None:
    """Turn transcripts into utterances with meanings.

    The folder gets a pair file for each session, and is a corpus. Its rejected.csv has the file,
    line, speaker, text, reason and detail of each utterance that was not converted. run and train
    convert transcripts themselves, so this is for reading or editing the pairs.

    --explain needs no --out. It shows an utterance's tree, and either its templates and form or why
    it is rejected. If several utterances match, the first three are shown.
    """
    if out is None and explain is None:
        raise AcqsimError("give --out DIR to write the pairs, or --explain to see one utterance")
    choices = {
        "speakers": speakers,
        "coverage": coverage,
        "child": child,
        "language": language,
        "tagger": tagger,
    }
    with warnings_last():
        if explain is not None:
            print(printable(acqsim.explain(corpus, explain, **choices)))
        if out is not None:
            _convert(corpus, out, choices)


def _convert(sources: list[str], out: Path, choices: dict[str, Any]) -> None:
    from acqsim.api.converting import convert_and_write
    from acqsim.corpus.selection import Selection
    from acqsim.simulation.corpus_record import children_table, coverage_table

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
    print_table(_commonest(coverage_table(corpus)), shares=("share",))
    print(f"Pairs: {out}\nRejected utterances: {out / 'rejected.csv'}")


def _commonest(coverage: "pd.DataFrame") -> "pd.DataFrame":
    """The rarer reasons share one row, since rejected.csv has them all."""
    rows = 1 + _REASONS_SHOWN
    if len(rest := coverage.iloc[rows:]) < 2:
        return coverage
    shown = coverage.head(rows).copy()
    shown.loc[rows] = [f"{len(rest)} rarer reasons", rest["utterances"].sum(), rest["share"].sum()]
    return shown


def tagger(
    treebank: Annotated[list[str], typer.Argument(help="CoNLL-U, or CHAT with %mor and %gra.")],
    model: Annotated[Path, typer.Option(metavar="FILE", help="The UDPipe model to write.")],
    seed: Annotated[int, typer.Option(metavar="N", help="It chooses the trees to hold out.")] = 0,
    quiet: options.Quiet = False,
) -> None:
    """Train a tagger and parser for plain transcripts.

    Give the model to the --tagger option of other commands. It needs: pip install "acqsim[tagger]"
    """
    table = acqsim.tagger(treebank, model, seed=seed, progress=not quiet)
    trained_on, held_out = table.loc[0, ["trained_on", "held_out"]]
    title = f"Trained on {trained_on:,} trees. On {held_out:,} others:"
    print_table(table[["measure", "accuracy"]], title, shares=("accuracy",))
    print(printable(f"Saved the tagger: {model}"))


def fetch(
    name: Annotated[str, typer.Argument(help=f"One of {', '.join(ORIGINS)}.")],
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The folder to fill. Default: corpora/NAME.")
    ] = None,
    mirror: Annotated[
        str | None,
        typer.Option(metavar="URL", help="A server to ask instead of GitHub; or ACQSIM_MIRROR."),
    ] = None,
    quiet: options.Quiet = False,
) -> None:
    """Download and check a published corpus.

    It then says whom to cite. Downloads are kept in your cache folder, or in ACQSIM_CACHE.
    """
    fetched = acqsim.fetch(name, out, mirror=mirror, progress=not quiet)
    print(f"Checked the {fetched.files} files of {name}: {fetched.folder}")
    print(f"Please cite: {fetched.credit}")


def generate(
    out: options.Out,
    order: Annotated[
        str | None, typer.Option(metavar="SVO", help="Any order of S, V and O. Default: SVO.")
    ] = None,
    utterances: Annotated[
        int | None,
        typer.Option(metavar="N", help="How many in all. Default: 4000, or 1872 in a sportscast."),
    ] = None,
    seed: options.Seed = 0,
    format: Annotated[
        str, typer.Option(metavar="KIND", help="pairs (Sent:/Sem:) or chat (with %mor and %gra).")
    ] = "pairs",
    domain: Annotated[
        str, typer.Option(metavar="NAME", help="child, sportscast or table.")
    ] = "child",
    ambiguity: Annotated[
        float | None,
        typer.Option(metavar="MEAN", help="Meanings in a sportscast's contexts. Default: 2.2."),
    ] = None,
    noise: Annotated[
        float | None,
        typer.Option(metavar="SHARE", help="Those that lack the true one. Default: 0.2735."),
    ] = None,
    grammar: Annotated[
        Path | None, typer.Option(metavar="FILE.toml", help="An artificial language of your own.")
    ] = None,
    world: options.World = None,
    candidates: Annotated[
        int | None,
        typer.Option(metavar="K", help="Meanings in the table domain's contexts. Default: 5."),
    ] = None,
    skew: Annotated[
        float | None,
        typer.Option(metavar="SHARE", help="How far its tenses follow verb class. Default: 0."),
    ] = None,
) -> None:
    """Write a generated corpus.

    It is speech to a child, unless --domain chooses sportscasts or talk about a world of plans, or
    --grammar describes a language of your own.
    """
    from acqsim.generator.artificial.grammar import read_grammar
    from acqsim.generator.domains import checked_length

    if grammar is not None and order is not None:
        raise AcqsimError("--order does not go with --grammar; set `order` in the file")
    if grammar is not None and utterances is None:
        utterances = read_grammar(grammar).utterances
    count = checked_length(domain, utterances)
    paths = acqsim.generate(
        out,
        "SVO" if order is None else order,
        count,
        seed,
        format,
        domain=domain,
        ambiguity=ambiguity,
        noise=noise,
        grammar=grammar,
        world=world,
        candidates=candidates,
        skew=skew,
    )
    print(f"Wrote {count:,} generated utterances in {len(paths)} files: {out}")
