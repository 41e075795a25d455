"""Arguments that a tree leaves to be understood, and trees that show they cannot be trusted."""

import pytest

from acqsim import read_corpus
from acqsim.converter import Rejection, convert, load_language
from acqsim.logic.readable import readable
from tests.converter.trees import scrambled, shown, utterance

RIGHT = {
    "eng: Jo says hop": (
        "PROPN|Jo/2/nsubj VERB|say/0/root VERB|hop/2/ccomp",
        "λe.say(Jo, ∩(λe2.hop(you, e2)), e)",
    ),
    "eng: it is sharp to cut that with": (
        "PRON|it/3/nsubj AUX|be/3/cop ADJ|sharp/0/root PART|to/5/mark VERB|cut/3/advcl "
        "PRON|that/5/obj ADP|with/5/obl",
        "λe.cut(unspoken, that, e) ∧ with(it, e) ∧ sharp(it)",
    ),
    "eng: to feed Jo": (
        "PART|to/2/mark VERB|feed/0/root PROPN|Jo/2/obj",
        "λe.feed(unspoken, Jo, e)",
    ),
    "eng: we use it to feed Jo": (
        "PRON|we/2/nsubj VERB|use/0/root PRON|it/2/obj PART|to/5/mark VERB|feed/2/xcomp "
        "PROPN|Jo/5/obj",
        "λe.feed(we, Jo, e) ∧ use(we, it, e)",
    ),
    "eng: Miss Kim": ("VERB|Miss/0/root PROPN|Kim/1/flat", "Kim+Miss"),
    "eng: forty six frogs": (
        "NUM|forty/3/nummod NUM|six/1/conj NOUN|frog/0/root",
        "forty_six(x, frog(x))",
    ),
    "eng: she's found it": (
        "PRON|she/3/nsubj 's:=AUX|be/3/aux VERB|find/0/root/Tense=Past|VerbForm=Part PRON|it/3/obj",
        "λe.have(find-PERF(she, it, e), e)",
    ),
    "eng: we'd left": (
        "PRON|we/3/nsubj 'd:=AUX|would/3/aux VERB|leave/0/root/Tense=Past|VerbForm=Part",
        "λe.have&PAST(leave-PERF(we, e), e)",
    ),
    "eng: draw a frog's leg": (
        "DET|a/4/det NOUN|frog/4/nmod:poss PART|'s/2/case NOUN|leg/5/obj VERB|draw/0/root",
        "λe.draw(you, s(x, leg(x), a(y, frog(y))), e)",
    ),
    "eng: a frog who ate that": (
        "NOUN|frog/0/root PRON|who/3/nsubj VERB|eat/1/acl:relcl PRON|that/3/obj",
        "λx.rel(∩(λe.eat(x, that, e))) ∧ frog(x)",
    ),
    "eng: we hop like what Jo does": (
        "PRON|we/2/nsubj VERB|hop/0/root SCONJ|like/6/mark PRON|what/6/obj PROPN|Jo/6/nsubj "
        "VERB|do/2/advcl",
        "λe.like(∩(λxλe2.do(Jo, x, e2)), e) ∧ hop(we, e)",
    ),
    "eng: it is warm enough": (
        "PRON|it/4/nsubj AUX|be/4/cop ADV|warm/4/amod ADJ|enough/0/root",
        "enough(warm(it))",
    ),
    "eng: can she?": ("AUX|can/2/aux PRON|she/0/root ?", "λe.Q(can(she, e), e)"),
    "eng: we are wet": ("PRON|we/3/nsubj:outer AUX|be/3/cop ADJ|wet/0/root", "wet(we)"),
    "eng: we hop yet": (
        "PRON|we/2/nsubj VERB|hop/0/root CCONJ|yet/2/advmod",
        "λe.hop(we, e) ∧ yet(e)",
    ),
    "eng: thirty two frogs": (
        "NUM|thirty/3/nummod NUM|two/3/nummod NOUN|frog/0/root",
        "thirty_two(x, frog(x))",
    ),
    "eng: miss you": ("VERB|miss/0/root PRON|you/1/obj", "λe.miss(unspoken, you, e)"),
    "eng: did it?": (
        "did:=VERB|do/0/root/Tense=Past PRON|it/1/obj ?",
        "λe.Q(do-PAST(it, e), e)",
    ),
    "eng: cut it": ("VERB|cut/0/root/Tense=Past PRON|it/1/obj", "λe.cut(you, it, e)"),
    "eng: what's she eat?": (
        "PRON|what/4/obj 's:=AUX|be/4/aux PRON|she/4/nsubj VERB|eat/0/root ?",
        "λxλe.do(eat(she, x, e), e)",
    ),
    "gle: is fearr gan canadh": (
        "AUX|is/2/cop ADJ|maith/0/root ADP|gan/4/case NOUN|canadh/2/csubj:cop/VerbForm=Inf",
        "maith(∩(λe.not(canadh(unspoken, e), e)))",
    ),
    "jpn: 花子は学生で、髪は長い": (
        "PROPN|花子/7/nsubj:outer ADP|は/1/case NOUN|学生/7/advcl AUX|だ/3/cop NOUN|髪/7/nsubj "
        "ADP|は/5/case ADJ|長い/0/root",
        "λe.eq(花子, ∩(λx.学生(x)), e) ∧ topic(花子, e) ∧ 長い(∩(λy.髪(y)))",
    ),
    "spa: peino a Ana": (
        "v|peina-1S&PRES/0/ROOT prepart|a/1/APREP n:prop|Ana/2/POBJ",
        "λe.peina(1S, Ana, e)",
    ),
    "spa: voy a Lugo": (
        "v|i-1S&PRES/0/ROOT prepart|a/1/APREP n:prop|Lugo/2/POBJ",
        "λe.a(Lugo, e) ∧ i(1S, e)",
    ),
    "spa: le doy esto a Ana": (
        "pro:ind|le/2/SUBJ v|da-1S&PRES/0/ROOT pro:dem|esto/2/OBJ prepart|a/2/APREP "
        "n:prop|Ana/4/POBJ",
        "λe.da(1S, Ana, esto, e)",
    ),
    "spa: esto lo pinto": (
        "pro:dem|esto/3/SUBJ pro:obj|lo/3/SUBJ v|pinta-1S&PRES/0/ROOT",
        "λe.pinta(1S, esto, e)",
    ),
    "spa: ven y salta": (
        "imp|veni-2S&IMP/0/ROOT coord|y/1/CONJ v|salta-3S&PRES/2/COORD",
        "λe.salta(you, e) ∧ veni(you, e)",
    ),
    "spa: cuántos gatos": ("pro:int|cuánto/2/DET n|gato/0/ROOT", "cuánto(x, gato(x))"),
    "gle: cat a bhfuil Pól aige": (
        "NOUN|cat/0/root PART|a/3/mark:prt/PartType=Vb VERB|bí/1/acl:relcl PROPN|Pól/3/nsubj "
        "aige:=ADP|ag/3/obl:prep/Number=Sing|Person=3",
        "λx.rel(∩(λe.bí(Pól, e) ∧ ag(x, e))) ∧ cat(x)",
    ),
    "gle: scéal go gcanann Pól": (
        "NOUN|scéal/0/root PART|go/3/mark:prt/PartType=Cmpl VERB|can/1/acl PROPN|Pól/3/nsubj",
        "λx.rel(∩(λe.can(Pól, e) ∧ obl(x, e))) ∧ scéal(x)",
    ),
    "gle: ceapann Jo go gcanann Pól": (
        "VERB|ceap/0/root PROPN|Jo/1/nsubj PART|go/4/mark:prt/PartType=Cmpl VERB|can/1/acl "
        "PROPN|Pól/4/nsubj",
        "λe.ceap(Jo, ∩(λe2.can(Pól, e2)), e)",
    ),
    "gle: is Pól a chanann": (
        "AUX|is/2/cop PROPN|Pól/0/root PART|a/4/mark:prt/PartType=Vb VERB|can/2/acl:relcl",
        "λe.can(Pól, e)",
    ),
    "gle: feiceann Jo Pól freisin": (
        "VERB|feic/0/root PROPN|Jo/1/nsubj PROPN|Pól/1/obj ADV|freisin/3/advmod",
        "λe.feic(Jo, Pól, e) ∧ freisin(e)",
    ),
    "gle: tá arán le hithe": (
        "VERB|bí/0/root NOUN|arán/1/nsubj ADP|le/4/case NOUN|ithe/1/xcomp/VerbForm=Inf",
        "λe.ithe(unspoken, ∩(λx.arán(x)), e) ∧ bí(∩(λy.arán(y)), e)",
    ),
    "gle: imíonn Jo gan Pól a fheiceáil": (
        "VERB|imigh/0/root PROPN|Jo/1/nsubj ADP|gan/5/case PROPN|Pól/5/obj "
        "NOUN|feiceáil/1/xcomp/VerbForm=Inf",
        "λe.imigh(Jo, e) ∧ not(feiceáil(Jo, Pól, e), e)",
    ),
    "jpn: 泳ぐというのが楽しい": (
        "VERB|泳ぐ/6/advcl ADP|と/1/case VERB|言う/2/fixed SCONJ|の/1/mark ADP|が/1/case "
        "ADJ|楽しい/0/root",
        "楽しい(∩(λe.泳ぐ(unspoken, e)))",
    ),
    "jpn: 泳ぐように思う": (
        "VERB|泳ぐ/3/advcl AUX|様/1/aux VERB|思う/0/root",
        "λe.思う(unspoken, ∩(λe2.様(泳ぐ(unspoken, e2), e2)), e)",
    ),
    "jpn: 泳ぐのは花子だ": (
        "VERB|泳ぐ/4/csubj SCONJ|の/1/mark ADP|は/1/case PROPN|花子/0/root AUX|だ/4/cop",
        "λe.泳ぐ(花子, e)",
    ),
    "jpn: 泳ぐことができる": (
        "VERB|泳ぐ/0/root こと:=NOUN|事/1/compound ADP|が/2/fixed AUX|出来る/2/fixed",
        "λe.出来る(泳ぐ(unspoken, e), e)",
    ),
    "jpn: 皆泳ぐ": ("ADV|皆/2/advmod VERB|泳ぐ/0/root", "λe.泳ぐ(皆, e)"),
    "jpn: ゆったりした服": (
        "ADV|ゆったり/4/acl AUX|為る/1/aux AUX|た/1/aux NOUN|服/0/root",
        "λx.ゆったり(x) ∧ 服(x)",
    ),
    "jpn: そういう猫": (
        "ADV|そう/2/advmod いう:=VERB|言う/3/acl NOUN|猫/0/root",
        "言う_そう(x, 猫(x))",
    ),
}

