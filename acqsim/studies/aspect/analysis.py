"""When each marker is learnt, which class leads, and the final scores over seeds."""

import math

import pandas as pd

from acqsim.simulation.conditions import FACTORS, RUN, groups
from acqsim.simulation.results import Results, Tables, table_or_empty
from acqsim.simulation.statistics.comparisons import last_of_each_run, over_seeds
from acqsim.simulation.statistics.intervals import SHARE, median_time
from acqsim.world.calculus import ACCOMPLISHMENT, ACTIVITY, TELIC

LEARNT = 0.5
"""A marker is learnt with a class once it stays right for this share of the items."""
CELL = ["skew", "measure", "marker", "verb_class"]
LEADS = {"past": (TELIC, (ACTIVITY,)), "progressive": ((ACTIVITY,), (ACCOMPLISHMENT,))}
"""The classes with which children first use a marker, and those that come later."""


def derive(results: Results) -> Tables:
    tables: Tables = {}
    if not (markers := table_or_empty(results, "markers")).empty:
        tables |= {"marker_times": _times(markers), "marker_leads": _leads(markers)}
    if not (answers := table_or_empty(results, "answers")).empty:
        final = last_of_each_run(answers)
        tables["answers_summary"] = over_seeds(
            final, ["skew", "question"], {"yes": SHARE, "share": SHARE}
        )
    if not (verbs := table_or_empty(results, "new_verbs")).empty:
        tables["new_verbs_summary"] = over_seeds(
            verbs, ["skew", "heard", "tested"], {"share": SHARE}
        )
    return tables


def time_learnt(curve: "pd.Series[float]") -> float:
    """Where a curve last rises to LEARNT, by a straight line between checkpoints. NaN if never."""
    below = [place for place, share in enumerate(curve) if share < LEARNT]
    if not below:
        return float(curve.index[0])
    if (last := below[-1]) == len(curve) - 1:
        return math.nan
    (before, after), (low, high) = curve.index[last : last + 2], curve.iloc[last : last + 2]
    return float(before + (after - before) * (LEARNT - low) / (high - low))


def _times(markers: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for cell, own in groups(markers, [*FACTORS, *CELL]):
        curves = [run.set_index("utterance")["share"] for _, run in groups(own, ["seed"])]
        times = [time_learnt(curve.sort_index()) for curve in curves]
        rows.append(cell | {"seeds": len(times), "learnt_at": median_time(times)})
    return pd.DataFrame(rows)


def _leads(markers: pd.DataFrame) -> pd.DataFrame:
    """The share right with the early classes less that with the late, over all the checkpoints."""
    rows = []
    for run, own in groups(markers[markers["utterance"] > 0], [*RUN, *CELL[:-1]]):
        if run["marker"] in LEADS:
            early, late = (own["share"][own["verb_class"].isin(c)] for c in LEADS[run["marker"]])
            rows.append(run | {"lead": early.mean() - late.mean()})
    leads = pd.DataFrame(rows)
    # Within a seed every skew has the same scenes and items, so the gain is a paired difference.
    paired = leads.sort_values("skew").groupby([*RUN, "measure", "marker"], observed=True)
    gains = leads["lead"] - paired["lead"].transform("first")
    leads["gain"] = gains.where(leads["skew"] > leads["skew"].min())
    lead = SHARE.of_differences()
    return over_seeds(leads, CELL[:-1], {"lead": lead, "gain": lead.of_differences()})
