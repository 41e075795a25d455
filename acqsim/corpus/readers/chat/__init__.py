"""Reading transcripts in CHAT, the format of CHILDES."""

from acqsim.corpus.readers.chat.headers import Child, children_of
from acqsim.corpus.readers.chat.transcript import is_chat, is_generated, read_chat

__all__ = ["Child", "children_of", "is_chat", "is_generated", "read_chat"]
