"""The reader and printer of COGS."""

import pytest

import acqsim
from acqsim.logic.roles import read_roles, write_roles
from acqsim.support.errors import InputError

FORMS = [
    "nap ( agent = * owl )",
    "pay ( agent = Jo , recipient = owl , theme = cup ( nmod . on = * rug ( nmod . in = Al ) ) )",
    "wish ( agent = owl , xcomp = nap ( agent = owl ) )",
    "say ( agent = Ida , ccomp = melt ( theme = * cup ) )",
    "Ida",
    "LAMBDA a . owl ( a )",
    "LAMBDA a . LAMBDA e . nap . agent ( e , a )",
    "LAMBDA a . LAMBDA b . LAMBDA e . hug . agent ( e , b ) AND hug . theme ( e , a )",
]
GOOD_LINE = "The owl napped .\tnap ( agent = * owl )\tin_distribution\n"


@pytest.mark.parametrize("form", FORMS)
def test_a_form_is_printed_as_it_was_read(form):
    assert write_roles(read_roles(form)) == form


def test_the_order_of_roles_does_not_reach_a_form_but_their_names_do():
    active = read_roles("hug ( agent = Ida , theme = owl )")
    assert read_roles("hug ( theme = owl , agent = Ida )") is active
    assert read_roles("hug ( theme = Ida , agent = owl )") is not active
    assert read_roles("roll ( agent = Ida )") is not read_roles("roll ( theme = Ida )")


def test_a_parse_that_is_no_form_of_cogs_is_still_printed():
    form = acqsim.read_form("lambda $0_{ev}.not(v|nap(pro|you,$0),$0)")
    assert acqsim.read_form(write_roles(form)) is form


def test_a_table_is_written_back_with_its_cases(tmp_path):
    (tmp_path / "train.tsv").write_text(GOOD_LINE + "Ida\tIda\tprimitive\n")
    corpus = acqsim.read_corpus(tmp_path / "train.tsv")
    acqsim.write_corpus(corpus, tmp_path / "copy")
    copy = acqsim.read_corpus(tmp_path / "copy")
    assert [(pair.words, pair.case) for pair in copy] == [
        (("the", "owl", "napped"), "in_distribution"),
        (("ida",), "primitive"),
    ]
    assert [pair.meaning for pair in copy] == [pair.meaning for pair in corpus]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("Ida napped .\tnap ( agent = Ida", r"expected '\)'"),
        ("Ida napped .\tnap ( agent Ida )", "expected '='"),
        ("Ida napped .\tnap ( agent = Ida ) )", "expected the end of the form"),
        ("Ida napped . nap ( agent = Ida )", "with tabs between them"),
        ("in_distribution\tnap ( agent = Ida )\tIda napped .", "the sentence comes first"),
        ("Ida napped .\tnap . agent ( x _ 1 , Ida )", "COGS with variables"),
        ("nap\tLAMBDA a . LAMBDA e . nap . agent ( e , z )", "a variable that a LAMBDA binds"),
    ],
)
def test_a_fault_is_shown_with_its_line(tmp_path, line, message):
    (tmp_path / "train.tsv").write_text(f"{GOOD_LINE}{line}\n")
    with pytest.raises(InputError, match=message) as caught:
        acqsim.read_corpus(tmp_path / "train.tsv")
    assert caught.value.line == 2


def test_cogs_shares_no_corpus_with_other_notations(tmp_path):
    (tmp_path / "a.tsv").write_text(GOOD_LINE)
    (tmp_path / "b.txt").write_text("Sent: ida naps\nSem: nap(ida)\nexample_end\n")
    with pytest.raises(InputError, match="one notation"):
        acqsim.read_corpus(tmp_path)


def test_the_real_development_set_is_printed_with_the_same_symbols(real_data):
    path = real_data("cogs") / "dev.tsv"
    written = [line.split("\t")[1] for line in path.read_text("utf-8").splitlines()]
    printed = [write_roles(pair.meaning) for pair in acqsim.read_corpus(path)]
    assert [sorted(form.split()) for form in printed] == [sorted(form.split()) for form in written]
