"""Small transcripts of the kinds that are easy to convert wrongly with no warning."""

from functools import cache
from pathlib import Path

import pytest

import acqsim
from acqsim.logic.readable import readable

CASES = Path(__file__).parent / "cases"
RIGHT = {
    "forms/negation-swallows-contrast-and-condition.conllu": {
        "it is not red but green": "green(it) ∧ not(red(it))",
        "it is not red and green": "λe.not(green(it) ∧ red(it), e)",
        "if olaf sleeps we do not sing": (
            "λe.if(∩(λe2.sleep-3S(Olaf, e2)), e) ∧ not(do(sing(we, e), e), e)"
        ),
        "do not run but walk": "λe.walk(you, e) ∧ not(do(run(you, e), e), e)",
        "you must not run": "λe.must(not(run(you, e), e), e)",
    },
    "forms/special-form-subject-becomes-object.cha": {
        "you want your nummo": "λe.want(you, your(x, nummo(x)), e)",
        "the wuffo bit olaf": "λe.bite-PAST(the(x, wuffo(x)), Olaf, e)",
        "olaf bit the wuffo": "λe.bite-PAST(Olaf, the(x, wuffo(x)), e)",
        "the wuffo sleeps": "λe.sleep-3S(the(x, wuffo(x)), e)",
        "olaf sits on the wuffo": "λe.on(the(x, wuffo(x)), e) ∧ sit-3S(Olaf, e)",
        "you want leche": "λe.want(you, ∩(λx.leche(x)), e)",
        "the wuffo is wet": "wet(the(x, wuffo(x)))",
        "you drew a b": "λe.draw-PAST(you, a(x, b(x)), e)",
    },
    "forms/curly-nt-lemma-loses-negation.conllu": {
        "pia doesn 't hop": "λe.not(do&3S(hop(Pia, e), e), e)"
    },
    "forms/dative-controller-ignored.conllu": {
        "pia le manda cantar": "λe.DAT(él&3S, e) ∧ cantar(él&3S, e) ∧ mandar(Pia, e)"
    },
    "forms/enhanced-deps-unread-wrong-singer.conllu": {
        "pia promised olaf to sing": "λe.promise-PAST(Pia, Olaf, e) ∧ sing(Pia, e)",
        "pia washed and dried it": "λe.dry-PAST(Pia, it, e) ∧ wash-PAST(Pia, it, e)",
    },
    "forms/french-causative-and-ne-que.conllu": {
        "pia fait chanter olaf": "λe.faire(Pia, Olaf, e) ∧ chanter(Olaf, e)",
        "pia ne mange que du riz": "λe.manger(Pia, du(x, que(x) ∧ riz(x)), e)",
    },
    "forms/definite-suffix-dropped.conllu": {
        "мия чашата": "λe.мия-се-IPFV(1S, DEF(x, чаша(x)), e)",
        "мия чаша": "λe.мия-се-IPFV(1S, ∩(λx.чаша(x)), e)",
    },
    "forms/marked-question-word-deleted.cha": {"wie slaapt ?": "λxλe.slapen(x, e)"},
    "forms/sposta-gets-nonword-constant.conllu": {
        "you are sposta hop": "λe.be(suppose-PERF(you, e) ∧ hop(you, e), e)"
    },
    "forms/doubled-object-rejected.conllu": {"a olaf lo veo": "λe.ver(1S, Olaf, e)"},
    "case-particle-turns-subject-into-adjunct.conllu": {
        "猫 が 魚 を 食べる": "λe.食べる(∩(λx.猫(x)), ∩(λy.魚(y)), e)"
    },
    "case-suffix-dropped.conllu": {
        "kedi bahçeye koştu": "λe.DAT(∩(λx.bahçe(x)), e) ∧ koş-PAST(∩(λy.kedi(y)), e)",
        "kedi bahçeden koştu": "λe.ABL(∩(λx.bahçe(x)), e) ∧ koş-PAST(∩(λy.kedi(y)), e)",
    },
    "features-ignored.conllu": {
        "anna schläft nicht": "λe.not(schlafen(Anna, e), e)",
        "wer schläft ?": "λxλe.schlafen(x, e)",
        "anna nespí": "λe.not(spát(Anna, e), e)",
        "anna spí": "λe.spát(Anna, e)",
        "köpeğimiz uyumadı": "λe.not(uyu-PAST(s(x, köpek(x), 1P), e), e)",
        "quieres té o café": "λe.querer(unspoken, ∩(λx.café(x)) ∨ ∩(λy.té(y)), e)",
        "quieres té y café": "λe.querer(unspoken, ∩(λx.café(x)) ∧ ∩(λy.té(y)), e)",
        "דני רואה את הכלב": "λe.ראה(דני, ∩(λx.כלב(x)), e)",
    },
    "null-subject.conllu": {
        "quiero agua": "λe.querer(1S, ∩(λx.agua(x)), e)",
        "quieres agua": "λe.querer(you, ∩(λx.agua(x)), e)",
        "quieren agua": "λe.querer(3P, ∩(λx.agua(x)), e)",
        "querrá agua": "λe.querer-FUT(3S, ∩(λx.agua(x)), e)",
    },
    "hebrew-words-in-other-languages.conllu": {
        "anna mi vede": "λe.vedere(Anna, mi&1S, e)",
        "ma anna dorme": "λe.ma(dormire(Anna, e), e)",
        "mi perro duerme": "λe.dormir(mi&1(x, perro(x)), e)",
    },
    "hebrew-script.conllu": {
        "דני לא ישן": "λe.not(ישן-PAST(דני, e), e)",
        "מי ישן ?": "λxλe.ישן-PAST(x, e)",
    },
    "english-ud.conllu": {
        "we want neither tea nor milk": "λe.want(we, not(∩(λx.milk(x)) ∨ ∩(λy.tea(y))), e)",
        "we want both tea and milk": "λe.want(we, ∩(λx.milk(x)) ∧ ∩(λy.tea(y)), e)",
        "we want either tea or milk": "λe.want(we, ∩(λx.milk(x)) ∨ ∩(λy.tea(y)), e)",
        "we want tea not milk": "λe.want(we, ∩(λx.tea(x)) ∧ not(∩(λy.milk(y))), e)",
        "we see our friend kim": "λe.see(we, our(x, eq(x, Kim) ∧ friend(x)), e)",
        "that dog he barks": "λe.topic(that(x, dog(x)), e) ∧ bark-3S(he, e)",
        "we see three ge dog": "λe.see(we, three(x, ge(x) ∧ dog(x)), e)",
        "we see blick": "λe.see(we, ∩(λx.blick(x)), e)",
        "we want five $": "λe.want(we, five(x, $(x)), e)",
        "we hate we like tea": "λe.like(we, ∩(λx.tea(x)), e)",
    },
    "chat-cases.cha": {
        "i want neither tea nor milk": "λe.want(I, not(∩(λx.milk(x)) ∨ ∩(λy.tea(y))), e)",
        "we hop quickly": "λe.hop(we, e) ∧ quickly(e)",
        "we see the teacher": "λe.see(we, the(x, teacher(x)), e)",
        "we see kim jo and al": "λe.see(we, Al ∧ Jo ∧ Kim, e)",
        "we see the dog rex": "λe.see(we, the(x, eq(x, Rex) ∧ dog(x)), e)",
        "we want wawa": "λe.want(we, ∩(λx.wawa(x)), e)",
    },
    "spanish-infinitive-dropped.cha": {"ana quiere nadar": "λe.nada(Ana, e) ∧ quere(Ana, e)"},
    "mandarin-mor-tags-unknown.cha": {
        "猫 跑 了": "λe.le(pao3(∩(λx.mao1(x)), e), e)",
        "猫 跑 啊": "λe.pao3(∩(λx.mao1(x)), e)",
        "一 个 球": "yi1(x, ge4(x) ∧ qiu2(x))",
    },
    "spacy-labels-rejected.conllu": {
        "it is a goat": "λe.eq(it, a(x, goat(x)), e)",
        "we feed your goat": "λe.feed(we, your(x, goat(x)), e)",
    },
    "omitted-word-in-mor.cha": {"we feed goat": "λe.feed(we, the(x, goat(x)), e)"},
}


