"""A tiny tagger, trained on generated transcripts, and plain speech that it analyses."""

import csv
import json
import re
import shutil
import sys
from pathlib import Path

import pytest

import acqsim
from acqsim.cli.main import main
from acqsim.corpus.survey import survey
from acqsim.corpus.tagging import udpipe
from acqsim.corpus.tagging.capitals import Capitals
from acqsim.corpus.tagging.treebank import as_conllu, sentences_in

pytest.importorskip("ufal.udpipe")
TIERS = re.compile(r"^%(mor|gra):.*\n(\t.*\n)*", re.MULTILINE)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tagging")
    acqsim.generate(folder / "treebank", utterances=500, format="chat", seed=1)
    acqsim.generate(folder / "tagged", utterances=100, format="chat", seed=2)
    acqsim.tagger(folder / "treebank", folder / "tiny.udpipe").to_csv(folder / "accuracy.csv")
    return folder


def without(tiers, folder, out):
    shutil.copytree(folder / "tagged", out)
    for path in out.iterdir():
        path.write_text(tiers.sub("", path.read_text("utf-8")), "utf-8")
    return out


def pairs_of(source, folder, **choices):
    corpus = acqsim.read_corpus(source, tagger=folder / "tiny.udpipe", **choices)
    return [(pair.words, pair.meaning) for pair in corpus]


def test_its_accuracy_is_reported_on_trees_that_were_held_out(folder):
    with (folder / "accuracy.csv").open() as file:
        rows = {row["measure"]: row for row in csv.DictReader(file)}
    assert 0.85 < float(rows["labelled head"]["accuracy"]) <= float(rows["head"]["accuracy"])
    learnt, tested = (int(rows["tag"][column]) for column in ("trained_on", "held_out"))
    assert learnt + tested == len(sentences_in(survey([folder / "treebank"]))) > 9 * tested > 0


@pytest.mark.parametrize("tiers", [TIERS, re.compile(r"^%gra:.*\n(\t.*\n)*", re.MULTILINE)])
def test_chat_without_tiers_gives_most_of_the_true_forms(folder, tmp_path, tiers):
    true = {pair.words: pair.meaning for pair in acqsim.read_corpus(folder / "tagged")}
    found = pairs_of(without(tiers, folder, tmp_path / "plain"), folder)
    assert sum(true.get(words) is form for words, form in found) > 60
    assert any("-PL" in str(form) for _, form in found)


def test_chat_a_table_and_text_give_the_same_pairs(folder, tmp_path, caplog):
    chat = without(TIERS, folder, tmp_path / "plain")
    texts = [path.read_text("utf-8") for path in sorted(chat.iterdir())]
    turns = [turn for text in texts for turn in re.findall(r"^\*(\w+):\t(.*)", text, re.MULTILINE)]
    typed = [(who, re.sub(r" ([.?!,])", r"\1", said[0].upper() + said[1:])) for who, said in turns]
    with (tmp_path / "talk.csv").open("w", newline="", encoding="utf-16") as file:
        csv.writer(file, delimiter=";").writerows([("Speaker", "Utterance"), *typed])
    curly = [f"{who}: {said}".replace("'", "’") for who, said in typed]
    (tmp_path / "labelled.txt").write_text("\r\n".join(curly), "utf-8-sig")
    (tmp_path / "bare.txt").write_text("\n".join(said for who, said in typed if who != "CHI"))
    expected = pairs_of(chat, folder)
    for name in ("talk.csv", "labelled.txt", "bare.txt"):
        assert "all of it is taken as adult speech" not in caplog.text
        assert pairs_of(tmp_path / name, folder) == expected, name
    assert "all of it is taken as adult speech" in caplog.text


def test_tiers_are_kept_and_the_record_says_what_was_tagged(folder, tmp_path, no_pictures):
    source = shutil.copytree(folder / "tagged", tmp_path / "mixed")
    first, second, *_ = sorted(source.iterdir())
    first.write_text(TIERS.sub("", first.read_text("utf-8")), "utf-8")
    second.write_text(TIERS.sub("", second.read_text("utf-8"), count=2), "utf-8")
    out, tagger = tmp_path / "out", folder / "tiny.udpipe"
    acqsim.run(source, out=out, tagger=tagger, candidates=1, learners="memorise")
    record = json.loads((out / "run.json").read_text("utf-8"))["corpus"]["tagging"]
    whole, part = record["files"]
    assert (record["tagger"], whole["file"], whole["lines"]) == ("tiny.udpipe", first.name, "all")
    assert part["tagged"] == 1 and part["with_tiers"] > 1
    assert second.read_text("utf-8").split("\n")[int(part["lines"]) - 1].startswith("*")
    assert "Tagged utterances" in (out / "report.html").read_text("utf-8")


def test_a_mor_tier_decides_the_words_tags_and_lemmas(folder, tmp_path):
    (tmp_path / "own.cha").write_text(
        "@Begin\n@Participants:\tMOT Mother\n*MOT:\tyou see the geese .\n"
        "%mor:\tpro|you v|see det|the n|goose&PL .\n@End\n"
    )
    ((_, form),) = pairs_of(tmp_path / "own.cha", folder)
    assert "n|goose&PL" in str(form)


def test_an_experiment_file_names_a_tagger_beside_it(folder, tmp_path, no_pictures):
    without(TIERS, folder, tmp_path / "plain")
    shutil.copy(folder / "tiny.udpipe", tmp_path)
    (tmp_path / "own.toml").write_text(
        'corpus = "plain"\ntagger = "tiny.udpipe"\nlearners = ["memorise"]'
    )
    results = acqsim.experiment(tmp_path / "own.toml", out=tmp_path / "out", jobs=1)
    assert results.record["corpus"]["tagging"]["tagger"] == "tiny.udpipe"


