"""Experiment files: TOML, checked before anything is run."""

import os
import re
import tomllib
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

from acqsim.corpus.generator import ORDERS
from acqsim.corpus.generator.domains import CHILD, DOMAINS, checked_length
from acqsim.corpus.sources import read_text
from acqsim.errors import AcqsimError, InputError, newer_format, unknown
from acqsim.probes.trials import read_trial
from acqsim.study.experiment.analysis import ANALYSES, BENCHMARK, LANGUAGES
from acqsim.study.experiment.design import FOLD, NP_LIST, Experiment, Grid, ListedCorpus, Split
from acqsim.study.experiment.measures import MEASURES

EXPERIMENT_FORMAT = 1
_MOST_FOLDS = 1000
_PACKAGE = Path(__file__).parents[2]
_KINDS = {str: "text in quotes", int: "a whole number", float: "a number", bool: "true or false"}
Record = TypeVar("Record", Experiment, Grid, ListedCorpus, Split)


def shipped() -> dict[str, Path]:
    """The experiments that come with acqsim: in the package, or beside it in a checkout."""
    folder = _PACKAGE / "experiments"
    folder = folder if folder.is_dir() else _PACKAGE.parent / "experiments"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}


def read_experiment(name: str | Path) -> Experiment:
    """The experiment in a file, or a shipped one by its name."""
    path = shipped().get(str(name), Path(name))
    if not os.path.isfile(path):  # noqa: PTH113 (Path's version fails on a long name)
        if path.suffix == ".toml":
            raise InputError("there is no such file", str(path))
        raise unknown("experiment", str(name), shipped())
    lines = read_text(path).lines
    try:
        experiment = _experiment(_parse(lines, path))
    except AcqsimError as error:
        if isinstance(error, InputError) and error.file:
            raise
        raise InputError(str(error), str(path), _line_of(str(error), lines)) from None
    corpora = tuple(
        replace(each, path=_beside(path, *each.path), language=_language(path, each.language))
        for each in experiment.corpora
    )
    experiment = replace(experiment, corpora=corpora, language=_language(path, experiment.language))
    sources = _beside(path, *experiment.corpus)
    if not sources and any(split.train for split in experiment.splits):
        sources = (str(Path("corpora", experiment.dataset) if experiment.dataset else path.parent),)
    return replace(experiment, corpus=sources)


def _beside(file: Path, *paths: str) -> tuple[str, ...]:
    # Path's own expanduser fails on ~name.
    return tuple(str(file.parent / os.path.expanduser(each)) for each in paths)  # noqa: PTH111


def _language(file: Path, language: str) -> str:
    return _beside(file, language)[0] if language.lower().endswith(".toml") else language


def _parse(lines: list[str], path: Path) -> dict[str, Any]:
    try:
        table = tomllib.loads("\n".join([*lines, ""]))
    except RecursionError:
        raise AcqsimError("the file is nested too deeply") from None
    except ValueError as error:
        place = re.search(r" \(at line (\d+), column (\d+)\)", str(error))
        if place is None or int(place[1]) > len(lines):
            raise AcqsimError(f"not valid TOML: {error}") from None
        number, problem = int(place[1]), f"not valid TOML: {str(error)[: place.start()]}"
        raise InputError(problem, str(path), number, lines[number - 1], int(place[2]) - 1) from None
    if not table:
        raise AcqsimError("the file is empty; start from one of: " + ", ".join(shipped()))
    return table


def _line_of(message: str, lines: list[str]) -> int | None:
    """The one line that holds the first thing that a message quotes. TOML keeps no places."""
    quoted = re.search(r"'([^']+)'", message)
    pattern = rf"^[^#]*(?<![\w-]){re.escape(quoted[1])}(?![\w-])" if quoted else "$^"
    found = [number for number, line in enumerate(lines, 1) if re.search(pattern, line)]
    return found[0] if len(found) == 1 and quoted else None


def _experiment(table: dict[str, Any]) -> Experiment:
    version = _value("format", table.pop("format", EXPERIMENT_FORMAT), int)
    if version > EXPERIMENT_FORMAT:
        raise AcqsimError(newer_format(version, EXPERIMENT_FORMAT))
    special: dict[str, Callable[[Any], Any]] = {
        "settings": lambda value: _changes("settings", value),
        "grid": lambda value: tuple(map(_grid, _tables("grid", value))),
        "splits": lambda value: tuple(map(_split, _tables("splits", value))),
        "corpora": lambda value: tuple(map(_listed, _tables("corpora", value))),
        "trials": lambda value: tuple(map(read_trial, _tables("trials", value))),
    }
    experiment = _with_splits(_record(Experiment, table, special))
    _check_names("analysis", experiment.analyses, ANALYSES)
    _check_names("probe", experiment.probes, MEASURES)
    _check_corpora(experiment)
    for key in ("probe_every", "checkpoints"):
        if getattr(experiment, key) < 1:
            raise AcqsimError(f"{key!r} must be 1 or more")
    if not experiment.runs():
        raise AcqsimError("it has no runs: a list of learners, seeds or conditions is empty")
    if not experiment.analyses and not experiment.probes and not experiment.trials:
        return replace(experiment, analyses=("parsing", "word-order"))
    return experiment


