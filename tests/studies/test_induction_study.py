"""The experiment `induction`: its splits, its scores and its comparison with `online`."""

import pytest

import acqsim
from acqsim.corpus.readers.treebank_splits import by_treebank
from acqsim.corpus.sources import Text
from tests.treebanks import SMALL, conllu, sentences, tree

QUICK = {f"induced.{name}": value for name, value in (SMALL | {"rounds": 1}).items()}


def test_files_are_grouped_into_treebanks_by_their_names():
    paths = ["a/train.conllu", "a/dev.conllu", "a/test.conllu", "b/x-ud-train.conllu"]
    paths += ["b/x-ud-dev.conllu", "b/latest.conllu", "b/y-ud-test.conllu"]
    found = by_treebank([Text(path, path, b"") for path in paths])
    assert [(name, *([t.name for t in each] for each in sets)) for name, *sets in found] == [
        ("a", ["a/train.conllu"], ["a/test.conllu"]),
        ("x", ["b/x-ud-train.conllu"], ["b/x-ud-dev.conllu"]),
        ("latest", ["b/latest.conllu"], []),
        ("y", ["b/y-ud-test.conllu"], []),
    ]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("induction")
    (folder / "banks").mkdir()
    plain = tree("goat/NOUN/3/nsubj pear/NOUN/3/obj lifts/VERB/0/root ./PUNCT/3/punct")
    cyclic = tree("goat/NOUN/2/nsubj lifts/VERB/1/root")
    speech = conllu(*sentences("SVO", 30), comment="# speaker_role = Mother\n")
    files = {"final-train": conllu(*sentences("SOV", 30)), "final-test": conllu(plain, cyclic)}
    for name, content in (files | {"talk": speech}).items():
        (folder / "banks" / f"{name}.conllu").write_text(content)
    (folder / "two.toml").write_text('analyses = ["induction"]\nlearners = ["induced", "online"]')
    return acqsim.experiment(
        folder / "two.toml", folder / "banks", out=folder / "out", settings=QUICK
    )


def test_punctuation_is_not_scored_and_an_unsound_tree_is_wrong(results):
    rows = results["attachment"].query("treebank == 'final' and lengths == 'all'")
    assert set(rows["words"]) == {5}
    scores = dict(zip(rows["variant"], rows["attachment"], strict=True))
    assert scores == {"default": 3 / 5, "left-branching": 2 / 5, "right-branching": 0}


def test_speech_is_split_and_both_learners_get_the_same_sentences(results):
    trees = results["trees"].groupby(["split", "learner"])["trees"].sum().to_dict()
    assert trees == {("final", "induced"): 30, ("talk", "induced"): 27, ("talk", "online"): 27}
    assert set(
        results["attachment"].query("treebank == 'talk' and lengths == 'all'").sentences
    ) == {3}
    verbs = results["agreement"].set_index("tag").loc["VERB"]
    assert (verbs["from_trees"], verbs["tokens"]) == ("(S\\N)/N 100%", 27)
    assert "NP" in verbs["from_meanings"] and verbs["alike"] > 0.5


def test_the_experiment_needs_treebanks(tmp_path):
    with pytest.raises(acqsim.AcqsimError, match="--corpus"):
        acqsim.experiment("induction", out=tmp_path)
