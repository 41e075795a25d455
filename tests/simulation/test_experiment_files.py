from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from acqsim import AcqsimError
from acqsim.api.experiments import read_design
from acqsim.simulation.experiment.reading import shipped


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "study.toml").write_text(text, encoding=encoding)
    return read_design(tmp_path / "study.toml")


def test_the_shipped_experiments_are_read_by_name():
    assert {"fast-mapping", "word-order", "uncertainty", "vocabulary", "parsing"} <= set(shipped())
    assert all(read_design(name).runs() for name in shipped())


def test_grids_expand_to_distinct_runs(tmp_path):
    text = """
        corpus = "talk"
        learners = ["online", "paper"]
        seeds = [0, 1]
        [settings]
        paper.beam = 7
        [[grid]]
        candidates = [1, 3]
        [[grid]]
        learners = "online"
        variants = { default = {}, narrow = { beam = 2 } }
    """
    experiment = read(tmp_path, text, "utf-16")
    runs = experiment.runs()
    assert len(runs) == 8 + 2
    beams = {(run.learner, run.variant): run.settings["beam"] for run in runs}
    assert (beams["paper", "default"], beams["online", "narrow"]) == (7, 2)
    assert Path(experiment.corpus[0]) == tmp_path / "talk"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("title = 'a'\nseeds = [1,, 2]", r"study.toml:2: not valid TOML.*\n.*\n +\^"),
        ("title = 'a'\nlerners = ['online']", r"study.toml:2: .*Did you mean 'learners'"),
        ("learners = ['onlin']", "Did you mean 'online'"),
        ("candidates = [1]", r"belongs under \[\[grid\]\]"),
        ("[[grid]]\nanalyses = ['parsing']", "belongs above"),
        ("[[grid]]\ncandidates = [2]", "must be odd"),
        ("[[grid]]\ncandidates = []", "no runs"),
        ("[[grid]]\ndistractors = 'rand'", "Did you mean 'random'"),
        ("[[grid]]\norders = ['SVX']", "unknown word order"),
        ("seeds = ['one']", "takes a whole number"),
        ("settings = 3", "takes a table"),
        ("[settings]\nbeam = 0", "between 1 and"),
        ("analyses = ['wordorder']", "Did you mean 'word-order'"),
        ("probe_every = 0", "1 or more"),
        ("format = 2", "newer acqsim"),
    ],
)
def test_mistakes_get_helpful_errors(tmp_path, text, message):
    with pytest.raises(AcqsimError, match=message):
        read(tmp_path, text)


KEYS = "format title learners seeds grid settings trials candidates variants missing [[grid]]"
VALUES = ["1", "-1", "0.5", "nan", "'x'", "[]", "[[1]]", "{}", "{a = {b = [1]}}", "[{}]", "true"]


@given(st.lists(st.tuples(st.sampled_from(KEYS.split()), st.sampled_from(VALUES)), max_size=3))
def test_any_file_is_read_or_refused_clearly(tmp_path_factory, entries):
    text = "\n".join(key if "[" in key else f"{key} = {value}" for key, value in entries)
    try:
        assert read(tmp_path_factory.getbasetemp(), text).runs()
    except AcqsimError as error:
        assert "study.toml" in str(error)
