"""Sides: where the subject and the object stand, which all the categories of verbs share.

Each clause votes with the parts that are spoken in it. Votes are whole hearings, since the first
pseudocounts are so large that one clause would settle the matter.
"""

from functools import lru_cache
from typing import Any

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.roles import Roles, class_of, may_be_verb, roles_in
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store.clauses import PATTERNS, verb_patterns
from acqsim.learners.bayesian.store.counts import Decay, DirichletProcesses
from acqsim.learners.bayesian.store.keys import ItemKeys, name_of, text_key
from acqsim.learners.protocol import ORDERS
from acqsim.logic.terms import peel
from acqsim.logic.types import EVENT

_PAIRS = ("SV", "SV", "OV", "SO", "SX", "OX")
"""The votes say which of each pair comes first. X is an adjunct. The first pair is for clauses
with no spoken object, and the second for the others."""
_FIRSTS, _SECONDS = np.array([["VSOX".index(part) for part in pair] for pair in _PAIRS]).T
_PRIOR = 5.0
"""Votes for each side before any clause is heard."""
_SHARED, _OF_PRONOUNS = 20.0, 6.0
"""The most votes that are lent by the other kind of subject, and by pronouns as objects."""
_OF_ADJUNCTS = 1.5
"""The power of what adjuncts suggest: that the role which more often precedes them is the first."""
_MEMORY = 200.0
"""Beyond so many votes the older ones fade, so that an order can still change."""
_NEW_WORD = 0.3
"""The trust in a word that never had its constant, and so may stand where the grammar put it."""
_LEAST_WEIGHT = 0.02
_ENOUGH_VERBS = 40.0
"""Hearings of verbs with two arguments, after which their own pseudocounts have their full say."""
_LEAST_SHARE = 1e-5
"""An order with less of the grammar's weight than this is lifted no further."""
_OWN_PRIOR = 1.0
"""Hearings of a verb's stem with one pattern that halve the bias against it there."""
_PATTERN_KEYS = np.array([*map(text_key, PATTERNS)])


def _choices(pattern: str) -> list[list[bool]]:
    """For the first four pairs, whether a pattern has them in that order or in the reverse."""
    pairs = ("SV" * ("O" not in pattern), "SV" * ("O" in pattern), "OV", "SO")
    spoken = [[part for part in pattern if part in pair] for pair in pairs]
    return [
        [bool(pair) and "".join(own) == order for order in (pair, pair[::-1])]
        for pair, own in zip(pairs, spoken, strict=True)
    ]


_CHOICES = np.array([_choices(pattern) for pattern in PATTERNS], float).reshape(len(PATTERNS), -1)


