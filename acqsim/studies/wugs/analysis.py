"""Each model's scores against people's, for regular and irregular forms apart."""

import pandas as pd

from acqsim.corpus.people.wugs import MODELS, PEOPLE
from acqsim.report.wording import describe
from acqsim.simulation.conditions import RUN, groups
from acqsim.simulation.results import Results, Tables, table_or_empty
from acqsim.simulation.statistics.correlation import correlation, correlation_interval

CORE, ALL = "core", "all"
"""Albright and Hayes report on their core verbs, and leave out the peripheral ones."""
PUBLISHED = dict(zip(MODELS, ("rules (published)", "analogy (published)"), strict=True))
_ABOUT = ["item", "lemma", "form", "kind", "core", *PEOPLE]


def derive(results: Results) -> Tables:
    forms = table_or_empty(results, "forms")
    if forms.empty:
        return {}
    scores = _scores(forms)
    subsets = {CORE: scores[scores["core"]], ALL: scores}
    correlations = [
        own | {"verbs": verbs, "measure": measure} | _fit(rows[["score", measure]].dropna())
        for verbs, subset in subsets.items()
        for own, rows in groups(subset, ["model", "kind"])
        for measure in PEOPLE
        if rows[measure].notna().any()
    ]
    return {"wug_scores": scores, "wug_correlations": pd.DataFrame(correlations)}


def by_run(results: Results) -> pd.DataFrame:
    """Each run's correlation with the ratings, for each kind of form."""
    return pd.DataFrame(
        run | _fit(rows[["probability", "rating"]].dropna())
        for run, rows in groups(table_or_empty(results, "forms"), [*RUN, "kind"])
    )


def _scores(forms: pd.DataFrame) -> pd.DataFrame:
    """A row for each model and form. A learner's score is its mean probability over the seeds."""
    items = forms.drop_duplicates("item").set_index("item", drop=False)
    found = {
        describe(series): rows.groupby("item")["probability"].mean()
        for series, rows in groups(forms, ["learner", "variant"])
    }
    found |= {name: items[model] for model, name in PUBLISHED.items() if items[model].notna().any()}
    tables = [items[_ABOUT].assign(model=model, score=score) for model, score in found.items()]
    return pd.concat(tables, ignore_index=True)[["model", *_ABOUT, "score"]]


def _fit(both: pd.DataFrame) -> dict[str, float]:
    r, rank_r = (correlation(*each.to_numpy().T) for each in (both, both.rank()))
    _, low, high = correlation_interval(r, len(both))
    return {"forms": len(both), "r": r, "low": low, "high": high, "rank_r": rank_r}
