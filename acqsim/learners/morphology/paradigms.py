"""The words that a learner knows for each stem, and those that it expects from them.

A word that joins a stem shows a change to and from the stem's other words. Where a stem has
several, each votes on an unheard form by how well it is known, and by how many stems have taken the
step from its cell.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from heapq import nlargest
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from acqsim.learners.morphology.cells import Cell, Step, cell_of, constant_for
from acqsim.learners.morphology.changes import LONGEST_WORD, NO_EDIT, change_between
from acqsim.learners.morphology.inflector import Inflector
from acqsim.learners.morphology.letters import alternating_letters
from acqsim.learners.morphology.spellings import Spellings
from acqsim.logic.constants import OPERATORS, name_parts
from acqsim.logic.unknowns import is_unknown

_FEWEST_HEARINGS, _CLEAR_SHARE = 0.5, 0.1
"""A word stands for a constant once it has been heard so often with it, in this share of uses."""
_SMALLEST_HEARING = 0.05
_MOST_PARTNERS = 8
"""A new word of a stem is compared with so many of the stem's first."""
_FIRST_SURVEY, _GROWTH = 16, 1.5
"""The vowels and the prefixes are found again whenever the words have grown by this factor."""
_FAINTEST, _LIKELY = 1e-3, 0.1
_MOST_RELATIVES, _SLIGHTEST_ODDS = 3, 10.0
"""Of the constants that a new word may have by a change that is not known."""


class Member(NamedTuple):
    """A word of a stem."""

    word: str
    name: str
    cell: Cell


