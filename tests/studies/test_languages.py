"""Corpora as conditions, and the orders that are counted in their trees."""

import zipfile

import pytest

import acqsim
from acqsim.api.experiments import read_design
from acqsim.converter.trees import Token, Utterance
from acqsim.corpus.languages import load_language
from acqsim.simulation.experiment.tree_orders import Clause, transitive_clauses
from acqsim.simulation.experiment.tree_sides import Side, sides_in
from acqsim.support.errors import AcqsimError
from tests.corpora import small_corpus
from tests.transcripts import sentence

CLAUSES = [("kel", "mabu", "tor"), ("tor", "sefi", "nip"), ("nip", "mabu", "kel")]


def treebank(order, times=4, subject="PROPN", **notes):
    """A made-up language of transitive clauses."""
    verb, text = order.index("V") + 1, ""
    rest = {"S": f"{subject} {verb} nsubj", "V": "VERB 0 root", "O": f"PROPN {verb} obj"}
    for clause in CLAUSES * times:
        words = dict(zip("SVO", clause, strict=True))
        rows = [f"{n} {words[x]} {words[x]} {rest[x]}" for n, x in enumerate(order, 1)]
        text += sentence(*rows, **notes)
    return text


def tree(*tokens):
    cells = [token.split(" ") for token in tokens]
    return Utterance("", tuple(Token(w, tag, w, "", int(h), rel) for w, tag, h, rel in cells))


@pytest.mark.parametrize(
    ("tokens", "expected"),
    [
        (("a NOUN 3 nsubj", "b PROPN 3 obj", "c VERB 0 root"), [("SOV", True)]),
        (("a VERB 0 root", "b PRON 1 nsubj", "c NOUN 1 dobj"), [("VSO", False)]),
        (("a noun 2 OBJ", "b verb 0 ROOT", "c noun 2 NSUBJ-PASS"), [("OVS", True)]),
        (("a n:prop 2 SUBJ", "b part 0 ROOT", "c n 2 OBJ"), [("SVO", True)]),
        (("a v 0 ROOT", "b n 4 OBJ", "c pro 4 SUBJ", "d v 1 COMP"), [("OSV", False)]),
        (("a VERB 0 root", "b NOUN 1 obj"), []),
        ((" pro 2 SUBJ", "b v 0 ROOT", "c n 2 OBJ"), []),
        (("a n 2 SUBJ", "b v:cop 0 ROOT", "c n 2 OBJ"), []),
        (("a NOUN 2 nsubj", "b VERB 0 root", "c NOUN 2 iobj"), []),
        (("a NOUN 2 nsubj:outer", "b VERB 0 root", "c NOUN 2 obj"), []),
        (("a n 3 SUBJ", "b pro 3 OBJ", "c v 0 ROOT", "d n 3 OBJ"), []),
    ],
)
def test_a_clause_is_a_verb_with_one_spoken_subject_and_object(tokens, expected):
    assert list(transitive_clauses(tree(*tokens))) == [Clause(*each) for each in expected]


@pytest.mark.parametrize(
    ("tokens", "expected"),
    [
        (("a VERB 0 root", "b NOUN 1 nsubj"), [("subject", False)]),
        (
            ("a NOUN 2 obj", "b VERB 0 root", "c AUX 2 aux"),
            [("object", True), ("auxiliary", False)],
        ),
        (("a NOUN 0 root", "b ADP 1 case"), [("adposition", False)]),
        (("a prep 0 ROOT", "b n 1 POBJ"), [("adposition", True)]),
        (
            ("a det 2 DET", "b n 0 ROOT", "c adj 2 MOD"),
            [("determiner", True), ("adjective", False)],
        ),
        (("a mod 3 AUX", "b neg 1 NEG", "c v 0 ROOT"), [("auxiliary", True), ("negation", True)]),
        (("a VERB 0 root", "nix ADV 1 advmod", "b ADV 1 advmod"), [("negation", False)]),
        ((" pro 2 SUBJ", "b v 0 ROOT"), []),
        (("a NOUN 2 nsubj", "b ADJ 0 root", "c AUX 2 cop"), []),
    ],
)
def test_the_side_of_each_spoken_dependent_is_counted(tokens, expected):
    assert list(sides_in(tree(*tokens), ["nix"])) == [Side(*each) for each in expected]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("languages")
    (folder / "banks").mkdir()
    files = {
        "a.conllu": treebank("SOV", language="qaa"),
        "b.conllu": treebank("SOV", 2, language="qaa") + treebank("OSV", 2, "PRON", language="qaa"),
        "c.conllu": treebank("VSO", language="qab"),
    }
    for name, text in files.items():
        (folder / "banks" / name).write_text(text)
    acqsim.write_corpus(small_corpus(utterances=30), folder / "pairs")
    return folder


@pytest.fixture(scope="module")
def results(folder):
    corpora = [folder / "banks", folder / "pairs"]
    return acqsim.experiment("languages", corpora, out=folder / "out", seeds=[0, 1])


@pytest.fixture
def no_figures(monkeypatch):
    monkeypatch.setattr("acqsim.report.rendering._render_figure", lambda *_: (b"", b"", 1.0))


