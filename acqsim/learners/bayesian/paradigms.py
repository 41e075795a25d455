"""Morphology by analogy: what the pairs of known words that share a stem say about other words.

Nothing here is given. Words are compared only with words, and constants with constants.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from heapq import nlargest
from itertools import permutations
from operator import itemgetter
from typing import NamedTuple

from acqsim.logic.constants import OPERATORS, name_parts

_LONGEST_AFFIX, _SHORTEST_BASE = 4, 2
_FEWEST_STEMS = 3
"""A change is taken for a rule once this many stems have shown it."""
_MOST_RELATIVES = 12
_LARGEST_PARADIGM = 16
_AFFIX_CONCENTRATION = 10.0

Form = tuple[str, str]
"""The class and the inflection of a constant."""


class _Change(NamedTuple):
    """Put `new` for `old`, at the end of a word or else at its beginning."""

    at_end: bool
    old: str
    new: str


_NO_CHANGE = _Change(True, "", "")


def form_of(name: str) -> Form:
    word_class, _, inflection = name_parts(name)
    return word_class, inflection


def _inflected(name: str, form: Form) -> str:
    word_class, inflection = form
    return f"{word_class}{'|' * bool(word_class)}{name_parts(name).stem}{inflection}"


def _shared_letters(first: str, second: str) -> int:
    pairs = enumerate(zip(first, second, strict=False))
    return next((i for i, (a, b) in pairs if a != b), min(len(first), len(second)))


def _change(source: str, target: str) -> _Change | None:
    if source == target:
        return _NO_CHANGE
    front, back = _shared_letters(source, target), _shared_letters(source[::-1], target[::-1])
    kept = max(front, back)
    if kept < _SHORTEST_BASE or max(len(source), len(target)) - kept > _LONGEST_AFFIX:
        return None
    if front >= back:
        return _Change(True, source[kept:], target[kept:])
    return _Change(False, source[:-kept], target[:-kept])


class Paradigms:
    def __init__(self, heads: Mapping[str, list[str]]) -> None:
        """`heads` has the constants that each word clearly stands for, the commonest first."""
        self._heads = heads
        by_stem: defaultdict[str, list[tuple[str, Form]]] = defaultdict(list)
        for word, names in heads.items():
            for name in names:
                if name not in OPERATORS:
                    by_stem[name_parts(name).stem].append((word, form_of(name)))
        seen: Counter[tuple[_Change | None, Form, Form]] = Counter()
        for paradigm in by_stem.values():
            pairs = permutations(paradigm[:_LARGEST_PARADIGM], 2)
            seen.update([*dict.fromkeys((_change(a, b), old, new) for (a, old), (b, new) in pairs)])
        totals: Counter[tuple[Form, Form]] = Counter()
        for (_, old, new), stems in seen.items():
            totals[old, new] += stems
        self._rules: dict[tuple[bool, str], dict[str, dict[Form, list[tuple[Form, float]]]]] = {}
        """By the affix that a word has, the one that its relative has, and the relative's form."""
        for (change, old, new), stems in seen.items():
            if change and stems >= _FEWEST_STEMS:
                sources = self._rules.setdefault((change.at_end, change.new), {})
                targets = sources.setdefault(change.old, {}).setdefault(old, [])
                targets.append((new, stems / (totals[old, new] + 1)))

    def relatives(self, word: str) -> dict[str, float]:
        """Constants that a word may stand for by analogy, each with P(word | constant)."""
        found: dict[str, float] = {}
        for source, targets in self._sources(word):
            for name in self._heads.get(source, ()):
                for form, probability in targets.get(form_of(name), ()):
                    relative = _inflected(name, form)
                    found[relative] = max(found.get(relative, 0.0), probability)
        return dict(nlargest(_MOST_RELATIVES, found.items(), itemgetter(1)))

    def _sources(self, word: str) -> Iterator[tuple[str, dict[Form, list[tuple[Form, float]]]]]:
        for size in range(max(min(_LONGEST_AFFIX, len(word) - _SHORTEST_BASE), 0) + 1):
            cut = len(word) - size
            for old, targets in self._rules.get((True, word[cut:]), {}).items():
                yield word[:cut] + old, targets
            for old, targets in self._rules.get((False, word[:size]), {}).items():
                yield old + word[size:], targets


class Affixes:
    """How the first and last letters of known words go with the kind of their constant."""

    def __init__(self, kinds: Mapping[str, str]) -> None:
        self._everywhere = Counter(kinds.values())
        self._counts: defaultdict[tuple[bool, str], Counter[str]] = defaultdict(Counter)
        for word, kind in kinds.items():
            for at_end in (False, True):
                for affix in _affixes(word, at_end):
                    self._counts[at_end, affix][kind] += 1

    def evidence(self, word: str, kinds: Iterable[str]) -> dict[str, float]:
        """P(kind | affixes) / P(kind) for each kind. A longer affix backs off to a shorter one."""
        words = self._everywhere.total()
        priors = {kind: (self._everywhere[kind] + 1) / (words + 1) for kind in kinds}
        ratios = dict.fromkeys(priors, 1.0)
        for at_end in (False, True):
            known = filter(None, [self._counts.get((at_end, a)) for a in _affixes(word, at_end)])
            steps = [(counts, counts.total() + _AFFIX_CONCENTRATION) for counts in known]
            for kind, prior in priors.items():
                belief = prior
                for counts, total in steps:
                    belief = (counts.get(kind, 0) + _AFFIX_CONCENTRATION * belief) / total
                ratios[kind] *= belief / prior
        return ratios


def _affixes(word: str, at_end: bool) -> list[str]:
    sizes = range(1, min(_LONGEST_AFFIX - 1, len(word) - _SHORTEST_BASE) + 1)
    return [word[-size:] if at_end else word[:size] for size in sizes]
