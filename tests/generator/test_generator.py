import os
import re
import subprocess
import sys
from collections import Counter
from hashlib import sha256
from itertools import islice, pairwise
from math import log
from statistics import linear_regression, mean

import pytest

from acqsim.corpus.tokens import tokenise
from acqsim.generator import ORDERS, Utterance, generate_corpus, generate_utterances, linearise
from acqsim.generator.child import morphology, vocabulary
from acqsim.generator.child.morphology import VerbForm
from acqsim.generator.child.semantics import logical_form
from acqsim.generator.child.tree import Node, Relation, uninflected
from acqsim.logic.applicative import read_form, write_form
from acqsim.logic.constants import constants_in
from acqsim.logic.inference import infer
from acqsim.support.errors import AcqsimError


@pytest.fixture(scope="module")
def corpus():
    return generate_corpus()


@pytest.fixture(scope="module")
def utterances():
    return list(islice(generate_utterances(), 4000))


def word(text, tag, **dependents):
    node = uninflected(tag, text)
    for relation, dependent in dependents.items():
        node = node.attach(Relation(relation), dependent)
    return node


def spoken(tree, order, is_question=False):
    utterance = Utterance(tree, is_question, infer(logical_form(tree, is_question)))
    return " ".join(node.word for node in linearise(utterance, order))


YOU, THAT, WHAT = word("you", "pro"), word("that", "pro:dem"), word("what", "pro:wh")
RED_BALL = word("ball", "n", DET=word("a", "det"), MOD=word("red", "adj"))
IN_BOX = word("in", "prep", POBJ=word("box", "n", DET=word("the", "det")))
HIDING = word("hide", "v", SUBJ=YOU, OBJ=RED_BALL, AUX=word("can", "mod"), JCT=IN_BOX)
WANTING = word("want", "v", SUBJ=YOU, OBJ=WHAT, AUX=word("do", "mod"))
NAMING = word("is", "v:cop", SUBJ=THAT, PRED=word("Ben", "n:prop"))


def test_the_default_corpus_is_labelled_as_generated(corpus):
    assert (corpus.name, corpus.generated, len(corpus)) == ("generated (SVO)", True, 4000)
    assert [file.name for file in corpus.files] == [f"generated_{n:02}" for n in range(1, 21)]
    assert all(pair.file == file.name for file in corpus.files for pair in file.pairs)
    assert all(pair.words == tokenise(pair.sentence) for pair in corpus)


def test_a_hash_is_that_of_the_written_pairs(corpus):
    file = corpus.files[3]
    text = "".join(
        f"Sent: {pair.sentence}\nSem: {write_form(pair.meaning)}\nexample_end\n\n"
        for pair in file.pairs
    )
    assert file.sha256 == sha256(text.encode()).hexdigest()
    assert [pair.line for pair in file.pairs] == list(range(1, 201))


def test_a_short_corpus_is_spread_evenly_and_begins_a_longer_one(corpus):
    short = generate_corpus(utterances=47)
    assert [len(file.pairs) for file in short.files] == [3] * 7 + [2] * 13
    assert [pair.sentence for pair in short] == [pair.sentence for pair in islice(corpus, 47)]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"order": "SVV"}, "unknown word order 'SVV'.*SVO, SOV"),
        ({"utterances": 19}, "at least 20"),
        ({"utterances": -5}, "at least 20"),
        ({"utterances": 100.5}, "whole number"),
        ({"seed": None}, "seed must be a whole number"),
    ],
)
def test_bad_settings_are_explained(settings, message):
    with pytest.raises(AcqsimError, match=message):
        generate_corpus(**settings)


def test_the_order_may_be_lower_case():
    assert generate_corpus("sov", 20) == generate_corpus("SOV", 20)


def test_seeds_differ():
    assert len({generate_corpus("SVO", 100, seed).files[0].sha256 for seed in (-1, 0, 1)}) == 3


@pytest.mark.parametrize("hash_seed", ["1", "2"])
def test_the_hash_seed_changes_nothing(hash_seed):
    script = (
        "from acqsim.generator import generate_corpus\n"
        "print(*[file.sha256 for file in generate_corpus('OVS', 400, 3).files])"
    )
    environment = {**os.environ, "PYTHONHASHSEED": hash_seed}
    output = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    assert output.split() == [file.sha256 for file in generate_corpus("OVS", 400, 3).files]


@pytest.mark.parametrize("order", ORDERS[1:])
def test_orders_differ_only_in_linearisation(corpus, order):
    pairs = list(zip(corpus, generate_corpus(order, 500), strict=False))
    assert all(a.meaning is b.meaning and sorted(a.words) == sorted(b.words) for a, b in pairs)
    assert mean(a.words != b.words for a, b in pairs) > 0.6


@pytest.mark.parametrize("order", ORDERS)
def test_every_node_is_spoken_once_and_statements_keep_the_order(utterances, order):
    letters = {Relation.SUBJECT: "S", Relation.ROOT: "V", Relation.OBJECT: "O"}
    letters[Relation.PREDICATE] = "O"
    found = set()
    for utterance in utterances[:1000]:
        nodes = linearise(utterance, order)
        assert sorted(map(id, nodes)) == sorted(map(id, utterance.tree.walk()))
        if not utterance.is_question:
            found.add("".join(letters.get(node.relation, "") for node in nodes))
    assert {pattern for pattern in found if len(pattern) == 3} == {order}


