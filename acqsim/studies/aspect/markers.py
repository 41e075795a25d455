"""Which markers of tense and aspect a learner understands and says, with verbs of each class."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator
from itertools import cycle, islice
from random import Random
from typing import NamedTuple

from acqsim.corpus.pairs import Pair
from acqsim.generator.table.assembly import pair_for
from acqsim.generator.table.speech import Marker
from acqsim.learners.protocol import Learner, Speaks, Words
from acqsim.logic.constants import constants_in, name_parts
from acqsim.logic.terms import Term
from acqsim.probes.probe import Row
from acqsim.world.calculus import ACCOMPLISHMENT, ACTIVITY, CLASSES, STATE, World
from acqsim.world.clauses import FUTURE, PAST, PRESENT, Clause, Deixis, Saying
from acqsim.world.monitor import pick
from acqsim.world.spelling import word_for

MARKERS = {
    "past": Marker(PAST),
    "progressive": Marker(PRESENT, is_progressive=True),
    "perfect": Marker(PRESENT, is_perfect=True),
    "future": Marker(FUTURE),
    "present": Marker(PRESENT),
}
_ONLY_WITH = {"progressive": (ACTIVITY, ACCOMPLISHMENT), "present": (STATE,)}
UNDERSTOOD, SAID = "understood", "said"
_SPOKEN = ("past", "progressive")
"""What is known of children's speech is about these, and speaking is the slower test."""
_DRAWS_FOR_EACH_ITEM = 10


class Item(NamedTuple):
    marker: str
    verb_class: str
    pair: Pair


def marker_of(clause: Clause) -> str:
    """A clause with several is counted under its aspect. A command has none."""
    if clause.is_progressive or clause.is_perfect:
        return "progressive" if clause.is_progressive else "perfect"
    return clause.tense if clause.tense in MARKERS else ""


def input_counts(said: Iterable[Saying], world: World) -> list[Row]:
    """How often the main verbs of each class had each marker."""
    clauses = [each if isinstance(each, Clause) else getattr(each, "clause", None) for each in said]
    verbal = [c for c in clauses if c and c.word_class == "v" and c.predicate in world.rules]
    counts = Counter((marker_of(clause), clause.verb_class(world)) for clause in verbal)
    return [{"marker": m, "verb_class": c, "utterances": counts[m, c]} for m, c in _cells()]


def marker_items(
    world: World, order: str, random: Random, count: int, heard: Container[Words]
) -> list[Item]:
    """Up to `count` plain statements for each marker and class, none of which is in `heard`."""
    items: list[Item] = []
    for marker, verb_class in _cells():
        rules = [rule for rule in world.rules.values() if rule.verb_class == verb_class]
        found: dict[Words, Item] = {}
        # The verbs take turns, since much depends on which of them are tested.
        rules.sort(key=lambda _: random.random())
        for rule in islice(cycle(rules), count * _DRAWS_FOR_EACH_ITEM):
            roles = tuple(pick(random, allowed) for allowed in rule.ranges)
            clause = MARKERS[marker].on(Clause(rule.verb, roles))
            pair = pair_for([clause], world, Deixis(*world.agents[:2]), order)
            if rule.admits(roles) and pair.words not in heard:
                found[pair.words] = Item(marker, verb_class, pair)
            if len(found) == count:
                break
        items += found.values()
    return items


def marker_scores(learner: Learner, items: list[Item], world: World) -> list[Row]:
    """Only the verb and its auxiliaries count, so that an unknown noun costs nothing."""
    right, totals = Counter[tuple[str, str, str]](), Counter[tuple[str, str, str]]()
    for marker, verb_class, pair in items:
        wanted = _verb_group(pair.meanings[0])
        parses = learner.parse(pair.words)
        outcomes = {UNDERSTOOD: bool(parses) and _verb_group(parses[0].meaning) == wanted}
        if isinstance(learner, Speaks) and marker in _SPOKEN:
            words = [word for found in learner.say(pair.meanings[0]) for word in found.words]
            outcomes[SAID] = all(word_for(name, world) in words for name in wanted)
        for measure, is_right in outcomes.items():
            totals[measure, marker, verb_class] += 1
            right[measure, marker, verb_class] += is_right
    names = ("measure", "marker", "verb_class")
    return [
        dict(zip(names, cell, strict=True)) | {"items": total, "share": right[cell] / total}
        for cell, total in totals.items()
    ]


def _cells() -> Iterator[tuple[str, str]]:
    return ((marker, each) for marker in MARKERS for each in _ONLY_WITH.get(marker, CLASSES))


def _verb_group(form: Term) -> list[str]:
    names = [constant.name for constant in constants_in(form)]
    return [name for name in names if name_parts(name).word_class in ("aux", "v", "part")]
