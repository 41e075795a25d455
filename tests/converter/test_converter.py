from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import acqsim
from acqsim.converter import Rejection, convert, load_language, shipped_languages
from acqsim.converter.tag_sets import MOR, UD
from acqsim.converter.trees import Token, Utterance
from acqsim.corpus.loading import read_trees
from acqsim.logic.applicative import write_form
from acqsim.logic.readable import readable
from tests.converter.trees import form, scrambled, utterance

# The worked examples of thesis A.1. We keep inflections, and give auxiliaries and eq the event.
THESIS = [
    (
        "pro|you/2/SUBJ v|have/0/ROOT qn|another/4/DET n|cookie/2/OBJ prep|on/2/JCT "
        "det|the/7/DET n|table/5/POBJ",
        "lambda $0_{ev}.and(v|have(pro|you,qn|another($1,n|cookie($1)),$0),"
        "prep|on(det|the($2,n|table($2)),$0))",
    ),
    (
        "det|a/4/DET adj|nice/4/MOD adj|big/4/MOD n|ball/0/ROOT",
        "det|a($0,and(adj|nice($0),adj|big($0),n|ball($0)))",
    ),
    (
        "pro|you/2/SUBJ v|have/0/ROOT qn|another/4/DET n|cookie/2/OBJ",
        "lambda $0_{ev}.v|have(pro|you,qn|another($1,n|cookie($1)),$0)",
    ),
    (
        "pro|you/3/SUBJ v|stay/3/COORD conj|and/0/ROOT v|talk/3/COORD",
        "lambda $0_{ev}.and(v|stay(pro|you,$0),v|talk(pro|you,$0))",
    ),
    (
        "pro|you/3/SUBJ v|go/3/SRL v|get/0/ROOT pro:poss:det|your/5/MOD n|paper/3/OBJ",
        "lambda $0_{ev}.and(v|go(pro|you,$0),v|get(pro|you,pro:poss:det|your($1,n|paper($1)),$0))",
    ),
    (
        "part|go-PROG/0/ROOT inf|to/3/INF v|sit/1/XCOMP adv:loc|down/3/JCT",
        "lambda $0_{ev}.and(part|go-PROG(pro|you,$0),v|sit(pro|you,$0),adv:loc|down($0))",
    ),
    (
        "pro|we/3/SUBJ aux|will/3/AUX v|have/0/ROOT det|a/5/DET n|cookie/3/OBJ",
        "lambda $0_{ev}.aux|will(v|have(pro|we,det|a($1,n|cookie($1)),$0),$0)",
    ),
    (
        "n:prop|Bonzo/2/SUBJ v:cop|be&3S/0/ROOT det|a/4/DET n|dog/2/PRED",
        "lambda $0_{ev}.eq(n:prop|Bonzo,det|a($1,n|dog($1)),$0)",
    ),
    ("n:prop|Bonzo/2/SUBJ v:cop|be&3S/0/ROOT adj|brown/2/PRED", "adj|brown(n:prop|Bonzo)"),
    (
        "pro:wh|what/2/PRED v:cop|be/0/ROOT det|the/4/DET n|cookie/2/SUBJ ?",
        "lambda $0_{e}.lambda $1_{ev}.eq($0,det|the($2,n|cookie($2)),$1)",
    ),
    (
        "adv:wh|where/2/PRED v:cop|be/0/ROOT det|the/4/DET n|bicycle/2/SUBJ ?",
        "lambda $0_{e}.eqLoc(det|the($1,n|bicycle($1)),$0)",
    ),
    (
        "co|well/5/COM mod|do/5/AUX neg|not/2/NEG pro|you/5/SUBJ v|swim/0/ROOT n:prop|Kim/5/VOC ?",
        "lambda $0_{ev}.Q(not(aux|do(v|swim(pro|you,$0),$0),$0),$0)",
    ),
]

