"""`acqsim.experiment`."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from acqsim.api.reporting import save_with_report
from acqsim.api.saved_learners import read_model, refuse_training_options
from acqsim.api.sources import Source, check_out, corpus_from, paths_of
from acqsim.corpus.converting.child_reading import with_tagged_speech
from acqsim.corpus.pairs import Corpus
from acqsim.corpus.perception import PerceptionChoice, read_perception
from acqsim.corpus.stretches import in_stretches
from acqsim.learners.protocol import Learner
from acqsim.learners.recipes import Recipe
from acqsim.learners.registry import LEARNERS, LearnerChoice, idle_notices, named_recipes
from acqsim.report import rendering
from acqsim.report.experiment_page import experiment_page
from acqsim.report.study import Study
from acqsim.simulation.analysis import recorders_named
from acqsim.simulation.engine.store import Store
from acqsim.simulation.engine.sweep import sweep, table_names
from acqsim.simulation.experiment.design import Experiment, ListedCorpus, are_conditions
from acqsim.simulation.experiment.from_model import from_model
from acqsim.simulation.experiment.gathering import children_as_parts, corpora_as_parts
from acqsim.simulation.experiment.idle_keys import idle_in_file, idle_lists
from acqsim.simulation.experiment.parts import Part
from acqsim.simulation.experiment.reading import check_own_procedure, of_study, read_experiment
from acqsim.simulation.experiment.splits import Benchmark, cross_validated, read_benchmark
from acqsim.simulation.experiment.value_lists import with_commas_as_lists
from acqsim.simulation.feeding import check_can_learn
from acqsim.simulation.flat_part import flat_part
from acqsim.simulation.materials import Materials
from acqsim.simulation.recording import ProbeChoice, recorders_from
from acqsim.simulation.result_files import check_folder
from acqsim.simulation.results import Results
from acqsim.studies import STUDIES
from acqsim.support.arguments import checked
from acqsim.support.errors import AcqsimError, unknown
from acqsim.support.files import check_writable_folder
from acqsim.support.inputs import note_input, noting_inputs

StudyChoice = str | Study | Sequence[str | Study]
_GENERATED = ListedCorpus(generated="SVO", utterances=4000)

logger = logging.getLogger(__name__)


@checked
@noting_inputs()
def experiment(
    name: str | Path | Study,
    corpus: Source | None = None,
    *,
    out: str | Path,
    model: str | Path | Learner | None = None,
    learners: LearnerChoice | Sequence[LearnerChoice] = (),
    analyses: StudyChoice = (),
    probes: ProbeChoice = (),
    seeds: Sequence[int] = (),
    splits: str | Sequence[str] = (),
    child: str | Sequence[str] | None = None,
    language: str | Path | None = None,
    tagger: str | Path | None = None,
    settings: Mapping[str, object] | None = None,
    norms: str | Path | None = None,
    pairs: str | Path | None = None,
    concreteness: PerceptionChoice | None = None,
    jobs: int = 1,
    scheduler: str = "",
    progress: bool = False,
) -> Results:
    """Run a shipped experiment, a TOML file or a study, and write its report to `out`.

    `corpus`, `child`, `language`, `tagger`, `learners` and `seeds` replace the file's, and `splits`
    picks some of its splits. Several children, or `child="each"`, are conditions. Runs that `out`
    already holds are kept. `analyses` and `probes` are added to the file's. `norms` and `pairs`
    replace its keys `norms` and `minimal_pairs`. `concreteness` replaces the file's ratings, and
    any parameters that it gives.

    A list of values in `settings` makes a condition for each, and the table `sweep` then has each
    run's main result, with a column for each such setting. `model` is a model file or a trained
    learner, which every run starts from a copy of. It learns further only if `corpus` is given.

    >>> talk = acqsim.generate_corpus(utterances=30)
    >>> results = acqsim.experiment(
    ...     "parsing", talk, out="beams", learners="online", seeds=[0], settings={"beam": [2, 12]}
    ... )
    >>> results["sweep"]["beam"].unique().tolist()
    [2, 12]
    """
    design = read_design(name, analyses, probes)
    for notice in idle_in_file(design):
        logger.warning("%s", notice)
    design = _with_choices(design, child, language)
    if tagger:
        corpora = tuple(replace(each, tagger=str(tagger)) for each in design.corpora)
        design = replace(design, tagger=str(tagger), corpora=corpora)
    design = _with_files(design, norms=norms, minimal_pairs=pairs)
    if concreteness is not None:
        design = replace(design, concreteness=read_perception(concreteness, design.concreteness))
        check_own_procedure(design)
    recipes = named_recipes(learners if model is None else ())
    grids = [
        replace(grid, learners=tuple(recipes) or grid.learners, seeds=tuple(seeds) or grid.seeds)
        for grid in design.grid
    ]
    chosen = replace(design, grid=tuple(grids), recipes=recipes)
    if model is None:
        design = _with_settings(chosen, design, settings or {})
    else:
        saved = read_model(model, learners, settings)
        if corpus is None or any(each.materials for each in design.analyses):
            options = {"child": child, "language": language, "tagger": tagger}
            refuse_training_options(seeds, concreteness=concreteness, **options)
        design = from_model(chosen, saved, corpus is not None)
    if splits:
        design = _with_only(design, (splits,) if isinstance(splits, str) else splits)
    if not design.runs():  # this also checks the changes, before a corpus is read
        raise AcqsimError("no [[grid]] of the experiment uses these splits")
    partial = {run.learner: run for run in design.runs() if run.uncertainty.hides_constants}
    for run in partial.values():
        check_can_learn(run.new_learner(), run.uncertainty)
    if model is None:
        _warn_of_idle_settings(design)
    source = corpus if corpus is not None else design.corpus or None
    # Splits name their files, so nothing else in their folder is read.
    check_out(Path(out), None if design.splits and not design.folds else source)
    if source is None:
        check_out(Path(out), [path for listed in design.corpora for path in listed.path])
    data = _data(design, source)
    if corpus is not None:
        given = [corpus.name] if isinstance(corpus, Corpus) else paths_of(corpus)
        design = replace(design, corpus=tuple(map(str, given)))
    note_input(norms, pairs)
    check_writable_folder(Path(out) / "runs")
    check_folder(Path(out), table_names(design))
    results = sweep(design, data, Store(Path(out) / "runs"), jobs, scheduler, progress)
    studies = [each for each in design.analyses if isinstance(each, Study)]
    save_with_report(results, Path(out), lambda folder: _write(results, folder, studies))
    return results


def _warn_of_idle_settings(design: Experiment) -> None:
    runs = {(run.learner, run.variant): run for run in design.runs()}.values()
    notices = [each for run in runs for each in idle_notices(run.learner, run.recipe, run.settings)]
    for notice in dict.fromkeys([*notices, *idle_lists(design), *design.overridden()]):
        logger.warning("%s", notice)


def read_design(
    name: str | Path | Study, analyses: StudyChoice = (), probes: ProbeChoice = ()
) -> Experiment:
    if isinstance(probes, Mapping):
        recorders = recorders_from(probes)
    else:
        recorders = recorders_named([probes] if isinstance(probes, str) else probes, STUDIES)
    if isinstance(name, Study):
        return of_study(name, STUDIES, named_studies(analyses), recorders)
    return read_experiment(name, STUDIES, named_studies(analyses), recorders)


def _with_settings(design: Experiment, file: Experiment, given: Mapping[str, object]) -> Experiment:
    """`given` replaces the settings of the file and of its grids. A named variant keeps its own."""
    given = with_commas_as_lists(given, design.everyone())
    grids = []
    for grid in design.grid:
        own = _settings_for(grid.settings, file, design.recipes)
        grids.append(replace(grid, settings={key: own[key] for key in own if key not in given}))
    settings = {**_settings_for(file.settings, file, design.recipes), **given}
    return replace(design, grid=tuple(grids), settings=settings)


def _settings_for(
    settings: Mapping[str, object], design: Experiment, chosen: Mapping[str, Recipe]
) -> dict[str, object]:
    """The file's settings, less those that only the learners which were replaced can take."""
    if not chosen:
        return dict(settings)
    names = [name for grid in design.grid for name in grid.learners or design.learners]
    replaced = {name: LEARNERS[name] for name in names if name in LEARNERS}

    def is_taken(written: str, learners: Mapping[str, Recipe]) -> bool:
        owner, _, setting = written.rpartition(".")
        return any(
            hasattr(its.defaults, setting) for n, its in learners.items() if owner in ("", n)
        )

    return {
        written: value
        for written, value in settings.items()
        if is_taken(written, chosen) or not is_taken(written, replaced)
    }


