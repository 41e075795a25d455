"""Writing a study's whole folder of outputs."""

from pathlib import Path

from acqsim.report.page import Page
from acqsim.report.rendering import render_files
from acqsim.report.run_page import run_page
from acqsim.study.results import Results


def write_results(results: Results, folder: str | Path, page: Page | None = None) -> Path:
    """Write the tables, run.json, figures/ and report.html, and give back the report's path.

    `page` says what the report shows; by default, that of `acqsim run`. Earlier results in
    `folder` are replaced all together, or left as they were if anything fails.
    """
    results.save(folder, render_files(page or run_page(results), results.record))
    return Path(folder) / "report.html"