@cache
def corpus(name):
    return acqsim.read_corpus(CASES / name)


@pytest.mark.parametrize(
    ("name", "sentence"), [(name, sentence) for name in RIGHT for sentence in RIGHT[name]]
)
def test_the_form_is_right(name, sentence):
    pairs = [pair for pair in corpus(name) if " ".join(pair.words).lower() == sentence]
    assert {readable(pair.meaning, classes=False) for pair in pairs} == {RIGHT[name][sentence]}


def test_only_relations_of_unknown_structure_are_rejected_and_by_name():
    reasons = sorted(each.reason for name in RIGHT for each in corpus(name).rejected)
    assert reasons == [
        "a list with no grammatical structure (list)",
        "the tree gives a word no role (dep)",
        "the verb of a clause is elided (orphan)",
    ]


def test_a_language_with_case_particles_is_learnt_as_sov():
    learner = acqsim.make_learner("online")
    for pair in corpus("sov-with-particles"):
        learner.learn_one(pair.words, [pair.meaning])
    assert learner.word_order()["SOV"].probability > 0.9


def test_children_who_are_named_only_by_their_files_are_told_apart():
    children = acqsim.children_in(CASES / "forms/unnamed-children-pooled")
    assert [child.name for child in children] == ["Olaf", "Pia"]


def test_a_girl_and_a_boy_with_no_names_are_two_children(tmp_path):
    for number, path in enumerate((CASES / "forms/unnamed-children-pooled").iterdir()):
        (tmp_path / f"{number}.conllu").write_bytes(path.read_bytes())
    assert [child.name for child in acqsim.children_in(tmp_path)] == ["Toy-female", "Toy-male"]


def test_the_corrected_trees_of_childes_have_nine_children(real_data):
    names = [child.name for child in acqsim.children_in(real_data("childes-gold.zip"))]
    assert " ".join(names) == "Abe Adam Emma Laura Lily Naima Roman Thomas Violet"
