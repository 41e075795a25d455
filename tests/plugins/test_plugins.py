"""Users' own learners, probes and studies: by entry point, by MODULE:NAME, and as objects."""

import importlib
import random
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import acqsim
from acqsim import AcqsimError
from acqsim.extend import Lesson, Study, check_learner
from acqsim.learners.bayesian.settings import BayesianSettings
from acqsim.simulation.engine.plugins import fingerprint
from tests.plugins.outside import STUDY, Parrot, Settings

ENTRY_POINTS = """
[acqsim.learners]
parrot = outside:Parrot
[acqsim.probes]
mass = outside:mass
[acqsim.studies]
weighing = outside:STUDY
"""


def tables(folder):
    return {path.name: path.read_bytes() for path in Path(folder).glob("*.csv")}


def edit(path, old, new):
    """As between two commands: the file changes, and the module is imported afresh."""
    assert old in Path(path).read_text()
    Path(path).write_text(Path(path).read_text().replace(old, new))
    for name in ("outside", "helper"):
        sys.modules.pop(name, None)


@pytest.fixture
def installed(desk):
    """The module as a wheel, which pip installs."""
    pytest.importorskip("pip")
    wheel, info = desk / "outside-1-py3-none-any.whl", "outside-1.dist-info"
    with zipfile.ZipFile(wheel, "w") as archive:
        archive.write("outside.py", "outside/__init__.py")
        archive.writestr(f"{info}/METADATA", "Metadata-Version: 2.1\nName: outside\nVersion: 1\n")
        archive.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        archive.writestr(f"{info}/entry_points.txt", ENTRY_POINTS)
        archive.writestr(f"{info}/RECORD", "")
    Path("outside.py").unlink()
    pip = [sys.executable, "-m", "pip", "install", "--no-index", "--target", "site", wheel]
    subprocess.run(pip, check=True, capture_output=True)
    sys.path.append(str(desk / "site"))
    importlib.invalidate_caches()


def test_an_installed_package_runs_by_name_here_in_workers_and_on_a_cluster(installed, command):
    distributed = pytest.importorskip("distributed")
    line = (
        "experiment weighing --corpus talk --learner parrot --probe mass --seeds 0,1 --set step=2"
    )
    assert command(f"{line} --out here --jobs 1")[0] == 0
    results = acqsim.Results.load("here")
    assert results["heaviest"]["value"].tolist() == [60, 60]
    assert results["mass"]["value"].tolist() == list(range(0, 61, 2)) * 2
    assert "heaviest.csv" in Path("here/report.html").read_text("utf-8")
    assert command(f"{line} --out two --jobs 2")[0] == 0
    cluster = distributed.LocalCluster(
        n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )
    with cluster:
        assert command(f"{line} --out dask --scheduler {cluster.scheduler_address}")[0] == 0
        assert tables("dask") == tables("two") == tables("here")
        # The workers live on, with the old module in memory.
        edit("site/outside/__init__.py", "+ self.settings.step", "+ self.settings.step / 2")
        assert command(f"{line} --out dask --scheduler {cluster.scheduler_address}")[0] == 0
    assert command(f"{line} --out two --jobs 2")[0] == 0
    for folder in ("dask", "two"):
        assert acqsim.Results.load(folder)["heaviest"]["value"].tolist() == [30, 30]
    assert command("redraw here")[0] == 0
    assert command("train talk --learner parrot --model m")[0] == 0
    assert acqsim.load_model("m").utterances == 30


def test_a_model_file_never_causes_an_import(desk, command):
    assert command("train talk --learner outside:Parrot --model m --set step=3")[0] == 0
    del sys.modules["outside"]
    status, printed = command("parse m you")
    assert (status, "outside" in sys.modules) == (1, False)
    assert "outside:Parrot" in printed
    assert "--learner MODULE:CLASS" in printed
    assert "not by Memoriser" in command("inspect m --learner memorise")[1]
    assert "pro|you" in command("parse m you --learner outside:Parrot")[1]
    assert "after 60" in command("train talk --learner outside:Parrot --model m --resume")[1]
    assert acqsim.load_model("m", "outside:Parrot").settings.step == 3
    assert "What one hearing adds." in command("settings outside:Parrot")[1]


def test_a_class_that_takes_a_shipped_name_does_not_load_as_the_shipped_learner(desk):
    acqsim.save_model(Parrot("online", Settings()), "m")
    with pytest.raises(AcqsimError, match="Parrot, which is not installed"):
        acqsim.load_model("m")


def test_results_never_cause_an_import(desk, command):
    assert command("experiment outside:STUDY --corpus talk --learner memorise --out o")[0] == 0
    del sys.modules["outside"]
    status, printed = command("redraw o")
    assert (status, "outside" in sys.modules, "--analysis" in printed) == (1, False, True)
    assert command("redraw o --analysis outside:STUDY")[0] == 0


