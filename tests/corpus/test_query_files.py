import pytest
from hypothesis import given
from hypothesis import strategies as st

from acqsim import AcqsimError, read_corpus, write_corpus
from acqsim.corpus.readers.query_files import read_atis, read_geoquery
from acqsim.corpus.sources import Text
from acqsim.logic.expressions import read_expression
from acqsim.logic.notation import NOTATIONS
from tests.geography import STATES, questions, write_domain

GEO = "big lakes\n(lambda $0 e (and (big:t $0) (lake:t $0)))\n\n"
FUNQL = "towns of avalon\n(answer (town (loc_2 (stateid avalon:e))))\n\n"
ATIS = "trips to oz\t( _lambda $0 e ( _and ( _to $0 oz:_ci ) ( _trip $0 ) ) )\n"


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "data").write_text(text, encoding=encoding)
    return read_corpus(tmp_path / "data")


@pytest.mark.parametrize(
    ("text", "notation"), [(GEO, "geoquery"), (FUNQL, "geoquery"), (ATIS, "atis")]
)
def test_a_file_is_recognised_and_written_back_in_its_layout(tmp_path, text, notation):
    corpus = read(tmp_path, "// a comment\n" + text.replace("\n", "\r\n"), "utf-16")
    assert (corpus.notation, [pair.line for pair in corpus]) == (notation, [2])
    [path] = write_corpus(corpus, tmp_path / "out")
    assert path.read_text() == text


def test_knowledge_beside_a_corpus_is_passed_over(tmp_path):
    corpus = read_corpus(write_domain(tmp_path))
    assert [file.name for file in corpus.files] == ["test", "train"]
    assert {name for name, _ in corpus.ignored} == {"names", "types", "signatures"}


def test_a_variable_needs_no_dollar_sign():
    bare = read_expression("( _lambda x e ( _and ( _trip x ) ( _to x oz:_ci ) ) )")
    assert bare is read_expression(ATIS.split("\t")[1])


def test_a_form_with_an_unbound_variable_is_kept_without_a_meaning(tmp_path, caplog):
    corpus = read(tmp_path, GEO + "its size\n(size:i $3)\n")
    assert [pair.problem for pair in corpus] == ["", "nothing binds the variable $3"]
    assert "data:5: nothing binds" in caplog.text
    assert len(read_corpus(*write_corpus(corpus, tmp_path / "out"))) == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GEO + "lakes\n(lake:t a:l", r"data:5: expected '\)'\n  \(lake:t a:l\n {13}\^"),
        (GEO + "lakes\n\n" + GEO, "data:4: this sentence has no form"),
        (GEO + "(lake:t a:l)\n", "data:4: this form has no sentence"),
        (GEO + ".\n(lake:t a:l)\n", "data:4: the sentence has no words"),
        (ATIS + "trips ( _trip a:_b )\n", "data:2: .* a row is sentence, form, with tabs"),
        (ATIS + "go\t( _go a ) )\n", r"data:2: expected the form to end here\n.*\n {15}\^"),
    ],
)
def test_faults_are_shown_in_place(tmp_path, text, message):
    with pytest.raises(AcqsimError, match=message):
        read(tmp_path, text)


def test_notations_are_not_mixed(tmp_path):
    (tmp_path / "pairs").write_text("Sent: Kim\nSem: n:prop|Kim\n")
    (tmp_path / "queries").write_text(questions(STATES))
    with pytest.raises(AcqsimError, match="a corpus has one notation"):
        read_corpus(tmp_path)


PIECES = [
    *"()()\t\n\n",
    "(lambda $0 e ",
    "(lambda x e ",
    "(and ",
    "(f $0 ",
    "($0 ",
    "$0 ",
    "x ",
    "a:s ",
]


@pytest.mark.parametrize("reader", [read_geoquery, read_atis])
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=2)).map("".join))
def test_any_text_is_read_or_refused_clearly(reader, text):
    start = "a\n" if reader is read_geoquery else "a\t"
    try:
        corpus = reader(Text("data", "data", (start + text).encode()))
    except AcqsimError as error:
        assert str(error).startswith("data")
    else:
        assert all(pair.words and (pair.meaning or pair.problem) for pair in corpus)


@pytest.mark.parametrize(
    ("name", "files", "pairs", "meaningless", "notation"),
    [
        ("geo880", 5, 2641, 1, "geoquery"),
        ("geo250", 160, 20000, 0, "geoquery"),
        ("atis", 3, 5418, 0, "atis"),
    ],
)
def test_real_benchmarks_load_and_round_trip(real_data, name, files, pairs, meaningless, notation):
    corpus = read_corpus(real_data(name))
    assert (len(corpus.files), len(corpus), corpus.notation) == (files, pairs, notation)
    assert sum(pair.meaning is None for pair in corpus) == meaningless
    read, write = NOTATIONS[notation]
    assert all(read(write(form)) is form for form in {pair.meaning for pair in corpus} - {None})
