"""Constructions in which scope or a role is easy to get wrong."""

from dataclasses import replace

import pytest

from acqsim.converter import Rejection, convert, load_language
from acqsim.logic.readable import readable
from tests.converter.trees import scrambled, shown, utterance

NEG, FIN = "Polarity=Neg", "Number=Sing|Person=3|VerbForm=Fin"
RIGHT = {
    "eng: we can not hop": (
        "PRON|we/4/nsubj AUX|can/4/aux PART|not/4/advmod VERB|hop/0/root",
        "λe.not(can(hop(we, e), e), e)",
    ),
    "eng: we must not": (
        "PRON|we/2/nsubj AUX|must/0/root PART|not/2/advmod",
        "λe.must(not(unspoken(we, e), e), e)",
    ),
    "eng: why do we not hop?": (
        "ADV|why/4/advmod PRON|we/4/nsubj PART|not/4/advmod VERB|hop/0/root ?",
        "λxλe.why(x, e) ∧ not(hop(we, e), e)",
    ),
    "eng: we do not see Jo but Kim": (
        "PRON|we/3/nsubj PART|not/3/advmod VERB|see/0/root PROPN|Jo/3/obj CCONJ|but/6/cc "
        "PROPN|Kim/4/conj",
        "λe.see(we, not(Jo) ∧ Kim, e)",
    ),
    "eng: Jo does not hop, does he?": (
        "PROPN|Jo/3/nsubj PART|not/3/advmod VERB|hop/0/root VERB|do/3/parataxis PRON|he/4/nsubj ?",
        "λe.Q(not(hop(Jo, e), e), e)",
    ),
    "eng: how about Jo?": (
        "ADV|how/0/root ADP|about/3/case PROPN|Jo/1/obl ?",
        "λe.Q(how_about(Jo, e), e)",
    ),
    "eng: we hop, I think": (
        "PRON|we/2/nsubj VERB|hop/0/root PRON|I/4/nsubj VERB|think/2/parataxis",
        "λe.think(I, ∩(λe2.hop(we, e2)), e)",
    ),
    "fra: Pia ne doit pas courir": (
        f"PROPN|Pia/3/nsubj ADV|ne/3/advmod/{NEG} VERB|devoir/0/root ADV|pas/3/advmod/{NEG} "
        "VERB|courir/3/xcomp",
        "λe.devoir(Pia, e) ∧ not(courir(Pia, e), e)",
    ),
    "fra: Pia ne voit pas que Jo": (
        f"PROPN|Pia/3/nsubj ADV|ne/3/advmod/{NEG} VERB|voir/0/root ADV|pas/3/advmod/{NEG} "
        "ADV|que/6/advmod PROPN|Jo/3/obj",
        "λe.not(voir(Pia, ∩(λx.que(x) ∧ Jo(x)), e), e)",
    ),
    "tur: Pia gelmedi değil": (
        f"PROPN|Pia/2/nsubj VERB|gel/0/root/{NEG} AUX|değil/2/aux/{NEG}",
        "λe.not(not(gel(Pia, e), e), e)",
    ),
    "tur: Pia mı Jo mu geldi?": (
        "PROPN|Pia/5/nsubj AUX|mi/1/aux:q PROPN|Jo/1/conj AUX|mi/3/aux:q VERB|gel/0/root ?",
        "λe.Q(gel(Jo ∨ Pia, e), e)",
    ),
    "spa: no, Pia canta": (
        f"ADV|no/4/advmod/{NEG} PUNCT|,/4/punct PROPN|Pia/4/nsubj VERB|cantar/0/root/{FIN}",
        "λe.cantar(Pia, e)",
    ),
    "spa: quién te lo da?": (
        "pro:int|quién/0/ROOT pro:obj|te/1/REL pro:obj|lo/2/JCT v|da-3S&PRES/3/POBJ ?",
        "λxλe.da(x, te, lo, e)",
    ),
    "jpn: ピアが来るのでジョーが寝る": (
        "PROPN|ピア/2/nsubj VERB|来る/6/advcl SCONJ|の/2/mark で:=AUX|だ/3/fixed "
        "PROPN|ジョー/6/nsubj VERB|寝る/0/root",
        "λe.ので(∩(λe2.来る(ピア, e2)), e) ∧ 寝る(ジョー, e)",
    ),
    "gle: ní Pia a chonaic Jo": (
        f"AUX|is/2/cop/{NEG} PROPN|Pia/0/root VERB|feic/2/csubj:cleft PROPN|Jo/3/obj",
        "λe.not(feic(Pia, Jo, e), e)",
    ),
}


@pytest.mark.parametrize("name", RIGHT)
def test_the_form_is_right_in_any_order(name):
    (tree, expected), code = RIGHT[name], name[:3]
    assert shown(tree, code) == expected
    for seed in range(5):
        meaning = convert(scrambled(utterance(tree), seed), language=load_language(code)).meaning
        assert readable(meaning, classes=False) == expected


def test_deps_overrules_the_object_as_controller():
    plain = utterance("PROPN|Pia/2/nsubj VERB|offer/0/root PROPN|Jo/2/iobj VERB|hop/2/xcomp")
    subject = replace(plain.tokens[0], further_heads=((4, "nsubj:xsubj"),))
    enhanced = replace(plain, tokens=(subject, *plain.tokens[1:]))
    assert "hop(Jo, e)" in readable(convert(plain).meaning, classes=False)
    assert "hop(Pia, e)" in readable(convert(enhanced).meaning, classes=False)


@pytest.mark.parametrize(
    ("code", "tree", "reason"),
    [
        (
            "eng",
            "c|wuffo/2/FLAT verb|bite-Fin-Ind-Past-S3/0/ROOT c|nummo/2/FLAT",
            "the role of a special form is unclear",
        ),
        (
            "jpn",
            "VERB|磨く/2/acl NOUN|石/0/root",
            "the role of a relative clause's head is unclear",
        ),
    ],
)
def test_a_role_that_the_tree_does_not_show_is_not_guessed(code, tree, reason):
    with pytest.raises(Rejection, match=reason):
        shown(tree, code)
