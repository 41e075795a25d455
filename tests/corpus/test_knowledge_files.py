import pytest
from hypothesis import given
from hypothesis import strategies as st

from acqsim import AcqsimError
from acqsim.corpus.readers.knowledge_files import (
    read_knowledge,
    read_np_list,
    read_signatures,
    read_types,
)
from acqsim.corpus.sources import Text
from acqsim.logic.expressions import read_expression
from tests.geography import SIGNATURES, TYPES


def text(content, encoding="utf-8"):
    return Text("file", "file", content.encode(encoding))


def test_an_np_list(caplog):
    content = """// places
        New Avalon  :- NP :new_avalon:s // a state
        new avalon :- NP : new_avalon:s
        oz :- NP : (cityid oz:e _:e)))
    """
    assert read_np_list(text(content, "utf-16")) == (
        (("new", "avalon"), read_expression("new_avalon:s")),
        (("oz",), read_expression("(cityid oz:e _:e)")),
    )
    assert "file:4: passed over 2 ')'" in caplog.text


def test_types_and_signatures():
    assert read_types(text(TYPES)) == {"lo": "e", "s": "lo", "c": "lo", "r": "lo"}
    assert read_signatures(text(SIGNATURES))["loc:t"] == [["r", "s", "t"], ["c", "s", "t"]]


def test_an_atis_relation_is_also_a_function():
    rows = "entity:\tci\tno\nunary:\ttown\ncat:\ttown\tci\nunary:\tslow\n"
    rows += "binary:\ttype:trip\tto\ttype:ci"
    assert read_signatures(text(rows)) == {
        "town": [["ci", "t"]],
        "slow": [["e", "t"]],
        "to": [["trip", "ci", "t"], ["trip", "ci"]],
    }


@pytest.mark.parametrize(
    ("reader", "content", "message"),
    [
        (read_np_list, "", "expected an NP list, but this is an empty file"),
        (read_np_list, "// none", "holds only comments"),
        (read_np_list, "a :- NP : a:s\nb = b:s", "file:2: expected 'PHRASE :- NP : FORM'"),
        (read_np_list, "a :- N : a:s", r"expected the category NP\n.*\n {7}\^"),
        (read_np_list, " :- NP : a:s", "no words"),
        (read_np_list, "a :- NP : (id a", r"file:1: expected '\)'\n.*\n {17}\^"),
        (read_np_list, "a :- NP : (lambda $0 e (a:t $0))", "must name an entity"),
        (read_types, "lo", r"expected '\('"),
        (read_types, "(\n(s lo\n(c lo))", "file:2: this '.' is never closed"),
        (read_types, "((a b) (b a))", "b a subtype of itself"),
        (read_types, "((a b) (a c))", "already has the parent b"),
        (read_types, "(a) b", "expected the file to end"),
        (read_types, SIGNATURES, "file:2: .*a type has one parent"),
        (read_signatures, TYPES, "file:2: expected a constant, its arguments"),
        (read_signatures, "unary: a\ncat: a", "file:2: expected 'cat: PREDICATE TYPE'"),
    ],
)
def test_faults_are_shown_in_place(reader, content, message):
    with pytest.raises(AcqsimError, match=message):
        reader(text(content))


@pytest.mark.parametrize("name", ["absent", "."])
def test_a_path_that_is_no_file(tmp_path, name):
    with pytest.raises(AcqsimError, match="cannot read it"):
        read_knowledge(types=tmp_path / name)


PIECES = [*"(())\n\t", "a ", "b ", "e ", "//", "a :- NP : ", "$0 ", "unary: ", "binary: "]


@pytest.mark.parametrize("reader", [read_np_list, read_types, read_signatures])
@given(st.lists(st.sampled_from(PIECES) | st.text(max_size=2)).map("".join))
def test_any_text_is_read_or_refused_clearly(reader, content):
    for start in ("", "(", "a :- NP : ", "cat: "):
        try:
            assert all(reader(text(start + content)))
        except AcqsimError as error:
            assert str(error).startswith("file")


@pytest.mark.parametrize("name", ["geo880", "geo250"])
def test_real_geoquery_knowledge_loads(real_data, name):
    lists = list(real_data(name).glob("*/*.geo"))
    assert lists
    for path in lists:
        told = read_knowledge(path, *path.parent.glob("*.types"), *path.parent.glob("*.lang"))
        assert len(told.names) > 80 and told.parents["s"] == "lo" and len(told.signatures) > 20


def test_real_atis_knowledge_loads(real_data):
    folder = real_data("atis")
    told = read_knowledge(folder / "lexicon.txt", signatures=folder / "atis_ontology.txt")
    assert len(told.names) == 976 and len(told.signatures) > 50
