"""What acqsim 0.2.0 stored, and what it answered. The samples are never made again."""

import json
import runpy
import shutil
from pathlib import Path

import pandas as pd
import pytest

import acqsim

STORED = Path(__file__).parent / "0.2.0"
FILES = STORED / "files"
QUESTIONS = runpy.run_path(str(STORED / "questions.py"))
MODELS = sorted(path.stem for path in (STORED / "models").glob("*.json"))


def stored(name):
    return json.loads((STORED / name).read_text("utf-8"))


def close_to(value):
    return pytest.approx(value, rel=1e-9, abs=1e-9)


def matches(question, found, expected):
    if ", parse " not in question and ", say " not in question:
        return found == close_to(expected)
    # Each rank lists all that tie for it, since the last bit decides among them.
    return len({text for _, text, _ in found}) == len(found) == len(expected) and all(
        row[0] == close_to(probability) and row[1:] in tied
        for row, (probability, tied) in zip(found, expected, strict=True)
    )


@pytest.mark.parametrize("name", MODELS)
def test_a_model_answers_and_learns_on_as_it_did(name):
    expected = stored(f"models/{name}.json")
    speech = expected.pop("speech")
    learner = acqsim.load_model(STORED / "models" / f"{name}.model")
    found = QUESTIONS["examine"](learner, speech.split()[0], stored("further.json")[speech])
    wrong = [key for key in expected if not matches(key, found[key], expected[key])]
    assert not wrong, f"{len(wrong)} differ. {wrong[0]}\n{found[wrong[0]]}\n{expected[wrong[0]]}"


def test_an_induced_grammar_attaches_as_it_did():
    learner, expected = acqsim.load_model(STORED / "models/induced.model"), stored("induced.json")
    assert QUESTIONS["trees"](learner, FILES / "test.conllu") == expected["trees"]
    rows = acqsim.categories(learner).to_numpy().tolist()
    assert sorted(rows) == [
        [tag, category, close_to(count), close_to(share)]
        for tag, category, count, share in sorted(expected["categories"])
    ]


def test_the_results_of_a_run_open_whole():
    results = acqsim.Results.load(STORED / "run")
    summary = results.summary()
    assert summary["learner"].tolist() == ["online", "online", "paper", "paper"]
    assert summary["candidates"].tolist() == [1, 3, 1, 3]
    assert (summary["exact"] * summary["pairs"]).tolist() == close_to([22, 21, 16, 12])
    assert summary["order"].tolist() == ["SOV", "SOV", "OSV", "SOV"]
    assert set(results.word_meaning["word"]) == {"glim"}


@pytest.mark.parametrize("name", ["run", "experiment"])
def test_results_keep_every_row_and_are_drawn_again(name, tmp_path):
    results = acqsim.Results.load(STORED / name)
    for path in (STORED / name).glob("*.csv"):
        assert results[path.stem].shape == pd.read_csv(path).shape
    report = acqsim.redraw(shutil.copytree(STORED / name, tmp_path / name))
    assert "<img" in report.read_text("utf-8")


def test_a_design_gives_the_results_that_it_gave_with_later_defaults_off(tmp_path, no_pictures):
    later = dict.fromkeys(
        (
            "full_learning",
            "full_surprisal",
            "full_saying",
            "content_classes",
            "word_forms",
            "chunks",
            "wording",
        ),
        False,
    ) | dict.fromkeys(("paradigms", "lookalikes", "affixes"), True)
    later["agreement_weight"] = 0
    later["side_weight"] = 0
    acqsim.experiment(FILES / "design.toml", FILES / "pairs", out=tmp_path, settings=later)
    found, expected = acqsim.Results.load(tmp_path), acqsim.Results.load(STORED / "experiment")
    assert len(expected["lab"]) == 2 * 2 * 2 * 2 * 3
    for name in ("lab", "accuracy"):
        pd.testing.assert_frame_equal(found[name][expected[name].columns], expected[name])


def test_a_scene_file_opens_whole(tmp_path, no_pictures):
    design = tmp_path / "design.toml"
    design.write_text('learners = ["fazly"]\nanalyses = ["cross-situational"]', "utf-8")
    rows = acqsim.experiment(design, FILES / "scenes.txt", out=tmp_path / "out")["predictions"]
    assert rows[["condition", "participants", "word", "human"]].to_numpy().tolist() == [
        ["two at a time", 20, "dax", 0.8],
        ["two at a time", 20, "wug", 0.7],
        ["three at a time", 18, "dax", 0.55],
        ["three at a time", 18, "zib", 0.45],
    ]
    assert rows["chance"].tolist() == pytest.approx([1 / 3, 1 / 3, 1 / 3, 1 / 4])
    assert rows["model"].tolist() == pytest.approx([0.4026198, 0.426764, 0.3974007, 0.3459485])


def test_a_language_file_opens_whole():
    corpus = acqsim.read_corpus(FILES / "italian.conllu", language=FILES / "language.toml")
    assert [language.name for language in corpus.languages] == ["Italian"]
    assert [pair.meaning for pair in corpus] == [
        acqsim.read_form(f"lambda $0_{{ev}}.{form}")
        for form in (
            "not(not(v|dormire(n:prop|Ana,$0),$0),$0)",
            "v|dormire(pro|io,$0)",
            "v|vedere(n:prop|Ana,pro|mi,$0)",
            "v|dormire(or(n:prop|Ana,n:prop|Leo),$0)",
        )
    ]


def test_a_grammar_file_gives_the_pairs_that_it_gave():
    corpus = acqsim.generate_corpus(grammar=FILES / "grammar.toml")
    pairs = [(pair.words, pair.meaning) for pair in corpus]
    assert len(pairs) == 40
    assert pairs[:30] == [(p.words, p.meaning) for p in acqsim.read_corpus(FILES / "pairs")]


def test_a_world_file_opens_whole():
    corpus = acqsim.generate_corpus(domain="table", world=FILES / "world.toml", utterances=300)
    words = {word for pair in corpus for word in pair.words}
    assert {"rose", "fern", "hose", "wet", "spray", "took", "taken", "vanished"} <= words
    assert not {"taked", "table", "wipe"} & words
