"""A page as files: report.html, and each figure with its data, beside the tables."""

import base64
import hashlib
import io
import logging
import re
from collections.abc import Container
from contextlib import suppress
from importlib import resources
from numbers import Integral, Real
from pathlib import Path
from typing import Any

import jinja2
import pandas as pd
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from pandas.api.types import is_bool_dtype, is_numeric_dtype

from acqsim.report.appearance import Appearance
from acqsim.report.page import ExplorerSection, FigureSection, ListingSection, Page, TableSection
from acqsim.report.plots.drawn_data import COLUMNS, drawn_data
from acqsim.report.plots.lettering import add_footer, spelt_out, warn_of_fonts, with_characters
from acqsim.report.plots.print_size import fit_to_width
from acqsim.report.plots.style import theme
from acqsim.report.provenance import Record, is_generated, notices, source_line
from acqsim.report.run_page import run_page
from acqsim.simulation.csv_tables import encode_table
from acqsim.simulation.results import Results
from acqsim.support.memory import release_recent_cycles

logger = logging.getLogger(__name__)
_DOTS_PER_INCH = 200
_FINER_FOR_PRINT = 2
_LARGER_ON_SCREEN = 1.25  # so that lettering for print matches that of other figures
_MOST_ROWS = 200
_USUAL = Appearance()
_SAVING: dict[str, dict[str, Any]] = {
    "pdf": {"metadata": {"CreationDate": None}},
    "svg": {"metadata": {"Date": None}},
    "tiff": {"pil_kwargs": {"compression": "tiff_lzw"}},
}
_SVG_FONT = re.compile(rb"""style="[^"]*'DejaVu Sans'[^;"]*""")

_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("acqsim.report"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}


def render_files(page: Page, record: Record, appearance: Appearance = _USUAL) -> dict[str, bytes]:
    """The contents of each file by relative path. The source in `record` goes on every figure."""
    files: dict[str, bytes] = {}
    views, unprinted = [], list[str]()
    for section in page.sections:
        view: dict[str, Any] = {"title": section.title, "caption": section.caption}
        if isinstance(section, FigureSection):
            view |= _figure_view(section, record, appearance, files, unprinted)
            release_recent_cycles()  # A figure is one, and holds its pixels and all its points.
        elif isinstance(section, ListingSection):
            view |= {"kind": "listings", "listings": section.listings}
        elif isinstance(section, ExplorerSection):
            view |= {"kind": "explorer", "data": section.data}
        else:
            view |= _table_view(section)
        views.append(view)
    warn_of_fonts(unprinted)
    html = _TEMPLATES.get_template("report.html.jinja").render(
        page=page,
        sections=views,
        notices=notices(record),
        version=record.get("version"),
        **_script(page),
    )
    return files | {"report.html": html.encode("utf-8", "backslashreplace")}


def _figure_view(
    section: FigureSection,
    record: Record,
    appearance: Appearance,
    files: dict[str, bytes],
    unprinted: list[str],
) -> dict[str, Any]:
    """It adds the figure to `files`. One that cannot be drawn costs only itself."""
    source = section.source or source_line(record)
    try:
        png, table, inches, *pictures = _render_figure(section, source, appearance, unprinted)
    except Exception as error:
        problem = f"could not be drawn ({type(error).__name__}: {error})"
        logger.warning("the figure %r %s", section.title, problem)
        return {"kind": "table", "rows": [], "caption": f"This figure {problem}."}
    stem = _free_stem(section.name, files)
    saved = {"png": png} | dict(pictures)
    formats = [name for name in appearance.formats if name in saved]
    files |= {f"{stem}.{name}": saved[name] for name in formats} | {f"{stem}.csv": table}
    # What a figure for a paper no longer says itself, its caption must.
    stamp = f" {source}." if appearance.style == "paper" and source else ""
    return {
        "kind": "figure",
        "caption": section.caption + stamp,
        "stem": stem,
        "formats": formats,
        "png": base64.b64encode(png).decode(),
        "inches": f"{inches:.2f}",
    }


