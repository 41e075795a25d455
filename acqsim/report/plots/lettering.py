"""Users' words on figures: always literal text, and never an empty box."""

from functools import cache

from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.text import Text

_MAIN_FONT = "DejaVu Sans"
_FOOTER_INCHES = 0.2


def set_literal(text: Text, words: str) -> None:
    """Show `words` without reading `$` as mathematics, in whichever installed fonts have them.

    A character that no font has is shown by its code point, as <U+4E00>.
    """
    fonts = {char: font_with(char) if char.isprintable() else None for char in words}
    text.set_text("".join(char if fonts[char] else f"<U+{ord(char):04X}>" for char in words))
    text.set_fontfamily(list(dict.fromkeys([_MAIN_FONT, *filter(None, fonts.values())])))
    text.set_parse_math(False)
    text.set_usetex(False)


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
