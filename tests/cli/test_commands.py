import os
import subprocess
import sys
from pathlib import Path

import pytest

import acqsim
from tests.corpora import small_corpus


@pytest.fixture
def corpus(tmp_path):
    acqsim.write_corpus(small_corpus(utterances=150), tmp_path / "talk")
    return tmp_path / "talk"


@pytest.fixture
def model(command, corpus):
    assert command("train", corpus, "--model", "m.model").status == 0
    return "m.model"


def test_run_writes_tables_figures_and_a_report(command, corpus):
    done = command("run", corpus, "--out", "out", "--candidates", "1", "--words", "the")
    assert done.status == 0
    assert done.out.startswith("Generated corpus")
    written = {path.as_posix() for path in Path("out").rglob("*")}
    wanted = (
        "accuracy.csv word_order.csv word_meaning.csv run.json report.html figures/accuracy.pdf"
    )
    assert {f"out/{name}" for name in wanted.split()} <= written


def test_tables_do_not_depend_on_jobs_or_the_hash_seed(tmp_path):
    acqsim.write_corpus(small_corpus(utterances=45), talk := tmp_path / "talk")
    acqsim.run(talk, candidates=[1, 3], missing=0.1, jobs=1).save(tmp_path / "1")
    script = (
        "import acqsim, sys; corpus, out = sys.argv[1:];"
        "acqsim.run(corpus, candidates=[1, 3], missing=0.1, jobs=2).save(out)"
    )
    arguments = [sys.executable, "-c", script, talk, tmp_path / "2"]
    subprocess.run(arguments, check=True, env=os.environ | {"PYTHONHASHSEED": "2"})
    # run.json holds the checksum of every table.
    assert (tmp_path / "1/run.json").read_bytes() == (tmp_path / "2/run.json").read_bytes()


def test_parse_prints_one_line_for_each_sentence(command, model):
    lines = command("parse", model, stdin="the duck .\r\n\nthe wug").out.split("\n")
    assert lines == ["det|the($0,n|duck($0))", "", "det|the($0,n|?($0))", ""]


def test_parse_shows_trees_and_alternatives(command, model):
    assert "duck ⊢ N : λx.duck(x)" in command("parse", model, "the duck", "--tree").out
    ranked = (
        command("parse", model, "you", "can", "see", "the", "duck", "?", "--best", "2")
        .out.strip()
        .split("\n")
    )
    assert [len(line.split("\t")) for line in ranked] == [2, 2]


def test_inspect_shows_order_lexicon_and_words(command, model):
    assert "SVO" in command("inspect", model).out
    assert "λf.det|the(x, f(x))" in command("inspect", model, "--word", "the").out


def test_train_resumes(command, corpus, model):
    first, *rest = sorted(corpus.iterdir())
    command("train", first, "--model", "part.model")
    command("train", *rest, "--model", "part.model", "--resume")
    assert Path("part.model").read_bytes() == Path(model).read_bytes()


def test_a_corpus_that_is_heard_again_gets_a_warning(command, corpus):
    first, second, *_ = sorted(corpus.iterdir())
    command("train", first, "--model", "part.model", "--stop-at", "2")
    assert "heard the first 2 " in command("train", first, "--model", "part.model", "--resume")[2]
    assert "already" not in command("train", second, "--model", "part.model", "--resume")[2]


def test_generate_writes_twenty_files(command):
    assert (
        "generated" in command("generate", "--out", "g", "--utterances", 40, "--order", "SOV").out
    )
    corpus = acqsim.read_corpus("g")
    assert (len(corpus.files), corpus.generated) == (20, True)


def test_settings_are_listed(command):
    assert "shells = false" in command("settings", "paper").out


def test_a_malformed_form_gets_file_line_and_caret(command):
    Path("bad.txt").write_text("Sent: a duck .\nSem: a($0,duck($1))\n")
    done = command("train", "bad.txt", "--model", "m")
    assert done.status == 1
    assert done.err.splitlines() == [
        "error: bad.txt:2: nothing binds the variable $1",
        "  Sem: a($0,duck($1))",
        "                 ^",
    ]


def test_train_lists_pairs_beyond_a_limit(command, corpus):
    done = command("train", corpus, "--model", "m", "--set", "max_words=7")
    long = sum(len(pair.words) > 7 for pair in small_corpus(utterances=150))
    assert f"{long} of 150 pairs were not learnt from" in done.err
    assert done.err.count("over 7 words") == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("run nowhere --out out", "nowhere"),
        ("run talk --out out --candidates 2", "must be odd"),
        ("run talk --out out --candidates one", "whole numbers"),
        ("run talk --out out --learner onlin", "Did you mean 'online'"),
        ("run talk --out out --words zebra", "not in the corpus"),
        ("run talk --out out --set beem=3", "Did you mean 'beam'"),
        ("run talk --out out --set beam", "NAME=VALUE"),
        ("run talk --out out --jobs -2", "jobs must be"),
        ("run talk --out m.model", "is a file"),
        ("train talk --model talk", "is a folder"),
        ("train talk --model absent --resume", "cannot read the model"),
        ("train talk --model m.model --resume --learner paper", "cannot resume"),
        ("train talk --model m.model --resume --set beam=3", "keeps its settings"),
        ("parse talk/generated_01.txt hello", "not an acqsim model"),
        ("inspect m.model --word zebra", "never heard"),
        ("generate --out g --order SSV", "SSV"),
    ],
)
def test_a_mistake_gets_one_clear_message(command, model, arguments, message):
    done = command(*arguments.split())
    assert done.status == 1
    assert done.err.startswith("error: ")
    assert message in done.err


def test_help_imports_nothing_heavy():
    arguments = [sys.executable, "-X", "importtime", "-m", "acqsim", "--help"]
    done = subprocess.run(arguments, check=True, capture_output=True, encoding="utf-8")
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert not imported & {"numpy", "pandas", "numba", "matplotlib", "joblib", "pooch"}
