"""The half of a study that the engine needs: what to record, and what to work out from it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TypeVar

import pandas as pd

from acqsim.probes.probe import Measure, Probe
from acqsim.simulation.main_measures import MainMeasure
from acqsim.simulation.materials import Materials
from acqsim.simulation.recording import PROBES, Recorder, recorders_from
from acqsim.simulation.result_files import check_table_names
from acqsim.simulation.results import Results, Tables
from acqsim.support.errors import AcqsimError
from acqsim.support.registry import Registry, is_reference

_TABLES_OF_THE_ENGINE = ("examples", "failed", "skipped", "tree_orders", "tree_sides")


@dataclass(frozen=True)
class Analysis:
    name: str
    needs: Sequence[str] = ()
    """The shipped or installed probes whose tables it needs from each run."""
    probes: Mapping[str, Recorder | Probe | Measure] = field(default_factory=dict)
    """Its own probes, by the name of their table."""
    derive: Callable[[Results], Tables] | None = None
    """Makes further tables from those of the runs. It sees one corpus or child at a time."""
    compares_corpora: bool = False
    """If so, each corpus that is given is a condition, and its page sees them all at once."""
    on_splits: bool = False
    """Whether it analyses the scores of an experiment with splits or folds."""
    by_default: bool = False
    """Whether an experiment file that names nothing to measure gets it."""
    when_declared: bool = False
    """Whether an experiment file that has the key of one of its probes gets it unasked."""
    materials: Callable[[Sequence[str | Path]], Materials] | None = None
    """Reads the corpus's paths, if the study has its own data and procedure in place of pairs."""
    tables: Sequence[str] = field(default=(), kw_only=True)
    """What `derive` and `materials` give, so that a file in their way is found before any run."""
    main: Sequence[MainMeasure] = field(default=(), kw_only=True)
    """Its result, which a sweep sets against the values of the settings."""
    with_model: Sequence[str] | None = field(default=None, kw_only=True)
    """The tables that it can record from a saved learner, if not all. A study with `materials`
    takes such a learner only if it lists some."""

    def __post_init__(self) -> None:
        if isinstance(self.needs, str) or not isinstance(self.probes, Mapping):
            raise AcqsimError(
                f"in the study {self.name}, `needs` must be a list of names, "
                "and `probes` a dictionary by name"
            )

    def derived(self, results: Results) -> Tables:
        tables = self.derive(results) if self.derive else {}
        is_valid = isinstance(tables, Mapping) and all(
            isinstance(t, pd.DataFrame) for t in tables.values()
        )
        if not is_valid:
            raise AcqsimError(f"the `derive` of {self.name} must give a dictionary of DataFrames")
        return dict(tables)

    def own_recorders(self) -> dict[str, Recorder]:
        return recorders_from(self.probes)

    def recorders(self) -> dict[str, Recorder]:
        return {table_name(name): PROBES[name] for name in self.needs} | self.own_recorders()


Kind = TypeVar("Kind", bound=Analysis)


def table_name(probe: str) -> str:
    """The table of `my_module:size` is `size`."""
    return probe.rpartition(":")[2]


def shipped_recorders(studies: Registry[Kind]) -> dict[str, Recorder]:
    """The probes that live with the shipped studies."""
    own = (studies[name].own_recorders() for name in studies.shipped)
    return {table: recorder for recorders in own for table, recorder in recorders.items()}


def recorders_named(names: Sequence[str], studies: Registry[Kind]) -> dict[str, Recorder]:
    """By the name of their table. A shipped study's probe can be had without the study."""
    known = PROBES
    if not all(is_reference(name) or name in PROBES for name in names):
        known = replace(PROBES, shipped={**PROBES.shipped, **shipped_recorders(studies)})
    distinct = list(dict.fromkeys(names))
    check_table_names(map(table_name, distinct))
    return {table_name(name): known[name] for name in distinct}


def check_own_tables(analyses: Sequence[Analysis], probes: Mapping[str, Recorder]) -> None:
    """Refuse different probes under one name, since one's table would pass for the other's."""
    own = [name for each in analyses for name in each.probes]
    for name, recorder in probes.items():
        same = [each.probes[name] for each in analyses if name in each.probes]
        same += [PROBES[name]] if name in PROBES.shipped else []
        if not any(getattr(other, "make", None) is recorder.make for other in same):
            own.append(name)
    check_table_names([*PROBES.shipped, *_TABLES_OF_THE_ENGINE, *own])
