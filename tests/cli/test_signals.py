"""The command as a real process: Ctrl-C, SIGTERM, a closed pipe and a full disk."""

import os
import signal
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs signals and process groups")

# The probe tells the test that a worker is at work, and then waits to be stopped.
RUN_AND_WAIT = """
import signal, sys, time, acqsim
from acqsim.__main__ import start

def wait(learner):
    print("working", flush=True)
    time.sleep(600)

signal.signal(signal.SIGINT, signal.default_int_handler)
run = acqsim.run
acqsim.run = lambda *given, **options: run(*given, **options | {"probes": {"waiting": wait}})
sys.argv[1:] = ["run", "pairs", "--out", "out", "--jobs", "2", "--candidates", "1,3", "--quiet"]
start()
"""


def start(folder, *arguments, **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([sys.executable, *arguments], cwd=folder, text=True, **pipes | options)


@pytest.mark.parametrize(("send", "name"), [("killpg", "SIGINT"), ("kill", "SIGTERM")])
def test_a_parallel_run_stops_quietly_with_its_workers(tmp_path, send, name):
    (tmp_path / "pairs").mkdir()
    for file in "ab":
        (tmp_path / "pairs" / file).write_text("Sent: it swims\nSem: swim(it)\n")
    with start(tmp_path, "-c", RUN_AND_WAIT, start_new_session=True) as process:
        assert process.stdout.readline().startswith("working")
        getattr(os, send)(process.pid, getattr(signal, name))
        # The pipes stay open for as long as any worker lives.
        _, errors = process.communicate(timeout=120)
    assert (process.returncode, errors) == (128 + getattr(signal, name), "")
    assert not (tmp_path / "out").exists()


def test_workers_end_when_their_parent_is_killed(tmp_path):
    (tmp_path / "pairs").write_text("Sent: it swims\nSem: swim(it)\n")
    with start(tmp_path, "-c", RUN_AND_WAIT, start_new_session=True) as process:
        assert process.stdout.readline().startswith("working")
        process.kill()
        try:
            process.communicate(timeout=120)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            pytest.fail("a worker still holds the pipes open")


def test_a_closed_pipe_is_silent(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    with start(tmp_path, "-m", "acqsim", "--version", stdout=writer) as process:
        os.close(writer)
        assert (process.stderr.read(), process.wait()) == ("", 1)


def test_a_file_size_limit_leaves_the_earlier_corpus(command, tmp_path):
    import resource

    command("generate", "--out", "out", "--utterances", 20, "--format", "chat")
    before = {path: path.read_bytes() for path in (tmp_path / "out").iterdir()}
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
    try:
        done = command("generate", "--out", "out", "--utterances", 40, "--format", "chat")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert done.err.startswith("error: cannot write to out")
    assert {path: path.read_bytes() for path in (tmp_path / "out").iterdir()} == before
