"""Tables of utterances and plain text: who speaks, to whom, and in which session."""

import pytest

import acqsim
from acqsim.corpus.converting.choosing import Chooser
from acqsim.corpus.selection import Selection
from acqsim.corpus.survey import survey
from acqsim.support.errors import InputError

CHILDES_DB = """\
"","id","gloss","type","language","utterance_order","corpus_name","speaker_code","speaker_role",\
"target_child_name","target_child_age","target_child_sex","transcript_id"
"1",7,"is it a dog","question","eng",2,"Toy","MOT","Mother","Pia",24.5,"female",31
"2",8,"look, a ball","imperative_emphatic","eng",1,"Toy","MOT","Mother","Pia",24.5,"female",31
"3",9,"ball","declarative","eng",3,"Toy","CHI","Target_Child","Pia",24.5,"female",31
"4",10,"xxx","declarative","eng",1,"Toy","FAT","Father","Olaf",18,"male",32
"5",11,"more milk","declarative","eng",2,"Toy","FAT","Father","Olaf",18,"male",32
"""


def chosen(tmp_path, text, name="talk.csv", **choices):
    (tmp_path / name).write_text(text, "utf-8")
    contents = Chooser(survey([tmp_path / name]), Selection(**choices)).contents()
    return [tree.utterance for content in contents for tree in content.trees.values()]


def test_a_childes_db_export_gives_speakers_children_ages_questions_and_order(tmp_path):
    rows = [(u.text, u.is_question, u.child, u.age) for u in chosen(tmp_path, CHILDES_DB)]
    assert rows == [
        ("look, a ball", False, "Pia", 24.5),
        ("is it a dog", True, "Pia", 24.5),
        ("xxx", False, "Olaf", 18),
        ("more milk", False, "Olaf", 18),
    ]
    assert {child.name for child in acqsim.children_in(tmp_path / "talk.csv")} == {"Pia", "Olaf"}
    assert [u.text for u in chosen(tmp_path, CHILDES_DB, child="Pia", speakers="child")] == ["ball"]


@pytest.mark.parametrize(
    ("column", "age", "months"),
    [("Age", "1;06.00", 18), ("age", "730.5", 24), ("Age (years)", "1,5", 18), ("months", "3", 3)],
)
def test_ages_are_in_months(tmp_path, column, age, months):
    (utterance,) = chosen(tmp_path, f"Speaker\tUtterance\t{column}\nMum\tLook!\t{age}\n")
    assert (utterance.age, utterance.role) == (months, "Mother")


@pytest.mark.parametrize(
    ("age", "complaint"),
    [("2.5", "years or months"), ("soon", "takes a number"), ("1;x", "no age")],
)
def test_a_doubtful_age_is_an_error_with_its_line(tmp_path, age, complaint):
    with pytest.raises(InputError, match=f"talk.csv:2.*{complaint}"):
        chosen(tmp_path, f"utterance,age\nlook,{age}\n")


@pytest.mark.parametrize(
    "text",
    [
        "MOT: look: a dog.\nCHI: dog\nCOL: is it big?\n",
        "*MOT:\tlook: a dog.\n*CHI:\tdog\n[points]\n*COL:\tis it big?\n",
        "Mother:look: a dog.\n\nChild:  dog\nAunt Jo: is it big?",
        "MOT\tlook: a dog.\nCHI\tdog\nCOL\tis it big?\n",
    ],
)
def test_labels_tell_the_adults_from_the_child(tmp_path, text):
    adults = chosen(tmp_path, text, "talk.txt")
    assert [(u.text, u.is_question) for u in adults] == [
        ("look: a dog.", False),
        ("is it big?", True),
    ]
    assert [u.text for u in chosen(tmp_path, text, "talk.txt", speakers="child")] == ["dog"]


def test_a_colon_in_unlabelled_text_makes_no_speaker(tmp_path):
    lines = ["look: a dog", "is it big?", "yes, it is", "come here"]
    assert [u.text for u in chosen(tmp_path, "\n".join(lines), "talk.txt")] == lines


@pytest.mark.parametrize(
    "text",
    [
        "<html>\n<body>Please log in</body>\n</html>\n",
        "a,b,c\n1,2,3\n4,5,6\n",
        "word,aoa\nball,16\ndog,15\n",
        "import os\nx = 1\nprint(x)\n",
        "The study began in spring. Nine families took part in it, and all of\n" * 5,
        "This is a long paragraph of prose that goes on for quite a while and then goes on for a "
        "good deal longer than anybody speaks to a small child.\n" * 5,
    ],
)
def test_what_is_not_speech_is_not_taken_for_it(tmp_path, text):
    with pytest.raises(InputError, match="expected Sent:/Sem: pairs"):
        chosen(tmp_path, text, "talk.txt")


def test_notes_beside_a_corpus_are_passed_over(tmp_path):
    acqsim.generate(tmp_path, utterances=20)
    (tmp_path / "notes.txt").write_text("ask about the tapes\nbuy milk\nring the lab\n")
    assert [name for name, _ in acqsim.read_corpus(tmp_path).ignored] == ["notes.txt"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("my talk.txt", "look\na dog\nis it big?\n"),
        ("talk.csv", CHILDES_DB),
        (
            "talk.cha",
            "@Begin\n@Participants:\tMOT Mother\n*MOT:\ta dog .\n%mor:\tdet|a n|dog .\n@End",
        ),
    ],
)
def test_without_a_tagger_the_error_gives_the_commands(tmp_path, name, text):
    (tmp_path / name).write_text(text, "utf-8")
    with pytest.raises(InputError) as caught:
        acqsim.read_corpus(tmp_path / name)
    assert "acqsim tagger corpora/childes-gold --model english.udpipe" in str(caught.value)
    assert f"{name}{'' if ' ' not in name else chr(39)} --tagger english.udpipe" in str(
        caught.value
    )
