"""The layout of a derivation as a proof: a column for each word, and each step under its span.

Every way of showing a proof starts from this grid. Notebooks get it as HTML, from here, and
files are written by `report/derivations`.
"""

import re
import textwrap
import unicodedata
from collections.abc import Callable, Sequence
from html import escape
from itertools import groupby
from typing import NamedTuple, Protocol, Self, TypeVar

from acqsim.support.console import printable

COMBINATOR = re.compile(r"([<>])(?:([A-Z])(\d*))?(×?)")
"""The parts of a symbol such as >B2×: direction, letter, degree and crossing."""
JOINERS = "\u200c\u200d"
"""Invisible, and yet part of the spelling of Persian and of Indian languages."""
LEFT_TO_RIGHT = "\u200e"
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_SHORTEST_LINE = 44
"""In characters. A meaning is broken into lines if it is longer than this and than its span."""


class Node(Protocol):
    @property
    def children(self) -> Sequence[Self]: ...


Tree = TypeVar("Tree", bound=Node)


class Label(NamedTuple):
    """What a node of a derivation says. Only the words of a leaf are read."""

    category: str
    meaning: str
    rule: str
    words: Sequence[str]
    skipped: Sequence[int] = ()


class Word(NamedTuple):
    text: str
    is_skipped: bool


class Step(NamedTuple):
    """A line under the columns from `start` up to `end`, and what stands beneath it."""

    start: int
    end: int
    rule: str
    category: str
    meaning: tuple[str, ...]
    """Line by line."""

    @property
    def symbol(self) -> str:
        """The rule as textbooks print it, as in >B²."""
        return self.rule.translate(_RAISED) if COMBINATOR.fullmatch(self.rule) else self.rule


class Proof(NamedTuple):
    words: tuple[Word, ...]
    rows: tuple[tuple[Step, ...], ...]
    """From the lexical items down to the root, and each from left to right."""
    caption: str = ""

    def texts(self) -> list[str]:
        steps = [step for row in self.rows for step in row]
        labels = [text for step in steps for text in (step.symbol, step.category, *step.meaning)]
        return [self.caption, *[word.text for word in self.words], *labels]


class _Placed(NamedTuple):
    row: int
    step: Step
    width: int


def lay_out(root: Tree, label_of: Callable[[Tree], Label]) -> Proof:
    """Each step stands in the first row that is below all of its children."""
    # A long sentence is deeper than Python's recursion allows.
    nodes, stack = [], [root]
    while stack:
        nodes.append(node := stack.pop())
        stack += node.children
    words: list[Word] = []
    rows: dict[int, list[Step]] = {}
    waiting: list[_Placed] = []
    for node in reversed(nodes):
        label = label_of(node)
        if above := [waiting.pop() for _ in node.children][::-1]:
            row, width = 1 + max(each.row for each in above), sum(each.width for each in above)
            start, end = above[0].step.start, above[-1].step.end
        else:
            own = [Word(_visible(w), i in label.skipped) for i, w in enumerate(label.words or [""])]
            used = [i for i, word in enumerate(own, len(words)) if not word.is_skipped]
            row, width = 0, sum(len(word.text) + 1 for word in own)
            start, end = used[0], used[-1] + 1
            words += [Word(f"({word.text})", True) if word.is_skipped else word for word in own]
        lines = _lines(_visible(label.meaning), max(width, _SHORTEST_LINE))
        step = Step(start, end, _visible(label.rule), _visible(label.category), lines)
        rows.setdefault(row, []).append(step)
        waiting.append(_Placed(row, step, max(width, len(step.category), *map(len, lines))))
    return Proof(tuple(words), tuple(tuple(rows[row]) for row in sorted(rows)))


def _lines(meaning: str, width: int) -> tuple[str, ...]:
    return tuple(textwrap.wrap(meaning, width, break_long_words=False, break_on_hyphens=False))


def _visible(text: str) -> str:
    """Control characters are spelt out: XML cannot hold them, and TeX would obey them."""
    return "".join(c if c in JOINERS else r"\n" if c == "\n" else printable(c) for c in text)


def is_right_to_left(text: str) -> bool:
    return any(unicodedata.bidirectional(char) in ("R", "AL") for char in text)


def pieces_of(text: str) -> list[str]:
    """To be set left to right, each by itself, or Hebrew arguments would change places."""
    if not is_right_to_left(text):
        return [text]
    runs = groupby(text, lambda c: c in JOINERS or unicodedata.category(c)[0] in "LM")
    return ["".join(run) for _, run in runs]


def in_order(text: str) -> str:
    """With the marks that make a browser set its pieces left to right."""
    marked = [piece + LEFT_TO_RIGHT * is_right_to_left(piece) for piece in pieces_of(text)]
    return LEFT_TO_RIGHT * is_right_to_left(text) + "".join(marked)


_GRID = "display:inline-grid;column-gap:1em;text-align:center;white-space:nowrap;line-height:1.4"
_LINE = "display:flex;align-items:center;height:1em;font-size:0.8em"
_STROKE = "flex:1;border-top:1px solid"


def as_html(proof: Proof) -> str:
    def cell(row: int, start: int, end: int, content: str) -> str:
        return f'<div style="grid-area:{row}/{start + 1}/{row + 1}/{end + 1}">{content}</div>'

    def line(text: str, style: str = "") -> str:
        return f'<div style="{style}">{escape(in_order(text))}</div>'

    cells = [
        cell(1, i, i + 1, line(word.text, "opacity:0.6" if word.is_skipped else "font-weight:bold"))
        for i, word in enumerate(proof.words)
    ]
    for row, steps in enumerate(proof.rows, 2):
        for step in steps:
            rule = f'<div style="{_LINE}"><i style="{_STROKE}"></i>{escape(step.symbol)}</div>'
            meaning = "".join(line(text, "font:1.1em serif") for text in step.meaning)
            cells.append(cell(row, step.start, step.end, rule + line(step.category) + meaning))
    return f'<div dir="ltr" style="{_GRID}">{"".join(cells)}</div>'
