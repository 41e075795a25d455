"""Commands that induce a grammar from dependency trees, and parse with it."""

import logging
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import acqsim
from acqsim.cli import options
from acqsim.cli.model_files import check_model_path, save_trained
from acqsim.support.console import print_table

if TYPE_CHECKING:
    import pandas as pd

    from acqsim.learners.induction.learner import TreeLearner

logger = logging.getLogger(__name__)
_CATEGORIES_SHOWN = 3


def induce(
    treebank: Annotated[list[str], typer.Argument(help=f"CoNLL-U. {options.CORPUS_HELP}")],
    model: Annotated[Path, typer.Option(metavar="FILE", help="The model file to write.")],
    speakers: options.Speakers = "adults",
    changes: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="NAME=VALUE",
            help="Change a setting; `acqsim settings induced` lists them.",
        ),
    ] = None,
    seed: options.Seed = 0,
    quiet: options.Quiet = False,
) -> None:
    """Induce a grammar from dependency trees alone.

    It needs no meanings. The model file is for attach and inspect.
    """
    check_model_path(model, treebank)
    settings = options.read_changes(changes)
    learner = acqsim.induce(
        treebank, speakers=speakers, settings=settings, seed=seed, progress=not quiet
    )
    save_trained(learner, model)
    _print_outcomes(learner)
    print(f"Saved {learner.name} after {learner.utterances:,} trees: {model}")


def attach(
    model: Annotated[Path, typer.Argument(metavar="MODEL", help="A file from `acqsim induce`.")],
    sentences: Annotated[
        list[str], typer.Argument(help="CoNLL-U, of which the first six columns are read.")
    ],
    tree: Annotated[
        bool, typer.Option("--tree", help="Show each derivation too, in comment lines.")
    ] = False,
) -> None:
    """Parse CoNLL-U with an induced grammar.

    It prints CoNLL-U with a head and a category for every word.
    """
    from acqsim.api.inducing import tree_learner, trees_of
    from acqsim.corpus.readers.treebanks import treebank_texts

    glued = []
    for found in trees_of(tree_learner(acqsim.load_model(model)), treebank_texts(sentences)):
        sys.stdout.write(found.conllu(tree))
        glued.append(found.is_glued)
    if any(glued):
        message = "%d of %d sentences had no derivation, so their trees were joined from pieces"
        logger.warning(message, sum(glued), len(glued))


def inspect_induced(learner: "TreeLearner", word: str | None, top: int) -> None:
    """What `acqsim inspect` shows of a model from `induce`."""
    import pandas as pd

    table = acqsim.categories(learner, word)
    count = len(learner.trained().grammar.lexical)
    about = f"{learner.utterances:,} trees, {len(learner.heard):,} words, {count:,} categories"
    print(f"{learner.name}: {about}\n")
    if word is None:
        _print_outcomes(learner)
        verbs = learner.tallies.verbs
        orders = [(o, c.text, n, n / verbs.total()) for (o, c), n in verbs.most_common()]
        if orders:
            shown = pd.DataFrame(orders, columns=["order", "category", "verbs", "share"])
            print_table(shown, "\nWord order of transitive verbs", ["share"])
        else:
            print("\nNo verb took both a subject and an object, so there is no word order.")
        rows = [
            (tag, own["count"].sum(), ",  ".join(_with_shares(own.head(_CATEGORIES_SHOWN))))
            for tag, own in table.groupby("tag", sort=False)
        ]
        table = pd.DataFrame(rows, columns=["tag", "count", "categories"])
    title = "\nThe commonest categories of each part of speech" if word is None else "Categories"
    if 0 < top < len(table):
        title, table = f"{title} ({top} of {len(table):,}; see --top)", table.head(top)
    print_table(table, title, ["share"])


def _with_shares(rows: "pd.DataFrame") -> list[str]:
    return [f"{c} {share:.0%}" for c, share in zip(rows["category"], rows["share"], strict=True)]


def _print_outcomes(learner: "TreeLearner") -> None:
    import pandas as pd

    print_table(pd.DataFrame(learner.outcomes.items(), columns=["training trees", "count"]))
