import json
import re

import matplotlib as mpl
import pandas as pd
import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure

from acqsim.report.page import FigureSection, Page, TableSection
from acqsim.report.rendering import write_results
from acqsim.simulation.results import Results

MARKUP = "<script>$x_$"


def contents(folder):
    files = [path for path in folder.rglob("*") if path.is_file()]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def figure_page(*names, draw=lambda: Figure((2, 1))):
    return Page("Study", "", [FigureSection("Title", "Caption.", name, draw) for name in names])


@pytest.fixture(scope="module")
def written(make_results, tmp_path_factory):
    results = make_results({MARKUP: 3})
    results.tables["size"] = pd.DataFrame({MARKUP: [MARKUP]})
    results.record["corpus"]["name"] = MARKUP
    return write_results(results, tmp_path_factory.mktemp("results")).parent


def test_every_output_is_written_and_listed(written):
    files = contents(written)
    figures = ["accuracy", "word_meaning_online", "word_order_online", "verb_categories_online"]
    for name in figures:
        assert files[f"figures/{name}.png"].startswith(b"\x89PNG")
        assert files[f"figures/{name}.pdf"].startswith(b"%PDF")
        assert not re.search(rb"CreationDate|/Type3", files[f"figures/{name}.pdf"])
    assert {*json.loads(files["run.json"])["outputs"]["files"], "run.json"} == set(files)


def test_the_report_is_complete_offline_and_escaped(written):
    html = (written / "report.html").read_text("utf-8")
    assert html.count('src="data:image/png') == 4
    assert not re.search(r'(src|href)="(?!data:|#|figures/)', html)
    assert "<script" not in html
    assert html.index("corpus is generated") < html.index("<main>")
    for expected in ["&lt;script&gt;", "S\\NP", "(no parse)", "too long", "A. Linguist", "decay"]:
        assert expected in html


def test_other_studies_supply_their_own_sections(tmp_path):
    table = pd.DataFrame({"known": [0.256] * 300})
    page = Page("Vocabulary", "", [TableSection("Growth", "", table, shares=["known"])])
    html = write_results(Results({}), tmp_path, page).read_text("utf-8")
    assert html.count("25.6%") == 200
    assert "first 200 of 300 rows" in html


@pytest.mark.parametrize(
    ("generated", "source"), [(True, "Generated corpus"), (False, "Corpus: toy")]
)
def test_any_figure_names_its_source(tmp_path, generated, source):
    figure = Figure((2, 1))
    results = Results({}, {"corpus": {"name": "toy", "generated": generated}})
    report = write_results(results, tmp_path, figure_page("a", draw=lambda: figure))
    assert figure.texts[0].get_text().startswith(source)
    assert ("is generated" in report.read_text("utf-8")) == generated


def test_a_figure_of_other_data_names_its_own_source(tmp_path):
    figure = Figure((2, 1))
    section = FigureSection("Title", "", "a", lambda: figure, source="Generated languages")
    write_results(Results({}, {"corpus": {"name": "toy"}}), tmp_path, Page("Study", "", [section]))
    assert [text.get_text() for text in figure.texts] == ["Generated languages"]


def test_outputs_repeat_exactly_and_leave_matplotlib_alone(tmp_path, make_results):
    results = Results({"accuracy": make_results().accuracy})
    with mpl.rc_context({"text.usetex": True}):
        before = mpl.rcParams.copy()
        write_results(results, tmp_path / "first")
        assert mpl.rcParams.copy() == before
    write_results(Results.load(tmp_path / "first"), tmp_path / "second")
    assert contents(tmp_path / "first") == contents(tmp_path / "second")
    assert not pyplot.get_fignums()


def test_empty_tables_give_a_report_and_remove_stale_figures(tmp_path, make_results):
    write_results(Results({}), tmp_path, figure_page("old"))
    empty = Results({name: table.head(0) for name, table in make_results().tables.items()})
    assert "Nothing was tested" in write_results(empty, tmp_path).read_text("utf-8")
    assert not list(tmp_path.rglob("*.png"))


def test_an_interruption_while_drawing_changes_nothing(tmp_path, make_results):
    def interrupt():
        raise KeyboardInterrupt

    write_results(Results({}), tmp_path, figure_page("old"))
    before = contents(tmp_path)
    with pytest.raises(KeyboardInterrupt):
        write_results(make_results(), tmp_path, figure_page("new", draw=interrupt))
    assert contents(tmp_path) == before


def test_figure_names_become_safe_distinct_files(tmp_path):
    write_results(Results({}), tmp_path, figure_page("../A", "../a"))
    assert {path.name for path in (tmp_path / "figures").glob("*.png")} == {"_a.png", "_a_2.png"}
