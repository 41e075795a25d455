"""The features of a logical form: those of FUBL, and some of what a binder ranges over."""

import math

from acqsim.learners.genlex.operators import THE, head_of
from acqsim.learners.genlex.restoration import conjuncts
from acqsim.learners.loglinear.semantics import ILL_TYPED, Analysis, Semantics
from acqsim.logic.terms import Constant, Junction, Lambda, Term

CROWDING = "two places share a variable"
"""Fires most where modifiers pile up on one noun, so its weight says how low they attach."""


class BinderSemantics(Semantics):
    def _analyse(self, term: Term) -> Analysis:
        analysis, head = super()._analyse(term), head_of(term)
        if isinstance(term, Junction) and len(set(term.children)) < len(term.children):
            return analysis._replace(features=(*analysis.features, ILL_TYPED))
        if not isinstance(head, Constant) or not head.binds:
            return analysis
        if not isinstance(restriction := term.children[1], Lambda):
            return analysis
        parts = conjuncts(restriction.body)
        nouns = [_name(part) for part in parts if len(part.children) == 2]
        measures = [_name(measure.children[0]) for measure in term.children[2:]]
        features = [f"{head.name} over {len(parts)} conjuncts", f"binder over {len(nouns)} nouns"]
        features += [f"{noun} measured by {measure}" for noun in nouns for measure in measures]
        # `the` yields one of the things that it ranges over.
        sort = self.analyse(restriction).sort if head is THE else analysis.sort
        return analysis._replace(features=(*analysis.features, *features), sort=sort)

    def _bind(self, body: Analysis) -> Analysis:
        analysis = super()._bind(body)
        pairs = math.comb(len(body.uses[0].places), 2) if 0 in body.uses else 0
        return analysis._replace(features=(*analysis.features, *[CROWDING] * pairs))


def _name(term: Term) -> str:
    head = head_of(term)
    return head.name if isinstance(head, Constant) else ""
