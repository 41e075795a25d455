"""Candidate sets that come with a corpus: their true size, and what to tell the user of them.

A sentence with one `Sem:` line counts as a set of one. With no number of candidates asked for, the
tables show the mean size of the sets, to two decimals; a corpus that a grid generates takes that of
its first seed. A number that is asked for is a least size, and is what the tables show.
"""

from collections.abc import Iterable
from dataclasses import replace

from acqsim.corpus.contexts import Uncertainty
from acqsim.corpus.pairs import Corpus, Pair


def as_given(level: Uncertainty, pairs: Iterable[Pair]) -> Uncertainty:
    """`level`, which adds no distractors, labelled with the mean size of the sets of `pairs`."""
    sizes = _sizes(pairs)
    mean = round(sum(sizes) / len(sizes), 2) if sizes else 1
    return replace(level, given_size=int(mean) if mean == int(mean) else mean)


def given_set_notices(corpus: Corpus, levels: Iterable[Uncertainty]) -> list[str]:
    """What each level makes of the corpus's own sets. Empty if it has none."""
    if not corpus.has_own_candidates:
        return []
    sizes = _sizes(corpus)
    own = f"{min(sizes)} to {max(sizes)}" if min(sizes) < max(sizes) else str(sizes[0])
    opening = f"{corpus.name} has candidate sets of its own, of {own} meanings."
    distinct = list(dict.fromkeys(levels))
    notices = [
        f"{opening} They are used as given, and labelled with their mean size, {size:g}."
        for size in dict.fromkeys(level.given_size for level in distinct if level.given_size)
    ]
    effects = [
        f"at {wanted}, {sum(size < wanted for size in sizes):,} are padded with distractors "
        f"and {sum(size > wanted for size in sizes):,} stay larger"
        for wanted in dict.fromkeys(level.candidates for level in distinct if not level.given_size)
        if set(sizes) != {wanted}
    ]
    if effects:
        notices.append(
            f"{opening} The number of candidates asked for is only a least size: of "
            f"{len(sizes):,} sets, {'; '.join(effects)}. Ask for no number to use them as given."
        )
    return notices


def _sizes(pairs: Iterable[Pair]) -> list[int]:
    # A withheld meaning with no other beside it is replaced by one distractor.
    return [max(1, len(set(pair.meanings)) - pair.withheld) for pair in pairs if pair.meanings]
