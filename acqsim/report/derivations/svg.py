"""Proofs as SVG. Every text is a <text> element, which the viewer sets in its own fonts."""

from collections.abc import Sequence
from html import escape

from acqsim.ccg.proofs import Proof, in_order
from acqsim.report.derivations.geometry import FONT, STROKE, sheet_of


def as_svg(proofs: Sequence[Proof]) -> bytes:
    sheet = sheet_of(proofs)
    width, height = f"{sheet.width:.1f}", f"{sheet.height:.1f}"
    sentences = "; ".join(" ".join(word.text for word in proof.words) for proof in proofs)
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}" font-family="{FONT}, Verdana, sans-serif" '
        'text-anchor="middle">',
        f"<title>{escape(sentences, quote=False)}</title>",
        f'<rect width="{width}" height="{height}" fill="#ffffff"/>',
        *[
            f'<path d="M{left:.1f} {y:.1f}H{right:.1f}" stroke="#000000" stroke-width="{STROKE}"/>'
            for left, right, y in sheet.rules
        ],
        *[
            f'<text x="{x:.1f}" y="{y:.1f}" font-size="{size:g}" fill="{colour}">'
            f"{escape(in_order(text), quote=False)}</text>"
            for text, x, y, size, colour in sheet.letterings
        ],
        "</svg>\n",
    ]
    return "\n".join(lines).encode()
