"""Small transcripts of the kinds that are easy to convert wrongly with no warning."""

from functools import cache
from pathlib import Path

import pytest

import acqsim
from acqsim.logic.readable import readable

CASES = Path(__file__).parent / "cases"
RIGHT = {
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
    assert reasons == [f"no template for the relation {r}" for r in ("dep", "list", "orphan")]


def test_a_language_with_case_particles_is_learnt_as_sov():
    learner = acqsim.make_learner("online")
    for pair in corpus("sov-with-particles"):
        learner.learn_one(pair.words, [pair.meaning])
    assert learner.word_order()["SOV"].probability > 0.9
