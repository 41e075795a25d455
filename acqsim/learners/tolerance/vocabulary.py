"""The words that are remembered for each stem, and those that the rules make from them."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from acqsim.learners.morphology.cells import Cell, cell_of
from acqsim.learners.morphology.changes import LONGEST_WORD, change_between
from acqsim.learners.tolerance.principle import Item, Rules, by_rule, find_rules
from acqsim.logic.constants import name_parts


class Vocabulary:
    """It stands for one moment of learning, and works out the rules of a class when asked."""

    def __init__(self, words: Mapping[str, str], guesses: bool) -> None:
        """`words` has the word of each constant. Of two spellings of a cell, the first counts."""
        self._guesses = guesses
        self._words: dict[tuple[str, Cell], str] = {}
        self._bare: defaultdict[str, dict[str, str]] = defaultdict(dict)
        """For each stem, its bare word in each class."""
        for name, word in words.items():
            stem, cell = name_parts(name).stem, cell_of(name)
            self._words.setdefault((stem, cell), word)
            if not cell.features:
                self._bare[stem][cell.word_class] = word
        self._classes: dict[str, tuple[str, list[Item], Rules]] = {}

    def for_stem(self, stem: str, cell: Cell) -> dict[str, float]:
        if word := self._words.get((stem, cell)):
            return {word: 1.0}
        bare = self._bare_word(stem, cell.word_class, self._learnt(cell.word_class)[0])
        return self._made(bare, cell) if bare else {}

    def for_word(self, bare: str, cell: Cell) -> dict[str, float]:
        for stem, words in self._bare.items():
            if bare in words.values() and (word := self._words.get((stem, cell))):
                return {word: 1.0}
        return self._made(bare, cell)

    def _bare_word(self, stem: str, word_class: str, source: str) -> str:
        words = self._bare.get(stem, {})
        return words.get(source) or words.get(word_class, "")

    def _learnt(self, word_class: str) -> tuple[str, list[Item], Rules]:
        """The class of its bare words, as `v` is for `part`, then its items and its rules."""
        if word_class not in self._classes:
            inflected = [
                (stem, cell.features, word)
                for (stem, cell), word in self._words.items()
                if cell.word_class == word_class and cell.features
            ]
            sources = Counter(each for stem, _, _ in inflected for each in self._bare.get(stem, ()))
            source = max([word_class, *sources], key=lambda each: sources[each])
            items = [
                Item(bare, features, change_between(bare, word))
                for stem, features, word in inflected
                if (bare := self._bare_word(stem, word_class, source))
                and max(len(bare), len(word)) <= LONGEST_WORD
            ]
            self._classes[word_class] = source, items, find_rules(items)
        return self._classes[word_class]

    def _made(self, bare: str, cell: Cell) -> dict[str, float]:
        _, items, rules = self._learnt(cell.word_class)
        heard = {feature for item in items for feature in item.features}
        if not cell.features or not heard.issuperset(cell.features):
            return {}
        found = by_rule(rules, bare, cell.features)
        return found if found or not self._guesses else _by_analogy(items, bare, cell)


def _shared_ending(first: str, second: str) -> int:
    same = [a == b for a, b in zip(reversed(first), reversed(second), strict=False)]
    return [*same, False].index(False)


def _by_analogy(items: list[Item], bare: str, cell: Cell) -> dict[str, float]:
    """The cell's words that share the longest ending with this one have a vote each."""
    votes = [
        (_shared_ending(bare, item.bare), word)
        for item in items
        if item.features == cell.features and (word := item.change.of(bare))
    ]
    longest = max((shared for shared, _ in votes), default=0)
    nearest = Counter(word for shared, word in votes if shared == longest)
    return {word: count / nearest.total() for word, count in nearest.most_common()}
