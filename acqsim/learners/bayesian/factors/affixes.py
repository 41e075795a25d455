"""Affixes: the class of a new word is guessed from its first and last letters too."""

from acqsim.ccg.kernels.arrays import Floats
from acqsim.learners.bayesian.events.local import Leaves, Use
from acqsim.learners.bayesian.factor import Factor, only


class Affixes(Factor):
    is_syntax = False
    needs = {"affixes": True, "word_forms": False}
    cannot = only(Use.PARSING, because="It guesses the class of a new word that is given.")

    def weigh_leaves(self, leaves: Leaves) -> Floats | None:
        if not leaves.are_guesses:
            return None
        return self.grammar.survey.edges.evidence(leaves.texts, leaves.head[:, 0].tolist())
