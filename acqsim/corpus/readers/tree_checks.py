"""Whether an analysis is a tree.

The reasons for which a reader rejects an utterance:
- `unintelligible`: It has `xxx`, `yyy` or `www`.
- `no words`: It has only actions, fragments or punctuation.
- `no analysis`: A tier is missing, or the HEAD column is empty.
- `tiers misaligned`: Words, morphemes and relations differ in number, relations are misnumbered, or
  a word depends on a retraced word that is not said again.
- `malformed analysis`: An item cannot be read, a main tier's brackets do not match, or a row is
  short or misnumbered.
- `ambiguous analysis`: A word has several readings joined by `^`, and no `%trn` tier chooses one.
- `a word depends on one that is not there`: A head is no token, or is the terminator of a CHAT
  utterance.
- `the dependencies run in a circle`: A token depends on itself, directly or not.

Several roots are no fault, and are passed on to the converter.
"""

from collections.abc import Sequence

NO_ANALYSIS = "no analysis"
NOT_CHOSEN = "speaker not chosen"
NO_WORDS = "no words"
UNINTELLIGIBLE = "unintelligible"
MISALIGNED = "tiers misaligned"
MALFORMED = "malformed analysis"
AMBIGUOUS = "ambiguous analysis"
DANGLING_HEAD = "a word depends on one that is not there"
CYCLE = "the dependencies run in a circle"


class UnsoundTreeError(Exception):
    """An analysis that cannot be used. It costs one utterance, never its file."""

    def __init__(self, problem: str, detail: str = "") -> None:
        super().__init__(problem, detail)
        self.problem = problem
        self.detail = detail


def check_heads(heads: Sequence[int]) -> None:
    """Every token must lead to a root. Heads count from 1, and a root's is 0."""
    size = len(heads)
    for place, head in enumerate(heads, 1):
        if not 0 <= head <= size:
            detail = f"token {place} depends on {head}, but there are {size}"
            raise UnsoundTreeError(DANGLING_HEAD, detail)
    # Each token notes the first climb that passed it. Every earlier climb reached a root.
    climbs = [-1] + [0] * size
    for start in range(1, size + 1):
        place = start
        while not climbs[place]:
            climbs[place] = start
            place = heads[place - 1]
        if climbs[place] == start:
            raise UnsoundTreeError(CYCLE, f"token {place} depends on itself")
