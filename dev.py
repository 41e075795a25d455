"""Set up a virtual environment in this checkout, and do one job in it.

python3 dev.py run [ARGUMENT]...    acqsim run (by default on generated speech, into results/)
python3 dev.py test [ARGUMENT]...   pytest
python3 dev.py lint                 ruff, mypy and import-linter
python3 dev.py prepare              lint, and meanwhile compile the learner for the tests
python3 dev.py remake [STEP]...     figures/ and the measured blocks of the manual, from real data
"""

import os
import subprocess
import sys
import venv
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = Path(os.environ.get("ACQSIM_VENV", ROOT / ".venv"))
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
DEMONSTRATION = "--candidates", "1,7", "--out", "results"
WARM_UP = "import acqsim; acqsim.run(acqsim.generate_corpus(utterances=200), candidates=3)"


def call(program: str, *arguments: str, folder: Path | None = ROOT) -> None:
    if status := subprocess.run(
        [SCRIPTS / program, *arguments], cwd=folder, check=False
    ).returncode:
        sys.exit(status)


def install(extra: str = "") -> None:
    """Install the project, unless this pyproject.toml has been installed already."""
    stamp, wanted = VENV / f"installed-{extra}", (ROOT / "pyproject.toml").read_bytes()
    if stamp.exists() and stamp.read_bytes() == wanted:
        return
    print(f"Installing into {VENV}", file=sys.stderr)
    if not (VENV / "pyvenv.cfg").exists():
        venv.create(VENV, with_pip=True)
    target = f".[{extra}]" if extra else "."
    options = "--quiet", "--disable-pip-version-check", "--no-compile"
    call("python", "-m", "pip", "install", *options, "-e", target)
    stamp.write_bytes(wanted)


def compile_learner() -> None:
    """Once, as part of installing. Otherwise each process of the first run would do it."""
    if not (stamp := VENV / "compiled").exists():
        print("Compiling the learner's inner loops", file=sys.stderr)
        call("python", "-c", WARM_UP)
        stamp.touch()


def lint() -> None:
    call("ruff", "check", ".")
    call("ruff", "format", "--check", ".")
    call("mypy")
    call("lint-imports")


def main(job: str = "", *arguments: str) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("acqsim needs Python 3.11 or later.")
    # The install leaves bytecode to the first import. Without it, every process would start slowly.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    if job == "run":
        install()
        compile_learner()
        call("acqsim", "run", *(arguments or DEMONSTRATION), folder=None)
    elif job == "test":
        install("test")
        call("pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile", *arguments)
    elif job == "lint":
        install("dev")
        lint()
    elif job == "prepare":
        install("dev")
        with ThreadPoolExecutor() as pool:
            for task in [pool.submit(lint), pool.submit(compile_learner)]:
                task.result()
    elif job == "remake":
        install("english,tagger")
        call("python", str(ROOT / "benchmarks" / "remake.py"), *arguments, folder=None)
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(*sys.argv[1:])
