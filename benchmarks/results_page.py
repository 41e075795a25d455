"""Filling the templates of docs/results.md and of the README's table from the finished steps."""

import re
from functools import cache
from typing import Any

import jinja2
import pandas as pd
from steps import ROOT, STEPS

import acqsim

_HEADLINES = re.compile(r"(?<=<!-- remade -->\n).*(?=<!-- end -->)", re.DOTALL)
_LATER_FILES_FROM = 11


@cache
def _results(step: str) -> Any:
    return acqsim.Results.load(STEPS[step].folder)


def rows(step: str, table: str, **where: object) -> pd.DataFrame:
    found = _results(step).summary() if table == "summary" else _results(step)[table]
    for column, value in where.items():
        found = found[found[column] == value]
    if found.empty:
        raise LookupError(f"{step}/{table} has no row with {where}")
    return found


def row(step: str, table: str, **where: object) -> dict[Any, Any]:
    """The one row that matches, so that no figure is taken from the wrong condition."""
    (only,) = rows(step, table, **where).to_dict("records")
    return only


def later(step: str, measure: str, start: int = _LATER_FILES_FROM, **where: object) -> float:
    tests = rows(step, "accuracy", **where).query(f"test_file >= {start}")
    return tests[measure].sum() / tests["pairs"].sum()


def printed(step: str, label: str = "", column: int = 1) -> str:
    """What a script printed; or, with `label`, a cell of the row that starts with it."""
    output = STEPS[step].record()["output"].strip()
    if not label:
        return output
    (line,) = [line for line in output.splitlines() if line.startswith(f"| {label} |")]
    return line.split("|")[column + 1].strip()


def _number(value: float, spec: str = ",.0f", missing: str = "never") -> str:
    return missing if pd.isna(value) else format(value, spec)


def write_pages() -> None:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(ROOT / "benchmarks" / "templates"),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    templates.globals |= {f.__name__: f for f in (rows, row, later, printed)} | {"steps": STEPS}
    templates.filters |= {
        "number": _number,
        "cost": lambda step: step.record()["seconds"],
        "percent": lambda share, places=1: _number(share, f".{places}%", "–"),
        "points": lambda share: _number(100 * share, ".1f", "–"),
    }
    page, headlines = (
        templates.get_template(f"{n}.md.jinja").render() for n in ("results", "readme")
    )
    readme = _HEADLINES.sub(lambda _: headlines, (ROOT / "README.md").read_text("utf-8"))
    (ROOT / "docs" / "results.md").write_text(page, "utf-8", newline="\n")
    (ROOT / "README.md").write_text(readme, "utf-8", newline="\n")
