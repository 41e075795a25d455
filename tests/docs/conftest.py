import io
import re
import sys
from dataclasses import replace
from pathlib import Path

import matplotlib
import pytest

import acqsim
from acqsim.api.experiments import read_design
from acqsim.cli.main import main
from acqsim.generator import generate_corpus
from acqsim.support.memory import rare_collections
from tests import geography
from tests.docs import shell
from tests.transcripts import DUCK, chat, turn

_NETWORK = re.compile(r"fetch\(|scheduler")
_MOST_UTTERANCES = 40
"""In a corpus that a Python example generates."""


class Reader:
    """Follows a page in an empty folder, doing what each block says."""

    def __init__(self, monkeypatch, capsys):
        self._monkeypatch, self._capsys = monkeypatch, capsys
        self._names = {"__name__": "example"}
        self._printed = ""

    def follow(self, block):
        """Gives what the block printed."""
        self._printed = ""
        if action := getattr(self, f"_{block.language}", None):
            _provide_inputs(block.code)
            action(block.code)
        return self._printed + self._capsys.readouterr().out

    def _sh(self, code):
        for pipeline in shell.pipelines(code):
            output = ""
            if pipeline[0][0] == "printf":
                output = pipeline.pop(0)[1].replace(r"\t", "\t").replace(r"\n", "\n")
            runnable = [shell.is_runnable(words) for words in pipeline]
            if all(runnable):
                for words in pipeline:
                    output = self._acqsim(shell.made_small(words), stdin=output)
                self._printed += output

    def _acqsim(self, arguments, stdin):
        self._monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        with pytest.raises(SystemExit) as stopped:
            main(arguments)
        out, err = self._capsys.readouterr()
        assert stopped.value.code == 0, err
        return out

    def _python(self, code):
        """A block that opens with the name of a file is saved as that module."""
        compiled = compile(code, "<example>", "exec")
        if name := re.match(r"# (\w+)\.py\n", code):
            Path(f"{name[1]}.py").write_text(code, "utf-8")
            self._monkeypatch.syspath_prepend(Path.cwd())
        elif not _NETWORK.search(code):
            exec(compiled, self._names)

    def _toml(self, code):
        """A block that opens with its file's name is saved for the page to run."""
        name = re.match(r"# (\S+\.toml)\n", code)
        path = Path(name[1] if name else "example.toml")
        path.write_text(code, "utf-8")
        if not name:
            corpus = None if read_design(path).splits else _tiny_corpus()
            assert acqsim.experiment(path, corpus, out="example")["failed"].empty

    def _conllu(self, code):
        """A sentence is saved under its id."""
        Path(re.match(r"# sent_id = (\w+)", code)[1] + ".conllu").write_text(code, "utf-8")

    def _scenes(self, code):
        Path("trials.txt").write_text(code, "utf-8")

    def _chat(self, code):
        """A whole transcript is saved. An excerpt must be in one that the page has generated."""
        if code.startswith("@UTF8"):
            Path("tower.cha").write_text(code, "utf-8")
        else:
            assert any(code in path.read_text("utf-8") for path in Path().glob("*/*.cha"))


def _tiny_corpus():
    corpus = generate_corpus(utterances=40)
    return replace(corpus, files=corpus.files[:3])


def _shortened_corpus(order="SVO", utterances=_MOST_UTTERANCES, *others, **options):
    return generate_corpus(order, min(utterances, _MOST_UTTERANCES), *others, **options)


def _provide_inputs(code):
    """Small stand-ins for the files that an example expects its reader to have."""
    if '"corpora/eve-pairs"' in code and not Path("corpora/eve-pairs").exists():
        acqsim.write_corpus(_tiny_corpus(), "corpora/eve-pairs")
    if "kim.cha" in code:
        Path("transcripts").mkdir(exist_ok=True)
        Path("transcripts/kim.cha").write_text(chat(*[turn(*DUCK)] * 3), "utf-8")
    if "train.txt" in code:
        Path("train.txt").write_text(geography.questions(geography.STATES[:1]))
        Path("dev.txt").write_text(geography.questions(geography.STATES[2:3]))
        Path("test.txt").write_text(geography.questions(geography.STATES[3:]))
        Path("names.txt").write_text(geography.NP_LIST)


@pytest.fixture
def reader(monkeypatch, capsys, tmp_path):
    monkeypatch.chdir(tmp_path)
    matplotlib.use("agg")
    # A report's figures take about a second each, and tests/report draws them all.
    monkeypatch.setattr("acqsim.report.rendering._render_figure", lambda *_: (b"", b"", 1.0))
    monkeypatch.setitem(vars(acqsim), "generate_corpus", _shortened_corpus)
    with rare_collections():
        yield Reader(monkeypatch, capsys)
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")
