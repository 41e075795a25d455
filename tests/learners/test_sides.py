"""Word order from every clause, and the probe of sides."""

import pytest

import acqsim
from acqsim.learners.bayesian.events.roles import Roles, roles_in
from acqsim.learners.protocol import ORDERS, SIDES, Snapshot, copy_of

NAMES, VERBS = ("kim", "jo", "alex", "pia"), ("see", "hit", "hug")


def clause(number, order, spoken="SVO", verb=None):
    """The words and the meaning of a transitive clause, without the roles that are not spoken."""
    words = {"S": NAMES[number % 4], "V": verb or VERBS[number % 3], "O": NAMES[(number + 1) % 4]}
    roles = [f"n:prop|{words[role]}" if role in spoken else "pro|unspoken" for role in "SO"]
    form = f"lambda $0_{{ev}}.v|{words['V']}({','.join(roles)},$0)"
    return [words[part] for part in order if part in spoken], form


def after(clauses, name="online", **settings):
    learner = acqsim.make_learner(name, **settings)
    for words, form in clauses:
        learner.learn_one(words, form)
    return learner


def halves(order):
    """No clause has both a subject and an object, and each verb is first heard alone."""
    alone = [clause(number, order, "V") for number in range(3)]
    return alone + [clause(number, order, part) for number in range(24) for part in ("SV", "VO")]


def belief(learner, order):
    return learner.word_order()[order].probability


@pytest.mark.parametrize("name", ["online", "humanlike"])
@pytest.mark.parametrize("order", ["SVO", "OVS"])
def test_clauses_with_one_argument_teach_the_order_of_those_with_two(order, name):
    assert belief(after(halves(order), name), order) > 0.9


def test_without_the_factor_a_lone_subject_and_a_lone_object_teach_less():
    assert belief(after(halves("SVO"), side_weight=0), "SVO") < 0.6


def test_two_roles_on_one_side_stay_in_doubt_until_they_are_heard_together():
    learner = after(halves("SOV"))
    assert [belief(learner, order) for order in ("SOV", "OSV")] == pytest.approx([0.5] * 2, abs=0.1)
    for number in range(8):
        learner.learn_one(*clause(number, "OSV"))
    assert belief(learner, "OSV") > 0.8


def test_one_clause_leaves_it_unsure():
    heard = [*[(name, f"n:prop|{name}") for name in NAMES], clause(0, "VOS")]
    assert 1 / 6 < belief(after(heard), "VOS") < 0.65
    assert belief(after(heard, side_weight=0), "VOS") > 0.9


def test_the_shared_sides_decide_the_roles_of_a_first_full_clause():
    form = "lambda $0_{{ev}}.v|see(n:prop|{},n:prop|{},$0)"
    right, swapped = form.format("kim", "jo"), form.format("jo", "kim")
    assert after(halves("OVS")).choose("jo see kim", [right, swapped])[0] > 0.9


def test_a_verb_may_keep_an_order_of_its_own():
    usual = [clause(number, "SVO") for number in range(48)]
    learner = after(usual + [clause(number, "OVS", verb="please") for number in range(4)])
    words, form = clause(0, "OVS", verb="please")
    assert learner.parse(words)[0].meaning is acqsim.read_form(form)
    assert belief(learner, "SVO") > 0.9


def test_a_question_word_does_not_vote():
    form = "lambda $1_{e}.lambda $0_{ev}.v|see(n:prop|kim,$1,$0)"
    state = after([("kim", "n:prop|kim"), *[("what see kim ?", form)] * 5]).state()
    assert state.values["sides"]["votes"] == acqsim.make_learner().state().values["sides"]["votes"]


def test_roles_are_read_from_the_meaning():
    verb = "aux|can(v|put(pro|unspoken,det|a($1,n|cup($1)),$0),$0)"
    form = f"lambda $0_{{ev}}.and({verb},prep|in(pro|it,$0))"
    expected = Roles(("v|put",), (), ("det|a", "n|cup"), ("prep|in", "pro|it"))
    assert roles_in(acqsim.read_form(form)) == [expected]


def test_a_copy_keeps_the_votes_and_a_syntax_reset_forgets_them():
    learner = after(halves("OVS"))
    other = copy_of(learner)
    assert (other.word_order(), other.sides()) == (learner.word_order(), learner.sides())
    other.forget_syntax()
    assert [belief(other, order) for order in ORDERS] == pytest.approx([1 / 6] * 6)


@pytest.mark.parametrize("damage", [{"votes": [1, 2]}, {"verbs": -1}, {"verbs": float("nan")}])
def test_damaged_votes_are_refused(damage):
    snapshot = Snapshot.of(acqsim.make_learner())
    snapshot.state.values["sides"] |= damage
    with pytest.raises(ValueError, match="not counts"):
        snapshot.into(acqsim.make_learner())


@pytest.mark.parametrize("name", ["online", "paper"])
def test_an_untrained_learner_prefers_no_side(name):
    assert acqsim.make_learner(name).sides() == pytest.approx(dict.fromkeys(SIDES, 0.5))


@pytest.mark.parametrize(
    ("order", "before"),
    [
        ("SOV", {"subject", "object", "determiner", "adjective"}),
        ("VSO", {"adposition", "determiner", "negation", "auxiliary"}),
    ],
)
def test_the_probe_finds_the_sides_of_a_generated_language(order, before):
    sides = acqsim.train(acqsim.generate_corpus(order, 300)).sides()
    assert {relation for relation in SIDES if sides[relation] > 0.65} == before
    assert {relation for relation in SIDES if sides[relation] < 0.35} == {*SIDES} - before
