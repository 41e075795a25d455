"""What word processors, web pages and habit do to a line of TOML, and how to mend it."""

import re
from typing import NamedTuple

_STRING_OR_COMMENT = re.compile(r""""(?:[^"\\]|\\.)*+"|'[^']*'|#.*""")
_BACKSLASH = (
    "between double quotes a backslash starts an escape; write a Windows path with / or "
    "between single quotes, as in 'C:\\data\\eve'"
)
_CURLY = "these are curly quotes, as a word processor makes them; type straight ones: \" or '"
_OUTSIDE_STRINGS = {
    r"[“”„‟‘’‚«»＂]": _CURLY,
    r"[\xa0\u2000-\u200a\u202f\u3000]": (
        "this is a no-break space or the like, as copied from a web page; type a plain space"
    ),
    r"^\s*```": "this is the fence of a Markdown code block; delete it, and the one at the end",
    r"[–—−](?=\d)": "this is a dash, not a minus; type -",
    r"[\uff01-\uff5e]": "this is a full-width character; type the plain one",
    r"\\": _BACKSLASH,
    r"^[^=\[]*=\s*[-+]?\d+,\d+\s*$": "a number takes a decimal point, and a list takes [ ]",
    r"(?<==)\s*(True|False|TRUE|FALSE)\b": "write true or false in small letters",
}
_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|.)")
_PATH = re.compile(r'"([A-Za-z]:\\.*|\.\.?\\.*|.*\w\.[a-z]{2,7}|[\w*\\/.-]*\w\\\w[\w*\\/.-]+)"')


class Slip(NamedTuple):
    advice: str
    column: int


def slip_in(line: str, is_at_fault: bool) -> Slip | None:
    """In a line that the parser got past, only a string that a curly quote fails to close."""
    bare = _STRING_OR_COMMENT.sub(lambda found: "_" * len(found[0]), line)
    if not is_at_fault:
        found = re.search(r"[=\[,]\s*'(?!'')[^’]*(’)", bare)
        return Slip(_CURLY, found.start(1)) if found else None
    for pattern, advice in _OUTSIDE_STRINGS.items():
        if found := re.search(pattern, bare):
            return Slip(advice, found.start())
    for string in _double_quoted(line):
        if '"' in bare and (found := re.search("[“”]", string[0])):
            return Slip(_CURLY, string.start() + found.start())
        for escape in _ESCAPE.finditer(string[0]):
            if len(escape[1]) == 1 and escape[1] not in '"\\btnfr':
                return Slip(_BACKSLASH, string.start() + escape.start())
    return None


def escaped_path(line: str) -> Slip | None:
    r"""`"C:\new\tests"` is valid TOML, but holds a line break and a tab."""
    for string in _double_quoted(line) if "\\" in line else ():
        for escape in _ESCAPE.finditer(string[0]):
            if escape[1] in tuple("btnfr") and _PATH.fullmatch(string[0]):
                return Slip(_BACKSLASH, string.start() + escape.start())
    return None


def _double_quoted(line: str) -> list[re.Match[str]]:
    return [found for found in _STRING_OR_COMMENT.finditer(line) if found[0].startswith('"')]
