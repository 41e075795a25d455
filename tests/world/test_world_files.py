from collections import Counter

import pytest

from acqsim import generate_corpus
from acqsim.support.errors import AcqsimError
from acqsim.world.calculus import CLASSES
from acqsim.world.spelling import vocabulary
from acqsim.world.world_files import read_world
from tests.worlds import WIPING, world_of


def test_the_shipped_world_has_verbs_of_every_class():
    world = read_world()
    classes = Counter(rule.verb_class for rule in world.rules.values())
    assert min(classes[name] for name in CLASSES) >= 5
    assert (len(world.agents), len(world.things)) >= (3, 36)


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ('"activity"', '"activty"', "Did you mean 'activity'"),
        ('class = "activity"', "", "`class` is missing"),
        ("X: surface", "X: surfce", "Did you mean 'surface'"),
        ("A: agent, X: surface", "A agent", "write `roles` as in"),
        ("A: agent, X: surface", "A: tool, X: surface", "first role must be an agent"),
        ("X: surface", "X: surface, Y: tool", "needs a `preposition`"),
        ("grasp(A, cloth)", "grsp(A, cloth)", "Did you mean 'grasp'"),
        ("grasp(A, cloth)", "grasp(A, clth)", "Did you mean 'cloth'"),
        ("grasp(A, cloth)", "grasp(B, cloth)", "variable B"),
        ("grasp(A, cloth)", "grasp(A)", "2 place"),
        ("grasp(A, cloth)", "grasp(A, cloth", "cannot read"),
        ("grasp(A, cloth)", "clean(X)", "its own goal"),
        ('"clean(X)"', '"clean(A)"', "said of its object"),
        ('"clean(X)"', '"not clean(X)"', "only a condition can be negative"),
        ('until = "clean(X)"', 'yields = "clean(X)"', "changes nothing"),
        ("minutes = 3", 'yields = "on(_, cloth)"', "only for conditions"),
        ("minutes = 3", "minutes = [4, 2]", "least, most"),
        ("minutes = 3", "accident = 1", "unknown key of this activity"),
        ("minutes = 3", 'past = "did wipe"', "one word"),
    ],
)
def test_a_faulty_rule_is_named_with_its_line(old, new, complaint):
    assert WIPING.count(old) == 1
    with pytest.raises(AcqsimError, match=rf"mine\.toml:11: in the rule 'wipe': .*{complaint}"):
        world_of(WIPING.replace(old, new))


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("format = 1", "format = 2", "Upgrade acqsim"),
        ('["me", "user"]', '["me"]', "two or more"),
        ('["clean"]', '["clean", "shiny"]', "'shiny' is listed as a word"),
        ('"on(table, cloth)"', '"on(tabel, cloth)"', "Did you mean 'table'"),
        ('["cloth"]', '["cloth", "goal"]', "reserved"),
        ('"table", "shelf"', '"table", "tool"', "both a kind and a member"),
        ("format = 1", "mishap_rate = 2", "from 0 to 1"),
        ('"table", "shelf"', '"table", "user"', "lists the agent 'user' among things"),
        (
            "format = 1",
            'held_out = ["user wipd the table"]',
            "no word 'wipd'. Did you mean 'wiped'",
        ),
        ("format = 1", 'held_out = ["is the table clean"]', "a question ends with"),
        (WIPING, "", "`agents` is missing"),
    ],
    ids=lambda text: text[:20],
)
def test_other_faults(old, new, complaint):
    with pytest.raises(AcqsimError, match=rf"mine\.toml.*{complaint}"):
        world_of(WIPING.replace(old, new))


def test_a_kind_may_hold_agents_on_purpose():
    kinds = '[kinds]\nguest = ["user"]\nload = ["guest", "crate"]'
    assert {"crate", "user"} & set(world_of(WIPING.replace("[kinds]", kinds)).things) == {"crate"}


def test_any_generated_sentence_could_be_held_out():
    said = {word for pair in generate_corpus(domain="table", utterances=600) for word in pair.words}
    assert said - vocabulary(read_world()) == {"?"}


def test_a_world_with_too_many_events_is_refused(monkeypatch):
    monkeypatch.setattr("acqsim.world.world_files.MAX_WORLD_EVENTS", 4)
    with pytest.raises(AcqsimError, match=r"'disappear'.*over 4 events"):
        world_of(WIPING)


def test_a_file_saved_on_windows_is_the_same_world(tmp_path):
    (tmp_path / "mine.toml").write_bytes(WIPING.replace("\n", "\r\n").encode("utf-16"))
    assert read_world(tmp_path / "mine.toml").rules == world_of(WIPING).rules
