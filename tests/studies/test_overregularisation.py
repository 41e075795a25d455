"""The study of over-regularisation, on made-up transcripts and made-up curves."""

import pandas as pd
import pytest

import acqsim
from acqsim.probes.answer_key import answer_key
from acqsim.simulation.results import Results
from acqsim.studies.overregularisation import analysis, findings
from acqsim.studies.overregularisation.child import child_rows
from acqsim.studies.overregularisation.irregulars import irregulars_in
from acqsim.studies.overregularisation.page import brief
from acqsim.studies.overregularisation.probes import forms_of
from tests.transcripts import chat, turn

REGULAR = {stem: f"{stem}ed" for stem in ("walk", "jump", "play", "kick", "look", "push")}
REGULAR |= {"move": "moved", "dance": "danced", "smile": "smiled"}
PASTS = REGULAR | {"hop": "hopped", "go": "went", "fall": "fell", "see": "saw", "cut": "cut"}
TREE = "1|2|SUBJ 2|0|ROOT 3|2|PUNCT"


def past(stem, word):
    return turn(f"we {word} .", f"pro|we v|{stem}&PAST .", TREE)


def adults(pasts=PASTS):
    bare = [turn(f"we {stem} .", f"pro|we v|{stem} .", TREE) for stem in pasts]
    return [*bare, *[past(stem, word) for stem, word in pasts.items()] * 3]


def child(*utterances):
    return [turn(f"{each} .", speaker="CHI") for each in utterances]


def corpus_of(folder, *sessions):
    for month, turns in enumerate(sessions):
        (folder / f"{month}.cha").write_text(chat(*turns, age=f"2;{month:02}."), "utf-8")
    return acqsim.read_corpus(folder)


def irregulars(corpus):
    return irregulars_in(corpus, answer_key(corpus))


def test_irregulars_are_the_words_that_no_regular_change_makes(tmp_path):
    compound = [past("tip+toe", "tiptoed")] * 3
    found = {each.stem: each for each in irregulars(corpus_of(tmp_path, adults() + compound))}
    assert set(found) == {"go", "fall", "see"}
    assert found["go"].label == {"cell": "v;PAST", "stem": "go", "word": "went", "frequency": 3}
    assert {"goed", "wented"} <= found["go"].well_spelt
    assert "god" in found["go"].regularised - found["go"].well_spelt


def test_the_regular_change_may_be_a_prefix(tmp_path):
    pasts = {stem: f"ka{stem}" for stem in ("lomi", "tupa", "seno", "widu")} | {"nela": "nolu"}
    (only,) = irregulars(corpus_of(tmp_path, adults(pasts)))
    assert only.regularised == {"kanela", "kanolu"}


def test_a_verb_that_adults_also_make_regular_is_left_out_unless_that_is_rare(tmp_path):
    without_a_tree = turn("we falled .")
    echo = [past("go", "went")] * 5 + [past("go", "goed")]
    found = irregulars(corpus_of(tmp_path, [*adults(), without_a_tree, *echo]))
    assert {each.stem: each.correct for each in found} == {"go": ("went",), "see": ("saw",)}


@pytest.mark.parametrize(
    ("said", "correct", "errors"),
    [
        ("I went and I fell", ["went", "fell"], []),
        ("I goed", [], ["goed"]),
        ("I goed@n and felled", [], ["goed", "felled"]),
        ("I goed [: went] [* +ed]", [], ["goed"]),
        ("I goed [:: went]", [], ["goed"]),
        ("<I goed [: went]> [//] I went", ["went"], []),
        ("I went [/] went", ["went"], []),
        ("it is falled [: fallen] [*]", [], []),
        ("I want to went [*]", [], []),
        ("I go [: went] [*]", [], []),
        ("a seed", [], []),
        ("I seed [*] it", [], ["seed"]),
        ("oh god", [], []),
    ],
)
def test_the_childs_uses_are_counted_as_said(tmp_path, said, correct, errors):
    seed = turn("we seed .", "pro|we v|seed .", TREE)
    corpus = corpus_of(tmp_path, [*adults(), seed, *child(said)])
    rows = child_rows(corpus, irregulars(corpus))
    assert [row["said"] for row in rows if row["correct"]] == correct
    assert [row["said"] for row in rows if row["overregularised"]] == errors


def test_a_use_is_placed_among_the_adults_utterances_even_where_none_speaks(tmp_path):
    went = past("go", "went")
    later = [*child("I saw"), went, *child("I fell"), went]
    corpus = corpus_of(tmp_path, adults(), child("I goed"), later)
    found = [(r["said"], r["utterance"], r["age"]) for r in child_rows(corpus, irregulars(corpus))]
    first = len(adults())
    assert found == [("goed", first, 25), ("saw", first, 26), ("fell", first + 1, 26)]


