"""Options that several commands share, and how their text is read."""

from pathlib import Path
from typing import Annotated

import typer

from acqsim.support.errors import AcqsimError

CORPUS_HELP = "Files, folders, globs or zips."
LEARNER_HELP = (
    "online (the default), paper, paper-mwe, memorise, humanlike, fazly, kachergis, "
    "kachergis-sampling, pursuit, propose-but-verify, tolerance, tolerance-guessing, ubl, fubl, "
    "ubl-1, ubl-10, nowo-pcfg, wo-pcfg, genlex, morpho, or your own MODULE:CLASS."
)
"""Written out, since importing the registry would slow every command. A test compares them."""

Out = Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")]
Seed = Annotated[int, typer.Option(metavar="N", help="Seeds everything that is random.")]
Jobs = Annotated[int, typer.Option(metavar="N", help="Processes to use; 0 is one on each core.")]
Distractors = Annotated[
    str,
    typer.Option(
        metavar="KIND",
        help="Whose meanings the wrong candidates are: neighbours (the utterances on either side; "
        "the number of candidates must be odd) or random (any of this file or earlier ones).",
    ),
]
Missing = Annotated[
    float, typer.Option(metavar="RATE", help="How often, from 0 to 1, no candidate is true.")
]
Concreteness = Annotated[
    str | None,
    typer.Option(
        metavar="FILE|classes",
        help="Miss abstract constants in meanings, by these ratings or by their classes alone.",
    ),
]
Speakers = Annotated[
    str,
    typer.Option(
        metavar="WHO",
        help="Whose speech in transcripts: adults, child, all, or codes and roles such as "
        "MOT,Father.",
    ),
]
Coverage = Annotated[
    str,
    typer.Option(
        metavar="KIND",
        help="The constructions to convert: full, or thesis for those of Kwiatkowski's thesis.",
    ),
]
Child = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="Which child of a corpus with several, or all to pool them."),
]
Language = Annotated[
    str | None,
    typer.Option(
        metavar="CODE|FILE.toml",
        help="The language where transcripts do not name it, or a language file of your own.",
    ),
]
Tagger = Annotated[
    str | None,
    typer.Option(
        metavar="FILE|spacy:NAME",
        help="A UDPipe model or a spaCy pipeline, to analyse utterances that have no tiers.",
    ),
]
Changes = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="NAME=VALUE",
        help="Change a setting; `acqsim settings` lists them. It may be repeated.",
    ),
]
Probes = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME", help="Record this probe too: a name, or MODULE:FUNCTION."),
]
Analyses = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME", help="A study to add: a name, or MODULE:STUDY."),
]
OwnLearner = Annotated[
    str | None,
    typer.Option(
        "--learner", metavar="MODULE:CLASS", help="Your own class, if it wrote the model file."
    ),
]
Sentences = Annotated[
    list[str] | None,
    typer.Argument(
        help="Each in quotes; unquoted words make one sentence. "
        "Default: one a line from standard input."
    ),
]
World = Annotated[
    Path | None, typer.Option(metavar="FILE.toml", help="A world of plans of your own.")
]
Quiet = Annotated[bool, typer.Option("--quiet", "-q", help="Show no progress bar.")]
Model = Annotated[Path, typer.Argument(metavar="MODEL", help="A file from `acqsim train`.")]


def read_changes(changes: list[str] | None) -> dict[str, object]:
    settings: dict[str, object] = {}
    for change in changes or ():
        name, equals, value = change.partition("=")
        if not equals:
            raise AcqsimError(f"--set takes NAME=VALUE, as in --set beam=30, not {change!r}")
        settings[name.strip()] = value
    return settings


def read_list(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]


def read_lists(texts: list[str] | None) -> list[str]:
    """The values of an option that may be repeated, and may have commas."""
    return [item for text in texts or () for item in read_list(text)]


def read_numbers(text: str, option: str) -> list[int]:
    try:
        return [int(item) for item in read_list(text)]
    except ValueError:
        raise AcqsimError(f"{option} takes whole numbers such as 1,3,5, not {text!r}") from None
