"""Clauses that a word above them governs, moods that an ending shows, and words that dangle."""

from dataclasses import replace

import pytest

from acqsim.converter import Rejection, convert, load_language
from acqsim.logic.readable import readable
from tests.converter.trees import scrambled, shown, utterance

RIGHT = {
    "gle: ná bíodh fearg": (
        "PART|ná/2/advmod/Polarity=Neg bíodh:=VERB|bí/0/root NOUN|fearg/2/obj",
        "λe.not(bí(∩(λx.fearg(x)), e), e)",
    ),
    "gle: canann Pól ionas go rithfidh Jo": (
        "VERB|can/0/root PROPN|Pól/1/nsubj ADV|ionas/4/advmod VERB|rith/1/advcl PROPN|Jo/4/nsubj",
        "λe.ionas(∩(λe2.rith(Jo, e2)), e) ∧ can(Pól, e)",
    ),
    "spa: vienes con otro gato": (
        "v|veni-2S&PRES/0/ROOT prep|con/1/JCT pro:indef|otro/4/DET n|gato/2/POBJ",
        "λe.con(otro(x, gato(x)), e) ∧ veni(you, e)",
    ),
    "eng: who do you love?": (
        "PRON|who/4/obj AUX|do/4/aux PRON|you/4/nsubj VERB|love/0/root ?",
        "λxλe.do(love(you, x, e), e)",
    ),
    "eng: a song we sing when Jo does that": (
        "NOUN|song/0/root PRON|we/3/nsubj VERB|sing/1/acl:relcl SCONJ|when/6/mark "
        "PROPN|Jo/6/nsubj VERB|do/3/advcl PRON|that/6/obj",
        "λx.rel(∩(λe.sing(we, x, e) ∧ when(∩(λe2.do(Jo, that, e2)), e))) ∧ song(x)",
    ),
    "eng: a song about feeding Jo": (
        "NOUN|song/0/root SCONJ|about/3/mark VERB|feed/1/acl PROPN|Jo/3/obj",
        "λx.rel(∩(λe.about(feed(unspoken, Jo, e) ∧ obl(x, e), e))) ∧ song(x)",
    ),
    "jpn: 鯨というのがいる": (
        "NOUN|鯨/6/obl ADP|と/1/case VERB|言う/2/fixed SCONJ|の/1/mark ADP|が/1/case "
        "VERB|居る/0/root",
        "λe.居る(∩(λx.鯨(x)), e)",
    ),
    "jpn: 本を売るとの意図": (
        "NOUN|本/3/obj ADP|を/1/case VERB|売る/6/nmod ADP|と/3/case ADP|の/3/case NOUN|意図/0/root",
        "λx.rel(∩(λe.と(売る(unspoken, ∩(λy.本(y)), e) ∧ obl(x, e), e))) ∧ 意図(x)",
    ),
    "eng: what do you sing about?": (
        "PRON|what/4/obl AUX|do/4/aux PRON|you/4/nsubj VERB|sing/0/root ADP|about/1/case ?",
        "λxλe.about(x, e) ∧ do(sing(you, e), e)",
    ),
    "eng: you know why?": (
        "PRON|you/2/nsubj VERB|know/0/root ADV|why/2/obj ?",
        "λe.Q(know(you, why, e), e)",
    ),
    "eng: we hop you know": (
        "PRON|we/2/nsubj VERB|hop/0/root PRON|you/4/nsubj VERB|know/2/parataxis",
        "λe.hop(we, e)",
    ),
    "eng: we see Jo dance": (
        "PRON|we/2/nsubj VERB|see/0/root PROPN|Jo/2/obj NOUN|dance/2/xcomp",
        "λe.see(we, Jo, e) ∧ dance(Jo, e)",
    ),
    "eng: we hear Jo singing": (
        "PRON|we/2/nsubj VERB|hear/0/root PROPN|Jo/2/obj "
        "singing:=VERB|sing/2/advcl/Tense=Pres|VerbForm=Part",
        "λe.hear(we, Jo, e) ∧ sing-PROG(Jo, e)",
    ),
    "eng: go fish": (
        "VERB|go/0/root NOUN|fish/1/compound",
        "λe.fish(you, e) ∧ go(you, e)",
    ),
    "eng: Jo is skating": (
        "PROPN|Jo/3/nsubj is:=AUX|be/3/aux NOUN|skating/0/root",
        "λe.be(skating(Jo, e), e)",
    ),
    "eng: it is hard to peel": (
        "PRON|it/3/nsubj AUX|be/3/cop ADJ|hard/0/root PART|to/5/mark VERB|peel/3/advcl",
        "λe.peel(unspoken, it, e) ∧ hard(it)",
    ),
    "eng: you are nice to share": (
        "PRON|you/3/nsubj/Person=2 AUX|be/3/cop ADJ|nice/0/root PART|to/5/mark VERB|share/3/advcl",
        "λe.share(you, e) ∧ nice(you)",
    ),
    "eng: a jar to keep it in": (
        "DET|a/2/det NOUN|jar/0/root PART|to/4/mark VERB|keep/2/acl PRON|it/4/obj ADV|in/4/advmod",
        "a(x, rel(∩(λe.keep(unspoken, it, e) ∧ in(x, e))) ∧ jar(x))",
    ),
    "eng: how odd": (
        "ADV|how/2/advmod ADJ|odd/0/root",
        "λx.how(odd(x))",
    ),
    "eng: the frog, it hops": (
        "DET|the/2/det NOUN|frog/0/root PRON|it/4/nsubj VERB|hop/2/parataxis",
        "λe.topic(the(x, frog(x)), e) ∧ hop(it, e)",
    ),
    "eng: we don't hop because Jo sings but because Pia sings": (
        "PRON|we/3/nsubj PART|not/3/advmod VERB|hop/0/root SCONJ|because/6/mark "
        "PROPN|Jo/6/nsubj VERB|sing/3/advcl CCONJ|but/10/cc SCONJ|because/10/mark "
        "PROPN|Pia/10/nsubj VERB|sing/6/conj",
        "λe.because(∩(λe2.sing(Pia, e2)), e) ∧ hop(we, e) ∧ not(because(∩(λe3.sing(Jo, e3)), e))",
    ),
    "eng: lemme hop": (
        "lemme:=VERB|let/0/root PRON|I/1/obj VERB|hop/1/xcomp",
        "λe.let(you, me, e) ∧ hop(me, e)",
    ),
    "eng: what is that right there?": (
        "PRON|what/0/root AUX|be/1/cop DET|that/1/nsubj ADV|right/5/advmod ADV|there/3/advmod ?",
        "λxλe.eq(x, ∩(λy.that(y) ∧ right(there(y))), e)",
    ),
    "gle: file is ea Pól": (
        "NOUN|file/0/root AUX|is/4/cop PRON|ea/4/nmod/Person=3 PROPN|Pól/1/nsubj",
        "λe.eq(Pól, ∩(λx.file(x)), e)",
    ),
    "gle: an duais ná cáca": (
        "DET|an/2/det NOUN|duais/4/nsubj CCONJ|ná/4/mark:prt NOUN|cáca/0/root",
        "λe.eq(an(x, duais(x)), ∩(λy.cáca(y)), e)",
    ),
    "gle: ithimid arán": (
        "VERB|ith/0/root/Number=Plur|Person=1 NOUN|arán/1/nsubj",
        "λe.ith(1P, ∩(λx.arán(x)), e)",
    ),
    "gle: ceannaíonn Pól plúr chun arán a dhéanamh": (
        "VERB|ceannaigh/0/root PROPN|Pól/1/nsubj NOUN|plúr/1/obj ADP|chun/7/case "
        "NOUN|arán/7/obj PART|a/7/mark/PartType=Inf NOUN|déanamh/1/xcomp/VerbForm=Inf",
        "λe.ceannaigh(Pól, ∩(λx.plúr(x)), e) ∧ chun(∩(λe2.déanamh(Pól, ∩(λy.arán(y)), e2)), e)",
    ),
    "jpn: 泳がなければならない": (
        "VERB|泳ぐ/4/advcl なけれ:=AUX|ない/1/aux SCONJ|ば/1/mark VERB|成る/0/root AUX|ない/4/aux",
        "λe.NEC(泳ぐ(unspoken, e), e)",
    ),
    "jpn: 泳がざるを得ない": (
        "VERB|泳ぐ/0/root ざる:=AUX|ず/1/aux ADP|を/2/fixed VERB|得る/2/fixed AUX|ない/2/fixed",
        "λe.ざるを得ない(泳ぐ(unspoken, e), e)",
    ),
    "jpn: 猫が泳がなくなる": (
        "NOUN|猫/3/nsubj ADP|が/1/case VERB|泳ぐ/5/advcl なく:=AUX|ない/3/aux VERB|成る/0/root",
        "λe.成る(∩(λx.猫(x)), e) ∧ not(泳ぐ(∩(λy.猫(y)), e), e)",
    ),
    "jpn: 泳ごう": (
        "泳ごう:=VERB|泳ぐ/0/root",
        "λe.泳ぐ-VOL(unspoken, e)",
    ),
    "jpn: 猫が犬だと思わない": (
        "NOUN|猫/3/nsubj ADP|が/1/case NOUN|犬/6/advcl AUX|だ/3/cop ADP|と/3/case "
        "VERB|思う/0/root AUX|ない/6/aux",
        "λe.not(思う(unspoken, ∩(λe2.eq(∩(λx.猫(x)), ∩(λy.犬(y)), e2)), e), e)",
    ),
    "jpn: 鳥は来るという": (
        "NOUN|鳥/5/nsubj ADP|は/1/case VERB|来る/5/ccomp ADP|と/3/case いう:=VERB|言う/0/root",
        "λe.言う(unspoken, ∩(λe2.来る(∩(λx.鳥(x)), e2)), e)",
    ),
    "jpn: 多くの猫": (
        "NOUN|多く/3/nmod ADP|の/1/case NOUN|猫/0/root",
        "λx.多く(x) ∧ 猫(x)",
    ),
    "jpn: 泣いたのは雨が原因だ": (
        "VERB|泣く/6/csubj:outer SCONJ|の/1/mark ADP|は/1/case NOUN|雨/6/nsubj "
        "ADP|が/4/case NOUN|原因/0/root AUX|だ/6/cop",
        "λe.eq(∩(λx.雨(x)), ∩(λy.原因(y)), e) ∧ topic(∩(λe2.泣く(unspoken, e2)), e)",
    ),
    "jpn: 降っても平気": (
        "VERB|降る/4/obl SCONJ|て/1/mark ADP|も/1/case ADJ|平気/0/root",
        "λe.も(∩(λe2.降る(unspoken, e2)), e) ∧ 平気(unspoken)",
    ),
    "jpn: 学生であることが分かる": (
        "NOUN|学生/4/acl で:=AUX|だ/1/cop VERB|有る/2/fixed NOUN|事/6/nsubj "
        "ADP|が/4/case VERB|分かる/0/root",
        "λe.分かる(∩(λx.rel(∩(λe2.eq(unspoken, ∩(λy.学生(y)), e2) ∧ obl(x, e2))) ∧ 事(x)), e)",
    ),
    "jpn: ゆっくりと歩く": (
        "ADV|ゆっくり/3/advmod ADP|と/1/case VERB|歩く/0/root",
        "λe.歩く(unspoken, e) ∧ ゆっくり(e)",
    ),
    "jpn: 背が低くなる": (
        "NOUN|背/3/nsubj ADP|が/1/case ADJ|低い/4/advcl VERB|成る/0/root",
        "λe.成る(∩(λx.背(x)), e) ∧ 低い(∩(λy.背(y)))",
    ),
    "spa: coge pan": (
        "v|coge-3S&PRES/0/ROOT n|pan/1/OBJ",
        "λe.coge(you, ∩(λx.pan(x)), e)",
    ),
    "spa: lo coge": (
        "pro:obj|lo/2/OBJ v|coge-3S&PRES/0/ROOT",
        "λe.coge(3S, lo, e)",
    ),
    "spa: saltamos": (
        "saltamos:=v|salta-1P&PRES&PRET/0/ROOT",
        "λe.salta(1P, e)",
    ),
    "spa: puedes saltar, no?": (
        "v|pode-2S&PRES/0/ROOT inf|salta-INF/1/COMP adv|no/2/JCT ?",
        "λe.Q(pode(you, e) ∧ salta(you, e), e)",
    ),
    "spa: tienes pan para comer": (
        "v|tene-2S&PRES/0/ROOT n|pan/1/OBJ prep|para/4/INF inf|come-INF/1/COMP",
        "λe.tene(you, ∩(λx.pan(x)), e) ∧ para(∩(λe2.come(unspoken, e2)), e)",
    ),
    "spa: de Ana es esa taza": (
        "prep|de/3/JCT n:prop|Ana/1/POBJ cop|se-3S&PRES/0/ROOT det:dem|ese/5/DET n|taza/3/PRED",
        "de(Ana, ese(x, taza(x)))",
    ),
    "tur: koşmamalısın": (
        "VERB|koş/0/root/Mood=Nec|Number=Sing|Person=2|Polarity=Neg",
        "λe.NEC(not(koş(you, e), e), e)",
    ),
    "tur: koşmalısın": (
        "VERB|koş/0/root/Mood=Nec|Number=Sing|Person=2",
        "λe.NEC(koş(you, e), e)",
    ),
    "tur: koşamazsın": (
        "VERB|koş/0/root/Mood=Pot|Number=Sing|Person=2|Polarity=Neg",
        "λe.not(koş-POT(you, e), e)",
    ),
}
REJECTED = [
    ("jpn", "ADV|どう/2/advmod VERB|見る/0/root", "a question word stands in a statement"),
    (
        "jpn",
        "VERB|来る/3/acl PART|か/1/mark NOUN|人/0/root",
        "a question is inside a relative clause",
    ),
    (
        "jpn",
        "NUM|3/3/compound NUM|5/3/nummod NOUN|km/0/root",
        "it is unclear what each number counts",
    ),
    (
        "jpn",
        "VERB|読む/3/advcl NOUN|事/3/compound ADJ|一杯/0/root",
        "a clause is parted from the noun that it describes",
    ),
    (
        "eng",
        "PRON|it/4/nsubj AUX|be/4/cop ADP|in/4/case PRON|your/0/root",
        "a determiner has no noun",
    ),
    ("eng", "DET|a/2/det NOUN|jar/0/root ADP|of/2/nmod", "a preposition has no object"),
    (
        "eng",
        "PRON|we/2/nsubj VERB|hop/0/root NOUN|jam/2/parataxis",
        "a noun phrase has no role in the clause beside it",
    ),
    (
        "eng",
        "PRON|who/2/nsubj VERB|hop/0/root PRON|who/4/nsubj VERB|sing/2/parataxis ?",
        "several questions run together",
    ),
    (
        "eng",
        "PRON|we/2/nsubj VERB|hop/0/root AUX|can/5/aux PRON|you/5/nsubj VERB|sing/2/parataxis ?",
        "it is unclear which of several sentences is the question",
    ),
    (
        "eng",
        "PRON|what/0/root AUX|be/1/cop PRON|it/1/nsubj DET|a/5/det NOUN|frog/1/parataxis ?",
        "a question runs on into its answer",
    ),
    ("eng", "DET|a/2/det VERB|swing/0/root", "a word that is tagged as a verb has an article"),
    (
        "eng",
        "NOUN|jam/0/root PRON|we/3/nsubj VERB|hop/1/advcl",
        "nothing relates a clause to the noun above it",
    ),
    ("spa", "n|pan/0/ROOT adv|no/1/JCT ?", "a negation may be a tag question"),
    ("spa", "v|veni-2S&PRES/0/ROOT prep|con/1/JCT", "a preposition has no object"),
]