BEYOND = {
    "imperative": ("v|pat/0/ROOT pro|it/1/OBJ", "λe.pat(you, it, e)"),
    "noun with preposition": (
        "det|a/2/DET n|jar/0/ROOT prep|of/2/NJCT n|bee-PL/3/POBJ",
        "a(x, of(∩(λy.bee-PL(y)), x) ∧ jar(x))",
    ),
    "why how when or where": (
        "adv:wh|why/3/JCT pro|he/3/SUBJ v|hop/0/ROOT ?",
        "λxλe.hop(he, e) ∧ why(x, e)",
    ),
    "degree": (
        "pro|it/2/SUBJ v:cop|be/0/ROOT adv:int|much/4/JCT adj|good&CP/2/PRED",
        "much(good&CP(it))",
    ),
    "complement clause": (
        "pro|I/2/SUBJ v|know/0/ROOT pro:wh|what/5/OBJ pro|he/5/SUBJ v|hide/2/COMP",
        "λe.know(I, ∩(λxλe2.hide(he, x, e2)), e)",
    ),
    "relative clause": (
        "det|the/2/DET n|frog/0/ROOT rel|that/5/CPZR pro|we/5/SUBJ v|feed/2/CMOD",
        "the(x, rel(∩(λe.feed(we, x, e))) ∧ frog(x))",
    ),
    "name of several words": ("n:prop|Mister/2/NAME n:prop|Badger/0/ROOT", "Badger+Mister"),
    "adverbial clause": (
        "pro|we/2/SUBJ v|hop/0/ROOT conj|if/5/CPZR pro|he/5/SUBJ v|sing/2/CJCT",
        "λe.if(∩(λe2.sing(he, e2)), e) ∧ hop(we, e)",
    ),
}

# Each sentence in earlier MOR, later MOR and UD.
SCHEMES = [
    (
        "n:prop|Kim/3/MOD poss|s/3/MOD n|sock/4/SUBJ v:cop|be&3S/0/ROOT prep|in/4/PRED "
        "det|the/7/DET n|jar/5/POBJ",
        "adj|Kim&dn-POSS/2/MOD n|sock/3/SUBJ cop|be&3S/0/ROOT prep|in/3/JCT det:art|the/6/DET "
        "n|jar/4/POBJ",
        "propn|Kim/3/NMOD-POSS part|s/1/CASE noun|sock/7/NSUBJ aux|be-Fin-Ind-Pres-S3/7/COP "
        "adp|in/7/CASE det|the-Def-Art/7/DET noun|jar/0/ROOT",
        "in(the(x, jar(x)), s(y, sock(y), Kim))",
    ),
    (
        "pro:wh|what/4/OBJ aux|be&3S/4/AUX pro:sub|he/4/SUBJ part|hide-PROG/0/ROOT ?",
        "pro:int|what/2/SUBJ cop|be&3S/0/ROOT pro:sub|he/2/PRED part|hide-PRESP/3/OM ?",
        "pron|what-Int-S1/4/OBJ aux|be-Fin-Ind-Pres-S3/4/AUX pron|he-Prs-Nom-S3/4/NSUBJ "
        "verb|hide-Part-Pres-S/0/ROOT ?",
        "λxλe.be&3S(hide-PROG(he, x, e), e)",
    ),
    (
        "pro|we/2/SUBJ v|see/0/ROOT n:prop|Jo/4/COORD coord|or/2/OBJ n:prop|Kim/4/COORD",
        "pro:sub|we/2/SUBJ v|see/0/ROOT n:prop|Jo/2/OBJ coord|or/3/CONJ n:prop|Kim/4/COORD",
        "pron|we-Prs/2/NSUBJ verb|see-Inf/0/ROOT propn|Jo/2/OBJ cconj|or/5/CC propn|Kim/3/CONJ",
        "λe.see(we, Jo ∨ Kim, e)",
    ),
    (
        "pro|we/2/SUBJ v|give/0/ROOT n:prop|Jo/2/OBJ2 n|jam/2/OBJ",
        "pro:sub|we/2/SUBJ v|give/0/ROOT n:prop|Jo/2/OBJ n|jam/2/OBJ",
        "pron|we-Prs/2/NSUBJ verb|give-Inf/0/ROOT propn|Jo/2/IOBJ noun|jam/2/OBJ",
        "λe.give(we, Jo, ∩(λx.jam(x)), e)",
    ),
]
TREES = [tree for tree, _ in (*THESIS, *BEYOND.values())] + [t for row in SCHEMES for t in row[:3]]


