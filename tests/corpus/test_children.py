"""Telling the children of a corpus apart, and choosing one."""

import zipfile

import pytest

import acqsim
from acqsim import children_in, read_corpus
from acqsim.corpus.loading import read_trees
from acqsim.support.errors import AcqsimError
from tests.transcripts import DUCK, DUCK_ROWS, ZOE, ZOE_ROWS, sentence, turn


def session(name="", corpus="demo", age="2;00.", code="CHI", sex="", role="Target_Child"):
    return (
        f"@UTF8\n@Begin\n@Participants:\t{code} {name} {role}, MOT Mother\n"
        f"@ID:\teng|{corpus}|{code}|{age}|{sex}|||{role}|||\n"
        f"@ID:\teng|{corpus}|MOT|||||Mother|||\n{turn(*DUCK)}@End\n"
    )


TOGETHER = (
    "@UTF8\n@Begin\n@Participants:\tSIB Tam Target_Child, CHI Pip Target_Child,\n\tMOT Mother\n"
    "@ID:\teng|demo|SIB|1;02.||||Target_Child|||\n@ID:\teng|demo|CHI|3;06.||||Target_Child|||\n"
    f"{turn(*DUCK)}{turn(*ZOE, speaker='SIB')}{turn(*ZOE, speaker='CHI')}@End\n"
)


@pytest.fixture
def save(tmp_path):
    def write(files):
        for name, text in files.items():
            path = tmp_path / "kids" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, "utf-8")
        return tmp_path / "kids"

    return write


@pytest.fixture
def download(tmp_path):
    with zipfile.ZipFile(tmp_path / "Demo.zip", "w") as archive:
        archive.writestr("Demo/0metadata.cdc", "@UTF8\nTitle:\tDemo Corpus\n")
        for name, age in ("Tam", "1;06."), ("Tam", "2;05."), ("Pip", "2;03."):
            archive.writestr(f"Demo/{name}/{age[0]}.cha", session(name, age=age))
    return tmp_path / "Demo.zip"


