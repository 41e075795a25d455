"""A stamp of the code and data that a measurement uses, so that other edits do not repeat it."""

import ast
import hashlib
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

_OPTIONAL = re.compile(r"converter|dialogue|generator|induction|world|(?:learners|studies)/\w+")
"""Parts of the package that a measurement may do without. It is taken to use all the rest."""
_IMPORT = re.compile(r"^\s*(?:from|import) acqsim\.([\w.]+)", re.MULTILINE)
_ONLY_DRAWING = {"report", "plot.py", "figures.py", "page.py"}
"""Figures are drawn again from a step's tables, whether or not it is repeated."""
_TRANSCRIPTS = (".cha", ".conll", ".zip")


def part_of(path: str) -> str:
    """The optional part that holds this path within the package; empty if there is none."""
    found = _OPTIONAL.match(path)
    return found[0] if found else ""


def used_files(package: Path, parts: Iterable[str]) -> list[Path]:
    """The files that every measurement uses, those of `parts`, and the parts that these import."""
    by_part: dict[str, list[Path]] = {}
    for path in sorted(package.rglob("*")):
        within = path.relative_to(package)
        if path.suffix in (".py", ".toml") and _ONLY_DRAWING.isdisjoint(within.parts):
            by_part.setdefault(part_of(within.parent.as_posix()), []).append(path)
    used, waiting = {""}, set(parts)
    while waiting := (waiting & by_part.keys()) - used:
        used |= waiting
        sources = [path.read_text("utf-8") for part in waiting for path in by_part[part]]
        modules = {module for source in sources for module in _IMPORT.findall(source)}
        waiting = {part_of(module.replace(".", "/")) for module in modules}
    return sorted(path for part in used for path in by_part[part])


def files_in(path: Path) -> list[Path]:
    return sorted(each for each in (path, *path.rglob("*")) if each.is_file())


def holds_transcripts(path: Path) -> bool:
    return any(kind in each.name for each in files_in(path) for kind in _TRANSCRIPTS)


@cache
def _without_comments(source: bytes) -> bytes:
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            node.value.value = ""
    return ast.dump(tree).encode()


def stamp_of(command: str, files: Iterable[Path]) -> str:
    digest = hashlib.sha256(command.encode())
    for path in files:
        content = path.read_bytes()
        digest.update(_without_comments(content) if path.suffix == ".py" else content)
    return digest.hexdigest()[:16]