def _check_corpora(experiment: Experiment) -> None:
    if experiment.corpora and experiment.corpus:
        raise AcqsimError("'corpus' does not go with [[corpora]]; list it among them")
    names = [each.name for each in experiment.corpora if each.name]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise AcqsimError(f"two corpora have the name {repeated[0]!r}")
    if LANGUAGES in experiment.analyses and any(grid.orders for grid in experiment.grid):
        raise AcqsimError(
            f"'orders' does not go with the analysis {LANGUAGES}; "
            'list a corpus with generated = "SOV" under [[corpora]]'
        )


def _listed(table: dict[str, Any]) -> ListedCorpus:
    listed = _record(ListedCorpus, table, {})
    if bool(listed.path) == bool(listed.generated) or "" in listed.path:
        raise AcqsimError('each of [[corpora]] needs either a path, or an order: generated = "SOV"')
    if listed.generated:
        _check_names("word order", [listed.generated], ORDERS)
        if key := next((key for key in ("language", "child") if key in table), None):
            raise AcqsimError(f"{key!r} does not go with a generated corpus")
        return replace(listed, utterances=checked_length(CHILD, listed.utterances or None))
    if listed.utterances:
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
    _check_names("split", [name for grid in experiment.grid for name in grid.splits], names)
    if not names:
        variants = [changes for grid in experiment.grid for changes in grid.variants.values()]
        needing = {
            BENCHMARK: BENCHMARK in experiment.analyses,
            "dataset": bool(experiment.dataset),
            NP_LIST: any(NP_LIST in changes for changes in variants),
        }
        if key := next((key for key, used in needing.items() if used), None):
            raise AcqsimError(f"{key!r} needs [[splits]]" + " or folds" * (key == BENCHMARK))
        return experiment
    others = [name for name in experiment.analyses if name != BENCHMARK]
    others += [key for key in ("probes", "trials", "words", "corpora") if getattr(experiment, key)]
    others += ["orders" for grid in experiment.grid if grid.orders]
    if others:
        raise AcqsimError(
            f"{others[0]!r} does not go with splits or folds, which only test parsing"
        )
    return replace(experiment, analyses=(BENCHMARK,))


def _split(table: dict[str, Any]) -> Split:
    def tests(value: Any) -> dict[str, str]:
        named = value if isinstance(value, dict) else {"test": value}
        return {name: _value(name, path, str) for name, path in named.items()}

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
        labelled = _value("variants", value, dict)
        return {label: _changes(label, changes) for label, changes in labelled.items()}

    grid = _record(Grid, table, {"variants": variants})
    for changes in grid.variants.values():
        _value(NP_LIST, changes.get(NP_LIST, True), bool)
    _check_names("word order", grid.orders, ORDERS)
    _check_names("domain", [grid.domain], DOMAINS)
    if grid.domain != CHILD and not grid.orders:
        raise AcqsimError("""a 'domain' needs orders, such as orders = ["SVO"]""")
    return grid


def _record(
    kind: type[Record], table: dict[str, Any], special: dict[str, Callable[[Any], Any]]
) -> Record:
    types = get_type_hints(kind)
    values = {}
    for key, value in table.items():
        if key not in types:
            hint = " It belongs under [[grid]]." * (key in get_type_hints(Grid))
            hint += " It belongs above the first [section]." * (key in get_type_hints(Experiment))
            hint = hint or " It belongs under [[splits]]." * (key in get_type_hints(Split))
            hint = hint or " It belongs under [[corpora]]." * (key in get_type_hints(ListedCorpus))
            raise (
                AcqsimError(f"misplaced key {key!r}.{hint}") if hint else unknown("key", key, types)
            )
        values[key] = special[key](value) if key in special else _value(key, value, types[key])
    return kind(**values)


def _value(key: str, value: Any, wanted: Any) -> Any:
    """`value` as the type `wanted`. One item may stand for a list of one."""
    if get_origin(wanted) is tuple:
        items = value if isinstance(value, list) else [value]
        return tuple(_value(key, item, get_args(wanted)[0]) for item in items)
    wanted = str if get_origin(wanted) else wanted
    if type(value) is wanted or (wanted is float and type(value) is int):
        return value
    raise AcqsimError(f"{key!r} takes {_KINDS.get(wanted, 'a table')}, not {value!r}")


def _tables(key: str, value: Any) -> list[dict[str, Any]]:
    return [_value(key, item, dict) for item in (value if isinstance(value, list) else [value])]


def _changes(key: str, table: Any) -> dict[str, object]:
    """Settings by name. TOML reads `paper.beam = 5` as a table within the table."""
    changes: dict[str, object] = {}
    for name, value in _value(key, table, dict).items():
        inner = value if isinstance(value, dict) else {"": value}
        changes |= {f"{name}.{each}".rstrip("."): setting for each, setting in inner.items()}
    return changes


def _check_names(kind: str, names: Iterable[str], known: Iterable[str]) -> None:
    for name in names:
        if name not in known:
            raise unknown(kind, name, known)
