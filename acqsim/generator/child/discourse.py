"""What is talked about: a topic lasts for a few utterances, and then another takes over."""

from functools import cache
from random import Random
from typing import NamedTuple

from acqsim.generator.chance import Choice, zipf_weights
from acqsim.generator.child.vocabulary import KINDS

TOPIC_CHANGE = 0.22
DIGRESSION = 0.25
PLURAL = 0.2


class Referent(NamedTuple):
    noun: str
    kind: str
    plural: bool = False
    given: bool = False
    """Whether it has been the topic already, so that a pronoun can stand for it."""


@cache
def _nouns(kinds: tuple[str, ...]) -> Choice[tuple[str, str]]:
    weights: dict[tuple[str, str], float] = {}
    for kind in kinds:
        within = zipf_weights(KINDS[kind].nouns.split())
        scale = KINDS[kind].share / sum(within.values())
        weights |= {(noun, kind): scale * weight for noun, weight in within.items()}
    return Choice(weights)


def new_referent(random: Random, *kinds: str) -> Referent:
    """Something of one of these kinds, or of any kind if none is named."""
    noun, kind = _nouns(kinds or tuple(KINDS)).draw(random)
    return Referent(noun, kind, plural=not KINDS[kind].mass and random.random() < PLURAL)


class Discourse:
    def __init__(self, random: Random) -> None:
        self._random = random
        self._topic: Referent | None = None

    def next_referent(self) -> Referent:
        if self._topic is None or self._random.random() < TOPIC_CHANGE:
            self._topic = new_referent(self._random)
            return self._topic
        if self._random.random() < DIGRESSION:
            return new_referent(self._random)
        return self._topic._replace(given=True)
