"""Whether an analysis is a tree. Neither pylangacq nor conllu checks."""

from collections.abc import Sequence

NO_ANALYSIS = "no analysis"
NOT_CHOSEN = "speaker not chosen"
NO_WORDS = "no words"
UNINTELLIGIBLE = "unintelligible"
MISALIGNED = "tiers misaligned"
MALFORMED = "malformed analysis"
DANGLING_HEAD = "dangling head"
CYCLE = "cycle"


class UnsoundTreeError(Exception):
    """An analysis that cannot be used. It costs one utterance, never its file."""

    def __init__(self, problem: str, detail: str = "") -> None:
        super().__init__(problem, detail)
        self.problem = problem
        self.detail = detail


def check_heads(heads: Sequence[int]) -> None:
    """Every token must lead to a root. Heads count from 1, and a root's is 0."""
    for place, head in enumerate(heads, 1):
        if not 0 <= head <= len(heads):
            detail = f"token {place} depends on {head}, but there are {len(heads)}"
            raise UnsoundTreeError(DANGLING_HEAD, detail)
    rooted = {0}
    for start in range(1, len(heads) + 1):
        path, place = set(), start
        while place not in rooted:
            if place in path:
                raise UnsoundTreeError(CYCLE, f"token {place} depends on itself")
            path.add(place)
            place = heads[place - 1]
        rooted |= path
