"""Which words a constant may have as their head, in whatever frame."""

from collections import defaultdict
from collections.abc import Sequence
from heapq import nlargest

import numpy as np

from acqsim.ccg.kernels.arrays import Floats
from acqsim.ccg.splitting.inventory import Template
from acqsim.ccg.splitting.naming import root_category
from acqsim.learners.bayesian.events.local import Leaves, Use
from acqsim.learners.bayesian.grammar import Grammar
from acqsim.learners.bayesian.spelling.words_of_items import ABOVE_CHANCE, coined_words
from acqsim.learners.bayesian.store.lexicon import Item, Lexicon
from acqsim.logic.constants import thing
from acqsim.logic.shapes import shape_of

Uses = dict[str, list[tuple[float, str, Item]]]
_MOST_WORDS = 8


class WordsOfHeads:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar

    def words_for(self, name: str) -> dict[str, float]:
        return self._grammar.memo((WordsOfHeads, name), lambda: self._offered(name))

    def table(self, names: Sequence[str], words: Sequence[str]) -> Floats:
        leaves = self._leaves(names, words)
        return np.broadcast_to(self._grammar.naming(leaves), leaves.shape)

    def _offered(self, name: str) -> dict[str, float]:
        heard = sorted({word for _, word, _ in uses_of_heads(self._grammar).get(name, [])})
        if not (words := list(dict.fromkeys(heard + coined_words(self._grammar, [name])[name]))):
            return {}
        leaves = self._leaves([name], words)
        rows = self._grammar.naming(leaves)[0].tolist(), leaves.chance[0].tolist()
        apt = {
            w: own for w, own, base in zip(words, *rows, strict=True) if own > ABOVE_CHANCE * base
        }
        return {word: apt[word] for word in nlargest(_MOST_WORDS, apt, key=apt.__getitem__)}

    def _leaves(self, names: Sequence[str], words: Sequence[str]) -> Leaves:
        items = self._grammar.lexicon.keys([bare_item(name) for name in names])
        return self._grammar.leaves(items, [tuple(word.split(" ")) for word in words], Use.SAYING)


def bare_item(name: str) -> Item:
    """An item with this head, for what depends on the head alone."""
    shell, _ = shape_of(thing(name or "?"))
    return Template(root_category(shell), shell), (name,) if name else ()


def uses_of_heads(grammar: Grammar) -> Uses:
    """For each head, the count, word and item of each of its entries."""
    return grammar.memo(uses_of_heads, lambda: _by_head(grammar.lexicon))


def _by_head(lexicon: Lexicon) -> Uses:
    uses = defaultdict(list)
    for word in lexicon:
        for item, count in lexicon.items_of(word):
            uses[lexicon.head_of(item[1])].append((count, word, item))
    return dict(uses)
