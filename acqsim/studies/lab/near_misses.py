"""Constants of a design that look like slips of the hand, since a new one is never an error."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from acqsim.logic.constants import name_parts, names_in
from acqsim.logic.terms import Term
from acqsim.probes.answer_key import AnswerKey

_SHORTEST_STEM = 3


def near_misses(items: Sequence[tuple[Sequence[str], list[Term]]], key: AnswerKey) -> Iterator[str]:
    """For the words and candidates of each different trial and choice, a note on each likely slip.

    That is a constant which only one of them has, and the corpus lacks, and which is one slip away
    from a constant of another or from the meaning of one of its own words.
    """
    own = [names_in(forms) for _, forms in items]
    uses: Mapping[str, int] = Counter(name for names in own for name in names)
    for (words, _), names in zip(items, own, strict=True):
        meant = [key.constants[word] for word in words if word in key.constants]
        others = [name for name in dict.fromkeys([*uses, *meant]) if name not in names]
        for name in names:
            if uses[name] == 1 and name not in key.names:
                for other in [other for other in others if _is_slip(name, other)][:1]:
                    yield f"{name} occurs only once; did you mean {other}?"


def _is_slip(name: str, other: str) -> bool:
    """Whether one letter is added, lost, changed or swapped with the next, or its case differs."""
    stems = name_parts(name).stem, name_parts(other).stem
    if name.lower() == other.lower():
        return True
    while name and other and name[0] == other[0]:
        name, other = name[1:], other[1:]
    while name and other and name[-1] == other[-1]:
        name, other = name[:-1], other[:-1]
    # Stimuli are often numbered or lettered, as thing1 and thing_b are.
    if (name + other).isdigit() or min(len(stem.split("_")[-1]) for stem in stems) < _SHORTEST_STEM:
        return False
    return max(len(name), len(other)) == 1 or (len(name) == 2 and name == other[::-1])