class Paradigms:
    def __init__(self) -> None:
        self._hearings: dict[str, dict[str, float]] = {}
        """Of each word, with each constant."""
        self._floors: dict[str, float] = {}
        """The hearings that make a constant clear for a word, until the word is heard again."""
        self._members: list[Member] = []
        self._by_stem: dict[str, list[Member]] = {}
        self._by_word: dict[str, list[Member]] = {}
        self._inflector = Inflector()
        self._notations: defaultdict[Cell, Counter[str]] = defaultdict(Counter)
        """The ways in which a notation writes each cell's inflection."""
        self._by_change: defaultdict[tuple[int, Cell], Counter[str]] = defaultdict(Counter)
        self.spellings = Spellings()
        """With a word for each member."""
        self._sizes, self._variants = Counter[Cell](), Counter[Cell]()
        """The members of each cell, and those whose constant already had a word."""
        self._next_survey = _FIRST_SURVEY

    def hear(self, word: str, name: str, count: float) -> None:
        """`name` is "" where the word carried no constant."""
        if count < _SMALLEST_HEARING or len(word) > LONGEST_WORD:
            return
        self._floors.pop(word, None)
        own = self._hearings.setdefault(word, {})
        own[name] = own.get(name, 0.0) + count
        for member in self._by_word.get(word, ()):
            if member.name == name:
                return
        if name and name not in OPERATORS and not is_unknown(name):
            member = Member(word, name, cell_of(name))
            if self._is_clear(member):
                self._join(member)
                if len(self._members) >= self._next_survey:
                    self._survey()

    def _is_clear(self, member: Member) -> bool:
        word, name, _ = member
        own = self._hearings[word]
        if (floor := self._floors.get(word)) is None:
            floor = self._floors[word] = max(_FEWEST_HEARINGS, _CLEAR_SHARE * sum(own.values()))
        return own[name] >= floor

    def _join(self, new: Member) -> None:
        relatives = self._by_stem.setdefault(name_parts(new.name).stem, [])
        self._members.append(new)
        self._by_word.setdefault(new.word, []).append(new)
        self._notations[new.cell][name_parts(new.name).inflection] += 1
        self.spellings.add(new.word)
        self._sizes[new.cell] += 1
        if variants := [old.word for old in relatives if old.name == new.name]:
            self._variants[new.cell] += 1
            self.spellings.compare(variants[-1], new.word)
        # Two spellings of one inflection are one member.
        is_repeat = any((old.word, old.cell) == (new.word, new.cell) for old in relatives)
        for old in [] if is_repeat else relatives[:_MOST_PARTNERS]:
            for source, target in ((old, new), (new, old)):
                change = self._inflector.add((source.cell, target.cell), source.word, target.word)
                self._by_change[change, target.cell][name_parts(target.name).inflection] += 1
        relatives.append(new)

    def _survey(self) -> None:
        """Find the vowels and the prefixes, from the words known when a survey was last due."""
        surveyed = 0
        while self._next_survey <= len(self._members):
            surveyed, self._next_survey = self._next_survey, int(self._next_survey * _GROWTH)
        members = self._members[:surveyed]
        # A common affix would outweigh the stems.
        words = dict.fromkeys(each.word for each in members if not each.cell.features)
        self._inflector.read_by(alternating_letters(words), _prefixing(members))

    def _known(self, stem: str) -> list[Member]:
        return [member for member in self._by_stem.get(stem, ()) if self._is_clear(member)]

    def expected(self, stem: str, cell: Cell) -> dict[str, float]:
        """P(word | constant) by analogy. A word of the stem counts by how well it is known,
        and by how many stems have taken the step from its cell."""
        sources = self._known(stem)[:_MOST_PARTNERS]
        heard = [self._hearings[each.word][each.name] for each in sources]
        most = max(heard, default=0.0)
        votes = [
            self._inflector.experience((each.cell, cell)) * count / (count + most)
            for each, count in zip(sources, heard, strict=True)
        ]
        found, total = dict[str, float](), sum(votes)
        for source, vote in zip(sources, votes, strict=True):
            if vote:
                for word, chance in self._inflector.spell((source.cell, cell), source.word).items():
                    found[word] = found.get(word, 0.0) + chance * vote / total
        return found

    def of_new_stem(self, bare: str, cell: Cell) -> dict[str, float]:
        """The same for a stem known only by its bare word, in the class that suits best."""
        cells = [each for each in self._notations if not each.features and each != cell]
        source = max(cells, key=lambda each: self._inflector.experience((each, cell)), default=None)
        return dict(self._inflector.spell((source, cell), bare)) if source else {}

    def analogies(self, word: str, in_every_spelling: bool) -> dict[str, float]:
        """The constants that would be expected to have this word, each with P(word | constant).

        A constant that was never heard is spelt like those that have the same change.
        """
        found: dict[str, float] = {}
        met = set()
        for source, change in self._inflector.sources(word):
            for member in self._by_word.get(source, ()):
                stem = name_parts(member.name).stem
                for cell in self._inflector.targets(change, member.cell):
                    if (stem, cell) in met or not self._is_clear(member):
                        continue
                    met.add((stem, cell))
                    if (chance := self.expected(stem, cell).get(word, 0.0)) >= _FAINTEST:
                        names = self._names(stem, cell, change, in_every_spelling)
                        found |= dict.fromkeys(names, chance)
        return found

    def by_unknown_change(self, word: str) -> dict[str, float]:
        """The same where the change is new. It keeps some letters, and draws the others afresh.

        This serves inflection that is no plain affix, as in Hebrew.
        """
        if word in self._hearings or len(word) > LONGEST_WORD:
            return {}
        odds, found = self.spellings.odds(word), defaultdict[str, float](float)
        for number in np.flatnonzero(odds > _SLIGHTEST_ODDS).tolist():
            if self._is_clear(member := self._members[number]):
                novelty = self._variants[member.cell] / (self._sizes[member.cell] + 1)
                found[member.name] += novelty * odds.item(number)
        chance = self.spellings.chance(word)
        best = nlargest(_MOST_RELATIVES, found.items(), itemgetter(1))
        return {name: min(total * chance, _FAINTEST) for name, total in best if total}

    def _names(self, stem: str, cell: Cell, change: int, every: bool) -> list[str]:
        if every:
            ways = [
                (own, own.replace("-", "&"), own.replace("&", "-")) for own in self._notations[cell]
            ]
            return [constant_for(stem, cell.word_class, each) for way in ways for each in way]
        for member in self._by_stem[stem]:
            if member.cell == cell and self._is_clear(member):
                return [member.name]
        ways_taken = self._by_change[change, cell]
        return [constant_for(stem, cell.word_class, max(ways_taken, key=ways_taken.__getitem__))]

    def coin(self, stems: Collection[str] | None) -> Iterator[str]:
        """The words that are expected of these stems; or of all, but then only the likely ones."""
        least = _LIKELY if stems is None else _FAINTEST
        for stem in self._by_stem if stems is None else stems:
            steps = self._inflector.steps_from
            cells = [cell for member in self._known(stem) for cell in steps.get(member.cell, ())]
            for cell in dict.fromkeys(cells):
                yield from (w for w, p in self.expected(stem, cell).items() if p >= least)

    def stored(self) -> dict[str, Any]:
        members = [[member.word, member.name] for member in self._members]
        return {"hearings": self._hearings, "members": members}

    def restore(self, stored: dict[str, Any]) -> None:
        """Take over what `stored` gave, having heard nothing."""
        self._hearings = stored["hearings"]
        for word, name in stored["members"]:
            self._join(Member(word, name, cell_of(name)))
        self._survey()


def _prefixing(members: list[Member]) -> set[Step]:
    """The steps whose changes are more often at the start of a word than at its end."""
    leads, firsts = Counter[Step](), dict[str, Member]()
    for member in members:
        first = firsts.setdefault(name_parts(member.name).stem, member)
        start, _, end, is_mirrored = change_between(first.word, member.word)
        lead = ((start != NO_EDIT) - (end != NO_EDIT)) * (-1 if is_mirrored else 1)
        leads[first.cell, member.cell] += lead
        leads[member.cell, first.cell] += lead
    return {step for step, lead in leads.items() if lead > 0}
