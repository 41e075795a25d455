"""Whether a form with guessed constants matches a gold form (thesis 6.7)."""

from collections.abc import Sequence

from acqsim.logic.constants import JUNCTIONS, OPERATORS, SHIFTERS, constants_in, is_guess
from acqsim.logic.terms import Constant, Junction, Term

_NEVER_GUESSED = JUNCTIONS | OPERATORS | SHIFTERS


def count_guesses(term: Term) -> int:
    return sum(is_guess(constant.name) for constant in constants_in(term))


def matches(predicted: Term, gold: Term) -> bool:
    """Whether the forms are the same but for the names of guessed constants."""
    if predicted is gold:
        return True
    if type(predicted) is not type(gold) or predicted.type is not gold.type:
        return False
    if isinstance(predicted, Constant) and isinstance(gold, Constant):
        guessable = gold.name not in _NEVER_GUESSED and predicted.binds == gold.binds
        return guessable and is_guess(predicted.name)
    if not gold.children or len(predicted.children) != len(gold.children):
        return False
    if isinstance(predicted, Junction) and isinstance(gold, Junction):
        return predicted.operator == gold.operator and _pair_off(predicted.children, gold.children)
    return all(map(matches, predicted.children, gold.children))


def _pair_off(predicted: Sequence[Term], gold: Sequence[Term]) -> bool:
    return not predicted or any(
        matches(predicted[0], part) and _pair_off(predicted[1:], [*gold[:i], *gold[i + 1 :]])
        for i, part in enumerate(gold)
    )
