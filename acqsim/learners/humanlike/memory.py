"""Links between words and things, in a memory that encodes weakly and forgets."""

from collections.abc import Collection, Mapping
from math import fsum
from typing import Any

from acqsim.learners.humanlike.settings import HumanlikeSettings
from acqsim.learners.words.base import restored_rows, stored_rows

Alignment = Mapping[str, Mapping[str, float]]
"""For each word heard, the share of its attention that goes to each thing."""
_FAINTEST = 1e-3
"""A link that is weaker than this is not kept."""


class Memory:
    def __init__(self, settings: HumanlikeSettings) -> None:
        self._settings = settings
        self._links: dict[str, dict[str, float]] = {}
        self._names: dict[str, dict[str, float]] = {}
        """The same links, by thing."""
        self._spent: dict[str, float] = {}
        """All that has ever been encoded for each word."""
        self._wholes: dict[str, float] = {}

    def things_of(self, word: str) -> Mapping[str, float]:
        return self._links.get(word, {})

    def familiarity(self, word: str, thing: str) -> float:
        return float((1 + self.things_of(word).get(thing, 0.0)) ** self._settings.focus)

    @property
    def _vocabulary(self) -> int:
        return max(len(self._spent), 1)

    def word_given_thing(self, word: str, thing: str) -> float:
        """P(word | thing)."""
        if thing not in self._wholes:
            focus, links = self._settings.focus, self._names.get(thing, {}).values()
            self._wholes[thing] = fsum((1 + link) ** focus - 1 for link in links)
        return self.familiarity(word, thing) / (self._vocabulary + self._wholes[thing])

    def by_analogy(self, word: str, thing: str, expected: float) -> float:
        """P(word | thing), where its doubt about which word it has goes as analogy expects."""
        familiar = self.familiarity(word, thing)
        return self.word_given_thing(word, thing) * (1 + expected * self._vocabulary / familiar)

    def attend(self, words: Collection[str], things: Collection[str]) -> Alignment:
        """Without syntax: words compete for each thing, and then things for each word."""
        rows = {word: {thing: self.familiarity(word, thing) for thing in things} for word in words}
        for thing in things:
            rivalry = sum(row[thing] for row in rows.values()) ** self._settings.competition
            for row in rows.values():
                row[thing] /= rivalry
        for row in rows.values():
            whole = sum(row.values())
            for thing in things:
                row[thing] /= whole
        return rows

    def encode(self, alignment: Alignment, in_view: Collection[str]) -> None:
        settings = self._settings
        trace = settings.encoding / (len(alignment) * max(len(in_view), 1)) ** settings.load
        for word, shares in alignment.items():
            row = self._links.setdefault(word, {})
            held = row if settings.forgetting else ()
            for thing in [thing for thing in held if thing not in in_view and thing not in shares]:
                self._set(word, thing, row[thing] - settings.forgetting)
            for thing, share in shares.items():
                self._set(word, thing, row.get(thing, 0.0) + trace * share)
            self._spent[word] = self._spent.get(word, 0.0) + trace * sum(shares.values())

    def _set(self, word: str, thing: str, link: float) -> None:
        self._wholes.pop(thing, None)
        column = self._names.setdefault(thing, {})
        if link >= _FAINTEST:
            self._links[word][thing] = column[word] = link
        elif word in column:
            del self._links[word][thing], column[word]

    def retrieval(self, word: str, thing: str) -> float:
        """A forced choice is in proportion to this: a thing that has other names is passed over."""
        column = self._names.get(thing, {})
        return (1 + column.get(word, 0.0)) / (self._vocabulary + fsum(column.values()))

    def belief(self, word: str, thing: str) -> float:
        """P(thing | word): the link is reliable, and the word wins the thing from its rivals."""
        column = self._names.get(thing, {})
        if word not in column:
            return 0.0
        focus, spent = self._settings.focus, self._spent
        claims = {rival: (link * link / spent[rival]) ** focus for rival, link in column.items()}
        # The noise of memory is held back as doubt.
        reliability = column[word] / (spent[word] + 1)
        return float(reliability * claims[word] / fsum(claims.values()))

    def stored(self) -> dict[str, Any]:
        rows = sorted(stored_rows(self._links))
        return {"links": rows, "spent": dict(sorted(self._spent.items()))}

    def restore(self, stored: dict[str, Any]) -> None:
        self._links, self._spent = restored_rows(stored["links"]), dict(stored["spent"])
        self._names = restored_rows((t, w, link) for w, t, link in stored_rows(self._links))
