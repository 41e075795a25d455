"""What transcripts say of their children, in any format.

In CHAT, a file's children are its speakers with the role Target_Child. If it has none, the child is
`CHI`, or else a speaker with the role Child. In CoNLL-U, `# child_name` and `# corpus_name` give
the child of each sentence, so one file may hold several. Where no child is named, the name is taken
from a file name that has it beside the corpus's, such as `Lily_Providence_gold.conllu`. The child's
sex is the commonest `# child_sex` of the file, or the `# speaker_gender` of the child's own
sentences or of any in UD_English-CHILDES.
"""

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