@pytest.mark.parametrize(("tree", "expected"), THESIS)
def test_the_worked_examples_of_the_thesis(tree, expected):
    assert form(tree, "thesis") is acqsim.read_form(expected)


@pytest.mark.parametrize("template", BEYOND)
def test_what_the_thesis_gave_up_on(template):
    tree, expected = BEYOND[template]
    assert readable(form(tree), classes=False) == expected
    with pytest.raises(Rejection) as rejected:
        form(tree, "thesis")
    assert rejected.value.reason == f"beyond the thesis: {template}"


@pytest.mark.parametrize("row", SCHEMES)
def test_the_tag_sets_give_one_form(row):
    (meaning,) = {form(tree) for tree in row[:3]}
    assert readable(meaning, classes=False) == row[3]


def test_coordinated_verbs_share_an_object():
    tree = "pro|we/3/SUBJ v|wash/3/COORD coord|and/0/ROOT v|dry/3/COORD pro|it/3/OBJ"
    assert readable(form(tree), classes=False) == "λe.dry(we, it, e) ∧ wash(we, it, e)"


@pytest.mark.parametrize("tree", TREES)
def test_word_order_does_not_reach_the_meaning(tree):
    assert {convert(scrambled(utterance(tree), seed)).meaning for seed in range(8)} == {form(tree)}


@pytest.mark.parametrize(
    ("tree", "reason"),
    [
        ("co|oh/0/ROOT n:prop|Kim/1/VOC", "only communicators or vocatives"),
        ("pro|we/3/SUBJ pro|he/3/SUBJ v|hop/0/ROOT", "two subjects"),
        ("pro|we/2/SUBJ v|hop/0/ROOT zz|blick/2/JCT", "unknown part of speech zz"),
        ("pro|we/2/SUBJ v|hop/0/ROOT n|frog/2/ZZZ", "unknown grammatical relation ZZZ"),
    ],
)
def test_what_cannot_be_converted_whole_is_rejected(tree, reason):
    with pytest.raises(Rejection) as rejected:
        form(tree)
    assert rejected.value.reason == reason


@st.composite
def any_tree(draw):
    tag_set = draw(st.sampled_from([MOR, UD]))
    lemmas = st.sampled_from(["be", "what", "where", "that", "not", "or", "think", "dax", "a,b"])
    tags, relations = (st.sampled_from(sorted(table)) for table in (tag_set.tags, tag_set.roles))
    tokens = [
        Token("w", draw(tags), draw(lemmas), "", draw(st.integers(0, place)), draw(relations))
        for place in range(draw(st.integers(1, 6)))
    ]
    return Utterance("", tuple(tokens), draw(st.booleans()))


def outcome(of, language):
    try:
        return convert(of, language=language).meaning
    except Rejection as rejection:
        return rejection.reason


@settings(max_examples=400)
@given(any_tree(), st.sampled_from([load_language("und"), *shipped_languages()]))
def test_any_tree_is_rejected_or_well_typed_whatever_its_order(tree, language):
    result = outcome(tree, language)
    assert outcome(scrambled(tree, 1), language) == result
    assert isinstance(result, str) or acqsim.read_form(write_form(result)) is result


@pytest.mark.parametrize(
    "name", ["eve-chat-ud/010600a.cha", "spanish-chat", "mandarin-chat", "ud-short"]
)
def test_word_order_does_not_reach_the_meaning_of_real_trees(name, real_data):
    trees = [tree for tree in read_trees(real_data(name)) if not tree[0].problem]
    for seed, (tree, language) in enumerate(Random(0).sample(trees, 400)):
        assert outcome(scrambled(tree, seed), language) == outcome(tree, language), tree.text
