"""Chunks: a run of two or three words is remembered whole, or else left to the grammar.

It is a Pitman-Yor process after each run, with the usual shortcut for its tables (Kneser and Ney).
Its base is what the grammar expects, so memory wins where it is strong.
"""

import numpy as np

from acqsim.ccg.kernels.arrays import Floats, Integers
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.factor import Factor, Host, only
from acqsim.learners.bayesian.store.counts import Decay, DirichletProcesses, paired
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
        Use.SURPRISAL, because="It knows strings of words, and nothing of their meanings."
    )

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        # Most runs are heard once or twice, and would be gone if they faded.
        self._counts = self.tables["chunk"] = DirichletProcesses(1.0, Decay())

    def recall_next(self, words: Words, logs: Floats) -> Floats:
        nexts, *runs = _runs(words)
        for run in runs:
            heard, total = self._counts.counts(run, nexts), self._counts.totals(run)
            followers = self._counts.counts(run, np.full(len(run), _FOLLOWERS))
            # The table's total takes in the count of followers.
            whole = np.maximum(total + (_FOR_EACH_FOLLOWER - 1) * followers, 1)
            spare = np.where(total, (_DISCOUNT + _FOR_EACH_FOLLOWER) * followers / whole, 1.0)
            with np.errstate(divide="ignore"):
                remembered = np.log(np.maximum(heard - _DISCOUNT, 0) / whole)
            logs = np.logaddexp(remembered, np.log(spare) + logs)
        return logs

    def learn(self, evidence: Evidence) -> None:
        nexts, *runs = _runs(evidence.words)
        counted = np.ones(len(nexts), bool)
        for run in reversed(runs):
            is_new = counted & (self._counts.counts(run, nexts) == 0)
            met = set()
            for place, chunk in enumerate(zip(run.tolist(), nexts.tolist(), strict=True)):
                if is_new[place]:  # A chunk that an utterance repeats is new only once.
                    is_new[place] = chunk not in met
                    met.add(chunk)
            outcomes = np.column_stack([nexts, np.full(len(run), _FOLLOWERS)])
            self._counts.observe(run, outcomes, np.column_stack([counted, is_new]) * 1.0, 1.0)
            counted = is_new


def _runs(words: Words) -> tuple[Integers, Integers, Integers]:
    """Each word and the end; the word before each; and the two words before each."""
    keys = np.array([_EDGE, _EDGE, *map(text_key, words), _EDGE], np.int64)
    return keys[2:], keys[1:-1], paired(keys[:-2], keys[1:-1])
