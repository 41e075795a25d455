"""Neighbour cues: how the words around a word tell which of its lexical items is meant."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

import numpy as np

from acqsim.ccg.categories import Category
from acqsim.ccg.kernels.arrays import Floats, Integers, stacked
from acqsim.learners.bayesian.cue_weights import CueWeights, conjunctions
from acqsim.learners.bayesian.keys import ItemKeys, item_matrix, text_key
from acqsim.learners.bayesian.lexicon import Item, Lexicon
from acqsim.learners.bayesian.reading import Token
from acqsim.learners.protocol import Words
from acqsim.logic.constants import name_parts

_OF_ITEM = ("category", "frame", "form", "head")
_ITEM_FIELDS = np.array([ItemKeys._fields.index(name) for name in _OF_ITEM])
_OF_CONTEXT = (
    *("word", "before", "after", "before2", "after2", "first", "last"),
    *("class_before", "class_after", "class_before2", "class_after2"),
)
_CONTEXTS = (
    *("before", "after", "before2", "after2", "first", "last"),
    *("word before", "word after", "word first", "word last", "before after"),
    *("class_before", "class_after", "class_before class_after"),
    *("word class_before", "word class_after"),
    *("class_before class_before2", "class_after class_after2"),
)
CUES = conjunctions(
    _OF_ITEM + _OF_CONTEXT,
    [f"{context} {about}" for context in _CONTEXTS for about in ("frame", "form")]
    + [f"{context} head" for context in ("before", "after")]
    + [f"{context} category" for context in ("class_before", "class_after")],
)
"""Model files hold a cue by its place in this list, so new ones go at the end."""
_RIVALS = 8
"""The item that was meant competes with this many of the word's commonest."""
_RAREST_SHARE = 0.01
_EDGE = 1
"""Stands for the word, and the class, beyond either end of an utterance."""
_MOST_KNOWN = 2**15
_known_facts: dict[bool, dict[Item, bytes]] = {False: {}, True: {}}


def item_facts(items: Sequence[Item], content_heads: bool) -> Integers:
    """The same few items of each word are asked about again and again."""
    known = _known_facts[content_heads]
    if len(known) > _MOST_KNOWN:
        known.clear()
    rows = list(map(known.get, items))
    if None in rows:
        new = [item for item, row in zip(items, rows, strict=True) if not row]
        facts = facts_in(item_matrix(new, content_heads))
        known.update(zip(new, map(np.ndarray.tobytes, facts), strict=True))
    return stacked(
        [row or known[item] for item, row in zip(items, rows, strict=True)], len(_OF_ITEM)
    )


def facts_in(matrix: Integers) -> Integers:
    """A row for each item, from a matrix with a row for each field of ItemKeys."""
    return matrix.take(_ITEM_FIELDS, axis=0).T


def class_of(commonest: Sequence[tuple[Item, float]]) -> int:
    """What a word usually is: the class and inflection of its head, with its category."""
    if not commonest:
        return 0
    (template, lexeme), _ = commonest[0]
    return _class_key(lexeme[0] if lexeme else "", template.category)


@lru_cache(maxsize=2**14)
def _class_key(name: str, category: Category) -> int:
    return text_key(f"{name_parts(name).word_class} {category}")


class Context:
    """An utterance as its neighbour cues see it."""

    def __init__(self, words: Words, classes: Sequence[int]) -> None:
        self._words = words
        self._keys = [_EDGE, _EDGE, *map(text_key, words), _EDGE, _EDGE]
        self._classes = [_EDGE, _EDGE, *classes, _EDGE, _EDGE]

    def around(self, start: int, end: int) -> tuple[int, ...]:
        keys, classes = self._keys, self._classes
        near = start + 1, end + 2, start, end + 3
        own = text_key(" ".join(self._words[start:end]))
        return own, *[keys[i] for i in near], keys[2], keys[-3], *[classes[i] for i in near]


def _facts(items: Integers, contexts: Sequence[tuple[int, ...]], sizes: Sequence[int]) -> Integers:
    facts = np.empty((len(items), len(_OF_ITEM + _OF_CONTEXT)), np.int64)
    facts[:, : len(_OF_ITEM)] = items
    facts[:, len(_OF_ITEM) :] = np.array(contexts, np.int64).repeat(sizes, axis=0)
    return facts


def neighbour_scores(
    weights: CueWeights, items: Sequence[Integers], contexts: Sequence[tuple[int, ...]]
) -> Floats:
    """For each context in turn, how much likelier it makes each of its items, in logs."""
    return weights.scores(_facts(np.concatenate(items), contexts, [len(own) for own in items]))


def learn_neighbours(
    weights: CueWeights,
    lexicon: Lexicon,
    words: Words,
    tokens: Sequence[Token],
    belief: float,
    content_heads: bool,
) -> None:
    """Cues learn only what the lexicon, as it was before this utterance, failed to predict."""
    commonest = {word: lexicon.commonest(word, _RIVALS) for word in words}
    context = Context(words, [class_of(commonest[word]) for word in words])
    items: list[Item] = []
    priors: list[float] = []
    contexts, sizes, chosen = [], [], []
    for start, end, meant in tokens:
        text = " ".join(words[start:end])
        rivals = dict(commonest.get(text) or lexicon.commonest(text, _RIVALS))
        floor = _RAREST_SHARE * sum(rivals.values())
        rivals.setdefault(meant, 0.0)
        if len(rivals) > 1:
            chosen.append(len(items) + [*rivals].index(meant))
            items += rivals
            priors += [math.log(count + floor) for count in rivals.values()]
            contexts.append(context.around(start, end))
            sizes.append(len(rivals))
    if chosen:
        facts = _facts(item_facts(items, content_heads), contexts, sizes)
        starts = np.array([0, *accumulate(sizes)])
        weights.learn(facts, np.array(priors), starts, np.array(chosen), belief)