def _script(page: Page) -> dict[str, str]:
    """The page's one script, if it needs it, and the hash by which its policy allows no other."""
    if not any(isinstance(section, ExplorerSection) for section in page.sections):
        return {"script": ""}
    script = (resources.files("acqsim.report") / "templates" / "explorer.js").read_text("utf-8")
    digest = hashlib.sha256(script.encode()).digest()
    return {"script": script, "script_hash": base64.b64encode(digest).decode()}


def _render_figure(
    section: FigureSection, source: str, appearance: Appearance, unprinted: list[str]
) -> tuple[bytes, bytes, float, *tuple[tuple[str, bytes], ...]]:
    """The PNG, the CSV, the inches to show it at, and then each other format with its name.

    Characters that no font has are added to `unprinted`.
    """
    width, for_paper = appearance.width or section.width, appearance.style == "paper"
    with theme():
        figure = section.draw()
        table = _data_of(figure, section, source)
        if for_paper and figure.get_suptitle():
            figure.suptitle("").set(visible=False, in_layout=False)
        footer = add_footer(figure, source) if source and not for_paper else None
        unprinted += spelt_out(" ".join(text.get_text() for text in figure.findobj(Text)))
        if width and (faults := fit_to_width(figure, width, footer)) and appearance.width:
            logger.warning("at %g mm, the figure %r: %s", width, section.title, "; ".join(faults))
        dots = _DOTS_PER_INCH * (_FINER_FOR_PRINT if width else 1)
        _lay_out_once(figure, dots)
        png = _saved(figure, "png", dots)
        others = [(f, _saved(figure, f, dots)) for f in appearance.formats if f != "png"]
    inches = figure.get_figwidth() * (_LARGER_ON_SCREEN if width else 1)
    return png, table, inches, *others


def _lay_out_once(figure: Figure, dots: float) -> None:
    """Left to itself, matplotlib would lay the figure out and draw it twice for each format."""
    if engine := figure.get_layout_engine():
        on_screen, figure.dpi = figure.dpi, dots
        FigureCanvasAgg(figure)
        with suppress(ValueError):  # as matplotlib does, for a figure too small to lay out
            engine.execute(figure)
        figure.dpi = on_screen
    figure.set_layout_engine(None)


def _data_of(figure: Figure, section: FigureSection, source: str) -> bytes:
    """A user's figure may hold anything, and must not be lost because it cannot be read."""
    try:
        table = drawn_data(figure)
    except Exception as error:
        problem = f"could not be read ({type(error).__name__}: {error})"
        logger.warning(
            "the data of the figure %r %s, so its table is empty", section.title, problem
        )
        table = pd.DataFrame(columns=COLUMNS)
    for name in table.select_dtypes(exclude="number"):
        table[name] = [with_characters(v) if isinstance(v, str) else v for v in table[name]]
    return encode_table(table.assign(corpus="generated") if is_generated(source) else table)[0]


def _saved(figure: Figure, kind: str, dots: float) -> bytes:
    file = io.BytesIO()
    figure.savefig(file, format=kind, dpi=dots, **_SAVING.get(kind, {}))
    if kind != "svg":
        return file.getvalue()
    # An SVG holds no font, and a reader without ours would fall back on one with serifs.
    svg = _SVG_FONT.sub(rb"\g<0>, Verdana, sans-serif", file.getvalue())
    return with_characters(svg.decode()).encode()


def _free_stem(name: str, taken: Container[str]) -> str:
    """A path of its own for a figure, whatever its name: it may hold the name of a learner."""
    stem = first = "figures/" + (re.sub(r"[^\w-]+", "_", name.lower())[:50] or "figure")
    count = 1
    while f"{stem}.csv" in taken:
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


def write_results(
    results: Results, folder: str | Path, page: Page | None = None, appearance: Appearance = _USUAL
) -> Path:
    """Write the tables, run.json, figures/ and report.html, and give back the report's path.

    `page` says what the report shows; by default, that of `acqsim run`. Earlier results in
    `folder` are replaced all together, or left as they were if anything fails.
    """
    results.save(folder, render_files(page or run_page(results), results.record, appearance))
    return Path(folder) / "report.html"
