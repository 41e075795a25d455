"""Typed text is cut as the corpus was."""

import re
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import acqsim
from acqsim.corpus.tokens import tokenise
from acqsim.corpus.typed import never_heard, typed_words

CORPORA = {
    "childes": "you don 't like it it 's i 'll can icecream o'clock mr gonna dogs' 1,000 "
    "yes the dog",
    "treebank": "you do n't ca it 's gon na can not dogs '",
    "whole": "you don't it it's st. thank_you",
    "french": "c' est l' eau il as -tu aujourd'hui peut-être qu'",
    "turkish": "ali'nin ev ali nin",
    "hebrew": "~ha ha yeled (m)a",
    "mandarin": "你 看 看看 录音 笔 录音笔 好 吗",
    "none": "",
}


@pytest.mark.parametrize(
    ("corpus", "text", "words"),
    [
        ("childes", "You don't like it.", "you don 't like it"),
        ("childes", "you don’t, it´s, Iʼll", "you don 't it 's i 'll"),
        ("childes", "the wug's", "the wug 's"),
        ("childes", "she'd've", "she 'd 've"),
        ("childes", "can't", "can 't"),
        ("childes", "five o'clock, gonna", "five o'clock gonna"),
        ("childes", "ice-cream ice+cream ice_cream", "icecream icecream icecream"),
        ("childes", "“Is it Mr. Dog?”", "is it mr dog ?"),
        ("childes", "'Is it the dog?'", "is it the dog ?"),
        ("childes", "it's ‘the dog’, yes", "it 's the dog yes"),
        ("childes", "'it's'", "it 's"),
        ("childes", "it 's the cats' dog", "it 's the cats' dog"),
        ("childes", "yes,it;the—dog: 1,000... 2,000", "yes it the dog 1,000 2,000"),
        ("childes", "*you like", "you like"),
        ("childes", "* you like", "you like"),
        ("childes", "??you like?", "you like ?"),
        ("childes", "?*[the dog] (*it) #like %it", "the dog it like it"),
        ("childes", "you like ___", "you like ___"),
        ("treebank", "you don't, can't", "you do n't ca n't"),
        ("treebank", "gonna cannot", "gon na can not"),
        ("treebank", "the dogs' it", "the dogs ' it"),
        ("whole", "You don't", "you don't"),
        ("whole", "she's in St. Paul, thank-you", "she's in st. paul thank_you"),
        ("french", "C’est l'eau ?", "c' est l' eau ?"),
        ("french", "« As-tu l'air? »", "as -tu l' air ?"),
        ("french", "lorsqu'il aujourd'hui peut-être", "lorsqu' il aujourd'hui peut-être"),
        ("turkish", "Ali'nin, Ayşe'nin", "ali'nin ayşe'nin"),
        ("hebrew", "ha-yeled ~ha (m)a", "ha yeled ~ha (m)a"),
        ("mandarin", "你看看录音笔，好吗？", "你 看看 录音笔 好 吗 ?"),
        ("mandarin", "你 好看", "你 好看"),
        ("mandarin", "你跑", "你跑"),
        ("none", "¿Qué es? ¡Mira!", "qué es mira"),
        ("none", "¿Qué es?", "qué es ?"),
        ("none", "it 's, don't", "it 's don't"),
    ],
)
def test_text_is_cut_as_the_corpus_was(corpus, text, words):
    assert typed_words(text, Counter(CORPORA[corpus].split())) == tuple(words.split())


@given(st.sampled_from(list(CORPORA.values())[:-1]), st.data())
def test_words_of_the_corpus_stay_as_they_are(corpus, data):
    words = data.draw(st.lists(st.sampled_from(corpus.split()), max_size=8))
    text = " ".join(words)
    assert typed_words(text, Counter(corpus.split())) == tokenise(text)


@given(st.sampled_from(list(CORPORA.values())), st.text("ab's-t*?.,“”( 你好_’", max_size=30))
def test_any_text_gives_words_with_no_space_and_a_question_mark_only_last(corpus, text):
    words = typed_words(text, Counter(corpus.split()))
    assert all(word and " " not in word for word in words)
    assert "?" not in words[:-1]


def test_the_words_never_heard_are_counted():
    known = Counter(["a", "dog"])
    assert never_heard([("a", "dog", "?")], known) == ""
    assert never_heard([("a", "wug"), ("wug", "dax")], known) == (
        "3 of 4 words were never heard: 'wug', 'dax'"
    )


def test_every_way_of_asking_a_learner_cuts_the_text_and_warns_of_new_words(caplog):
    learner, form = acqsim.make_learner(), "lambda $0_{ev}.not(v|like(pro|you,pro|it,$0),$0)"
    for _ in range(3):
        learner.learn_one("you don 't like it", form)
    typed, cut = "*You don’t like it!", "you don 't like it"
    assert learner.parse(typed)[0].meaning is acqsim.read_form(form)
    assert acqsim.score(learner, [typed, cut])[["words", "surprisal"]].nunique().tolist() == [1, 1]
    assert acqsim.parse(learner, [typed, cut])["form"].nunique() == 1
    learner.learn_one(typed, form)
    assert learner.heard["'t"] == 4 and not caplog.text
    acqsim.parse(learner, "you don't like wugs")
    assert "1 of 5 words was never heard: 'wugs'" in caplog.text


def test_eve_s_ordinary_spelling_gives_the_converter_s_words(real_data):
    folder = real_data("eve-chat-ud")
    pairs = list(acqsim.read_corpus(folder))
    known = Counter(word for pair in pairs for word in pair.words)
    lines = {path.name: path.read_text("utf-8").split("\n") for path in folder.glob("*.cha")}
    same = []
    for pair in pairs:
        written = lines[pair.file.rpartition("/")[2]][pair.line - 1].partition("\t")[2].strip()
        if re.fullmatch(r"[A-Za-z', -]+ [.?!]", written):
            typed = re.sub(r" ([,.?!])", r"\1", written[0].upper() + written[1:])
            same.append(typed_words(typed, known) == pair.words)
    assert len(same) > 8000
    assert sum(same) / len(same) >= 0.99
