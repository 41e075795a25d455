import io
import logging
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import pytest

import acqsim
from acqsim.api import converting
from acqsim.cli.standard_input import input_lines
from acqsim.simulation import corpus_record

MODEL = Path(__file__).parents[1] / "stored" / "0.2.0" / "models" / "online.model"
ACQSIM = [sys.executable, "-m", "acqsim"]


@pytest.mark.parametrize("name", ["talk", "parse", "score", "say"])
def test_each_line_of_an_open_pipe_is_answered(name):
    line = b"see(you,it)\n" if name == "say" else b"you see it\n"
    buffered = {key: its for key, its in os.environ.items() if key != "PYTHONUNBUFFERED"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    with (
        subprocess.Popen([*ACQSIM, name, str(MODEL)], env=buffered, **pipes) as process,
        ThreadPoolExecutor(1) as reader,
    ):
        try:
            for _ in range(2):
                process.stdin.write(line)
                assert reader.submit(process.stdout.readline).result(300).endswith(b"\n")
        finally:
            process.kill()


class Pipe(io.RawIOBase):
    def __init__(self, chunks):
        self.chunks = iter(chunks)

    def readable(self):
        return True

    def readinto(self, buffer):
        chunk = next(self.chunks, b"")
        buffer[: len(chunk)] = chunk
        return len(chunk)


def piped(monkeypatch, *chunks):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BufferedReader(Pipe(chunks))))
    return list(input_lines("sentence"))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_a_pipe_is_decoded_as_a_file_is(monkeypatch, caplog, encoding, end):
    lines = ["a", "Zoë", "", "café"]
    data = end.join(lines).encode(encoding)
    assert piped(monkeypatch, *(data[i : i + 3] for i in range(0, len(data), 3))) == lines
    assert len(caplog.records) == (encoding == "cp1252")


def test_a_fault_in_a_pipe_has_its_line(monkeypatch):
    with pytest.raises(acqsim.AcqsimError, match="standard input:3"):
        piped(monkeypatch, b"a\n", b"b\n", b"\x81\n")


def test_it_runs_with_the_compiler_switched_off():
    done = subprocess.run(
        [*ACQSIM, "score", str(MODEL), "you see it"],
        env=os.environ | {"NUMBA_DISABLE_JIT": "1"},
        capture_output=True,
        text=True,
    )
    assert float(done.stdout) > 0 and "NUMBA_DISABLE_JIT is ignored" in done.stderr


def test_convert_shows_the_commonest_reasons_and_then_its_warnings(command, monkeypatch):
    acqsim.generate("chat", utterances=20, format="chat")
    outcomes = ["converted", *(f"reason {letter}" for letter in "abcdefgh")]
    table = pd.DataFrame({"outcome": outcomes, "utterances": range(9, 0, -1), "share": 0.1})
    monkeypatch.setattr(corpus_record, "coverage_table", lambda _: table)
    monkeypatch.setattr(converting, "check_out", lambda *_: logging.getLogger("acqsim").error("x"))
    monkeypatch.setattr("sys.stderr", sys.stdout)
    lines = command("convert", "chat", "--out", "out").out.splitlines()
    assert lines[-1] == "warning: x"
    assert lines[-5].startswith("reason e")
    assert lines[-4].split() == ["3", "rarer", "reasons", "6", "30.0%"]
