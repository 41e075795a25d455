"""No interval leaves its measure's range, and a curve of one point can be seen."""

from pathlib import Path

import pandas as pd
import pytest
from matplotlib.figure import Figure

import acqsim
from acqsim.report import rendering
from acqsim.report.plots.curves import draw_curve
from acqsim.report.plots.style import Pen
from acqsim.report.wording import with_interval
from acqsim.simulation.statistics.comparisons import PerRun
from acqsim.simulation.statistics.intervals import COUNT, SHARE
from acqsim.studies import STUDIES

CASES = Path(__file__).parents[1] / "simulation" / "cases"


@pytest.fixture
def figures(monkeypatch):
    drawn = []
    monkeypatch.setattr(
        rendering, "_render_figure", lambda s, *_: drawn.append(s.draw()) or (b"", b"", 1.0)
    )
    return drawn


def test_tables_keep_to_their_ranges(tmp_path, figures):
    names = ["fast-mapping", "vocabulary", "production"]
    (tmp_path / "mine.toml").write_text(f"analyses = {names}\ncheckpoints = [60]\nseeds = [0, 1]")
    corpus = acqsim.generate_corpus(utterances=60)
    results = acqsim.experiment(tmp_path / "mine.toml", corpus, out=tmp_path / "out")
    for name in (t for study in names for t in STUDIES[study].tables if t in results):
        assert not (results[name].filter(regex="_low$") < 0).any(axis=None), name
        shares = "^(probability|unseen|share|exact|overlap|final|never|at_first|largest_step)_high"
        assert not (results[name].filter(regex=shares) > 1).any(axis=None), name
    steps = results["word_steps"]
    assert not (steps["first_known_high"] > steps["occurrences"]).any()


def test_a_difference_of_shares_stays_within_one():
    ours, theirs = (pd.DataFrame({"seed": [0, 1], "p": p}) for p in ([0.9, 0.1], [0.1, 0.9]))
    found = PerRun("p", SHARE).difference(ours, theirs)
    assert (found["low"], found["high"]) == (-1, 1)


def test_a_cell_gives_both_ends():
    table = pd.DataFrame({"p": [0.9], "p_low": [0.2], "p_high": [1.0]})
    assert with_interval(table, "p", ".1f") == ["0.9 [0.2, 1.0]"]


@pytest.mark.parametrize(("within", "top"), [(SHARE, 1), (COUNT, 1.075)])
def test_a_band_keeps_to_its_range(within, top):
    rows = pd.DataFrame({"x": [1] * 6 + [2] * 6, "seed": [*range(6)] * 2, "y": [0, 1] * 6})
    draw_curve(ax := Figure().subplots(), rows, "x", "y", Pen.number(0), within=within)
    heights = ax.collections[0].get_paths()[0].vertices[:, 1]
    assert (heights.min(), heights.max()) == pytest.approx((0, top), abs=1e-3)


def test_one_checkpoint_gives_points(tmp_path, figures):
    (tmp_path / "pairs.csv").write_text("good,bad\nyou see it,see you it\n")
    file = CASES / "minimal-pairs-one-checkpoint-blank-figure.toml"
    corpus = acqsim.generate_corpus(utterances=100)
    acqsim.experiment(file, corpus, out=tmp_path / "out", pairs=tmp_path / "pairs.csv")
    assert len(figures) == 2
    for figure in figures:
        marked = [line for line in figure.axes[0].lines if line.get_marker() != "None"]
        assert [list(line.get_xdata()) for line in marked] == [[100], [100]]