@pytest.mark.parametrize(
    ("order", "statement", "wh_question", "copular_question"),
    [
        ("SVO", "you can hide a red ball in the box", "what do you want", "is that Ben"),
        ("SOV", "you the box in a red ball hide can", "you what want do", "that Ben is"),
        ("VSO", "can hide you a ball red in the box", "what do want you", "is that Ben"),
        ("VOS", "can hide a ball red you in the box", "what do want you", "is Ben that"),
        ("OSV", "the box in a red ball you hide can", "what you want do", "Ben that is"),
        ("OVS", "the box in a red ball hide can you", "what want do you", "Ben is that"),
    ],
)
def test_typology(order, statement, wh_question, copular_question):
    assert spoken(HIDING, order) == statement
    assert spoken(WANTING, order, is_question=True) == wh_question
    assert spoken(NAMING, order, is_question=True) == copular_question


@pytest.mark.parametrize(
    ("tree", "is_question", "form"),
    [
        (
            HIDING,
            False,
            "lambda $0_{ev}.and(aux|can(v|hide(pro|you,det|a($1,and(adj|red($1),n|ball($1))),$0),"
            "$0),prep|in(det|the($2,n|box($2)),$0))",
        ),
        (WANTING, True, "lambda $0_{e}.lambda $1_{ev}.aux|do(v|want(pro|you,$0,$1),$1)"),
        (NAMING, True, "lambda $0_{ev}.Q(eq(pro:dem|that,n:prop|Ben,$0),$0)"),
        (
            word("stir", "v", OBJ=word("tea", "n"), VOC=word("Ben", "n:prop")),
            False,
            "lambda $0_{ev}.v|stir(pro|you,lambda $1_{e}.n|tea($1),$0)",
        ),
        (
            word("is", "v:cop", SUBJ=THAT, PRED=word("ripe", "adj"), NEG=word("not", "neg")),
            False,
            "lambda $0_{ev}.not(adj|ripe(pro:dem|that),$0)",
        ),
        (
            word("is", "v:cop", SUBJ=word("Ben", "n:prop"), PRED=word("where", "adv:wh")),
            True,
            "lambda $0_{e}.eqLoc(n:prop|Ben,$0)",
        ),
    ],
)
def test_forms_follow_the_conventions(tree, is_question, form):
    assert infer(logical_form(tree, is_question)) is read_form(form)


def test_forms_survive_writing_and_reading(corpus):
    assert all(read_form(write_form(pair.meaning)) is pair.meaning for pair in corpus)


def test_utterances_are_short(corpus):
    assert 4 <= mean(len(pair.words) for pair in corpus) <= 5
    assert max(len(pair.words) for pair in corpus) == 8
    for pair in corpus:
        conjunctions = re.findall(r"\band\(", write_form(pair.meaning))
        assert len(constants_in(pair.meaning)) + len(conjunctions) <= 7


def test_the_vocabulary_is_zipfian(corpus):
    counts = Counter(word for pair in corpus for word in pair.words)
    assert 400 < len(counts) < 900
    ranked = sorted(counts.values(), reverse=True)[:300]
    slope, _ = linear_regression([log(n) for n in range(1, 301)], [log(n) for n in ranked])
    assert -1.4 < slope < -0.8
    assert counts["a"] > 5 * counts["another"] > 5 * counts["any"] > 25


def test_plain_transitive_statements_are_common(utterances):
    plain = [Relation.OBJECT, Relation.SUBJECT]
    assert mean(sorted(n.relation for n in u.tree.dependents) == plain for u in utterances) > 0.12


def test_any_needs_a_question_or_a_negation(corpus):
    with_any = [pair.words for pair in corpus if "any" in pair.words]
    assert with_any
    assert all({"?", "not", "'t"} & set(words) for words in with_any)


def test_verbs_get_objects_of_the_kinds_they_select(utterances):
    drunk = {
        node.lemma
        for utterance in utterances
        for node in utterance.tree.find(Relation.OBJECT)
        if utterance.tree.lemma == "drink" and node.tag == "n"
    }
    assert {"milk"} < drunk <= set(vocabulary.KINDS["drink"].nouns.split())


def test_topics_persist(utterances):
    nouns = [{node.lemma for node in u.tree.walk() if node.tag == "n"} for u in utterances]
    adjacent = mean(bool(a & b) for a, b in pairwise(nouns))
    distant = mean(bool(a & b) for a, b in zip(nouns, nouns[100:], strict=False))
    assert adjacent > 5 * distant > 0


def test_spelling():
    pasts = [morphology.verb(v, VerbForm.PAST).word for v in ("drop", "carry", "open", "chase")]
    assert pasts == ["dropped", "carried", "opened", "chased"]
    assert morphology.verb("go", VerbForm.THIRD_SINGULAR) == Node("goes", "v", "go", "-3S")
    assert morphology.noun("mouse", True) == Node("mice", "n", "mouse", "&PL")
    assert [morphology.noun(n, True).word for n in ("box", "berry")] == ["boxes", "berries"]
