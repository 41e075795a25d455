"""The half of a study that the engine needs: what to record, and what to work out from it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

from acqsim.probes.probe import Measure, Probe
from acqsim.registry import Registry, is_reference
from acqsim.simulation.recording import PROBES, Recorder, as_recorder
from acqsim.simulation.result_files import check_table_names
from acqsim.simulation.results import Results, Tables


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

    def own_recorders(self) -> dict[str, Recorder]:
        return {name: as_recorder(name, probe) for name, probe in self.probes.items()}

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
