"""Context sets: the candidate meanings among which a child must find the one that was meant."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from numbers import Integral, Real
from random import Random
from typing import Literal, get_args

from acqsim.corpus.pairs import Corpus, CorpusFile, Pair
from acqsim.corpus.perception import Perception
from acqsim.logic.terms import Term
from acqsim.support.errors import AcqsimError, unknown
from acqsim.support.limits import MAX_CANDIDATES

Distractors = Literal["neighbours", "random"]


@dataclass(frozen=True)
class Uncertainty:
    """How unsure the child is of what an utterance means."""

    candidates: int = 1
    """How many utterances lend their meaning to a set. Equal meanings count once in it."""
    distractors: Distractors = "neighbours"
    """Whether wrong meanings come from the utterances on either side, or from any so far."""
    missing: float = 0.0
    """The probability that the true meaning is not among the candidates."""
    given_size: float = 0
    """If the corpus's own sets are used as they are given, their mean size."""
    perception: Perception | None = None
    """Which constants of a candidate are perceived, if not all."""

    @property
    def hides_constants(self) -> bool:
        return self.perception is not None and self.perception.visibility < 1

    @property
    def label(self) -> float:
        """What the tables give as `candidates`."""
        return self.given_size or self.candidates

    def __post_init__(self) -> None:
        count, rate = self.candidates, self.missing
        if isinstance(count, bool) or not isinstance(count, Integral) or int(count) < 1:
            raise AcqsimError(f"candidates must be a whole number, 1 or more, not {count!r}")
        if int(count) > MAX_CANDIDATES:
            raise AcqsimError(f"candidates must be at most {MAX_CANDIDATES:,}, not {count}")
        if self.distractors not in get_args(Distractors):
            raise unknown("kind of distractors", str(self.distractors), get_args(Distractors))
        if self.distractors == "neighbours" and self.candidates % 2 == 0:
            raise AcqsimError(
                f"candidates must be odd, not {count}: a window has as many neighbours on each "
                f"side. Use {self.candidates - 1} or {self.candidates + 1}, or random distractors."
            )
        if not isinstance(rate, Real) or not 0 <= float(rate) <= 1:
            raise AcqsimError(f"missing must be a probability from 0 to 1, not {rate!r}")


def context_sets(
    files: Sequence[CorpusFile], uncertainty: Uncertainty, seed: int
) -> Iterator[tuple[Pair, tuple[Term, ...]]]:
    """Every pair in order, with its candidates in an order that says nothing of which is true.

    A set is empty if the pair has no meaning, or if that is missing and no other can be had.
    """
    pool: list[Term] = []
    for file in files:
        if uncertainty.distractors == "neighbours":
            pool = []
        position = len(pool)
        pool.extend(pair.meanings[0] for pair in file.pairs if pair.meanings)
        file_seed = _file_seed(file, seed)
        for number, pair in enumerate(file.pairs):
            if not pair.meanings:
                yield pair, ()
                continue
            chance = Random(f"{file_seed} {number}")
            # Drawn first, so that the same utterances lack their meaning at every set size.
            is_missing = chance.random() < uncertainty.missing or pair.withheld
            if uncertainty.distractors == "neighbours":
                others = _nearest_first(position, len(pool))
            else:
                others = _in_random_order(position, len(pool), chance)
            distractors = (pool[other] for other in others)
            chosen = _candidates(pair.meanings, distractors, uncertainty.candidates, is_missing)
            yield pair, tuple(sorted(chosen, key=Term.order) if len(chosen) > 1 else chosen)
            position += 1


def perceived_sets(
    files: Sequence[CorpusFile], uncertainty: Uncertainty, seed: int
) -> Iterator[tuple[Pair, dict[Term, Term]]]:
    """The context sets, with what the child perceives of each candidate."""
    sets, perception = context_sets(files, uncertainty, seed), uncertainty.perception
    for file in files:
        file_seed = _file_seed(file, seed) if perception else ""
        for number, (pair, candidates) in enumerate(islice(sets, len(file.pairs))):
            scene = f"{file_seed} {number}"
            yield pair, {m: perception.perceived(m, scene) if perception else m for m in candidates}


def shuffled(corpus: Corpus, seed: int) -> Corpus:
    """The corpus with the pairs of each file in a random order. No pair leaves its file."""
    files = []
    for file in corpus.files:
        pairs = list(file.pairs)
        Random(f"{_file_seed(file, seed)} shuffle").shuffle(pairs)
        files.append(replace(file, pairs=tuple(pairs)))
    return replace(corpus, files=tuple(files))


def _candidates(
    own: tuple[Term, ...], distractors: Iterator[Term], size: int, is_missing: bool
) -> set[Term]:
    chosen, true = set(own), own[0]
    is_ready_made = len(own) > 1
    if not is_ready_made:
        chosen.update(islice(distractors, size - 1))
        size = len(chosen)
    if is_missing:
        chosen.remove(true)
    while len(chosen) < size and (further := next(distractors, None)) is not None:
        if further is not true:
            chosen.add(further)
    return chosen


def _nearest_first(position: int, count: int) -> Iterator[int]:
    """Other positions by distance. The first k - 1 are the window, slid inwards at an edge."""
    for distance in range(1, count):
        for other in (position - distance, position + distance):
            if 0 <= other < count:
                yield other


def _in_random_order(position: int, count: int, chance: Random) -> Iterator[int]:
    """Other positions, by a Fisher-Yates shuffle that pays only for those that are taken."""
    moved = {position: count - 1}
    for last in range(count - 2, -1, -1):
        drawn = chance.randrange(last + 1)
        yield moved.get(drawn, drawn)
        moved[drawn] = moved.get(last, last)


def _file_seed(file: CorpusFile, seed: int) -> str:
    """A seed from the meanings alone, so that renaming a file or respelling words keeps it."""
    content = [pair.meanings[0].order(keep=False) for pair in file.pairs if pair.meanings]
    text = "\n".join(f"{structure} {names}" for structure, names in content)
    return f"{seed} {hashlib.sha256(text.encode()).hexdigest()}"
