"""`acqsim.experiment` and `acqsim.redraw`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from acqsim.api.sources import Source, corpus_from
from acqsim.files import check_writable_folder
from acqsim.study.experiment.reading import read_experiment
from acqsim.study.experiment.store import Store
from acqsim.study.experiment.sweep import sweep
from acqsim.study.results import Results


def experiment(
    name: str | Path,
    corpus: Source | None = None,
    *,
    out: str | Path,
    learners: Sequence[str] = (),
    seeds: Sequence[int] = (),
    settings: Mapping[str, object] | None = None,
    jobs: int = 1,
    scheduler: str = "",
    progress: bool = False,
) -> Results:
    """Run a shipped experiment by name, or one from a TOML file, and write its report to `out`.

    `corpus`, `learners` and `seeds` replace the file's. Runs that `out` already holds are kept.
    """
    design = read_experiment(name)
    names = (learners,) if isinstance(learners, str) else tuple(learners)
    grids = [
        replace(grid, learners=names or grid.learners, seeds=tuple(seeds) or grid.seeds)
        for grid in design.grid
    ]
    design = replace(design, grid=tuple(grids), settings={**design.settings, **(settings or {})})
    design.runs()  # checks the changes before a corpus is read
    check_writable_folder(Path(out))
    source = corpus if corpus is not None else design.corpus or None
    data = corpus_from(source, speakers=design.speakers)
    results = sweep(design, data, Store(Path(out) / "runs"), jobs, scheduler, progress)
    _write(results, out)
    return results


def redraw(folder: str | Path) -> Path:
    """Make the figures and report in `folder` again from its tables. Returns the report's path."""
    return _write(Results.load(folder), folder)


def _write(results: Results, folder: str | Path) -> Path:
    # matplotlib takes seconds to import, and mistakes in the input should be reported sooner.
    from acqsim.report.experiment_page import experiment_page
    from acqsim.report.output import write_results

    page = experiment_page(results) if "experiment" in results.record else None
    return write_results(results, folder, page)
