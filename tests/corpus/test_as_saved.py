"""Files as terminals, web pages, spreadsheets and Windows leave them, or need them."""

import pytest

from acqsim import AcqsimError, read_corpus, write_corpus
from acqsim.corpus.tokens import tokenise
from acqsim.learners.genlex.morphology import read_table
from acqsim.simulation.result_files import check_table_names

PAIR = "Sent: it swims\nSem: swim(it)\n"


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8", name="sample"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return save


def content(path):
    return [(pair.words, pair.meaning) for pair in read_corpus(path)]


@pytest.mark.parametrize("mark", ["\x1b[1;32m", "\xad", "\u200b", "\u200f", "\ufeff"])
def test_invisible_marks_make_no_new_word(saved, mark):
    assert content(saved(PAIR.replace("swim", f"sw{mark}im"))) == content(saved(PAIR))
    assert tokenise(f"sw{mark}im") == ("swim",)


def test_joiners_are_spelling():
    assert tokenise("a\u200cb") == ("a\u200cb",)


@pytest.mark.parametrize(
    ("word", "page"), [("утка", "cp1251"), ("ברווז", "cp1255"), ("鸭子", "gbk")]
)
def test_another_script_is_not_garbled_as_windows_1252(saved, word, page):
    with pytest.raises(AcqsimError, match=r"sample:3: .* save the file as UTF-8"):
        read_corpus(saved(PAIR + PAIR.replace("swims", word), page))


def test_a_zero_byte_in_text_is_located(saved):
    with pytest.raises(AcqsimError, match="zero byte in line 3"):
        read_corpus(saved(PAIR + "\0" + PAIR))


def test_a_spreadsheet_may_quote_the_cells_of_a_table(saved):
    plain = content(saved('trips, to "oz"\t( _to oz:_ci )\n'))
    assert content(saved('"trips, to ""oz"""\t"( _to oz:_ci )"\n')) == plain


def test_a_capital_lambda_is_not_taken_for_a_constant(saved):
    with pytest.raises(AcqsimError, match="'lambda' in small letters"):
        read_corpus(saved("rivers\n(Lambda $0 e (river:t $0))\n"))


def test_inflections_are_looked_up_in_small_letters(saved):
    assert read_table(saved("Cities City NOUN plural")) == {"cities": [("city", "noun", "plural")]}


def test_no_file_gets_a_name_that_windows_forbids(saved, tmp_path):
    corpus = read_corpus(saved(PAIR, name="_con_.sem"))
    assert [path.name for path in write_corpus(corpus, tmp_path / "out")] == ["001_con.txt"]
    with pytest.raises(AcqsimError, match="Windows"):
        check_table_names(["aux"])
