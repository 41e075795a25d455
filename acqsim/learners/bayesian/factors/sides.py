"""Sides: where the subject and the object stand, which all the categories of verbs share.

Each clause votes with the parts that are spoken in it. Votes are whole hearings, since the first
pseudocounts are so large that one clause would settle the matter.

The votes are on whether the subject and the object precede the verb, and on which comes first. A
verb's category is weighed by the odds of the sides that it takes, to the power `side_weight`, until
that verb has itself been heard with them.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from acqsim.ccg.kernels.arrays import Floats, Integers, inner, kernel
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.roles import Roles, class_of, may_be_verb, roles_in
from acqsim.learners.bayesian.factor import Factor, Host
from acqsim.learners.bayesian.store import counts as tables
from acqsim.learners.bayesian.store.clauses import PATTERNS, verb_patterns
from acqsim.learners.bayesian.store.counts import (
    SMALLEST_EXPECTATION,
    Decay,
    DirichletProcesses,
    add,
    count_of,
)
from acqsim.learners.bayesian.store.keys import ItemKeys, name_of, text_key
from acqsim.learners.protocol import ORDERS
from acqsim.logic.terms import peel
from acqsim.logic.types import EVENT
from acqsim.support.caches import cached

_PAIRS = ("SV", "SV", "OV", "SO", "SX", "OX")
"""The votes say which of each pair comes first. X is an adjunct. The first pair is for clauses
with no spoken object, and the second for the others."""
_PARTS = np.array([["VSOX".index(part) for part in pair] for pair in _PAIRS])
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
_ORDERS = len(ORDERS)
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
        self._last: dict[type, tuple[ItemKeys, Integers, NDArray[np.bool_]]] = {}
        """By the type of the items, so that those of the probe of word order stay."""

    def weigh_frames(self, items: ItemKeys) -> Floats:
        shared = self.grammar.memo(Sides, self._weigh_patterns)
        table = self._of_stems.table[:2]
        return _frame_weights(*table, *self._verbs_among(items), shared, len(items.head))

    def _verbs_among(self, items: ItemKeys) -> tuple[Integers, NDArray[np.bool_]]:
        """The rows of `verb_patterns`, and which of them have a verb for their head."""
        if (last := self._last.get(type(items))) is None or last[0] is not items:
            rows = verb_patterns(items, self.settings.constraints)
            are_verbs = np.array([*map(_is_verb, rows[:, 2].tolist())], bool)
            last = self._last[type(items)] = items, rows, are_verbs
        return last[1:]

    def _weigh_patterns(self) -> Floats:
        weights = _pattern_weights(self._votes, float(self.settings.side_weight))
        if self._verbs < _ENOUGH_VERBS:
            weights[: len(ORDERS)] *= self._levelling()
        return weights

    def _levelling(self) -> Floats | float:
        """Divides out the grammar's own lead for an order, for as long as few verbs support it."""
        doubt = 1 - self._verbs / _ENOUGH_VERBS
        if not (own := self.grammar.weigh_orders()).any():
            return 1.0
        shares = np.maximum(own / own.sum(), _LEAST_SHARE)
        return np.asarray(shares**-doubt / (shares ** (1 - doubt)).sum())

    def learn(self, evidence: Evidence) -> None:
        verbs = self._verbs_among(evidence.leaves.items)
        table = self._of_stems.with_room(2 * len(verbs[0]))
        added, transitive = _hear_stems(*table, *verbs, evidence.item_counts)
        self._of_stems.used += added
        self._verbs += transitive
        # A question word may move, and so may the phrases around it.
        if evidence.meant is None or any(each is not EVENT for each in peel(evidence.meant)[0]):
            return
        for roles in roles_in(evidence.meant):
            if roles.verb and (roles.subject or roles.object):
                self._vote(roles, evidence)

    def _vote(self, roles: Roles, evidence: Evidence) -> None:
        names, leaves = [name for part in roles for name in part], evidence.leaves
        parts = [(text_key(name), number) for number, part in enumerate(roles) for name in part]
        columns = [column for column, phrase in enumerate(leaves.phrases) if len(phrase) == 1]
        before = self.grammar.lexicon.carried(evidence.words, names)
        where = np.array(parts), leaves.items.head, evidence.leaf_counts, np.array(columns), before
        _add_votes(self._votes[int({*map(class_of, roles.object)} == {"pro"})], *_places(*where))

    def state(self) -> Any:
        return {"votes": self._votes.tolist(), "verbs": self._verbs}

    def restore(self, state: Any) -> None:
        votes, verbs = np.array(state["votes"], float), float(state["verbs"])
        counts = np.append(votes, verbs)
        if votes.shape != self._votes.shape or not ((counts >= 0) & (counts < np.inf)).all():
            raise ValueError("its votes on the sides of roles are not counts")
        self._votes, self._verbs = votes, verbs


@cached(2**14)
def _is_verb(head: int) -> bool:
    return may_be_verb(name_of(head))


@inner
def _lent(votes: Floats, side: int, most: float) -> float:
    """The votes of another kind of clause, as a base: their total levels off at `most`."""
    return votes[side] * most / (most + votes[0] + votes[1])  # type: ignore[no-any-return]


