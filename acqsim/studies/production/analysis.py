"""How production develops: the measures of the whole sample at each checkpoint."""

import pandas as pd

from acqsim.simulation.conditions import RUN
from acqsim.simulation.results import Results, table_or_empty
from acqsim.simulation.statistics.comparisons import last_of_each_run, over_seeds
from acqsim.simulation.statistics.intervals import COUNT, SHARE

MEASURES = {
    "exact": SHARE,
    "overlap": SHARE,
    "order_errors": SHARE,
    "length": COUNT,
    "adult_length": COUNT,
    "function_omitted": SHARE,
    "content_omitted": SHARE,
}
_COUNTS = [
    "exact",
    "adult_words",
    "said_words",
    "shared_words",
    "misordered",
    "function_words",
    "function_omitted",
]


def derive(results: Results) -> dict[str, pd.DataFrame]:
    said = table_or_empty(results, "production")
    if said.empty:
        return {}
    growth = _growth(said)
    final = last_of_each_run(growth)
    return {"production_growth": growth, "production_summary": over_seeds(final, [], MEASURES)}


def _growth(said: pd.DataFrame) -> pd.DataFrame:
    times = [name for name in ("utterance", "age") if name in said]
    counted = said.assign(pairs=1, orderable=said["shared_words"] > 1)
    cells = counted.groupby([*RUN, *times], sort=False, observed=True, dropna=False)
    sums = cells[[*_COUNTS, "pairs", "orderable"]].sum()
    omitted = sums["adult_words"] - sums["shared_words"]
    ratios = {
        "exact": (sums["exact"], sums["pairs"]),
        "overlap": (2 * sums["shared_words"], sums["adult_words"] + sums["said_words"]),
        "order_errors": (sums["misordered"], sums["orderable"]),
        "length": (sums["said_words"], sums["pairs"]),
        "adult_length": (sums["adult_words"], sums["pairs"]),
        "function_omitted": (sums["function_omitted"], sums["function_words"]),
        "content_omitted": (
            omitted - sums["function_omitted"],
            sums["adult_words"] - sums["function_words"],
        ),
    }
    shares = {name: part / whole.where(whole > 0) for name, (part, whole) in ratios.items()}
    return sums[["pairs"]].assign(**shares).reset_index()
