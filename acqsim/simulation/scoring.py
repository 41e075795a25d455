"""Scoring a learner on test pairs. Every pair counts, and one with no parse is wrong."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from acqsim.ccg.derivation import Parse
from acqsim.corpus.pairs import Pair
from acqsim.learners.protocol import Learner
from acqsim.logic.matching import count_guesses, matches


class Verdict(NamedTuple):
    parse: Parse | None
    exact: bool
    with_guessing: bool


def judge(learner: Learner, pair: Pair) -> Verdict:
    """Parse a pair's words, and compare the best meaning with the true one."""
    parses = learner.parse(pair.words)
    if not parses or pair.meaning is None:
        return Verdict(parses[0] if parses else None, False, False)
    answer = parses[0].meaning
    unseen = sum(word not in learner.heard for word in pair.words)
    guessed = unseen > 0 and 0 < count_guesses(answer) <= unseen and matches(answer, pair.meaning)
    return Verdict(parses[0], answer is pair.meaning, answer is pair.meaning or guessed)


def judge_each(learner: Learner, pairs: Sequence[Pair]) -> Iterator[Verdict]:
    """A verdict on each pair. Speech to children repeats itself, and a repeat is parsed once."""
    verdicts: dict[tuple[object, ...], Verdict] = {}
    learner.prepare_to_parse([pair.words for pair in pairs])
    for pair in pairs:
        key = pair.words, pair.meaning
        if key not in verdicts:
            verdicts[key] = judge(learner, pair)
        yield verdicts[key]


def judge_all(learner: Learner, pairs: Sequence[Pair]) -> list[Verdict]:
    return list(judge_each(learner, pairs))
