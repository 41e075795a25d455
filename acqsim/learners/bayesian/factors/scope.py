"""Scope preferences: a meaning is likelier if it is built like those that were heard.

The links of each candidate are counted by its posterior. In parsing, a meaning's probability is
multiplied by P(filler | place) / P(filler) for each of its links, to the power `scope_weight`.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers, logs, packed, stacked
from acqsim.learners.bayesian.events.evidence import NEGLIGIBLE_BELIEF, Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.readings import Readings
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store.keys import text_key
from acqsim.logic.constants import OPERATORS, SHIFTERS, name_parts
from acqsim.logic.terms import Application, Constant, Junction, Lambda, Term
from acqsim.logic.types import EVENT
from acqsim.support.caches import cached

_ANY_CONCENTRATION, _PLACE_CONCENTRATION = 1.0, 20.0
_BASE = np.array([[0.01]])


class Link(NamedTuple):
    """A place in a meaning, such as the first argument of an auxiliary, and the kind it holds."""

    place: str
    filler: str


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
        known: dict[Link, float] = self.grammar.memo(Scope, dict)
        links = [links_in(meaning) for meaning in readings.meanings]
        if new := [*{link for own in links for link in own if link not in known}]:
            known.update(zip(new, self._preferences(new).tolist(), strict=True))
        return np.array([sum(map(known.__getitem__, own), 0.0) for own in links])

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
