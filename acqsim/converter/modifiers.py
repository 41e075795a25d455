"""Templates for adjectives, adverbs and prepositions: each says something of an entity or event."""

from acqsim.converter import nominals
from acqsim.converter.nodes import ADVERBIAL, NOMINAL, Kind, Node, Role
from acqsim.converter.tag_sets import WORDS
from acqsim.converter.workspace import (
    Workspace,
    call,
    connective,
    finish,
    joined,
    no_template,
    template,
)
from acqsim.logic.syntax import Syntax

PREDICATIVE = ADVERBIAL | {Kind.ADJECTIVE}
_DEGREE_WORDS = {Kind.ADVERB, Kind.ADJECTIVE, Kind.DETERMINER, Kind.NEGATION}


def predicate(work: Workspace, node: Node, about: Syntax) -> Syntax:
    if node.find(Role.CONJUNCT, kinds=PREDICATIVE):
        return _conjoined_modifiers(work, node, about)
    if node.find(Role.OBJECT) or (node.kind is Kind.PREPOSITION and node.find(kinds=NOMINAL)):
        form = _preposition(work, node, about)
    elif node.kind in (Kind.WHERE, Kind.WHY):
        form = _why_how_when_or_where(work, node, about)
    elif node.kind in PREDICATIVE or node.kind is Kind.VERB:
        form = _adjective_or_adverb(work, node, about)
    else:
        raise no_template(node)
    for word in node.find(Role.MODIFIER, Role.NEGATION, kinds=_DEGREE_WORDS):
        if word.lemma not in WORDS["place"]:
            node.dependents.remove(word)
            form = _degree(work, word, form)
    further = [predicate(work, word, about) for word in node.take(Role.MODIFIER, kinds=ADVERBIAL)]
    finish(node)
    return joined([form, *further])


@template()
def _adjective_or_adverb(work: Workspace, node: Node, about: Syntax) -> Syntax:
    if node.kind is Kind.PREPOSITION:
        node.word_class = "adv"
    return call(node.name, about)


@template()
def _preposition(work: Workspace, node: Node, about: Syntax) -> Syntax:
    """on(the table, e)."""
    complement = (node.find(Role.OBJECT) or node.find(kinds=NOMINAL))[0]
    node.dependents.remove(complement)
    if complement.kind is Kind.PREPOSITION:
        return call(node.name, predicate(work, complement, about))
    return call(node.name, nominals.entity(work, complement), about)


@template(thesis=False)
def _why_how_when_or_where(work: Workspace, node: Node, about: Syntax) -> Syntax:
    """why(x, e), for an x that the question binds."""
    return call(node.name, work.ask(), about)


@template(thesis=False)
def _degree(work: Workspace, word: Node, form: Syntax) -> Syntax:
    """much(better(it))."""
    form = call("not" if word.kind is Kind.NEGATION else word.name, form)
    for further in word.take(Role.MODIFIER, kinds=_DEGREE_WORDS):
        form = _degree(work, further, form)
    finish(word)
    return form


@template()
def _conjoined_modifiers(work: Workspace, node: Node, about: Syntax) -> Syntax:
    conjuncts = [node, *node.take(Role.CONJUNCT, kinds=PREDICATIVE)]
    operator = connective(*conjuncts)
    return joined([predicate(work, conjunct, about) for conjunct in conjuncts], operator)
