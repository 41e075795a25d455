"""Telling the corpus files that acqsim wrote from a user's own."""

import re
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path

from acqsim.corpus.pairs import Rejected
from acqsim.support.overwriting import Kind, opening

CHECKSUMS = ".acqsim-checksums"
"""Lists the files in others' formats, which have no place for a mark."""
_MARKS = (
    re.compile(rb"(// generated .*\n)?// acqsim pairs, format \d"),
    re.compile(rb"@UTF8\n(@.*\n)*@Comment:\tgenerated from a grammar, in \w+ order: this is not"),
    re.compile(rb"# acqsim checksums\n"),
)


def is_rejected_table(path: Path) -> bool:
    return opening(path).partition(b"\n")[0] == ",".join(Rejected._fields).encode()


def corpus_kind(files: Mapping[str, bytes]) -> Kind:
    """For writing `files`. To replace a file by the very same bytes loses nothing."""

    def recognises(path: Path) -> bool:
        if _is_marked(opening(path)) or is_rejected_table(path):
            return True
        data = path.read_bytes()
        return data == files.get(path.name) or _entry(path.name, data) in _listed(path.parent)

    return Kind("a corpus file", recognises)


def checksum_file(files: Mapping[str, bytes], folder: Path) -> dict[str, bytes]:
    """The file to write along with `files`, if some of them have no mark."""
    unmarked = [n for n, data in files.items() if n.endswith(".txt") and not _is_marked(data)]
    if not unmarked:
        return {}
    entries = [each for each in _listed(folder) if each.partition("  ")[2] not in files]
    entries += [_entry(name, files[name]) for name in unmarked]
    return {CHECKSUMS: "\n".join(["# acqsim checksums", *entries, ""]).encode()}


def _is_marked(data: bytes) -> bool:
    return any(mark.match(data) for mark in _MARKS)


def _entry(name: str, data: bytes) -> str:
    return f"{sha256(data).hexdigest()}  {name}"


def _listed(folder: Path) -> list[str]:
    try:
        return (folder / CHECKSUMS).read_text("utf-8").splitlines()[1:]
    except (OSError, ValueError):
        return []
