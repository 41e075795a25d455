"""Damaged scenes, norms and minimal pairs are read soundly or refused."""

import pytest
from hypothesis import given

from acqsim.corpus.people.norms import read_norms
from acqsim.corpus.people.scene_sets import read_scenes
from acqsim.corpus.people.sentence_pairs import read_minimal_pairs
from tests.corpus.test_people import SCENES
from tests.fuzz.texts import attempt, fuzz, like

ORDER = (
    '{"label": "a", "n_subj": 9, "accuracy": [0.5], "train": {"words": [[1]], "objects": [[1, 2]]}}'
)


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fuzz")

    def save(text, name):
        (folder / name).write_bytes(text.encode())
        return folder / name

    return save


@fuzz
@given(like(SCENES), like(ORDER))
def test_scenes(saved, scenes, order):
    for path in saved(scenes, "scenes.txt"), saved(order, "orders.jsonl"):
        for condition in getattr(attempt(read_scenes, path), "conditions", ()):
            for item in condition.items:
                assert item.thing in (item.options or condition.things)
                assert item.human is None or 0 <= item.human <= 1


@fuzz
@given(like("word,aoa,lexical_category\nduck,18.5,nouns\ngo,NA,verbs\n"))
def test_norms(saved, text):
    assert all(n.word and n.aoa >= 0 for n in attempt(read_norms, saved(text, "n.csv")) or ())


@fuzz
@given(like("paradigm,good,bad\nagree,he runs,he run\n"), like("he run .\nhe runs .\n"))
def test_minimal_pairs(saved, table, lines):
    for path in saved(table, "pairs.csv"), saved(lines, "pairs.txt"):
        assert all(pair.good and pair.bad for pair in attempt(read_minimal_pairs, path) or ())
