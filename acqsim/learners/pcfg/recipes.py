"""The PCFG learners by name."""

from typing import Any

from acqsim.learners.pcfg.learner import PcfgLearner
from acqsim.learners.pcfg.settings import PcfgSettings

RECIPES: dict[str, tuple[Any, Any]] = {
    "nowo-pcfg": (PcfgLearner, PcfgSettings(word_order=False)),
    "wo-pcfg": (PcfgLearner, PcfgSettings(word_order=True)),
}
