"""The one reader of tables."""

import pytest

from acqsim.corpus.sources import Text
from acqsim.corpus.tables import Column, is_table, read_table
from acqsim.support.errors import InputError

COLUMNS = (Column("word item"), Column("rating conc_m"), Column("note", optional=True))
INFLECTIONS = (Column("lemma"), Column("form"), Column("features"))


def read(content, columns=COLUMNS, is_row=None, encoding="utf-8"):
    return read_table(Text("t", "t", content.encode(encoding)), columns, is_row)


def has_features(lemma, form, features):
    return features.isupper()


@pytest.mark.parametrize(
    "content",
    [
        "word,rating\nduck,4.5\ngo,NA",
        "Item;Conc.M\r\n\r\nduck;4,5\r\n;\r\ngo;\r\n",
        "WORD\tRATING\tother\nduck\t4.5\t\ngo\t\t\n",
        'sep=,\nRatings, 2014\n\n"rating", "word",\n"4,5" , "duck",\nn/a, go,\n',
        "```\n| word | rating |\n|---|---|\n| duck | 4.5 |\n| go | |\n```\n",
        'word,rating,other\nduck,4.5,"two\nlines, ""quoted"""\n# a remark\ngo,,\n',
        "word,rating,\nduck,４．５,my remark\ngo,NA,\n",
        "word,rating\nduck,4.5\nword,rating\ngo,NA\n",
        '{"word": "duck", "rating": 4.5}\n\n{"Rating": null, "Word": "go", "more": []}\n',
        '[\n  {\n "word": "duck", "rating": "4,5"},\n  {"word": "go", "rating": NaN}\n]\n',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_table_however_it_was_saved(content, encoding):
    rows = read(content, encoding=encoding)
    assert [(r["word"], r.number("rating"), r["note"]) for r in rows] == [
        ("duck", 4.5, ""),
        ("go", None, ""),
    ]
    assert is_table(content.splitlines(), COLUMNS)


@pytest.mark.parametrize(
    ("content", "line", "message"),
    [
        ("word,rating\na,1\nb,2,5\n", 3, "3 cell.* header has 2.* decimal comma"),
        ("word,rating,\na,1,\nb,2,5\n", 3, "decimal comma"),
        ("word,rating,note\na,1,\nb,2\n", 3, "2 cell.* header has 3"),
        ("word\trating\tnote\na\t1\t\nb\t2\n", 3, "2 cell.* header has 3"),
        ('word,rating\n"a,1\nb,2\n', 2, "quote is not closed"),
        ('word,rating\n"a,1\n"b",2\n', 2, "quote is not closed"),
        ('word,rating\na,"1\nb,2\nc,3"\n', 2, "quote is not closed"),
        ('word,rating,other\na,1,"x\ny"\nb,high,\n', 4, "takes a number, not 'high'"),
        ("word,rating\na,inf\n", 2, "takes a number"),
        ("Title\nword,size\na,1\n", 2, "needs the columns word and rating, but it has: word, size"),
        ("word,rating,Rating\na,1,2\n", 1, "two columns are called 'rating'"),
        ('{"word": "a", "rating": 1}\n{"word": "b"}\n', 2, "needs the columns"),
        ('{"word": "a", "rating": 1\n{"word": "b", "rating": 1}\n', 1, "not valid JSON"),
        ('{"word": ["a"], "rating": 1}\n', 1, "plain text or a number"),
        ("", None, "an empty file"),
        ("<html>\n<p>Sign in</p>\n", None, "a web page"),
    ],
)
def test_a_fault_is_an_error_with_its_line(content, line, message):
    with pytest.raises(InputError, match=message) as caught:
        [row.number("rating") for row in read(content)]
    assert caught.value.line == line


def test_quotes_around_part_of_a_cell_are_text():
    assert [row["word"] for row in read('word\trating\n"hi" he said\t1\na 5" nail\t2\n')] == [
        '"hi" he said',
        'a 5" nail',
    ]


def test_a_row_of_totals_is_told_from_the_word_total(caplog):
    assert len(read("word,rating\na,1\nb,2\ntotal,4\n")) == 3
    assert len(read("word,rating\na,1\nb,2\nTotal,3\n")) == 2
    assert "t:4: passed over as a row of totals" in caplog.text


@pytest.mark.parametrize(
    "content",
    [
        "go\twent\tV;PST\nox\toxen\tN;NOM;PL\n",
        "go,went,V;PST\nox,oxen,N;NOM;PL\n",
        "Form\tLemma\tFeatures\nwent\tgo\tV;PST\noxen\tox\tN;NOM;PL\n",
        "Some verbs and nouns\n\nstem\tword\ttags\ngo\twent\tV;PST\nox\toxen\tN;NOM;PL\n",
    ],
)
def test_a_table_may_have_no_header(content):
    assert [list(row.cells.values()) for row in read(content, INFLECTIONS, has_features)] == [
        ["go", "went", "V;PST"],
        ["ox", "oxen", "N;NOM;PL"],
    ]


def test_what_is_passed_over_without_a_header_is_told(caplog):
    read("Some verbs\ngo\twent\tV;PST\tchecked\n", INFLECTIONS, has_features)
    assert "t:1: passed over as a title: 'Some verbs'" in caplog.text
    assert "t: passed over column 4" in caplog.text


def test_prose_is_no_table():
    lines = ["Dear Kim,", "the word, and its rating, are lost."]
    assert not is_table(lines, COLUMNS)
    assert not is_table(lines, INFLECTIONS, has_features)
