"""A page as files: report.html, and each figure as PNG and PDF, beside the tables."""

import base64
import hashlib
import io
import logging
import re
from collections.abc import Container
from importlib import resources
from numbers import Integral, Real
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd
from pandas.api.types import is_bool_dtype, is_numeric_dtype

from acqsim.report.page import ExplorerSection, FigureSection, ListingSection, Page, TableSection
from acqsim.report.plots.lettering import add_footer
from acqsim.report.plots.style import theme
from acqsim.report.provenance import Record, notices, source_line
from acqsim.report.run_page import run_page
from acqsim.simulation.results import Results

logger = logging.getLogger(__name__)
_DOTS_PER_INCH = 200
_MOST_ROWS = 200

_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("acqsim.report"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}


def render_files(page: Page, record: Record) -> dict[str, bytes]:
    """The contents of each file by relative path. The source in `record` goes on every figure."""
    files: dict[str, bytes] = {}
    views = []
    for section in page.sections:
        view: dict[str, Any] = {"title": section.title, "caption": section.caption}
        if isinstance(section, FigureSection):
            view |= _figure_view(section, record, files)
        elif isinstance(section, ListingSection):
            view |= {"kind": "listings", "listings": section.listings}
        elif isinstance(section, ExplorerSection):
            view |= {"kind": "explorer", "data": section.data}
        else:
            view |= _table_view(section)
        views.append(view)
    html = _TEMPLATES.get_template("report.html.jinja").render(
        page=page,
        sections=views,
        notices=notices(record),
        version=record.get("version"),
        **_script(page),
    )
    return files | {"report.html": html.encode("utf-8", "backslashreplace")}


def _figure_view(section: FigureSection, record: Record, files: dict[str, bytes]) -> dict[str, Any]:
    """It adds the figure to `files`. One that cannot be drawn costs only itself."""
    try:
        png, pdf, inches = _render_figure(section, section.source or source_line(record))
    except Exception as error:
        problem = f"could not be drawn ({type(error).__name__}: {error})"
        logger.warning("the figure %r %s", section.title, problem)
        return {"kind": "table", "rows": [], "caption": f"This figure {problem}."}
    stem = _free_stem(section.name, files)
    files |= {f"{stem}.png": png, f"{stem}.pdf": pdf}
    picture = base64.b64encode(png).decode()
    return {"kind": "figure", "stem": stem, "png": picture, "inches": f"{inches:.2f}"}


def _script(page: Page) -> dict[str, str]:
    """The page's one script, if it needs it, and the hash by which its policy allows no other."""
    if not any(isinstance(section, ExplorerSection) for section in page.sections):
        return {"script": ""}
    script = (resources.files("acqsim.report") / "templates" / "explorer.js").read_text("utf-8")
    digest = hashlib.sha256(script.encode()).digest()
    return {"script": script, "script_hash": base64.b64encode(digest).decode()}


def _render_figure(section: FigureSection, source: str) -> tuple[bytes, bytes, float]:
    """The PNG, the PDF and the width in inches."""
    png, pdf = io.BytesIO(), io.BytesIO()
    with theme():
        figure = section.draw()
        if source:
            add_footer(figure, source)
        figure.savefig(png, format="png", dpi=_DOTS_PER_INCH)
        figure.set_layout_engine(None)  # laying out is slow, and has just been done
        figure.savefig(pdf, format="pdf", dpi=_DOTS_PER_INCH, metadata={"CreationDate": None})
    return png.getvalue(), pdf.getvalue(), figure.get_figwidth()


def _free_stem(name: str, taken: Container[str]) -> str:
    """A path of its own for a figure, whatever its name: it may hold the name of a learner."""
    stem = first = "figures/" + (re.sub(r"[^\w-]+", "_", name.lower())[:50] or "figure")
    count = 1
    while f"{stem}.png" in taken:
        count += 1
        stem = f"{first}_{count}"
    return stem


def _table_view(section: TableSection) -> dict[str, Any]:
    shown = section.table.head(_MOST_ROWS)
    columns = [
        [_cell(value, name in section.shares) for value in column] for name, column in shown.items()
    ]
    return {
        "kind": "table",
        "folded": section.folded,
        "headings": [str(name).replace("_", " ") for name in shown.columns],
        "numeric": [is_numeric_dtype(kind) and not is_bool_dtype(kind) for kind in shown.dtypes],
        "rows": list(zip(*columns, strict=True)),
        "total": len(section.table),
    }


def _cell(value: Any, is_share: bool) -> str:
    if pd.isna(value) is True:
        return "–"
    if isinstance(value, bool) or not isinstance(value, Real):
        return str(value)
    if is_share:
        return f"{value:.1%}"
    if isinstance(value, Integral):
        return f"{value:,}"
    return f"{value:.1e}" if 0 < abs(float(value)) < 0.001 else f"{value:,.3f}"


def write_results(results: Results, folder: str | Path, page: Page | None = None) -> Path:
    """Write the tables, run.json, figures/ and report.html, and give back the report's path.

    `page` says what the report shows; by default, that of `acqsim run`. Earlier results in
    `folder` are replaced all together, or left as they were if anything fails.
    """
    results.save(folder, render_files(page or run_page(results), results.record))
    return Path(folder) / "report.html"
