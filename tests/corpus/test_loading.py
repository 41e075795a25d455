import hashlib
import zipfile

import pytest

from acqsim.corpus import sources, text
from acqsim.corpus.loading import read_corpus
from acqsim.logic.notation import NOTATIONS
from acqsim.support.errors import InputError, LimitError

NAMES = ["kim_1.txt", "kim_2.txt", "kim_10.txt"]
PAIR = "Sent: a duck .\nSem: det|a($0,n|duck($0))\nexample_end\n"
LOGIN_PAGE = "<!DOCTYPE html>\n<html><body>Please sign in</body></html>"


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "my corpus [new]"
    folder.mkdir()
    for name in NAMES:
        (folder / name).write_text(PAIR)
    return folder


def names(corpus):
    return [file.name for file in corpus.files]


def zipped(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def test_a_folder_is_read_in_natural_order_with_hashes(folder):
    corpus = read_corpus(folder)
    assert (corpus.name, names(corpus), len(corpus)) == (folder.name, NAMES, 3)
    assert corpus.files[0].sha256 == hashlib.sha256((folder / NAMES[0]).read_bytes()).hexdigest()


def test_a_glob_gives_the_same_order_whoever_expands_it(folder, monkeypatch):
    monkeypatch.chdir(folder)
    (folder / "README").write_text("About Kim")
    for corpus in read_corpus("*"), read_corpus("README", *sorted(NAMES)):
        assert (corpus.name, names(corpus)) == (folder.name, NAMES)


def test_unrelated_sources_keep_the_order_given(folder):
    (folder / "ann.txt").write_text(PAIR)
    assert names(read_corpus(folder / NAMES[0], folder / "ann.txt")) == [NAMES[0], "ann.txt"]


def test_subfolders_are_read_and_names_stay_distinct(tmp_path):
    for child in "ann", "lee":
        (tmp_path / child).mkdir()
        (tmp_path / child / "1.txt").write_text(PAIR)
    assert names(read_corpus(tmp_path)) == ["ann/1.txt", "lee/1.txt"]
    assert len(set(names(read_corpus(tmp_path / "ann", tmp_path / "lee")))) == 2


def test_no_file_is_heard_twice(folder):
    (folder / "loop").symlink_to(folder)
    corpus = read_corpus(folder, folder / NAMES[0])
    assert names(corpus) == NAMES
    assert [reason for _, reason in corpus.ignored] == ["already read"] * 2


def test_stray_files_are_passed_over_and_recorded(folder, caplog):
    strays = {".DS_Store": "\0\0\0\1Bud1", "README.md": PAIR, "kim_1.txt~": PAIR, "notes": "Hello"}
    for name, content in strays.items():
        (folder / name).write_text(content)
    zipped(folder / "all.zip", {"kim_1.txt": PAIR})
    corpus = read_corpus(folder)
    assert names(corpus) == NAMES
    assert {name for name, _ in corpus.ignored} == {*strays, "all.zip"}
    assert "notes: passed over" in caplog.text


def test_a_damaged_file_of_the_series_is_an_error(folder):
    (folder / "kim_3.txt").write_text("")
    with pytest.raises(InputError, match=r"kim_3\.txt.*empty file"):
        read_corpus(folder)


def test_a_zip_is_recognised_by_content_and_never_unpacked(tmp_path):
    members = {f"kim/{name}": PAIR for name in sorted(NAMES)}
    members |= {"kim/": "", "__MACOSX/kim/._kim_1.txt": "\0", "../late.txt": PAIR}
    corpus = read_corpus(zipped(tmp_path / "download", members))
    assert names(corpus) == [*(f"kim/{name}" for name in NAMES), "late.txt"]
    assert [name for name, _ in corpus.ignored] == ["__MACOSX/kim/._kim_1.txt"]
    assert [path.name for path in tmp_path.iterdir()] == ["download"]


def test_a_fault_in_a_zip_names_the_member(tmp_path):
    with pytest.raises(InputError, match=r"kim\.zip/a\.txt:2:"):
        read_corpus(zipped(tmp_path / "kim.zip", {"a.txt": "Sent: a\nSem: f("}))


def test_a_cut_off_zip_is_refused(tmp_path):
    path = zipped(tmp_path / "kim.zip", {"a.txt": PAIR})
    path.write_bytes(path.read_bytes()[:50])
    with pytest.raises(InputError, match="damaged"):
        read_corpus(path)


def test_size_limits(tmp_path, folder, monkeypatch):
    path = zipped(tmp_path / "kim.zip", dict.fromkeys(NAMES, PAIR))
    monkeypatch.setattr(sources, "MAX_UNPACKED_ZIP_BYTES", 2 * len(PAIR))
    with pytest.raises(LimitError, match="unpacks to over"):
        read_corpus(path)
    monkeypatch.setattr(text, "MAX_FILE_BYTES", 10)
    with pytest.raises(LimitError, match="the file is over"):
        read_corpus(folder)


@pytest.mark.parametrize(
    ("name", "content", "problem"),
    [
        ("a.txt", "", "an empty file"),
        ("a.txt", "Once upon a time.\n", "expected Sent:/Sem: pairs"),
        ("a.txt", "\0\0\0\0\1\2", "a binary file"),
        ("a.zip", LOGIN_PAGE, "not a zip archive but a web page"),
    ],
)
def test_what_is_no_corpus_is_an_error(tmp_path, name, content, problem):
    (tmp_path / name).write_text(content)
    with pytest.raises(InputError, match=problem) as caught:
        read_corpus(tmp_path / name)
    assert caught.value.file == str(tmp_path / name)
    with pytest.raises(InputError, match=f"found no corpus file here\n  passed over {name}"):
        read_corpus(tmp_path)


@pytest.mark.parametrize(
    ("name", "problem"),
    [("absent", "no such file"), ("*.txt", "no file matches"), ("", "found no corpus file")],
)
def test_nothing_there_is_an_error(tmp_path, name, problem):
    with pytest.raises(InputError, match=problem):
        read_corpus(tmp_path / name)


@pytest.mark.parametrize(
    ("name", "files", "pairs", "notation"),
    [
        ("eve-pairs", 20, 5123, "pairs"),
        ("adam-pairs", 20, 6103, "pairs-r"),
        ("hagar-pairs", 60, 6190, "pairs-r"),
    ],
)
def test_real_corpora_load_whole_and_round_trip(real_data, name, files, pairs, notation):
    corpus = read_corpus(real_data(name))
    assert (len(corpus.files), len(corpus), corpus.notation) == (files, pairs, notation)
    assert all(pair.words and pair.meanings for pair in corpus)
    read, write = NOTATIONS[notation]
    assert all(read(write(form)) is form for form in {pair.meaning for pair in corpus})
