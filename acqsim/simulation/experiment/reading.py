"""Experiment files: TOML, checked before anything is run."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from acqsim.corpus.perception import read_perception
from acqsim.corpus.sources import read_text
from acqsim.corpus.tagging.tagged import SPACY
from acqsim.generator import ORDERS
from acqsim.generator.domains import CHILD, DOMAINS, checked_length
from acqsim.simulation.analysis import (
    Analysis,
    Kind,
    check_own_tables,
    recorders_named,
    shipped_recorders,
)
from acqsim.simulation.checkpoints import read_checkpoints
from acqsim.simulation.experiment.design import FOLD, Experiment, Grid, ListedCorpus, Split
from acqsim.simulation.experiment.value_lists import NP_LIST
from acqsim.simulation.recording import Recorder
from acqsim.support.errors import AcqsimError, InputError, unknown
from acqsim.support.registry import Registry, is_reference, looking_in
from acqsim.support.toml_files import (
    check_format,
    check_names,
    keys_of,
    read_record,
    read_toml,
    tables_under,
    typed,
)

EXPERIMENT_FORMAT = 1
_MOST_FOLDS = 1000
_PACKAGE = Path(__file__).parents[2]
Record = TypeVar("Record", Experiment, Grid, ListedCorpus, Split)


def shipped() -> dict[str, Path]:
    """The experiments that come with acqsim: in the package, or beside it in a checkout."""
    folder = _PACKAGE / "experiments"
    folder = folder if folder.is_dir() else _PACKAGE.parent / "experiments"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}


def read_experiment(
    name: str | Path,
    studies: Registry[Kind],
    analyses: Sequence[Analysis] = (),
    probes: Mapping[str, Recorder] = {},
) -> Experiment:
    """The experiment in a file, a shipped one by its name, or a study in its usual conditions.

    `analyses` and `probes` count as if the file listed them.
    """
    path = shipped().get(str(name), Path(name))
    if not os.path.isfile(path):  # noqa: PTH113 (Path's version fails on a long name)
        if path.suffix == ".toml":
            raise InputError("there is no such file", str(path))
        if not is_reference(str(name)) and str(name) not in studies:
            raise unknown(
                "experiment", str(name), dict.fromkeys([*shipped(), *studies.installed()])
            )
        return of_study(studies[str(name)], studies, analyses, probes)
    read = partial(_experiment, studies=studies, more_analyses=analyses, more_probes=probes)
    with looking_in(path.parent):
        experiment = read_toml(read_text(path).lines, path, read)
    corpora = tuple(
        replace(
            each,
            path=_beside(path, *each.path),
            language=_language(path, each.language),
            tagger=_tagger(path, each.tagger),
            grammar=each.grammar and _beside(path, each.grammar)[0],
        )
        for each in experiment.corpora
    )
    experiment = replace(experiment, corpora=corpora, language=_language(path, experiment.language))
    experiment = replace(experiment, tagger=_tagger(path, experiment.tagger))
    sources = _beside(path, *experiment.corpus)
    if not sources and any(split.train for split in experiment.splits):
        sources = (str(Path("corpora", experiment.dataset) if experiment.dataset else path.parent),)
    return replace(experiment, corpus=sources)


def of_study(
    study: Analysis,
    studies: Registry[Kind],
    analyses: Sequence[Analysis],
    probes: Mapping[str, Recorder],
) -> Experiment:
    """The experiment of a file that names nothing but this study."""
    return _experiment({"title": study.name}, studies, [study, *analyses], probes)


def _beside(file: Path, *paths: str) -> tuple[str, ...]:
    # Path's own expanduser fails on ~name.
    return tuple(str(file.parent / os.path.expanduser(each)) for each in paths)  # noqa: PTH111


def _tagger(file: Path, tagger: str) -> str:
    return _beside(file, tagger)[0] if tagger and not tagger.startswith(SPACY) else tagger


def _language(file: Path, language: str) -> str:
    return _beside(file, language)[0] if language.lower().endswith(".toml") else language


def _experiment(
    table: dict[str, Any],
    studies: Registry[Kind],
    more_analyses: Sequence[Analysis],
    more_probes: Mapping[str, Recorder],
) -> Experiment:
    if not table:
        raise AcqsimError("the file is empty; start from one of: " + ", ".join(shipped()))
    check_format(table, EXPERIMENT_FORMAT)
    names = typed("analyses", table.get("analyses", []), tuple[str, ...])
    listed: list[Analysis] = [*[studies[name] for name in names], *more_analyses]
    analyses = tuple({each.name: each for each in listed}.values())
    declared = _take_declared(table, analyses, studies)
    others = [studies[name] for name in studies.shipped if declared and name not in names]
    listed += [each for each in others if each.when_declared and declared.keys() & each.probes]
    analyses = tuple({each.name: each for each in listed}.values())
    special: dict[str, Callable[[Any], Any]] = {
        "analyses": lambda value: analyses,
        "probes": lambda value: recorders_named(typed("probes", value, tuple[str, ...]), studies),
        "settings": lambda value: _changes("settings", value),
        "checkpoints": read_checkpoints,
        "concreteness": read_perception,
        "grid": lambda value: tuple(map(_grid, tables_under("grid", value))),
        "splits": lambda value: tuple(map(_split, tables_under("splits", value))),
        "corpora": lambda value: tuple(map(_listed, tables_under("corpora", value))),
    }
    experiment = _record(Experiment, table, special)
    experiment = replace(
        experiment, analyses=analyses, probes={**experiment.probes, **more_probes, **declared}
    )
    check_own_tables(analyses, experiment.probes)
    experiment = _with_splits(experiment)
    _check_corpora(experiment)
    check_own_procedure(experiment)
    if experiment.probe_every < 1:
        raise AcqsimError("'probe_every' must be 1 or more")
    _check_keys_of_grids(experiment)
    if not experiment.runs():
        raise AcqsimError("it has no runs: a list of learners, seeds or conditions is empty")
    if experiment.analyses or experiment.probes:
        return experiment
    every = [studies[name] for name in studies.shipped]
    usual = [
        each for each in every if each.by_default and each.on_splits == bool(experiment.splits)
    ]
    return replace(experiment, analyses=tuple(usual))


def _take_declared(
    table: dict[str, Any], analyses: Sequence[Analysis], studies: Registry[Kind]
) -> dict[str, Recorder]:
    """Take out the keys that belong to studies' probes. To declare one is to record its table."""
    foreign = [key for key in table if key not in keys_of(Experiment)]
    known = shipped_recorders(studies) if foreign else {}
    known |= {name: its for each in analyses for name, its in each.own_recorders().items()}
    readers = {key: its.read for key, its in known.items() if its.read}
    for key in foreign:
        if key not in readers and not _place_of(key):
            raise unknown("key", key, [*keys_of(Experiment), *readers])
    read = {key: readers[key](table.pop(key)) for key in foreign if key in readers}
    return {key: replace(known[key], declared=value) for key, value in read.items() if value}