REJECTED = [
    ("eng", "VERB|splash/3/dislocated PRON|we/3/nsubj VERB|swim/0/root", "contradicts"),
    ("eng", "PRON|we/2/nsubj VERB|like/0/root VERB|paint/2/obj", "contradicts"),
    ("eng", "DET|no/2/det PROPN|Kim/0/root", "contradicts"),
    ("eng", "PRON|we/3/nsubj AUX|can/3/aux ADJ|red/0/root", "auxiliary has no verb"),
    ("eng", "VERB|see/0/root PRON|you/3/nsubj NOUN|hat/1/obj", "labelled as a clause"),
    ("eng", "AUX|be/3/cop DET|this/3/det NOUN|soup/0/root ADJ|hot/3/discourse ?", "an aside"),
    ("eng", "PRON|we/2/nsubj VERB|hop/0/root CCONJ|or/2/conj", "after a conjunction"),
    ("eng", "VERB|point/0/root ADP|at/1/obl", "preposition has no object"),
    ("eng", "PRON|who/0/root AUX|be/1/cop", "after a copula"),
    ("eng", "ADJ|nice/0/root NOUN|soup/1/parataxis", "strung together"),
    ("eng", "X|c/0/root X|u/1/conj X|p/1/conj", "spelt out"),
    (
        "eng",
        "PRON|we/2/nsubj VERB|hop/0/root PRON|who/4/nsubj VERB|sing/2/parataxis ?",
        "which of several sentences",
    ),
    (
        "eng",
        "VERB|sit/0/root/Tense=Pres|VerbForm=Part PRON|we/3/nsubj VERB|sing/1/parataxis",
        "no subject runs on",
    ),
    (
        "eng",
        "VERB|sit/0/root ADV|anywhere/1/advmod PRON|you/4/nsubj VERB|like/2/acl:relcl",
        "nothing relates a clause",
    ),
    ("eng", "VERB|take/0/root NOUN|cup/1/obj NOUN|spoon/2/conj", "a list or one thing"),
    ("spa", "co|oye/0/ROOT cm|cm/1/JCT n:prop|Ana/2/POBJ", "only communicators or vocatives"),
    ("spa", "n|gato/0/ROOT pro:obj|te/1/MOD", "clitic has no verb"),
    ("spa", "pro:obj|me/0/ROOT inf|lava-INF/1/JCT v|quere-1S&PRES/2/JCT", "finite verb depends"),
    ("spa", "adv|luego/2/JCT n|gato/0/ROOT", "strung together"),
    ("spa", "v|canta-1S&PRES/0/ROOT pro:rel|que/1/REL v|baila-2S&PRES/2/CMOD", "clause is related"),
    ("spa", "v|para-1S&PRES/0/ROOT prep|de/1/JCT inf|come-INF/4/DET n|pan/2/POBJ", "an infinitive"),
    ("gle", "NOUN|scoil/0/root PUNCT|,/3/punct NOUN|sráid/1/nmod", "no case or preposition"),
    ("gle", "NOUN|cat/0/root PRON|iad/1/nmod/Person=3 ADJ|mór/2/amod", "a pronoun's role"),
    ("gle", "PROPN|Pól/0/root NUM|1950/1/nmod", "what a number belongs to"),
    (
        "gle",
        "VERB|glan/0/root PROPN|Jo/1/nsubj NOUN|cat/1/obj VERB|can/1/ccomp PROPN|Pól/4/nsubj",
        "no place for its complement",
    ),
    (
        "gle",
        "VERB|can/0/root PART|a/1/nsubj/PronType=Rel",
        "relative clause has no noun",
    ),
    (
        "jpn",
        "PROPN|上野/4/compound NOUN|駅/4/compound PROPN|品川/4/compound NOUN|駅/0/root",
        "repeated",
    ),
    (
        "jpn",
        "PROPN|花子/6/nsubj:outer ADP|は/1/case VERB|泳ぐ/6/advcl NOUN|猫/6/nsubj ADP|が/4/case "
        "VERB|来る/0/root",
        "which clause a topic belongs to",
    ),
]


