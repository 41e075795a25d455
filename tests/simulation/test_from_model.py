"""Experiments that start from a saved learner."""

import hashlib
from dataclasses import replace
from pathlib import Path

import pytest
from matplotlib.figure import Figure
from pandas.testing import assert_frame_equal

import acqsim
from acqsim import AcqsimError
from acqsim.cli.main import main
from acqsim.simulation.experiment.reading import shipped

pytestmark = pytest.mark.usefixtures("no_pictures")
STORED = Path(__file__).parents[1] / "stored"
DESIGN = """
analyses = ["fast-mapping", "minimal-pairs"]
minimal_pairs = "pairs.csv"
checkpoints = [1000]

[[trials]]
sentence = "you see the dax"
word = "dax"
meaning = "n|new_thing"
candidates = [
    "lambda $0_{ev}.v|see(pro|you,det|the($1,n|new_thing($1)),$0)",
    "lambda $0_{ev}.v|new_action(pro|you,det|the($1,n|book($1)),$0)",
]

[[lab]]
name = "exclusivity"
participants = 2

[[lab.phases]]
trials = [
    { sentence = "the wug", candidates = ["det|the($1,n|one_thing($1))", "det|a($1,n|cup($1))"] },
    { sentence = "a wug", candidates = ["det|a($1,n|one_thing($1))"] },
]

[[lab.phases]]
choices = [
    { sentence = "a wug", candidates = ["det|a($1,n|one_thing($1))", "det|a($1,n|book($1))"] },
]
"""


@pytest.fixture(scope="module")
def halves():
    corpus = acqsim.generate_corpus(utterances=200)
    return [replace(corpus, files=corpus.files[part]) for part in (slice(6), slice(6, 8), slice(8))]


@pytest.fixture(scope="module")
def trained(halves):
    return acqsim.train(halves[0])


@pytest.fixture(autouse=True)
def desk(tmp_path, monkeypatch, trained):
    monkeypatch.chdir(tmp_path)
    acqsim.save_model(trained, "m.model")
    Path("design.toml").write_text(DESIGN, "utf-8")
    Path("pairs.csv").write_text("paradigm,good,bad\norder,you see it,see you it\n", "utf-8")


def assert_same_answers(first, second):
    for name in ("lab", "trials", "minimal_pairs"):
        ours, theirs = (
            r[name].drop(columns=["age", "trigram"], errors="ignore") for r in (first, second)
        )
        assert_frame_equal(ours, theirs)
    assert first["lab"]["belief"].notna().all()
    assert first["trials"]["probability"].notna().all()
    assert first["minimal_pairs"]["trigram"].isna().all()


def test_a_model_answers_as_the_same_training_does(halves):
    before = Path("m.model").read_bytes()
    saved = acqsim.experiment("design.toml", out="saved", model="m.model")
    assert_same_answers(saved, acqsim.experiment("design.toml", halves[0], out="anew"))
    assert Path("m.model").read_bytes() == before
    assert saved.record["corpus"]["pairs"] == 0
    assert saved.record["settings"]["model"] == {
        "file": "m.model",
        "sha256": hashlib.sha256(before).hexdigest(),
        "learner": "online",
        "utterances": 60,
    }
    assert "exposures" not in saved
    assert "saved online learner that had heard 60" in acqsim.redraw("saved").read_text("utf-8")


def test_with_a_corpus_it_goes_on_learning(halves, trained, caplog):
    further = acqsim.experiment("design.toml", halves[1], out="further", model=trained)
    assert_same_answers(further, acqsim.experiment("design.toml", halves[2], out="anew"))
    assert trained.utterances == 60
    assert "may already have heard" not in caplog.text


def test_an_order_that_the_model_has_already_is_not_timed_in_silence(halves, trained, caplog):
    Path("order.toml").write_text('analyses = ["word-order"]', "utf-8")
    acqsim.experiment("order.toml", halves[0], out="anew")
    assert "already had" not in caplog.text
    further = acqsim.experiment("order.toml", halves[1], out="further", model=trained)
    assert "the model already had SVO" in caplog.text

    ax = acqsim.plot.word_order(further, ax=Figure().subplots(), log=True)
    low, high = ax.get_xlim()
    assert low == pytest.approx(60)
    assert sum(low <= tick <= high for tick in ax.get_xticks()) >= 2


