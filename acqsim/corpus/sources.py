"""From files, folders, globs and zips to named texts, in the order in which a child hears them.

- Folder, glob or zip: Read with its subfolders, in natural order: `_2` before `_10`. A zip is read
  in memory.
- Several sources: Read in the order given. Adjacent ones whose paths differ only in numbers are put
  in natural order, since a shell expands `eve_*` as 1, 10, 2.
- Files that give the child's age: Put in order of age, whatever their names. A file of unknown age
  keeps its place.
- Hidden and system files, READMEs, `rejected.csv`, licences, TalkBank's and CLAN's side files
  (`0metadata.cdc`, `0types.txt`, `.cut`), backups, recordings, pictures, a zip inside a folder or
  zip, a file reached twice: Passed over, and listed in `corpus.ignored`.
- Any other file in no known format: Passed over with a warning, and listed. It is an error if you
  named it, if it is numbered like the corpus's files, or if nothing else is there.
"""

import glob
import hashlib
import io
import lzma
import os
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby
from pathlib import Path, PurePosixPath

from acqsim.corpus.text import check_size, damaged_line, decode_lines
from acqsim.support.errors import InputError, LimitError
from acqsim.support.inputs import note_input
from acqsim.support.limits import MAX_FILE_BYTES, MAX_UNPACKED_ZIP_BYTES
from acqsim.support.staging import recover

_ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, ValueError)
_ZIP_ENCRYPTED_FLAG = 0x1
_STRAY_NAMES = {
    "a hidden or system file": r"(.*/)?(\.[^/]*|__MACOSX)(/.*)?|(.*/)?(Thumbs\.db|desktop\.ini)",
    "documentation": r"(.*/)?0*(README|LICEN[CS]E|COPYING|CITATION)(?![a-z])[^/]*|.*\.(md|pdf)",
    "TalkBank's metadata": r".*\.cdc|(.*/)?0(metadata|types|docs?|errors|info)(\.(?!cha$)\w+)?",
    "a file of CLAN's": r".*\.(cut|cmdi)",
    "the list of rejected utterances": r"(.*/)?rejected\.csv",
    "a backup copy": r".*(~|\.bak|\.orig)",
    "a recording or picture": r".*\.(wav|mp3|mp4|mov|png|jpe?g)",
}


@dataclass(frozen=True)
class Text:
    """The content of one file."""

    name: str
    """Short, and unique in its corpus: the path within the folder or zip."""
    location: str
    """Where to find the file, for messages."""
    data: bytes = field(repr=False)
    named: bool = False
    """Whether the user named this very file, rather than something that holds it."""

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.data).hexdigest()

    @property
    def content(self) -> str:
        """The decoded text, in which LF ends every line."""
        return self._clean.decode()

    @property
    def lines(self) -> list[str]:
        """Made anew each time, since lines take several times the memory of their bytes."""
        return self.content.split("\n")[:-1]

    @cached_property
    def _clean(self) -> bytes:
        """Decoding checks and warns once. Most files are clean already, and cost nothing more."""
        clean = "\n".join([*decode_lines(self.data, self.location), ""]).encode()
        return self.data if clean == self.data else clean


@dataclass
class Found:
    texts: list[Text] = field(default_factory=list)
    ignored: list[tuple[str, str]] = field(default_factory=list)
    """Files that were passed over, each with the reason."""


def find_texts(*sources: str | Path) -> Found:
    """Read every file in `sources`. Zips are read in memory, so nothing is ever unpacked."""
    finder = _Finder()
    for source in _series_in_order(map(str, sources)):
        finder.add_source(source, alone=len(sources) == 1)
    uses = Counter(text.name for text in finder.found.texts)
    texts = [t if uses[t.name] == 1 else replace(t, name=t.location) for t in finder.found.texts]
    return Found(texts, finder.found.ignored)


def read_text(source: str | Path) -> Text:
    """The one file that `source` names."""
    path = Path(os.path.expanduser(source))  # noqa: PTH111 (Path's version fails on ~name)
    note_input(path)
    try:
        return Text(path.name, str(path), _read(path), named=True)
    except OSError as error:
        raise InputError(f"cannot read it: {error.strerror or error}", str(path)) from error


def natural_key(name: str) -> tuple[list[tuple[int, str]], str]:
    """Sorts `eve_2` before `eve_10`, whatever the case."""
    runs = re.split(r"([0-9]+)", name.casefold())
    key = [(len(r.lstrip("0")), r.lstrip("0")) if i % 2 else (0, r) for i, r in enumerate(runs)]
    return key, name


def series(name: str) -> str:
    """What `eve_2` and `eve_10` have in common."""
    return re.sub(r"[0-9]+", "0", name)


def stray_reason(name: str) -> str | None:
    """Why a file of this name is no part of a corpus, if it is not."""
    for reason, pattern in _STRAY_NAMES.items():
        if re.fullmatch(pattern, name, re.IGNORECASE):
            return reason
    return None


def _series_in_order(sources: Iterable[str]) -> Iterator[str]:
    """Keep the user's order, but mend a shell's, which expands `eve_*` as 1, 10, 2."""
    for _, run in groupby(sources, key=series):
        yield from sorted(run, key=natural_key)


