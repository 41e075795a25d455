"""Counting negations: `ne … pas` is one, and so is `neither … nor`."""

from acqsim.converter.coordination import is_negative
from acqsim.converter.language import Language
from acqsim.converter.nodes import VERBAL, Kind, Node, Role, negation


def count_negations(node: Node, language: Language, is_under_negation: bool = False) -> None:
    """Leave one negation node for each `not` of the form."""
    if not node.dependents:
        return
    is_clause = node.kind in VERBAL
    conjuncts = [node, *node.find(Role.CONJUNCT)]
    for conjunct in conjuncts:
        for word in [word for word in conjunct.dependents if is_negative(word)]:
            if is_clause:
                # Each clause is denied by itself: not p, and not q.
                word.kind, word.is_spent = Kind.CONJUNCTION, True
                conjunct.adopt([] if conjunct.find(kinds={Kind.NEGATION}) else [negation()])
            else:
                word.kind, word.is_spent = Kind.DISJUNCTION, True
                if not is_under_negation and not node.find(kinds={Kind.NEGATION}):
                    node.adopt([negation()])
            word.features = {}
    if language.knows("restrictive"):
        _restrict(node, language)
    negations = node.find(kinds={Kind.NEGATION})
    if not language.double_negation:
        for word in sorted(negations, key=lambda word: not word.lemma)[1:]:
            _agree(word, node, language)
    is_denied = bool(negations) or (is_under_negation and not is_clause)
    for below in node.dependents:
        count_negations(below, language, is_denied)


def _restrict(verb: Node, language: Language) -> None:
    """`ne … que` means `only`, and denies nothing."""
    negations = verb.find(kinds={Kind.NEGATION})
    bound = [w for w in negations if not w.lemma or language.lists("restrictive_negation", w)]
    if bound and _has_restrictive(verb, language):
        verb.drop(bound[:1])[0].is_spent = True


def _has_restrictive(node: Node, language: Language) -> bool:
    return any(
        (word.kind is Kind.ADVERB and language.lists("restrictive", word))
        or (
            (word.kind not in VERBAL or word.role is Role.INFINITIVE)
            and _has_restrictive(word, language)
        )
        for word in node.dependents
    )


def _agree(word: Node, node: Node, language: Language) -> None:
    """A second negative word repeats the first. One that may say more stays, as an adverb."""
    word.is_spent = True
    if word.tag.lower() == "adv" and not language.knows("negation"):
        word.become(Kind.ADVERB, "adv", Role.MODIFIER)
    else:
        node.drop([word])
