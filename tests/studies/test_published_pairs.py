import pytest

import acqsim
from tests.corpora import small_corpus


def published(folder, *paradigms):
    rows = [f"you see a ball,ball a see you,{name}" for name in paradigms]
    (folder / "pairs.csv").write_text("\n".join(["good,bad,paradigm", *rows]))
    design = 'analyses = ["minimal-pairs"]\nminimal_pairs = "pairs.csv"\ncheckpoints = [20]'
    (folder / "design.toml").write_text(design)
    results = acqsim.experiment(
        folder / "design.toml", small_corpus(utterances=30), out=folder / "out"
    )
    return results["minimal_pair_summary"].set_index("paradigm")


def test_zorro_s_paradigms_have_babyberta_s_figure_beside_them(tmp_path, no_pictures):
    figures = published(tmp_path, "irregular-verb", "ellipsis-n_bar")["babyberta"].to_dict()
    expected = {"irregular-verb": 0.685, "ellipsis-n_bar": 0.511, "all paradigms": 0.598}
    assert figures == pytest.approx(expected)


def test_other_paradigms_have_none_and_nor_has_their_mean(tmp_path, no_pictures):
    figures = published(tmp_path, "irregular-verb", "mine")["babyberta"]
    assert figures.dropna().index.tolist() == ["irregular-verb"]
