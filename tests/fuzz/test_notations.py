"""Any text is read or refused, and what is read prints as text that reads the same."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from acqsim.ccg.categories import read_category
from acqsim.corpus.readers.ages import read_months
from acqsim.corpus.text import decode_lines
from acqsim.corpus.tokens import tokenise
from acqsim.logic.notation import NOTATIONS
from acqsim.logic.readable import readable
from acqsim.logic.types import read_type
from tests.fuzz.texts import attempt, fuzz, like

APPLICATIVE = like(
    "lambda $0_{ev}.v|see&PAST(pro|we,det|a($1,and(n|duck($1),adj|big($1))),$0)",
    "lambda $0_{<e,t>}.lambda $1_{r}.or(not($0(it)),want(we,lambda $2_{e}.soup_2($2),$1))",
    "lambda $0_{e}.$0(and(kim,it))",
)
BRACKETED = like(
    "(lambda $0 e (and (river:t $0) (not (exists $1 (loc:t $0 $1))) (> (len:i $0) 5:i)))",
    "(argmax $0 (or (town:t $0) (= $0 oz:c)) (size:i $0))",
    "( _lambda x e ( _and ( _trip x ) ( _to x oz:_ci ) ) )",
    "(answer (town (loc_2 (stateid avalon:e))))",
)


@pytest.mark.parametrize("name", NOTATIONS)
@fuzz
@given(st.data())
def test_forms(name, data):
    read, write = NOTATIONS[name]
    if form := attempt(read, data.draw(APPLICATIVE if "pairs" in name else BRACKETED)):
        assert readable(form)
        assert read(write(form)) is form


@fuzz
@given(like("(S\\NP)/NP", "S[q]|WH/(N/N)\\PP"))
def test_categories(text):
    if category := attempt(read_category, text):
        assert read_category(str(category)) is category


@fuzz
@given(like("<e,<ev,t>>", "<<e,t>,e>"))
def test_types(text):
    if type := attempt(read_type, text):
        assert read_type(str(type)) is type


@fuzz
@given(like("1;06.15", "2;", "18.5"))
def test_ages(text):
    months = read_months(text)
    assert months is None or 0 <= months < 13_000


@fuzz
@given(like("Well, it ’s Zoé's duck … ? IMIT"))
def test_sentences(text):
    assert all(word.split() == [word] for word in tokenise(text))


@fuzz
@given(
    st.sampled_from([b"", b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff", b"Sent: a b c d"]), st.binary()
)
def test_bytes(start, rest):
    lines = attempt(decode_lines, start + rest, "sample") or []
    assert not set("".join(lines)) & set("\0\r\n\ufeff")
