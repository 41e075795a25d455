import json
import pickle

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from acqsim.logic.applicative import read_form, write_form
from acqsim.logic.encoding import decode, encode
from acqsim.logic.notation import NOTATIONS
from acqsim.logic.readable import readable
from acqsim.support.errors import AcqsimError, InputError, LimitError
from acqsim.support.limits import MAX_FORM_DEPTH, MAX_FORM_SYMBOLS

SEES = "lambda $0_{ev}.v|see(pro|we,det|a($1,n|duck($1)),$0)"
PIECES = ["lambda $0_{e}.", "lambda $1_{<e,t>}.", "lambda", "$0", "$1", "and", "f", *"(),_{}<> "]


@st.composite
def forms(draw, scope=(), depth=4):
    """The text of a closed form, as noisily typed as a corpus's."""
    kind = draw(st.sampled_from(["leaf", "lambda", "binder", "call", "call"])) if depth else "leaf"
    if kind == "leaf":
        return draw(st.sampled_from([*scope, "kim", "n|lee-PL"]))
    new = f"${len(scope)}"
    inner = forms(scope if kind == "call" else (*scope, new), depth - 1)
    if kind == "lambda":
        type = draw(st.sampled_from(["e", "ev", "<e,t>", "<<e,t>,e>"]))
        return f"lambda {new}_{{{type}}}.{draw(inner)}"
    arguments = ",".join(draw(st.lists(inner, min_size=1, max_size=3)))
    if kind == "binder":
        return f"{draw(st.sampled_from([*scope, 'the']))}({new},{arguments})"
    return f"{draw(st.sampled_from([*scope, 'f', 'and', 'or']))}({arguments})"


@given(forms())
@example("argmax($0,state($0),size($0))")
@example("want(lambda $0_{e}.soup($0))")
@example("lambda $0_{e}.$0($1,duck($1))")
def test_forms_round_trip(text):
    term = read_form(text)
    for read, write in (NOTATIONS["pairs"], NOTATIONS["pairs-r"]):
        assert read(write(term)) is term
    assert decode(json.loads(json.dumps(encode(term)))) is term
    assert pickle.loads(pickle.dumps(term)) is term
    assert "#" not in readable(term)


@pytest.mark.parametrize("notation", ["geoquery", "atis"])
def test_bracketed_forms_round_trip(notation):
    read, write = NOTATIONS[notation]
    term = read("(lambda $0 e (and (goat:t $0) (< (age $0) (count $1 (in $1 north:p)))))")
    assert read(write(term)) is term


def test_a_form_is_written_as_corpora_write_it():
    assert write_form(read_form(SEES)) == SEES
    assert NOTATIONS["pairs-r"].write(read_form(SEES)) == SEES.replace("{ev}", "{r}")


def test_the_notation_for_people():
    assert readable(read_form(SEES)) == "λe.v|see(pro|we, det|a(x, n|duck(x)), e)"
    assert readable(read_form(SEES), classes=False) == "λe.see(we, a(x, duck(x)), e)"
    assert readable(read_form("and(f(a),or(g(a),h(a)))")) == "f(a) ∧ (g(a) ∨ h(a))"


@pytest.mark.parametrize(
    ("text", "caret", "problem"),
    [
        ("f(a", "   ^", "expected ',' or"),
        ("f(a,)", "    ^", "expected a constant"),
        ("f(a))", "    ^", "expected the form to end"),
        ("f(a,$3)", "    ^", r"nothing binds the variable \$3"),
        ("lambda $0.f($0)", "^", "expected a typed variable"),
        ("lambda $0_{<e}.a", "           ^", "is not a type"),
        ("f(∩(a))", "  ^", "reserved"),
    ],
)
def test_a_caret_points_at_the_fault(text, caret, problem):
    with pytest.raises(InputError, match=problem) as caught:
        read_form(text)
    assert str(caught.value).splitlines()[1:] == [f"  {text}", f"  {caret}"]


def test_the_depth_limit_is_exact_and_safe():
    def nested(depth):
        return "f(" * depth + "a" + ")" * depth

    deepest = read_form(nested(MAX_FORM_DEPTH))
    assert write_form(decode(encode(deepest))) == nested(MAX_FORM_DEPTH)
    for depth in MAX_FORM_DEPTH + 1, 20_000:
        with pytest.raises(LimitError, match="nested over"):
            read_form(nested(depth))


def test_the_size_limit_is_exact_and_safe():
    def wide(symbols):
        return f"f({','.join('a' * (symbols - 1))})"

    widest = read_form(wide(MAX_FORM_SYMBOLS))
    assert write_form(decode(encode(widest))) == wide(MAX_FORM_SYMBOLS)
    with pytest.raises(LimitError, match="symbols"):
        read_form(wide(MAX_FORM_SYMBOLS + 1))


def test_a_huge_type_is_beyond_a_limit():
    with pytest.raises(LimitError, match="the type has over"):
        read_form("lambda $0_{" + "<e," * 500 + "t" + ">" * 500 + "}.$0")


@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_text_is_a_form_or_a_clear_error(text):
    try:
        term = read_form(text)
    except AcqsimError as error:
        assert str(error).endswith("^")
    else:
        assert term.free == 0


@pytest.mark.parametrize(
    "value",
    [
        None,
        [],
        ["apply"],
        ["and"],
        ["variable", -1, "e"],
        ["constant", "a", "<e"],
        ["apply", ["constant", "a", "e"], ["constant", "b", "e"]],
    ],
)
def test_a_damaged_encoding_is_refused(value):
    with pytest.raises(ValueError, match="not an encoded term"):
        decode(value)
