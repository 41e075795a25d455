"""Proofs as PDF and PNG, drawn by matplotlib."""

import io
import logging
import math
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager

import matplotlib.style
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D

from acqsim.ccg.proofs import JOINERS, Proof, is_right_to_left, pieces_of
from acqsim.report.derivations.geometry import STROKE, Sheet, sheet_of, width_of
from acqsim.report.plots.lettering import code_point, font_with, set_literal, warn_of_fonts
from acqsim.support.errors import AcqsimError

logger = logging.getLogger(__name__)
_POINTS_PER_INCH = 72
_DOTS_PER_INCH, _FEWEST_DOTS_PER_INCH = 300, 96
_MOST_PIXELS, _LONGEST_SIDE = 50e6, 2**15
_SETS_RIGHT_TO_LEFT = matplotlib.__version_info__ >= (3, 11)


def as_pdf(proofs: Sequence[Proof]) -> bytes:
    """A page for each proof, cut to its size."""
    spell, stream = _speller(proofs), io.BytesIO()
    with _plain_style(), PdfPages(stream, metadata={"CreationDate": None}) as pages:
        for proof in proofs:
            pages.savefig(_figure(sheet_of([proof], spell)))
    return stream.getvalue()


def as_png(proofs: Sequence[Proof]) -> bytes:
    sheet, stream = sheet_of(proofs, _speller(proofs)), io.BytesIO()
    width, height = sheet.width / _POINTS_PER_INCH, sheet.height / _POINTS_PER_INCH
    limits = math.sqrt(_MOST_PIXELS / (width * height)), _LONGEST_SIDE / max(width, height)
    if (dots := int(min(_DOTS_PER_INCH, *limits))) < _FEWEST_DOTS_PER_INCH:
        raise AcqsimError(
            f"a drawing of {width:.0f} by {height:.0f} inches is too large for a PNG; "
            "draw fewer derivations, or use .pdf or .svg"
        )
    with _plain_style():
        _figure(sheet).savefig(stream, format="png", dpi=dots)
    return stream.getvalue()


def _plain_style() -> AbstractContextManager[None]:
    """A user's own settings might send words through TeX. Type 42 keeps them text in a PDF."""
    return matplotlib.style.context(["default", {"pdf.fonttype": 42}])


def _figure(sheet: Sheet) -> Figure:
    figure = Figure(figsize=(sheet.width / _POINTS_PER_INCH, sheet.height / _POINTS_PER_INCH))
    flipped = Affine2D().scale(1 / sheet.width, -1 / sheet.height).translate(0, 1)
    points = flipped + figure.transFigure
    lines = [[(left, y), (right, y)] for left, right, y in sheet.rules]
    figure.add_artist(LineCollection(lines, colors="black", linewidths=STROKE, transform=points))
    for words, middle, y, size, colour in sheet.letterings:
        left = middle - width_of(words, size) / 2
        for piece in pieces_of(words):
            x = left + width_of(piece, size) / 2
            text = figure.text(x, y, "", size=size, color=colour, ha="center", transform=points)
            set_literal(text, piece)  # for its fonts, and so that $ is not mathematics
            text.set_text(piece)  # with its joiners
            left += width_of(piece, size)
    return figure


def _speller(proofs: Sequence[Proof]) -> Callable[[str], str]:
    """A character that no font has is spelt by its code point, with a warning."""
    used = dict.fromkeys(char for proof in proofs for text in proof.texts() for char in text)
    missing = [char for char in used if char not in JOINERS and not font_with(char)]
    warn_of_fonts(missing)
    if not _SETS_RIGHT_TO_LEFT and any(map(is_right_to_left, used)):
        logger.warning(
            "matplotlib before 3.11 draws Hebrew and Arabic words backwards; "
            "upgrade it, or use .svg"
        )
    spellings = {ord(char): code_point(char) for char in missing}
    return lambda text: text.translate(spellings)
