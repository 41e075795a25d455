"""Where the CPU time of a process goes: to which stage, and how much of it to compiled code.

A timer samples the stack, so any commit can be measured as it is, at almost no cost.
"""

import ast
import atexit
import json
import linecache
import signal
import time
from collections import Counter
from functools import cache
from itertools import islice
from pathlib import Path
from types import CodeType, FrameType

_SECONDS_BETWEEN_SAMPLES = 0.005
REST = "The rest"
# A sample goes to the first stage that has one of its marks anywhere in the stack.
STAGES = {
    "Compiling or loading kernels": ("numba/core/dispatcher.py:_compile_for_args",),
    "Imports": ("importlib._bootstrap",),
    "Learning": ("acqsim/learners/protocol.py:learn_one",),
    "Probes": ("acqsim/probes/", "one_pass.py:_probe"),
    "Tables": ("acqsim/simulation/result", "growing_tables.py", "one_pass.py:_table"),
    "Parsing": ("acqsim/simulation/scoring.py", "acqsim/learners/protocol.py:parse"),
    "Context sets": ("acqsim/corpus/contexts.py",),
    "Reading": ("acqsim/corpus/", "acqsim/generator/"),
    "Model files": ("acqsim/learners/storage.py",),
    "Figures and report": ("acqsim/report/",),
}
_NAMES = [*STAGES, REST]


@cache
def _rank(code: CodeType) -> int:
    place = f"{Path(code.co_filename).as_posix()}:{code.co_name}"
    ranks = (n for n, marks in enumerate(STAGES.values()) if any(m in place for m in marks))
    return next(ranks, len(STAGES))


def _stage(frame: FrameType | None) -> str:
    rank = len(STAGES)
    while frame is not None:
        rank, frame = min(rank, _rank(frame.f_code)), frame.f_back
    return _NAMES[rank]


@cache
def _calls_in(file: str) -> dict[tuple[int | None, ...], list[str]]:
    """The parts of the name that each call calls, by the place of the call."""
    return {
        (n.lineno, n.end_lineno, n.col_offset, n.end_col_offset): ast.unparse(n.func).split(".")
        for n in ast.walk(ast.parse("".join(linecache.getlines(file))))
        if isinstance(n, ast.Call)
    }


@cache
def _callee(code: CodeType, offset: int) -> list[str]:
    place = next(islice(code.co_positions(), offset // 2, None))
    return _calls_in(code.co_filename).get(place, [])


def _has_left_a_kernel(frame: FrameType) -> bool:
    """Python handles a signal that came during a kernel as soon as that call returns."""
    if frame.f_code.co_name == "_numba_unpickle":  # A kernel calls this to hand back an array.
        return True
    if not frame.f_globals.get("__name__", "").startswith("acqsim."):
        return False
    first, *rest = _callee(frame.f_code, frame.f_lasti) or [""]
    called = frame.f_globals.get(first)
    for name in rest:
        called = getattr(called, "__dict__", {}).get(name)
    return hasattr(type(called), "_compile_for_args")


def record_until_exit(path: str) -> None:
    """Writes each stage's seconds, in all and in kernels, as JSON. Windows has no such timer."""
    seconds, compiled, last = Counter[str](), Counter[str](), 0.0

    def sample(_: int, frame: FrameType | None) -> None:
        nonlocal last
        spent, stage = time.thread_time() - last, _stage(frame)
        seconds[stage] += spent
        compiled[stage] += spent if frame and _has_left_a_kernel(frame) else 0
        last = time.thread_time()
        signal.setitimer(signal.ITIMER_PROF, _SECONDS_BETWEEN_SAMPLES)

    @atexit.register
    def write() -> None:
        if seconds:
            signal.signal(signal.SIGPROF, signal.SIG_IGN)
        found = {name: (seconds[name], compiled[name]) for name in _NAMES if name in seconds}
        Path(path).write_text(json.dumps(found), "utf-8")

    if hasattr(signal, "setitimer"):
        signal.signal(signal.SIGPROF, sample)
        sample(0, None)
