"""Converting one utterance, step by step."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Literal, NamedTuple

from acqsim.converter.asides import without_asides
from acqsim.converter.completeness import check_complete, core_arguments
from acqsim.converter.language import Context, Language
from acqsim.converter.language_files import load_language, recognise_language
from acqsim.converter.negation_scope import place_negations
from acqsim.converter.nodes import Kind, Node, Rejection, Role
from acqsim.converter.polarity import count_negations
from acqsim.converter.reasons import unknown_relation
from acqsim.converter.repairs import Stage, repair
from acqsim.converter.restructuring import restructured
from acqsim.converter.sharing import share_arguments, shares_of
from acqsim.converter.special_forms import place_special_forms
from acqsim.converter.tag_sets import MOR, tag_set_of
from acqsim.converter.templates.clauses import NESTED
from acqsim.converter.templates.utterances import utterance_form
from acqsim.converter.templates.workspace import BEYOND_THE_THESIS, Workspace
from acqsim.converter.trees import Utterance
from acqsim.converter.words import nodes_of, trees_of
from acqsim.logic.inference import infer
from acqsim.logic.syntax import Syntax
from acqsim.logic.terms import Term
from acqsim.support.limits import MAX_CONVERTED_TOKENS

_TOGETHER = 64


class Conversion(NamedTuple):
    form: Syntax
    templates: tuple[str, ...]
    tree: str
    """A drawing of the tree that the templates worked on, if one was asked for."""

    @property
    def meaning(self) -> Term:
        return infer(self.form)


def convert(
    utterance: Utterance,
    coverage: Literal["full", "thesis"] = "full",
    language: Language | None = None,
    draw: bool = False,
) -> Conversion:
    """Raises Rejection unless the form has all of the utterance's content."""
    *_, conversion = _steps(utterance, coverage, language, draw)
    assert conversion
    return conversion


def convert_all(
    utterances: Iterable[tuple[Utterance, Language]], coverage: Literal["full", "thesis"]
) -> list[Conversion | Rejection]:
    """Many take each step in turn, which is a fifth faster: its code stays in the CPU's cache."""
    waiting = (_steps(utterance, coverage, language, False) for utterance, language in utterances)
    outcomes: list[Conversion | Rejection] = []
    while batch := list(islice(waiting, _TOGETHER)):
        latest: list[Conversion | Rejection | None] = [None] * len(batch)
        while unfinished := [place for place, outcome in enumerate(latest) if outcome is None]:
            for place in unfinished:
                try:
                    latest[place] = next(batch[place])
                except Rejection as rejection:
                    latest[place] = Rejection(*rejection.args)  # Its traceback would be a cycle.
        outcomes += filter(None, latest)
    return outcomes


def _steps(
    utterance: Utterance, coverage: Literal["full", "thesis"], language: Language | None, draw: bool
) -> Iterator[Conversion | None]:
    """It pauses after each step, and gives the conversion last."""
    if utterance.problem:
        raise Rejection(utterance.problem)
    if utterance.breaks_off:
        raise Rejection("the speaker trails off or is interrupted")
    if len(utterance.tokens) > MAX_CONVERTED_TOKENS:
        raise Rejection(f"over {MAX_CONVERTED_TOKENS} words")
    language = language or _language_of(utterance)
    tag_set, asks = tag_set_of(utterance.tokens), utterance.is_question
    context, is_mor = Context(language, asks), tag_set is MOR

    nodes = nodes_of(utterance.tokens, tag_set, language, asks)
    roots, shares = trees_of(utterance.tokens, nodes), shares_of(utterance.tokens, nodes)
    yield None
    roots = [repair(root, Stage.WHOLE, context, is_mor) for root in roots]
    yield None
    tree = without_asides(roots, language)
    place_special_forms(tree)
    yield None
    tree = repair(tree, Stage.SOURCE, context, is_mor)
    yield None
    tree = repair(tree, Stage.MENDED, context, is_mor)
    yield None
    words, as_labelled = tree.walk(), core_arguments(tree)
    tree = restructured(tree, language)
    # Only a repair may overrule a label, so an argument that restructuring lost is still owed.
    owed = {each.head for each in core_arguments(tree)}
    arguments = [
        each
        for each in as_labelled
        if each.head not in owed and each.head.role is not Role.CONJUNCT
    ]
    yield None
    tree = repair(tree, Stage.UNIFORM, context, is_mor)
    yield None
    tree = repair(tree, Stage.FINAL, context, is_mor)
    share_arguments(tree, shares)
    count_negations(tree, language)
    place_negations(tree, language)
    arguments += core_arguments(tree)
    yield None

    drawing, work = tree.drawing() if draw else "", Workspace(language, asks, NESTED)
    try:
        _refuse_the_unknown(words)
        form = utterance_form(work, tree)
        yield None
        check_complete(form, words, arguments)
    except Rejection as rejection:
        raise Rejection(rejection.reason, rejection.detail, drawing) from None
    templates = tuple(dict.fromkeys(work.templates))
    if coverage == "thesis" and (beyond := [t for t in templates if t in BEYOND_THE_THESIS]):
        raise Rejection(f"beyond the thesis: {beyond[0]}", "", drawing)
    yield Conversion(form, templates, drawing)


def _language_of(utterance: Utterance) -> Language:
    named = utterance.language
    return load_language(named) if named else recognise_language([utterance])


def _refuse_the_unknown(words: list[Node]) -> None:
    for word in words:
        if word.kind is Kind.UNKNOWN and not word.is_spent:
            raise Rejection(f"unknown part of speech {word.tag}", word.lemma)
        if word.role is Role.UNKNOWN and not word.is_spent:
            raise unknown_relation(word)
