"""Filling the measured blocks of the manual from the finished steps.

A page holds `<!-- remade: NAME -->`, and `<!-- end -->` after it. What stands between them comes
from templates/NAME.md.jinja, which may call the functions here. A block named `output-STEP`
needs no template: it is what that step's command prints.
"""

import io
import re
from collections.abc import Collection, Iterator
from contextlib import redirect_stdout
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd
from steps import ROOT, STEPS

import acqsim
from acqsim.cli.main_result import print_main_result

BLOCK = re.compile(r"(<!-- remade: ([\w-]+) -->\n)(.*?)(?=<!-- end -->)", re.DOTALL)
OUTPUT = "output-"
_consulted: set[str] = set()
"""The steps that the block being rendered has read."""


class NotRunError(Exception):
    """Names a step that has no record."""


def record(step: str) -> dict[str, Any]:
    if not (found := STEPS[step].record()):
        raise NotRunError(step)
    _consulted.add(step)
    return found


@cache
def _results(folder: Path) -> Any:
    return acqsim.Results.load(folder)


def rows(step: str, table: str, **where: object) -> pd.DataFrame:
    record(step)
    results = _results(STEPS[step].folder)
    found = results.summary() if table == "summary" else results[table]
    for column, value in where.items():
        found = found[found[column] == value]
    if found.empty:
        raise LookupError(f"{step}/{table} has no row with {where}")
    return found


def row(step: str, table: str, **where: object) -> dict[Any, Any]:
    """The one row that matches, so that no figure is taken from the wrong condition."""
    (only,) = rows(step, table, **where).to_dict("records")
    return only


def later(step: str, measure: str, **where: object) -> float:
    """Accuracy on the second half of the files, on which nothing is tuned."""
    tests = rows(step, "accuracy", **where)
    tests = tests[tests["test_file"] > tests["test_file"].max() // 2]
    return tests[measure].sum() / tests["pairs"].sum()


def printed(step: str, label: str = "", column: int = 1) -> str:
    """What a script printed; or, with `label`, a cell of the row that starts with it."""
    output = record(step)["output"].strip()
    if not label:
        return output
    (line,) = [line for line in output.splitlines() if line.startswith(f"| {label} |")]
    return line.split("|")[column + 1].strip()


def console(step: str) -> str:
    """What the step's command prints, by today's code."""
    record(step)
    with redirect_stdout(io.StringIO()) as text:
        print_main_result(_results(STEPS[step].folder))
    lines = [line.rstrip() for line in text.getvalue().splitlines() if line.strip()]
    return "\n".join(["```text", *lines, "```\n"])


def command(step: str) -> str:
    return f"`{STEPS[step].shown}`"


def _number(value: float, spec: str = ",.0f", missing: str = "never") -> str:
    return missing if pd.isna(value) else format(value, spec)


def _points(share: float) -> str:
    return _number(100 * share, ".1f", "–")


def interval(summary: dict[str, float]) -> str:
    return f"{summary['estimate']:.1%} ({_points(summary['low'])}–{_points(summary['high'])})"


def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(ROOT / "benchmarks" / "templates"),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    )
    functions = (rows, row, later, printed, record, command, interval)
    templates.globals |= {f.__name__: f for f in functions} | {"steps": STEPS}
    templates.filters |= {
        "number": _number,
        "percent": lambda share, places=1: _number(share, f".{places}%", "–"),
        "points": _points,
    }
    return templates


def pages() -> list[Path]:
    return [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def write_blocks(names: Collection[str]) -> Iterator[str]:
    """Write the blocks that rest on any of these steps, and say what was done."""
    templates, notes = _templates(), list[str]()

    def rewritten(block: re.Match[str]) -> str:
        _consulted.clear()
        try:
            if block[2].startswith(OUTPUT):
                text = console(block[2].removeprefix(OUTPUT))
            else:
                text = templates.get_template(f"{block[2]}.md.jinja").render()
        except NotRunError as error:
            if _consulted & set(names):
                notes.append(f"Left as it stands, for want of the step {error}: {block[2]}")
            return block[0]
        if not _consulted & set(names):
            return block[0]
        notes.append(f"Wrote: {block[2]}")
        return block[1] + text

    for page in pages():
        page.write_text(BLOCK.sub(rewritten, page.read_text("utf-8")), "utf-8", newline="\n")
        yield from (f"{note}, in {page.name}" for note in notes)
        notes.clear()
