"""Aligning a %mor tier that analyses retraced or omitted words, and taking the retraced out."""

from collections.abc import Sequence
from dataclasses import replace

from acqsim.converter.trees import Token
from acqsim.corpus.readers.chat.morphology import Item
from acqsim.corpus.readers.chat.words import Status, Word
from acqsim.corpus.readers.tree_checks import MISALIGNED, UnsoundTreeError

_RETRACED = (Status.RETRACED, Status.REPEATED)
# What a tier may analyse. MOR's own practice comes first.
_PRACTICES = (
    (Status.HEARD, Status.REPEATED),
    (Status.HEARD,),
    (Status.HEARD, *_RETRACED),
    (Status.HEARD, Status.REPEATED, Status.OMITTED),
)


def analysed_words(words: Sequence[Word], items: Sequence[Item]) -> list[Word]:
    """The word that each item analyses. Raises UnsoundTreeError."""
    lemmas = [item.morphemes[0].lemma.lower() for item in items]
    for statuses in _PRACTICES:
        chosen = [word for word in words if word.status in statuses]
        if len(chosen) == len(items) and all(_fits(n, chosen, lemmas) for n in range(len(chosen))):
            return chosen
    count = sum(word.status is Status.HEARD for word in words)
    raise UnsoundTreeError(MISALIGNED, f"{count} words, but {len(items)} are analysed")


def _fits(place: int, words: Sequence[Word], lemmas: Sequence[str]) -> bool:
    """Counts may agree by chance, so a word that MOR would skip must show in its analysis."""
    if words[place].status in (Status.HEARD, Status.REPEATED):
        return True
    if words[place].status is Status.RETRACED and (again := _repetition(place, words)):
        return lemmas[again] == lemmas[place]
    return words[place].text.lower().startswith(lemmas[place])


def _repetition(place: int, words: Sequence[Word]) -> int | None:
    """Where a retraced word is said again, and stands."""
    text = words[place].text.lower()
    standing = (n for n in range(place + 1, len(words)) if words[n].status is Status.HEARD)
    return next((n for n in standing if words[n].text.lower() == text), None)


def without_retraced(
    tokens: Sequence[Token], words: Sequence[Word], places: Sequence[range]
) -> tuple[Token, ...]:
    """A word that is said again takes over the place in the tree of its retraced copy.

    `places` are those of each word's tokens, counting from 1.
    """
    links = {n: (token.head, token.relation) for n, token in enumerate(tokens, 1)}
    gone: set[int] = set()
    for n, word in enumerate(words):
        if word.status in _RETRACED:
            gone.update(places[n])
            if again := _repetition(n, words):
                for old, new in zip(places[n], places[again], strict=False):
                    _hand_over(links, old, new)
    kept = [place for place in links if place not in gone]
    renumbered = {old: new for new, old in enumerate([0, *kept])}
    if any(links[place][0] in gone for place in kept):
        raise UnsoundTreeError(MISALIGNED, "a word depends on one that was retraced")
    return tuple(
        replace(tokens[n - 1], head=renumbered[links[n][0]], relation=links[n][1]) for n in kept
    )


def _hand_over(links: dict[int, tuple[int, str]], old: int, new: int) -> None:
    above = new
    while above not in (0, old):
        above = links[above][0]
    if above == old:
        links[new] = links[old]
    for place, (head, relation) in links.items():
        if head == old:
            links[place] = new, relation
