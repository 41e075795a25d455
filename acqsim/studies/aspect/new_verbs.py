"""Whether a new verb that was heard with one marker is understood with another."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from random import Random

from acqsim.corpus.pairs import Pair
from acqsim.generator.table.assembly import pair_for
from acqsim.generator.table.speech import Speaker
from acqsim.generator.table.talk import Remark, remarks, with_others
from acqsim.generator.table.witness import Witness
from acqsim.learners.protocol import Learner, copy_of
from acqsim.probes.probe import Row
from acqsim.simulation.scoring import judge_all
from acqsim.studies.aspect.markers import MARKERS
from acqsim.world.calculus import ACCOMPLISHMENT, ACTIVITY, World
from acqsim.world.clauses import Clause, Saying

HEARD_AS = ("past", "progressive", "future")
TESTED_AS = (*HEARD_AS, "perfect")
NEVER = "never"
EXPOSURES, TESTS = 3, 2
_STEMS = ("gorp", "blick", "pilk", "meek")
_MOST_REMARKS = 5000


class NewVerbs:
    """A new verb takes the place of a real one in some remarks, and in their other candidates."""

    def __init__(self, world: World, order: str, seed: int, candidates: int) -> None:
        self._world, self._order = world, order
        self._stems = [stem for stem in _STEMS if stem not in world.rules]
        wanted = len(self._stems) * (EXPOSURES + TESTS)
        self._remarks: dict[str, list[Remark]] = {marker: [] for marker in HEARD_AS}
        self._has_enough, random = False, Random(f"{seed} new verbs")
        for remark in islice(remarks(world, f"{seed} new verbs"), _MOST_REMARKS):
            marker = _plain_marker(remark.saying, world)
            if marker and len(self._remarks[marker]) < wanted:
                onlooker = Speaker(Witness(world, remark.trace), random, skew=0)
                self._remarks[marker].append(with_others(remark, world, onlooker, candidates))
                self._has_enough = min(map(len, self._remarks.values())) == wanted
            if self._has_enough:
                break

    def scores(self, learner: Learner) -> Iterator[Row]:
        """Each way of hearing gets its own copy of the learner. A world may have too few verbs."""
        if not self._has_enough:
            return
        for heard in (*HEARD_AS, NEVER):
            pupil, tests = copy_of(learner), []
            scenes = iter(self._remarks.get(heard, self._remarks[HEARD_AS[0]]))
            for stem in self._stems:
                for remark in islice(scenes, EXPOSURES):
                    pair = self._renamed(remark, stem)
                    if heard != NEVER:
                        pupil.learn_one(pair.words, pair.meanings)
                tests += [(remark, stem) for remark in islice(scenes, TESTS)]
            for tested in TESTED_AS:
                pairs = [self._renamed(remark, stem, tested) for remark, stem in tests]
                right = sum(verdict.exact for verdict in judge_all(pupil, pairs))
                yield {
                    "heard": heard,
                    "tested": tested,
                    "items": len(pairs),
                    "share": right / len(pairs),
                }

    def _renamed(self, remark: Remark, stem: str, marker: str = "") -> Pair:
        said = remark.saying
        assert isinstance(said, Clause)
        rule = replace(self._world.rules[said.predicate], verb=stem, spellings={})
        world = replace(self._world, rules={**self._world.rules, stem: rule})
        clauses = [MARKERS[marker].on(said)] if marker else [said, *remark.others]
        renamed = [
            replace(each, predicate=stem) if each.predicate == said.predicate else each
            for each in clauses
        ]
        return pair_for(renamed, world, remark.deixis, self._order)


def _plain_marker(saying: Saying, world: World) -> str:
    """The marker of a statement of just a subject, an object and a durative verb; or else empty."""
    if not isinstance(saying, Clause) or saying.is_wh or len(saying.roles) != 2:
        return ""
    if saying.verb_class(world) not in (ACTIVITY, ACCOMPLISHMENT):
        return ""
    bare = Clause(saying.predicate, saying.roles)
    return next((marker for marker in HEARD_AS if MARKERS[marker].on(bare) == saying), "")
