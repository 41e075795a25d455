"""Fitting to people's data, and the four studies that hold learners against them."""

import math
from collections import Counter
from itertools import combinations
from pathlib import Path

import pytest

import acqsim
from acqsim.probes.trigram import Trigram
from acqsim.simulation.fitting import folds_of
from acqsim.studies.acquisition_age.page import brief
from acqsim.studies.acquisition_age.probe import _for_corpus, read_choice
from tests.corpora import small_corpus

FIT = """
learners = ["fazly"]
analyses = ["cross-situational"]
[fit]
folds = 3
[fit.fazly]
smoothing = [0.01, 10]
"""
TRUE_SMOOTHING = 2.0


def made_up_people(last_accuracy=None):
    """Three conditions, whose accuracies are those of `fazly` with a known setting."""
    lines = []
    for repeats in (1, 2, 4):
        learner = acqsim.make_learner("fazly", smoothing=TRUE_SMOOTHING)
        lines.append(f"@condition {repeats} times")
        for pair in [*combinations("abc", 2)] * repeats:
            learner.learn_scene(pair, pair)
            lines.append(f"{' '.join(pair)} | {' '.join(pair)}")
        lines.append("@test")
        for word in "abc":
            is_changed = repeats == 4 and last_accuracy is not None
            lines.append(
                f"{word} | {word} | {last_accuracy if is_changed else learner.recall(word, word)}"
            )
    return "\n".join(lines)


@pytest.fixture
def fit(tmp_path):
    def run(people=None, design=FIT, out=tmp_path / "fitted", **options):
        (tmp_path / "people.txt").write_text(people or made_up_people())
        (tmp_path / "fit.toml").write_text(design)
        return acqsim.experiment(tmp_path / "fit.toml", tmp_path / "people.txt", out=out, **options)

    return run


@pytest.mark.parametrize("optimiser", ["least-squares", "nelder-mead", "differential-evolution"])
def test_a_fit_recovers_the_setting_behind_the_data(fit, optimiser, no_pictures):
    results = fit(design=FIT.replace("folds = 3", f'folds = 3\noptimiser = "{optimiser}"'))
    assert results["parameters"]["value"].tolist() == pytest.approx([TRUE_SMOOTHING] * 4, rel=0.05)


def test_a_prediction_never_sees_its_own_condition(fit, no_pictures):
    honest, changed = fit()["items"], fit(made_up_people(last_accuracy=0.99))["items"]
    is_last = honest["condition"] == "4 times"
    assert changed["model"][is_last].tolist() == honest["model"][is_last].tolist()
    assert (changed["model"][~is_last] > honest["model"][~is_last]).all()


def test_the_items_and_the_report_are_the_same_with_workers(fit, tmp_path):
    alone, shared = fit(), fit(out=tmp_path / "out", jobs=2)
    assert shared["items"].equals(alone["items"])
    header, first, *_ = (tmp_path / "out" / "items.csv").read_text().splitlines()
    assert (header, first.split(",")[2]) == ("learner,condition,item,human,model", "1")
    assert (tmp_path / "out" / "figures" / "cross_situational.png").exists()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("smoothing =", "smothing =", "Did you mean 'smoothing'"),
        ("[0.01, 10]", "[10, 1]", "needs a range"),
        ("[0.01, 10]", "[-1, 1]", "smoothing must be between"),
        ("folds = 3", "folds = 1", "2 or more"),
        ('["fazly"]', '["ubl"]', "cannot choose"),
    ],
)
def test_a_faulty_fit_is_explained_before_any_run(fit, old, new, message):
    with pytest.raises(acqsim.AcqsimError, match=message):
        fit(design=FIT.replace(old, new))


def test_folds_are_even_and_change_with_the_seed():
    assert sorted(folds_of(44, 5, 0).count(fold) for fold in range(1, 6)) == [8, 9, 9, 9, 9]
    assert folds_of(44, 5, 0) != folds_of(44, 5, 1)


