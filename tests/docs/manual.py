"""The pages of the manual, and their fenced blocks."""

import re
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
PAGES = [
    "README.md",
    "CHANGELOG.md",
    "corpora/README.md",
    *sorted(page.relative_to(ROOT).as_posix() for page in (ROOT / "docs").rglob("*.md")),
]
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


class Block(NamedTuple):
    place: str
    language: str
    code: str
    shown: str
    """What the page says that it prints: a `text` block straight after it."""


def read(page):
    return (ROOT / page).read_text("utf-8")


def blocks(page):
    text = read(page)
    for fence in FENCE.finditer(text):
        language, code = fence.groups()
        if not language and re.search(r"^acqsim ", code, re.MULTILINE):
            language = "sh"
        after = FENCE.match(text, fence.end() + len("\n\n"))
        line = text.count("\n", 0, fence.start()) + 1
        shown = after[2] if after and after[1] == "text" else ""
        yield Block(f"{page}:{line}", language, code, shown)
