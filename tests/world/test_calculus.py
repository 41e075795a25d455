"""Numbers in brackets are those of section 3 of the Xperience report."""

from dataclasses import replace
from random import Random

import pytest

from acqsim.world.fluents import read_conditions, read_fluents
from acqsim.world.monitor import Monitor
from acqsim.world.planner import SearchLimitError, plan_for, plan_to
from acqsim.world.world_files import read_world
from tests.worlds import WIPING, event, monitor_of, world_of

REPORT = world_of(WIPING)
WIPE, CLEAN = REPORT.rules["wipe"], read_conditions("clean(table)")
WIPE_CLEAN = "wipe(me, table)⁺(clean(table))"


def state(text):
    return frozenset(read_fluents(text))


def shown(fluents):
    return set(map(str, fluents))


def changes(monitor):
    return [str(moment) for moment in monitor.trace[1:]]


@pytest.mark.parametrize(
    ("facts", "affords"),
    [
        ("on(table, cloth) & grasp(me, cloth)", True),
        ("on(table, cloth)", False),
        ("on(shelf, cloth) & grasp(me, cloth)", False),
        ("on(table, cloth) & grasp(user, cloth)", False),
    ],
)
def test_7a_a_cloth_in_hand_and_on_a_surface_affords_wiping_it(facts, affords):
    assert WIPE.event(("me", "table")).is_possible(state(facts)) == affords


def test_7b_atelic_wiping_commences_iterates_concludes_and_changes_nothing():
    monitor = monitor_of(REPORT)
    monitor.undertake(WIPE.event(("me", "table")))
    monitor.run()
    wiping = "wipe(me, table)⁺"
    assert changes(monitor)[1:] == [f"commence({wiping})", *["tick"] * 3, f"conclude({wiping})"]
    assert f"ongoing({wiping})" in shown(monitor.trace[-2].state)
    assert monitor.state == REPORT.start


def test_7c_telic_wiping_needs_the_table_unclean_and_leaves_it_clean():
    wiping = WIPE.event(("me", "table"), "clean")
    assert wiping.is_possible(REPORT.start)
    assert wiping.after(REPORT.start) == REPORT.start | state("clean(table)")
    assert not wiping.is_possible(wiping.after(REPORT.start))


def test_8_and_9_the_plan_for_a_clean_table_is_to_wipe_until_it_is_clean():
    (wiping,) = plan_for(REPORT, REPORT.start, CLEAN, ["me"])
    assert (str(wiping), wiping.verb, wiping.roles) == (WIPE_CLEAN, "wipe", ("me", "table"))
    assert wiping.is_durative and str(wiping.until) == "clean(table)"
    assert plan_for(REPORT, state("clean(table)"), CLEAN, ["me"]) == ()
    assert plan_for(REPORT, state("on(table, cloth)"), CLEAN, ["me"]) is None


def test_10_the_trace_when_the_cloth_vanishes():
    monitor = monitor_of(REPORT)
    monitor.pursue("me", CLEAN)
    monitor.arrange(REPORT.mishap("disappear(cloth)"))
    monitor.run()
    goal, ongoing = "goal(clean(table))", f"ongoing({WIPE_CLEAN})"
    assert [shown(moment.state) for moment in monitor.trace[-3:]] == [
        {"on(table, cloth)", "grasp(me, cloth)", ongoing, goal},
        {ongoing, goal},
        {goal},
    ]


def test_a_goal_that_is_reached_is_consumed():
    monitor = monitor_of(REPORT)
    monitor.pursue("me", CLEAN)
    monitor.run()
    assert monitor.state == REPORT.start | state("clean(table)")


def test_a_linear_rule_consumes_its_antecedent():
    giving, before = event("give", "rosa", "cup", "frank"), state("grasp(rosa, cup) & open(box)")
    assert giving.after(before) == state("grasp(frank, cup) & open(box)")
    assert not giving.is_possible(giving.after(before))


