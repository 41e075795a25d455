import pytest

from acqsim.logic.applicative import read_form
from acqsim.logic.inference import infer
from acqsim.logic.syntax import Syntax
from acqsim.logic.terms import Constant, subterms
from acqsim.logic.types import basic


def types(term):
    return {c.name: c.type.text for c in subterms(term) if isinstance(c, Constant)}


@pytest.mark.parametrize(
    ("form", "whole", "constants"),
    [
        ("kim", "e", {"kim": "e"}),
        (
            "lambda $0_{ev}.see(kim,a($1,duck($1)),$0)",
            "<ev,t>",
            {"see": "<e,<e,<ev,t>>>", "kim": "e", "a": "<<e,t>,e>", "duck": "<e,t>"},
        ),
        (
            "argmax($0,state($0),size($0))",
            "e",
            {"argmax": "<<e,t>,<<e,t>,e>>", "state": "<e,t>", "size": "<e,t>"},
        ),
        ("lambda $0_{e}.on($0,mat)", "<e,t>", {"on": "<e,<e,t>>", "mat": "e"}),
        ("and(kim,lee)", "e", {"kim": "e", "lee": "e"}),
        ("not(kim)", "t", {"not": "<e,t>", "kim": "e"}),
        ("not(wet(kim))", "t", {"not": "<t,t>", "wet": "<e,t>", "kim": "e"}),
        (
            "want(lambda $0_{e}.soup($0))",
            "t",
            {"want": "<e,t>", "∩": "<<e,t>,e>", "soup": "<e,t>"},
        ),
        ("lambda $0_{e}.$0(kim)", "<e,t>", {"∪": "<e,<e,t>>", "kim": "e"}),
        ("lambda $0_{<e,t>}.$0(kim)", "<<e,t>,t>", {"kim": "e"}),
    ],
)
def test_constants_are_typed_from_their_arguments(form, whole, constants):
    term = read_form(form)
    assert (term.type.text, types(term)) == (whole, constants)


def test_a_notation_can_decide_result_types():
    x = Syntax("$0")
    form = Syntax("argmax", (x, Syntax("state", (x,)), Syntax("size", (x,), result=basic("i"))))
    assert types(infer(form))["argmax"] == "<<e,t>,<<e,i>,e>>"


def test_an_inner_lambda_hides_an_outer_one():
    hidden = read_form("lambda $0_{e}.lambda $0_{ev}.rain($0)")
    assert hidden is read_form("lambda $0_{e}.lambda $1_{ev}.rain($1)")
