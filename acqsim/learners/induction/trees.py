"""The shape of a dependency tree. Here words count from 0, and the root's head is ROOT."""

from collections.abc import Sequence

ROOT = -1


def dependents_of(heads: Sequence[int]) -> list[list[int]]:
    """Those of each word, from left to right."""
    dependents: list[list[int]] = [[] for _ in heads]
    for word, head in enumerate(heads):
        if head != ROOT:
            dependents[head].append(word)
    return dependents


def crossing_arcs(heads: Sequence[int]) -> list[int]:
    """The words whose arc passes over a word that does not descend from their head."""
    ancestors = []
    for word in range(len(heads)):
        above, head = set(), heads[word]
        while head != ROOT:
            above.add(head)
            head = heads[head]
        ancestors.append(above)
    return [
        word
        for word, head in enumerate(heads)
        if head != ROOT
        and any(head not in ancestors[k] for k in range(min(word, head) + 1, max(word, head)))
    ]


def lifted(heads: Sequence[int]) -> list[int]:
    """A projective tree: the shortest crossing arc moves up to its head's head, and so on."""
    heads = list(heads)
    while crossing := crossing_arcs(heads):
        word = min(crossing, key=lambda word: abs(word - heads[word]))
        heads[word] = heads[heads[word]]
    return heads


def phrases(heads: Sequence[int]) -> list[tuple[int, int]]:
    """The first and last of the words that descend from each word, itself included."""
    first, last = list(range(len(heads))), list(range(len(heads)))
    for word in range(len(heads)):
        head = heads[word]
        while head != ROOT:
            first[head], last[head] = min(first[head], word), max(last[head], word)
            head = heads[head]
    return list(zip(first, last, strict=True))
