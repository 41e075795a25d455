import codecs
import unicodedata

import pytest

from acqsim.corpus.text import NotTextError, decode_lines
from acqsim.support.errors import InputError, LimitError
from acqsim.support.limits import MAX_LINE_CHARACTERS

LINES = ["Sent: más café ?", "", "Sem: café"]
TEXT = "\n".join(LINES) + "\n"
SAVED = {
    "utf-8": TEXT.encode(),
    "utf-8 with a mark": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "utf-16-be with a mark": codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
    "utf-16-le unmarked": TEXT.encode("utf-16-le"),
    "utf-16-be unmarked": TEXT.encode("utf-16-be"),
    "utf-32": TEXT.encode("utf-32"),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "cr": TEXT.replace("\n", "\r").encode(),
    "decomposed": unicodedata.normalize("NFD", TEXT).encode(),
    "trailing space": TEXT.replace("\n", " \t\n").encode(),
    "no final newline": TEXT.rstrip().encode(),
    "dos end of file": TEXT.encode() + b"\x1a",
}


@pytest.mark.parametrize("way", SAVED)
def test_every_way_of_saving_gives_the_same_lines(way, caplog):
    assert decode_lines(SAVED[way], "f") == LINES
    assert not caplog.records


def test_windows_1252_is_read_with_a_warning(caplog):
    assert decode_lines(f"\n{TEXT}".encode("cp1252"), "old.txt") == ["", *LINES]
    assert "old.txt:2: not UTF-8, so read as Windows-1252" in caplog.text


def test_damaged_utf8_is_not_mistaken_for_windows_1252():
    with pytest.raises(InputError, match="0xe9 is not valid UTF-8") as caught:
        decode_lines(TEXT.encode() + b"caf\xe9\n", "f")
    assert (caught.value.line, caught.value.column) == (4, 3)


def test_a_byte_of_no_known_encoding_is_located():
    with pytest.raises(InputError, match=r"f:2: byte 0x81"):
        decode_lines(b"one\ntwo \x81", "f")


def test_cut_off_utf16_is_refused():
    with pytest.raises(InputError, match="not valid UTF-16"):
        decode_lines(TEXT.encode("utf-16")[:-1], "f")


def test_only_line_ends_end_lines():
    assert decode_lines("a\x0cb\u2028c\nd".encode(), "f") == ["a\x0cb\u2028c", "d"]


def test_binary_data_is_not_text():
    with pytest.raises(NotTextError):
        decode_lines(bytes(range(256)), "f")


def test_the_line_limit_is_exact():
    longest = b"a" * MAX_LINE_CHARACTERS
    assert len(decode_lines(longest, "f")[0]) == MAX_LINE_CHARACTERS
    with pytest.raises(LimitError, match="f:2: the line has over"):
        decode_lines(b"\n" + longest + b"a", "f")
