"""Trees as parsers really give them, with the forms that the right trees would have."""

import pytest

from tests.converter.trees import shown

IS = "aux|be-Fin-Ind-Pres-S3"
WE = "pron|we-Prs-Nom-P1"
ENGLISH = {
    "what's that?": (
        f"pron|what-Int-S1/0/ROOT {IS}/1/COP pron|that-Dem/1/NSUBJ ?",
        "λxλe.eq(x, that, e)",
    ),
    "is that a frog?": (
        f"{IS}/4/COP sconj|that/4/MARK det|a-Ind-Art/4/DET noun|frog/0/ROOT ?",
        "λe.Q(eq(that, a(x, frog(x)), e), e)",
    ),
    "we wanna hop": (
        f"{WE}/3/NSUBJ wanna:=part|want/3/ADVMOD verb|hop-Inf-S/0/ROOT",
        "λe.hop(we, e) ∧ want(we, e)",
    ),
    "we hafta hop": (
        f"{WE}/2/NSUBJ hafta:=verb|haft-Inf-S/0/ROOT verb|hop-Inf-S/2/OBJ",
        "λe.have_to(hop(we, e), e)",
    ),
    "we hop, Kim": (
        f"{WE}/2/NSUBJ verb|hop-Fin-Ind-Pres-P1/0/ROOT cm|cm/4/PUNCT propn|Kim/2/OBJ",
        "λe.hop(we, e)",
    ),
    "look, we hop": (
        f"verb|look-Fin-Imp-S/0/ROOT {WE}/3/NSUBJ verb|hop-Fin-Ind-Pres-P1/1/PARATAXIS",
        "λe.hop(we, e)",
    ),
    "there is jam for Kim": (
        "pron|there-Int-S1/2/EXPL verb|be-Fin-Ind-Pres-S3/0/ROOT noun|jam/2/NSUBJ adp|for/5/CASE "
        "propn|Kim/3/NMOD",
        "λe.for(Kim, ∩(λx.jam(x))) ∧ there(e)",
    ),
    "is Kim on it?": (
        f"{IS}/2/COP propn|Kim/0/ROOT adp|on/4/CASE pron|it-Prs-Acc-S3/2/NMOD ?",
        "λe.Q(on(it, Kim), e)",
    ),
    "Kim's sock": (f"propn|Kim/3/NSUBJ 's:={IS}/3/COP noun|sock/0/ROOT", "s(x, sock(x), Kim)"),
    "Kim's upstairs": (
        "propn|Kim/3/NMOD-POSS part|s/1/CASE noun|upstairs/0/ROOT",
        "upstairs(Kim)",
    ),
    "it is stuck": (
        f"pron|it-Prs-Nom-S3/3/NSUBJ {IS}/3/AUX stuck:=verb|stick-Part-Past-S/0/ROOT",
        "stuck(it)",
    ),
    "hop out of it": (
        "verb|hop-Fin-Imp-S/0/ROOT adp|out/4/CASE adp|of/4/CASE pron|it-Prs-Acc-S3/1/OBL",
        "λe.out_of(it, e) ∧ hop(you, e)",
    ),
    "hop up there": (
        "v|hop/0/ROOT prep|up/1/JCT adv:loc|there/2/JCT",
        "λe.up(there, e) ∧ hop(you, e)",
    ),
    "don't hop": (
        "aux|do-Fin-Imp-S/3/AUX n't:=part|not/3/ADVMOD verb|hop-Inf-S/0/ROOT",
        "λe.not(do(hop(you, e), e), e)",
    ),
    "what, dear?": ("pron|what-Int-S1/3/DET cm|cm/3/PUNCT noun|dear/0/ROOT ?", "λe.Q(what, e)"),
    "we hop, do we?": (
        f"{WE}/2/NSUBJ verb|hop-Fin-Ind-Pres-P1/0/ROOT aux|do-Fin-Ind-Pres-P1/2/PARATAXIS "
        f"{WE}/3/NSUBJ ?",
        "λe.Q(hop(we, e), e)",
    ),
    "no Kim hops": (
        "det|no/2/DET propn|Kim/3/NSUBJ verb|hop-Fin-Ind-Pres-S3/0/ROOT",
        "λe.hop-3S(Kim, e)",
    ),
    "go hop": (
        "verb|go-Fin-Imp-S/0/ROOT verb|hop-Inf-Imp-S/1/XCOMP",
        "λe.go(you, e) ∧ hop(you, e)",
    ),
    "one two three": ("num|one/3/NUMMOD num|two/3/NUMMOD num|three/0/ROOT", "one ∧ three ∧ two"),
    "hop this morning": (
        "verb|hop-Fin-Imp-S/0/ROOT det|this-Def-Dem-Sing/3/DET noun|morning/1/OBJ",
        "λe.obl(this(x, morning(x)), e) ∧ hop(you, e)",
    ),
    "we will go get it": (
        "pro:sub|we/3/SUBJ mod|will/3/AUX v|go/4/SRL v|get/0/ROOT pro|it/4/OBJ",
        "λe.will(get(we, it, e) ∧ go(we, e), e)",
    ),
    "see if we hop": (
        "v|see/0/ROOT conj|if/4/CPZR pro:sub|we/4/SUBJ v|hop/1/CJCT",
        "λe.see(you, ∩(λe2.if(hop(we, e2), e2)), e)",
    ),
    "we can hop": ("pro:sub|we/3/COM mod|can/3/SUBJ v|hop/0/ROOT", "λe.can(hop(we, e), e)"),
    "can we hop?": (
        "mod|can/3/VOC pro:sub|we/3/SUBJ v|hop/0/ROOT ?",
        "λe.Q(can(hop(we, e), e), e)",
    ),
    "what did we see?": (
        "pro:wh|what/2/OBJ mod|do&PAST/0/ROOT pro:sub|we/4/SUBJ v|see/2/CMOD ?",
        "λxλe.do&PAST(see(we, x, e), e)",
    ),
    "we don't hop": (
        "pro:sub|we/0/ROOT mod|do/1/POBJ neg|not/4/JCT v|hop/2/CMOD",
        "λe.not(do(hop(we, e), e), e)",
    ),
    "it looks like Kim": (
        "pro|it/3/SUBJ v|look-3S/3/AUX v|like/0/ROOT n:prop|Kim/3/OBJ",
        "λe.like(Kim, e) ∧ look-3S(it, e)",
    ),
    "it is big, isn't it?": (
        "pro|it/2/SUBJ v:cop|be&3S/0/ROOT adj|big/2/PRED v:cop|be&3S/2/COMP neg|not/4/NEG "
        "pro|it/4/SUBJ ?",
        "λe.Q(big(it), e)",
    ),
    "that is good Kim": (
        "pro:dem|that/2/SUBJ v:cop|be&3S/0/ROOT adj|good/4/MOD n:prop|Kim/2/PRED",
        "good(that)",
    ),
    "Kim's Teddy": ("n:prop|Kim/3/MOD poss|s/3/MOD n:prop|Teddy/0/ROOT", "s(x, Teddy(x), Kim)"),
    "the letter b": ("det|a-Ind-Art/2/DET b:=noun|benefit/0/ROOT", "a(x, b(x))"),
}
SPANISH = {
    "te lo doy": (
        "pro:obj|te/3/SUBJ pro:obj|lo&m/3/SUBJ v|da-1S&PRES/0/ROOT",
        "λe.da(1S, te, lo, e)",
    ),
    "dónde vas?": ("pro:int|dónde/2/SUBJ v|i-2S&PRES/0/ROOT ?", "λxλe.i(you, e) ∧ dónde(x, e)"),
    "y qué pinta?": (
        "coord|y/0/ROOT pro:int|qué/1/COORD v|pinta-3S&PRES/1/COORD ?",
        "λxλe.pinta(3S, x, e)",
    ),
    "la llamo yo": (
        "pro:obj|la/2/OBJ v|llama-1S&PRES/0/ROOT pro:sub|yo/2/JCT",
        "λe.llama(yo, la, e)",
    ),
    "saltas, no?": (
        "v|salta-2S&PRES/0/ROOT cm|cm/3/AUX adv|no/1/OBJ ?",
        "λe.Q(salta(you, e), e)",
    ),
}
GERMAN = {
    "Ana ist zu groß": (
        "PROPN|Ana/4/nsubj AUX|sein/4/cop ADV|zu/4/advmod ADJ|groß/0/root",
        "zu(groß(Ana))",
    )
}
SENTENCES = {"eng": ENGLISH, "spa": SPANISH, "deu": GERMAN}


@pytest.mark.parametrize(
    ("language", "sentence"), [(code, each) for code in SENTENCES for each in SENTENCES[code]]
)
def test_the_form_is_that_of_the_right_tree(language, sentence):
    tree, expected = SENTENCES[language][sentence]
    assert shown(tree, language) == expected


def test_a_repair_is_made_only_in_a_language_that_names_it():
    tree, _ = ENGLISH["we hop, Kim"]
    assert shown(tree, "ita") == "λe.hop(we&1P, Kim, e)"
