"""Trees that cut words into affixes, or that hang a phrase from the wrong word."""

import pytest

from acqsim.converter import Rejection, convert, load_language
from acqsim.logic.readable import readable
from tests.converter.trees import scrambled, shown, utterance

RIGHT = {
    "jpn: 図書館": (
        "NOUN|図書/2/compound NOUN|館/0/root/Bound=Yes",
        "λx.図書+館(x)",
    ),
    "jpn: 山は高くない": (
        "NOUN|山/4/nsubj ADP|は/1/case 高く:=ADJ|高い/4/advcl ない:=ADJ|無い/0/root",
        "λe.not(高い(∩(λx.山(x))), e)",
    ),
    "jpn: 猫が歩き始める": (
        "NOUN|猫/4/nsubj ADP|が/1/case VERB|歩く/4/advcl VERB|始める/0/root",
        "λe.始める(歩く(∩(λx.猫(x)), e), e)",
    ),
    "jpn: 走りきれない": (
        "VERB|走る/0/root VERB|切る/1/advcl AUX|ない/1/aux",
        "λe.not(切る(走る(unspoken, e), e), e)",
    ),
    "jpn: 問題ない": (
        "NOUN|問題/2/compound ADJ|無い/0/root",
        "λe.not(有る(∩(λx.問題(x)), e), e)",
    ),
    "jpn: 泳ぐのは楽しい": (
        "VERB|泳ぐ/4/advcl SCONJ|の/1/mark ADP|は/1/case ADJ|楽しい/0/root",
        "楽しい(∩(λe.泳ぐ(unspoken, e)))",
    ),
    "jpn: 猫などが来る": (
        "NOUN|猫/4/obl ADP|など/1/case ADP|が/1/case VERB|来る/0/root",
        "λe.来る(∩(λx.など(x) ∧ 猫(x)), e)",
    ),
    "jpn: 背の高い人": (
        "NOUN|背/3/nmod ADP|の/1/case ADJ|高い/4/acl NOUN|人/0/root",
        "λx.rel(∩(λe.obl(x, e) ∧ 高い(∩(λy.背(y))))) ∧ 人(x)",
    ),
    "jpn: 基本的に寝る": (
        "NOUN|基本/4/obl PART|的/1/mark に:=AUX|だ/1/cop VERB|寝る/0/root",
        "λe.寝る(unspoken, e) ∧ 基本-的(e)",
    ),
    "jpn: 空が赤くなる": (
        "NOUN|空/4/nsubj ADP|が/1/case ADJ|赤い/4/advcl VERB|成る/0/root",
        "λe.成る(∩(λx.空(x)), e) ∧ 赤い(∩(λy.空(y)))",
    ),
    "jpn: 静かで広い部屋": (
        "ADJ|静か/3/advcl で:=AUX|だ/1/aux ADJ|広い/4/acl NOUN|部屋/0/root",
        "λx.広い(x) ∧ 静か(x) ∧ 部屋(x)",
    ),
    "jpn: 呼んでも来ない": (
        "VERB|呼ぶ/4/advcl SCONJ|で/1/mark ADP|も/1/case VERB|来る/0/root AUX|ない/4/aux",
        "λe.も(∩(λe2.呼ぶ(unspoken, e2)), e) ∧ not(来る(unspoken, e), e)",
    ),
    "jpn: 赤いと思う": (
        "ADJ|赤い/3/ccomp ADP|と/1/case VERB|思う/0/root",
        "λe.思う(unspoken, 赤い(unspoken), e)",
    ),
    "jpn: 本が読める": (
        "NOUN|本/3/nsubj ADP|が/1/case 読める:=VERB|読む/0/root",
        "λe.読む(unspoken, ∩(λx.本(x)), e)",
    ),
    "jpn: 猫も犬も来る": (
        "NOUN|猫/3/nsubj ADP|も/1/case NOUN|犬/5/nsubj ADP|も/3/case VERB|来る/0/root",
        "λe.来る(∩(λx.も(x) ∧ 犬(x)) ∧ ∩(λy.も(y) ∧ 猫(y)), e)",
    ),
    "jpn: 猫と共に寝る": (
        "NOUN|猫/5/obl ADP|と/1/case NOUN|共/1/conj ADP|に/3/case VERB|寝る/0/root",
        "λe.に(∩(λx.と(∩(λy.猫(y)), x) ∧ 共(x)), e) ∧ 寝る(unspoken, e)",
    ),
    "jpn: 来てくださる": (
        "VERB|来る/0/root SCONJ|て/1/mark くださる:=AUX|下さる/2/fixed",
        "λe.下さる(来る(unspoken, e), e)",
    ),
    "eng: hop, said the frog": (
        "VERB|hop/0/root said:=VERB|say/1/parataxis/Tense=Past DET|the/4/det NOUN|frog/2/obj",
        "λe.say-PAST(the(x, frog(x)), ∩(λe2.hop(you, e2)), e)",
    ),
    "eng: room for hopping": (
        "NOUN|room/0/root ADP|for/3/mark NOUN|hopping/1/acl",
        "λx.for(∩(λy.hopping(y)), x) ∧ room(x)",
    ),
    "eng: the jar we put jam in": (
        "DET|the/2/det NOUN|jar/0/root PRON|we/4/nsubj "
        "VERB|put/2/acl:relcl NOUN|jam/4/obj ADV|in/4/obl",
        "the(x, rel(∩(λe.put(we, ∩(λy.jam(y)), e) ∧ in(x, e))) ∧ jar(x))",
    ),
    "jpn: 味は問題ない": (
        "NOUN|味/4/nsubj ADP|は/1/case NOUN|問題/4/compound ADJ|無い/0/root",
        "λe.not(topic(∩(λx.味(x)), e) ∧ 有る(∩(λy.問題(y)), e), e)",
    ),
    "jpn: 歩くと山は高い": (
        "VERB|歩く/5/advcl SCONJ|と/1/mark NOUN|山/5/nsubj ADP|は/3/case ADJ|高い/0/root",
        "λe.と(∩(λe2.歩く(unspoken, e2)), e) ∧ 高い(∩(λx.山(x)))",
    ),
    "jpn: 高さが分かる": (
        "ADJ|高い/4/nsubj PART|さ/1/mark ADP|が/1/case VERB|分かる/0/root",
        "λe.分かる(∩(λx.さ+高い(x)), e)",
    ),
    "jpn: 猫と犬": (
        "NOUN|猫/3/obl ADP|と/1/case NOUN|犬/0/root",
        "∩(λx.犬(x)) ∧ ∩(λy.猫(y))",
    ),
    "eng: like this?": (
        "INTJ|like/2/case PRON|this/0/root ?",
        "λe.Q(like(this, e), e)",
    ),
    "eng: what about in it?": (
        "PRON|what/0/root ADP|about/4/case ADP|in/4/case PRON|it/1/nmod ?",
        "λe.Q(what_about(in(it, e)), e)",
    ),
    "eng: what about hopping?": (
        "PRON|what/0/root SCONJ|about/3/mark VERB|hop/1/acl ?",
        "λe.Q(what_about(hop(you, e), e), e)",
    ),
    "eng: perhaps they can": (
        "adv|perhaps/3/JCT pro:sub|they/3/MOD mod|can/0/ROOT",
        "λe.can(they, e) ∧ perhaps(e)",
    ),
    "eng: she is small": (
        "pro:sub|she/0/ROOT v:cop|be/1/COMP adj|small/2/PRED",
        "small(she)",
    ),
    "eng: Jo is home": (
        "n:prop|Jo/2/SUBJ v:cop|be/0/ROOT n|home/2/PRED",
        "home(Jo)",
    ),
    "eng: we hop, Jo, Kim sings": (
        "pro:sub|we/2/SUBJ v|hop/0/ROOT n:prop|Jo/2/VOC n:prop|Kim/5/SUBJ v|sing/3/COMP",
        "λe.hop(we, e) ∧ sing(Kim, e)",
    ),
}