class Sides(Factor):
    is_syntax = True
    needs = {"side_weight": True}
    reads = ("side_weight",)

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._votes = np.zeros((2, len(_PAIRS), 2))
        """Clauses whose object is a pronoun are counted apart: it may have a place of its own."""
        self._verbs = 0.0
        self._of_stems = self.tables["stem_sides"] = DirichletProcesses(_OWN_PRIOR, Decay())
        """The shared sides are only a base, so a verb can have an order of its own."""

    def weigh_frames(self, items: ItemKeys) -> Floats:
        rows, patterns = self._verbs_among(items)
        weights = np.ones((len(items.head), 1))
        shared = self.grammar.memo(Sides, self._weigh_patterns)[patterns]
        own = self._of_stems.counts(items.stem[rows], _PATTERN_KEYS[patterns])
        weights[rows, 0] = (own + _OWN_PRIOR * shared) / (own + _OWN_PRIOR)
        return weights

    def _verbs_among(self, items: ItemKeys) -> tuple[Integers, Integers]:
        rows, patterns = verb_patterns(items, self.settings.constraints)
        are_verbs = np.array([*map(_is_verb, items.head[rows].tolist())], bool)
        return rows[are_verbs], patterns[are_verbs]

    def _weigh_patterns(self) -> Floats:
        """For each choice that a pattern makes, its odds against the usual one, weighted."""
        votes = self._votes[0] + _lent(self._votes[1], _OF_PRONOUNS)
        votes[:2] += _lent(votes[1::-1], _SHARED)
        by_adjuncts = ((votes[4] + _PRIOR) * (votes[5, ::-1] + _PRIOR)) ** _OF_ADJUNCTS
        votes[:3] += _PRIOR
        votes[3] += 2 * _PRIOR * by_adjuncts / by_adjuncts.sum()
        odds = (votes[:4] / votes[:4].max(axis=1, keepdims=True)) ** self.settings.side_weight
        weights: Floats = np.exp(_CHOICES @ np.log(np.maximum(odds, _LEAST_WEIGHT)).ravel())
        orders = weights[: len(ORDERS)]
        orders *= self._levelling() / orders.max()
        return weights

    def _levelling(self) -> Floats | float:
        """Divides out the grammar's own lead for an order, for as long as few verbs support it."""
        doubt = 1 - self._verbs / _ENOUGH_VERBS
        if doubt <= 0 or not (own := self.grammar.weigh_orders()).any():
            return 1.0
        shares = np.maximum(own / own.sum(), _LEAST_SHARE)
        return np.asarray(shares**-doubt / (shares ** (1 - doubt)).sum())

    def learn(self, evidence: Evidence) -> None:
        items = evidence.leaves.items
        rows, patterns = self._verbs_among(items)
        counts = evidence.item_counts[rows]
        self._of_stems.observe(items.stem[rows], _PATTERN_KEYS[patterns], counts, 1.0)
        self._verbs += float(counts[patterns < len(ORDERS)].sum())
        # A question word may move, and so may the phrases around it.
        if evidence.meant is None or any(each is not EVENT for each in peel(evidence.meant)[0]):
            return
        for roles in roles_in(evidence.meant):
            if roles.verb and (roles.subject or roles.object):
                is_pronoun = {*map(class_of, roles.object)} == {"pro"}
                votes = self._votes[int(is_pronoun)]
                votes += _votes_of(*self._places(roles, evidence))
                votes *= _MEMORY / np.maximum(votes.sum(axis=1, keepdims=True), _MEMORY)

    def _places(self, roles: Roles, evidence: Evidence) -> tuple[Floats, Floats]:
        """For each part, the chance that it is at each word; and that times the trust in the word.

        A constant that only rides on another's word, as a dropped subject does, is at none.
        """
        names, words = [name for part in roles for name in part], evidence.words
        keys, phrases = np.array([*map(text_key, names)]), evidence.leaves.phrases
        is_word = np.array([len(phrase) == 1 for phrase in phrases])
        at = ((keys[:, None] == evidence.leaves.items.head) @ evidence.leaf_counts)[:, is_word]
        before = self.grammar.lexicon.carried(words, names).T
        trust = _NEW_WORD + (1 - _NEW_WORD) * np.minimum(before[:-2] / before[-1], 1)
        parts = np.eye(len(roles)).repeat([len(part) for part in roles], axis=1)
        parts /= np.maximum(parts @ at.sum(axis=1), 1)[:, None]
        return parts @ at, parts @ (at * trust)

    def state(self) -> Any:
        return {"votes": self._votes.tolist(), "verbs": self._verbs}

    def restore(self, state: Any) -> None:
        votes, verbs = np.array(state["votes"], float), float(state["verbs"])
        counts = np.append(votes, verbs)
        if votes.shape != self._votes.shape or not ((counts >= 0) & (counts < np.inf)).all():
            raise ValueError("its votes on the sides of roles are not counts")
        self._votes, self._verbs = votes, verbs


@lru_cache(maxsize=2**14)
def _is_verb(head: int) -> bool:
    return may_be_verb(name_of(head))


def _lent(votes: Floats, most: float) -> Floats:
    """The votes of another kind of clause, as a base: their total levels off at `most`."""
    return np.asarray(votes * most / (most + votes.sum(axis=1, keepdims=True)))


def _votes_of(places: Floats, trusted: Floats) -> Floats:
    """One clause's vote on each pair, which is as strong as the mean trust in their words."""
    earlier, earlier_trusted = (each.cumsum(axis=1) - each for each in (places, trusted))
    precedes = (earlier_trusted @ places.T + earlier @ trusted.T) / 2
    votes = np.array([precedes[_FIRSTS, _SECONDS], precedes[_SECONDS, _FIRSTS]]).T
    has_object = min(places[2].sum(), 1)
    votes[0] *= 1 - has_object
    votes[1] *= has_object
    return votes
