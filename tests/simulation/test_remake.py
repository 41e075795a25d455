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
    shutil.copytree(ROOT / "benchmarks" / "templates", tmp_path / "benchmarks" / "templates")
    for folder in ("docs", "figures"):
        (tmp_path / folder).mkdir()
    for page in ("README.md", "docs/results.md"):
        shutil.copy(ROOT / page, tmp_path / page)
    for module in ("results_page", "remake"):
        monkeypatch.setattr(import_module(module), "ROOT", tmp_path)
    monkeypatch.setattr("steps.OUT", tmp_path / "remake")
    return tmp_path


def remake(monkeypatch, name, output="", make=lambda step: None):
    def run(step):
        step.folder.mkdir(parents=True)
        make(step)
        record = {"output": output, "seconds": 90, "megabytes": 321}
        (step.folder / "step.json").write_text(json.dumps(record))

    monkeypatch.setattr("steps.Step.run", run)
    import_module("remake").main([name])


def text(root, page="docs/results.md"):
    return (root / page).read_text("utf-8")


def without(page, heading):
    before, _, rest = page.partition(f"\n{heading}\n")
    return before + rest[rest.index("\n#") :] if rest else before


def test_only_the_section_of_the_named_step_is_written(checkout, monkeypatch):
    remake(monkeypatch, "pruning", "| newly measured |")
    heading = "## What pruning costs"
    assert "| newly measured |" in text(checkout)
    assert without(text(checkout), heading) == without(text(ROOT), heading)
    assert text(checkout, "README.md") == text(ROOT, "README.md")


def test_a_section_that_needs_another_step_stands_and_the_readme_row_is_written(
    checkout, monkeypatch, capsys
):
    labels = ("later, compiling shapes", "on first use, compiling kernels and shapes")
    remake(
        monkeypatch, "online", "\n".join(f"| `acqsim train` on Eve, {x} | 77 s |" for x in labels)
    )
    assert text(checkout) == text(ROOT)
    assert "for want of the step geoquery: Speed" in capsys.readouterr().out
    old, new = (text(root, "README.md").splitlines() for root in (ROOT, checkout))
    assert [b for a, b in zip(old, new, strict=True) if a != b] == [
        "| CPU time of `acqsim train` on Eve | 77 s | On first use: 77 s |"
    ]


def test_a_step_of_several_corpora_names_each_with_its_flag(checkout):
    step = import_module("steps").Step("x", "experiment x --corpus CORPUS --child all", "a b")
    assert step.shown == "acqsim experiment x --corpus a --corpus b --child all"


def test_the_step_languages_writes_its_section_figure_and_cost(checkout, monkeypatch):
    (checkout / "talk.cha").write_text(chat(turn(*DUCK)), "utf-8")

    def make(step):
        acqsim.experiment("languages", checkout / "talk.cha", out=step.folder, seeds=[0])

    steps = import_module("steps").STEPS
    monkeypatch.setitem(steps, "languages", steps["languages"]._replace(corpus=""))
    remake(monkeypatch, "languages", make=make)
    assert "| talk.cha | 1 | 100% | 1 | SVO, 100% |" in text(checkout)
    assert "| `languages` | 1.5 | 321 |" in text(checkout)
    assert [path.name for path in (checkout / "figures").iterdir()] == ["languages.png"]
    old, new = (
        without(text(root), "## Word order in several languages").splitlines()
        for root in (ROOT, checkout)
    )
    assert [x for x in old if "`languages`" not in x] == [x for x in new if "`languages`" not in x]
