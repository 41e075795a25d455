"""IBM Model 1 between words and logical constants, which gives lexical items their first weight."""

from collections.abc import Iterable, Sequence

import numpy as np

NULL = ""
_ITERATIONS = 10


def translation_table(
    pairs: Iterable[tuple[Sequence[str], Sequence[str]]],
) -> dict[tuple[str, str], float]:
    """P(target | source), by EM on (sources, targets) pairs. Any target may come from NULL."""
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
    probability = np.ones(len(links))
    for _ in range(_ITERATIONS):
        weights = probability[link]
        counts = np.bincount(link, weights / np.bincount(tokens, weights)[tokens])
        probability = counts / np.bincount(source_of, counts)[source_of]
    return dict(zip(links, probability.tolist(), strict=True))
