"""Tables of lemma, form and features as a corpus."""

import pytest

import acqsim
from acqsim.support.errors import InputError

ROWS = "Apfel\tÄpfel\tN;MASC;PL\ngive up\tgave up\tV;PST\n"
HEARD = [
    ("apfel", "n|Apfel"),
    ("äpfel", "n|Apfel-MASC-PL"),
    ("give_up", "v|give%20up"),
    ("gave_up", "v|give%20up-PST"),
]


@pytest.fixture
def read(tmp_path):
    def heard(text, encoding="utf-8"):
        (tmp_path / "words.train").write_bytes(text.encode(encoding))
        return [(*p.words, str(p.meaning)) for p in acqsim.read_corpus(tmp_path / "words.train")]

    return heard


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (ROWS, "utf-8"),
        (ROWS.replace("\n", "\r\n\r\n"), "utf-16"),
        (ROWS.replace("Ä", "A\N{COMBINING DIAERESIS}").rstrip(), "utf-8-sig"),
        (ROWS.replace("\t", ",").replace("V;PST", "v; pst"), "cp1252"),
        ("Apfel\tN;MASC;PL\tÄpfel\ngive up\tV;PST\tgave up\n", "utf-8"),
        ('Form;Tags;Lemma\nÄpfel;"N;MASC;PL";Apfel\ngave up;"V;PST";give up\n', "utf-8"),
    ],
)
def test_a_row_is_heard_as_its_lemma_and_then_its_form(read, text, encoding):
    assert read(text, encoding) == HEARD


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("sing\tsang", "2 cell"),
        ("sing\tsang\tV;PST\tmore", "4 cell"),
        ("sing\t\tV;PST", "the form is empty"),
        ("\tsang\tV;PST", "the lemma is empty"),
        ("sing\tsang\tV;;PST", "a class and its features"),
        ("sing\tsang\tPST", "a class and its features"),
    ],
)
def test_a_bad_row_is_an_error_with_its_line(read, row, problem):
    with pytest.raises(InputError, match=f"words.train:3: .*{problem}"):
        read(f"{ROWS}{row}\n{ROWS}")


def test_a_first_line_that_is_no_row_is_not_dropped_in_silence(read, caplog):
    assert read(f"sing sang V;PST\n{ROWS}") == HEARD
    assert "words.train:1: passed over" in caplog.text


def test_marks_in_a_lemma_are_not_taken_for_an_inflection(read):
    heard = read("x-PL\tx-PLs\tN;PL\nx\txs\tN;PL\n")
    assert len({meaning for _, meaning in heard}) == 4


def test_a_lemma_may_have_the_name_of_a_column(read):
    assert read(f"text\ttexted\tV;PST\n{ROWS}")[1:] == [("texted", "v|text-PST"), *HEARD]


def test_the_published_tables_are_read_whole(real_data):
    for name, rows in (("eng_1000.train", 1000), ("deu_600.train", 600)):
        assert len(acqsim.read_corpus(real_data("inflection") / name)) == 2 * rows
