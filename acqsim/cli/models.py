"""Commands that make and use a model file."""

import logging
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

import acqsim
from acqsim.cli import options
from acqsim.cli.inducing import inspect_induced
from acqsim.cli.model_files import check_model_path, save_trained
from acqsim.support.console import print_table, printable
from acqsim.support.errors import AcqsimError, InputError

logger = logging.getLogger(__name__)


def train(
    corpus: Annotated[list[str], typer.Argument(help=options.CORPUS_HELP)],
    model: Annotated[Path, typer.Option(metavar="FILE", help="The model file to write.")],
    learner: Annotated[str | None, typer.Option(metavar="NAME", help=options.LEARNER_HELP)] = None,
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
    np_list: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Names of entities, for a semantic parser.")
    ] = None,
    types: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A type hierarchy, for a semantic parser.")
    ] = None,
    signatures: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Predicates' types, for a semantic parser.")
    ] = None,
    changes: options.Changes = None,
    resume: Annotated[
        bool, typer.Option("--resume", help="Let the model in the file hear this corpus too.")
    ] = False,
    stop_at: Annotated[
        int | None, typer.Option(metavar="N", help="Stop after this many utterances.")
    ] = None,
    seed: options.Seed = 0,
    quiet: options.Quiet = False,
) -> None:
    """Train a learner and save it.

    The file is for parse, score, say, inflect, talk and inspect. A batch learner, such as ubl,
    trains once the whole corpus is read.
    """
    check_model_path(model, [*corpus, language, concreteness, np_list, types, signatures])
    start = _resumed(model, learner) if resume else learner or "online"
    trained = acqsim.train(
        corpus,
        start,
        candidates=candidates,
        distractors=distractors,
        missing=missing,
        concreteness=concreteness,
        speakers=speakers,
        coverage=coverage,
        child=child,
        language=language,
        tagger=tagger,
        np_list=np_list,
        types=types,
        signatures=signatures,
        settings=options.read_changes(changes),
        stop_at=stop_at,
        seed=seed,
        progress=not quiet,
    )
    save_trained(trained, model)
    print(f"Saved {trained.name} after {trained.utterances:,} utterances: {model}")


def _resumed(model: Path, name: str | None) -> Any:
    from acqsim.learners.registry import LEARNERS

    is_shipped = name in LEARNERS
    learner = acqsim.load_model(model, None if is_shipped else name)
    if is_shipped and name != learner.name:
        raise AcqsimError(
            f"{model} holds the learner {learner.name}, so it cannot resume as {name}"
        )
    return learner


def parse(
    model: options.Model,
    sentence: options.Sentences = None,
    tree: Annotated[bool, typer.Option("--tree", help="Show the derivation too.")] = False,
    best: Annotated[
        int | None, typer.Option(metavar="N", help="Show N meanings with their probabilities.")
    ] = None,
    draw: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Draw the derivations, as .svg, .pdf, .png or .tex."),
    ] = None,
    own_learner: options.OwnLearner = None,
) -> None:
    """Print the meaning of each sentence.

    A sentence with no parse gets an empty line. A constant such as n|? is a guess at a word that
    the learner never heard.
    """
    from acqsim.learners.hearing import heard_as
    from acqsim.logic.constants import names_in
    from acqsim.logic.notation import NOTATIONS
    from acqsim.logic.unknowns import UNKNOWN, is_unknown

    learner = acqsim.load_model(model, own_learner)
    drawing = None
    if draw is not None:
        from acqsim.cli.drawing import Drawing

        drawing = Drawing(draw, learner, model)
    write = NOTATIONS[learner.notation].write
    if best is not None and best < 1:
        learner.parse((), best)  # It says why not, before any input is waited for.
    for text in given_sentences(sentence):
        parses = learner.parse(heard_as(learner, [text])[0], 1 if best is None else best)
        for found in parses:
            share = "" if best is None else f"{found.probability:.4f}\t"
            print(share + printable(write(found.meaning)))
            if tree and found.derivation:
                print(printable(str(found.derivation)))
        if tree or best is not None or not parses:
            print()
        if any(map(is_unknown, names_in(found.meaning for found in parses))):
            logger.warning("%s stands for a constant that the learner has not made out", UNKNOWN)
        if drawing:
            drawing.add(text, parses)
    if drawing:
        drawing.write()


def score(
    model: options.Model,
    sentence: options.Sentences = None,
    words: Annotated[
        bool, typer.Option("--words", help="Print the bits of each word, and then of the end.")
    ] = False,
    own_learner: options.OwnLearner = None,
) -> None:
    """Print the surprisal of each sentence, in bits.

    With --words, the numbers are parted by tabs, and add up to the sentence's surprisal. A
    contraction is two words where the corpus splits it.
    """
    from acqsim.learners.hearing import heard_as

    learner = acqsim.load_model(model, own_learner)

    def bits(heard: Sequence[str]) -> list[float]:
        return learner.word_surprisals(heard) if words else [learner.surprisal(heard)]

    if not (learner.has_word_surprisals if words else learner.has_surprisal):
        bits(())  # It says why not, before any input is waited for.
    for text in given_sentences(sentence):
        print("\t".join(f"{each:.4f}" for each in bits(heard_as(learner, [text])[0])))