def named_studies(given: StudyChoice) -> list[Study]:
    listed = [given] if isinstance(given, str | Study) else given
    return [STUDIES[each] if isinstance(each, str) else each for each in listed]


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


def _with_files(design: Experiment, **paths: str | Path | None) -> Experiment:
    probes = dict(design.probes)
    for key, path in paths.items():
        if path is None:
            continue
        recorder = design.recorders().get(key)
        if recorder is None or recorder.read is None:
            raise AcqsimError(f"no study of this experiment takes {key.replace('_', ' ')}")
        probes[key] = replace(recorder, declared=recorder.read(str(path)))
    return replace(design, probes=probes)


def _with_only(design: Experiment, splits: Sequence[str]) -> Experiment:
    known = [split.name for split in design.splits]
    for name in splits:
        if name not in known:
            raise unknown("split", name, known)
    return replace(design, splits=tuple(each for each in design.splits if each.name in splits))


def _data(design: Experiment, source: Source | None) -> list[Part] | Benchmark | Materials:
    if read := next((each.materials for each in design.analyses if each.materials), None):
        if isinstance(source, Corpus) or design.child or design.language or design.tagger:
            raise AcqsimError("this experiment takes only the path of its own kind of data")
        return read(() if source is None else paths_of(source))
    if design.model and source is None:
        return [Part(design.model.no_corpus())]
    if design.splits and not design.folds:
        if source is None or isinstance(source, Corpus):
            raise AcqsimError("an experiment with [[splits]] takes a path, not a corpus in memory")
        return read_benchmark(design, paths_of(source))
    parts = _parts(design, source)
    if design.flat:
        parts = [replace(part, corpus=flat_part(part.corpus)) for part in parts]
    if design.folds:
        return cross_validated(parts[0].corpus, design.splits[0])
    if any(recorder.needs_child for recorder in design.recorders().values()):
        parts = [replace(part, corpus=with_tagged_speech(part.corpus)) for part in parts]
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
        if (design.child or design.language or design.tagger) and not any(
            each.path for each in design.corpora
        ):
            raise AcqsimError(
                "child, language and tagger apply only where transcripts are given by path"
            )
        return corpora_as_parts(design, design.corpora or [_GENERATED])
    child = ", ".join(design.child)
    corpus = corpus_from(
        source,
        speakers=design.speakers,
        child=child,
        language=design.language,
        tagger=design.tagger,
    )
    return [Part(corpus, {"corpus": corpus.name} if compares else {}, corpus.name)]


def _write(results: Results, folder: str | Path, studies: Sequence[Study]) -> Path:
    page = experiment_page(results, studies) if "experiment" in results.record else None
    return rendering.write_results(results, folder, page)
