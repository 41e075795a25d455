"""Scoring a learner on test pairs. Every pair counts, and one with no parse is wrong."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from acqsim.ccg.derivation import Parse
from acqsim.corpus.pairs import Pair
from acqsim.learners.protocol import Learner, Words
from acqsim.logic.matching import count_guesses, matches
from acqsim.support.caches import keep_to_budget

_SENTENCES_AT_ONCE = 256


class Verdict(NamedTuple):
    parse: Parse | None
    exact: bool
    with_guessing: bool


def judge(learner: Learner, pair: Pair) -> Verdict:
    """Parse a pair's words, and compare the best meaning with the true one."""
    return _verdict(learner, pair, next(iter(learner.parse(pair.words)), None))


def _verdict(learner: Learner, pair: Pair, parse: Parse | None) -> Verdict:
    if parse is None or pair.meaning is None:
        return Verdict(parse, False, False)
    if (answer := parse.meaning) is pair.meaning:
        return Verdict(parse, True, True)
    unseen = sum(word not in learner.heard for word in pair.words)
    guessed = unseen > 0 and 0 < count_guesses(answer) <= unseen and matches(answer, pair.meaning)
    return Verdict(parse, False, guessed)


def judge_each(learner: Learner, pairs: Sequence[Pair]) -> Iterator[Verdict]:
    """A verdict on each pair, whose parse may lack its derivation.

    Speech to children repeats itself, and a repeat is parsed once.
    """
    parses: dict[Words, Parse | None] = {}
    waiting = iter(dict.fromkeys(pair.words for pair in pairs))
    for pair in pairs:
        if pair.words not in parses:
            keep_to_budget()
            sentences = [*islice(waiting, _SENTENCES_AT_ONCE)]
            parses.update(zip(sentences, learner.best_parses(sentences), strict=True))
        yield _verdict(learner, pair, parses[pair.words])


def judge_all(learner: Learner, pairs: Sequence[Pair]) -> list[Verdict]:
    return list(judge_each(learner, pairs))