def test_others_lend_a_hand_only_when_they_must():
    world, wiping = read_world(), event("wipe", "armar", "table", result="clean")
    alone = ["take(armar, cloth)", "place(armar, cloth, table)", str(wiping)]
    assert list(map(str, plan_to(world, world.start, wiping))) == alone
    held = world.start | state("grasp(betty, cloth)")
    assert "give(betty, cloth, armar)" in map(str, plan_to(world, held, wiping))


def test_a_helper_prepares_and_speeds_the_work():
    def minutes(helpers):
        monitor = monitor_of(REPORT)
        monitor.undertake(replace(WIPE.event(("me", "table"), "clean"), helpers=helpers))
        monitor.run()
        return monitor.trace[-1].minute

    assert (minutes(()), minutes(("user",))) == (3, 2)
    helped = replace(event("sweep", "rosa", "floor"), helpers=("armar",))
    steps = list(map(str, monitor_of().undertake(helped)))
    assert steps == ["take(armar, broom)", "give(armar, broom, rosa)", str(helped)]


def test_a_plan_that_another_agent_spoils_is_made_afresh():
    monitor = monitor_of()
    monitor.undertake(event("take", "betty", "spoon"))
    monitor.undertake(event("cook", "armar", "soup"))
    monitor.run()
    assert "give(betty, spoon, armar)" in changes(monitor)
    assert "hot(soup)" in shown(monitor.state)


def test_one_agent_can_make_the_event_of_a_later_task_fail():
    snatch = '[rules.snatch]\nclass = "achievement"\nroles = "A: agent"\nclears = "grasp(_, cloth)"'
    wait = '[rules.wait]\nclass = "accomplishment"\nroles = "A: agent"\nuntil = "ready(A)"'
    world = world_of(f'{WIPING}\n{snatch}\nafforded_by = "ready(A)"\n{wait}\nminutes = 1')
    monitor = monitor_of(world)
    monitor.undertake(world.rules["snatch"].event(("user",)))
    monitor.pursue("me", CLEAN)
    monitor.run()
    assert changes(monitor)[-3:-1] == ["snatch(user)", f"fail({WIPE_CLEAN})"]


def test_what_is_foreseen_comes_to_pass_with_its_chance_mishaps():
    monitor = Monitor(read_world(), Random(3), mishap_rate=1)
    monitor.undertake(event("build", "rosa", "tower"))
    foreseen, so_far = monitor.foreseen(), len(monitor.trace)
    monitor.run()
    assert (so_far, monitor.trace) == (2, foreseen)
    assert any(moment.change == "occur" for moment in foreseen)


def rule(verb, **keys):
    lines = [f'{key} = "{value}"' for key, value in keys.items()]
    return "\n".join([f"[rules.{verb}]", 'class = "achievement"', *lines, ""])


def test_the_search_stops_at_its_longest_plan():
    names = [f"rung{letter}" for letter in "abcdefghijklmn"]
    ladder = [
        rule(name, roles="A: me", consumes=below, yields=name)
        for below, name in zip(["grasp(me, cloth)", *names], names, strict=False)
    ]
    world = world_of("\n".join([WIPING, *ladder]))
    assert len(plan_for(world, world.start, read_conditions(names[11]), ["me"])) == 12
    with pytest.raises(SearchLimitError, match="rungm stopped at plans of 12 events"):
        plan_for(world, world.start, read_conditions(names[12]), ["me"])


def test_the_search_stops_in_a_wide_space(monkeypatch):
    monkeypatch.setattr("acqsim.world.planner.MAX_PLAN_TRIALS", 500)
    world = read_world()
    goal = read_conditions("grasp(armar, cup) & grasp(rosa, cup)")
    assert plan_for(world, world.start, goal[:1], ["armar"])
    with pytest.raises(SearchLimitError, match="after trying 500 events"):
        plan_for(
            world, world.start, (*goal, *read_conditions("clean(table) & hot(soup)")), ["armar"]
        )
