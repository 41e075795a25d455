"""The study `inflection`."""

import shutil

import pandas as pd
import pytest

import acqsim
from acqsim.report.page import FigureSection
from acqsim.simulation.results import Results
from acqsim.studies.inflection import STUDY
from acqsim.studies.inflection.outcomes import outcome
from tests.inflections import saved, suffixing

ROWS = suffixing(40)
TEST = [*ROWS[30:38], ("sing", "sang", "V;PST"), ("kit", "kitos", "V;PST")]


@pytest.fixture
def study(tmp_path, no_pictures):
    def run(files, learners="tolerance", **options):
        for name, rows in files.items():
            saved(tmp_path / "data" / name, rows)
        out = tmp_path / "out"
        return acqsim.experiment(
            "inflection", tmp_path / "data", out=out, learners=learners, **options
        )

    return run


def accuracies(results):
    rows = results["inflection_summary"]
    return dict(zip(rows["heard"], rows["accuracy"], strict=True))


@pytest.mark.parametrize(
    ("lemma", "right", "answer", "kind"),
    [
        ("go", "went", "went", "right"),
        ("hit", "hit", "hit", "right"),
        ("go", "went", "goed", "over-regularised"),
        ("hit", "hit", "hitted", "over-regularised"),
        ("stop", "stopped", "stoped", "wrong affix"),
        ("walk", "walked", "walk", "left bare"),
        ("blink", "blinked", "blank", "over-irregularised"),
        ("bring", "brought", "brang", "wrong change"),
        ("walk", "walked", "", "no answer"),
    ],
)
def test_kinds_of_error(lemma, right, answer, kind):
    assert outcome(lemma, right, answer) == kind


def test_accuracy_and_errors_follow_the_training_sets(study, tmp_path):
    files = {"x_1.train": ROWS[:1], "x_30.train": ROWS[:30], "x.dev": ROWS[38:], "x.gold": TEST}
    results = study(files, seeds=[0, 1])
    assert results["failed"].empty
    assert results["inflection_published"].empty
    summary = results["inflection_summary"].query("heard == 30")
    assert summary[["test", "items", "accuracy"]].to_numpy().tolist() == [
        ["development", 2, 1.0],
        ["test", 10, 0.8],
    ]
    errors = results["inflection_errors"].query("test == 'test' and share")
    assert errors[["heard", "error", "share"]].to_numpy().tolist() == [
        [1, "no answer", 1.0],
        [30, "over-regularised", 0.1],
        [30, "wrong affix", 0.1],
    ]
    page = STUDY.page(Results.load(tmp_path / "out"))
    curves, bars = (each.draw() for each in page if isinstance(each, FigureSection))
    assert list(curves.axes[0].lines[0].get_ydata()) == [0, 80]
    assert sum(bar.get_height() for bar in bars.axes[0].patches) == pytest.approx(120)


def test_a_set_that_does_not_continue_the_last_gets_a_new_learner(study):
    other = [(lemma, lemma + "os", features) for lemma, _, features in ROWS[:14]]
    results = study({"x_14.train": other, "x_16.train": ROWS[14:30], "x.test": ROWS[30:]})
    assert accuracies(results) == {14: 0.0, 16: 1.0}


def test_a_lone_training_set_gives_a_curve(study):
    results = study({"train.tsv": ROWS[:30], "test.tsv": TEST}, "online")
    assert accuracies(results) == {10: 0.8, 20: 0.8, 30: 0.8}


def test_test_rows_that_were_heard_get_a_warning(study, caplog):
    study({"x.train": ROWS[:5], "x.dev": [ROWS[9], ROWS[0]]})
    assert "1 row(s) of x.dev, such as line 2, are in a training set" in caplog.text


@pytest.mark.parametrize(
    ("names", "problem"),
    [
        ("x.train", "x has no test set"),
        ("x.train y.dev x.dev", "y has no training set"),
        ("words.tsv", "no training set here"),
        ("x.train x.dev x_dev.tsv", "for the same test"),
        ("x_1.train x_2.train x.dev", "as many rows"),
    ],
)
def test_files_that_make_no_experiment_are_refused(study, names, problem):
    with pytest.raises(acqsim.AcqsimError, match=problem):
        study(dict.fromkeys(names.split(), ROWS))


def test_a_learner_that_cannot_inflect_is_refused_before_any_run(study, tmp_path):
    (tmp_path / "e.toml").write_text('learners = ["fazly"]\nanalyses = ["inflection"]')
    files = [saved(tmp_path / name, ROWS) for name in ("x.train", "x.dev")]
    with pytest.raises(acqsim.AcqsimError, match="fazly has no model of word forms"):
        acqsim.experiment(tmp_path / "e.toml", files, out=tmp_path / "out")


def test_published_figures_stand_only_beside_the_published_files(study, real_data, tmp_path):
    (tmp_path / "data").mkdir()
    for name in ("eng_100.train", "eng.dev", "eng.gold", "deu_100.train"):
        shutil.copy(real_data("inflection") / name, tmp_path / "data")
    published = study({"deu.gold": TEST})["inflection_published"]
    expected = {"system": ["CLUZH", "non-neural baseline"], "split": "eng", "test": "test"}
    assert published[list(expected)].to_dict("list") == pd.DataFrame(expected).to_dict("list")
    assert list(published["heard"]) == [100, 100]
