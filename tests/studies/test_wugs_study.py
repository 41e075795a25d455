"""The study `wugs`."""

import numpy as np
import pytest
from scipy.stats import pearsonr

import acqsim
from acqsim.corpus.people.wugs import read_wugs
from acqsim.corpus.sources import find_texts
from acqsim.report.page import FigureSection
from acqsim.simulation.results import Results
from acqsim.simulation.statistics.correlation import correlation_interval
from acqsim.studies.wugs import STUDY
from tests.inflections import saved

ONSETS = ["b", "d", "k", "l", "m", "tʃ"]
VERBS = [
    ("lemma_ipa", "past_ipa"),
    *[(f"{c} ˈ{v} t", f"{c} ˈ{v} t ɨ d") for c in ONSETS for v in ("aɪ", "u", "ɝ")],
    *[(f"{c} ˈi ŋ", f"{c} ˈu ŋ") for c in ONSETS],
]
HEADER = "lemma_ipa past_ipa past_type2 mean_rating lemma_type rule_based_model_predicted"
NEW = [
    tuple(HEADER.split()),
    ("b l aɪ t", "b l aɪ t ə d", "Regulars", "6.5", "", "3"),
    ("k l ɚ t", "k l ɚ t ə d", "Regulars", "6", "", "1"),
    ("b l i ŋ", "b l i ŋ ə d", "Regulars", "3", "", "2"),
    ("k l i ŋ", "k l i ŋ ə d", "Regulars", "3.5", "Peripheral", "7"),
    ("b l aɪ t", "b l u t", "Irregulars", "2", "", "2"),
    ("k l ɚ t", "k l u t", "Irregulars", "1", "", "1"),
    ("b l i ŋ", "b l u ŋ", "Irregulars", "6", "", "6"),
]


@pytest.fixture
def study(tmp_path, no_pictures):
    def run(new=NEW, verbs=VERBS, learners="tolerance"):
        saved(tmp_path / "data" / "real.tsv", verbs)
        saved(tmp_path / "data" / "new.tsv", new)
        return acqsim.experiment("wugs", tmp_path / "data", out=tmp_path / "out", learners=learners)

    return run


def test_learners_and_published_models_are_scored_on_each_kind_apart(study, tmp_path, caplog):
    results = study(learners="online")
    assert not caplog.records
    chances = list(results["forms"]["probability"])
    assert min(chances[0], chances[1], chances[6]) > 0.5 > max(chances[2:6])
    r = results["wug_correlations"].query("measure == 'rating'")
    r = r.set_index(["model", "kind", "verbs"])["r"]
    for verbs, ratings in (("core", [6.5, 6, 3]), ("all", [6.5, 6, 3, 3.5])):
        expected = pearsonr(chances[: len(ratings)], ratings)[0]
        assert r["online", "regular", verbs] == pytest.approx(expected)
    assert r["rules (published)", "irregular", "core"] == pytest.approx(1)
    assert set(r.index.get_level_values("model")) == {"online", "rules (published)"}
    page = STUDY.page(Results.load(tmp_path / "out"))
    (figure,) = [each.draw() for each in page if isinstance(each, FigureSection)]
    assert [len(ax.lines[0].get_xdata()) for ax in figure.axes] == [3, 3, 3, 3]
    assert figure.axes[3].get_title() == "rules (published)\nirregular: r = 1.00"


def test_the_ratings_do_not_reach_the_learner(study):
    others = [NEW[0], *[(*row[:3], "1", *row[4:]) for row in NEW[1:]]]
    first, second = study()["forms"], study(others)["forms"]
    assert first["probability"].any()
    assert list(first["probability"]) == list(second["probability"])
    assert list(first["rating"]) != list(second["rating"])


def test_a_sound_that_no_real_verb_has_gets_a_warning(study, caplog):
    study([*NEW, ("x u t", "x u t ə d", "regular", "4", "", "")])
    assert "sounds of the new verbs: x." in caplog.text


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        (("b u", "b u d", "weak", "4"), "regular or irregular"),
        (("b u", "b u d", "regular", "good"), "takes a number"),
        (("b u", "b u d", "regular", "NA"), "rating is missing"),
        (("b u", "", "regular", "4"), "past_ipa is empty"),
    ],
)
def test_a_bad_row_is_an_error_with_its_line(study, row, problem):
    with pytest.raises(acqsim.AcqsimError, match=f"new.tsv:9: .*{problem}"):
        study([*NEW, (*row, "core", "1")])


def test_both_tables_are_needed(study):
    with pytest.raises(acqsim.AcqsimError, match=r"expected two tables.*Found 2 and 0"):
        study(VERBS)


def test_the_interval_of_a_correlation_is_fishers():
    found = pearsonr([1, 2, 3, 4, 5, 6, 7], [2, 1, 4, 3, 7, 5, 5])
    assert correlation_interval(found[0], 7)[1:] == pytest.approx(found.confidence_interval())
    assert np.isnan(correlation_interval(0.5, 3).low)


def test_the_published_data_give_the_published_correlations_for_regulars(real_data):
    verbs, judged, _ = read_wugs(find_texts(real_data("wugs")).texts, "wugs")
    assert (len(verbs), len({each.lemma for each in judged})) == (4253, 58)
    heard = {sound for verb in verbs for sound in verb.lemma + verb.past}
    assert {sound for each in judged for sound in each.lemma + each.past} <= heard
    core = [each.measures for each in judged if each.is_core and each.kind == "regular"]
    for model, published in (("rule_model", 0.745), ("analogy_model", 0.448)):
        r = pearsonr(*[[each[name] for each in core] for name in (model, "rating")])[0]
        assert r == pytest.approx(published, abs=0.002)