@pytest.mark.parametrize("name", RIGHT)
def test_each_word_has_its_role_in_any_order(name):
    tree, expected = RIGHT[name]
    for seed in range(3):
        meaning = convert(
            scrambled(utterance(tree), seed), language=load_language(name[:3])
        ).meaning
        assert readable(meaning, classes=False) == expected


@pytest.mark.parametrize(
    ("code", "tree", "reason"),
    [
        ("jpn", "NOUN|石/3/nsubj ADP|は/1/case VERB|磨く/0/root", "the subject or the object"),
        ("jpn", "NOUN|石/2/obl VERB|磨く/0/root", "no particle shows a noun's role"),
        ("jpn", "NOUN|石/2/obj VERB|磨く/3/acl NOUN|布/0/root", "relative clause's head"),
        ("jpn", "NOUN|石/2/nsubj NOUN|山/0/root ADP|と/2/case", "a subject has no predicate"),
        ("jpn", "VERB|来る/3/acl たら:=AUX|た/1/aux PRON|此処/0/root", "has no main clause"),
        ("eng", "VERB|hop/0/root ADP|on/3/case DET|the/1/obl", "breaks off after an article"),
        ("eng", "PRON|my/2/nmod:poss INTJ|goodness/0/root", "only communicators"),
    ],
)
def test_what_has_no_clear_meaning_is_rejected(code, tree, reason):
    with pytest.raises(Rejection, match=reason):
        shown(tree, code)
