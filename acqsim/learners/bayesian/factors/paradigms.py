"""Morphology by analogy: what the pairs of known words that share a stem say about other words.

Nothing here is given. Words are compared only with words, and constants with constants.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from heapq import nlargest
from itertools import permutations
from operator import itemgetter
from typing import NamedTuple

from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.factor import Factor
from acqsim.learners.bayesian.store.survey import Form, form_of
from acqsim.learners.morphology.cells import constant_for
from acqsim.logic.constants import OPERATORS, name_parts

_LONGEST_AFFIX, _SHORTEST_BASE = 4, 2
_FEWEST_STEMS = 3
"""A change is taken for a rule once this many stems have shown it."""
_MOST_RELATIVES = 12
_LARGEST_PARADIGM = 16


class _Change(NamedTuple):
    """Put `new` for `old`, at the end of a word or else at its beginning."""

    at_end: bool
    old: str
    new: str

    def of(self, word: str) -> str:
        """The changed word, or "" if the change does not apply."""
        if self.at_end:
            return word.removesuffix(self.old) + self.new if word.endswith(self.old) else ""
        return self.new + word.removeprefix(self.old) if word.startswith(self.old) else ""


_NO_CHANGE = _Change(True, "", "")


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


class _Changes:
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
                    relative = constant_for(name_parts(name).stem, *form)
                    found[relative] = max(found.get(relative, 0.0), probability)
        return dict(nlargest(_MOST_RELATIVES, found.items(), itemgetter(1)))

    def coin(self, stems: Collection[str] | None) -> Iterator[str]:
        """What each rule makes of each known word of these stems."""
        changes: defaultdict[Form, list[_Change]] = defaultdict(list)
        for (at_end, new), sources in self._rules.items():
            for old, forms in sources.items():
                for form in forms:
                    changes[form].append(_Change(at_end, old, new))
        for word, names in self._heads.items():
            for name in names:
                if stems is None or name_parts(name).stem in stems:
                    yield from filter(None, [each.of(word) for each in changes[form_of(name)]])

    def _sources(self, word: str) -> Iterator[tuple[str, dict[Form, list[tuple[Form, float]]]]]:
        for size in range(max(min(_LONGEST_AFFIX, len(word) - _SHORTEST_BASE), 0) + 1):
            cut = len(word) - size
            for old, targets in self._rules.get((True, word[cut:]), {}).items():
                yield word[:cut] + old, targets
            for old, targets in self._rules.get((False, word[:size]), {}).items():
                yield old + word[size:], targets


class Paradigms(Factor):
    is_syntax = False
    needs = {"shells": True, "paradigms": True}
    optional = (Use.SURPRISAL, Use.SAYING)
    cannot = {Use.LEARNING: "Its changes are found in a survey of the whole lexicon."}

    @property
    def _changes(self) -> _Changes:
        return self.grammar.memo(Paradigms, lambda: _Changes(self.grammar.survey.clear))

    def analogies(self, word: str, use: Use) -> dict[str, float]:
        return self._changes.relatives(word)

    def coin(self, stems: Collection[str] | None) -> Iterator[str]:
        return self._changes.coin(stems)