@kernel
def _pattern_weights(by_object: Floats, power: float) -> Floats:
    """For each choice that a pattern makes, its odds against the usual one, weighted."""
    votes, logs, weights = np.empty((len(_PARTS), 2)), np.empty((4, 2)), np.empty(len(_CHOICES))
    for pair in range(len(_PARTS)):
        for side in range(2):
            lent = _lent(by_object[1, pair], side, _OF_PRONOUNS)
            votes[pair, side] = by_object[0, pair, side] + lent
    first = ((votes[4, 0] + _PRIOR) * (votes[5, 1] + _PRIOR)) ** _OF_ADJUNCTS
    second = ((votes[4, 1] + _PRIOR) * (votes[5, 0] + _PRIOR)) ** _OF_ADJUNCTS
    for pair in range(4):
        for side in range(2):
            prior = (
                _PRIOR if pair < 3 else 2 * _PRIOR * (second if side else first) / (first + second)
            )
            shared = _lent(votes[1 - pair], side, _SHARED) if pair < 2 else 0.0
            logs[pair, side] = math.log(votes[pair, side] + shared + prior)
    best = 0.0
    for pattern in range(len(_CHOICES)):
        total = 0.0
        for pair in range(4):
            for side in range(2):
                odds = power * min(logs[pair, side] - logs[pair, 1 - side], 0.0)
                total += _CHOICES[pattern, 2 * pair + side] * max(odds, math.log(_LEAST_WEIGHT))
        weights[pattern] = math.exp(total)
        best = max(best, weights[pattern]) if pattern < _ORDERS else best
    for pattern in range(_ORDERS):
        weights[pattern] /= best
    return weights


@kernel_with(tables)
def _frame_weights(
    keys: Integers, counts: Floats, verbs: Integers, are_verbs: Any, shared: Floats, items: int
) -> Floats:
    weights = np.empty((items, 1))
    for item in range(items):
        weights[item, 0] = 1.0
    for row in range(len(verbs)):
        if are_verbs[row]:
            own = count_of(keys, counts, verbs[row, 3], _PATTERN_KEYS[verbs[row, 1]])
            weights[verbs[row, 0], 0] = (own + _OWN_PRIOR * shared[verbs[row, 1]]) / (
                own + _OWN_PRIOR
            )
    return weights


@kernel_with(tables)
def _hear_stems(
    keys: Integers, counts: Floats, verbs: Integers, are_verbs: Any, expected: Floats
) -> tuple[int, float]:
    """Gives the number of new keys, and the expected count of verbs with two arguments."""
    added, transitive = 0, 0.0
    for row in range(len(verbs)):
        count = expected[verbs[row, 0], 0] * are_verbs[row]
        transitive += count * (verbs[row, 1] < _ORDERS)
        if count >= SMALLEST_EXPECTATION:
            added += add(keys, counts, verbs[row, 3], _PATTERN_KEYS[verbs[row, 1]], count)
    return added, transitive


@kernel
def _places(
    parts: Integers, heads: Integers, counts: Floats, columns: Integers, before: Floats
) -> tuple[Floats, Floats]:
    """For each part, the chance that it is at each word; and that times the trust in the word.

    A constant that only rides on another's word, as a dropped subject does, is at none.
    """
    places, trusted, totals = np.zeros((4, len(columns))), np.zeros((4, len(columns))), np.zeros(4)
    for name in range(len(parts)):
        for item in range(len(heads)):
            for word in range(len(columns) if heads[item] == parts[name, 0] else 0):
                count, share = counts[item, columns[word]], before[word, name] / before[word, -1]
                places[parts[name, 1], word] += count
                trusted[parts[name, 1], word] += count * (
                    _NEW_WORD + (1 - _NEW_WORD) * min(share, 1.0)
                )
                totals[parts[name, 1]] += count
    for part in range(4):
        for word in range(len(columns)):
            places[part, word] /= max(totals[part], 1.0)
            trusted[part, word] /= max(totals[part], 1.0)
    return places, trusted


@kernel
def _add_votes(votes: Floats, places: Floats, trusted: Floats) -> None:
    """One clause's vote on each pair, which is as strong as the mean trust in their words."""
    has_object = 0.0
    for word in range(places.shape[1]):
        has_object = min(has_object + places[2, word], 1.0)
    for pair in range(len(_PARTS)):
        share = 1 - has_object if pair == 0 else has_object if pair == 1 else 1.0
        for side in range(2):
            first, second = _PARTS[pair, side], _PARTS[pair, 1 - side]
            earlier = earlier_trusted = 0.0
            for word in range(places.shape[1]):
                both = earlier_trusted * places[second, word] + earlier * trusted[second, word]
                votes[pair, side] += share * both / 2
                earlier += places[first, word]
                earlier_trusted += trusted[first, word]
        fading = _MEMORY / max(votes[pair, 0] + votes[pair, 1], _MEMORY)
        votes[pair, 0] *= fading
        votes[pair, 1] *= fading
