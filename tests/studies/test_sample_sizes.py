import pandas as pd
import pytest

import acqsim
from acqsim.simulation.conditions import FACTORS
from acqsim.simulation.folds import sample
from acqsim.simulation.runs import SIZE
from acqsim.studies.benchmark.page import _by_kind
from tests.corpora import small_corpus
from tests.geography import write_domain

SPLIT = "[[splits]]\nname = 'own'\ntrain = 'train'\nnp_list = 'names'\n"


def run(folder, text):
    (write_domain(folder) / "study.toml").write_text(text)
    return acqsim.experiment(folder / "study.toml", out=folder / "out")


def test_samples_are_nested_and_keep_their_order():
    corpus = small_corpus(utterances=90)
    places = {id(pair): place for place, pair in enumerate(corpus)}
    small, large, other = (
        [places[id(pair)] for pair in sample(corpus, size, seed)]
        for size, seed in ((10, 0), (40, 0), (10, 1))
    )
    assert (len(small), len(large)) == (10, 40)
    assert set(small) < set(large)
    assert large == sorted(large)
    assert small != other


def test_each_size_is_scored_and_drawn(tmp_path):
    results = run(tmp_path, f"learners = ['genlex']\n{SPLIT}test = 'test'\nsizes = [1, 6]")
    recall = results["benchmark_summary"].set_index("training_pairs")["recall"]
    assert recall[1] < recall[6] == 1
    assert (tmp_path / "out/figures/sample_efficiency.png").is_file()
    assert "Knowledge of English is built into genlex" in (tmp_path / "out/report.html").read_text()


def test_sizes_go_with_cross_validation(tmp_path, monkeypatch):
    monkeypatch.setattr("acqsim.api.experiments._write", lambda *_: None)
    summary = run(tmp_path, f"learners = ['genlex']\n{SPLIT}folds = 3\nsizes = [2, 4]")[
        "benchmark_summary"
    ]
    assert summary[["training_pairs", "folds", "pairs"]].values.tolist() == [[2, 3, 6], [4, 3, 6]]


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("sizes = [7]", "asks for 7 training pairs, but there are 6"),
        ("sizes = [0]", "1 or more"),
        ("sizes = [2, 2]", "all different"),
        ("sizes = [2]\n[[splits]]\nname = 'b'\ntrain = 'train'\nfolds = 2", "every split"),
    ],
)
def test_faulty_sizes_get_clear_errors(tmp_path, rest, message):
    with pytest.raises(acqsim.AcqsimError, match=message):
        run(tmp_path, f"{SPLIT}test = 'test'\n{rest}")


def test_a_split_of_one_size_has_its_own_figure_and_ends_the_curve():
    rows = [("all", "dev", 9), ("all", "test", 9), ("curve", "dev", 1), ("curve", "dev", 3)]
    summary = pd.DataFrame(rows, columns=["split", "test", SIZE]).assign(
        **dict.fromkeys(FACTORS, 1)
    )
    single, curves = _by_kind(summary)
    assert single["test"].tolist() == ["dev", "test"]
    assert curves[["split", SIZE]].values.tolist() == [["curve", 1], ["curve", 3], ["curve", 9]]


def test_settings_of_learners_that_were_replaced_are_left_out(tmp_path, monkeypatch):
    monkeypatch.setattr("acqsim.api.experiments._write", lambda *_: None)

    def passes(settings):
        text = f"learners = ['ubl', 'genlex']\nsettings = {{ {settings} }}\n{SPLIT}test = 'test'"
        (path := write_domain(tmp_path) / "study.toml").write_text(text)
        results = acqsim.experiment(path, out=tmp_path / "out", learners="genlex")
        return results.record["settings"]["learners"]["genlex"]["passes"]

    assert passes("lookahead = 2, ubl.beam = 3, passes = 1") == 1
    with pytest.raises(acqsim.AcqsimError, match="unknown setting 'lookahaed'"):
        passes("lookahaed = 2")
