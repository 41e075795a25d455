"""An endless stream of remarks, each with its situation and the other things true of it."""

from collections.abc import Iterator
from itertools import count
from random import Random
from typing import NamedTuple

from acqsim.corpus.tokens import tokenise
from acqsim.generator.table.scenes import Scene, play
from acqsim.generator.table.speech import Speaker
from acqsim.generator.table.witness import Witness
from acqsim.generator.table.wording import sentence_for
from acqsim.support.errors import AcqsimError
from acqsim.world.calculus import World
from acqsim.world.clauses import Clause, Deixis, Saying
from acqsim.world.monitor import pick
from acqsim.world.trace import Trace

_TURNS = 8
"""In each scene, not counting answers."""
_SAYS_IT, _ANSWERS = 0.5, 0.7
_DRAWS_FOR_EACH_CANDIDATE = 20
_MOST_SILENT_SCENES = 50


class Remark(NamedTuple):
    saying: Saying
    others: tuple[Clause, ...]
    """What the speaker could as truly have said."""
    deixis: Deixis
    trace: Trace
    now: int
    question: Clause | None = None
    """What it answers."""


def remarks(world: World, seed: object, candidates: int = 1, skew: float = 0) -> Iterator[Remark]:
    silent = 0
    for number in count():
        # Separate streams, so that the number of candidates changes nothing that is done or said.
        doing, saying, seeing = (Random(f"{seed} {number} {part}") for part in ("do", "say", "see"))
        scene = play(world, doing)
        witness = Witness(world, scene.trace)
        onlooker = Speaker(witness, seeing, skew)
        silent += 1
        for remark in _conversation(world, scene, Speaker(witness, saying, skew), saying):
            silent = 0
            yield with_others(remark, world, onlooker, candidates)
        if silent > _MOST_SILENT_SCENES:
            raise AcqsimError(f"nothing can be done in the world {world.name!r} from its start")


def _conversation(world: World, scene: Scene, speaker: Speaker, random: Random) -> Iterator[Remark]:
    topic = ""
    for now in sorted(pick(random, range(len(scene.trace))) for _ in range(_TURNS)):
        first, second = pick(random, (scene.talkers, scene.talkers[::-1]))
        if (exchange := speaker.speak(now, second)) is None:
            continue
        deixis = Deixis(first, second, topic if random.random() < _SAYS_IT else "")
        if _is_held_out(exchange.said, world, deixis):
            continue
        yield Remark(exchange.said, (), deixis, scene.trace, now)
        topic = exchange.said.topic(world) or topic
        if exchange.answer is not None and random.random() < _ANSWERS:
            deixis = Deixis(second, first, topic if random.random() < _SAYS_IT else "")
            if not _is_held_out(exchange.answer, world, deixis):
                yield Remark(exchange.answer, (), deixis, scene.trace, now, exchange.said)


def with_others(remark: Remark, world: World, onlooker: Speaker, candidates: int) -> Remark:
    """They are drawn as the utterance was, so that its kind does not give it away."""
    found, wanted = dict[Clause, None](), candidates - 1
    for _ in range(wanted * _DRAWS_FOR_EACH_CANDIDATE):
        exchange = onlooker.speak(remark.now, remark.deixis.hearer)
        is_usable = exchange and exchange.is_true and exchange.said != remark.saying
        if exchange and is_usable and not _is_held_out(exchange.said, world, remark.deixis):
            found[exchange.said] = None
        if len(found) == wanted:
            break
    return remark._replace(others=tuple(found))


def _is_held_out(saying: Saying, world: World, deixis: Deixis) -> bool:
    if not world.held_out:
        return False
    return tokenise(sentence_for(saying, world, deixis, "SVO")) in world.held_out
