"""A user's mistake gets one message, and leaves what was there as it was."""

import shlex
import zipfile
from pathlib import Path

import numpy as np
import pytest

import acqsim
from acqsim.learners.registry import LEARNERS
from tests.transcripts import chat_session

PAIRS = "Sent: kim sees it .\nSem: lambda $0_{ev}.v|see(pn|kim,pro|it,$0)\n"
HUGE = "9" * 25
RUN = "run talk --out out --jobs 1"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for folder in "talk", "chat", "empty":
        Path(folder).mkdir()
    texts = {
        "talk/kim_1.txt": PAIRS,
        "talk/kim_2.txt": PAIRS,
        "chat/kim.txt": chat_session(),
        "nothing": "",
        "key.toml": "lerners = ['paper']",
        "type.toml": "seeds = 'one'",
        "home.toml": "corpus = '~nobody-at-all/talk'",
    }
    for name, text in texts.items():
        Path(name).write_text(text, encoding="utf-8")
    with zipfile.ZipFile("talk.zip", "w") as archive:
        archive.writestr("kim.txt", PAIRS)
    acqsim.save_model(acqsim.train("talk", "memorise"), "m")
    Path("cut").write_bytes(Path("m").read_bytes()[:100])


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


MISTAKES = {
    "run empty --out out": "found no corpus file",
    "run nothing --out out": "an empty file",
    "run '' --out out": "is empty",
    "run m --out out": "a model, not a corpus",
    "run 'no\x1b[31mwhere' --out out": r"no\x1b[31mwhere",
    f"run {'x' * 300} --out out": "x" * 300,
    "run talk --out talk": "the corpus's own folder",
    "run talk --out nothing/out": "is a file",
    f"{RUN} --candidates 0": "1 or more",
    f"{RUN} --candidates -1": "1 or more",
    f"{RUN} --candidates {HUGE}": "at most",
    f"{RUN} --candidates ''": "at least one",
    f"{RUN} --missing nan": "a probability",
    f"{RUN} --learner ''": "at least one learner",
    f"{RUN} --speakers ''": "speakers must be",
    f"{RUN} --set beam=": "a whole number",
    f"{RUN} --set paper.beam=3": "unknown learner",
    "train talk --model ''": "is a folder",
    "train talk --model nothing/m": "is a file",
    "train --model talk/kim_1.txt talk/kim_2.txt": "is not a model",
    "train talk.zip --model talk.zip": "is input",
    "train talk --model cut --resume": "damaged",
    "train talk --model new --learner ubl --np-list talk": "cannot read it",
    "train talk --model new --learner ubl --types m": "binary file",
    "train talk --model new --learner ubl --signatures nothing": "an empty file",
    "parse cut hello": "damaged",
    "parse talk.zip hello": "not an acqsim model",
    "parse talk hello": "cannot read the model",
    "parse m hello --best 0": "at least 1",
    "say m hello": "no model of how meanings are said",
    "inspect m --word ''": "never heard",
    "settings nobody": "unknown learner",
    "convert talk --out out": "holds pairs already",
    "convert chat": "give --out",
    "convert chat --out chat": "the corpus's own folder",
    "convert chat/kim.txt --out chat": "is input",
    "convert chat --explain other.cha:1": "unknown transcript",
    "convert chat --out out --speakers DAD": "unknown speaker",
    "generate --out out --utterances 0": "at least 20",
    f"generate --out out --utterances {HUGE}": "at most",
    "generate --out out --format html": "unknown format",
    "generate --out out --domain sportscast --noise 2": "from 0 to 1",
    "experiment nothing-like-it --out out": "unknown experiment",
    "experiment key.toml --out out": "key.toml:1: unknown key 'lerners'. Did you mean 'learners'?",
    "experiment type.toml --out out": "'seeds' takes a whole number",
    "experiment home.toml --out out": "no such file",
    "experiment m --out out": "binary file",
    "experiment word-order --out talk --corpus talk": "the corpus's own folder",
    "experiment word-order --out out --seeds a": "whole numbers",
    "redraw talk": "Is this a folder of acqsim results?",
}


@pytest.mark.parametrize("arguments", MISTAKES, ids=lambda text: text[:60])
def test_at_the_command_line(command, arguments):
    before = contents()
    done = command(*shlex.split(arguments))
    assert (done.status, done.out) == (1, "")
    assert done.err.startswith("error: ") and done.err.count("error: ") == 1
    assert MISTAKES[arguments] in done.err
    assert contents() == before


def test_a_link_to_itself(command):
    Path("loop").symlink_to("loop")
    assert "loop: cannot read it" in command("run", "loop", "--out", "out").err


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda _: acqsim.run(5), "run: corpus must be"),
        (lambda _: acqsim.run("talk", candidates="1,3"), "candidates must be a whole number or"),
        (lambda _: acqsim.run("talk", jobs="2"), "jobs must be a whole number, not '2'"),
        (lambda _: acqsim.run("talk", settings="beam=3"), "settings must be a dictionary"),
        (lambda _: acqsim.run("talk", coverage=None), "'full' or 'thesis'"),
        (lambda _: acqsim.run("talk", learners=[3]), "learners must be"),
        (lambda _: acqsim.train("talk", None), "learner must be"),
        (lambda _: acqsim.parse("m", "kim"), "learner must be a Learner object, not 'm'"),
        (lambda _: acqsim.word_order("m"), "learner must be"),
        (lambda learner: acqsim.parse(learner, ["kim", float("nan")]), "sentences must be"),
        (lambda learner: acqsim.save_model("m", learner), "learner must be"),
        (lambda _: acqsim.read_corpus(["talk"]), "sources must be text or a path"),
        (lambda _: acqsim.write_corpus("talk", "out"), "corpus must be a Corpus object"),
        (lambda _: acqsim.experiment("word-order", out="out", seeds=1), "seeds must be a list"),
        (lambda _: acqsim.read_form(None), "a form is text"),
        (lambda _: acqsim.make_learner(None), "must be a subclass"),
    ],
)
def test_wrong_types_in_python(call, message):
    with pytest.raises(acqsim.AcqsimError, match=message):
        call(acqsim.load_model("m"))


def test_any_kind_of_list_or_number_will_do():
    results = acqsim.run(Path("talk"), learners={"memorise"}, candidates=np.array([1, 3]))
    assert list(results.summary()["candidates"]) == [1, 3]
    sentences = (text for text in ["kim sees it", "no"])
    assert len(acqsim.parse(acqsim.load_model("m"), sentences, np.int64(1))) == 2


@pytest.mark.parametrize("learner", LEARNERS)
def test_every_learner_answers_odd_sentences_line_for_line(command, learner):
    if learner == "morpho":
        pytest.importorskip("lemminflect")
    assert command("train", "talk", "--model", "m", "--learner", learner).status == 0
    sentences = ["", "?", "it " * 2000, "👨 $ \x07 שלום", "kim sees it"]
    done = command("parse", "m", stdin="\n".join(sentences))
    assert (done.status, done.out.count("\n")) == (0, len(sentences))


def test_words_never_reach_the_terminal_as_codes(command):
    Path("odd").write_text("Sent: \x1b]0;x\x07 [red]\nSem: f(\x1b]0;x\x07)\n", encoding="utf-8")
    command("train", "odd", "--model", "m", "--learner", "memorise")
    shown = command("inspect", "m").out, command("inspect", "m", "--word", "none").err
    for text in shown:
        assert r"\x1b]0;x\x07" in text and "[red]" in text and "\x1b" not in text
