"""A user's own factor: the manual's example, and the slips that are made in writing one."""

import importlib
import pickle
import sys

import numpy as np
import pandas as pd
import pytest

import acqsim
from acqsim import AcqsimError
from acqsim.extend import Factor, Humanlike, Online, Paper, check_learner
from acqsim.learners.protocol import Snapshot, copy_of
from tests.corpora import small_corpus
from tests.docs.manual import PAGES, blocks

CORPUS = small_corpus(utterances=90)
PAIRS = list(CORPUS)
SEES = ["lambda $0_{ev}.v|see(pro|you,pro|it,$0)", "lambda $0_{ev}.v|see(pro|it,pro|you,$0)"]


@pytest.fixture
def primed(tmp_path, monkeypatch):
    """The learner of the manual's example, from a file of its own."""
    (source,) = [
        b.code for page in PAGES for b in blocks(page) if b.code.startswith("# priming.py")
    ]
    (tmp_path / "priming.py").write_text(source, "utf-8")
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    yield importlib.import_module("priming").Primed
    del sys.modules["priming"]


def answers(learner):
    pair = PAIRS[-1]
    return {
        "learning": learner.choose("you see it", [SEES[0], "lambda $0_{ev}.v|see(pro|you,$0)"]),
        "parsing": [parse.probability for parse in learner.parse(pair.words, 5)],
        "surprisal": learner.surprisal(pair.words),
        "saying": [each.probability for each in learner.say(pair.meaning, 5)],
    }


def test_the_manual_s_factor_changes_each_of_the_four_uses(primed):
    unprimed = acqsim.train(CORPUS, primed, settings={"priming": 0})
    assert answers(unprimed) == answers(acqsim.train(CORPUS))
    # The counts are the same, so each use that differs has asked the factor itself.
    learner = Snapshot.of(unprimed).into(acqsim.make_learner(primed))
    for use, answer in answers(learner).items():
        assert answer != pytest.approx(answers(unprimed)[use], rel=1e-6, abs=0), use
    assert acqsim.train(CORPUS, primed).entries() != unprimed.entries()


def test_it_passes_the_checks_is_saved_and_is_reset(primed):
    check_learner(primed)
    learner = acqsim.train(CORPUS, "priming:Primed", settings={"priming": 9})
    acqsim.save_model(learner, "primed.model")
    with pytest.raises(AcqsimError, match="priming:Primed"):
        acqsim.load_model("primed.model")
    loaded = acqsim.load_model("primed.model", learner=primed)
    assert (answers(loaded), loaded.settings.priming) == (answers(learner), 9)
    unpickled = pickle.loads(pickle.dumps(learner))
    assert (answers(unpickled), unpickled.settings) == (answers(learner), learner.settings)
    reset = copy_of(learner)
    reset.forget_syntax()
    assert learner.state().values["priming"] and not reset.state().values["priming"]


def test_it_works_in_an_experiment_with_any_number_of_jobs(primed, tmp_path, no_pictures):
    design = (
        'learners = ["priming:Primed"]\nanalyses = ["word-order"]\nprobe_every = 30\n[[grid]]\n'
    )
    (tmp_path / "own.toml").write_text(design + "variants = {default = {}, off = {priming = 0}}")
    one, two = (acqsim.experiment("own.toml", CORPUS, out=f"out{n}", jobs=n) for n in (1, 2))
    pd.testing.assert_frame_equal(one["word_order"], two["word_order"])
    last = one["word_order"].query("order == 'SVO'").groupby("variant", observed=True).last()
    assert last["probability"].nunique() == 2


def learner_with(base=Online, **members):
    factor = type("Mine", (Factor,), {"is_syntax": False, "__module__": "mine"} | members)
    return acqsim.make_learner(type("Own", (base,), {"factors": [factor], "__module__": "mine"}))


@pytest.mark.parametrize("base", [Online, Paper, Humanlike])
def test_a_factor_on_rules_shows_in_the_word_order(base):
    def forward(self, rules):
        return np.where([("\\" not in right) for right in rules.right], 1, 0.01)

    orders = learner_with(base, weigh_rules=forward).word_order()
    assert orders["VSO"].probability > 10 * orders["SOV"].probability


