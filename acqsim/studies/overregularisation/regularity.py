"""Which changes of spelling are regular in one cell, judged by the adults' words."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from acqsim.learners.morphology.changes import NO_EDIT, Change, change_between

_FEWEST_STEMS, _COMMON_SHARE = 3, 0.15
_NEARLY_ALL = 0.9


class Regularity(NamedTuple):
    changes: frozenset[Change]
    endings: tuple[str, ...]
    """How the words of each common change end."""

    def forms_of(self, word: str) -> set[str]:
        """All that the regular changes make of a word, whether or not they suit its letters."""
        return {change.of(word) for change in self.changes} - {"", word}

    def well_spelt(self, word: str) -> set[str]:
        return {form for form in self.forms_of(word) if form.endswith(self.endings)}


def regularity(pairs: Sequence[tuple[str, str]]) -> Regularity:
    """From each stem's bare and inflected word. It has no changes if none is common."""
    shown = [(change_between(bare, word), bare, word) for bare, word in pairs if bare != word]
    counts = Counter(change for change, _, _ in shown).most_common()
    common = {
        change: _ending(change, [word for its, _, word in shown if its == change])
        for rank, (change, stems) in enumerate(counts)
        # In a small corpus, a family of irregulars that share a change of vowel can be as large.
        if stems >= _FEWEST_STEMS
        and (rank == 0 or (stems >= _COMMON_SHARE * len(shown) and _is_affix(change)))
    }
    respelt = {
        change
        for change, bare, word in shown
        for usual, ending in common.items()
        if ending and word.endswith(ending) and len(word) > len(bare) and _is_near(change, usual)
    }
    return Regularity(frozenset({*common, *respelt}), tuple(common.values()))


def _is_affix(change: Change) -> bool:
    return not change.inside and len(change.end.new) >= len(change.end.old)


def _is_near(change: Change, usual: Change) -> bool:
    """Whether they differ only at the joint, as where a letter is doubled or replaced."""
    is_alike = (change.start, change.inside) == (usual.start, usual.inside)
    lost = len(change.end.old) - len(usual.end.old)
    added = len(change.end.new) - len(usual.end.new)
    return is_alike and lost <= 1 and added <= 2


def _ending(change: Change, words: list[str]) -> str:
    """What nearly all of them end in, which may take in the last letter of the stem."""
    if change.end == NO_EDIT or change.is_mirrored:
        return ""
    added = change.ends(1)[1]
    longer, stems = Counter(word[-len(added) - 1 :] for word in words).most_common(1)[0]
    return longer if stems >= _NEARLY_ALL * len(words) else added
