"""Wording: P(words | meaning), by habits that are learnt from how adults put their meanings.

The other factors generate a meaning along with its words, so each empty word only costs them.
"""

from collections.abc import Sequence

from acqsim.learners.bayesian.events.drafts import Draft, Naming
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.places import positions_in
from acqsim.learners.bayesian.factor import Factor, Host, only
from acqsim.learners.bayesian.wording.drafting import Drafter
from acqsim.learners.bayesian.wording.habits import Habits
from acqsim.learners.bayesian.wording.outlines import EDGE, outline_of
from acqsim.logic.terms import Term


class Wording(Factor):
    is_syntax = True
    needs = {"shells": True, "wording": True}
    cannot = only(Use.SAYING, because="Its cues read a whole meaning, which a hearer must find.")

    def __init__(self, grammar: Host) -> None:
        super().__init__(grammar)
        self._habits = Habits()
        self.tables |= {f"wording_{name}": own for name, own in self._habits.weights.items()}
        self.tables["wording_in_context"] = self._habits.in_context
        self.tables["wording_anywhere"] = self._habits.anywhere

    def draft(
        self, meaning: Term, naming: Naming, wanted: int, words: Sequence[str] | None
    ) -> list[Draft]:
        if not (outline := outline_of(meaning)).names:
            return []
        drafter = Drafter(self._habits, outline, wanted)
        return drafter.freely(naming) if words is None else drafter.with_words(naming, words)

    def learn(self, evidence: Evidence) -> None:
        if evidence.meant is None or not (analysis := evidence.analysis):
            return
        if not (outline := outline_of(evidence.meant)).names:
            return
        nodes: dict[tuple[int, str], int] = {}
        for node, at in enumerate(positions_in(evidence.meant, analysis.carriers)):
            nodes.setdefault((at, outline.names[node]), node)
        head_of, words = evidence.lexicon.head_of, evidence.words
        spoken = [
            (" ".join(words[start:end]), nodes.get((start, head_of(lexeme)), EDGE))
            for (start, end), (_, lexeme) in zip(analysis.spans, analysis.carriers, strict=True)
        ]
        self._habits.learn(outline, spoken, evidence.belief)

    def state(self) -> list[str]:
        return self._habits.stored()

    def restore(self, state: list[str]) -> None:
        self._habits.restore(state)
