"""What transcripts say of their children, in any format."""

from typing import NamedTuple


class Mention(NamedTuple):
    """A child as one place describes it. Any of this may be missing."""

    name: str = ""
    code: str = ""
    corpus: str = ""
    sex: str = ""
    age: float | None = None


class Passage(NamedTuple):
    """Consecutive utterances that have the same children. As a rule it is a whole file."""

    line: int
    utterances: int
    mentions: tuple[Mention, ...]
    """The first is the child whose age the reader gives when none is chosen."""