def test_kept_runs_belong_to_one_model(halves, capsys):
    def beliefs():
        with pytest.raises(SystemExit, match="0"):
            main(["experiment", "mutual-exclusivity", "--model", "m.model", "--out", "out"])
        return acqsim.Results.load("out")["lab"]["belief"].tolist(), len(
            list(Path("out/runs").iterdir())
        )

    first = beliefs()
    assert beliefs() == first
    assert "Model: m.model, online after 60 utterances" in capsys.readouterr().out
    acqsim.save_model(acqsim.train(halves[2], "paper"), "m.model")
    assert beliefs()[1] == 2
    assert set(acqsim.Results.load("out")["lab"]["learner"]) == {"paper"}


def test_workers_get_the_model(halves):
    Path("order.toml").write_text('probes = ["word_order"]\nseeds = [0, 1]', "utf-8")
    one, two = (
        acqsim.experiment(
            "order.toml", halves[1], out=f"out{n}", model="m.model", jobs=n
        ).word_order
        for n in (1, 2)
    )
    assert_frame_equal(one, two)
    assert one["utterance"].agg(["min", "max"]).tolist() == [60, 80]


def test_speech_that_it_may_have_heard_is_not_passed_off_as_unseen(halves):
    options = {"out": "out", "model": "m.model", "seeds": [0]}
    with pytest.raises(AcqsimError, match="would not be of unseen sentences"):
        acqsim.experiment("parsing", halves[0], **options)
    notices = acqsim.experiment("parsing", halves[2], **options).record["corpus"]["notices"]
    assert any("may already have heard 6 of the 8 files" in each for each in notices)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("roles", {"settings": {"beam": [1, 2]}}, "keeps its settings"),
        ("roles", {"learners": "paper"}, "the only learner"),
        ("roles", {"seeds": [0, 1]}, "the same learner with every seed"),
        ("roles", {"child": "Eve"}, "child is about the corpus"),
        ("roles", {"model": "pairs.csv"}, "not an acqsim model"),
        ("parsing", {}, "give one that the model has not heard"),
        ("age-of-acquisition", {}, "trains from the start"),
        ("inflection", {}, "trains from the start"),
        ("geo880", {}, "trains on its own sets"),
    ],
)
def test_what_a_model_cannot_do_is_refused(name, options, message):
    with pytest.raises(AcqsimError, match=message):
        acqsim.experiment(name, out="out", **{"model": "m.model"} | options)
    assert not Path("out").exists()


def test_what_the_file_says_of_training_is_left_out_with_a_warning(caplog):
    text = shipped()["mutual-exclusivity"].read_text("utf-8")
    Path("own.toml").write_text(f'corpus = "gone"\nanalyses = ["parsing"]\n{text}', "utf-8")
    assert (
        acqsim.experiment("own.toml", out="out", model="m.model").record["experiment"]["runs"] == 1
    )
    for part in ("parsing measures", "'charged for constants'", "corpus, checkpoints, seeds"):
        assert part in caplog.text


@pytest.mark.parametrize(
    "name", ["format-1/models/online", "0.2.0/models/humanlike", "0.2.0/models/paper"]
)
def test_models_of_earlier_releases_take_part(name):
    results = acqsim.experiment("design.toml", out="out", model=STORED / f"{name}.model")
    assert results["failed"].empty
    assert results["lab"]["belief"].between(0, 1).all()


def test_a_model_is_asked_about_new_verbs_in_its_own_letters():
    stems = ["walk", "talk", "kick", "pack", "lock"]
    Path("verbs.train").write_text("".join(f"{s}\t{s}ed\tV;PST\n" for s in stems), "utf-8")
    Path("wugs").mkdir()
    Path("wugs/real.csv").write_text("lemma_ipa,past_ipa\ng o,w e n t\n", "utf-8")

    def forms(*rows):
        table = "\n".join(["lemma_ipa,past_ipa,past_type,mean_rating", *rows])
        Path("wugs/new.csv").write_text(table, "utf-8")
        return acqsim.experiment("wugs", "wugs", out="out", model=model)["forms"]

    model = acqsim.train("verbs.train")
    found = forms("w i c k,w i c k e d,regular,6", "w i c k,w o c k,irregular,2")
    assert found["probability"][0] > 0.5 > found["probability"][1]
    with pytest.raises(AcqsimError, match="never heard ʃ"):
        forms("ʃ i k,ʃ i k t,regular,6")