@pytest.mark.parametrize("name", RIGHT)
def test_the_form_is_right_in_any_order(name):
    (tree, expected), language = RIGHT[name], load_language(name[:3])
    for seed in range(3):
        meaning = convert(scrambled(utterance(tree), seed), language=language).meaning
        assert readable(meaning, classes=False) == expected


@pytest.mark.parametrize(("code", "tree", "reason"), REJECTED)
def test_a_tree_that_seldom_gives_a_true_form_is_rejected(code, tree, reason):
    with pytest.raises(Rejection, match=reason):
        shown(tree, code)


@pytest.mark.parametrize(
    ("tree", "fine_tag", "expected"),
    [
        ("泳げる:=VERB|泳ぐ/0/root", "動詞-下一段", "λe.泳ぐ-POT(unspoken, e)"),
        ("走れる:=VERB|走る/0/root", "動詞-下一段", "λe.走る-POT(unspoken, e)"),
        ("VERB|疲れる/0/root", "動詞-下一段", "λe.疲れる(unspoken, e)"),
        ("VERB|泳ぐ/0/root", "動詞-五段", "λe.泳ぐ(unspoken, e)"),
        ("NOUN|庭/2/compound ADJ|広い/0/root", "形容詞", "広い(∩(λx.庭(x)))"),
    ],
)
def test_a_japanese_predicate_is_read_by_its_conjugation(tree, fine_tag, expected):
    plain = utterance(tree)
    tokens = (*plain.tokens[:-1], replace(plain.tokens[-1], fine_tag=fine_tag))
    meaning = convert(replace(plain, tokens=tokens), language=load_language("jpn")).meaning
    assert readable(meaning, classes=False) == expected
