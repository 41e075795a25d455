"""`acqsim.inflect`."""

from collections.abc import Iterable, Sequence

import pandas as pd

from acqsim.learners.protocol import Learner
from acqsim.learners.wug_test import WugTest, read_question
from acqsim.simulation.results import Table
from acqsim.support.arguments import checked


@checked
def inflect(learner: Learner, items: str | Iterable[str | Sequence[str]]) -> pd.DataFrame:
    r"""A wug test. An item is a pair such as `("wug", "n;PL")`, or both with a tab between them.

    The columns are `word`, `features`, `form` and `probability`. An item that the learner has no
    form for has a row with an empty form.

    >>> from pathlib import Path
    >>> _ = Path("verbs.train").write_text("walk\twalked\tV;PST\njump\tjumped\tV;PST\n")
    >>> acqsim.inflect(acqsim.train("verbs.train"), [("blick", "V;PST")])["form"].tolist()
    ['blicked']
    """
    test, rows = WugTest(learner), []
    for number, item in enumerate(_listed(items), 1):
        parts = item.strip().split("\t") if isinstance(item, str) else item
        cells = [*map(str, parts)] if isinstance(parts, Iterable) else [str(parts)]
        word, bundle = read_question(cells, "items", number)
        rows.append((word, cells[1].strip(), *test.ask(word, bundle)))
    return Table(rows, columns=["word", "features", "form", "probability"])


def _listed(items: str | Iterable[str | Sequence[str]]) -> Iterable[str | Sequence[str]]:
    if isinstance(items, str):
        return items.strip().splitlines()
    if isinstance(items, pd.DataFrame):
        return list(items.itertuples(index=False))
    is_one = isinstance(items, tuple) and all(isinstance(e, str) and "\t" not in e for e in items)
    return [[*map(str, items)]] if is_one and items else items
