"""The report as a reader meets it, in headless Chromium."""

import os
import shutil

import pandas as pd
import pytest

from acqsim.report.rendering import write_results
from acqsim.simulation.results import Results

playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")

CHROMIUM = (
    os.environ.get("ACQSIM_CHROMIUM")
    or shutil.which("chromium")
    or shutil.which("chromium-browser")
)
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="no chromium on PATH or in ACQSIM_CHROMIUM")

QUIET_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
ODD_WORDS = [
    "</script><b>x</b>",
    "<!--<script>",
    '"it\'s"&amp;\\',
    "__proto__",
    "constructor",
    "ʔat_roçā",
    "שלום",
    "=1+1",
    "nan",
]
HISTORY = [
    ("online", 1, 10, "a", "det|a", 4, 0.6),
    ("online", 1, 40, "a", "det|a", 30, 0.95),
    ("online", 1, 20, "duck", "n|pond", 1, 0.7),
    ("online", 1, 30, "duck", "n|duck", 2, 0.8),
    ("online", 1, 30, "duck", "n|pond", 2, 0.1),
    ("online", 1, 30, "um", "", 1, 0.0),
    *[("online", 1, 20, word, f"n|{word}", 1, 0.5) for word in ODD_WORDS],
    ("online", 3, 40, "duck", "n|duck", 2, 0.4),
    ("paper", 3, 40, "duck", "n|duck", 2, 0.3),
]
COLUMNS = ["learner", "candidates", "utterance", "word", "meaning", "exposures", "probability"]


def report_of(history, results, folder):
    results.tables["word_order"]["by_category"] = float("nan")  # one figure fewer to draw
    results.tables["lexicon_history"] = pd.DataFrame(history, columns=COLUMNS)
    results.save(folder)
    return write_results(Results.load(folder), folder).as_uri()


@pytest.fixture(scope="module")
def address(make_results, tmp_path_factory):
    return report_of(HISTORY, make_results(), tmp_path_factory.mktemp("report"))


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        chromium = driver.chromium.launch(executable_path=CHROMIUM, args=QUIET_FLAGS)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser, address):
    """The open report. Whatever a test does, it must request nothing and log no error."""
    requests, errors = [], []
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda line: line.type == "error" and errors.append(line.text))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(address)
        yield page
    assert [url for url in requests if not url.startswith("data:")] == [address]
    assert errors == []


def legend(page):
    rows = page.locator(".explorer tbody tr").all()
    return [row.locator("td").all_text_contents()[1:] for row in rows]


def drawn(page):
    """The points of each curve in the units of the axes, of which the x axis ends at 40."""
    return page.evaluate("""() => {
        const axes = [...document.querySelectorAll(".chart .axis")].at(-1).getBBox();
        return [...document.querySelectorAll(".curve polyline")].map((line) =>
            [...line.points].map(({x, y}) => [
                Math.round(Math.expm1(Math.log1p(40) * (x - axes.x) / axes.width)),
                Math.round(100 * (1 - (y - axes.y) / axes.height)) / 100,
            ]));
    }""")


def test_every_image_loads(page):
    widths = page.evaluate("[...document.images].map((image) => image.naturalWidth)")
    assert len(widths) == 3
    assert all(widths)


def test_picking_a_word_draws_its_curves(page):
    assert legend(page) == [["det|a", "0.95", "0.95"]]
    page.get_by_role("combobox", name="word").fill("Duck")
    assert legend(page) == [["n|duck", "0.80", "0.80"], ["n|pond", "0.10", "0.70"]]
    assert drawn(page) == [[[10, 0], [20, 0.7], [30, 0.1], [40, 0.1]], [[30, 0.8], [40, 0.8]]]
    assert "heard 2 times, first by utterance 20" in page.get_by_role("status").inner_text()
    for word, said in [("um", "no meaning"), ("toString", "not among the words"), ("", "Type")]:
        page.fill("input", word)
        assert said in page.get_by_role("status").inner_text()
        assert drawn(page) == []


def test_the_explorer_opens_on_a_word_that_has_a_meaning(browser, make_results, tmp_path):
    history = [("online", 1, 40, "a", "", 30, 0.0), ("online", 1, 40, "duck", "n|duck", 2, 0.8)]
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.goto(report_of(history, make_results(), tmp_path))
        assert legend(page) == [["n|duck", "0.80", "0.80"]]


def test_the_keyboard_chooses_among_the_conditions_that_exist(page):
    page.fill("input", "duck")
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowDown")
    assert [menu.input_value() for menu in page.locator("select").all()] == ["paper", "3"]
    assert legend(page) == [["n|duck", "0.30", "0.30"]]


def test_words_that_look_like_code_stay_text(page):
    offered = page.evaluate("[...document.querySelector('datalist').options].map((o) => o.value)")
    assert sorted(offered) == sorted(["a", "duck", "um", *ODD_WORDS])
    for word in ODD_WORDS:
        page.fill("input", word)
        assert page.locator("[role=status] bdi").text_content() == word
        assert legend(page) == [[f"n|{word}", "0.50", "0.50"]]
        assert page.locator(".explorer b").count() == 0


def test_the_page_fits_a_narrow_screen(page):
    page.set_viewport_size({"width": 340, "height": 700})
    page.fill("input", ODD_WORDS[0])
    assert page.evaluate("document.documentElement.scrollWidth") <= 340


def test_a_reader_without_javascript_is_sent_to_the_table(browser, address):
    with browser.new_context(java_script_enabled=False, offline=True) as context:
        page = context.new_page()
        page.goto(address)
        assert page.locator("noscript p").is_visible()
        assert not page.locator("input").is_visible()
