"""`acqsim.experiment` and `acqsim.redraw`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from acqsim.api.sources import Source, check_out, corpus_from, paths_of
from acqsim.arguments import checked
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.stretches import in_stretches
from acqsim.errors import AcqsimError, unknown
from acqsim.report import rendering
from acqsim.report.experiment_page import experiment_page
from acqsim.report.study import Study
from acqsim.simulation.engine.store import Store
from acqsim.simulation.engine.sweep import sweep
from acqsim.simulation.experiment.design import Experiment, ListedCorpus, are_conditions
from acqsim.simulation.experiment.gathering import children_as_parts, corpora_as_parts
from acqsim.simulation.experiment.parts import Part
from acqsim.simulation.experiment.reading import read_experiment
from acqsim.simulation.experiment.splits import Benchmark, cross_validated, read_benchmark
from acqsim.simulation.flat_part import flat_part
from acqsim.simulation.results import Results
from acqsim.studies import STUDIES
from acqsim.toml_files import check_names

_GENERATED = ListedCorpus(generated="SVO", utterances=4000)


@checked
def experiment(
    name: str | Path,
    corpus: Source | None = None,
    *,
    out: str | Path,
    learners: str | Sequence[str] = (),
    seeds: Sequence[int] = (),
    splits: str | Sequence[str] = (),
    child: str | Sequence[str] | None = None,
    language: str | Path | None = None,
    settings: Mapping[str, object] | None = None,
    jobs: int = 1,
    scheduler: str = "",
    progress: bool = False,
) -> Results:
    """Run a shipped experiment by name, or one from a TOML file, and write its report to `out`.

    `corpus`, `child`, `language`, `learners` and `seeds` replace the file's, and `splits` picks
    some of its splits. Several children, or `child="each"`, are conditions. Runs that `out`
    already holds are kept.
    """
    design = _with_choices(read_design(name), child, language)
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
    if source is None:
        check_out(Path(out), [path for listed in design.corpora for path in listed.path])
    data = _data(design, source)
    results = sweep(design, data, Store(Path(out) / "runs"), jobs, scheduler, progress)
    _write(results, out)
    return results


def read_design(name: str | Path) -> Experiment:
    return read_experiment(name, STUDIES)


def _with_choices(
    design: Experiment, child: str | Sequence[str] | None, language: str | Path | None
) -> Experiment:
    children = tuple(filter(None, [child] if isinstance(child, str) else child or ()))
    code = str(language or "")
    corpora = [
        replace(each, child=children or each.child, language=code or each.language)
        for each in design.corpora
    ]
    design = replace(
        design,
        child=children or design.child,
        language=code or design.language,
        corpora=tuple(corpora),
    )
    if design.splits and are_conditions(design.child):
        raise AcqsimError("with splits or folds, children cannot be conditions; name one child")
    return design


def _with_only(design: Experiment, splits: Sequence[str]) -> Experiment:
    known = [split.name for split in design.splits]
    for name in splits:
        if name not in known:
            raise unknown("split", name, known)
    return replace(design, splits=tuple(each for each in design.splits if each.name in splits))


def _data(design: Experiment, source: Source | None) -> list[Part] | Benchmark:
    if design.splits and not design.folds:
        if source is None or isinstance(source, Corpus):
            raise AcqsimError("an experiment with [[splits]] takes a path, not a corpus in memory")
        return read_benchmark(design, paths_of(source))
    parts = _parts(design, source)
    if design.flat:
        parts = [replace(part, corpus=flat_part(part.corpus)) for part in parts]
    if design.folds:
        return cross_validated(parts[0].corpus, design.splits[0])
    if any(recorder.needs_later_files for recorder in design.recorders().values()):
        parts = [replace(part, corpus=in_stretches(part.corpus)) for part in parts]
    return parts


def _parts(design: Experiment, source: Source | None) -> list[Part]:
    compares = bool(design.corpora) or design.compares_corpora
    if source is not None and not isinstance(source, Corpus):
        paths = [str(path) for path in paths_of(source)]
        if compares and paths:
            return corpora_as_parts(design, [ListedCorpus(path=(path,)) for path in paths])
        if are_conditions(design.child):
            return children_as_parts(design, paths)
    elif source is None and compares:
        if (design.child or design.language) and not any(each.path for each in design.corpora):
            raise AcqsimError("child and language apply only where transcripts are given by path")
        return corpora_as_parts(design, design.corpora or [_GENERATED])
    child = ", ".join(design.child)
    corpus = corpus_from(source, speakers=design.speakers, child=child, language=design.language)
    return [Part(corpus, {"corpus": corpus.name} if compares else {}, corpus.name)]


@checked
def redraw(folder: str | Path) -> Path:
    """Make the figures and report in `folder` again from its tables. Returns the report's path."""
    return _write(Results.load(folder), folder)


def _write(results: Results, folder: str | Path) -> Path:
    if "experiment" not in results.record:
        return rendering.write_results(results, folder)
    return rendering.write_results(results, folder, experiment_page(results, studies_of(results)))


def studies_of(results: Results) -> list[Study]:
    names = results.record["experiment"]["analyses"]
    # Stored results never cause an import, so a name such as MODULE:NAME is not followed.
    check_names("analysis", names, STUDIES.names())
    return [STUDIES[name] for name in names]
