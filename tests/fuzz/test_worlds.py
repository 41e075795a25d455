"""A damaged world file is refused with a message, or else can be talked about truly."""

from itertools import islice

from hypothesis import given

from acqsim.generator.table.assembly import pair_of
from acqsim.generator.table.talk import remarks
from acqsim.logic.applicative import read_form, write_form
from acqsim.world.clauses import Deixis
from acqsim.world.interpretation import interpret
from acqsim.world.truth import Situation
from acqsim.world.world_files import SHIPPED_WORLD, read_world
from tests.fuzz.texts import attempt, damaged, fuzz, like
from tests.worlds import WIPING, is_true, world_of

_FORMS = [
    write_form(pair_of(remark, read_world(), "SVO").meaning)
    for remark in islice(remarks(read_world(), 0), 40)
]


@fuzz
@given(like(*[WIPING] * 4, SHIPPED_WORLD.read_text("utf-8")))
def test_world_files(text):
    if world := attempt(world_of, text):
        for remark in attempt(lambda: list(islice(remarks(world, 0, 2), 5))) or ():
            situation = Situation(world, remark.trace, remark.now)
            for form in pair_of(remark, world, "SOV").meanings[1:]:
                assert is_true(interpret(form, world, remark.deixis), situation)


@fuzz
@given(damaged(*_FORMS))
def test_any_form_is_interpreted_or_refused(text):
    world = read_world()
    form = attempt(read_form, text)
    if form and (saying := attempt(interpret, form, world, Deixis("rosa", "armar", "cup"))):
        assert is_true(saying, Situation(world, next(remarks(world, 0)).trace, 3)) in (True, False)