def test_a_factor_on_readings_decides_a_choice_and_a_parse():
    def swapped(self, readings):
        return [30.0 * (str(m) == str(acqsim.read_form(SEES[1]))) for m in readings.meanings]

    learner = learner_with(score_readings=swapped)
    learner.learn_one("you see it", SEES[0])
    assert learner.choose("you see it", SEES)[1] > 0.99
    assert acqsim.read_form(SEES[1]) is learner.parse("you see it", 50)[0].meaning


def test_a_factor_stays_out_of_the_uses_that_it_cannot_serve():
    cannot = dict.fromkeys(("learning", "parsing", "surprisal"), "It is a speaker's habit.")
    learner = learner_with(
        weigh_leaves=lambda self, leaves: np.where(leaves.category == "NP", 0.01, 1), cannot=cannot
    )
    own, usual = answers(acqsim.train(CORPUS, learner)), answers(acqsim.train(CORPUS))
    assert [use for use in own if own[use] != usual[use]] == ["saying"]


def test_a_factor_can_replace_a_shipped_one():
    learner = learner_with(weigh_leaves=lambda self, leaves: 1, replaces=["empty words"])
    plain = acqsim.train(CORPUS, settings={"empty_word_penalty": 1})
    assert answers(acqsim.train(CORPUS, learner)) == answers(plain)


@pytest.mark.parametrize("weight", [0, 1e6])
def test_extreme_weights_neither_hang_nor_make_surprisal_improper(weight):
    learner = learner_with(weigh_leaves=lambda *_: weight, weigh_rules=lambda *_: weight)
    learner.learn_one("you see it", SEES[0])
    learner.say(acqsim.read_form(SEES[0]))
    sentences = [
        f"{a} {b} {c}" for a in learner.heard for b in learner.heard for c in learner.heard
    ]
    assert 0 < sum(2 ** -learner.surprisal(sentence) for sentence in sentences) <= 1


def one(self, leaves):
    return 1


@pytest.mark.parametrize(
    ("members", "complaint"),
    [
        ({"weigh_leaves": one, "is_syntax": None}, "set is_syntax"),
        ({"weigh_leafs": one}, "scores nothing"),
        ({"weigh_leaves": one, "learn": one}, "needs both `state` and `restore`"),
        ({"weigh_leaves": one, "cannot": {"say": ""}}, "unknown use.*saying"),
        ({"weigh_leaves": one, "replaces": ["scop"]}, "scope"),
        ({"weigh_leaves": one, "replaces": ["words"]}, "weigh_words"),
        ({"weigh_words": one}, "replaces"),
        ({"weigh_leaves": one, "name": "case"}, "is taken"),
        ({"weigh_leaves": one, "defaults": {"beam": 3}}, "another name for its setting beam"),
        ({"weigh_leaves": lambda *_: -1}, "Mine.weigh_leaves gave a weight that is negative"),
        ({"weigh_leaves": lambda *_: np.nan}, "not a number"),
        ({"weigh_leaves": lambda _, leaves: np.ones(leaves.shape[1])}, "fit the shape"),
    ],
)
def test_a_slip_gets_a_clear_error(members, complaint):
    with pytest.raises(AcqsimError, match=complaint):
        learner_with(**members).learn_one("you see it", SEES)


def test_factors_under_a_misspelt_name_get_a_warning(caplog):
    class Flat(Factor):
        is_syntax = False

        def weigh_rules(self, rules):
            return 1

    class Right(Online):
        factors = (Flat,)

    acqsim.word_order(acqsim.make_learner(Right))
    assert not caplog.text

    class Slip(Online):
        factor = (Flat,)

    assert "Slip adds no factor. Should `factor` be `factors`?" in caplog.text


def test_the_probe_of_word_order_says_once_that_it_leaves_out_a_bias_on_leaves(primed, caplog):
    learner = acqsim.make_learner(primed)
    for _ in range(2):
        acqsim.word_order(learner)
    assert caplog.text.count("under the factor Priming, but not its weigh_leaves") == 1
