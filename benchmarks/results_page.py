"""Filling the templates of docs/results.md and of the README's table from the finished steps."""

import re
from collections.abc import Collection
from functools import cache
from typing import Any

import jinja2
import pandas as pd
from steps import ROOT, STEPS

import acqsim

_HEADLINES = re.compile(r"(?<=<!-- remade -->\n).*(?=<!-- end -->)", re.DOTALL)
_HEADING, _ROW_LABEL = r"#+ .*\n", r"\|[^|\n]*\|"
_PAGE = "docs/results.md"
_LATER_FILES_FROM = 11
_consulted: set[str] = set()
"""The steps that the piece being rendered has read."""


class NotRunError(Exception):
    """Names a step that has no record."""


def record(step: str) -> dict[str, Any]:
    if not has_run(step):
        raise NotRunError(step)
    _consulted.add(step)
    return STEPS[step].record()


def has_run(step: str) -> bool:
    return bool(STEPS[step].record())


def standing(heading: str, label: str) -> str:
    """The rows under `heading` that begin with `label`, as the page has them now."""
    sections = _pieces(_read(_PAGE), _HEADING)[1]
    lines = sections.get(f"{heading}\n", "").splitlines(keepends=True)
    return "".join(line for line in lines if line.startswith(f"| {label} |"))


@cache
def _results(step: str) -> Any:
    return acqsim.Results.load(STEPS[step].folder)


def rows(step: str, table: str, **where: object) -> pd.DataFrame:
    record(step)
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
    output = record(step)["output"].strip()
    if not label:
        return output
    (line,) = [line for line in output.splitlines() if line.startswith(f"| {label} |")]
    return line.split("|")[column + 1].strip()


def _number(value: float, spec: str = ",.0f", missing: str = "never") -> str:
    return missing if pd.isna(value) else format(value, spec)


def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        undefined=jinja2.StrictUndefined, trim_blocks=True, keep_trailing_newline=True
    )
    functions = (rows, row, later, printed, record, has_run, standing)
    templates.globals |= {f.__name__: f for f in functions} | {"steps": STEPS}
    templates.filters |= {
        "number": _number,
        "cost": lambda step: record(step.name)["seconds"],
        "percent": lambda share, places=1: _number(share, f".{places}%", "–"),
        "points": lambda share: _number(100 * share, ".1f", "–"),
    }
    return templates


def _source(name: str) -> str:
    return (ROOT / "benchmarks" / "templates" / f"{name}.md.jinja").read_text("utf-8")


def _read(path: str) -> str:
    return (ROOT / path).read_text("utf-8")


def _write(page: str, headlines: str) -> None:
    readme = _HEADLINES.sub(lambda _: headlines, _read("README.md"))
    (ROOT / _PAGE).write_text(page, "utf-8", newline="\n")
    (ROOT / "README.md").write_text(readme, "utf-8", newline="\n")


def write_pages() -> None:
    _write(*(_templates().from_string(_source(name)).render() for name in ("results", "readme")))


def update_pages(names: Collection[str]) -> list[str]:
    """Write only the sections and README rows that rest on these steps. Says what was done."""
    notes: list[str] = []
    page = _updated(_source("results"), _read(_PAGE), _HEADING, names, notes)
    (table,) = _HEADLINES.findall(_read("README.md"))
    _write(page, _updated(_source("readme"), table, _ROW_LABEL, names, notes))
    return notes


def _updated(source: str, text: str, start: str, names: Collection[str], notes: list[str]) -> str:
    """`text`, a piece at a time. A piece begins at the pattern `start`, and is known by it."""
    macros, pieces = _pieces(source, start)
    # Only the template's own beginnings count, since a script may print a heading too.
    _, old = _pieces(text, "|".join(map(re.escape, pieces)))
    updated = []
    for label, piece in pieces.items():
        new, title = old.get(label, ""), label.strip("#| \n")
        _consulted.clear()
        try:
            rendered = _templates().from_string(macros + piece).render()
        except NotRunError as error:
            if any(name in _consulted or f'("{name}"' in piece for name in names):
                notes.append(f"Left as it stands, for want of the step {error}: {title}")
        else:
            if _consulted & set(names) or not new:
                new = rendered
                notes.append(f"Wrote: {title}")
        updated.append(new)
    return "".join(updated)


def _pieces(text: str, start: str) -> tuple[str, dict[str, str]]:
    """What comes before the first piece, and each piece by its beginning."""
    before, *rest = re.split(f"^({start})", text, flags=re.MULTILINE)
    return before, {label: label + body for label, body in zip(rest[::2], rest[1::2], strict=True)}
