"""Growth of the known vocabulary: in all, by kind of word and by frequency."""

import pandas as pd

from acqsim.simulation.conditions import RUN
from acqsim.simulation.results import Results, table_or_empty
from acqsim.simulation.statistics.comparisons import last_of_each_run, over_seeds
from acqsim.simulation.statistics.intervals import COUNT, SHARE

ALL = "all"


def derive(results: Results) -> dict[str, pd.DataFrame]:
    counts = table_or_empty(results, "vocabulary")
    if counts.empty:
        return {}
    growth = _with_totals(counts)
    final = last_of_each_run(growth)
    measures = {"words": COUNT, "known": COUNT, "share": SHARE}
    summary = over_seeds(final, ["kind", "frequency"], measures)
    # Only a word that was heard can be known.
    summary["known_high"] = summary["known_high"].clip(upper=summary["words_high"])
    return {"vocabulary_growth": growth, "vocabulary_summary": summary}


def _with_totals(counts: pd.DataFrame) -> pd.DataFrame:
    """Add the totals over kinds, over bands and over both, and the `share` of words known."""
    pooled = [["kind", "frequency"], ["frequency"], ["kind"], []]
    times = [name for name in ("utterance", "age") if name in counts]
    cells = pd.concat([counts.assign(**dict.fromkeys(over, ALL)) for over in pooled]).groupby(
        [*RUN, *times, "kind", "frequency"], sort=False, observed=True, dropna=False
    )
    growth = cells[["words", "known"]].sum().reset_index()
    return growth.assign(share=growth["known"] / growth["words"].where(growth["words"] > 0))