def test_analyses_are_cached_and_a_damaged_cache_costs_nothing(
    folder, tmp_path, monkeypatch, caplog
):
    monkeypatch.setenv("ACQSIM_CACHE", str(tmp_path / "cache"))
    plain, asked, analyse = (
        without(TIERS, folder, tmp_path / "plain"),
        [],
        udpipe.UdpipeTagger.analyse,
    )

    def counted(self, texts):
        asked.extend(set(texts) - {"a ."})
        return analyse(self, texts)

    monkeypatch.setattr(udpipe.UdpipeTagger, "analyse", counted)
    first, count = pairs_of(plain, folder), len(asked)
    assert pairs_of(plain, folder) == first and len(asked) == count == len(set(asked)) > 50
    next((tmp_path / "cache").rglob("*.sqlite")).write_text("not a database at all")
    assert pairs_of(plain, folder) == first
    assert "analyses are not cached" in caplog.text


def test_a_tagger_of_the_wrong_language_gets_a_warning(folder, tmp_path, caplog):
    pairs_of(without(TIERS, folder, tmp_path / "plain"), folder)
    assert "never seen" not in caplog.text
    (tmp_path / "habla.txt").write_text(
        "mira el perro\nquieres más leche?\nven aquí\nperro\n", "utf-8"
    )
    pairs_of(tmp_path / "habla.txt", folder)
    assert "has never seen 100% of these words" in caplog.text


@pytest.mark.parametrize(
    "damage",
    [
        lambda b: b[: len(b) // 2],
        lambda b: b"<html>",
        lambda b: b"",
        lambda b: b[:-900] + bytes(900),
    ],
)
def test_a_damaged_model_gets_a_clear_error(folder, tmp_path, damage):
    (tmp_path / "bad.udpipe").write_bytes(damage((folder / "tiny.udpipe").read_bytes()))
    with pytest.raises(acqsim.AcqsimError, match=r"bad\.udpipe is damaged"):
        acqsim.read_corpus(folder / "tagged", tagger=tmp_path / "bad.udpipe")


@pytest.mark.parametrize(("module", "tagger"), [("ufal", "x.udpipe"), ("spacy", "spacy:none")])
def test_a_missing_extra_is_named(folder, monkeypatch, module, tagger):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(acqsim.AcqsimError, match=r'pip install "acqsim\[(tagger|spacy)\]"'):
        acqsim.read_corpus(folder / "tagged", tagger=tagger)


def test_training_refuses_a_treebank_with_no_trees_and_a_file_that_is_no_tagger(
    folder, tmp_path, capsys
):
    (thesis := tmp_path / "thesis.csv").write_text("mine")
    plain = without(TIERS, folder, tmp_path / "plain")
    for source, complaint in [(plain, "this has 0"), (folder / "treebank", "is not a tagger")]:
        with pytest.raises(SystemExit):
            main(["tagger", str(source), "--model", str(thesis)])
        assert complaint in capsys.readouterr().err
    assert thesis.read_text() == "mine"


def test_trees_are_learnt_as_plain_speech_will_come(tmp_path):
    rows = [
        "1 Well well INTJ UH _ 5 discourse _ SpaceAfter=No",
        "2 , , PUNCT , _ 5 punct _ _",
        "3-4 don't _ _ _ _ _ _ _ _",
        "3 do do AUX VBP _ 5 aux _ _",
        "4 n't not PART RB _ 5 advmod _ _",
        "5 go go VERB VB _ 0 root _ SpaceAfter=No",
        "6 ! ! PUNCT . _ 5 punct _ _",
    ]
    Path(tmp_path / "one.conllu").write_text("\n".join([*rows, "", *rows]).replace(" ", "\t"))
    (sentence,) = sentences_in(survey([tmp_path / "one.conllu"]))
    assert sentence.text == "well don't go ."
    heads = [line.split("\t")[:7:6] for line in as_conllu([sentence]).split("\n") if line]
    assert heads == [["1", "4"], ["2-3", "_"], ["2", "4"], ["3", "4"], ["4", "0"], ["5", "4"]]


def test_a_first_word_has_the_capital_that_it_has_elsewhere():
    capitals = Capitals([("see", "Pia"), ("a", "dog"), ("can", "I")], lambda word: False)
    firsts = [capitals.of([word])[0] for word in ("pia's", "Dog", "I'm", "Look", "TV")]
    assert firsts == ["Pia's", "dog", "I'm", "look", "TV"]
    lower_case = Capitals([("can", "i")], {"I", "i", "Pia", "will", "Will"}.__contains__)
    assert lower_case.of(["pia", "will", "i'm"]) == ["Pia", "will", "I'm"]


def test_a_spacy_pipeline_gives_forms_with_inflections(tmp_path):
    pytest.importorskip("en_core_web_sm")
    (tmp_path / "talk.txt").write_text("You dropped the cups.\nI'm gonna eat it.\nDon't go!\n")
    first, second, third = acqsim.read_corpus(tmp_path / "talk.txt", tagger="spacy:en_core_web_sm")
    assert "v|drop-PAST" in str(first.meaning) and "n|cup-PL" in str(first.meaning)
    assert (second.words, third.words) == (("i", "'m", "gonna", "eat", "it"), ("don", "'t", "go"))
    assert "not(" in str(third.meaning)


def test_a_treebank_that_is_too_small_to_trust_gets_a_warning(folder, monkeypatch, caplog):
    learnt = (folder / "tiny.udpipe").read_bytes()
    monkeypatch.setattr("acqsim.api.tagging.trained_model", lambda *_: learnt)
    acqsim.tagger(folder / "tagged", folder / "few.udpipe")
    assert "trees are few for a tagger" in caplog.text