def check_own_procedure(experiment: Experiment) -> None:
    """Such a study feeds no corpus of pairs, so it would ignore whatever describes one."""
    own = next((each for each in experiment.analyses if each.materials), None)
    if own is None:
        if owners := [name for name, its in experiment.probes.items() if its.needs_materials]:
            raise AcqsimError(
                f"{owners[0]!r} needs its study among the analyses; for [fit], add the line "
                'analyses = ["cross-situational"]'
            )
        return
    others = [each.name for each in experiment.analyses if each is not own]
    others += [name for name in experiment.probes if name not in own.probes]
    others += [
        key for key in ("words", "corpora", "flat", "concreteness") if getattr(experiment, key)
    ]
    usual = Grid()
    others += [
        key
        for grid in experiment.grid
        for key in ("candidates", "distractors", "missing", "visibility", "orders")
        if getattr(grid, key) != getattr(usual, key)
    ]
    if others:
        raise AcqsimError(f"{others[0]!r} does not go with {own.name}, which has its own data")


def _check_corpora(experiment: Experiment) -> None:
    if experiment.corpora and experiment.corpus:
        raise AcqsimError("'corpus' does not go with [[corpora]]; list it among them")
    names = [each.name for each in experiment.corpora if each.name]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise AcqsimError(f"two corpora have the name {repeated[0]!r}")
    comparing = [each.name for each in experiment.analyses if each.compares_corpora]
    if comparing and any(grid.orders for grid in experiment.grid):
        raise AcqsimError(
            f"'orders' does not go with the analysis {comparing[0]}; "
            'list a corpus with generated = "SOV" under [[corpora]]'
        )


def _listed(table: dict[str, Any]) -> ListedCorpus:
    listed = _record(ListedCorpus, table, {})
    if sum(map(bool, (listed.path, listed.generated, listed.grammar))) != 1 or "" in listed.path:
        raise AcqsimError(
            'each of [[corpora]] needs either a path, or an order: generated = "SOV", '
            'or an artificial language: grammar = "mine.toml"'
        )
    if not listed.path and (key := next((k for k in ("language", "child") if k in table), None)):
        raise AcqsimError(f"{key!r} does not go with a generated corpus")
    if listed.generated:
        check_names("word order", [listed.generated], ORDERS)
        return replace(listed, utterances=checked_length(CHILD, listed.utterances or None))
    if listed.utterances and listed.path:
        raise AcqsimError("'utterances' is only for a generated corpus")
    return listed


