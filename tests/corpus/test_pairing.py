"""Reading costs little: repeats are converted once, and trees do not pile up."""

import gc

from acqsim import read_corpus
from acqsim.converter.trees import Utterance
from acqsim.corpus.converting import pairing
from acqsim.corpus.loading import read_trees
from tests.transcripts import DUCK, ZOE, chat, turn

ASKED = [tier.replace(" .", " ?") for tier in DUCK]


def conversions(monkeypatch, path):
    converted, convert = [], pairing.convert

    def counting(utterance, *others):
        converted.append(utterance.line)
        return convert(utterance, *others)

    monkeypatch.setattr(pairing, "convert", counting)
    return list(read_corpus(path)), len(converted)


def test_a_repeated_tree_is_converted_once_but_a_question_is_another(tmp_path, monkeypatch):
    (tmp_path / "a").write_text(chat(turn(*DUCK), turn(*ASKED), turn(*DUCK)))
    (first, asked, again), count = conversions(monkeypatch, tmp_path)
    assert count == 2
    assert first.meaning == again.meaning != asked.meaning
    assert first.line != again.line


def test_the_memory_of_conversions_is_bounded(tmp_path, monkeypatch):
    (tmp_path / "a").write_text(chat(turn(*DUCK), turn(*ZOE), turn(*DUCK)), "utf-8")
    monkeypatch.setattr(pairing, "_MOST_REMEMBERED", 1)
    assert conversions(monkeypatch, tmp_path)[1] == 3


def test_the_trees_of_earlier_files_are_dropped(tmp_path):
    for number in range(5):
        (tmp_path / f"dropped_{number}").write_text(chat(turn(*DUCK)))
    trees = read_trees(tmp_path)
    assert [next(trees).utterance.file for _ in range(5)][-1] == "dropped_4"
    alive = {each.file for each in gc.get_objects() if type(each) is Utterance}
    assert "dropped_4" in alive
    assert not alive & {"dropped_0", "dropped_1", "dropped_2"}
