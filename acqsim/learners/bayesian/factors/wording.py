"""Wording: P(words | meaning), by habits that are learnt from how adults put their meanings.

The other factors generate a meaning along with its words, so each empty word only costs them.
"""

from collections.abc import Sequence

from acqsim.learners.bayesian.events.drafts import Draft, Naming
from acqsim.learners.bayesian.events.evidence import Evidence
from acqsim.learners.bayesian.events.local import Use
from acqsim.learners.bayesian.events.places import Carriers, phrases_in, positions_in
from acqsim.learners.bayesian.factor import Factor, Host, only
from acqsim.learners.bayesian.store.backlog import Backlog
from acqsim.learners.bayesian.wording.drafting import Drafter
from acqsim.learners.bayesian.wording.habits import Habits
from acqsim.learners.bayesian.wording.outlines import EDGE, outline_of
from acqsim.learners.protocol import Words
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
        self._backlog: Backlog[Words, Term, Carriers, float] = Backlog()

    def draft(
        self, meaning: Term, naming: Naming, wanted: int, words: Sequence[str] | None
    ) -> list[Draft]:
        if not (outline := outline_of(meaning)).names:
            return []
        drafter = Drafter(self._habits, outline, wanted)
        return drafter.freely(naming) if words is None else drafter.with_words(naming, words)

    def learn(self, evidence: Evidence) -> None:
        if evidence.meant is not None and (analysis := evidence.analysis):
            self._backlog.add(evidence.words, evidence.meant, analysis.carriers, evidence.belief)

    def catch_up(self) -> None:
        for update in self._backlog.take():
            self._learn(*update)

    def _learn(self, words: Words, meaning: Term, carriers: Carriers, belief: float) -> None:
        if not (outline := outline_of(meaning)).names:
            return
        nodes: dict[tuple[int, str], int] = {}
        for node, at in enumerate(positions_in(meaning, carriers)):
            nodes.setdefault((at, outline.names[node]), node)
        head_of = self.grammar.lexicon.head_of
        spoken = [
            (" ".join(phrase), nodes.get((start, head_of(lexeme)), EDGE))
            for phrase, (start, lexeme) in zip(phrases_in(words, carriers), carriers, strict=True)
        ]
        self._habits.learn(outline, spoken, belief)

    def state(self) -> list[str]:
        return self._habits.stored()

    def restore(self, state: list[str]) -> None:
        self._habits.restore(state)
