"""The six word-order marginals, and the side on which each kind of dependent stands."""

from acqsim.learners.protocol import KnowsSides, KnowsWordOrder, Learner
from acqsim.probes.probe import Columns, Row, has_ability

LEARNT = 0.9
PASSES = "order_passes"


def word_order(learner: Learner) -> Columns | list[Row]:
    if not has_ability(learner, KnowsWordOrder) or not (beliefs := learner.word_order()):
        return []
    probabilities, by_category = zip(*beliefs.values(), strict=True)
    return Columns(order=[*beliefs], probability=probabilities, by_category=by_category)


def sides(learner: Learner) -> list[Row]:
    beliefs = learner.sides() if isinstance(learner, KnowsSides) else {}
    return [{"relation": relation, "before": before} for relation, before in beliefs.items()]


class FirstPasses:
    """Asked after every utterance, it gives a row when an order first reaches `LEARNT`.

    So the time of learning does not depend on how often the curves are recorded.
    """

    def __init__(self) -> None:
        self._passed: set[str] = set()

    def __call__(self, learner: Learner) -> list[Row]:
        beliefs = learner.word_order() if has_ability(learner, KnowsWordOrder) else {}
        sure = {order for order, belief in beliefs.items() if belief.probability >= LEARNT}
        new, self._passed = sure - self._passed, sure | self._passed
        return [{"order": order} for order in sorted(new)]
