"""Lasting words: decay stops at a floor for a word whose meaning is clear.

Equation 17 makes every count fade. A word stops fading at `lasting_words` fresh hearings, if one
constant has more than half of its count. Syntax, and words whose meaning is unclear, fade on.
"""

from operator import itemgetter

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
        lexicon, floor, faded = self.grammar.lexicon, self.settings.lasting_words * gain, []
        for word in lexicon.fainter_than(floor):
            if 0 < (total := lexicon.total(word)) < floor:
                own = sorted(lexicon.items_of(word), key=itemgetter(1), reverse=True)
                heads = [lexicon.head_of(lexeme) for (_, lexeme), _ in own]
                agreeing = [n for (_, n), head in zip(own, heads, strict=True) if head == heads[0]]
                if sum(agreeing) > _CLEAR_SHARE * total:
                    faded.append((word, own[0][0], floor - total))
        if faded:
            self.grammar.rehearse(faded)
