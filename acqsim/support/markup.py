"""Small pieces of HTML for notebooks, in which users' words and forms stay text."""

from collections.abc import Iterable
from html import escape

# Notebooks would otherwise set whatever lies between two $ signs as mathematics.
_NO_MATHEMATICS = "tex2jax_ignore mathjax_ignore"


def block(*parts: str) -> str:
    """Joins pieces that are HTML already."""
    return f'<div class="{_NO_MATHEMATICS}" style="overflow-x:auto">{"".join(parts)}</div>'


def formula(text: str) -> str:
    return f'<span style="font-family:serif;font-size:1.1em">{escape(text)}</span>'


def paragraph(text: str, lead: str = "") -> str:
    return f"<p><b>{escape(lead)}</b> {escape(text)}</p>" if lead else f"<p>{escape(text)}</p>"


def table(headings: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    def row(tag: str, cells: Iterable[object]) -> str:
        texts = [f'<{tag} style="text-align:left">{escape(str(c))}</{tag}>' for c in cells]
        return f"<tr>{''.join(texts)}</tr>"

    body = "".join(row("td", cells) for cells in rows)
    return f"<table><thead>{row('th', headings)}</thead><tbody>{body}</tbody></table>"
