"""Proofs as LaTeX: a whole document, in which each proof is a tabular that needs no macros."""

import logging
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from acqsim.ccg.proofs import COMBINATOR, Proof, Step
from acqsim.support.errors import AcqsimError

logger = logging.getLogger(__name__)

_ESCAPES = {
    **{char: f"\\{char}" for char in "#$%&{}"},
    # After \\, [ and * would be its arguments. The others would join into dashes and quotes.
    **{char: f"{{{char}}}" for char in "[]*"},
    **{char: f"{char}{{}}" for char in "-'"},
    # TeX's first text font has other signs in these places, and its typewriter font has these.
    **{char: rf"\texttt{{\char{ord(char)}}}" for char in '"^_`~'},
    "\\": r"\textbackslash{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}
_SIGNS = {
    "λ": r"\lambda",
    "∧": r"\wedge",
    "∨": r"\vee",
    "∩": r"\cap",
    "∪": r"\cup",
    "×": r"\times",
    "∅": r"\emptyset",
    "⁺": "{}^{+}",
}
_LATIN = frozenset(map(chr, range(0xC0, 0x17F))).union("¡¿‘’“”–—…") - set("×÷ĦħĸĿŀŉŦŧ")
"""What pdflatex can set beyond ASCII."""
_TOKEN = re.compile(r".[\u0300-\u036f]*")
"""A character, with any accents that stay apart from it."""
_EAST_ASIAN_FONT = "Noto Sans CJK SC"
_SHAPED_SCRIPTS = ("Arabic", "Bengali", "Devanagari", "Hebrew", "Tamil", "Telugu", "Thai")
"""Their letters join or stack only if fontspec is told the script."""
_MOST_WORDS = 150
"""TeX has no length over 5.7 m."""
_FIT = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%"
_STROKE = r"\leaders\hrule height 2.7pt depth -2.3pt\hskip 1em plus 1fill\kern0pt"


def as_latex(proofs: Sequence[Proof]) -> bytes:
    if (longest := max(len(proof.words) for proof in proofs)) > _MOST_WORDS:
        raise AcqsimError(f"{longest} words are too many for LaTeX; use .pdf or .svg")
    fonts: dict[str, None] = {}
    body = "\n\n\\bigskip\n".join(
        "\n".join(_tabular(proof, lambda text: _escaped(text, fonts))) for proof in proofs
    )
    packages = [r"\usepackage{graphicx}"]
    if fonts:
        # Without the second line, a character that the font lacks would vanish in silence.
        packages += [r"\usepackage{fontspec} % Compile with xelatex.", r"\tracinglostchars=3"]
        logger.warning(
            "pdflatex cannot set some of these characters. Compile the file with xelatex; "
            "it asks for %s, which you may change",
            " and ".join(f"the font {name}" for name in fonts),
        )
    elif not body.isascii():
        packages += [r"\usepackage[T1]{fontenc}", r"\usepackage{lmodern}"]
    lines = [
        r"\documentclass{article}",
        *packages,
        r"\pagestyle{empty}",
        r"\begin{document}",
        "% To use this in a paper, load the packages above and copy from here ...",
        body,
        "% ... to here.",
        "\\end{document}\n",
    ]
    return "\n".join(lines).encode()


def _tabular(proof: Proof, escaped: Callable[[str], str]) -> Iterator[str]:
    columns = len(proof.words)
    yield rf"\noindent{_FIT}"
    yield r"\setlength{\tabcolsep}{.4em}%"
    yield rf"\begin{{tabular}}{{{'c' * columns}}}"
    if proof.caption:
        yield rf"\multicolumn{{{columns}}}{{l}}{{\small {escaped(proof.caption)}}} \\[.5ex]"
    yield " & ".join(escaped(word.text) for word in proof.words) + r" \\[-.9ex]"
    for row in proof.rows:
        lines = [
            [_STROKE + _symbol(step, escaped) for step in row],
            [rf"\textsf{{{escaped(step.category)}}}" for step in row],
        ]
        for number in range(max(len(step.meaning) for step in row)):
            texts = ["".join(step.meaning[number : number + 1]) for step in row]
            lines.append([text and rf"\small\itshape {escaped(text)}" for text in texts])
        for number, cells in enumerate(lines, 1):
            is_by_rule = number == 1 or (number == len(lines) and row is not proof.rows[-1])
            yield " & ".join(_cells(row, cells)) + r" \\" + "[-.6ex]" * is_by_rule
    yield r"\end{tabular}}"


def _cells(row: Sequence[Step], contents: Sequence[str]) -> Iterator[str]:
    column = 0
    for step, content in zip(row, contents, strict=True):
        yield from [""] * (step.start - column)
        span, column = step.end - step.start, step.end
        yield content if span == 1 else rf"\multicolumn{{{span}}}{{c}}{{{content}}}"


def _symbol(step: Step, escaped: Callable[[str], str]) -> str:
    if not (parts := COMBINATOR.fullmatch(step.rule)):
        return step.rule and rf"\,{{\scriptsize {escaped(step.rule)}}}"
    arrow, name, degree, crosses = parts.groups()
    letter = rf"\mathbf{{{name}}}" * bool(name) + f"^{{{degree}}}" * bool(degree)
    return rf"{{\scriptsize${{{arrow}}}{letter}" + r"_{\times}" * bool(crosses) + "$}"


def _escaped(text: str, fonts: dict[str, None]) -> str:
    """`text` as itself. The fonts that it needs for other scripts are added to `fonts`."""
    parts = []
    tokens = _TOKEN.findall(unicodedata.normalize("NFC", text))
    for is_latin, group in groupby(tokens, lambda token: token.isascii() or token in _LATIN):
        run = "".join(group)
        if is_latin:
            parts.append(_plain(run))
        elif all(char in _SIGNS for char in run):
            parts.append(f"${''.join(_SIGNS[char] for char in run)}$")
        else:
            # A box to itself, so that a right-to-left word turns nothing round but itself.
            for font, own in groupby(_TOKEN.findall(run), _font_for):
                fonts[font] = None
                letters = "".join(own)
                script = _script_of(letters[0])
                choice = f"[Script={script}]" * (script in _SHAPED_SCRIPTS) + f"{{{font}}}"
                parts.append(rf"\mbox{{\upshape\fontspec{choice}{_plain(letters)}}}")
    return "".join(parts)


def _plain(text: str) -> str:
    return "".join(_ESCAPES.get(char, char) for char in text).replace(",,", ",{},")


def _font_for(token: str) -> str:
    from acqsim.report.plots.lettering import font_with  # Latin text needs no matplotlib

    if font := font_with(token[0]):
        return font
    if unicodedata.east_asian_width(token[0]) in "WFH":
        return _EAST_ASIAN_FONT
    return f"Noto Sans {_script_of(token[0])}".strip()


def _script_of(char: str) -> str:
    """Most characters are named after theirs, as THAI CHARACTER KO KAI is."""
    return unicodedata.name(char, "").partition(" ")[0].title()
