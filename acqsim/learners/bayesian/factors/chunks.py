"""Chunks: a run of two or three words is remembered whole, or else left to the grammar.

It is a Pitman-Yor process after each run, with the usual shortcut for its tables (Kneser and Ney).
Its base is what the grammar expects, so memory wins where it is strong.
"""

import math

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.ccg.kernels.compiling import kernel_with
from acqsim.ccg.kernels.hashing import mix
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.factor import Factor, Host, only
from acqsim.learners.bayesian.store import counts as tables
from acqsim.learners.bayesian.store.counts import TOTAL, Decay, DirichletProcesses, add, count_of
from acqsim.learners.bayesian.store.keys import text_key
from acqsim.learners.protocol import Words

_DISCOUNT = 0.85
_FOR_EACH_FOLLOWER = 1.0
"""The concentration after a run grows by this with each different word that has followed it."""
_EDGE, _FOLLOWERS = 2, 3
"""Fingerprints of their own: the start or end of an utterance, and a count of different words."""


class Chunks(Factor):
    is_syntax = True
    needs = {"chunks": True}
    cannot = only(
        Use.SURPRISAL,
        Use.SAYING,
        because="It knows strings of words, and nothing of their meanings.",
    )

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        # Most runs are heard once or twice, and would be gone if they faded.
        self._counts = self.tables["chunk"] = DirichletProcesses(1.0, Decay())

    def recall_next(self, words: Words, logs: Floats) -> Floats:
        return _recalled(*self._counts.table[:2], _keys(words), logs)

    def learn(self, evidence: Evidence) -> None:
        keys = _keys(evidence.words)
        self._counts.used += _hear(*self._counts.with_room(6 * len(keys)), keys)


def _keys(words: Words) -> Integers:
    return np.array([_EDGE, _EDGE, *map(text_key, words), _EDGE], np.int64)


@kernel_with(tables)
def _recalled(keys: Integers, counts: Floats, words: Integers, logs: Floats) -> Floats:
    revised = np.empty(len(logs))
    for place in range(len(logs)):
        log, last, word = logs[place], words[place + 1], words[place + 2]
        for run in (last, mix(words[place], last)):
            followers = count_of(keys, counts, run, _FOLLOWERS)
            if followers > 0:
                # The table's total takes in the count of followers.
                whole = count_of(keys, counts, run, TOTAL) + (_FOR_EACH_FOLLOWER - 1) * followers
                heard = count_of(keys, counts, run, word)
                log += math.log((_DISCOUNT + _FOR_EACH_FOLLOWER) * followers / whole)
                if heard > 0:
                    log = math.log((heard - _DISCOUNT) / whole + math.exp(log))
        revised[place] = log
    return revised


@kernel_with(tables)
def _hear(keys: Integers, counts: Floats, words: Integers) -> int:
    """A word counts after one word only if it is new after two. Gives the number of new keys."""
    added = 0
    for place in range(len(words) - 2):
        last, word = words[place + 1], words[place + 2]
        for run in (mix(words[place], last), last):
            is_new = count_of(keys, counts, run, word) == 0
            added += add(keys, counts, run, word, 1.0)
            if not is_new:
                break
            added += add(keys, counts, run, _FOLLOWERS, 1.0)
    return added