def given_sentences(arguments: list[str] | None) -> Iterable[str]:
    """Unquoted words make one sentence. If any argument has several words, each is a sentence."""
    if not arguments:
        return _input_lines("sentence")
    return arguments if any(len(text.split()) > 1 for text in arguments) else [" ".join(arguments)]


def say(
    model: options.Model,
    form: Annotated[
        str | None,
        typer.Argument(help="In single quotes. Default: one a line from standard input."),
    ] = None,
    tree: Annotated[bool, typer.Option("--tree", help="Show the derivation too.")] = False,
    best: Annotated[
        int | None, typer.Option(metavar="N", help="Show N utterances with their probabilities.")
    ] = None,
    own_learner: options.OwnLearner = None,
) -> None:
    """Print the likeliest utterance for each meaning.

    ___ stands where the learner has no word. The output of parse can be piped in.
    """
    from acqsim.api.beliefs import as_speaker
    from acqsim.learners.protocol import GAP
    from acqsim.logic.notation import NOTATIONS
    from acqsim.logic.readable import readable

    learner = acqsim.load_model(model, own_learner)
    speaker, read = as_speaker(learner), NOTATIONS[learner.notation].read
    for line, text in enumerate(_input_lines("form") if form is None else [form], 1):
        # An empty line is how `parse` says that it found nothing, so a pipe keeps its lines.
        if form is None and not text.strip():
            print()
            continue
        try:
            meaning = read(text.rstrip())
        except InputError as error:
            if form is not None:
                raise
            raise error.located("standard input", line, text, 0) from None
        utterances = speaker.say(meaning, 1 if best is None else best)
        for found in utterances:
            share = "" if best is None else f"{found.probability:.4f}\t"
            print(share + printable(" ".join(found.words)))
            if tree:
                print(printable(str(found.derivation)))
        if tree or best is not None or not utterances:
            print()
        if not utterances:
            logger.warning("no utterance for form %d; it may be over max_constants", line)
        for leaf in utterances[0].derivation.leaves() if utterances else ():
            if leaf.words == (GAP,):
                logger.warning("the learner has no word for %s", printable(readable(leaf.meaning)))


def inflect(model: options.Model, own_learner: options.OwnLearner = None) -> None:
    """Give a wug test, from standard input.

    It reads lines of WORD<TAB>FEATURES, such as wug<TAB>n;PL, and prints the form of each, or an
    empty line. The features must be ones that the learner was trained on.
    """
    from acqsim.learners.wug_test import WugTest, read_question

    test = WugTest(acqsim.load_model(model, own_learner))
    for line, text in enumerate(_input_lines("word with its features"), 1):
        if text.strip():
            question = read_question(text.rstrip().split("\t"), "standard input", line)
            print(printable(test.ask(*question).form))
        else:
            print()


def _input_lines(kind: str) -> Iterable[str]:
    from acqsim.cli.standard_input import input_lines

    return input_lines(kind)


def inspect(
    model: options.Model,
    word: Annotated[str | None, typer.Option(metavar="W", help="Show this word alone.")] = None,
    top: Annotated[int, typer.Option(metavar="N", min=0, help="Rows to show; 0 is all.")] = 30,
    own_learner: options.OwnLearner = None,
) -> None:
    """Show a model's word order and lexicon.

    With --word, it shows the meanings of one word. A factored lexicon also shows its lexemes and
    templates, and a model from induce its categories.
    """
    from acqsim.learners.induction.learner import TreeLearner

    learner = acqsim.load_model(model, own_learner)
    if isinstance(learner, TreeLearner):
        inspect_induced(learner, word, top)
        return
    entries = acqsim.lexicon(learner, word)
    if word is None:
        tables = {
            "Word order": acqsim.word_order(learner),
            "The best item of each word": entries.drop_duplicates("word"),
            "Lexemes": acqsim.lexemes(learner),
            "Templates": acqsim.templates(learner),
        }
    else:
        tables = {
            "Meanings": acqsim.word_meanings(learner, word),
            "Lexemes": acqsim.lexemes(learner, word),
            "Lexical items": entries,
        }
    print(f"{learner.name}: {learner.utterances:,} utterances, {len(learner.heard):,} words")
    for title, table in tables.items():
        if 0 < top < len(table):
            print_table(table.head(top), f"\n{title} ({top} of {len(table):,}; see --top)")
        elif len(table):
            print_table(table, f"\n{title}")


def settings(
    learner: Annotated[
        str, typer.Argument(help=options.LEARNER_HELP, show_default=False)
    ] = "online",
) -> None:
    """List a learner's settings, which --set changes.

    For a Bayesian learner, the factors of its grammar follow.
    """
    from acqsim.learners.bayesian.learner import BayesianLearner
    from acqsim.learners.bayesian.plan import described_factors, unread_settings
    from acqsim.learners.registry import recipe
    from acqsim.learners.settings import described

    build, defaults, _ = recipe(learner)
    own = build.own_factors if issubclass(build, BayesianLearner) else None
    idle = {} if own is None else unread_settings(defaults, own)
    for name, value, description in described(defaults):
        print(f"{name} = {str(value).lower()}\n    {description}")
        if name in idle:
            print(f"    It has no effect here: {idle[name]}.")
    if own is not None:
        print("\nThe factors of its grammar:\n", *described_factors(defaults, own), sep="\n")
