"""The rules that need no language file."""

import re
from pathlib import Path

import pytest

from acqsim.converter import Rejection, language, repairs, tag_sets
from acqsim.converter.templates import predicates
from acqsim.converter.templates.workspace import call
from tests.converter.trees import form, shown

RELATIONS = """acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det
discourse dislocated expl fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan
parataxis punct reparandum root vocative xcomp"""
TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"
FORMS = {
    "an ergative subject is an argument": (
        "PROPN|Ana/3/nsubj/Case=Erg PROPN|Jo/3/obj/Case=Abs VERB|dax/0/root",
        "λe.dax(Ana, Jo, e)",
    ),
    "a marked recipient is an argument": (
        "PROPN|Ana/2/nsubj VERB|dax/0/root ADP|ko/4/case PROPN|Jo/2/iobj PROPN|Al/2/obj",
        "λe.dax(Ana, Jo, Al, e)",
    ),
    "an auxiliary shows the dropped subject": (
        "AUX|ka/2/aux/Number=Plur|Person=1 VERB|dax/0/root/VerbForm=Part",
        "λe.ka(dax(1P, e), e)",
    ),
    "a negative auxiliary negates": (
        "AUX|ei/2/aux/Number=Sing|Person=1|Polarity=Neg VERB|dax/0/root",
        "λe.not(ei(dax(1S, e), e), e)",
    ),
    "an imperative's subject is you": ("VERB|dax/0/root/Mood=Imp", "λe.dax(you, e)"),
    "a subject of no known person is unspoken": ("VERB|dax/0/root", "λe.dax(unspoken, e)"),
    "an adposition keeps the case that it governs": (
        "VERB|dax/0/root/Mood=Imp ADP|in/3/case PROPN|Rom/1/obl/Case=Acc",
        "λe.in-ACC(Rom, e) ∧ dax(you, e)",
    ),
    "a particle asks, even from an oblique": (
        "PROPN|Rom/3/obl/Case=Dat AUX|mi/1/aux:q VERB|dax/0/root/Number=Sing|Person=3",
        "λe.Q(DAT(Rom, e) ∧ dax(3S, e), e)",
    ),
    "a which-phrase is an argument": (
        "DET|wu/2/det/PronType=Int NOUN|tok/4/obj PROPN|Ana/4/nsubj VERB|dax/0/root ?",
        "λxλe.dax(Ana, x, e) ∧ tok(x)",
    ),
    "a copula may be unspoken": ("PROPN|Ana/2/nsubj ADJ|blick/0/root", "blick(Ana)"),
    "a negation may head a copula": (
        "PROPN|Ana/3/nsubj AUX|es/3/cop PART|ne/0/root/Polarity=Neg",
        "λe.not(es(Ana, e), e)",
    ),
    "a clause may be a predicate": (
        "PROPN|Plan/4/nsubj:outer AUX|es/4/cop PROPN|Ana/4/nsubj VERB|dax/0/root",
        "λe.eq(Plan, ∩(λe2.dax(Ana, e2)), e)",
    ),
    "an affix names the owner beside another modifier": (
        "NOUN|tok/2/nmod NOUN|fep/0/root/Number[psor]=Plur|Person[psor]=1",
        "s(x, fep(x) ∧ tok(x), 1P)",
    ),
}


@pytest.mark.parametrize("rule", FORMS)
def test_a_language_with_no_file(rule):
    tree, expected = FORMS[rule]
    assert shown(tree, "und") == expected


@pytest.mark.parametrize("relation", RELATIONS.split())
def test_every_relation_converts_or_is_refused_by_name(relation):
    tags = {"aux": "AUX", "cop": "AUX", "cc": "CCONJ", "punct": "PUNCT", "mark": "SCONJ"}
    tag = "VERB" if relation in ("conj", "root") else tags.get(relation, "NOUN")
    tree = f"VERB|dax/0/root {tag}|tok/{int(relation != 'root')}/{relation}"
    if relation in ("dep", "list", "orphan"):
        with pytest.raises(Rejection, match=rf"\({relation}\)"):
            form(tree, language="und")
    else:
        is_left_out = relation in ("discourse", "vocative", "reparandum", "punct")
        assert ("tok" not in shown(tree, "und")) == is_left_out


def test_the_manual_or_a_docstring_that_it_names_states_every_word_list_and_repair():
    page = (Path(__file__).parents[2] / "docs/your-data/languages.md").read_text("utf-8")
    stated = set(re.findall(r"`(\w+)`", page + language.__doc__ + repairs.__doc__))
    stated |= set(re.findall(r"\w+", " ".join(re.findall(r"Lists:([^.]+)", repairs.__doc__))))
    assert {*language.WORD_LISTS, *repairs.REPAIRS} - stated == set()


def test_the_docstring_that_the_manual_names_states_every_relation_and_tag():
    heads = re.findall(r"(?m)^- (`.*?`): ", tag_sets.__doc__)
    stated = {name for head in heads for name in head.split("`")}
    assert (len(RELATIONS.split()), len(TAGS.split())) == (37, 17)
    assert {*RELATIONS.split(), *TAGS.split()} <= stated


@pytest.mark.parametrize(
    ("faulty", "lost"),
    [
        (lambda work, node, subject, event: call(node.name, subject, event), "content word"),
        (
            lambda work, node, subject, event: call(
                "and", call(node.name, subject, event), call("obl", call("n:prop|Jo"), event)
            ),
            "core argument",
        ),
    ],
)
def test_a_template_that_loses_something_is_caught(faulty, lost, monkeypatch):
    def verb(work, node, subject, event):
        node.take()
        return faulty(work, node, subject, event)

    monkeypatch.setattr(predicates, "_verb", verb)
    with pytest.raises(Rejection, match=rf"a {lost} would be lost .*Jo \(PROPN as obj\)"):
        form("PROPN|Ana/2/nsubj VERB|dax/0/root PROPN|Jo/2/obj", language="und")


def test_a_negator_that_agrees_gives_the_subject():
    tree = "ADJ|hazır/0/root AUX|değil/1/aux/Number=Sing|Person=1|Polarity=Neg"
    assert shown(tree, "tur") == "λe.not(hazır(1S), e)"
