"""`acqsim.redraw`."""

from collections.abc import Sequence
from pathlib import Path

from acqsim.api.experiments import StudyChoice, named_studies
from acqsim.report import rendering
from acqsim.report.appearance import FORMATS, Appearance, read_formats, read_width
from acqsim.report.experiment_page import experiment_page
from acqsim.report.study import Study
from acqsim.simulation.result_files import RECORD_FILE, check_folder, earlier_outputs
from acqsim.simulation.results import Results
from acqsim.studies import STUDIES
from acqsim.support.arguments import checked
from acqsim.support.errors import AcqsimError
from acqsim.support.toml_files import check_names


@checked
def redraw(
    folder: str | Path,
    analyses: StudyChoice = (),
    *,
    width: float | str | None = None,
    format: str | Sequence[str] = (),
    style: str = "report",
    out: str | Path | None = None,
) -> Path:
    """Make the figures and report in `folder` again from its tables. Returns the report's path.

    `width` is in millimetres, or text such as "8.5cm" or "3.35in". Each figure is laid out at that
    width with text of 7 to 8 points, and a warning names any that is then hard to read.
    `format` is one or several of png, pdf, svg and tiff; those that the folder has already are
    drawn again too. `style="paper"` leaves off each figure's heading and the stamp of its corpus.
    With `out`, a copy of the results gets the new figures, and `folder` stays as it is.
    Results never cause an import, so a study that is not installed is given again in `analyses`.

    >>> corpus = acqsim.generate_corpus(utterances=40)
    >>> results = acqsim.run(corpus, learners="memorise", candidates=1)
    >>> results.save("small")
    >>> report = acqsim.redraw("small", width=85, format="svg", style="paper")
    >>> sorted(path.name for path in report.parent.glob("figures/accuracy.*"))
    ['accuracy.csv', 'accuracy.svg']
    """
    target = Path(folder if out is None else out)
    asked = read_formats(format.split(",") if isinstance(format, str) else format)
    there = {Path(name).suffix[1:] for name in earlier_outputs(target)}
    formats = [each for each in FORMATS if each in (asked or Appearance.formats) or each in there]
    appearance = Appearance(None if width is None else read_width(width), tuple(formats), style)
    results = Results.load(folder)
    studies = _studies_of(results, analyses)
    if out is not None:
        check_folder(target, results.tables)
        if (target / RECORD_FILE).exists() and Results.load(target).record != results.record:
            raise AcqsimError(f"{target} holds other results; remove them, or write elsewhere")
    page = experiment_page(results, studies) if "experiment" in results.record else None
    return rendering.write_results(results, target, page, appearance)


def _studies_of(results: Results, analyses: StudyChoice) -> list[Study]:
    given = {study.name: study for study in named_studies(analyses)}
    names = results.record.get("experiment", {}).get("analyses", [])
    check_names("analysis of these results", given, names)
    if absent := [name for name in names if name not in given and name not in STUDIES]:
        raise AcqsimError(
            f"these results have the unknown analysis {absent[0]!r}. Results never cause an "
            "import: if it is a study of your own, name it again with --analysis"
        )
    return [given.get(name) or STUDIES[name] for name in names]
