"""Reading costs little: repeats are converted once, and trees do not pile up."""

import gc

from acqsim import generate, read_corpus
from acqsim.api.sources import corpus_from
from acqsim.converter import Rejection, convert, convert_all
from acqsim.converter.trees import Utterance
from acqsim.corpus.converting import pairing
from acqsim.corpus.loading import read_trees
from acqsim.corpus.packing import PackedPairs, unpacked
from tests.transcripts import DUCK, ZOE, chat, turn

ASKED = [tier.replace(" .", " ?") for tier in DUCK]


def conversions(monkeypatch, path):
    converted, convert_all = [], pairing.convert_all

    def counting(trees, coverage):
        converted.extend(trees)
        return convert_all(trees, coverage)

    monkeypatch.setattr(pairing, "convert_all", counting)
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


def test_packed_pairs_have_the_meanings_that_one_conversion_at_a_time_gives(tmp_path):
    generate(tmp_path / "talk", utterances=150, format="chat")
    meanings = {
        (tree.utterance.file, tree.utterance.line): convert(tree.utterance).meaning
        for tree in read_trees(tmp_path / "talk")
    }
    packed = corpus_from(tmp_path / "talk", packed=True)
    assert all(isinstance(file.pairs, PackedPairs) for file in packed.files)
    assert {(pair.file, pair.line): pair.meaning for pair in packed} == meanings
    assert tuple(map(unpacked, packed.files)) == read_corpus(tmp_path / "talk").files


def test_a_rejection_keeps_its_place_among_conversions(tmp_path):
    (tmp_path / "a").write_text(chat(turn(*DUCK), turn("xxx ."), turn(*ASKED)))
    trees = list(read_trees(tmp_path)) * 30
    outcomes = convert_all(trees, "full")
    assert [isinstance(each, Rejection) for each in outcomes] == [False, True, False] * 30
    assert outcomes[-1] == convert(trees[-1].utterance)
