"""The Bayesian learners as classes, so that a subclass can list factors of its own."""

from acqsim.learners.bayesian.learner import BayesianLearner
from acqsim.learners.bayesian.settings import ONLINE, PAPER
from acqsim.learners.humanlike.learner import HumanlikeLearner
from acqsim.learners.humanlike.settings import HUMANLIKE


class Online(BayesianLearner):
    """`online`, with the `factors` that a subclass lists."""

    defaults = ONLINE


class Paper(BayesianLearner):
    """`paper`, with the `factors` that a subclass lists."""

    defaults = PAPER


class Humanlike(HumanlikeLearner):
    """`humanlike`, with the `factors` that a subclass lists."""

    defaults = HUMANLIKE