def test_kept_runs_are_repeated_when_a_module_or_one_that_it_imports_changes(desk):
    Path("lab").mkdir()
    Path("outside.py").rename("lab/outside.py")
    Path("lab/helper.py").write_text("def gain():\n    return 1\n")
    edit("lab/outside.py", "+ self.settings.step", "+ gain()")
    edit(
        "lab/outside.py",
        "        for form in c",
        "        from helper import gain\n        for form in c",
    )
    Path("lab/x.toml").write_text('learners = ["outside:Parrot"]\nprobes = ["outside:mass"]')

    def final_mass_and_runs():
        results = acqsim.experiment("lab/x.toml", "talk", out="o")
        return results["mass"]["value"].max(), len(list(Path("o/runs").iterdir()))

    assert final_mass_and_runs() == final_mass_and_runs() == (30, 1)
    edit("lab/helper.py", "1", "2")
    assert final_mass_and_runs() == (60, 2)
    edit("lab/outside.py", "sum(entry.weight", "sum(2 * entry.weight")
    assert final_mass_and_runs() == (120, 3)


def test_kept_runs_are_repeated_when_code_in_a_notebook_changes(desk):
    def measured(cell):
        names = {"__name__": "notebook"}
        exec(cell, names)
        probes = {"mine": names["probe"]}
        results = acqsim.experiment(STUDY, "talk", out="o", learners=Parrot, probes=probes)
        return results["mine"]["value"].max()

    cell = "RATES = {'a': 1}\ndef rate(): return RATES['a']\ndef probe(learner): return rate()"
    assert [measured(cell), measured(cell.replace("1", "2")), measured(cell)] == [1, 2, 1]
    assert len(list(Path("o/runs").iterdir())) == 2


def test_classes_and_instances_run_alike_in_workers(desk):
    class Local(Parrot):
        pass

    trained = acqsim.train("talk", Parrot("trained", Settings(step=2)))
    probes = {"mass": lambda learner: sum(entry.weight for entry in learner.entries())}
    one, two = (
        acqsim.run("talk", learners=[Local, trained], candidates=1, probes=probes, jobs=jobs)[
            "mass"
        ]
        for jobs in (1, 2)
    )
    assert one.equals(two)
    ends = one[one["utterance"].isin([0, 30])]
    assert ends[["learner", "value"]].to_numpy().tolist() == [
        ["Local", 0],
        ["Local", 30],
        ["trained", 60],
        ["trained", 120],
    ]
    assert trained.utterances == 30
    with pytest.raises(AcqsimError, match="keeps its settings"):
        acqsim.run("talk", learners=trained, settings={"step": 5})
    with pytest.raises(AcqsimError, match="two learners are called 'online'"):
        acqsim.run("talk", learners=["online", acqsim.make_learner(beam=3)])


@pytest.mark.parametrize(
    ("option", "complaint"),
    [
        ("--learner outsid:Parrot", "there is no module 'outsid'"),
        ("--learner outside.py:Parrot", "leave out the .py"),
        ("--learner outside:Parot", "Did you mean 'Parrot'"),
        ("--learner outside:mass", "must be a subclass"),
        ("--learner outside:Learner", "lacks these methods: _learn, _parse"),
        ("--learner outside:Parrot --set step=big", "takes a number"),
        ("--learner parrot", "MODULE:NAME"),
        ("--probe outside:STUDY", "must be a function"),
        ("--analysis outside:mass", "is not an acqsim.extend.Study"),
    ],
)
def test_mistakes_are_explained(desk, command, option, complaint):
    status, printed = command(f"experiment vocabulary --corpus talk --out o {option}")
    assert status == 1
    assert complaint in printed


@pytest.mark.parametrize(
    "study",
    [
        Study("a", probes={"accuracy": len}),
        Study("b", needs=["accuracy"], derive=lambda results: {"accuracy": results.accuracy}),
    ],
)
def test_a_study_cannot_replace_another_table(desk, study):
    with pytest.raises(AcqsimError, match=r"share the file accuracy\.csv"):
        acqsim.experiment(study, "talk", out="o", learners="memorise")


class Forgetful(Parrot):
    def restore(self, state):
        pass


class Unseeded(Parrot):
    def _learn(self, words, candidates):
        return super()._learn((str(random.random()),), candidates)


class Leaky(Parrot):
    def _parse(self, words, best):
        self.counts = {key: n * 0.9 for key, n in self.counts.items()}
        return super()._parse(words, best)


class Overconfident(Parrot):
    def _learn(self, words, candidates):
        return Lesson(dict.fromkeys(candidates, 1.0), {})


@pytest.mark.parametrize(
    ("learner", "complaint"),
    [
        (Forgetful, "loads as it was"),
        (Unseeded, "must be seeded"),
        (Leaky, "leave it as it was"),
        (Overconfident, "sums to at most 1"),
    ],
)
def test_check_learner_names_the_fault(learner, complaint):
    with pytest.raises(AcqsimError, match=complaint):
        check_learner(learner, another_process=False)


def test_check_learner_finds_an_order_that_depends_on_the_process():
    class Unordered(Parrot):
        def _learn(self, words, candidates):
            return super()._learn(tuple(set(words)), candidates)

    with pytest.raises(AcqsimError, match=r"checks:\n  - another process .* from a set$"):
        check_learner(Unordered)


def test_using_settings_leaves_their_fingerprint_as_it_was():
    settings = BayesianSettings()
    before = fingerprint(settings)
    assert settings.constraints
    assert fingerprint(settings) == before
