"""The settings of the PCFG learners."""

from dataclasses import dataclass

from acqsim.learners.batch import FORM_LIMITS
from acqsim.learners.settings import require
from acqsim.support.limits import MAX_FORM_SYMBOLS, MAX_PARSED_WORDS


@dataclass(frozen=True)
class PcfgSettings:
    word_order: bool = True
    """Choose one of six word orders at the root (figure 4), not one for each meaning (figure 3)."""
    null_meaning: bool = True
    """Add the null meaning to every context, for sentences that express none of its meanings."""
    smoothing: float = 0.1
    """The pseudocount α that every rule gets."""
    passes: int = 200
    """Most iterations of the inside-outside algorithm."""
    tolerance: float = 1e-4
    """Stop when an iteration adds less than this to the log posterior, for each sentence."""
    max_words: int = 40
    """Longer sentences are not learnt from."""
    max_constants: int = MAX_FORM_SYMBOLS
    """Nor are forms with more constants."""
    max_width: int = MAX_FORM_SYMBOLS
    """Nor are forms with more parts in one conjunction or disjunction."""

    def __post_init__(self) -> None:
        require(self, 1e-3, 1e3, "smoothing")
        require(self, 1, 10_000, "passes")
        require(self, 0, 1, "tolerance")
        require(self, 1, MAX_PARSED_WORDS, "max_words")
        require(self, 1, MAX_FORM_SYMBOLS, "max_constants", "max_width")


NOWO_PCFG = PcfgSettings(word_order=False, **FORM_LIMITS)
WO_PCFG = PcfgSettings(word_order=True, **FORM_LIMITS)