def test_each_path_and_each_language_in_it_is_a_corpus(results):
    summary = results["languages_summary"].set_index("corpus")
    assert summary["pairs"].to_dict() == {"banks, qaa": 24, "banks, qab": 12, "pairs": 30}
    assert list(summary["language"]) == ["qaa", "qab", ""]
    assert list(summary["learner"]) == ["online"] * 3
    assert list(summary["tree_order"]) == ["SOV", "VSO", ""]
    assert summary.loc["banks, qab", "order"] == "VSO"
    lengths = results.word_order.groupby("corpus")["utterance"].max()
    assert lengths.to_dict() == summary["pairs"].to_dict()


def test_shares_are_given_for_all_clauses_and_for_those_with_two_nouns(results):
    trees = results["tree_orders"].set_index(["corpus", "order"])
    counts = ["clauses", "share", "noun_clauses", "noun_share"]
    assert list(trees.loc[("banks, qaa", "SOV"), counts]) == [18, 0.75, 18, 1]
    assert list(trees.loc[("banks, qaa", "OSV"), counts]) == [6, 0.25, 0, 0]
    assert len(trees) == 12


def test_each_side_that_is_learnt_stands_beside_that_in_the_trees(results, folder):
    sides = results["languages_sides"].set_index(["corpus", "relation"])
    for corpus, count, share in (("banks, qaa", 24, 1), ("banks, qab", 12, 0)):
        row = sides.loc[(corpus, "object"), ["dependents", "tree_before", "before"]]
        assert list(row) == pytest.approx([count, share, share], abs=0.2)
    assert list(sides.loc[("banks, qab", "adjective"), ["dependents", "before"]]) == [0, 0.5]
    assert sides.loc["pairs", "tree_before"].isna().all()
    assert (folder / "out" / "figures" / "sides_online.png").stat().st_size


def test_the_page_says_that_pairs_have_no_trees_and_can_be_redrawn(results, folder, no_figures):
    assert (folder / "out" / "figures" / "languages_online.png").stat().st_size
    page = acqsim.redraw(folder / "out").read_text("utf-8")
    assert "Ready-made pairs have no trees to count: pairs (generated)." in page


def test_files_of_no_known_language_are_told_apart_by_name(tmp_path, no_figures, monkeypatch):
    monkeypatch.setattr("acqsim.corpus.languages.recognise_language", lambda _: load_language(""))
    with zipfile.ZipFile(tmp_path / "banks.zip", "w") as archive:
        for name in ("one_1", "one_2", "two-ud-train", "two-ud-dev"):
            archive.writestr(f"{name}.conllu", treebank("SOV" if "one" in name else "VOS", 1))
    results = acqsim.experiment("languages", tmp_path / "banks.zip", out=tmp_path / "o", seeds=[0])
    summary = results["languages_summary"]
    assert summary[["pairs", "tree_order"]].to_numpy().tolist() == [[6, "SOV"], [6, "VOS"]]


def test_other_experiments_take_several_paths_as_one_corpus(folder, tmp_path, no_figures):
    paths = [folder / "banks" / name for name in ("a.conllu", "b.conllu")]
    results = acqsim.experiment("parsing", paths, out=tmp_path, learners="memorise", seeds=[0])
    assert list(results.accuracy["pairs"]) == [12]
    assert results.accuracy.columns[0] == "learner"


def test_a_file_lists_corpora_and_equal_names_stay_apart(folder, tmp_path, no_figures):
    (folder / "mine.toml").write_text(
        'analyses = ["languages"]\ncorpora = [{name = "Mine", path = "banks/c.conllu"}, '
        '{generated = "SOV", utterances = 40}, {path = "pairs"}, {path = "pairs"}]'
    )
    summary = acqsim.experiment(folder / "mine.toml", out=tmp_path)["languages_summary"]
    assert list(summary["corpus"]) == ["Mine", "generated SOV", "pairs", "pairs (2)"]
    assert list(summary["tree_order"]) == ["VSO", "SOV", "", ""]


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ('corpora = [{name = "x"}]', "needs either a path"),
        ('corpora = [{generated = "SVV"}]', "unknown word order"),
        ('corpora = [{generated = "SOV", child = "Kim"}]', "does not go with a generated"),
        ('corpora = [{path = "a", utterances = 5}]', "only for a generated"),
        ('corpus = "a"\ncorpora = [{path = "b"}]', "list it among them"),
        ('corpora = [{name = "x", path = "a"}, {name = "x", path = "b"}]', "two corpora"),
        ('folds = 2\ncorpora = [{path = "a"}]', "does not go with splits"),
        ('analyses = "languages"\ngrid = [{orders = "SOV"}]', "list a corpus"),
    ],
)
def test_a_mistaken_list_of_corpora_is_refused(text, complaint, tmp_path):
    (tmp_path / "x.toml").write_text(text)
    with pytest.raises(AcqsimError, match=complaint):
        read_design(tmp_path / "x.toml")


def test_paths_of_corpora_and_language_files_start_from_the_experiment_file(tmp_path):
    text = 'language = "tur"\ncorpora = [{path = "a", language = "mine.toml"}]'
    (tmp_path / "x.toml").write_text(text)
    design = read_design(tmp_path / "x.toml")
    assert (design.language, design.corpora[0].language) == ("tur", str(tmp_path / "mine.toml"))
    assert design.corpora[0].path == (str(tmp_path / "a"),)
