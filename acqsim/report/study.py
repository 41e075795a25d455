"""A study as one value: what it records and derives, and how it is shown."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from acqsim.report.page import Section, TableSection
from acqsim.simulation.analysis import Analysis
from acqsim.simulation.results import Results


@dataclass(frozen=True)
class Study(Analysis):
    sections: Callable[[Results], Iterable[Section]] | None = None
    """Its part of the report. By default, that shows its own tables."""
    brief: Callable[[Results], TableSection | None] | None = None
    """A table small enough to print when the experiment ends."""

    def page(self, results: Results) -> list[Section]:
        if self.sections:
            return list(self.sections(results))
        recorded = {name: results[name] for name in self.probes if name in results}
        tables = self.derived(results) if self.derive else recorded
        return [TableSection(name, f"From {name}.csv.", table) for name, table in tables.items()]
