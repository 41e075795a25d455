"""Lasting words: decay stops at a floor for a word whose meaning is clear."""

import numpy as np

from acqsim.learners.bayesian.keys import text_key
from acqsim.learners.bayesian.lexicon import Item, Lexicon
from acqsim.learners.bayesian.model import UNWEIGHED, Model

_CLEAR_SHARE = 0.5
"""A word's meaning is clear if one head constant has more than this share of its count."""


def consolidate(model: Model, lexicon: Lexicon, floor: float) -> None:
    """Raise each clear word that has faded to a count of `floor`, by way of its best item."""
    faded: list[tuple[str, Item, float]] = []
    for word in lexicon:
        if 0 < (total := lexicon.total(word)) < floor:
            own = lexicon.commonest(word)
            best = own[0][0]
            heads = [model.head_and_rest(lexeme)[0] for (_, lexeme), _ in own]
            agreeing = sum(n for (_, n), head in zip(own, heads, strict=True) if head == heads[0])
            if agreeing > _CLEAR_SHARE * total:
                faded.append((word, best, floor - total))
    if not faded:
        return
    for word, item, count in faded:
        lexicon.add(word, item, count)
    keys = model.keys([item for _, item, _ in faded])
    words = np.array([[text_key(word)] for word, _, _ in faded], np.int64)
    counts = np.array([[count] for _, _, count in faded])
    for draw in (model.head(keys, UNWEIGHED), model.words(keys, words, np.ones((1, 1)), UNWEIGHED)):
        draw.observe(counts, 1.0)
