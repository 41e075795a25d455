from dataclasses import replace

import pytest

from acqsim.logic.applicative import read_form
from acqsim.world.clauses import ASKED, COMMAND, FUTURE, PAST, Clause, Deixis, Duration, Verdict
from acqsim.world.forms import form_of
from acqsim.world.interpretation import MeaninglessError, interpret
from acqsim.world.responses import respond
from acqsim.world.truth import Situation, answers
from acqsim.world.world_files import read_world
from tests.worlds import event, is_true, monitor_of

WORLD, DEIXIS = read_world(), Deixis("armar", "rosa")
WIPE = Clause("wipe", ("armar", "table"), tense=PAST)
WIPE_CLEAN = replace(WIPE, result="clean")
VANISH = Clause("disappear", ("cloth",), tense=PAST)
CLEAN = Clause("clean", ("table",), word_class="adj")


def wiping(mishap=None, helpers=()):
    monitor = monitor_of()
    monitor.undertake(replace(event("wipe", "armar", "table", result="clean"), helpers=helpers))
    if mishap:
        monitor.arrange(WORLD.mishap(mishap))
    monitor.run()
    monitor.run(1)
    return monitor


def truth(monitor, clause, now=-1, **changes):
    """By way of the clause's logical form."""
    form = form_of(replace(clause, **changes), WORLD, DEIXIS)
    situation = Situation(WORLD, monitor.trace, now % len(monitor.trace))
    return is_true(interpret(form, WORLD, DEIXIS), situation)


def point_of(monitor, change):
    return next(n for n, moment in enumerate(monitor.trace) if moment.change == change)


def test_the_imperfective_paradox():
    failed = wiping("disappear(cloth)")
    assert truth(failed, WIPE_CLEAN, is_progressive=True)
    assert not truth(failed, WIPE_CLEAN)
    assert truth(failed, WIPE_CLEAN, is_negated=True)
    assert truth(failed, WIPE)
    assert truth(wiping(), WIPE_CLEAN)


def test_tense_places_the_reference_time():
    done = wiping()
    during = point_of(done, "commence") + 1

    def tenses(clause, now):
        return [t for t in ("past", "present", "future") if truth(done, clause, now, tense=t)]

    going_on = replace(WIPE_CLEAN, is_progressive=True)
    assert [tenses(WIPE_CLEAN, now) for now in (0, during, -1)] == [[FUTURE], [FUTURE], [PAST]]
    assert [tenses(going_on, now) for now in (0, -1)] == [[FUTURE], [PAST]]
    assert tenses(going_on, during) == [PAST, "present", FUTURE]
    assert tenses(CLEAN, during) == [FUTURE]


def test_the_perfect_needs_its_consequent_state_and_the_past_does_not():
    monitor, opened = monitor_of(), Clause("open", ("armar", "door"))
    for verb in ("open", "close"):
        monitor.undertake(event(verb, "armar", "door"))
        monitor.run()
        assert truth(monitor, opened, tense=PAST)
        assert truth(monitor, opened, is_perfect=True) == (verb == "open")
    assert truth(monitor, opened, is_perfect=True, tense=PAST)


def test_for_goes_with_activities_and_in_with_accomplishments():
    done = wiping()
    took = sum(
        done.trace[point_of(done, c)].minute * s for c, s in (("conclude", 1), ("commence", -1))
    )

    def lengths(clause, preposition):
        return [n for n in range(1, 11) if truth(done, clause, duration=Duration(preposition, n))]

    assert lengths(WIPE, "for") == list(range(1, took + 1))
    assert lengths(WIPE_CLEAN, "in") == list(range(took, 11))
    assert lengths(WIPE, "in") == lengths(WIPE_CLEAN, "for") == []


def test_states_and_achievements_have_no_progressive():
    done = wiping()
    for verb in ("hold", "take"):
        clause = Clause(verb, ("armar", "cloth"), tense=PAST)
        assert truth(done, clause)
        assert not truth(done, clause, is_progressive=True)


def test_when_gives_the_reference_time():
    failed, taking = wiping("disappear(cloth)"), Clause("take", ("armar", "cloth"), tense=PAST)
    going_on = replace(WIPE_CLEAN, is_progressive=True)
    assert truth(failed, going_on, when=VANISH)
    assert not truth(failed, going_on, when=taking)
    assert truth(failed, going_on, when=taking, is_negated=True)
    assert not truth(wiping(), going_on, when=VANISH, is_negated=True)
    assert truth(failed, replace(taking, predicate="hold"), when=VANISH)
    assert truth(failed, VANISH, when=going_on)
    assert not truth(failed, taking, when=VANISH)
    assert truth(failed, going_on, 0, tense=FUTURE, when=replace(VANISH, tense="present"))


def test_help_nests_in_order():
    done = wiping(helpers=("tamim", "rosa"))
    chains = [(), ("tamim",), ("tamim", "rosa"), ("rosa",), ("rosa", "tamim")]
    assert [truth(done, WIPE_CLEAN, helpers=chain) for chain in chains] == [1, 1, 1, 0, 0]


def test_a_command_is_met_by_setting_about_it():
    failed = wiping("disappear(cloth)")
    command = replace(WIPE_CLEAN, tense=COMMAND)
    assert is_true(command, Situation(WORLD, failed.trace, 0))
    assert not is_true(command, Situation(WORLD, failed.trace, len(failed.trace) - 1))


def test_wh_questions_and_short_answers():
    done = wiping()
    situation = Situation(WORLD, done.trace, len(done.trace) - 1)
    assert answers(replace(WIPE, roles=(ASKED, "table")), situation) == ["armar"]
    assert answers(replace(CLEAN, roles=(ASKED,)), situation) == ["table"]
    assert [is_true(Verdict(each), situation, CLEAN) for each in (True, False)] == [True, False]


def test_the_answer_to_what_happened_is_11():
    (reply,) = respond(Clause("happen", (ASKED,), tense=PAST), wiping("disappear(cloth)"))
    assert form_of(reply, WORLD, DEIXIS) is read_form(
        "lambda $0_{ev}.conj|when(aux|be-PAST-13S(part|wipe-PROG(pro|I,det|the($1,n|table($1)),"
        "lambda $2_{e}.adj|clean($2),$0),$0),v|disappear-PAST(det|the($3,n|cloth($3)),$0),$0)"
    )


@pytest.mark.parametrize(
    ("body", "complaint"),
    [
        ("v|juggle-PAST(pro|I,$0)", "no rule for the verb juggle"),
        ("v|wipe-PAST(pro|I,$0)", "no such use of the verb wipe"),
        ("v|take-PAST(pro|I,det|the($1,n|moon($1)),$0)", "no thing called moon"),
        ("v|take-PAST(pro|I,pro|it,$0)", "`it`"),
        ("part|sing-PROG(pro|I,$0)", "do not go together"),
        ("aux|have-3S(v|sing-PAST(n:prop|Tamim,$0),$0)", "do not go together"),
        ("v|sing(n:prop|Tamim,$0)", "no command to the hearer"),
        ("v|sing-PAST(pro|I)", "wrong arguments"),
        ("v|?(pro|I,$0)", "new"),
        ("and(v|sing-PAST(pro|I,$0),v|walk-PAST(pro|I,$0))", "one verb"),
    ],
)
def test_a_form_that_says_nothing_of_the_world_is_refused(body, complaint):
    with pytest.raises(MeaninglessError, match=complaint):
        interpret(read_form(f"lambda $0_{{ev}}.{body}"), WORLD, DEIXIS)
