"""Scope preferences: a meaning is likelier if it is built like those that were heard.

The links of each candidate are counted by its posterior. In parsing, a meaning's probability is
multiplied by P(filler | place) / P(filler) for each of its links, to the power `scope_weight`.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, logs, packed, stacked
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.ccg.kernels.hashing import mix
from acqsim.ccg.terms import occurrences
from acqsim.ccg.terms.occurrences import ARGUMENT, NONE, PARENT, SIZE, SYMBOL, Occurrences, Symbol
from acqsim.learners.bayesian.events.evidence import NEGLIGIBLE_BELIEF, Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.parsed_readings import ParsedReadings
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store.keys import text_key
from acqsim.logic.constants import OPERATORS, SHIFTERS, name_parts
from acqsim.logic.terms import Application, Constant, Junction, Lambda, Term
from acqsim.logic.types import EVENT
from acqsim.support.caches import Memo, cached

_ANY_CONCENTRATION, _PLACE_CONCENTRATION = 1.0, 20.0
_BASE = np.array([[0.01]])


class Link(NamedTuple):
    """A place in a meaning, such as the first argument of an auxiliary, and the kind it holds."""

    place: str
    filler: str


_links = Memo[int, Link]()
"""By the fingerprints that `_flat_links` gives them."""


class Scope(Factor):
    is_syntax = False
    needs = {"scope_weight": True}
    reads = ("scope_weight",)
    cannot = {
        Use.LEARNING: "It would favour the usual kinds of candidate, whatever the words.",
        Use.SAYING: "It weighs meanings, and the speaker has only one.",
    }

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._anywhere = self.counts("filler", _ANY_CONCENTRATION)
        self._by_place = self.counts("place", _PLACE_CONCENTRATION)

    def score_readings(self, readings: Readings) -> Floats:
        """Links are found by their fingerprints. A meaning is built only to spell out new ones."""
        assert isinstance(readings, ParsedReadings)
        keys, owners = _fingerprints(readings.occurrences)
        distinct, firsts, which = np.unique(keys, return_index=True, return_inverse=True)
        links = {key: link for key in distinct.tolist() if (link := _links.get(key))}
        for key, reading in zip(distinct.tolist(), owners[firsts].tolist(), strict=True):
            if key not in links:
                own = keys[owners == reading].tolist()
                links.update(zip(own, links_in(readings.meaning(reading)), strict=True))
        _links.update(links)
        scores = self._preferences([links[key] for key in distinct.tolist()])
        return np.asarray(np.bincount(owners, scores[which], *readings.shape), np.float64)

    def _preferences(self, links: Sequence[Link]) -> Floats:
        """log P(filler | place) / P(filler), weighted. As a ratio it favours no size of meaning."""
        places, fillers = _link_keys(links)
        anywhere = self._anywhere.weights(np.zeros(len(places), np.int64), fillers, _BASE)
        ratios = self._by_place.weights(places, fillers, anywhere) / anywhere
        weight: float = self.settings.scope_weight
        return weight * logs(ratios[:, 0])

    def learn(self, evidence: Evidence) -> None:
        """Each link of each candidate counts by the belief in that candidate."""
        floor = NEGLIGIBLE_BELIEF * max(evidence.beliefs.values())
        believed = [(form, belief) for form, belief in evidence.beliefs.items() if belief >= floor]
        links, beliefs = zip(*[(x, p) for form, p in believed for x in links_in(form)], strict=True)
        (places, fillers), counts = _link_keys(links), np.array(beliefs)[:, None]
        self._by_place.observe(places, fillers, counts, evidence.gain)
        self._anywhere.observe(np.zeros(len(places), np.int64), fillers, counts, evidence.gain)


def _link_keys(links: Sequence[Link]) -> Integers:
    """A row of places and a row of fillers."""
    return stacked(map(_link_row, links), 2).T.copy()


@cached(2**13)
def _link_row(link: Link) -> bytes:
    return packed(text_key(link.place), text_key(link.filler))


@cached(2**11, entry_bytes=3000)
def links_in(meaning: Term) -> tuple[Link, ...]:
    found: list[Link] = []
    _gather(meaning, f"top {meaning.type}", found)
    return tuple(found)


def _gather(term: Term, place: str, found: list[Link]) -> None:
    while type(term) is Lambda:
        term = term.body
    if type(term) is Junction:
        found.append(Link(place, term.operator))
        for part in term.children:
            _gather(part, f"{place} {term.operator}", found)
        return
    kind = _kind(term.head if type(term) is Application else term)
    found.append(Link(place, kind))
    for number, argument in enumerate(term.children[1:]):
        if argument.type is not EVENT:
            _gather(argument, f"{kind} {number}", found)


@cached(2**14)
def _kind(head: Term) -> str:
    """A constant's class and type. An operator is a class of its own."""
    if not isinstance(head, Constant):
        return f"variable {head.type}"
    is_logical = head.name in OPERATORS or head.name in SHIFTERS
    return f"{head.name if is_logical else name_parts(head.name).word_class} {head.type}"


def _fingerprints(found: Occurrences) -> tuple[Integers, Integers]:
    kinds, arguments = zip(*map(_keys_of, found.symbols), strict=True)
    tops = np.array([text_key(f"top {own.text}") for own in found.types], np.int64)
    return _flat_links(found.rows, np.array(kinds, np.int64), stacked(arguments, 1).ravel(), tops)


@cached(2**14)
def _keys_of(symbol: Symbol) -> tuple[int, bytes]:
    """Its kind, or 0 for a lambda; and the place of each argument, or 0 for an event."""
    if not isinstance(symbol, Term):
        return text_key(symbol) if isinstance(symbol, str) else 0, b""
    kind, types = _kind(symbol), enumerate(symbol.type.arguments)
    places = [0 if own is EVENT else text_key(f"{kind} {number}") for number, own in types]
    return text_key(kind), packed(*places)


@kernel_with(occurrences)
def _flat_links(
    rows: Integers, kinds: Integers, arguments: Integers, tops: Integers
) -> tuple[Integers, Integers]:
    """The twin of `links_in`: a fingerprint for each link of each meaning, and whose it is."""
    keys, owners = np.empty(len(rows), np.int64), np.empty(len(rows), np.int64)
    below, meaning, row, count = np.empty(len(rows), np.int64), -1, 0, 0
    while row < len(rows):
        parent, argument, kind = rows[row, PARENT], rows[row, ARGUMENT], kinds[rows[row, SYMBOL]]
        if parent == NONE:
            meaning += 1
            place = tops[meaning]
        else:
            place = below[parent] if argument == NONE else arguments[argument]
        if place and kind:
            place = keys[count] = mix(place, kind)
            owners[count] = meaning
            count += 1
        below[row] = place
        row += 1 if place else rows[row, SIZE]
    return keys[:count], owners[:count]
