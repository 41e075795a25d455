"""Files as each format version wrote them. They are never rewritten: a new format adds a folder."""

import json
import shutil
import zipfile
from pathlib import Path

import pytest

import acqsim
from acqsim.api.experiments import read_design
from acqsim.corpus.readers.pair_files import PAIRS_FORMAT
from acqsim.learners.storage import MODEL_FORMAT
from acqsim.simulation.experiment.reading import EXPERIMENT_FORMAT
from acqsim.simulation.result_files import FORMAT as RESULTS_FORMAT
from acqsim.world.world_files import WORLD_FORMAT
from tests.treebanks import tree

STORED = Path(__file__).parent
FIRST = STORED / "format-1"
MODELS = json.loads((FIRST / "models" / "expected.json").read_text("utf-8"))


@pytest.mark.parametrize(
    ("name", "latest"),
    [
        ("models", MODEL_FORMAT),
        ("pairs", PAIRS_FORMAT),
        ("experiment.toml", EXPERIMENT_FORMAT),
        ("run", RESULTS_FORMAT),
        ("world.toml", WORLD_FORMAT),
    ],
)
def test_every_format_version_has_its_files(name, latest):
    assert all((STORED / f"format-{n}" / name).exists() for n in range(1, latest + 1))


@pytest.mark.parametrize("name", MODELS)
def test_a_model_opens_whole_and_learns_on(name):
    learner, expected = acqsim.load_model(FIRST / "models" / f"{name}.model"), MODELS[name]
    lexicon = acqsim.lexicon(learner)
    assert (learner.name, learner.utterances) == (name, expected["utterances"])
    assert len(lexicon) == expected["items"]
    assert lexicon["weight"].sum() == pytest.approx(expected["weight"], abs=1e-3)
    assert acqsim.parse(learner, expected["sentence"])["form"][0] == expected["form"]
    learner.learn_one(expected["sentence"], [expected["form"]])
    learner.study()
    assert learner.utterances == expected["utterances"] + 1


def test_an_induced_model_opens_whole_and_finds_its_features():
    learner = acqsim.load_model(FIRST / "models" / "induced.model")
    tokens = tree("goat/NOUN/0/_ red/ADJ/0/_ pear/NOUN/0/_ lifts/VERB/0/_")
    assert learner.derive(tokens).heads() == [4, 3, 4, 0]
    # Weights are stored by hash, so a change to any feature would leave them unread.
    perceptron, reading = learner.parser.perceptron, learner.parser.read(tokens)
    pairs = perceptron.read(reading.codes, reading.tags)
    slots = perceptron.slots(pairs, learner.parser.parse(tokens))
    assert perceptron.weights[slots].sum() == pytest.approx(8.2308, abs=1e-3)


def test_pair_files_open_whole():
    pairs = list(acqsim.read_corpus(FIRST / "pairs"))
    first = pairs[0]
    assert (first.sentence, first.file, first.line) == ("you see Zoë", "kim.cha", 12)
    assert (first.speaker, first.age) == ("MOT", 18.5)
    assert first.meaning is acqsim.read_form("lambda $0_{ev}.v|see(pro|you,n:prop|Zoë,$0)")
    assert [len(pair.meanings) for pair in pairs] == [1, 1, 2, 1, 2]
    assert [pair.withheld for pair in pairs] == [False] * 4 + [True]


def test_experiment_files_open_whole():
    design = read_design(FIRST / "experiment.toml")
    runs = design.runs()
    assert len(runs) == 2 * 2 * 2 * 2 + 1
    beams = {(run.learner, run.variant): run.settings["beam"] for run in runs}
    assert (beams["online", "default"], beams["paper", "default"]) == (10, 8)
    assert (beams["online", "narrow"], runs[-1].order, runs[-1].seed) == (3, "SOV", 2)
    (trial,) = design.probes["trials"].declared
    assert (trial.word, design.probe_every, design.shuffle) == ("dax", 5, False)
    (split,) = read_design(FIRST / "splits.toml").splits
    assert (split.test, split.sizes, split.np_list) == ({"dev": "test"}, (2, 6), "names")


def test_results_open_whole():
    run = acqsim.Results.load(FIRST / "run")
    assert run.summary().loc[0, ["pairs", "exact", "order"]].tolist() == [2, 1.0, "SVO"]
    assert len(run.word_order) == 6 * 6
    assert set(run.word_meaning["word"]) == {"you"}
    scores = acqsim.Results.load(FIRST / "experiment")["benchmark_summary"]
    assert scores["recall"].tolist() == [1, 1, 0, 0]


@pytest.mark.parametrize("name", ["run", "experiment"])
def test_results_can_be_drawn_again(name, tmp_path):
    report = acqsim.redraw(shutil.copytree(FIRST / name, tmp_path / name))
    assert "<img" in report.read_text("utf-8")


def newer(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


def test_files_from_a_newer_version_get_a_clear_message(tmp_path):
    copy = shutil.copytree(FIRST, tmp_path / "copy")
    (copy / "later.txt").write_text("// acqsim pairs, format 2\nUtterance: hello\n", "utf-8")
    newer(copy / "experiment.toml", "format = 1", "format = 2\nnew_key = 1")
    newer(copy / "run" / "run.json", '"format": 1', '"format": 2')
    with zipfile.ZipFile(copy / "later.model", "w") as archive:
        archive.writestr("model.json", '{"format": 2}')
    for read, name in [
        (acqsim.read_corpus, "later.txt"),
        (read_design, "experiment.toml"),
        (acqsim.Results.load, "run"),
        (acqsim.load_model, "later.model"),
    ]:
        with pytest.raises(acqsim.AcqsimError, match=rf"{name}.*format 2, from a newer acqsim"):
            read(copy / name)
