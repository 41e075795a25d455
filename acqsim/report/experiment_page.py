"""The report of an experiment: the sections of each analysis, then how it was made."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from acqsim.report.explorer import explorer_sections
from acqsim.report.page import FigureSection, Page, Section, TableSection
from acqsim.report.provenance import provenance_sections, source_line, subject
from acqsim.report.study import Study
from acqsim.report.sweep_page import sweep_sections, with_examples
from acqsim.simulation.conditions import FACTORS, PART
from acqsim.simulation.experiment.parts import each_part, joined, labelled, part_name
from acqsim.simulation.results import Results


def experiment_page(results: Results, studies: Sequence[Study]) -> Page:
    about = results.record["experiment"]
    sections: list[Section] = []
    if not results["failed"].empty:
        caption = "These runs failed. Everything below leaves them out."
        sections.append(TableSection("Failed runs", caption, results["failed"]))
    detailed, note = with_examples(results, studies)
    sections += [*sweep_sections(results), *note]
    for study in studies:
        sections += _study_sections(study, detailed)
    sections += explorer_sections(results)
    if not results["skipped"].empty:
        columns = [
            c for c in (*PART, "split", *FACTORS, "seed", "reason") if c in results["skipped"]
        ]
        counts = results["skipped"].groupby(columns, sort=False).size()
        caption = "Pairs that were not learnt from; skipped.csv lists them. In tests they count."
        table = counts.reset_index(name="pairs")
        sections.append(TableSection("What was skipped", caption, table, folded=True))
    if parts := results.record.get("parts"):
        rows = [
            p["labels"] | {k: p[k] or None for k in ("language", "pairs", "credit")} for p in parts
        ]
        caption = "Each is a condition: a new learner hears it, and it is analysed by itself."
        sections.append(
            TableSection("Corpora", caption, pd.DataFrame(rows).dropna(axis=1, how="all"))
        )
    sections += provenance_sections(results.record)
    return Page(f"{about['title']}: {subject(results.record)}", about["description"], sections)


def _study_sections(study: Study, results: Results) -> list[Section]:
    """Each corpus or child has its own figures, and its own rows in the tables."""
    if study.compares_corpora or "parts" not in results.record:
        return study.page(results)
    alike: dict[tuple[object, ...], list[Section]] = {}
    for labels, own in each_part(results):
        name = part_name(labels) or "generated"
        for section in study.page(own):
            if isinstance(section, TableSection) and not section.table.empty:
                table = labelled(section.table, labels)
                key = (section.title, section.caption, *table.columns)
                alike.setdefault(key, []).append(replace(section, table=table))
                continue
            alike.setdefault((section.title,), []).append(_named(section, name, own))
    return [section for group in alike.values() for section in _merged(group)]


def _named(section: Section, name: str, own: Results) -> Section:
    if isinstance(section, FigureSection):
        source = section.source or source_line(own.record)
        # The name comes first, since the end of a long file name is cut off.
        section = replace(section, name=f"{name}_{section.name}", source=source)
    return replace(section, title=f"{section.title} ({name})")


def _merged(group: list[Section]) -> list[Section]:
    tables = [s for s in group if isinstance(s, TableSection) and not s.table.empty]
    return [replace(tables[0], table=joined([s.table for s in tables]))] if tables else group
