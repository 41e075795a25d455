"""Transcripts as corpora, in both formats and however they were saved."""

import unicodedata
import zipfile

import pytest

from acqsim import read_corpus, write_corpus
from acqsim.support.errors import AcqsimError, InputError
from tests.transcripts import DUCK, DUCK_ROWS, chat, chat_session, conll_session, sentence, turn

HOUSEHOLD = {"KIM": "Target_Child", "CHI": "Sibling", "MOT": "Mother", "ANN": "Investigator"}
SAVED_AS = {
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "trailing spaces": lambda text: text.replace("\n", " \t\n").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
}


@pytest.fixture(params=[chat_session, conll_session])
def session(request):
    return request.param


@pytest.fixture
def save(tmp_path):
    def write(content, name="kim"):
        path = tmp_path / "my corpus" / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


def content(corpus):
    return [(pair.words, pair.meaning, pair.speaker, pair.age) for pair in corpus]


def names(corpus):
    return [file.name for file in corpus.files]


@pytest.mark.parametrize("way", SAVED_AS)
def test_an_ordinary_file_reads_as_a_clean_one(save, session, way):
    clean = read_corpus(save(session()))
    assert [pair.words for pair in clean] == [("we", "see", "a", "duck"), ("zoé", "swims", "?")]
    assert content(read_corpus(save(SAVED_AS[way](session())))) == content(clean)


def test_a_folder_a_glob_and_a_zip_agree(save, session, tmp_path):
    files = {"kim_10": session(None), "kim_2": session(None)}
    files |= {".DS_Store": "\0\0\0\1Bud1", "README.txt": "About Kim"}
    with zipfile.ZipFile(tmp_path / "kim.zip", "w") as archive:
        for name, text in files.items():
            folder = save(text, name).parent
            archive.writestr(name, text)
    for source in folder, folder / "*", tmp_path / "kim.zip":
        corpus = read_corpus(source)
        assert (names(corpus), len(corpus)) == (["kim_2", "kim_10"], 4)


def test_files_are_in_age_order_and_stay_so_when_written(save, session, tmp_path):
    for name, months in {"a": 30, "b": None, "c": 18, "d": 24}.items():
        folder = save(session(months), name).parent
    corpus = read_corpus(folder)
    assert names(corpus) == ["c", "b", "d", "a"]
    write_corpus(corpus, tmp_path / "pairs")
    assert list(read_corpus(tmp_path / "pairs")) == list(corpus)


@pytest.mark.parametrize("damage", ["", "Once upon a time.\n", "<html>Please sign in</html>"])
def test_a_damaged_transcript_of_a_series_is_an_error(save, session, damage):
    save(session(), "kim_1")
    with pytest.raises(InputError, match=r"kim_2: expected .*CHAT or CoNLL-U"):
        read_corpus(save(damage, "kim_2").parent)


def test_a_treebank_of_many_ages_is_cut_into_sessions(save):
    spoken = [(24.5, "Mother"), (18, "Target_Child"), (24.1, "Father"), (18, "Mother")]
    text = "".join(sentence(*DUCK_ROWS, speaker_age=age, speaker_role=who) for age, who in spoken)
    corpus = read_corpus(save(text, "kim.conllu"))
    assert names(corpus) == ["kim_18m.conllu", "kim_24m.conllu"]
    assert [(pair.age, pair.line) for pair in corpus] == [(18, 27), (24.1, 19), (24.5, 3)]
    assert {pair.file for pair in corpus} == {"kim.conllu"}


@pytest.mark.parametrize(
    ("speakers", "codes"),
    [
        ("adults", ["MOT", "ANN"]),
        ("child", ["KIM"]),
        ("all", list(HOUSEHOLD)),
        ("sibling, MOT", ["CHI", "MOT"]),
    ],
)
def test_speakers_are_chosen_by_role(save, speakers, codes):
    path = save(chat(*(turn(*DUCK, speaker=code) for code in HOUSEHOLD), roles=HOUSEHOLD))
    assert [pair.speaker for pair in read_corpus(path, speakers=speakers)] == codes


def test_with_no_roles_everyone_is_heard(save):
    assert len(read_corpus(save(turn(*DUCK, speaker="CHI") + turn(*DUCK)))) == 2
    assert len(read_corpus(save(sentence(*DUCK_ROWS)))) == 1


def test_a_corpus_needs_no_child(save):
    (pair,) = read_corpus(save(chat(turn(*DUCK), roles={"MOT": "Mother"})))
    assert (pair.speaker, pair.age) == ("MOT", None)


def test_an_undeclared_speaker_is_left_out_with_a_warning(save, caplog):
    assert len(read_corpus(save(chat(turn(*DUCK), turn(*DUCK, speaker="BOB"))))) == 1
    assert "kim:9: left out 1 utterance(s) whose speaker has no role" in caplog.text


@pytest.mark.parametrize(
    ("text", "options", "problem"),
    [
        (chat(turn("hop ."), turn("xxx .")), {}, "this speech has no trees"),
        (chat(turn("xxx .")), {}, "unintelligible: 1, such as kim:6"),
        (chat(), {}, "no utterance in it"),
        (chat_session(), {"speakers": "child"}, "its speakers are 'MOT Mother'"),
        (chat_session(), {"speakers": "MOT,Mothr"}, "Did you mean 'Mother'"),
        (chat_session(), {"speakers": ","}, "speakers must be"),
        (chat_session(), {"coverage": "most"}, "unknown coverage"),
    ],
)
def test_an_empty_result_is_an_error_that_says_why(save, text, options, problem):
    with pytest.raises(AcqsimError, match=problem):
        read_corpus(save(text), **options)


def test_every_chosen_utterance_is_converted_or_rejected(save):
    save(chat(turn(*DUCK), turn("xxx .", speaker="CHI")), "a")
    corpus = read_corpus(save(chat(turn("xxx .")), "b").parent)
    assert [each[:5] for each in corpus.rejected] == [("b", 6, "MOT", "xxx .", "unintelligible")]
    assert (corpus.converted, corpus.ignored) == (1, (("b", "no utterance could be converted"),))


@pytest.mark.parametrize(("comment", "generated"), [("generated by us", True), ("rain", False)])
def test_a_header_marks_generated_speech(save, comment, generated):
    path = save(chat(turn(*DUCK), header=f"@Comment:\t{comment}\n"))
    assert read_corpus(path).generated is generated


@pytest.mark.parametrize("origin", ['{"age": "two"}', '{"age": NaN}', '{"words": 1}', "{"])
def test_a_damaged_origin_names_its_line(save, origin):
    with pytest.raises(InputError, match="kim:1: expected an origin"):
        read_corpus(save(f"// origin: {origin}\nSent: Kim\nSem: kim\n"))
