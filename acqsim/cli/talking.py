"""The command that holds a dialogue."""

from typing import Annotated

import typer

import acqsim
from acqsim.cli import options
from acqsim.cli.models import given_sentences
from acqsim.support.console import printable


def talk(
    model: options.Model,
    sentence: options.Sentences = None,
    world: options.World = None,
    mishap: Annotated[
        list[str] | None,
        typer.Option(metavar="EVENT", help="Let this strike mid-task, as in 'drop(armar, cup)'."),
    ] = None,
    mishap_rate: Annotated[
        float, typer.Option(metavar="RATE", help="The chance of a mishap in each minute.")
    ] = 0.0,
    minutes: Annotated[
        int | None,
        typer.Option(metavar="N", help="Time between sentences. Default: until tasks end."),
    ] = None,
    forms: Annotated[bool, typer.Option("--forms", help="Show each sentence's form too.")] = False,
    seed: options.Seed = 0,
    own_learner: options.OwnLearner = None,
) -> None:
    """Talk with a learner in a world of plans.

    Give it commands and questions. It acts and answers. Lines in square brackets are events in the
    world, or notes. Train it on the output of: acqsim generate --domain table
    """
    learner = acqsim.load_model(model, own_learner)
    dialogue = acqsim.Dialogue(learner, world, minutes=minutes, mishap_rate=mishap_rate, seed=seed)
    for event in mishap or ():
        dialogue.arrange(event)
    for text in filter(str.strip, given_sentences(sentence)):
        turn = dialogue.hear(text)
        notes = [f"not understood: {turn.problem}"] if turn.problem else turn.events
        if not (notes or turn.replies):
            notes = ["nothing happens"]
        lines = [f"[{turn.meaning}]"] if forms and turn.meaning else []
        for line in (*lines, *turn.replies, *[f"[{note}]" for note in notes]):
            print(printable(line), flush=True)
