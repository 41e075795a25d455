"""The report of the cross-situational study."""

from functools import partial

import pandas as pd
from matplotlib.figure import Figure

from acqsim.report.page import FigureSection, Section, TableSection
from acqsim.report.plots.lettering import set_literal, shorten
from acqsim.report.plots.notes import leave_out
from acqsim.report.plots.style import add_heading, label_outer, learner_pen, theme, wrapped_panels
from acqsim.report.wording import describe
from acqsim.simulation.conditions import groups, select
from acqsim.simulation.results import Results, table_or_empty
from acqsim.studies.cross_situational.analysis import cautions, series_columns
from acqsim.studies.cross_situational.procedure import ALL_DATA

_TITLE = "Model against people"
_SUMMARY = (
    "The squared error is summed over all items. A learner with fitted settings is scored only on "
    "conditions that its fit did not see; the figure is the mean over the assignments of "
    "conditions to folds, with their range. Any other learner runs with the settings that it has. "
    "The defaults of the published learners were fitted by Kachergis and Frank to all 44 of "
    "their conditions, so on those they have an advantage. The published figures are "
    "cross-validated."
)
_MAIN_SCORES = {"squared_error": ".2f", "r": ".3f", "published_error": ".2f"}
_OTHER_SCORES = {"published_r": ".2f", "accuracy": ".1%", "human_accuracy": ".1%"}
_RANGES = {"lowest_error": ".2f", "highest_error": ".2f", "lowest_r": ".3f", "highest_r": ".3f"}


def brief(results: Results) -> TableSection | None:
    """The scores, and each setting's value in the fit to all the conditions."""
    summary = table_or_empty(results, "fit_summary")
    if summary.empty:
        return None
    table, series = _scores(summary, _MAIN_SCORES), series_columns(summary)
    if len(parameters := table_or_empty(results, "parameters")):
        whole = parameters[parameters["fold"] == ALL_DATA]
        for setting, own in whole.groupby("setting", sort=False, observed=True):
            values = own[series].assign(**{f"best {setting}": own["value"].map("{:.3g}".format)})
            table = table.merge(values, on=series, how="left")
    return TableSection(_TITLE, _SUMMARY, table.fillna(""))


def _scores(summary: pd.DataFrame, formats: dict[str, str]) -> pd.DataFrame:
    table = summary[series_columns(summary)].copy()
    for column, spec in formats.items():
        table[column.replace("_", " ")] = summary[column].map(f"{{:{spec}}}".format, "ignore")
    return table.dropna(axis=1, how="all").astype(object).fillna("")


def _all_scores(summary: pd.DataFrame) -> TableSection:
    ranges = _RANGES if (summary["assignments"] > 1).any() else {}
    formats = {"fitted": ".0f"} | _MAIN_SCORES | _OTHER_SCORES | ranges
    return TableSection(_TITLE, _SUMMARY, _scores(summary, formats))


def sections(results: Results) -> list[Section]:
    if (summary := table_or_empty(results, "fit_summary")).empty:
        return [TableSection(_TITLE, "No run gave predictions.", pd.DataFrame())]
    items, conditions = results["items"], results["conditions"]
    by_learner = conditions.assign(
        series=[describe(row) for row in conditions[series_columns(conditions)].to_dict("records")]
    ).pivot_table("model", ["condition", "human"], "series", sort=False, observed=True)
    found: list[Section] = [
        _all_scores(summary),
        *(TableSection("A caution", text, pd.DataFrame()) for text in cautions(results)),
        FigureSection(
            "Item by item and condition by condition",
            "A small dot is one word of one condition, and a large marker is the mean of a "
            "condition. A perfect model would lie on the diagonal. Fitted learners are shown for "
            "one assignment of folds, as in items.csv.",
            "cross_situational",
            partial(_figure, items, conditions),
        ),
        TableSection(
            "Mean accuracy in each condition",
            "From conditions.csv.",
            by_learner.reset_index().rename_axis(columns=None),
            shares=("human", *by_learner.columns),
            folded=True,
        ),
    ]
    if len(parameters := table_or_empty(results, "parameters")):
        found.append(_parameters(parameters))
    return found


def _parameters(parameters: pd.DataFrame) -> TableSection:
    keys = [*series_columns(parameters), "setting"]
    is_whole = parameters["fold"] == ALL_DATA
    whole, folds = (
        parameters[rows].groupby(keys, sort=False, observed=True)["value"]
        for rows in (is_whole, ~is_whole)
    )
    table = pd.DataFrame({"all data": whole.first(), "lowest": folds.min(), "highest": folds.max()})
    caption = (
        "The fit to all the conditions, which no figure above uses, and the range over the folds. "
        "Give a value to --set to use it elsewhere."
    )
    return TableSection("Fitted settings", caption, table.reset_index())


def _figure(items: pd.DataFrame, conditions: pd.DataFrame) -> Figure:
    series = list(groups(items, series_columns(items)))
    with theme():
        figure, panels = wrapped_panels(len(series), (2.3, 2.2))
        for ax, (who, rows) in zip(panels, series, strict=True):
            pen, means = learner_pen(who["learner"]), select(conditions, who)
            leave_out(ax.plot([0, 1], [0, 1], color="0.7", lw=0.8))
            ax.plot(
                rows["human"],
                rows["model"],
                ".",
                color=pen.colour,
                ms=2.5,
                alpha=0.3,
                mew=0,
                label="word",
            )
            ax.plot(
                means["human"],
                means["model"],
                pen.marker,
                color=pen.colour,
                ms=4.5,
                mec="w",
                mew=0.4,
                label="condition",
            )
            ax.set(xlabel="People's accuracy", ylabel="Model's accuracy")
            ax.set(xlim=(-0.03, 1.03), ylim=(-0.03, 1.03))
            set_literal(ax.title, shorten(describe(who), 30))
        label_outer(panels)
        add_heading(figure, "Words learnt across situations, by models and by people")
    return figure