def test_recall_counts_the_gold_pairs_that_were_never_heard(tmp_path):
    (tmp_path / "scenes.txt").write_text("dax | ring\nwug | cone\n@test\ndax | ring\nfep | cone")
    results = acqsim.experiment(
        "scenes", tmp_path / "scenes.txt", learners=["fazly"], out=tmp_path / "out"
    )
    (row,) = results["scenes_summary"].to_dict("records")
    assert (row["precision"], row["recall"], row["f"]) == (0.5, 0.5, 0.5)


def test_ages_of_acquisition_against_a_users_norms(tmp_path, caplog):
    corpus = small_corpus(utterances=300)

    def ages(months):
        rows = [f"{word},{age}" for word, age in months.items()]
        (tmp_path / "norms.csv").write_text("\n".join(["word,aoa", *rows]))
        return acqsim.experiment(
            "age-of-acquisition",
            corpus,
            learners=["online"],
            norms=tmp_path / "norms.csv",
            out=tmp_path / "out",
        )

    first = ages({word: 12 + len(word) for pair in corpus for word in pair.words if word.isalpha()})
    times = first["ages"].dropna(subset="utterance").set_index("word")["utterance"]
    assert all(word in list(corpus)[time - 1].words for word, time in times.items())
    second = ages({word: 10 + math.log(time) for word, time in times.items()} | {"zyx": 20})
    assert second["unmatched_norms"]["word"].tolist() == ["zyx"]
    for told in caplog.text, brief(second).caption:
        assert f"1 of the {len(times) + 1} words of the norms are left out" in told
    assert second["ages"].equals(first["ages"]), "the norms must not reach the learner"
    assert second["age_correlations"]["model_r"].tolist() == pytest.approx([1.0])
    with pytest.raises(acqsim.AcqsimError, match="in its language"):
        ages({"hund": 12, "katze": 14, "maus": 15})


@pytest.mark.parametrize(("measure", "age"), [("", 30), ("UNDERSTANDS", 10)])
def test_a_measure_of_the_norms_is_chosen_in_any_letter_case(measure, age):
    file = Path(__file__).parents[1] / "corpus/cases/norms-capital-Produces-not-chosen.csv"
    norms = _for_corpus(read_choice({"file": str(file), "measure": measure}), Counter(["soup"]))
    assert (norms[0].word, norms[0].aoa) == ("soup", age)


def test_minimal_pairs_are_judged_beside_a_trigram(tmp_path):
    corpus = small_corpus(utterances=300)
    heard = [pair.words for pair in corpus if len(pair.words) > 3 and "?" not in pair.words][:20]
    rows = [f"order,{' '.join(words)},{' '.join(reversed(words))}" for words in heard]
    (tmp_path / "pairs.csv").write_text("\n".join(["paradigm,good,bad", *rows, "same,you,you"]))
    results = acqsim.experiment(
        "minimal-pairs", corpus, pairs=tmp_path / "pairs.csv", out=tmp_path / "out"
    )
    final = results["minimal_pair_summary"].set_index("paradigm")[["model", "trigram"]]
    assert (final.loc["order"] > 0.9).all() and (final.loc["same"] == 0.5).all()


def test_the_trigrams_probabilities_sum_to_one():
    trigram = Trigram()
    for sentence in ("a b c", "a b b", "c a"):
        trigram.hear(tuple(sentence.split()))
    for before in (("a", "b"), ("c", "c"), ("z", "z")):
        outcomes = ("a", "b", "c", "</s> ", "never heard")
        assert sum(trigram.probability((*before, word)) for word in outcomes) == pytest.approx(1)


@pytest.mark.parametrize(("settings", "is_sure"), [({}, True), ({"abstain": False}, False)])
def test_pursuit_leaves_out_those_who_have_no_answer(fit, settings, is_sure, no_pictures):
    people = "dax | ring cone\n@test\ndax | ring | 0.5 | ring star"
    results = fit(
        people, 'learners = ["pursuit"]\nanalyses = ["cross-situational"]', settings=settings
    )
    assert (results["items"]["model"].item() == 1) is is_sure