LAYOUTS = {
    "no names": ({"Tam/1": session(), "Tam/2": session(), "Pip/1": session()}, "Pip 1, Tam 2"),
    "names that say nothing": (
        {"Tam/1": session("Child"), "Pip/1": session("Child"), "Pip/2": session("Target_Child")},
        "Pip 2, Tam 1",
    ),
    "a name in some files": ({"a": session("Tam"), "b": session()}, "Tam 2"),
    "spellings": ({"a": session("Zoé"), "b": session("ZOE", "Demo")}, "Zoé 2"),
    "nicknames": ({"Tam/1": session("Tammy"), "Tam/2": session("Tam")}, "Tam 2"),
    "like names": ({"a": session("Ann"), "b": session("Anna")}, "Ann 1, Anna 1"),
    "a misplaced file": ({"Tam/1": session("Tam"), "Tam/2": session("Pip")}, "Pip 1, Tam 1"),
    "subfolders": ({"Tam/home/1": session("Tam"), "Tam/lab/1": session()}, "Tam 2"),
    "unnamed years": ({"Tam/2y/1": session(), "Tam/3y/1": session()}, "Tam 2"),
    "age groups": ({"Demo/2y/1": session(), "Demo/3y/1": session()}, "2y 1, 3y 1"),
    "numbered children": ({"c/01/a": session(), "c/02/a": session()}, "01 1, 02 1"),
    "namesakes": ({"a": session("Tam", "Hill"), "b": session("Tam", "Dale")}, None),
    "unnamed namesakes": (
        {"Hill/Tam/1": session("", "Hill"), "Dale/Tam/1": session("", "Dale")},
        None,
    ),
    "namesakes with no corpus": (
        {"Hill/Tam/1": session("Tam", ""), "Dale/Tam/1": session("Tam", "")},
        None,
    ),
    "a placeholder corpus": (
        {"a": session("Tam"), "b": session("Tam", "change_me_later", code="TAM")},
        "Tam 2",
    ),
    "codes": ({"a": session(code="TAM"), "b": session(code="PIP")}, "PIP 1, TAM 1"),
    "corpora": ({"a": session("", "Hill"), "b": session("", "Dale")}, "Dale 1, Hill 1"),
    "sexes": ({"a": session("Tam", sex="female"), "b": session(sex="male")}, "demo 1, Tam 1"),
    "the role Child": ({"Tam/1": session(role="Child"), "Pip/1": session()}, "Pip 1, Tam 1"),
    "a file with no child": ({"a": session("Tam"), "b": turn(*DUCK)}, "Tam 2"),
    "joined files": ({"a": session("Tam") + session("Pip")}, "Pip 1, Tam 1"),
    "a child called All": ({"a": session("All"), "b": session("Tam")}, "demo/All 1, Tam 1"),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_children_are_told_apart_and_each_can_be_chosen(save, layout):
    files, expected = LAYOUTS[layout]
    folder = save(files)
    sizes = [f"{c.name} {len(read_corpus(folder, child=c.name))}" for c in children_in(folder)]
    assert ", ".join(sizes) == (expected or "Dale/Tam 1, Hill/Tam 1")


def test_folders_given_one_by_one_are_still_two_children(save):
    folder = save({"Tam/1": session(), "Pip/2": session()})
    assert [child.name for child in children_in(folder / "Tam", folder / "Pip")] == ["Pip", "Tam"]


def test_children_are_pooled_by_age_with_one_warning(download, caplog):
    corpus = read_corpus(download)
    assert [pair.age for pair in corpus] == [18, 27, 29]
    assert [(c.name, c.pairs, c.ages) for c in corpus.children] == [
        ("Pip", 1, (27, 27)),
        ("Tam", 2, (18, 29)),
    ]
    assert caplog.messages == list(corpus.notices)
    assert "Tam (2 pairs in 2 files, aged 1;06 to 2;05)" in caplog.text


def test_pooling_on_purpose_is_quiet(download, caplog):
    corpus = read_corpus(download, child="all")
    assert (len(corpus), len(corpus.children), caplog.text) == (3, 2, "")


def test_other_children_are_not_analysed(save, caplog):
    folder = save({"a": session("Tam"), "b": session("Pip", age="two")})
    corpus = read_corpus(folder, child="tam")
    assert (corpus.name, [file.name for file in corpus.files]) == ("kids, Tam", ["a"])
    assert not caplog.text
    read_corpus(folder, child="Pip")
    assert "passed over the age 'two'" in caplog.text


def test_an_unknown_name_lists_the_children(download):
    listing = r"Did you mean 'Tam'.*\n  Pip \(1 utterance in 1 file, aged 2;03\)\n  Tam"
    with pytest.raises(AcqsimError, match=listing):
        read_corpus(download, child="Tamm")


def test_a_shared_name_has_to_be_spelt_out(save):
    with pytest.raises(AcqsimError, match=r"several children are called 'Tam'.*\n  Dale/Tam"):
        read_corpus(save(LAYOUTS["namesakes"][0]), child="Tam")


def test_pairs_have_no_child_to_choose(save):
    with pytest.raises(AcqsimError, match="names no child"):
        read_corpus(save({"a": "Sent: Kim\nSem: kim\n"}), child="Kim")


def test_a_corpus_in_memory_cannot_be_narrowed(download):
    corpus = read_corpus(download)
    with pytest.raises(AcqsimError, match="given by path"):
        acqsim.train(corpus, "memorise", child="Tam")
    results = acqsim.run(corpus, learners="memorise", candidates=1, child="all")
    assert "notices" not in results.record["corpus"]


@pytest.mark.parametrize(("child", "age"), [(None, 42), ("Pip", 42), ("Tam", 14)])
def test_children_recorded_together_each_have_their_age(save, caplog, child, age):
    assert [pair.age for pair in read_corpus(save({"a": TOGETHER}), child=child)] == [age]
    assert not caplog.text


def test_the_speaker_child_is_the_chosen_child(save):
    corpus = read_corpus(save({"a": TOGETHER}), child="Tam", speakers="child")
    assert [pair.speaker for pair in corpus] == ["SIB"]


def test_one_treebank_may_hold_several_children(save, caplog):
    spoken = [(DUCK_ROWS, "Tam", 18), (ZOE_ROWS, "Pip", 18), (DUCK_ROWS, "Tam", 20)]
    text = "".join(sentence(*rows, child_name=name, child_age=age) for rows, name, age in spoken)
    folder = save({"all.conllu": text})
    assert [pair.words[0] for pair in read_corpus(folder, child="Pip")] == ["zoé"]
    assert not caplog.text
    pooled = read_corpus(folder).children
    assert [(c.name, c.pairs, c.ages) for c in pooled] == [
        ("Pip", 1, (18, 18)),
        ("Tam", 2, (18, 20)),
    ]


def test_trees_follow_the_selection(download):
    trees = list(read_trees(download, child="Tam"))
    assert [(tree.utterance.age, tree.language.code) for tree in trees] == [
        (18, "eng"),
        (29, "eng"),
    ]


@pytest.mark.parametrize(
    ("corpus", "files"),
    [("eve-chat-ud", [20]), ("eve-chat-2012", [20]), ("spanish-chat", [4, 1, 1, 1, 2, 1, 1])],
)
def test_real_corpora(real_data, corpus, files):
    assert [child.files for child in children_in(real_data(corpus))] == files
