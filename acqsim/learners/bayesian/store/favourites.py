"""For each context, the few words that have come there most often."""

from typing import Any


class Favourites:
    """A full list gives its last place to a newcomer, so that a later habit can still get in."""

    def __init__(self, kept: int) -> None:
        self._kept = kept
        self._lists: dict[str, dict[str, int]] = {}

    def of(self, context: str) -> dict[str, int]:
        """Words and counts, the commonest first."""
        return self._lists.get(context) or {}

    def add(self, context: str, word: str) -> None:
        counts = self._lists.setdefault(context, {})
        if word not in counts and len(counts) == self._kept:
            counts.popitem()
        counts[word] = counts.get(word, 0) + 1
        if len(counts) > 1 and next(iter(counts)) != word:
            self._lists[context] = dict(sorted(counts.items(), key=lambda each: -each[1]))

    def stored(self) -> list[Any]:
        return [[context, [*map(list, own.items())]] for context, own in self._lists.items()]

    def restore(self, stored: list[Any]) -> None:
        self._lists = {str(context): {str(w): int(n) for w, n in own} for context, own in stored}
