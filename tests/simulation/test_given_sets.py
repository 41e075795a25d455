"""A corpus that brings its own candidate sets."""

from dataclasses import replace

import pytest

import acqsim
from acqsim.learners.memorise import Memoriser
from acqsim.report.plots.style import candidates_title
from acqsim.report.wording import level_name
from tests.corpora import small_corpus


def with_sets(*sizes):
    corpus = small_corpus(utterances=24)
    others = [acqsim.read_form(f"other{number}") for number in range(max(sizes))]
    files = [
        replace(
            file,
            pairs=tuple(
                replace(pair, meanings=(pair.meaning, *others[: sizes[n % len(sizes)] - 1]))
                for n, pair in enumerate(file.pairs)
            ),
        )
        for file in corpus.files
    ]
    return replace(corpus, files=tuple(files))


class Counting(Memoriser):
    offered = 0

    def _learn(self, words, candidates):
        self.offered += len(candidates)
        return super()._learn(words, candidates)


def run(corpus, **options):
    probes = {"offered": lambda learner: learner.offered}
    results = acqsim.run(corpus, learners=Counting, probes=probes, **options)
    return results, results["offered"].groupby("candidates")["value"].max().to_dict()


@pytest.mark.parametrize(("sizes", "label"), [((3,), 3), ((1, 2), 1.5)])
def test_they_are_used_as_given_and_labelled_with_their_size(sizes, label):
    results, offered = run(with_sets(*sizes))
    assert offered == {label: 24 * label}
    assert results.record["settings"]["candidates"] == [label]
    assert "used as given" in results.record["corpus"]["notices"][0]


def test_a_number_that_is_asked_for_pads_them_and_says_so(caplog):
    assert run(with_sets(2, 4), candidates=[1, 3])[1] == {1: 72, 3: 84}
    assert "at 3, 12 are padded with distractors and 12 stay larger" in caplog.text


def test_another_corpus_gets_the_usual_levels_and_no_notice(caplog):
    assert list(run(with_sets(1))[1]) == [1, 3, 5, 7]
    assert "sets" not in caplog.text


@pytest.mark.parametrize(
    ("text", "table", "labels"),
    [
        ("", "accuracy", {2.5}),
        ("folds = 2", "scores", {2.5}),
        ("[[grid]]\ncandidates = 1", "accuracy", {1}),
        ("[[grid]]\n[[grid]]\ncandidates = 5", "accuracy", {2.5, 5}),
    ],
)
def test_experiments_label_them_alike(tmp_path, monkeypatch, text, table, labels):
    monkeypatch.setattr("acqsim.report.rendering._render_figure", lambda *_: (b"", b"", 1.0))
    (tmp_path / "e.toml").write_text(f'learners = "memorise"\n{text}')
    acqsim.experiment(tmp_path / "e.toml", with_sets(2, 3), out=tmp_path / "out")
    assert set(acqsim.Results.load(tmp_path / "out")[table]["candidates"]) == labels
    assert "candidate sets of its own" in (tmp_path / "out" / "report.html").read_text("utf-8")


@pytest.mark.parametrize(("domain", "label"), [("child", 1), ("table", 5)])
def test_a_generated_language_is_labelled_by_its_own_sets(tmp_path, monkeypatch, domain, label):
    monkeypatch.setattr("acqsim.report.rendering._render_figure", lambda *_: (b"", b"", 1.0))
    grid = f'[[grid]]\ndomain = "{domain}"\norders = "SVO"\nutterances = 20'
    (tmp_path / "e.toml").write_text(f'learners = "memorise"\nseeds = [0, 1]\n{grid}')
    results = acqsim.experiment(tmp_path / "e.toml", with_sets(1), out=tmp_path / "out")
    assert set(results["accuracy"]["candidates"]) == {label}


def test_a_mean_size_is_written_as_a_reader_would():
    assert [candidates_title(size) for size in (1.0, 1.5)] == [
        "1 candidate meaning",
        "1.5 candidate meanings",
    ]
    assert level_name("candidates", 1.5) == "1.5 candidates"
