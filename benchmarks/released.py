"""Measure the released acqsim beside the working tree. The release is taken from git."""

import io
import subprocess
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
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


@contextmanager
def released(commit: str = RELEASE) -> Iterator[Path]:
    """A temporary folder that holds the files of `commit`."""
    command = ["git", "-C", str(WORKING_TREE), "archive", "--format=zip", commit]
    archive = subprocess.run(command, capture_output=True, check=False)
    if archive.returncode:
        problem = archive.stderr.decode(errors="replace").strip()
        raise SystemExit(f"cannot take {commit} from git; a full clone is needed: {problem}")
    with tempfile.TemporaryDirectory(prefix=f"acqsim-{commit}-") as folder:
        zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
        yield Path(folder)


def measure_in(tree: Path, code: str, *arguments: object, kernels: Path) -> Cost:
    """Run `code` in a fresh process that has imported `sys`, and the `acqsim` of `tree`.

    `arguments` are in `sys.argv[1:]`. Worker processes import the same acqsim. Compiled kernels
    are kept in the folder `kernels`.
    """
    environment = {"PYTHONPATH": str(tree), "PYTHONSAFEPATH": "1", "NUMBA_CACHE_DIR": str(kernels)}
    return measure("-c", _PREAMBLE + code, tree, *arguments, environment=environment)
