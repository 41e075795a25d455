"""Time and memory on eve-pairs. Run: ACQSIM_DATA=FOLDER python benchmarks/eve.py"""

import tempfile
from pathlib import Path

from measure import DATA, measure

EVE = DATA / "eve-pairs"

with tempfile.TemporaryDirectory() as folder:
    scratch = Path(folder)
    train = ("-m", "acqsim", "train", EVE, "--model", scratch / "model", "--quiet")
    first_use = {"NUMBA_CACHE_DIR": str(scratch / "kernels")}
    measure("train, 1 candidate, compiling the kernels too", *train, environment=first_use)
    for candidates in (1, 7):
        label = f"train, {candidates} candidates"
        measure(label, *train, "--candidates", candidates, environment=first_use)
    run = ("-m", "acqsim", "run", EVE, "--out", scratch / "results", "--quiet", "--jobs", 1)
    measure("run at 1, 3, 5 and 7 candidates in one process", *run, environment=first_use)
