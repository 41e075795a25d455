"""Remaking some steps, in a checkout where the others have never run."""

import json
import shutil
from importlib import import_module
from pathlib import Path

import pytest

import acqsim
from tests.transcripts import DUCK, chat, turn

ROOT = Path(__file__).parents[2]


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    for folder in ("acqsim", "benchmarks", "docs", "experiments"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pyc*"))
    shutil.copy(ROOT / "README.md", tmp_path)
    (tmp_path / "figures").mkdir()
    for step in import_module("steps").STEPS.values():
        for name in step.corpus.split():
            (tmp_path / "data" / name).mkdir(parents=True, exist_ok=True)
    for module in ("results_page", "remake", "steps"):
        monkeypatch.setattr(import_module(module), "ROOT", tmp_path)
    for name in ("steps.DATA", "remake.DATA"):
        monkeypatch.setattr(name, tmp_path / "data")
    monkeypatch.setattr("steps.OUT", tmp_path / "remake")
    return tmp_path


def remake(monkeypatch, name, output="", make=lambda step: None):
    def run(step):
        step.folder.mkdir(parents=True)
        make(step)
        record = {"output": output, "seconds": 90, "megabytes": 321, "stamp": step.stamp()}
        (step.folder / "step.json").write_text(json.dumps(record))

    monkeypatch.setattr("steps.Step.run", run)
    import_module("remake").main([name])


def blocks(root):
    texts = [page.read_text("utf-8") for page in (root / "README.md", *root.glob("docs/**/*.md"))]
    pattern = import_module("results_page").BLOCK
    return {block[2]: block[3] for text in texts for block in pattern.finditer(text)}


def changed(checkout):
    return {name: text for name, text in blocks(checkout).items() if text != blocks(ROOT)[name]}


def test_every_template_has_its_block(checkout):
    templates = (ROOT / "benchmarks" / "templates").glob("*.md.jinja")
    outputs = {f"output-{name}" for name in import_module("steps").STEPS}
    assert {path.name.removesuffix(".md.jinja") for path in templates} == set(
        blocks(ROOT)
    ) - outputs


def test_only_the_block_of_the_named_step_is_written_and_the_step_is_kept(checkout, monkeypatch):
    remake(monkeypatch, "pruning", "| newly measured |")
    remake(monkeypatch, "pruning", "| measured twice |")
    assert list(changed(checkout)) == ["pruning"]
    assert "| newly measured |" in changed(checkout)["pruning"]


def test_a_step_of_several_corpora_names_each_with_its_flag(checkout):
    step = import_module("steps").Step("x", "experiment x --corpus CORPUS --norms DATA/n", "a b")
    assert step.shown == "acqsim experiment x --corpus a --corpus b --norms n"


def test_the_step_languages_writes_its_block_and_figure(checkout, monkeypatch):
    (checkout / "talk.cha").write_text(chat(turn(*DUCK)), "utf-8")

    def make(step):
        acqsim.experiment("languages", checkout / "talk.cha", out=step.folder, seeds=[0])

    remake(monkeypatch, "languages", make=make)
    written = changed(checkout)
    assert "the fewest are 1, in talk.cha" in written["languages"]
    assert "talk.cha online 1 SVO 100.0%" in " ".join(written["output-languages"].split())
    assert {path.stem for path in (checkout / "figures").iterdir()} == {"languages", "sides"}


@pytest.mark.parametrize(
    ("path", "addition", "stale"),
    [
        ("acqsim/learners/bayesian/grammar.py", "\nNEW = 1\n", {"eve", "eve-ud", "humanlike"}),
        ("acqsim/learners/bayesian/grammar.py", "\n# a comment\n", set()),
        ("acqsim/learners/loglinear/model.py", "\nNEW = 1\n", {"geo880"}),
        ("acqsim/studies/benchmark/analysis.py", "\nNEW = 1\n", {"geo880"}),
        ("acqsim/studies/benchmark/figures.py", "\nNEW = 1\n", set()),
        ("acqsim/converter/tag_sets.toml", "\nnew = 1\n", {"eve-ud"}),
        ("acqsim/logic/terms.py", "\nNEW = 1\n", {"eve", "eve-ud", "humanlike", "geo880"}),
        ("data/eve-pairs/more.txt", "Sent: hello", {"eve", "humanlike"}),
    ],
)
def test_a_step_is_stale_only_when_what_it_uses_has_changed(checkout, path, addition, stale):
    (checkout / "data" / "eve-chat-ud" / "talk.cha").touch()
    steps = [import_module("steps").STEPS[n] for n in ("eve", "eve-ud", "humanlike", "geo880")]
    before = [step.stamp() for step in steps]
    with (checkout / path).open("a") as file:
        file.write(addition)
    assert {s.name for s, old in zip(steps, before, strict=True) if s.stamp() != old} == stale