def test_a_learners_chances_are_sorted_into_correct_regularised_and_neither(tmp_path):
    class Speaker:
        utterances = 10**6

        def words_for(self, name):
            return {"went": 0.5, "goed": 0.2, "gone": 0.15, "wented": 0.1}

        def inflections(self, bare, cell):
            return {}

    go = [each for each in irregulars(corpus_of(tmp_path, adults())) if each.stem == "go"]
    (row,) = forms_of(go, Speaker())
    assert (row["heard"], row["correct"], row["likeliest_error"]) == (3, 0.5, "goed")
    assert row["overregularised"] == pytest.approx(0.3)


def test_a_learners_rate_weighs_heard_forms_by_frequency_and_keeps_the_unheard_apart():
    run = {"learner": "a", "variant": "default", "language": "corpus", "candidates": 1}
    run |= {"distractors": "neighbours", "missing": 0.0, "seed": 0, "cell": "v;PAST"}
    forms = pd.DataFrame(
        [("go", 30, 9, 0.5, 0.0), ("fall", 10, 2, 0.25, 0.25), ("see", 50, 0, 0.0, 0.8)],
        columns=["stem", "frequency", "heard", "correct", "overregularised"],
    ).assign(word="w", utterance=100, **run)
    record = {"corpus": {"name": "made up"}}
    tables = analysis.derive(Results({"learner_forms": forms, "irregular_words": forms}, record))
    (point,) = tables[analysis.CURVES].to_dict("records")
    assert (point["rate"], point["unheard_regularised"]) == (2.5 / 20, 0.8)
    assert tables[analysis.WORDS].set_index("stem")["rate"].to_dict() == {"go": 0, "fall": 0.5}


def curve(*rates, uses=100):
    rate = pd.Series(rates, dtype=float)
    counts = {"overregularised": uses * rate, "correct": uses * (1 - rate)}
    return pd.DataFrame({"utterance": rate.index + 1, "rate": rate, **counts})


@pytest.mark.parametrize(
    ("shape", "period", "low", "recovery"),
    [
        (curve(0, 0.1, 0.08, 0.02), "yes", "yes", "yes"),
        (curve(0, 0.1, 0.08, 0.02, uses=5), "no", "yes", "yes"),
        (curve(0.008, 0.008, 0.011, 0.011, uses=200), "no", "yes", "no"),
        (curve(0.9, 0.5, 0.2, 0.1), "no", "no", "yes"),
        (curve(0, 0.3, 0.3, 0.2), "yes", "no", "no"),
        (curve(0, 0, 0, 0), "no", "no", "no"),
        (curve(0.02, 0.06, 0, 0.04, 0.02, 0.02, 0.06, 0), "no", "yes", "no"),
        (curve(0, 0.1), "too few data", "yes", "too few data"),
    ],
)
def test_each_finding_is_told_from_the_curve(shape, period, low, recovery):
    tests = findings.correct_period, findings.low_rate, findings.recovery
    assert [test(shape).appears for test in tests] == [period, low, recovery]


@pytest.mark.parametrize(
    ("rates", "appears"),
    [([0.9, 0.5, 0.4, 0.1, 0], "yes"), ([0, 0.1, 0.4, 0.5, 0.9], "no"), ([0] * 5, "no")],
)
def test_the_effect_of_frequency_has_a_direction(rates, appears):
    words = pd.DataFrame({"frequency": [1, 2, 5, 20, 90], "rate": rates})
    assert findings.frequency_effect(words).appears == appears


def test_the_experiment_sets_the_child_beside_each_learner_that_inflects(tmp_path):
    (talk := tmp_path / "talk").mkdir()
    corpus = corpus_of(talk, adults() + child(*["I went"] * 9), adults() + child("I goed"))
    learners, out = ["online", "memorise"], tmp_path / "out"
    results = acqsim.experiment("overregularisation", corpus, learners=learners, out=out, jobs=1)
    rates = results[analysis.FINDINGS].query("finding == 'low rate'").set_index("learner")["value"]
    assert set(rates.index) == {"online", "the child"}
    assert rates["the child"] == 0.1
    shown = brief(results).table.set_index("learner")
    assert shown.loc["the child", ["rate", "low rate"]].tolist() == [0.1, "yes"]
    unheard = results["learner_forms"].query("stem == 'fall' and heard == 0")
    assert "falled" in set(unheard["likeliest"])
    assert len(list((out / "figures").glob("overregularisation*.png"))) == 3
    assert "memorise has no model of word forms" in (out / "report.html").read_text("utf-8")


def test_a_corpus_with_no_irregular_word_gets_a_notice(tmp_path):
    (talk := tmp_path / "talk").mkdir()
    corpus, out = corpus_of(talk, adults(REGULAR)), tmp_path / "out"
    acqsim.experiment("overregularisation", corpus, learners=["online"], out=out, jobs=1)
    assert "No irregular verb or noun was found" in (out / "report.html").read_text("utf-8")
