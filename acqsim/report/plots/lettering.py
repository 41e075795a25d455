"""Users' words on figures: always literal text, and never an empty box."""

import logging
import re
from collections.abc import Sequence
from functools import cache

import matplotlib
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.text import Text

logger = logging.getLogger(__name__)
_MAIN_FONT = "DejaVu Sans"
_FOOTER_INCHES = 0.2
_CHARACTERS_NAMED = 8
_CODE_POINT = re.compile(r"(?:<|&lt;)U\+([0-9A-F]{4,5})(?:>|&gt;)")


def set_literal(text: Text, words: str) -> None:
    """Show `words` without reading `$` as mathematics, in whichever installed fonts have them.

    A character that no font has is shown by its code point, as <U+4E00>.
    """
    fonts = {char: font_with(char) if char.isprintable() else None for char in words}
    text.set_text("".join(char if fonts[char] else code_point(char) for char in words))
    text.set_fontfamily(list(dict.fromkeys([_MAIN_FONT, *filter(None, fonts.values())])))
    text.set_parse_math(False)
    text.set_usetex(False)


def code_point(char: str) -> str:
    return f"<U+{ord(char):04X}>"


def spelt_out(text: str) -> list[str]:
    """The characters that stand in `text` as code points, for want of a font."""
    found = (chr(int(digits, 16)) for digits in _CODE_POINT.findall(text))
    return [char for char in found if char.isprintable() and not font_with(char)]


def with_characters(text: str) -> str:
    """Put those back, for a table or an SVG, whose reader has fonts of its own."""
    return _CODE_POINT.sub(lambda found: "".join(spelt_out(found[0])) or found[0], text)


def warn_of_fonts(missing: Sequence[str]) -> None:
    if missing := list(dict.fromkeys(missing)):
        logger.warning(
            "no installed font has %s, so the drawing shows code points such as %s. "
            "Use .svg, or install a font that has them and delete fontlist-*.json in %s",
            " ".join(missing[:_CHARACTERS_NAMED]) + " …" * (len(missing) > _CHARACTERS_NAMED),
            *(code_point(missing[0]), matplotlib.get_cachedir()),
        )


def set_lines(text: Text, *lines: str) -> None:
    """As `set_literal`, with each on a line of its own."""
    shown = []
    for line in lines:
        set_literal(text, line)
        shown.append(text.get_text())
    set_literal(text, "".join(lines))  # for the fonts of all the lines
    text.set_text("\n".join(shown))


def shorten(words: str, limit: int = 24) -> str:
    """`words` with its middle cut out if it is so long that it would squeeze the panels."""
    if len(words) <= limit:
        return words
    return f"{words[: limit // 2]}…{words[-(limit // 2 - 1) :]}"


def add_footer(figure: Figure, words: str) -> Text:
    """Name the source of the data on the figure itself, since figures travel without captions."""
    height = _FOOTER_INCHES / figure.get_figheight()
    if isinstance(layout := figure.get_layout_engine(), ConstrainedLayoutEngine):
        layout.set(rect=(0, height, 1, 1 - height))
    footer = figure.text(0.01, height / 2, "", size=8, color="0.3", va="center")
    set_literal(footer, shorten(words, 70))
    return footer


@cache
def font_with(char: str) -> str | None:
    others = sorted({font.name for font in font_manager.fontManager.ttflist if _is_plain(font)})
    for name in (_MAIN_FONT, *others):
        try:
            path = font_manager.findfont(font_manager.FontProperties(family=[name]))
            if font_manager.get_font(path).get_char_index(ord(char)):
                return name
        except (OSError, RuntimeError):  # a font that FreeType cannot scale, or that is gone
            continue
    return None


def _is_plain(font: font_manager.FontEntry) -> bool:
    # "Last Resort" claims every character and draws boxes; the other two are for mathematics.
    is_special = font.name.replace(" ", "").startswith(("LastResort", "STIXNon", "cm"))
    return font.style == "normal" and font.weight in (400, "normal") and not is_special
