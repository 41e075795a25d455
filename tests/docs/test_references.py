"""Links, anchors and the citation file point at what exists."""

import re

import pytest

import acqsim
from tests.docs.manual import FENCE, PAGES, ROOT, read


def prose(page):
    return FENCE.sub("", read(page))


def anchors(page):
    headings = re.findall(r"^#+ (.+)$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def resolves(page, link):
    path, _, anchor = link.partition("#")
    target = (ROOT / page).parent / path if path else ROOT / page
    return target.exists() and (not anchor or anchor in anchors(target))


@pytest.mark.parametrize("page", PAGES)
def test_relative_links_and_anchors_resolve(page):
    links = re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose(page))
    assert [link for link in links if not resolves(page, link)] == []


def test_the_source_files_that_pages_name_exist():
    pattern = r"`((?:acqsim|benchmarks|experiments|tests)/[\w/.-]*)`"
    named = {path for page in PAGES for path in re.findall(pattern, prose(page))}
    assert named
    assert [path for path in sorted(named) if not (ROOT / path).exists()] == []


def test_the_page_on_python_lists_exactly_the_public_names():
    section = prose("docs/reference/python.md").split("## The public names")[1].split("\n## ")[0]
    listed = {
        key: set(re.findall(r"`(\w+)`", text))
        for key, text in re.findall(r"^- \*\*(.+?)\*\*(.*?)(?=^\S|\Z)", section, re.M | re.S)
    }
    assert listed.pop("In `acqsim.plot`:") == set(acqsim.plot.__all__)
    assert listed.pop("In `acqsim.extend`:") == set(acqsim.extend.__all__)
    assert set().union(*listed.values(), ["plot", "extend"]) == set(acqsim.__all__)


def test_the_citation_has_the_current_version():
    assert f"version: {acqsim.__version__}" in read("CITATION.cff").splitlines()


def test_every_figure_in_the_readme_is_on_a_page_with_its_method():
    def figures(page):
        return set(re.findall(r"\d+\.\d+|\d+(?=%)", prose(page)))

    quoted = figures("README.md") - {"3.11"}  # the version of Python
    assert len(quoted) > 5
    assert quoted.difference(*[figures(page) for page in PAGES if page != "README.md"]) == set()
