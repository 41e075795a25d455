"""The one place where bytes become lines, however the text was saved.

- UTF-8 and UTF-16 with or without a byte-order mark; LF, CRLF or CR; composed or decomposed
  accents: All give the same corpus.
- Terminal colour codes, soft hyphens, zero-width spaces, marks of direction: Dropped. Joiners stay,
  since some scripts spell with them.
- Other bytes: Read as Windows-1252 with a warning. Damaged UTF-8 is an error, and so are four
  accented letters in a row, which show another script's code page.
"""

import codecs
import logging
import re
import unicodedata

from acqsim.support.errors import InputError, LimitError
from acqsim.support.limits import MAX_FILE_BYTES, MAX_LINE_CHARACTERS

logger = logging.getLogger(__name__)

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
)
_SAMPLE_BYTES = 4096
_LEAST_TEXT_BYTES = 12
# str.splitlines also breaks at form feeds and the like, which would shift line numbers.
_LINE_END = re.compile(r"\r\n|\r|\n")
_DOS_END_OF_FILE, _REPLACEMENT = "\x1a", "\ufffd"
# Colour codes of a terminal, soft hyphens, zero-width spaces, marks of direction, and the
# byte-order marks of files joined with `cat`. Joiners stay, since some scripts spell with them.
_INVISIBLE = re.compile(r"\x1b\[[0-9;]*[mK]|[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
# No Western word has four accents in a row, but one in Cyrillic, Hebrew or Chinese looks so.
_OTHER_SCRIPT = re.compile(rb"([\xa1-\xfe])(?!\1\1)[\xa1-\xfe]{3}")


class NotTextError(InputError):
    """Bytes that are no text at all, such as an image or a recording."""


def check_size(size: int, file: str) -> None:
    if size > MAX_FILE_BYTES:
        raise LimitError(f"the file is over {MAX_FILE_BYTES // 2**20} MiB; split it", file)


def decode_lines(data: bytes, file: str) -> list[str]:
    """The lines of a text in NFC, without trailing space. Line n is at index n - 1."""
    check_size(len(data), file)
    text = _decode(data, file).rstrip(_DOS_END_OF_FILE)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    lines = text.split("\n")
    if not lines[-1]:
        lines.pop()
    if max(map(len, lines), default=0) > MAX_LINE_CHARACTERS:
        number = next(n for n, line in enumerate(lines, 1) if len(line) > MAX_LINE_CHARACTERS)
        raise LimitError(f"the line has over {MAX_LINE_CHARACTERS:,} characters", file, number)
    if "\x1b" in text:
        return [as_seen(line).rstrip() for line in lines]
    return [(line if line.isascii() else as_seen(line)).rstrip() for line in lines]


def as_seen(text: str) -> str:
    """Texts that look the same are the same: accents are composed, and the invisible is dropped."""
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text))


def tabs_in_lines(data: bytes) -> list[int]:
    """How many tabs each line had before it lost its trailing space."""
    text = data.decode(_evident_encoding(data) or "Latin-1", "replace")
    return [line.count("\t") for line in _LINE_END.split(text)]


def damaged_line(data: bytes) -> int | None:
    """The line of the first zero byte, if what comes before it is text."""
    before, zero, _ = data.partition(b"\0")
    if not zero or len(before) < _LEAST_TEXT_BYTES:
        return None
    lines = _LINE_END.split(before.decode("UTF-8", "replace"))
    is_text = all(
        _REPLACEMENT not in line and "".join(line.split()).isprintable() for line in lines
    )
    return len(lines) if is_text else None


def _decode(data: bytes, file: str) -> str:
    encoding = _evident_encoding(data)
    if encoding is None and b"\0" in data:
        if line := damaged_line(data):
            raise NotTextError("the text is damaged: this line has a zero byte", file, line)
        raise NotTextError("this is a binary file, not text", file)
    try:
        text = data.decode(encoding or "UTF-8")
    except UnicodeDecodeError as error:
        if encoding or _is_mostly_utf8(data):
            raise _undecodable(data, error.start, encoding or "UTF-8", file) from None
        return _decode_windows_1252(data, error.start, file)
    if "\0" in text:
        raise NotTextError("this is a binary file, not text", file)
    return text


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows itself by the zero half of each space, digit and Latin letter.
    sample = data[:_SAMPLE_BYTES]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > max(len(sample) / 16, 8 * min(even, odd)):
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    """Whether this is damaged UTF-8, whose sound accents Windows-1252 would garble."""
    text = data.decode("UTF-8", "replace")
    damaged = text.count(_REPLACEMENT)
    sound = len(text) - len(text.encode("ascii", "ignore")) - damaged
    return sound >= damaged


def _decode_windows_1252(data: bytes, first_accent: int, file: str) -> str:
    if other := _OTHER_SCRIPT.search(data):
        raise _undecodable(data, other.start(), "UTF-8 or Western European text", file, "ascii")
    try:
        text = data.decode("Windows-1252")
    except UnicodeDecodeError as error:
        raise _undecodable(data, error.start, "Windows-1252", file) from None
    logger.warning(
        "%s:%d: not UTF-8, so read as Windows-1252; if %r is the wrong character, save it as UTF-8",
        file,
        len(_LINE_END.split(text[:first_accent])),
        text[first_accent],
    )
    return text


def _undecodable(
    data: bytes, position: int, encoding: str, file: str, codec: str = ""
) -> InputError:
    before = _LINE_END.split(data[:position].decode(codec or encoding, "replace"))
    line = _LINE_END.split(data.decode(codec or encoding, "replace"))[len(before) - 1]
    problem = f"byte 0x{data[position]:02x} is not valid {encoding}; save the file as UTF-8"
    return InputError(problem, file, len(before), line, len(before[-1]))
