"""A proof's grid in points, measured from the top left. SVG, PDF and PNG all draw this."""

import unicodedata
from collections.abc import Callable, Sequence
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

import matplotlib
from matplotlib.ft2font import FT2Font

from acqsim.ccg.proofs import Proof

FONT = "DejaVu Sans"
STROKE = 0.6
_WORD, _CATEGORY, _MEANING, _SYMBOL = 11.0, 9.0, 8.0, 8.0
"""Sizes of type."""
_LEADING = 1.35
_GUTTER, _MARGIN, _SHORTEST_RULE = 10.0, 6.0, 10.0
_BETWEEN_PROOFS = 14.0
_INK, _FAINT = "#000000", "#666666"


class Lettering(NamedTuple):
    text: str
    x: float
    y: float
    """The middle of its baseline."""
    size: float
    colour: str = _INK


class Rule(NamedTuple):
    left: float
    right: float
    y: float


class Sheet(NamedTuple):
    width: float
    height: float
    letterings: list[Lettering]
    rules: list[Rule]


def sheet_of(proofs: Sequence[Proof], spell: Callable[[str], str] = str) -> Sheet:
    """The proofs one below another. `spell` gives what will be drawn for a text."""
    letterings: list[Lettering] = []
    rules: list[Rule] = []

    def measure(text: str, size: float) -> float:
        return width_of(spell(text), size)

    def write(text: str, middle: float, y: float, size: float, colour: str = _INK) -> None:
        if text:
            letterings.append(Lettering(spell(text), middle, y, size, colour))

    width, y = 0.0, _MARGIN - _BETWEEN_PROOFS
    for proof in proofs:
        y += _BETWEEN_PROOFS
        edges = [*accumulate(_columns(proof, measure), initial=_MARGIN)]
        caption = measure(proof.caption, _CATEGORY)
        width = max(width, edges[-1] - _GUTTER, _MARGIN + caption)
        if proof.caption:
            write(proof.caption, _MARGIN + caption / 2, y + _CATEGORY, _CATEGORY, _FAINT)
            y += 2 * _CATEGORY
        y += _WORD
        for column, word in enumerate(proof.words):
            middle = (edges[column] + edges[column + 1] - _GUTTER) / 2
            write(word.text, middle, y, _WORD, _FAINT if word.is_skipped else _INK)
        for row in proof.rows:
            y += _SYMBOL
            for step in row:
                left, right = edges[step.start], edges[step.end] - _GUTTER
                symbol = measure(step.symbol, _SYMBOL)
                rules.append(Rule(left, right - symbol - bool(symbol), y))
                write(step.symbol, right - symbol / 2, y + 0.32 * _SYMBOL, _SYMBOL)
                base = y + _LEADING * _CATEGORY
                write(step.category, (left + right) / 2, base, _CATEGORY)
                for number, line in enumerate(step.meaning, 1):
                    write(line, (left + right) / 2, base + number * _LEADING * _MEANING, _MEANING)
            y += _LEADING * (_CATEGORY + _MEANING * max(len(step.meaning) for step in row))
    return Sheet(width + _MARGIN, y + _MARGIN, letterings, rules)


def _columns(proof: Proof, measure: Callable[[str, float], float]) -> list[float]:
    """Their widths, each with its gutter. A step that needs more widens its columns evenly."""
    widths = [measure(word.text, _WORD) + _GUTTER for word in proof.words]
    for step in (step for row in proof.rows for step in row):
        needed = _GUTTER + max(
            measure(step.symbol, _SYMBOL) + _SHORTEST_RULE,
            measure(step.category, _CATEGORY),
            *[measure(line, _MEANING) for line in step.meaning],
        )
        lacking = max(needed - sum(widths[step.start : step.end]), 0)
        for column in range(step.start, step.end):
            widths[column] += lacking / (step.end - step.start)
    return widths


def width_of(text: str, size: float) -> float:
    return size * sum(map(_advance, text))


@cache
def _advance(char: str) -> float:
    """In ems. The font is wide, so a viewer that takes another for an SVG still has room."""
    if unicodedata.category(char) in ("Mn", "Cf"):
        return 0.0
    if not _font().get_char_index(ord(char)):
        return 1.0
    return _font().load_char(ord(char)).linearHoriAdvance / 2**16 / 100


@cache
def _font() -> FT2Font:
    """matplotlib's own copy, so that the layout is the same on every machine."""
    font = FT2Font(str(Path(matplotlib.get_data_path(), "fonts", "ttf", "DejaVuSans.ttf")))
    font.set_size(100, 72)
    return font
