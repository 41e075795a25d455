"""What word processors, web pages and Windows do to a TOML file is named."""

import pytest

from acqsim.support.errors import InputError
from acqsim.support.toml_files import parse_toml


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("codes = “ita”", "curly quotes"),
        ('codes = "ita”', "curly quotes"),
        ("codes = 'ita’", "curly quotes"),
        ('codes = ["ita”, "it"]', "curly quotes"),
        ('codes\xa0= "ita"', "no-break space"),
        (r'corpus = "C:\Users\kim"', "Windows path"),
        (r'corpus = "data\eve"', "Windows path"),
        (r'corpus = "D:\tests\"', "Windows path"),
        (r'corpus = "data\train"', "Windows path"),
        (r'norms = "my files\norms.csv"', "Windows path"),
        ("rate = 0,5", "decimal point"),
        ("shuffle = True", "small letters"),
        ("```toml", "Markdown"),
        ("codes = ita # “Italian”", "Invalid value"),
    ],
)
def test_a_slip_is_named_with_its_line(line, message):
    with pytest.raises(InputError, match=rf"mine\.toml:2: .*{message}"):
        parse_toml(['title = "Kim’s “own”"', line, "seeds = 1"], "mine.toml")


def test_sound_strings_are_left_alone():
    lines = [r"a = 'C:\new'", r'b = "C:\\new"', r'c = "Two\nlines of title"', r"# C:\temp"]
    assert parse_toml(lines, "mine.toml") == {
        "a": r"C:\new",
        "b": r"C:\new",
        "c": "Two\nlines of title",
    }
