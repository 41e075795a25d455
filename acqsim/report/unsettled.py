"""The caution that goes with a likeliest word order whose lead is too small to mean much."""

from collections.abc import Sequence

import pandas as pd

SETTLED = 2 / 3
"""Below this, the likeliest order is not twice as probable as the others together."""


def unsettled_orders(summary: pd.DataFrame, naming: Sequence[str]) -> str:
    """Names the rows with a low `order_probability` by the columns `naming`. Empty if none."""
    rows = summary.loc[summary["order_probability"] < SETTLED, list(naming)].to_dict("records")
    if not rows:
        return ""
    names = "; ".join(", ".join(f"{key} {value}" for key, value in row.items()) for row in rows)
    return (
        f"The learner has not settled on a word order, so its likeliest one means little ({names})."
        " It learns the order from clauses that have both a spoken subject and a spoken object, "
        "and may have heard too few."
    )
