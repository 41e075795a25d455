"""Sweeps: lists of values as conditions, their tables and their figures."""

import logging
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import acqsim
from acqsim import AcqsimError
from acqsim.api.experiments import read_design
from acqsim.cli.main import main
from acqsim.learners.memorise import Memoriser
from acqsim.learners.registry import named_recipes
from acqsim.report.page import FigureSection
from acqsim.report.plots.sweeps import is_logarithmic
from acqsim.report.sweep_page import sweep_brief, sweep_sections
from acqsim.simulation.experiment.reading import shipped
from acqsim.simulation.experiment.value_lists import with_commas_as_lists
from acqsim.studies import STUDIES

pytestmark = pytest.mark.usefixtures("no_pictures")


@pytest.fixture(autouse=True)
def desk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def talk():
    corpus = acqsim.generate_corpus(utterances=100)
    return replace(corpus, files=corpus.files[:3])


def written(text):
    with open("sweep.toml", "w", encoding="utf-8") as file:  # noqa: PTH123
        file.write(text)
    return "sweep.toml"


def conditions(text):
    return [(run.learner, run.variant) for run in read_design(written(text)).runs()]


def figures(results):
    return [each for each in sweep_sections(results) if isinstance(each, FigureSection)]


@pytest.mark.parametrize(
    "place",
    ["[settings]", "[[grid]]", "[[grid]]\n[grid.settings]", "[[grid]]\n[grid.variants.default]"],
)
def test_lists_cross_wherever_settings_are_written(place):
    runs = read_design(written(f"{place}\nbeam = [2, 4]\nmargin = [1, 2.5]")).runs()
    assert {run.variant: (run.settings["beam"], run.settings["margin"]) for run in runs} == {
        "beam=2, margin=1": (2, 1.0),
        "beam=2, margin=2.5": (2, 2.5),
        "beam=4, margin=1": (4, 1.0),
        "beam=4, margin=2.5": (4, 2.5),
    }


def test_a_list_reaches_only_those_with_the_setting_and_no_value_of_their_own():
    text = """
        learners = ["online", "paper", "memorise"]
        [[grid]]
        beam = [2, 4]
        paper.beam = 7
        [[grid]]
        learners = ["online"]
        variants = { bare = { online.shells = [true, false], beam = 3 } }
    """
    assert conditions(text) == [
        ("online", "beam=2"),
        ("online", "beam=4"),
        ("paper", "beam=7"),
        ("memorise", "default"),
        ("online", "bare, shells=true"),
        ("online", "bare, shells=false"),
    ]


def test_no_shipped_experiment_is_a_sweep_and_every_study_has_a_result():
    assert not any(run.swept for name in shipped() for run in read_design(name).runs())
    studies = [STUDIES[name] for name in STUDIES.shipped]
    assert all(study.main or "accuracy" in study.needs for study in studies)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[grid]]\nbeam = []", "sweep.toml:2: 'beam' has an empty list"),
        ("[[grid]]\nmargin = [1, 2, 1.0]", "lists a value twice"),
        ("[[grid]]\nbeam = [2, 2.5]", "takes a whole number, not 2.5"),
        ("[[grid]]\nbeam = [2, 0]", "between 1 and"),
        ("[[grid]]\nbeam = [[2, 3]]", "single values"),
        ("[[grid]]\nbeem = [2, 3]", "Did you mean 'beam'"),
        ("[[grid]]\ncandidate = [1, 3]", "Did you mean 'candidates'"),
        ("[[grid]]\nbeam = 2\nsettings = { beam = 3 }", "both in"),
        ("[[grid]]\nbeam = [2]\n[[grid]]\nvariants = { 'beam=2' = {} }", "would be called"),
        (f"[[grid]]\nbeam = {[*range(1, 200)]}\nmargin = {[*range(1, 200)]}", "39,601 conditions"),
    ],
)
def test_mistakes_in_lists_are_named(text, message):
    with pytest.raises(AcqsimError, match=message):
        conditions(text)


@dataclass(frozen=True)
class Settings:
    note: str = ""
    seed: int = 0
    size: int = 1
    step: float = 1.0


class Quick(Memoriser):
    defaults = Settings


def test_commas_part_values_except_in_free_text():
    learners = named_recipes([Quick])
    found = with_commas_as_lists({"note": "a,b", "size": "1, 2"}, learners)
    assert found == {"note": "a,b", "size": ["1", "2"]}
    with pytest.raises(AcqsimError, match="write one number without them"):
        with_commas_as_lists({"size": "4,000"}, learners)


def test_a_sweep_gives_what_named_variants_give_and_resumes(talk, tmp_path, capsys):
    acqsim.write_corpus(talk, "talk")
    by_hand = written("[[grid]]\nvariants = { a = { beam = 1 }, b = { beam = 12 } }")
    wanted = acqsim.experiment(by_hand, "talk", out="out").summary()
    kept = sorted((tmp_path / "out" / "runs").iterdir())
    command = f"experiment {written('[[grid]]' + chr(10) + 'beam = [5, 6]')} --set beam=1,12"
    with pytest.raises(SystemExit, match="0"):
        main([*command.split(), "--corpus", "talk", "--out", "out", "--jobs", "1"])
    assert "beam=1  beam=12" in capsys.readouterr().out
    assert sorted((tmp_path / "out" / "runs").iterdir()) == kept
    results = acqsim.Results.load("out")
    exact = results["sweep"].query("measure == 'Unseen sentences parsed exactly'")
    assert exact["beam"].tolist() == [1, 12]
    assert exact["value"].tolist() == pytest.approx(wanted["exact"].tolist())
    assert results.record["settings"]["learners"]["online"]["beam"] == [1, 12]


