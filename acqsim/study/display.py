"""Tables that show logical forms properly in a notebook."""

import pandas as pd


class Table(pd.DataFrame):
    """A DataFrame whose cells are shown whole, with `$` as itself and not as mathematics."""

    @property
    def _constructor(self) -> type["Table"]:
        return Table

    def _repr_html_(self) -> str | None:
        with pd.option_context("display.html.use_mathjax", False, "display.max_colwidth", None):
            return super()._repr_html_()  # type: ignore[misc,no-any-return]
