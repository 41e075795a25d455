"""Base distributions (thesis 6.5.2). None of them prefers a direction."""

from functools import cache
from math import comb, prod

import numpy as np
from numpy.typing import ArrayLike

from acqsim.ccg.categories import BACKWARD, FORWARD, Category
from acqsim.ccg.combinators import Rules
from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.ccg.splitting.inventory import Rule
from acqsim.ccg.splitting.naming import ATOM_COUNT
from acqsim.learners.bayesian.settings import BayesianSettings
from acqsim.logic.terms import Constant, Junction, Term, Variable, subterms
from acqsim.support.caches import cached

LEXICAL_BASE = 0.5
"""Equation 6.10: the probability that a category is a leaf."""
SMALLEST_BASE = 1e-80
"""A floor under the base probability of a huge meaning, whose derivations would else underflow."""
ANYWHERE = np.zeros(1, np.int64)
"""The head of a distribution that is conditioned on nothing."""
_TABLE_SIZE = 4096
_LETTER, _SPACE = 1 / 27, 1 / 500
_LONGEST_WORD = 20


def power(base: ArrayLike, exponent: ArrayLike) -> Floats:
    return np.asarray(np.maximum(np.float_power(base, exponent), SMALLEST_BASE), np.float64)


@cached(256)
def powers(base: float) -> Floats:
    """The powers of `base`, by their exponent. Looking them up is far faster."""
    return power(base, np.arange(_TABLE_SIZE))


@cached(256)
def _discounts(exponent: float) -> Floats:
    return power(np.maximum(np.arange(_TABLE_SIZE), 1), -exponent)


def shell_base(sizes: Integers, orders: Integers, symbol: float, order_discount: float) -> Floats:
    """Geometric in a shell's symbols, and discounted by its category's `equivalent_orders`."""
    return powers(symbol).take(sizes, mode="clip") * _discounts(order_discount).take(orders)


def lexical_chances(left: Floats, right: Floats) -> Floats:
    """From columns of P(a leaf), the chances that neither child is one, the left, right or both."""
    return np.hstack(
        [(1 - left) * (1 - right), left * (1 - right), (1 - left) * right, left * right]
    )


def category_base(category: Category) -> float:
    """Equation 6.9."""
    return float(ATOM_COUNT**-category.atoms)


def rule_base(rule: Rule, rules: Rules) -> float:
    """Equation 6.10, for a binary production."""
    functor = rule.left if rule.combinator.slash == FORWARD else rule.right
    return 0.25 * category_base(functor.arguments[0].category) / _degrees(rule.parent, rules)


@cache
def _degrees(parent: Category, rules: Rules) -> int:
    """How many degrees of composition could have made the category."""
    passed_up = [parent.arguments[:n] for n in range(len(parent.arguments) + 1)]
    return sum(bool(rules.license(FORWARD, z) or rules.license(BACKWARD, z)) for z in passed_up)


@cache
def equivalent_orders(category: Category) -> int:
    """How many categories put the same arguments in the same places.

    (S\\NP)/NP and (S/NP)\\NP both give SVO, while only one category gives SOV. Dividing by this
    number makes the six orders equally likely at the start.
    """
    slashes = [argument.slash for argument in category.arguments]
    left, right = slashes.count(BACKWARD), slashes.count(FORWARD)
    return comb(left + right, left)


@cached(2**12)
def shell_size(shell: Term) -> int:
    """The choices that a branching process makes to build a shell: one a symbol."""
    return sum(isinstance(part, Constant | Variable | Junction) for part in subterms(shell))


def word_base(words: tuple[str, ...], settings: BayesianSettings) -> float:
    """Geometric in letters and spaces, or uniform over words and geometric in spaces."""
    if settings.word_base == "uniform":
        each = [1 / settings.word_count] * len(words)
    else:
        each = [_LETTER ** (min(len(word), _LONGEST_WORD) + 1) for word in words]
    return prod(each) * _SPACE ** (len(words) - 1)