def test_a_large_sweep_has_a_heat_map_and_one_copy_of_each_other_figure(talk, tmp_path):
    settings = {"beam": np.array([2, 10]), "rate_exponent": (0.8, 0.5)}
    results = acqsim.experiment(written("seeds = [0]"), talk, out="out", settings=settings)
    assert results.record["sweep"]["examples"] == [["online", "beam=10, rate_exponent=0.8"]]
    report = (tmp_path / "out" / "report.html").read_text("utf-8")
    assert len(list((tmp_path / "out").glob("figures/word_order_online*.png"))) == 1
    assert acqsim.redraw("out").read_text("utf-8") == report
    cells = [text.get_text() for text in figures(results)[-1].draw().axes[0].texts]
    exact = results.summary().set_index("variant")["exact"]
    assert cells[:2] == [f"{exact[f'beam=2, rate_exponent={x}']:.1%}" for x in (0.5, 0.8)]


def product(learner):
    return getattr(learner.settings, "size", 0) * getattr(learner.settings, "step", 0)


def swept_probe(talk, **options):
    file = written("probes = []")
    return acqsim.experiment(file, talk, out="out", probes={"product": product}, **options)


def test_a_probe_is_drawn_against_one_setting_with_each_seed(talk):
    options = {"learners": [Quick, "memorise"], "seeds": [0, 1]}
    results = swept_probe(talk, settings={"size": [100, 1, 10]}, **options)
    summary = results["sweep_summary"]
    assert summary["value"].tolist() == [100, 1, 10, 0]
    assert pd.isna(summary["size"].iloc[-1])
    (ax,) = figures(results)[0].draw().axes
    means, seeds, level = ax.lines
    assert (ax.get_xscale(), means.get_xydata().tolist()) == ("log", [[1, 1], [10, 10], [100, 100]])
    assert (len(seeds.get_xdata()), level.get_ydata()) == (6, [0, 0])


def only_if_small(learner):
    return 1.0 if learner.settings.size < 10 else float("nan")


def test_runs_with_no_value_are_counted_on_the_figure_and_explained_on_the_console(talk):
    options = {"learners": Quick, "seeds": [0, 1], "probes": {"small": only_if_small}}
    file = written("probes = []")
    results = acqsim.experiment(file, talk, out="out", settings={"size": [1, 10]}, **options)
    (ax,) = figures(results)[0].draw().axes
    assert [(text.get_text(), text.xy[0]) for text in ax.texts] == [("×2", 10)]
    assert "blank where a seed has no value" in sweep_brief(results)[0].title


def test_accuracy_is_drawn_for_the_value_nearest_the_default_or_for_one_that_is_named(talk):
    file = written('analyses = ["parsing"]')
    results = acqsim.experiment(file, talk, out="out", settings={"beam": [1, 11], "margin": [5]})
    by_file = STUDIES["parsing"].sections(results)[0]
    assert "Only one variant" in by_file.caption
    assert "beam=11, margin=5" in by_file.draw().legends[0].get_texts()[0].get_text()
    points = acqsim.plot.accuracy(results, Figure().subplots(), beam=1, candidates="1").collections
    rows = results.accuracy[results.accuracy["variant"].str.startswith("beam=1,")]
    assert points[-1].get_offsets()[:, 1].tolist() == (rows["exact"] / rows["pairs"]).tolist()


def test_many_settings_are_each_drawn_alone(talk):
    settings = {"size": [1, 3], "step": [1, 2], "seed": range(5), "note": ["$a", "b$"]}
    results = swept_probe(talk, learners=Quick, settings=settings)
    assert results["sweep"]["setting_seed"].nunique() == 5
    lines = [each.draw().axes[0].lines[0].get_ydata().tolist() for each in figures(results)]
    assert lines == [[1.5, 4.5], [2, 4], [3] * 5, [3, 3]]


def test_a_list_that_reaches_nobody_is_reported(talk, caplog):
    file = written("[settings]\nbeam = [2, 3]\n[[grid]]\nvariants = { a = { beam = 4 } }")
    with caplog.at_level(logging.WARNING):
        assert "sweep" not in acqsim.experiment(file, talk, out="out")
    assert "'beam' has no effect" in caplog.text


@pytest.mark.parametrize(
    ("values", "wanted"),
    [
        ([1, 2, 4], True),
        ([0, 0.01, 0.1, 1], True),
        ([1, 2, 3, 4, 5], False),
        ([0, 5, 10], False),
        ([0], False),
        ([-1, 1, 10], False),
    ],
)
def test_the_axis_is_logarithmic_where_the_values_are(values, wanted):
    assert is_logarithmic(values) == wanted


def test_a_variant_that_a_later_one_of_its_name_replaces_gets_a_warning(talk, caplog):
    grids = [f"[[grid]]\nvariants = {{ narrow = {{ beam = {beam} }} }}\n" for beam in (2, 3)]
    acqsim.experiment(written(grids[0] * 2), talk, out="same")
    assert "Only the last is run" not in caplog.text
    acqsim.experiment(written("".join(grids)), talk, out="different")
    assert "two variants of online are called 'narrow'" in caplog.text
