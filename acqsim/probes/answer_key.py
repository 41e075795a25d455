"""The right meaning of each word, worked out from the gold forms. No learner ever sees it."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from math import ceil

from acqsim.corpus.pairs import Pair
from acqsim.logic.constants import constants_in, name_parts
from acqsim.logic.terms import Term
from acqsim.support.caches import cached

_Example = tuple[tuple[str, ...], tuple[str, ...]]
"""The words of a pair, and its constants."""
_WEAKEST_LINK = 0.1
_SHARED_LETTERS, _SHARED_PART = 3, 0.6
"""A word resembles a stem if it opens with so many of its letters, and so great a part of them."""
_UNSPOKEN_SHARE, _UNSPOKEN_COUNT = 0.1, 10


@dataclass(frozen=True)
class AnswerKey:
    constants: dict[str, str]
    """For each word that as a rule stands for a constant, that constant."""
    unspoken: frozenset[str]
    """Constants that often have no word, such as the subject of an imperative."""
    frequencies: Counter[str]
    names: frozenset[str] = frozenset()
    """Every constant of the corpus."""
    source: str = "the corpus"
    """What messages call the place that its words come from."""

    def is_spelt_alike(self, word: str) -> bool:
        """If not, its constant rests on co-occurrence alone, and may be another word's."""
        return word in self.constants and likeness(word, self.constants[word]) > 0

    @property
    def words(self) -> list[str]:
        """Those that a learner may come to know. A question mark is intonation, and no word."""
        return [word for word in self.constants if word != "?"]

    def accepts(self, constant: str, meaning: Term) -> bool:
        """Whether `meaning` holds `constant`, and no other constant that would have a word."""
        names = _names(meaning)
        return constant in names and all(n == constant or n in self.unspoken for n in names)


def answer_key(pairs: Iterable[Pair]) -> AnswerKey:
    """Link words and constants one to one in each pair: by spelling, then by co-occurrence."""
    heard: Counter[str] = Counter()
    examples: Counter[_Example] = Counter()
    for pair in pairs:
        heard.update(pair.words)
        if pair.meaning is not None:
            examples[_distinct(pair.words), _names(pair.meaning)] += 1
    names = frozenset(name for _, its in examples for name in its)
    return AnswerKey(*_linked(tuple(examples.items())), heard, names)


@lru_cache(maxsize=1)
def _linked(examples: tuple[tuple[_Example, int], ...]) -> tuple[dict[str, str], frozenset[str]]:
    """Every condition of a run asks for the same key."""
    with_word: Counter[str] = Counter()
    with_constant: Counter[str] = Counter()
    together: Counter[tuple[str, str]] = Counter()
    for (words, names), count in examples:
        with_word.update(dict.fromkeys(words, count))
        with_constant.update(dict.fromkeys(names, count))
        together.update({(word, name): count for word in words for name in names})
    strength = {
        (word, name): 2 * count / (with_word[word] + with_constant[name]) + likeness(word, name)
        for (word, name), count in together.items()
    }

    links: Counter[tuple[str, str]] = Counter()
    unlinked = Counter(with_constant)
    for (words, names), count in examples:
        for word, name in _link(words, names, strength):
            links[word, name] += count
            unlinked[name] -= count
    constants: dict[str, str] = {}
    for (word, name), count in links.most_common():
        if 3 * count > with_word[word]:
            constants.setdefault(word, name)
    return constants, often_unspoken(unlinked, with_constant)


def often_unspoken(without_word: Counter[str], in_all: Counter[str]) -> frozenset[str]:
    return frozenset(
        name
        for name, count in without_word.items()
        if count >= max(_UNSPOKEN_COUNT, _UNSPOKEN_SHARE * in_all[name])
    )


def likeness(word: str, name: str) -> float:
    """1 if the word is the constant's stem, and a half if it may be an inflected form of it."""
    stem = name_parts(name).stem.lower()
    if stem == word:
        return 1.0
    opening = stem[: max(_SHARED_LETTERS, ceil(_SHARED_PART * len(stem)))]
    return 0.5 * (len(opening) > 1 and word.startswith(opening))


@cached(2**15)
def _names(meaning: Term) -> tuple[str, ...]:
    return _distinct(each.name for each in constants_in(meaning))


def _distinct(items: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(items))


def _link(
    words: tuple[str, ...], names: tuple[str, ...], strength: dict[tuple[str, str], float]
) -> Iterable[tuple[str, str]]:
    linked: dict[str, str] = {}
    options = sorted(((w, n) for w in words for n in names), key=lambda link: -strength[link])
    for word, name in options:
        is_free = word not in linked and name not in linked.values()
        if is_free and strength[word, name] >= _WEAKEST_LINK:
            linked[word] = name
    return linked.items()
