"""The report of the study of tense and aspect."""

from collections.abc import Iterator
from functools import partial

import pandas as pd

from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.wording import by_series, curves_note, seeds_note, with_conditions, with_interval
from acqsim.simulation.conditions import groups
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.aspect.analysis import LEADS, LEARNT
from acqsim.studies.aspect.figures import answers_figure, markers_figure
from acqsim.studies.aspect.markers import SAID, UNDERSTOOD
from acqsim.studies.aspect.new_verbs import EXPOSURES

_SKEW = (
    "The skew is the share of generated utterances left unsaid where a verb has a marker that is "
    "unusual for its class: an atelic past or perfect, or a telic progressive."
)
_LEADS = ("lead", "lead_low", "lead_high", "gain", "gain_low", "gain_high")
_TASKS = {
    UNDERSTOOD: "The learner parses statements that it has not heard. A marker is understood if "
    "the form has just the right verb, inflection and auxiliaries.",
    SAID: "The learner says meanings whose sentences it has not heard. A marker is said if the "
    "right form of the verb and each auxiliary are among its words.",
}
_QUESTIONS = (
    'If wiping the table clean is interrupted, "were you wiping it clean?" is true and "did you '
    'wipe it clean?" is false. For an activity both are true. The learner parses a question that '
    "it has not heard, and the form is evaluated on the trace. So it learns which words have which "
    "forms, and the truth conditions of the forms are given. A question that it does not "
    "understand is wrong."
)


def brief(results: Results) -> TableSection | None:
    leads = table_or_empty(results, "marker_leads")
    if leads.empty:
        return None
    compared = {marker: " over ".join(map(", ".join, sides)) for marker, sides in LEADS.items()}
    table = with_conditions(leads, ["skew", "measure", "marker"]).assign(
        classes=leads["marker"].astype(str).map(compared)
    )
    # One seed gives no interval, and one skew no gain.
    shares = [name for name in _LEADS if leads[name].notna().any()]
    table = pd.concat([table, leads[shares]], axis=1)
    caption = (
        "Children first use the past with telic verbs, and the progressive with activities. A lead "
        "is the share right with those classes less the share with the others, averaged over the "
        "checkpoints. A gain is how much larger the lead is than at the lowest skew, seed by seed. "
        f"{_SKEW} {seeds_note(leads['seeds'].max(), 'intervals')}"
    )
    return TableSection("Which class leads, on generated talk", caption, _tidy(table), shares)


def sections(results: Results) -> list[Section]:
    if (leads := brief(results)) is None:
        return [TableSection("Tense and aspect", "Nothing was measured.", pd.DataFrame())]
    return [leads, *_markers(results), *_new_verbs(results), *_answers(results), _input(results)]


def _markers(results: Results) -> Iterator[Section]:
    for label, rows in by_series(results["markers"]):
        for level, own in groups(rows, ["measure"]):
            measure = level["measure"]
            heading = f"Markers {measure}, by class of verb: {label}"
            caption = f"{_TASKS[measure]} {curves_note(own)}"
            draw = partial(markers_figure, own, heading, measure.capitalize())
            yield FigureSection(heading, caption, f"aspect_{measure}_{label}", draw)
    times = results["marker_times"]
    cells = ["not yet" if pd.isna(time) else f"{time:,.0f}" for time in times["learnt_at"]]
    caption = (
        f"The number of utterances after which at least {LEARNT:.0%} of the items stay right, as "
        "a median over seeds. A dash marks a class that does not take the marker."
    )
    table = _across(times, ["measure", "marker", "skew"], "verb_class", cells)
    yield TableSection("When each marker is learnt", caption, table)


def _new_verbs(results: Results) -> Iterator[Section]:
    if (summary := table_or_empty(results, "new_verbs_summary")).empty:
        return
    caption = (
        f"After training, a copy of the learner hears each of a few new verbs {EXPOSURES} times "
        "with one marker, among the usual candidates. Each column is the share of exact parses of "
        f"the verbs with that marker. {seeds_note(summary['seeds'].max(), 'intervals')}"
    )
    table = _across(summary, ["skew", "heard"], "tested", with_interval(summary, "share", ".0%"))
    yield TableSection("A new verb with another marker", caption, table)


def _answers(results: Results) -> Iterator[Section]:
    if (summary := table_or_empty(results, "answers_summary")).empty:
        return
    for label, rows in by_series(results["answers"]):
        heading = f"The imperfective paradox: {label}"
        caption = f"{_QUESTIONS} {curves_note(rows)}"
        draw = partial(answers_figure, rows, heading)
        yield FigureSection(heading, caption, f"aspect_questions_{label}", draw)
    table = with_conditions(summary, ["skew", "question", "yes"])
    table = table.rename(columns={"yes": "answer is yes"})
    table = _tidy(table.assign(right=with_interval(summary, "share", ".0%")))
    note = seeds_note(summary["seeds"].max(), "intervals")
    yield TableSection("Answers at the last checkpoint", note, table, shares=["answer is yes"])


def _input(results: Results) -> Section:
    counts = results["input"]
    first = counts[counts["learner"] == counts["learner"].iloc[0]]
    cells = first.groupby(["marker", "skew", "verb_class"], sort=False, observed=True)
    means = cells["utterances"].mean().map("{:.0f}".format)
    table = means.unstack(sort=False).fillna("–").rename_axis(columns=None).reset_index()
    caption = "How many generated utterances had each marker, as a mean over seeds. "
    caption += f'A question or denial with "did" counts as a past. {_SKEW}'
    return TableSection("What the learners heard", caption, _tidy(table))


def _across(table: pd.DataFrame, down: list[str], across: str, cells: list[str]) -> pd.DataFrame:
    """With a column for each value of `across`, and rows in the order of `down`."""
    labels = with_conditions(table, down)
    rows: dict[tuple[object, ...], dict[str, str]] = {}
    for key, column, cell in zip(labels.itertuples(index=False), table[across], cells, strict=True):
        rows.setdefault(tuple(key), {})[column] = cell
    wide = pd.DataFrame([dict(zip(labels, key, strict=True)) | row for key, row in rows.items()])
    ranks = wide[list(labels.columns)].apply(lambda column: pd.factorize(column)[0])
    return _tidy(wide.loc[ranks.sort_values(list(labels.columns)).index].fillna("–"))


def _tidy(table: pd.DataFrame) -> pd.DataFrame:
    shown = table.drop(columns="candidates", errors="ignore").reset_index(drop=True)
    return shown.assign(skew=shown["skew"].map("{:g}".format))
