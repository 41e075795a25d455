"""Scenes, norms and minimal pairs, as users and their authors write them."""

import json

import pytest

from acqsim import AcqsimError
from acqsim.corpus.people.norms import Norm, read_norms
from acqsim.corpus.people.scene_sets import read_scenes
from acqsim.corpus.people.scenes import Item, Scene
from acqsim.corpus.people.sentence_pairs import MinimalPair, read_minimal_pairs

SCENES = """@format 1
@condition easy
@participants 12
See the duck! | duck, ring
hello |
@test
duck | duck | 0,75 | duck ring
@condition hard
dax wug | cone star
"""


@pytest.fixture
def saved(tmp_path):
    def save(text, name="mine.txt", encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding)
        return tmp_path / name

    return save


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_scene_file(saved, encoding):
    easy, hard = read_scenes(saved(SCENES, encoding=encoding)).conditions
    assert easy.scenes == (Scene(("see", "the", "duck"), ("duck", "ring")), Scene(("hello",), ()))
    assert easy.items == (Item("duck", "duck", 0.75, ("duck", "ring")),)
    assert (easy.participants, hard.name, hard.items) == (12, "hard", ())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("see the duck", r"mine.txt:1: a scene is its words, one \|"),
        ("a | b\n@test\na | c", "mine.txt:3: 'c' is in no scene"),
        ("a | b\n@test\na | b | 75", "from 0 to 1"),
        ("a | b\n@test\na | b | 0.5 | c d", "lack the right thing"),
        ("@condition x\n@condition y\na | b", "'x' has no scene"),
        ("@condition x\na | b\n@condition x\na | b", "two conditions are called 'x'"),
        ("@tset", "Did you mean '@test'"),
        ("@format 2\na | b", "newer acqsim"),
    ],
)
def test_a_faulty_scene_file_is_explained(saved, text, message):
    with pytest.raises(AcqsimError, match=message):
        read_scenes(saved(text))


def test_a_trial_order_pairs_word_i_with_object_i(saved):
    train = {"words": [[1, 2], [2]], "objects": [[2, 1], [2]]}
    order = {"label": "a", "n_subj": 9, "accuracy": [0.5, 1], "train": train}
    (condition,) = read_scenes(saved(json.dumps(order), "orders.jsonl")).conditions
    assert condition.items == (Item("w1", "o1", 0.5), Item("w2", "o2", 1.0))
    del order["train"]
    with pytest.raises(AcqsimError, match=r"orders.jsonl:1: .*lacks 'train'"):
        read_scenes(saved(json.dumps(order), "orders.jsonl"))


def test_words_and_objects_must_have_as_many_lines(saved, tmp_path):
    saved("a duck\nhello\n", "words.txt"), saved("duck\nNA\n", "objects.txt")
    assert [scene.things for scene in read_scenes(tmp_path).conditions[0].scenes] == [("duck",), ()]
    saved("duck\n", "objects.txt")
    with pytest.raises(AcqsimError, match=r"1 lines, but words\.txt has 2"):
        read_scenes(tmp_path)


@pytest.mark.parametrize(
    "text",
    [
        "word,aoa,lexical_category\nDuck,18.5,nouns\ngo,NA,verbs\n",
        "Word;AoA;lexical_category\r\n\r\nduck;18,5;nouns\r\ngo;;verbs\r\n",
        "My norms,,\n\nWord,AoA,Lexical Category\nduck,18.5,Nouns\ngo,n/a,verbs\n",
        'sep=,\n"word","aoa","lexical_category"\n"duck",18.5,"nouns"\n',
    ],
)
def test_norms_as_spreadsheets_save_them(saved, text):
    assert read_norms(saved(text, "norms.csv")) == (Norm("duck", 18.5, "nouns"),)


@pytest.mark.parametrize(
    ("text", "message"),
    [("item,age\na,1", "needs the columns word and aoa"), ("word,aoa\na,soon", "norms.csv:2")],
)
def test_faulty_norms_are_explained(saved, text, message):
    with pytest.raises(AcqsimError, match=message):
        read_norms(saved(text, "norms.csv"))


def test_minimal_pairs_in_both_layouts(saved):
    wanted = (MinimalPair("agree", ("he", "runs"), ("he", "run")),)
    assert read_minimal_pairs(saved("he run .\nhe runs .\n", "agree.txt")) == wanted
    assert read_minimal_pairs(saved("bad,good\nHe run.,He runs.\n", "agree.csv")) == wanted
    with pytest.raises(AcqsimError, match="odd number of lines"):
        read_minimal_pairs(saved("he run .\n", "agree.txt"))


def test_the_published_r_files_agree_with_their_text_versions(real_data):
    pytest.importorskip("rdata")
    xsl, wordbank = real_data("xsl"), real_data("wordbank")
    from_r, from_text = (read_scenes(xsl / n) for n in ("xsl_datasets.rda", "conditions.jsonl"))
    assert sum(len(condition.items) for condition in from_r.conditions) == 726
    for one, other in zip(from_r.conditions, from_text.conditions, strict=True):
        assert (one.name, one.scenes) == (other.name, other.scenes)
        assert [i.human for i in one.items] == pytest.approx(
            [i.human for i in other.items], abs=1e-5
        )

    def ages(name):
        return {(n.language, n.measure, n.word, round(n.aoa)) for n in read_norms(wordbank / name)}

    assert ages("aoa_predictor_data.rds") == ages("aoa.csv")
