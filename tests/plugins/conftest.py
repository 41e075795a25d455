import shutil
import sys
from pathlib import Path

import pytest

import acqsim
from tests.corpora import small_corpus


@pytest.fixture
def desk(tmp_path, monkeypatch):
    """A user's working folder, with the corpus `talk` of 30 pairs and the module `outside`."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    monkeypatch.setattr("acqsim.report.rendering._render_figure", lambda *_: (b"", b"", 1.0))
    acqsim.write_corpus(small_corpus(utterances=30), "talk")
    shutil.copy(Path(__file__).with_name("outside.py"), tmp_path)
    yield tmp_path
    for name in ("outside", "helper"):
        sys.modules.pop(name, None)


@pytest.fixture
def command(capsys):
    """Runs acqsim, and gives its exit status and all that it printed."""
    from acqsim.cli.main import main

    def run(line):
        with pytest.raises(SystemExit) as stopped:
            main(line.split())
        return stopped.value.code, "".join(capsys.readouterr())

    return run
