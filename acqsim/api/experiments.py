"""`acqsim.experiment` and `acqsim.redraw`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from acqsim.api.sources import Source, check_out, corpus_from, paths_of
from acqsim.arguments import checked
from acqsim.corpus.pairs import Corpus
from acqsim.errors import AcqsimError, unknown
from acqsim.study.experiment.benchmark import cross_validated, read_benchmark
from acqsim.study.experiment.design import Experiment
from acqsim.study.experiment.reading import read_experiment
from acqsim.study.experiment.store import Store
from acqsim.study.experiment.sweep import sweep
from acqsim.study.experiment.tasks import Data
from acqsim.study.flat_part import flat_part
from acqsim.study.results import Results


@checked
def experiment(
    name: str | Path,
    corpus: Source | None = None,
    *,
    out: str | Path,
    learners: str | Sequence[str] = (),
    seeds: Sequence[int] = (),
    splits: str | Sequence[str] = (),
    settings: Mapping[str, object] | None = None,
    jobs: int = 1,
    scheduler: str = "",
    progress: bool = False,
) -> Results:
    """Run a shipped experiment by name, or one from a TOML file, and write its report to `out`.

    `corpus`, `learners` and `seeds` replace the file's, and `splits` picks some of its splits.
    Runs that `out` already holds are kept.
    """
    design = read_experiment(name)
    names = (learners,) if isinstance(learners, str) else tuple(learners)
    grids = [
        replace(grid, learners=names or grid.learners, seeds=tuple(seeds) or grid.seeds)
        for grid in design.grid
    ]
    design = replace(design, grid=tuple(grids), settings={**design.settings, **(settings or {})})
    if splits:
        design = _with_only(design, (splits,) if isinstance(splits, str) else splits)
    if not design.runs():  # this also checks the changes, before a corpus is read
        raise AcqsimError("no [[grid]] of the experiment uses these splits")
    source = corpus if corpus is not None else design.corpus or None
    # Splits name their files, so nothing else in their folder is read.
    check_out(Path(out), None if design.splits and not design.folds else source)
    data = _data(design, source)
    results = sweep(design, data, Store(Path(out) / "runs"), jobs, scheduler, progress)
    _write(results, out)
    return results


def _with_only(design: Experiment, splits: Sequence[str]) -> Experiment:
    known = [split.name for split in design.splits]
    for name in splits:
        if name not in known:
            raise unknown("split", name, known)
    return replace(design, splits=tuple(each for each in design.splits if each.name in splits))


def _data(design: Experiment, source: Source | None) -> Data:
    if design.splits and not design.folds:
        if source is None or isinstance(source, Corpus):
            raise AcqsimError("an experiment with [[splits]] takes a path, not a corpus in memory")
        return read_benchmark(design, paths_of(source))
    corpus = corpus_from(source, speakers=design.speakers)
    if design.flat:
        corpus = flat_part(corpus)
    return cross_validated(corpus, design.splits[0]) if design.folds else corpus


@checked
def redraw(folder: str | Path) -> Path:
    """Make the figures and report in `folder` again from its tables. Returns the report's path."""
    return _write(Results.load(folder), folder)


def _write(results: Results, folder: str | Path) -> Path:
    # matplotlib takes seconds to import, and mistakes in the input should be reported sooner.
    from acqsim.report.experiment_page import experiment_page
    from acqsim.report.output import write_results

    page = experiment_page(results) if "experiment" in results.record else None
    return write_results(results, folder, page)
