"""Measure the released acqsim beside the working tree. The release is taken from git."""

import io
import re
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import distributions
from pathlib import Path

from measure import Cost, measure

RELEASE = "b9705fb"
WORKING_TREE = Path(__file__).resolve().parents[1]

# An installed acqsim, or one in the current folder, could otherwise be measured by mistake.
_PREAMBLE = """\
import pathlib, sys
tree = pathlib.Path(sys.argv.pop(1)).resolve()
sys.path.insert(0, str(tree))
import acqsim
if pathlib.Path(acqsim.__file__).resolve().parent != tree / "acqsim":
    sys.exit(f"imported {acqsim.__file__}, not the acqsim in {tree}")
"""


def released(commit: str = RELEASE) -> Path:
    """A folder that holds the files of `commit`. It is kept, so that its kernels are too."""
    folder = WORKING_TREE / "results" / "released" / commit / "tree"
    if folder.exists():
        return folder
    command = ["git", "-C", str(WORKING_TREE), "archive", "--format=zip", commit]
    archive = subprocess.run(command, capture_output=True, check=False)
    if archive.returncode:
        problem = archive.stderr.decode(errors="replace").strip()
        raise SystemExit(f"cannot take {commit} from git; a full clone is needed: {problem}")
    draft = folder.with_name("draft")
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(draft)
    _add_missing_libraries(draft)
    return draft.rename(folder)


def _add_missing_libraries(tree: Path) -> None:
    """The release may need one that we have dropped. All others are the same for both sides."""
    needed = tomllib.loads((tree / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    present = {each.name.lower() for each in distributions()}
    if missing := [each for each in needed if re.split(r"[^\w-]", each)[0].lower() not in present]:
        pip = sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--target", str(tree)
        subprocess.run([*pip, *missing], check=True)


def measure_in(tree: Path, code: str, *arguments: object, kernels: Path | None = None) -> Cost:
    """Run `code` in a fresh process that has imported `sys`, and the `acqsim` of `tree`.

    `arguments` are in `sys.argv[1:]`. Worker processes import the same acqsim. Compiled kernels
    are kept in the folder `kernels`, if one is given.
    """
    environment = {"PYTHONPATH": str(tree), "PYTHONSAFEPATH": "1"}
    environment |= {"NUMBA_CACHE_DIR": str(kernels)} if kernels else {}
    return measure("-c", _PREAMBLE + code, tree, *arguments, environment=environment)
