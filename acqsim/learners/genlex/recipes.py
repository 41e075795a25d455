"""The learners of this package, by name."""

from acqsim.learners.genlex.learner import GenlexLearner
from acqsim.learners.genlex.settings import GenlexSettings

RECIPES = {
    "genlex": (GenlexLearner, GenlexSettings()),
    "morpho": (GenlexLearner, GenlexSettings(lexicon="full")),
}