def _with_splits(experiment: Experiment) -> Experiment:
    """Check what goes with splits, and turn `folds` into one."""
    if experiment.flat and experiment.splits:
        raise AcqsimError("'flat' does not go with [[splits]], whose test sets are fixed")
    if experiment.folds:
        if experiment.splits:
            raise AcqsimError("with [[splits]], 'folds' belongs under each split")
        _check_folds(experiment.folds)
        whole = Split("cross-validation", folds=experiment.folds)
        experiment = replace(experiment, splits=(whole,))
    names = [split.name for split in experiment.splits]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise AcqsimError(f"two splits have the name {repeated[0]!r}")
    if len({bool(split.sizes) for split in experiment.splits}) > 1:
        raise AcqsimError("if one split has 'sizes', every split needs them")
    check_names("split", [name for grid in experiment.grid for name in grid.splits], names)
    if not names:
        variants = [c for grid in experiment.grid for c in (grid.settings, *grid.variants.values())]
        if testing := [each.name for each in experiment.analyses if each.on_splits]:
            raise AcqsimError(f"{testing[0]!r} needs [[splits]] or folds")
        needing = {
            "dataset": bool(experiment.dataset),
            NP_LIST: any(NP_LIST in changes for changes in variants),
        }
        if key := next((key for key, used in needing.items() if used), None):
            raise AcqsimError(f"{key!r} needs [[splits]]")
        return experiment
    others = [each.name for each in experiment.analyses if not each.on_splits]
    others += [name if its.declared else "probes" for name, its in experiment.probes.items()]
    others += [key for key in ("words", "corpora") if getattr(experiment, key)]
    others += ["orders" for grid in experiment.grid if grid.orders]
    if others:
        raise AcqsimError(
            f"{others[0]!r} does not go with splits or folds, which only test parsing"
        )
    return experiment


def _split(table: dict[str, Any]) -> Split:
    def tests(value: Any) -> dict[str, str]:
        named = value if isinstance(value, dict) else {"test": value}
        return {name: typed(name, path, str) for name, path in named.items()}

    split = _record(Split, table, {"test": tests})
    if not split.name or not split.train or not all(split.test.values()):
        raise AcqsimError(
            "each of [[splits]] needs a name and a train path, and no path may be empty"
        )
    if not split.test and not split.folds:
        raise AcqsimError(f"the split {split.name!r} needs a test set, or a number of folds")
    if split.folds:
        _check_folds(split.folds)
    if min(split.sizes, default=1) < 1 or len(set(split.sizes)) < len(split.sizes):
        raise AcqsimError("'sizes' must be 1 or more, and all different")
    numbered = bool(split.test and split.folds)
    if any((FOLD in path) != numbered for path in (split.train, *split.test.values())):
        raise AcqsimError(
            f"in the split {split.name!r}, folds that are files need all of: folds, "
            f"{FOLD} in the training path and {FOLD} in each test path"
        )
    return split


def _check_folds(folds: int) -> None:
    if not 2 <= folds <= _MOST_FOLDS:
        raise AcqsimError(f"'folds' must be between 2 and {_MOST_FOLDS:,}, not {folds}")


def _grid(table: dict[str, Any]) -> Grid:
    def variants(value: Any) -> dict[str, Any]:
        labelled = typed("variants", value, dict)
        return {label: _changes(label, changes) for label, changes in labelled.items()}

    loose = {key: its for key, its in table.items() if not _place_of(key)}
    own = {key: its for key, its in table.items() if key not in loose}
    grid = _record(Grid, own, {"variants": variants, "settings": partial(_changes, "settings")})
    settings = _changes("grid", loose)
    if twice := [key for key in settings if key in grid.settings]:
        raise AcqsimError(f"{twice[0]!r} is both in a [[grid]] and in its settings")
    grid = replace(grid, settings={**settings, **grid.settings})
    check_names("word order", grid.orders, ORDERS)
    check_names("domain", [grid.domain], DOMAINS)
    if grid.domain != CHILD and not grid.orders:
        raise AcqsimError("""a 'domain' needs orders, such as orders = ["SVO"]""")
    return replace(grid, asks_for_candidates="candidates" in table)


def _check_keys_of_grids(experiment: Experiment) -> None:
    """A key that is no setting may as well be a misspelt key of the grid."""
    written = [key for grid in experiment.grid for key in grid.settings]
    everyone = experiment.everyone() if written else {}
    settings = [name for its in everyone.values() for name in asdict(its.defaults)]
    for key in written:
        if key.rpartition(".")[0] not in everyone and key not in (*settings, NP_LIST):
            known = dict.fromkeys([*keys_of(Grid), *everyone, *settings])
            raise unknown("key", key.partition(".")[0], known)


def _record(
    kind: type[Record], table: dict[str, Any], special: dict[str, Callable[[Any], Any]]
) -> Record:
    for key in table:
        if key not in keys_of(kind) and (place := _place_of(key)):
            raise AcqsimError(f"misplaced key {key!r}. It belongs {place}.")
    return read_record(kind, table, special)


def _place_of(key: str) -> str:
    places = {
        Grid: "under [[grid]]",
        Experiment: "above the first [section]",
        Split: "under [[splits]]",
        ListedCorpus: "under [[corpora]]",
    }
    found = [place for kind, place in places.items() if key in keys_of(kind)]
    return " or ".join(found[:2])


def _changes(key: str, table: Any) -> dict[str, object]:
    """Settings by name. TOML reads `paper.beam = 5` as a table within the table."""
    changes: dict[str, object] = {}
    for name, value in typed(key, table, dict).items():
        inner = value if isinstance(value, dict) else {"": value}
        changes |= {f"{name}.{each}".rstrip("."): setting for each, setting in inner.items()}
    return changes
