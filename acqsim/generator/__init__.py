"""Generated child-directed-like speech and sportscasts, in any of the six word orders."""

from acqsim.generator.child.assembly import generate_transcripts
from acqsim.generator.child.grammar import Utterance, generate_utterances
from acqsim.generator.child.linearisation import ORDERS, linearise
from acqsim.generator.domains import generate_corpus

__all__ = [
    "ORDERS",
    "Utterance",
    "generate_corpus",
    "generate_transcripts",
    "generate_utterances",
    "linearise",
]
