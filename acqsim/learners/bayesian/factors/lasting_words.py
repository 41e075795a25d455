"""Lasting words: decay stops at a floor for a word whose meaning is clear.

Equation 17 makes every count fade. A word stops fading at `lasting_words` fresh hearings, if one
constant has more than half of its count. Syntax, and words whose meaning is unclear, fade on.
"""

from acqsim.learners.bayesian.events.evidence import NewEntries
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.factor import Factor, only

_CLEAR_SHARE = 0.5
"""A word's meaning is clear if one head constant has more than this share of its count."""


class LastingWords(Factor):
    name = "lasting words"
    is_syntax = False
    needs = {"shells": True, "lasting_words": True}
    reads = ("lasting_words",)
    cannot = only(Use.LEARNING, because="It scores nothing. It changes the counts that all use.")

    def consolidate(self, gain: float) -> None:
        """Raise each clear word that has faded, by way of its best item."""
        floor = self.settings.lasting_words * gain
        words, numbers, totals = self.grammar.lexicon.faint_but_clear(floor, _CLEAR_SHARE)
        if words:
            self.grammar.rehearse(NewEntries(words, numbers, floor - totals))
