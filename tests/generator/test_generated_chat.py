import re
from dataclasses import replace

import pytest

import acqsim
from acqsim.api.sources import corpus_from
from acqsim.generator import ORDERS, Utterance, generate_corpus, generate_transcripts
from acqsim.generator.child.round_trip import generate_through_chat
from acqsim.generator.child.transcription import tiers
from acqsim.generator.child.tree import Node, Relation


def word(text, analysis, **dependents):
    node = Node(text, *re.fullmatch(r"(.+)\|(\w+)(.*)", analysis).groups())
    for relation, dependent in dependents.items():
        node = node.attach(Relation(relation), dependent)
    return node


def written(tree, order="SVO", is_question=False):
    text = tiers(Utterance(tree, is_question, None), order)
    return [line.split("\t")[1] for line in text.splitlines()]


BEN = word("Ben", "n:prop|Ben")
DUCK = word("duck", "n|duck", DET=word("a", "det|a"))
NAMING = word("'s", "v:cop|be&3S", SUBJ=word("that", "pro:dem|that"), PRED=DUCK)


def test_negation_is_written_on_its_auxiliary_and_depends_on_it():
    tree = word("swim", "v|swim", SUBJ=BEN, AUX=word("can", "mod|can"), NEG=word("'t", "neg|not"))
    assert written(tree) == [
        "Ben can't swim .",
        "n:prop|Ben mod|can~neg|not v|swim .",
        "1|4|SUBJ 2|4|AUX 3|2|NEG 4|0|ROOT 5|4|PUNCT",
    ]


def test_a_fragment_has_an_incomplete_root():
    assert written(DUCK, is_question=True) == [
        "a duck ?",
        "det|a n|duck ?",
        "1|2|DET 2|0|INCROOT 3|2|PUNCT",
    ]


@pytest.mark.parametrize(
    ("order", "text"),
    [("SVO", "that's a duck ."), ("SOV", "that a duck's ."), ("VSO", "'s that a duck .")],
)
def test_a_clitic_leans_on_the_word_before_it_within_its_clause(order, text):
    assert written(NAMING, order)[0] == text
    greeted = NAMING.attach(Relation.COMMUNICATOR, word("oh", "co|oh"))
    assert written(greeted, order)[0] == f"oh {text}"


@pytest.mark.parametrize("order", ORDERS)
def test_headers_say_generated_and_give_a_rising_age(order):
    transcripts = generate_transcripts(order.lower(), 40)
    assert list(transcripts) == [f"generated_{n:02}.cha" for n in range(1, 21)]
    for age, text in enumerate(transcripts.values(), start=18):
        assert text.startswith("@UTF8\n@Begin\n") and text.endswith("\n@End\n")
        assert f"@Comment:\tgenerated from a grammar, in {order} order" in text
        assert f"|CHI|{age // 12};{age % 12:02}.00|" in text
        assert text.count("*MOT:") == text.count("%mor:") == text.count("%gra:") == 2


def content(corpus):
    return [[(p.words, p.meaning, p.speaker, p.age) for p in file.pairs] for file in corpus.files]


@pytest.mark.parametrize(("seed", "order"), list(enumerate(ORDERS, start=1)))
def test_the_converter_gives_back_the_generators_words_and_forms(order, seed):
    converted = generate_through_chat(order, 500, seed)
    assert converted.rejected == ()
    assert content(converted) == content(generate_corpus(order, 500, seed))


def test_the_default_corpus_goes_through_chat_and_loses_nothing():
    corpus = corpus_from(None)
    assert (corpus.name, corpus.generated, corpus.converted) == ("generated (SVO)", True, 4000)
    assert all(pair.from_transcript for pair in corpus)
    assert content(corpus) == content(generate_corpus())


def test_written_transcripts_read_as_those_in_memory(tmp_path):
    acqsim.generate(tmp_path, "VOS", 60, format="chat")
    read = replace(acqsim.read_corpus(tmp_path), name="generated (VOS)")
    assert read == generate_through_chat("VOS", 60)


def test_written_pairs_keep_the_age(tmp_path):
    acqsim.generate(tmp_path, utterances=40)
    assert [file.age for file in acqsim.read_corpus(tmp_path).files] == list(range(18, 38))