class _Finder:
    def __init__(self) -> None:
        self.found = Found()
        self._seen: set[Path] = set()

    def add_source(self, source: str, alone: bool) -> None:
        if not source:
            raise InputError("the path of the corpus is empty")
        path = Path(os.path.expanduser(source))  # noqa: PTH111 (Path's version fails on ~name)
        try:
            if path.exists():
                # Among several, a stray file is likely to come from a shell's `folder/*`.
                if alone or path.is_dir() or not self._pass_over_stray(path.name):
                    self._add_path(path, named=True)
            else:
                self._add_matches(path, source)
        except OSError as error:
            file = str(error.filename or source)
            raise InputError(f"cannot read it: {error.strerror or error}", file) from error

    def _add_matches(self, pattern: Path, source: str) -> None:
        matches = glob.glob(str(pattern), recursive=True)  # noqa: PTH207 (may be absolute)
        if not matches:
            is_pattern = any(sign in source for sign in "*?[")
            raise InputError("no file matches" if is_pattern else "no such file or folder", source)
        for path in map(Path, sorted(matches, key=natural_key)):
            is_new = Path(os.path.realpath(path)) not in self._seen
            if is_new and not self._pass_over_stray(path.name):
                self._add_path(path, named=False)

    def _add_path(self, path: Path, named: bool) -> None:
        if path.is_dir():
            self._add_folder(path, PurePosixPath())
        elif self._is_new(path, path.name):
            note_input(path)
            data = _read(path)
            if _is_zip(path.name, data):
                self._add_zip(data, str(path))
            else:
                self.found.texts.append(Text(path.name, str(path), data, named))

    def _add_folder(self, folder: Path, within: PurePosixPath) -> None:
        if not self._is_new(folder, str(within / folder.name)):
            return
        recover(folder)
        for path in sorted(folder.iterdir(), key=lambda path: natural_key(path.name)):
            name = str(within / path.name)
            if self._pass_over_stray(name):
                continue
            if path.is_dir():
                self._add_folder(path, within / path.name)
            elif path.exists() and not path.is_file():
                self.found.ignored.append((name, "not a regular file"))
            elif not self._pass_over_inner_zip(name) and self._is_new(path, name):
                self.found.texts.append(Text(name, str(path), _read(path)))

    def _add_zip(self, data: bytes, location: str) -> None:
        if not data.startswith(_ZIP_MARKS):
            raise InputError(f"not a zip archive but {describe(data)}", location)
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                for name, member in self._members(archive, location):
                    with archive.open(member) as file:
                        # Bounded, in case the archive understates the size.
                        content = file.read(member.file_size)
                    self.found.texts.append(Text(name, f"{location}/{name}", content))
        except (*_ZIP_FAULTS, NotImplementedError) as error:
            problem = f"the zip is damaged or of an unsupported kind ({error}); fetch it again"
            raise InputError(problem, location) from error

    def _members(
        self, archive: zipfile.ZipFile, location: str
    ) -> list[tuple[str, zipfile.ZipInfo]]:
        if "model.json" in archive.namelist():
            raise InputError("this is a model, not a corpus", location)
        if {"[Content_Types].xml", "META-INF/manifest.xml"} & set(archive.namelist()):
            problem = "this is a spreadsheet or a document; save it as CSV or as plain text"
            raise InputError(problem, location)
        members = []
        for member in archive.infolist():
            path = member.filename.replace("\\", "/")
            name = "/".join(part for part in path.split("/") if part not in ("", ".", ".."))
            if path.endswith("/") or self._pass_over_stray(name) or self._pass_over_inner_zip(name):
                continue
            if member.flag_bits & _ZIP_ENCRYPTED_FLAG:
                raise InputError("the zip needs a password; unpack it first", location)
            check_size(member.file_size, f"{location}/{name}")
            members.append((name, member))
        if sum(member.file_size for _, member in members) > MAX_UNPACKED_ZIP_BYTES:
            limit = MAX_UNPACKED_ZIP_BYTES // 2**20
            raise LimitError(f"the zip unpacks to over {limit:,} MiB", location)
        return sorted(members, key=lambda item: [natural_key(p) for p in item[0].split("/")])

    def _is_new(self, path: Path, name: str) -> bool:
        """A learner hears each file once, however many paths or links lead to it."""
        real = Path(os.path.realpath(path))
        if real in self._seen:
            self.found.ignored.append((name, "already read"))
            return False
        self._seen.add(real)
        return True

    def _pass_over_stray(self, name: str) -> bool:
        if reason := stray_reason(name):
            self.found.ignored.append((name, reason))
        return reason is not None

    def _pass_over_inner_zip(self, name: str) -> bool:
        """An archive often lies beside its unpacked copy, which would then be heard twice."""
        if is_zip := name.lower().endswith(".zip"):
            self.found.ignored.append((name, "a zip inside the corpus; give its own path"))
        return is_zip


def _read(path: Path) -> bytes:
    check_size(path.stat().st_size, str(path))
    with path.open("rb") as file:
        data = file.read(MAX_FILE_BYTES + 1)  # A pipe has no size until it is read.
    check_size(len(data), str(path))
    return data


def _is_zip(name: str, data: bytes) -> bool:
    return data.startswith(_ZIP_MARKS) or name.lower().endswith(".zip")


def describe(data: bytes) -> str:
    """What some bytes that are no corpus seem to be, for a message."""
    if not data.strip():
        return "an empty file"
    if re.search(rb"<!doctype html|<html", data[:1024], re.IGNORECASE):
        return "a web page, perhaps a login page; download the corpus again in a browser"
    if re.search(rb"<CHAT[\s>]|talkbank\.org/ns/", data[:2048].replace(b"\0", b"")):
        return (
            "a transcript in TalkBank's XML; download the corpus's CHAT (.cha) files instead, "
            "or convert it to CHAT with TalkBank's Chatter"
        )
    if data.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"<?xml"):
        return "an XML file; export it as CHAT or CoNLL-U"
    if data.startswith(b"\x1f\x8b"):
        return "a gzip archive; unpack it first"
    if line := damaged_line(data):
        return f"text that is damaged by a zero byte in line {line}"
    return "a binary file" if b"\0" in data[:1024] else "some other text"
