"""IBM Model 1 between words and logical constants, which gives lexical items their first weight."""

from collections.abc import Iterable, Sequence

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.logic.constants import constants_in
from acqsim.logic.terms import Application, Constant, Term, subterms

NULL = ""
_ITERATIONS = 10


Table = dict[tuple[str, str], float]


def translation_table(
    pairs: Iterable[tuple[Sequence[str], Sequence[str]]], priors: Sequence[Floats] = ()
) -> Table:
    """P(target | source), by EM on (sources, targets) pairs. Any target may come from NULL.

    `priors` has, for each pair, a weight for each target and source. Model 1 has them all equal.
    """
    links: dict[tuple[str, str], int] = {}
    link_of, token_of = [], []
    token = 0
    for sources, targets in pairs:
        for target in targets:
            link_of += [links.setdefault((s, target), len(links)) for s in (NULL, *sources)]
            token_of += [token] * (len(sources) + 1)
            token += 1
    if not links:
        return {}
    numbers: dict[str, int] = {}
    source_of = np.array([numbers.setdefault(source, len(numbers)) for source, _ in links])
    link, tokens = np.array(link_of), np.array(token_of)
    with_null = [np.hstack([np.ones((len(each), 1)), each]).ravel() for each in priors]
    prior = np.concatenate(with_null) if priors else 1.0
    probability = np.ones(len(links))
    for _ in range(_ITERATIONS):
        weights = probability[link] * prior
        counts = np.bincount(link, weights / np.bincount(tokens, weights)[tokens])
        probability = counts / np.bincount(source_of, counts)[source_of]
    return dict(zip(links, probability.tolist(), strict=True))


def align(pairs: Sequence[tuple[Sequence[str], Term]], by_nearness: bool) -> tuple[Table, Table]:
    """P(constant | word) and P(word | constant)."""
    named = [(words, [c.name for c in constants_in(form)]) for words, form in pairs]
    forward = translation_table(named)
    priors = [_nearness(words, form, forward) for words, form in pairs] if by_nearness else []
    backward = translation_table([pair[::-1] for pair in named], [prior.T for prior in priors])
    return translation_table(named, priors) if priors else forward, backward


def _nearness(words: Sequence[str], form: Term, table: Table) -> Floats:
    """A predicate's word tends to be near its argument's, on either side.

    Co-occurrence alone cannot tell `from` from `to` if every sentence has both.
    """
    arguments = {
        part.head: argument.name
        for part in subterms(form)
        if isinstance(part, Application)
        for argument in part.arguments
        if isinstance(argument, Constant)
    }
    constants = constants_in(form)
    prior = np.ones((len(constants), len(words)))
    for row, constant in zip(prior, constants, strict=True):
        if constant in arguments and constants.count(constant) == 1:
            anchor = np.argmax([table[word, arguments[constant]] for word in words])
            row[:] = 1 / np.maximum(1, np.abs(np.arange(len(words)) - anchor)) ** 2
            row /= row.mean()
    return prior