@pytest.mark.parametrize("name", RIGHT)
def test_the_form_is_right_in_any_order(name):
    (tree, expected), language = RIGHT[name], load_language(name[:3])
    for seed in range(3):
        meaning = convert(scrambled(utterance(tree), seed), language=language).meaning
        assert readable(meaning, classes=False) == expected


@pytest.mark.parametrize(("code", "tree", "reason"), REJECTED)
def test_a_tree_that_cannot_be_trusted_is_rejected(code, tree, reason):
    with pytest.raises(Rejection, match=reason):
        shown(tree, code)


def _chat(ends):
    turn = "*MOT:\twe want {}\n%mor:\tpro:sub|we v|want .\n%gra:\t1|2|SUBJ 2|0|ROOT 3|2|PUNCT\n"
    head = "@UTF8\n@Begin\n@Languages:\teng\n@Participants:\tMOT Mother\n"
    return head + "".join(map(turn.format, ends)) + "@End\n"


def _conllu(types):
    rows = "1\twe\twe\tPRON\t_\t_\t2\tnsubj\t_\t_\n2\twant\twant\tVERB\t_\t_\t0\troot\t_\t_\n\n"
    return "".join(f"# type = {each}\n{rows}" for each in types)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.cha", _chat([".", "+...", "+/.", "+//?"])),
        ("a.conllu", _conllu(["declarative", "trail off", "interruption", "self interruption"])),
    ],
    ids=["chat", "conllu"],
)
def test_an_unfinished_utterance_is_rejected_though_its_words_were_met_before(tmp_path, name, text):
    (tmp_path / name).write_text(text, encoding="utf-8")
    corpus = read_corpus(tmp_path / name)
    assert len(corpus) == 1
    assert [each.reason for each in corpus.rejected] == [
        "the speaker trails off or is interrupted"
    ] * 3
