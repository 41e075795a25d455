"""Run a piece of work in a fresh process, and report what it cost."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

DATA = Path(os.environ.get("ACQSIM_DATA", "corpora"))


def measure(label: str, *arguments: object, environment: dict[str, str] | None = None) -> None:
    """Run Python with `arguments`. CPU time and memory include start-up and imports."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, *map(str, arguments)],
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | (environment or {}),
    )
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{label} failed:\n{output}")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    costs = {
        "wall s": round(time.perf_counter() - start, 1),
        "CPU s": round(usage.ru_utime + usage.ru_stime, 1),
        "MB": round(megabytes),
    }
    print(f"{label}: {json.dumps(costs)}")
    print("".join(f"    {line}\n" for line in output.splitlines()), end="", flush=True)
