import pytest

from acqsim.corpus.readers.chat import Child, children_of, read_chat
from acqsim.corpus.sources import Text
from tests.transcripts import DUCK, chat, turn

TWO_CHILDREN = """@Begin
@Participants:	SIB Tam Target_Child,
	CHI Pip Target_Child, MOT Mother
@ID:	fra|demo|SIB|1;02.||||Target_Child|||
@ID:	fra|demo|CHI|3;06.||||Target_Child|||
"""


def text(content):
    return Text("kim.cha", "kim.cha", content.encode())


@pytest.mark.parametrize(
    ("header", "precode", "language"),
    [("", "", "fra"), ("@Languages:\tzho, eng\n", "", "zho"), ("", "[- spa] ", "spa")],
)
def test_the_language_is_the_most_particular_one_given(header, precode, language):
    main, *tiers = DUCK
    (utterance,) = read_chat(text(TWO_CHILDREN + header + turn(precode + main, *tiers)))
    assert (utterance.language, utterance.sentence) == (language, main)


@pytest.mark.parametrize(
    ("choice", "name", "age"), [("", "Pip", 42), ("tam", "Tam", 14), ("SIB", "Tam", 14)]
)
def test_of_two_target_children_it_is_chi_or_the_chosen_one(choice, name, age):
    (utterance,) = read_chat(text(TWO_CHILDREN + turn(*DUCK)), child=choice)
    assert (utterance.child, utterance.age) == (name, age)


def test_children_are_listed_from_the_headers():
    assert children_of(text(TWO_CHILDREN)) == [
        Child("CHI", "Pip", 42, "demo"),
        Child("SIB", "Tam", 14, "demo"),
    ]
    assert children_of(text(chat(roles={"CHI": "Child"}))) == [Child("CHI", "", None, "test")]
    assert children_of(text(chat(roles={"MOT": "Mother"}))) == []


def test_unwanted_speakers_are_listed_without_tokens():
    content = chat(turn(*DUCK), turn(*DUCK, speaker="CHI"), turn(*DUCK))
    first, childs, last = read_chat(text(content), wanted=lambda _, role: role == "Mother")
    assert (childs.speaker, childs.text, childs.tokens) == ("CHI", DUCK[0], ())
    assert first.sentence == DUCK[0]
    assert first.tokens[0] is last.tokens[0]
