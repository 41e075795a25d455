"""The limits of `humanlike`. docs/models/word-learners.md gives the equations.

`forgetting` is 0, since the experiments are too short to determine it.
"""

from dataclasses import asdict, dataclass, replace

from acqsim.learners.bayesian.settings import ONLINE, BayesianSettings
from acqsim.learners.settings import require


@dataclass(frozen=True)
class HumanlikeSettings(BayesianSettings):
    """The first four are fitted to the experiment `cross-situational`, and to nothing else."""

    encoding: float = 19.612
    """The trace that one word leaves with one thing in view, where the noise of memory is 1."""
    load: float = 0.783
    """How fast that trace weakens as words and things crowd a scene. At 0 attention is endless."""
    focus: float = 2.099
    """How strongly attention goes to the pairs that are already familiar."""
    competition: float = 0.743
    """How strongly the words of a scene compete for each thing."""
    forgetting: float = 0.0
    """What a link loses when its word is heard and its thing is not in view. It is not fitted."""

    def __post_init__(self) -> None:
        super().__post_init__()
        require(self, 1e-3, 1e4, "encoding", "focus")
        require(self, 0, 10, "load", "focus", "competition")
        require(self, 0, 1e4, "forgetting")


HUMANLIKE = HumanlikeSettings(**asdict(replace(ONLINE, lasting_words=0.0)))
