"""The report of an experiment: the sections of each analysis, then how it was made."""

from importlib import import_module

from acqsim.errors import unknown
from acqsim.report.explorer import explorer_sections
from acqsim.report.page import Page, Section, TableSection
from acqsim.report.provenance import provenance_sections
from acqsim.study.conditions import FACTORS
from acqsim.study.experiment.analysis import ANALYSES, module_name
from acqsim.study.results import Results


def experiment_page(results: Results) -> Page:
    about = results.record["experiment"]
    sections: list[Section] = []
    if not results["failed"].empty:
        caption = "These runs failed. Everything below leaves them out."
        sections.append(TableSection("Failed runs", caption, results["failed"]))
    for analysis in about["analyses"]:
        if analysis not in ANALYSES:
            raise unknown("analysis", analysis, ANALYSES)
        sections += import_module(f"acqsim.report.pages.{module_name(analysis)}").sections(results)
    sections += explorer_sections(results)
    if not results["skipped"].empty:
        columns = [c for c in ("split", *FACTORS, "seed", "reason") if c in results["skipped"]]
        counts = results["skipped"].groupby(columns, sort=False).size()
        caption = "Pairs that were not learnt from; skipped.csv lists them. In tests they count."
        table = counts.reset_index(name="pairs")
        sections.append(TableSection("What was skipped", caption, table, folded=True))
    sections += provenance_sections(results.record)
    return Page(
        f"{about['title']}: {results.record['corpus']['name']}", about["description"], sections
    )
